//! A start as it is written: `start idle waiting=n lock=1 spare>=2`.

use super::cursor::{Cursor, Name};
use super::effect::closer;
use crate::format::diagnostic::{Mistake, Span, cite};
use crate::format::limits;
use crate::model::Initial;

pub(super) struct WrittenStart<'a> {
    /// It may be left out where the model has only one.
    pub state: Option<Name<'a>>,
    pub values: Values<'a>,
}

pub(super) enum Values<'a> {
    /// `(n, 0, 1)`.
    Vector(Vec<Initial>, Span),
    Named(Vec<(Name<'a>, Initial)>),
}

/// What follows the keyword.
pub(super) fn start<'a>(cursor: &mut Cursor<'a>) -> Result<WrittenStart<'a>, Mistake> {
    let mut ahead = cursor.clone();
    let state = ahead.name("").ok();
    let state = state.filter(|_| !matches!(ahead.peek(), Some('=' | '>')));
    if state.is_some() {
        ahead.eat(|c| c == ':');
        *cursor = ahead;
    }
    let values = match cursor.peek().and_then(closer) {
        Some(closer) if closer != '>' => vector(cursor, closer)?,
        _ => named(cursor)?,
    };
    Ok(WrittenStart { state, values })
}

fn named<'a>(cursor: &mut Cursor<'a>) -> Result<Values<'a>, Mistake> {
    let mut values = Vec::new();
    while cursor.has_more() {
        let name = cursor.name("a counter and its value, as in “x=n” or “x=2”")?;
        if !cursor.symbol("=") && !cursor.clone().symbol(">=") {
            let cited = cite(&name.text);
            return Err(cursor.expected(&format!("“=” and a value after {cited}")));
        }
        limits::COUNTERS.check_at(values.len() + 1, &name.span)?;
        values.push((name, initial(cursor)?));
    }
    Ok(Values::Named(values))
}

fn vector<'a>(cursor: &mut Cursor<'a>, closer: char) -> Result<Values<'a>, Mistake> {
    let (from, mut values) = (cursor.start(), Vec::new());
    cursor.eat(|_| true);
    while cursor.has_more() && cursor.peek() != Some(closer) {
        limits::COUNTERS.check_at(values.len() + 1, &(from..cursor.at))?;
        values.push(initial(cursor)?);
    }
    match cursor.eat(|c| c == closer) {
        Some(_) => Ok(Values::Vector(values, from..cursor.at)),
        None => Err(cursor.expected(&format!("“{closer}”"))),
    }
}

fn initial(cursor: &mut Cursor) -> Result<Initial, Mistake> {
    let (from, mut ahead) = (cursor.start(), cursor.clone());
    let value = if ahead
        .counter_name("")
        .is_ok_and(|word| word.is_keyword("n"))
    {
        *cursor = ahead;
        Initial::N
    } else if cursor.symbol(">=") {
        Initial::AtLeast(cursor.value("a number from 0 up")?)
    } else {
        Initial::Number(cursor.value("“n” or a number from 0 up")?)
    };
    if cursor.eat(|c| "*/^".contains(c)).is_some() || cursor.sign().is_some() {
        let message = "a counter starts at “n” or at a number, not at a formula";
        return Err(Mistake::new(from..cursor.at, message));
    }
    Ok(value)
}
