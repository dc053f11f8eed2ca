//! The syntax of a line. Every part keeps its span, so that an edit can replace that part alone.

use super::cursor::{Cursor, Name};
use super::effect::vector;
use super::start::{WrittenStart, start};
use super::transition::{WrittenTransition, opening, transition};
use crate::format::diagnostic::{Mistake, Span, cite, suggestion};
use crate::format::limits;
use crate::model::Point;

/// The newest version of the format, and that of a text which states none.
const VERSION: i32 = 1;

pub(super) const KEYWORDS: [&str; 7] = [
    "counters", "counter", "state", "states", "title", "relaxed", "version",
];

/// Keywords too, but states were called so before they were, and are written without quotes.
const START: &str = "start";
const NOTE: &str = "note";

pub(super) struct Line<'a> {
    /// The whole line, without its line break.
    pub span: Span,
    /// The statement, without indentation and comment.
    pub code: Span,
    pub statement: Statement<'a>,
}

pub(super) enum Statement<'a> {
    Version,
    Title(Name<'a>),
    Relaxed(Name<'a>),
    Note(Name<'a>),
    Counters(Vec<Name<'a>>),
    /// Only a line with one state can hold a position.
    States(Vec<Name<'a>>, Option<Clause<Point>>),
    Start(WrittenStart<'a>),
    Transition(WrittenTransition<'a>),
}

/// An optional part of a statement. Its span includes its keyword and the blanks before it.
pub(super) struct Clause<T> {
    pub value: T,
    pub span: Span,
}

/// The spans of the lines that are not empty. A line ends with LF, CRLF or CR.
pub(super) fn line_spans(source: &str) -> impl Iterator<Item = Span> {
    let mut start = 0;
    let pieces = source
        .as_bytes()
        .split(|&byte| byte == b'\n' || byte == b'\r');
    pieces.filter_map(move |piece| {
        let span = start..start + piece.len();
        start = span.end + 1;
        (!span.is_empty()).then_some(span)
    })
}

/// Whether the line is a `counters` line, be it well formed or not.
pub(super) fn declares_counters(source: &str, span: Span) -> bool {
    let mut cursor = Cursor::new(source, span);
    matches!(cursor.peek(), Some('c' | 'C'))
        && cursor.name("").is_ok_and(|first| is_counters(&first))
        && !cursor.arrow()
}

pub(super) fn is_any_keyword(word: &Name) -> bool {
    KEYWORDS.iter().any(|known| word.is_keyword(known))
}

pub(in crate::format) fn is_keyword(word: &str) -> bool {
    let mut known = KEYWORDS.iter().chain(&[START, NOTE]);
    known.any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether a line by itself is well formed.
pub(in crate::format) fn is_statement(text: &str) -> bool {
    line(text, 0..text.len()).is_ok()
}

fn is_counters(word: &Name) -> bool {
    word.is_keyword("counters") || word.is_keyword("counter")
}

/// `None` for a line of blanks and comment.
pub(super) fn line(source: &str, span: Span) -> Result<Option<Line<'_>>, Mistake> {
    let mut cursor = Cursor::new(source, span.clone());
    if !cursor.has_more() {
        return Ok(None);
    }
    let start = cursor.start();
    let statement = match opening(&mut cursor)? {
        (source, Some(notation)) => {
            Statement::Transition(transition(source, notation, &mut cursor)?)
        }
        (keyword, None) => declaration(&keyword, &mut cursor)?,
    };
    if cursor.has_more() {
        return Err(cursor.expected("the end of the line"));
    }
    let code = start..cursor.at;
    Ok(Some(Line {
        span,
        code,
        statement,
    }))
}

fn declaration<'a>(keyword: &Name, cursor: &mut Cursor<'a>) -> Result<Statement<'a>, Mistake> {
    if !is_any_keyword(keyword) && !keyword.is_keyword(START) && !keyword.is_keyword(NOTE) {
        return Err(not_a_statement(keyword, cursor));
    }
    cursor.eat(|c| c == ':' || c == '=');
    if is_counters(keyword) {
        counters(cursor)
    } else if keyword.is_keyword("title") {
        Ok(Statement::Title(cursor.phrase("a title")?))
    } else if keyword.is_keyword("relaxed") {
        Ok(Statement::Relaxed(
            cursor.phrase("a note on what was dropped")?,
        ))
    } else if keyword.is_keyword(NOTE) {
        Ok(Statement::Note(cursor.phrase("a note")?))
    } else if keyword.is_keyword(START) {
        start(cursor).map(Statement::Start)
    } else if keyword.is_keyword("version") {
        version(cursor)
    } else {
        states(cursor, keyword.is_keyword("state"))
    }
}

fn not_a_statement(first: &Name, after: &Cursor) -> Mistake {
    let cited = cite(&first.text);
    if ["input", "loop", "while", "choose"]
        .iter()
        .any(|word| first.is_keyword(word))
    {
        let message = format!(
            "expected “->” after the state {cited}; a program begins with the line “program”"
        );
        return Mistake::new(first.span.clone(), message);
    }
    match suggestion(&first.text, KEYWORDS.into_iter().chain([START])) {
        Some(hint) => Mistake::new(first.span.clone(), format!("unknown keyword {cited}{hint}")),
        None => after.expected(&format!("“->” after the state {cited}")),
    }
}

fn version<'a>(cursor: &mut Cursor) -> Result<Statement<'a>, Mistake> {
    let start = cursor.start();
    let message = match cursor.natural(i32::MAX)? {
        VERSION => return Ok(Statement::Version),
        0 => "versions begin at 1".into(),
        newer => format!("format version {newer} needs a newer release; this one reads {VERSION}"),
    };
    Err(Mistake::new(start..cursor.at, message))
}

fn counters<'a>(cursor: &mut Cursor<'a>) -> Result<Statement<'a>, Mistake> {
    let mut names = Vec::new();
    while cursor.has_more() && names.len() <= limits::COUNTERS.most {
        if cursor.peek().is_some_and(|c| c.is_ascii_digit()) {
            return Err(
                cursor.expected("names, as in “counters x y” (quote one that begins with a digit)")
            );
        }
        names.push(cursor.counter_name("a counter’s name (quote one with punctuation in it)")?);
    }
    limits::COUNTERS.check_at(names.len(), &(cursor.at..cursor.at))?;
    Ok(Statement::Counters(names))
}

fn states<'a>(cursor: &mut Cursor<'a>, placeable: bool) -> Result<Statement<'a>, Mistake> {
    let mut names = vec![cursor.name("a state’s name")?];
    let before = cursor.at;
    while cursor.has_more() {
        let name = cursor.name("a state’s name")?;
        if placeable && names.len() == 1 && name.is_keyword("at") {
            let [x, y] = vector(cursor, limits::COORDINATE)?[..] else {
                let message = "a position has two numbers, as in “at (120, 80)”";
                return Err(Mistake::new(name.span.start..cursor.at, message));
            };
            let (value, span) = (Point { x, y }, before..cursor.at);
            return Ok(Statement::States(names, Some(Clause { value, span })));
        }
        limits::STATES.check_at(names.len() + 1, &name.span)?;
        names.push(name);
    }
    Ok(Statement::States(names, None))
}
