//! From tokens to the syntax tree, by recursive descent. It stops at the first mistake.

mod declarations;
mod expressions;
mod literals;
mod statements;
mod types;

use rustc_hash::FxHashMap;

use super::tokens::{Kind, Token};
use super::tree::{Expression, Type, Unit, Uses};
use crate::format::characters::{is_minus, is_quote};
use crate::format::diagnostic::{Mistake, Span, cite};
use crate::format::limits;

type Parsed<T> = Result<T, Mistake>;

const STATEMENT_WORDS: [&str; 13] = [
    "if", "else", "for", "while", "do", "switch", "case", "default", "break", "continue", "goto",
    "return", "sizeof",
];

struct Parser<'a> {
    /// The last is the end.
    tokens: Vec<Token<'a>>,
    at: usize,
    depth: usize,
    unit: Unit<'a>,
    /// Of the function being read.
    uses: Uses<'a>,
    type_names: FxHashMap<&'a str, Type>,
    tags: FxHashMap<&'a str, usize>,
    /// Of each open `switch`.
    cases: Vec<Vec<Option<Expression<'a>>>>,
}

pub(super) fn parse(mut tokens: Vec<Token<'_>>) -> Parsed<Unit<'_>> {
    if let Some(stray) = tokens.iter().find(|token| token.kind == Kind::Stray) {
        return Err(Mistake::new(stray.span.clone(), stray_message(stray.text)));
    }
    tokens.push(Token {
        kind: Kind::End,
        text: "",
        span: tokens.last().map_or(0..0, |last| last.span.clone()),
        begins_line: true,
    });
    let mut parser = Parser {
        tokens,
        at: 0,
        depth: 0,
        unit: Unit::default(),
        uses: Uses::default(),
        type_names: FxHashMap::default(),
        tags: FxHashMap::default(),
        cases: Vec::new(),
    };
    while parser.peek().kind != Kind::End {
        let statement = parser.statement()?;
        parser.unit.outside.push(statement);
    }
    parser.unit.uses = parser.uses;
    Ok(parser.unit)
}

fn stray_message(text: &str) -> String {
    let meant = match text {
        _ if text.starts_with(['"', '\'']) => return "this quote is not closed on its line".into(),
        "≤" => "<=",
        "≥" => ">=",
        "≠" => "!=",
        "×" | "·" | "∗" => "*",
        "←" => "=",
        "‘" | "’" => "'",
        _ if text.starts_with(is_minus) => "-",
        _ if text.starts_with(is_quote) => "\"",
        _ => return format!("{} is not a sign of C", cite(text)),
    };
    format!("{} is not a sign of C: write {}", cite(text), cite(meant))
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &Token<'a> {
        self.ahead(0)
    }

    fn ahead(&self, by: usize) -> &Token<'a> {
        &self.tokens[(self.at + by).min(self.tokens.len() - 1)]
    }

    fn last(&self) -> &Token<'a> {
        &self.tokens[self.at.saturating_sub(1)]
    }

    fn take(&mut self) -> Token<'a> {
        let token = self.peek().clone();
        self.at += usize::from(token.kind != Kind::End);
        token
    }

    fn sees(&self, text: &str) -> bool {
        self.peek().text == text
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.sees(text);
        self.at += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        match self.eat(text) {
            true => Ok(()),
            false => Err(self.expected(&cite(text))),
        }
    }

    /// What is missing at the end of a line is marked there, and not on the next one.
    fn expected(&self, what: &str) -> Mistake {
        let (last, next) = (self.last(), self.peek());
        if next.begins_line && self.at > 0 {
            let message = format!("expected {what} after {}", cite(last.text));
            return Mistake::new(last.span.clone(), message);
        }
        let hint = match next.text {
            "and" => "; C writes “&&”",
            "or" => "; C writes “||”",
            "mod" => "; C writes “%”",
            _ => "",
        };
        let message = format!("expected {what}, found {}{hint}", cite(next.text));
        Mistake::new(next.span.clone(), message)
    }

    fn is_name(&self, token: &Token) -> bool {
        token.kind == Kind::Word
            && !STATEMENT_WORDS.contains(&token.text)
            && !types::is_keyword(token.text)
    }

    fn name(&mut self, what: &str) -> Parsed<&'a str> {
        match self.is_name(self.peek()) {
            true => Ok(self.take().text),
            false => Err(self.expected(what)),
        }
    }

    /// From `start` to the last token taken.
    fn since(&self, start: &Span) -> Span {
        start.start..self.last().span.end.max(start.end)
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.depth += 1;
        limits::C_NESTING.check_at(self.depth, &self.peek().span)?;
        let result = read(self);
        self.depth -= 1;
        result
    }
}
