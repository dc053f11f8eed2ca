//! Guards as they are written: `if lock = 0, busy <= 2`.

use super::cursor::{Cursor, Name};
use super::statement::Clause;
use crate::format::characters::is_comparison;
use crate::format::diagnostic::{Mistake, cite};
use crate::format::limits;
use crate::model::Condition;

pub(super) struct WrittenGuard<'a> {
    /// Each with the name of its counter, whose number is not yet filled in.
    pub conditions: Vec<(Name<'a>, Condition)>,
    /// A `label` or `bend` after a comma. If a counter has that name, it could be a condition.
    pub option_after_comma: Option<Name<'a>>,
}

/// Whether a guard comes next, and not a change to a counter called `if`.
pub(super) fn begins_guard(mut cursor: Cursor) -> bool {
    cursor.has_more()
        && matches!(cursor.peek(), Some('i' | 'I'))
        && (cursor.counter_name("")).is_ok_and(|word| word.is_keyword("if"))
        && cursor.sign().is_none()
}

/// Reads the guard that comes next, if one does.
pub(super) fn guard<'a>(
    cursor: &mut Cursor<'a>,
) -> Result<Option<Box<Clause<WrittenGuard<'a>>>>, Mistake> {
    let before = cursor.at;
    if !begins_guard(cursor.clone()) {
        return Ok(None);
    }
    cursor.has_more();
    cursor.counter_name("")?;
    let mut value = WrittenGuard {
        conditions: vec![condition(cursor)?],
        option_after_comma: None,
    };
    loop {
        let mut ahead = cursor.clone();
        if !ahead.has_more() {
            break;
        }
        let after_comma = ahead.at > cursor.at;
        if !conjunction(&mut ahead)
            && let Some(option) = option(ahead.clone())
        {
            value.option_after_comma = after_comma.then_some(option);
            break;
        }
        value.conditions.push(condition(&mut ahead)?);
        *cursor = ahead;
    }
    let span = before..cursor.at;
    Ok(Some(Box::new(Clause { value, span })))
}

fn option(mut cursor: Cursor<'_>) -> Option<Name<'_>> {
    let name = cursor.name("").ok()?;
    let is_option = name.is_keyword("label") || name.is_keyword("bend");
    (is_option && cursor.symbol("=") && !cursor.symbol("=")).then_some(name)
}

fn conjunction(cursor: &mut Cursor) -> bool {
    let mut ahead = cursor.clone();
    if ahead
        .tested_name("")
        .is_ok_and(|word| word.is_keyword("and"))
        && !ahead.peek().is_some_and(is_comparison)
    {
        *cursor = ahead;
        return true;
    }
    cursor.symbol("&&") || cursor.symbol("∧")
}

fn condition<'a>(cursor: &mut Cursor<'a>) -> Result<(Name<'a>, Condition), Mistake> {
    const EXPECTED: &str = "a condition such as “x >= 1”";
    const SIGNS: [&str; 10] = [">=", "≥", ">", "<=", "≤", "<", "==", "=", "!=", "≠"];
    if cursor.peek().is_some_and(|c| c.is_ascii_digit()) {
        return Err(cursor.expected(&format!("{EXPECTED}, with the counter first")));
    }
    let name = cursor.tested_name(EXPECTED)?;
    let Some(sign) = SIGNS.into_iter().find(|sign| cursor.symbol(sign)) else {
        let cited = cite(&name.text);
        return Err(cursor.expected(&format!("“>=”, “<=” or “=” after {cited}")));
    };
    let number = cursor.value("a number from 0 up (a guard compares a counter with a number)")?;
    let condition = match sign {
        ">=" | "≥" => Condition::at_least(0, number),
        ">" => Condition::at_least(0, number + 1),
        "<=" | "≤" => Condition::between(0, 0, number),
        "<" => Condition::below(0, number),
        "==" | "=" => Condition::between(0, number, number),
        _ if number == 0 => Condition::at_least(0, 1),
        _ => {
            let message = format!(
                "a guard is one range of values: write two transitions, with “< {number}” and “> {number}”"
            );
            return Err(Mistake::new(name.span.start..cursor.at, message));
        }
    };
    if condition.least > limits::VALUE {
        let message = limits::too_large_value("this bound");
        return Err(Mistake::new(name.span.start..cursor.at, message));
    }
    Ok((name, condition))
}
