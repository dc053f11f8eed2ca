//! The syntax of a transition, in each of its notations.

use super::cursor::{Cursor, Name};
use super::effect::{WrittenEffect, closer, effect, effect_until, starts_number};
use super::guard::{WrittenGuard, guard};
use super::statement::{Clause, is_any_keyword};
use crate::format::characters::is_separator;
use crate::format::diagnostic::Mistake;
use crate::format::limits;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Notation {
    /// `p -> q (-1, 1)`.
    #[default]
    Plain,
    /// `p --(-1, 1)--> q`.
    OnArrow,
    /// `(p, (-1, 1), q)`, with the bracket that closes it.
    Triple(char),
}

pub(super) struct WrittenTransition<'a> {
    pub notation: Notation,
    pub source: Name<'a>,
    pub target: Name<'a>,
    pub effect: WrittenEffect<'a>,
    pub guard: Option<Box<Clause<WrittenGuard<'a>>>>,
    pub label: Option<Clause<Name<'a>>>,
    pub bend: Option<Clause<i32>>,
}

/// The first name of a line and, if the line is a transition, its notation.
pub(super) fn opening<'a>(
    cursor: &mut Cursor<'a>,
) -> Result<(Name<'a>, Option<Notation>), Mistake> {
    // A text that begins with `<` is XML.
    if let Some(closer) = cursor
        .eat(|c| c != '<' && closer(c).is_some())
        .and_then(closer)
    {
        let source = cursor.name("the source state, as in “(p, (-1, 1), q)”")?;
        return Ok((source, Some(Notation::Triple(closer))));
    }
    let first = cursor.name("a state or a keyword")?;
    let notation = if cursor.arrow() {
        Some(Notation::Plain)
    } else {
        // A title may begin with a dash.
        (!is_any_keyword(&first) && cursor.shaft()).then_some(Notation::OnArrow)
    };
    Ok((first, notation))
}

/// Whether the line that goes on at `at` opens like a transition.
pub(in crate::format) fn is_transition(source: &str, at: usize) -> bool {
    let length = source[at..].find(['\n', '\r']);
    let mut cursor = Cursor::new(
        source,
        at..length.map_or(source.len(), |length| at + length),
    );
    matches!(opening(&mut cursor), Ok((_, Some(_))))
}

/// What follows the [`opening`].
pub(super) fn transition<'a>(
    source: Name<'a>,
    notation: Notation,
    cursor: &mut Cursor<'a>,
) -> Result<WrittenTransition<'a>, Mistake> {
    let (effect, target) = match notation {
        Notation::Plain => plain(cursor)?,
        Notation::OnArrow => on_arrow(cursor)?,
        Notation::Triple(closer) => triple(cursor, closer)?,
    };
    let (mut label, mut bend) = (None, None);
    let mut guard = guard(cursor)?;
    let mut before = cursor.at;
    while cursor.has_more() {
        let unexpected = cursor.clone();
        let key = cursor
            .name("")
            .ok()
            .filter(|_| cursor.eat(|c| c == '=').is_some());
        let is = |keyword| key.as_ref().is_some_and(|key| key.is_keyword(keyword));
        if is("label") && label.is_none() {
            let value = cursor.name("a label")?;
            label = Some(Clause {
                value,
                span: before..cursor.at,
            });
        } else if is("bend") && bend.is_none() {
            let value = cursor.integer(limits::COORDINATE)?;
            bend = Some(Clause {
                value,
                span: before..cursor.at,
            });
        } else {
            return Err(unexpected
                .expected("the end of the line, or one each of “if …”, “label=…” and “bend=…”"));
        }
        if guard.is_none() {
            guard = self::guard(cursor)?;
        }
        before = cursor.at;
    }
    Ok(WrittenTransition {
        notation,
        source,
        target,
        effect,
        guard,
        label,
        bend,
    })
}

type Rest<'a> = Result<(WrittenEffect<'a>, Name<'a>), Mistake>;

fn plain<'a>(cursor: &mut Cursor<'a>) -> Rest<'a> {
    let target = cursor.name("the target state")?;
    if cursor.clone().arrow() {
        return Err(cursor.expected("an effect (each transition has a line of its own)"));
    }
    cursor.eat(|c| c == ':');
    Ok((effect(cursor)?, target))
}

fn on_arrow<'a>(cursor: &mut Cursor<'a>) -> Rest<'a> {
    // Without brackets, a minus sign could not be told from the arrow. And `p - q` is no attempt
    // at an effect.
    let mut after_name = cursor.clone();
    let is_bare_name = after_name.counter_name("").is_ok() && after_name.sign().is_none();
    if is_bare_name || cursor.peek().is_none_or(|c| starts_number(c) || c == '>') {
        return Err(cursor.expected("“->”, or an effect on the arrow as in “p --(-1, 1)--> q”"));
    }
    let effect = effect_until(cursor, |mut ahead| ahead.arrow())?;
    if !cursor.arrow() {
        return Err(cursor.expected("“-->” after the effect"));
    }
    Ok((effect, cursor.name("the target state")?))
}

fn triple<'a>(cursor: &mut Cursor<'a>, closer: char) -> Rest<'a> {
    let comma = |cursor: &mut Cursor, next: &str| {
        let expected = || format!("a comma and {next}, as in “(p, (-1, 1), q)”");
        cursor
            .eat(is_separator)
            .ok_or_else(|| cursor.expected(&expected()))
    };
    comma(cursor, "the effect")?;
    let is_target =
        |mut ahead: Cursor| ahead.name("").is_ok() && ahead.peek().is_none_or(|c| c == closer);
    let effect = effect_until(cursor, is_target)?;
    if effect.span.is_empty() {
        return Err(cursor.expected("an effect, as in “(p, (-1, 1), q)”"));
    }
    comma(cursor, "the target state")?;
    let target = cursor.name("the target state")?;
    if cursor.eat(|c| c == closer).is_none() {
        return Err(cursor.expected(&format!("“{closer}”")));
    }
    let mut ahead = cursor.clone();
    if ahead.has_more() && ahead.peek() == Some('(') {
        return Err(ahead.expected("the end of the line (each transition has a line of its own)"));
    }
    Ok((effect, target))
}
