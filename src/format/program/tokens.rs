//! The words and signs of a program.

use crate::format::characters::{is_blank, is_minus, is_plus};
use crate::format::diagnostic::{Mistake, Span, cite};
use crate::format::limits::{CHANGE, grouped};

/// Each as it may be written, and what it means. Longer ones come first.
const SIGNS: [(&str, &str); 19] = [
    ("+=", "+="),
    ("-=", "-="),
    ("*=", "*="),
    ("/=", "/="),
    ("%=", "%="),
    ("++", "++"),
    ("--", "--"),
    ("->", "->"),
    (":=", "="),
    ("==", "=="),
    ("!=", "!="),
    ("<=", "<="),
    (">=", ">="),
    ("&&", "&&"),
    ("||", "||"),
    ("≠", "!="),
    ("≤", "<="),
    ("≥", ">="),
    ("-", "-"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Number,
    Sign,
    /// A line break or `;`.
    Break,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// A sign is in its plain form.
    pub text: &'a str,
    pub span: Span,
    pub line: usize,
}

impl Token<'_> {
    pub fn is(&self, text: &str) -> bool {
        self.text.eq_ignore_ascii_case(text)
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is(text))
    }

    pub fn ends_statement(&self) -> bool {
        matches!(self.kind, Kind::Break | Kind::End) || self.is("}")
    }

    pub fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake::new(self.span.clone(), message)
    }

    pub fn instead_of(&self, what: &str) -> Mistake {
        match self.kind {
            Kind::End | Kind::Break if !self.is(";") => Mistake::new(
                self.span.start..self.span.start,
                format!("expected {what}, but the line ends"),
            ),
            _ => self.mistake(format!("expected {what}, found {}", cite(self.text))),
        }
    }

    pub fn number(&self) -> Result<i64, Mistake> {
        let fault = match self.text.parse::<i32>() {
            _ if self.kind != Kind::Number => return Err(self.instead_of("a whole number")),
            Ok(number) => return Ok(number.into()),
            _ if self.text.bytes().all(|byte| byte.is_ascii_digit()) => {
                format!("is too large: the limit is {}", grouped(CHANGE as usize))
            }
            _ => "is not a whole number in plain digits".into(),
        };
        Err(self.mistake(format!("{} {fault}", cite(self.text))))
    }
}

/// A place in the text. A copy can look ahead.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    source: &'a str,
    at: usize,
    line: usize,
}

fn is_line_break(c: char) -> bool {
    c == '\n' || c == '\r'
}

impl<'a> Tokens<'a> {
    /// From `at`, which lies on this `line`.
    pub fn new(source: &'a str, at: usize, line: usize) -> Self {
        Self { source, at, line }
    }

    pub fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    pub fn peek(&self) -> Token<'a> {
        self.clone().take()
    }

    pub fn take(&mut self) -> Token<'a> {
        let mut rest = self
            .rest()
            .trim_start_matches(|c| is_blank(c) && !is_line_break(c));
        if rest.starts_with('#') || rest.starts_with("//") {
            rest = rest.trim_start_matches(|c| !is_line_break(c));
        }
        let until = |ends: fn(char) -> bool| rest.find(ends).unwrap_or(rest.len());
        let (kind, length, meaning) = match rest.chars().next() {
            None => (Kind::End, 0, None),
            Some('\r') if rest.starts_with("\r\n") => (Kind::Break, 2, None),
            Some('\n' | '\r' | ';') => (Kind::Break, 1, None),
            Some('0'..='9') => (
                Kind::Number,
                until(|c| !c.is_alphanumeric() && c != '.'),
                None,
            ),
            Some(c) if c.is_alphabetic() || c == '_' => {
                let length = until(|c| !c.is_alphanumeric() && !"_'′".contains(c));
                (Kind::Word, length, None)
            }
            Some(c) => {
                let (length, meaning) = sign(rest).unzip();
                (Kind::Sign, length.unwrap_or(c.len_utf8()), meaning)
            }
        };
        let start = self.source.len() - rest.len();
        let token = Token {
            kind,
            text: meaning.unwrap_or(&rest[..length]),
            span: start..start + length,
            line: self.line,
        };
        self.at = token.span.end;
        self.line += usize::from(rest.starts_with(is_line_break));
        token
    }

    /// Takes the next token if it is one of these.
    pub fn eat(&mut self, texts: &[&str]) -> Option<Token<'a>> {
        self.peek().is_any(texts).then(|| self.take())
    }

    /// The same, though it be on a later line.
    pub fn eat_below(&mut self, text: &str) -> Option<Token<'a>> {
        let mut ahead = self.clone();
        while ahead.peek().kind == Kind::Break {
            ahead.take();
        }
        let token = ahead.eat(&[text])?;
        *self = ahead;
        Some(token)
    }

    /// Up to the end of the statement, or to the start of a block. Returns where the last token ends.
    pub fn skip_statement(&mut self) -> usize {
        while !self.peek().ends_statement() && !self.peek().is("{") {
            self.take();
        }
        self.at
    }
}

/// Its length and meaning, whichever dashes it is written with.
fn sign(text: &str) -> Option<(usize, &'static str)> {
    let plain = |c: char| match c {
        _ if is_minus(c) => '-',
        _ if is_plus(c) => '+',
        _ => c,
    };
    SIGNS.iter().find_map(|&(written, meaning)| {
        let found = || text.chars().take(written.chars().count());
        let matches = found().map(plain).eq(written.chars());
        matches.then(|| (found().map(char::len_utf8).sum(), meaning))
    })
}
