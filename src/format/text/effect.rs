//! Effects as they are written: a vector, or changes by name.

use super::cursor::{Cursor, Name};
use super::guard::begins_guard;
use crate::format::characters::{is_minus, is_plus, is_separator};
use crate::format::diagnostic::{Mistake, Span, cite};
use crate::format::limits;

#[derive(Clone, Debug)]
pub(super) struct WrittenEffect<'a> {
    pub changes: Changes<'a>,
    /// Empty, and just after the target, where no effect is written.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum Changes<'a> {
    Vector(Vec<i32>),
    Named(Vec<(Name<'a>, i32)>),
}

pub(super) fn effect<'a>(cursor: &mut Cursor<'a>) -> Result<WrittenEffect<'a>, Mistake> {
    effect_until(cursor, |_| false)
}

/// An effect in the middle of a transition. Changes by name stop where `is_over` says.
pub(super) fn effect_until<'a>(
    cursor: &mut Cursor<'a>,
    is_over: impl Fn(Cursor) -> bool,
) -> Result<WrittenEffect<'a>, Mistake> {
    let (before, start) = (cursor.at, cursor.start());
    let changes = if cursor
        .peek()
        .is_some_and(|c| closer(c).is_some() || starts_number(c))
    {
        Changes::Vector(vector(cursor, limits::CHANGE)?)
    } else {
        Changes::Named(named(cursor, is_over)?)
    };
    let span = if cursor.at == before {
        before..before
    } else {
        start..cursor.at
    };
    Ok(WrittenEffect { changes, span })
}

pub(super) fn closer(opener: char) -> Option<char> {
    match opener {
        '(' => Some(')'),
        '[' => Some(']'),
        '<' => Some('>'),
        '⟨' => Some('⟩'),
        '（' => Some('）'),
        _ => None,
    }
}

pub(super) fn starts_number(c: char) -> bool {
    c.is_ascii_digit() || is_minus(c) || is_plus(c)
}

/// Integers with commas or blanks between them, in any kind of brackets or none.
pub(super) fn vector(cursor: &mut Cursor, largest: i32) -> Result<Vec<i32>, Mistake> {
    if let Some(entries) = cursor.plain_vector(largest) {
        return Ok(entries);
    }
    let closer = cursor.eat(|c| closer(c).is_some()).and_then(closer);
    let mut entries = Vec::new();
    let mut separated = true;
    while let Some(c) = cursor.peek().filter(|&c| starts_number(c)) {
        // Without a comma, `1-1` and `1 - 1` could be one entry or two.
        let mut digits = cursor.clone();
        digits.eat(|first| first == c && !c.is_ascii_digit());
        let loose_sign = digits.at != cursor.at && digits.start() > digits.at;
        if !separated && (cursor.start() == cursor.at || loose_sign) {
            return Err(cursor.expected("a comma"));
        }
        entries.push(cursor.integer(largest)?);
        let mut after = cursor.clone();
        separated = after.eat(is_separator).is_some();
        if closer.is_some() || after.peek().is_some_and(starts_number) {
            *cursor = after;
        }
    }
    match closer {
        Some(closer) if cursor.eat(|c| c == closer).is_none() => {
            let next = if separated {
                "a whole number"
            } else {
                "a comma"
            };
            Err(cursor.expected(&format!("{next} or “{closer}”")))
        }
        _ => Ok(entries),
    }
}

/// `x+1 y-2`, up to the end, the guard or the first option.
fn named<'a>(
    cursor: &mut Cursor<'a>,
    is_over: impl Fn(Cursor) -> bool,
) -> Result<Vec<(Name<'a>, i32)>, Mistake> {
    let mut changes = Vec::new();
    let mut ahead = cursor.clone();
    while ahead.has_more() && !is_over(ahead.clone()) && !begins_guard(ahead.clone()) {
        let name = ahead.counter_name("an effect such as (1, -1) or x+1")?;
        if ahead.peek() == Some('=') && (name.is_keyword("label") || name.is_keyword("bend")) {
            break;
        }
        let Some(sign) = ahead.sign() else {
            return Err(unsigned(&name, &mut ahead));
        };
        let doubled = ahead
            .eat(if sign < 0 { is_minus } else { is_plus })
            .is_some();
        let size = if doubled {
            1
        } else {
            ahead.eat(|c| c == '=');
            ahead.natural(limits::CHANGE)?
        };
        limits::COUNTERS.check_at(changes.len() + 1, &name.span)?;
        changes.push((name, sign * size));
        *cursor = ahead.clone();
    }
    Ok(changes)
}

fn unsigned(name: &Name, after: &mut Cursor) -> Mistake {
    let cited = cite(&name.text);
    let message = if name.is_keyword("label") || name.is_keyword("bend") {
        format!("expected “=” after {cited}")
    } else if after.eat(|c| "=<>:".contains(c)).is_some() {
        format!(
            "an effect cannot test or set {cited}: it adds, as in x+1 or x-1, and a test follows “if”"
        )
    } else {
        format!("expected a change such as +1 or -1 after {cited}")
    };
    Mistake::new(name.span.clone(), message)
}
