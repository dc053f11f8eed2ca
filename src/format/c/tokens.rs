//! From text to tokens.

use crate::format::characters::is_blank;
use crate::format::diagnostic::{Mistake, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Number,
    /// Within either kind of quotes.
    Quoted,
    Sign,
    /// A mistake, unless it is on a line that is skipped.
    Stray,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// What a macro gives stands where the macro is used.
    pub span: Span,
    pub begins_line: bool,
}

/// Each before those that it begins with.
const LONG_SIGNS: [&str; 22] = [
    "<<=", ">>=", "...", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=",
    "-=", "*=", "/=", "%=", "&=", "|=", "^=",
];

pub(super) fn tokens(source: &str) -> Result<Vec<Token<'_>>, Mistake> {
    let (mut found, mut at, mut begins_line) = (Vec::new(), 0, true);
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        if let Some(length) = joint(rest) {
            at += length;
        } else if is_blank(first) {
            begins_line |= matches!(first, '\n' | '\r');
            at += first.len_utf8();
        } else if rest.starts_with("//") {
            at += line_length(rest);
        } else if let Some(comment) = rest.strip_prefix("/*") {
            let unclosed = || Mistake::new(at..at + 2, "this comment has no “*/” to end it");
            at += comment.find("*/").ok_or_else(unclosed)? + "/**/".len();
        } else {
            let (kind, length) = token(rest, first);
            found.push(Token {
                kind,
                text: &rest[..length],
                span: at..at + length,
                begins_line: std::mem::take(&mut begins_line),
            });
            at += length;
        }
    }
    Ok(found)
}

/// The length of a backslash that joins two lines, with its line break.
fn joint(text: &str) -> Option<usize> {
    let mut joints = ["\\\r\n", "\\\n", "\\\r"].into_iter();
    joints.find(|joint| text.starts_with(joint)).map(str::len)
}

fn line_length(text: &str) -> usize {
    let mut at = 0;
    while let Some(next) = text[at..].find(['\n', '\r', '\\']) {
        at += next;
        if !text[at..].starts_with('\\') {
            return at;
        }
        at += joint(&text[at..]).unwrap_or(1);
    }
    text.len()
}

fn token(rest: &str, first: char) -> (Kind, usize) {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    let is_digit = |c: char| c.is_ascii_digit();
    if is_digit(first) || first == '.' && rest[1..].starts_with(is_digit) {
        let mut before = first;
        let end = rest.find(|c: char| {
            let is_exponent = matches!(std::mem::replace(&mut before, c), 'e' | 'E');
            let is_signed = is_exponent && matches!(c, '+' | '-') && !rest.starts_with("0x");
            !(is_in_word(c) || c == '.' || is_signed)
        });
        (Kind::Number, end.unwrap_or(rest.len()))
    } else if is_in_word(first) {
        let end = rest.find(|c| !is_in_word(c));
        (Kind::Word, end.unwrap_or(rest.len()))
    } else if matches!(first, '"' | '\'') {
        quoted(rest, first)
    } else if let Some(sign) = LONG_SIGNS.iter().find(|sign| rest.starts_with(**sign)) {
        (Kind::Sign, sign.len())
    } else if "+-*/%&|^~!<>=?:;,.()[]{}#".contains(first) {
        (Kind::Sign, 1)
    } else {
        (Kind::Stray, first.len_utf8())
    }
}

fn quoted(rest: &str, quote: char) -> (Kind, usize) {
    let mut is_escaped = false;
    for (at, c) in rest.char_indices().skip(1) {
        match c {
            '\r' if is_escaped && rest[at..].starts_with("\r\n") => {}
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '\n' | '\r' => return (Kind::Stray, at),
            _ if c == quote => return (Kind::Quoted, at + 1),
            _ => {}
        }
    }
    (Kind::Stray, rest.len())
}
