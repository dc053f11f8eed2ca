//! Stepping the number at a cursor, in a form or in a line of the text.

use std::ops::Range;

use serde::Serialize;

/// A number's new spelling. Places are in UTF-16 units, as a browser counts them.
#[derive(Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Stepped {
    pub from: usize,
    pub to: usize,
    pub insert: String,
    /// The cursor touches the number, or the counter that it changes.
    pub is_at_cursor: bool,
}

struct Number {
    /// With its sign.
    place: Range<usize>,
    /// Where its counter begins, in `x-1`. Such a number always has a sign.
    counter: Option<usize>,
    value: i64,
    /// It is compared with or assigned, so it stops at 0.
    is_natural: bool,
}

/// Adds `by` to the number of `line` that is nearest to `cursor`.
pub(crate) fn step(line: &str, cursor: usize, by: i32) -> Option<Stepped> {
    // One character for each unit. Half of a pair can only be part of a name.
    let unit = |unit: u16| char::from_u32(unit.into()).unwrap_or('_');
    let line: Vec<char> = line.encode_utf16().map(unit).collect();
    let distance = |Number { place, counter, .. }: &Number| {
        let ahead = counter.unwrap_or(place.start).saturating_sub(cursor);
        ahead.max(cursor.saturating_sub(place.end))
    };
    let number = numbers(&line).into_iter().min_by_key(distance)?;
    let value = number.value.checked_add(by.into())?;
    let insert = if number.counter.is_some() {
        let gap = line[number.place.clone()].iter().filter(|&&c| c == ' ');
        let sign = if value < 0 { '-' } else { '+' };
        format!("{sign}{}{}", String::from_iter(gap), value.unsigned_abs())
    } else if number.is_natural {
        value.max(0).to_string()
    } else {
        value.to_string()
    };
    Some(Stepped {
        from: number.place.start,
        to: number.place.end,
        insert,
        is_at_cursor: distance(&number) == 0,
    })
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '"')
}

/// Those outside names, quotes and comments.
fn numbers(line: &[char]) -> Vec<Number> {
    let (mut numbers, mut at, mut is_quoted) = (Vec::new(), 0, false);
    while at < line.len() && (is_quoted || !matches!(line[at..], ['#', ..] | ['/', '/', ..])) {
        is_quoted ^= line[at] == '"';
        let is_bare = |c: &&char| is_in_name(**c) && **c != '"';
        let length = line[at..].iter().take_while(is_bare).count().max(1);
        if !is_quoted && line[at].is_ascii_digit() {
            numbers.extend(number(line, at..at + length));
        }
        at += length;
    }
    numbers
}

fn number(line: &[char], digits: Range<usize>) -> Option<Number> {
    let size: i64 = String::from_iter(&line[digits.clone()]).parse().ok()?;
    let before = |end: usize| line[..end].iter().rposition(|&c| c != ' ');
    let last = before(digits.start);
    let sign = last.filter(|&at| matches!(line[at], '+' | '-' | '−' | '–'));
    let name_end = sign.and_then(before).filter(|&at| is_in_name(line[at]));
    let counter = name_end
        .map(|end| {
            end + 1
                - line[..=end]
                    .iter()
                    .rev()
                    .take_while(|&&c| is_in_name(c))
                    .count()
        })
        // In `(1 -2)` no counter comes before the sign.
        .filter(|&start| !line[start].is_ascii_digit() || line[start..digits.start].contains(&'"'));
    let is_bend = line[..digits.start].ends_with(&['b', 'e', 'n', 'd', '=']);
    Some(Number {
        place: sign.unwrap_or(digits.start)..digits.end,
        counter,
        value: if sign.is_some_and(|at| line[at] != '+') {
            -size
        } else {
            size
        },
        is_natural: !is_bend && last.is_some_and(|at| "=<>≤≥".contains(line[at])),
    })
}

#[cfg(test)]
mod tests {
    use super::step;

    /// The line after a step at its `|`, and whether the cursor was at the number.
    fn stepped(marked: &str, by: i32) -> Option<(String, bool)> {
        let cursor = marked.split('|').next()?.encode_utf16().count();
        let line = marked.replace('|', "");
        let step = step(&line, cursor, by)?;
        let mut units: Vec<u16> = line.encode_utf16().collect();
        units.splice(step.from..step.to, step.insert.encode_utf16());
        Some((String::from_utf16(&units).ok()?, step.is_at_cursor))
    }

    #[test]
    fn a_number_passes_through_zero_in_the_spelling_that_its_place_needs() {
        for (before, by, after) in [
            ("q1 -> q2 (|-1, 1)", 1, "q1 -> q2 (0, 1)"),
            ("(-1, 0|)", -1, "(-1, -1)"),
            ("(1 −|2)", 10, "(1 8)"),
            ("|x1-1 y+1", 1, "x1+0 y+1"),
            ("x+0| y+1", -1, "x-1 y+1"),
            ("x = x - |1", 2, "x = x + 1"),
            ("\"𝑥 2\"+9|", 1, "\"𝑥 2\"+10"),
            ("x-1 if y >= 0|", -1, "x-1 if y >= 0"),
            ("bend=0|", -1, "bend=-1"),
        ] {
            assert_eq!(stepped(before, by), Some((after.into(), true)), "{before}");
        }
    }

    #[test]
    fn names_and_comments_hold_no_number() {
        assert_eq!(stepped("q1| -> \"2\" # 3", 1), None);
        assert_eq!(stepped("99999999999999999999|", 1), None);
        let nearest = Some(("q1 -> q2 (1, 0)".into(), false));
        assert_eq!(stepped("q1| -> q2 (0, 0)", 1), nearest);
    }
}
