//! Statements.

use super::{Parsed, Parser, STATEMENT_WORDS};
use crate::format::c::tokens::{Kind, Token};
use crate::format::c::tree::{Action, Expression, Loop, Statement};
use crate::format::diagnostic::{Mistake, cite, suggestion};

impl<'a> Parser<'a> {
    pub(super) fn statement(&mut self) -> Parsed<Statement<'a>> {
        let first = self.peek().clone();
        let read = match first.text {
            "{" => |parser: &mut Self| parser.block().map(Action::Block),
            "if" => Self::branch,
            "for" | "while" | "do" => Self::repetition,
            "switch" => Self::switch,
            _ if self.sees_label() => Self::label,
            _ => return self.simple(),
        };
        let (action, span) = (self.nested(read)?, first.span);
        Ok(Statement { action, span })
    }

    pub(super) fn block(&mut self) -> Parsed<Vec<Statement<'a>>> {
        let open = self.take();
        let mut statements = Vec::new();
        while !self.eat("}") {
            if self.peek().kind == Kind::End {
                return Err(Mistake::new(open.span, "this “{” has no “}” to end it"));
            }
            statements.push(self.statement()?);
        }
        Ok(statements)
    }

    /// A label is a statement of its own, except where only one statement may stand.
    fn body(&mut self) -> Parsed<Statement<'a>> {
        let span = self.peek().span.clone();
        let mut statements = Vec::new();
        while self.sees_label() {
            statements.push(self.statement()?);
        }
        if self.peek().kind == Kind::End || self.sees("}") {
            return Err(self.expected("a statement"));
        }
        if statements.is_empty() {
            return self.statement();
        }
        statements.push(self.statement()?);
        let action = Action::Block(statements);
        Ok(Statement { action, span })
    }

    fn condition(&mut self) -> Parsed<Expression<'a>> {
        self.expect("(")?;
        let test = self.expression()?;
        self.expect(")").map(|()| test)
    }

    fn branch(&mut self) -> Parsed<Action<'a>> {
        self.take();
        let (test, yes) = (self.condition()?, self.body()?);
        let no = self.eat("else").then(|| self.body()).transpose()?;
        Ok(Action::If(test, yes.into(), no.map(Box::new)))
    }

    fn repetition(&mut self) -> Parsed<Action<'a>> {
        let keyword = self.take().text;
        let (mut first, mut test, mut next) = (None, None, None);
        if keyword == "while" {
            test = Some(self.condition()?);
        } else if keyword == "for" {
            self.expect("(")?;
            first = Some(self.simple()?);
            test = self.expression_before(";")?;
            next = self.expression_before(")")?;
        }
        let body = self.body()?;
        if keyword == "do" {
            self.expect("while")?;
            test = Some(self.condition()?);
            self.expect(";")?;
        }
        Ok(Action::Loop(Box::new(Loop {
            keyword,
            first,
            test,
            next,
            body,
        })))
    }

    fn expression_before(&mut self, end: &str) -> Parsed<Option<Expression<'a>>> {
        let found = (!self.sees(end)).then(|| self.expression()).transpose()?;
        self.expect(end).map(|()| found)
    }

    fn switch(&mut self) -> Parsed<Action<'a>> {
        self.take();
        let value = self.condition()?;
        self.cases.push(Vec::new());
        let body = self.body()?;
        let cases = self.cases.pop().unwrap_or_default();
        Ok(Action::Switch(value, cases, body.into()))
    }

    fn sees_label(&self) -> bool {
        let is_named = self.is_name(self.peek()) && self.ahead(1).text == ":";
        self.sees("case") || self.sees("default") || is_named && self.ahead(2).text != "="
    }

    fn label(&mut self) -> Parsed<Action<'a>> {
        let word = self.take();
        let value = (word.text == "case")
            .then(|| self.assignment())
            .transpose()?;
        self.expect(":")?;
        if self.is_name(&word) {
            return Ok(Action::Label(word.text));
        }
        let outside = || {
            Mistake::new(
                word.span,
                format!("{} is outside every “switch”", cite(word.text)),
            )
        };
        let cases = self.cases.last_mut().ok_or_else(outside)?;
        cases.push(value);
        Ok(Action::Case(cases.len() - 1))
    }

    /// One that holds no statement, with its semicolon.
    fn simple(&mut self) -> Parsed<Statement<'a>> {
        let first = self.peek().clone();
        let action = match first.text {
            ";" => self.expect(";").map(|()| Action::Block(Vec::new()))?,
            "}" => return Err(Mistake::new(first.span, "this “}” has no “{” before it")),
            "else" => {
                let message =
                    "this “else” has no “if”; look for a stray “;” or missing braces above";
                return Err(Mistake::new(first.span, message));
            }
            "break" | "continue" | "goto" | "return" => self.jump()?,
            _ if self.sees_declaration() => Action::Declare(self.declarations()?),
            _ => {
                let value = self.expression()?;
                self.expect(";").map_err(|it| self.misspelt(&first, it))?;
                Action::Evaluate(value)
            }
        };
        let span = self.since(&first.span);
        Ok(Statement { action, span })
    }

    fn jump(&mut self) -> Parsed<Action<'a>> {
        let action = match self.take().text {
            "return" => return self.expression_before(";").map(Action::Return),
            "goto" => Action::Goto(self.name("a label")?),
            "break" => Action::Break,
            _ => Action::Continue,
        };
        self.expect(";").map(|()| action)
    }

    /// `whlie (x) {` reads as a call that lacks its semicolon.
    fn misspelt(&self, first: &Token, mistake: Mistake) -> Mistake {
        let opens_body = self.last().text == ")" && self.sees("{");
        match suggestion(first.text, STATEMENT_WORDS.into_iter()) {
            Some(hint) if opens_body && self.is_name(first) => {
                let message = format!("{} is not a word of C{hint}", cite(first.text));
                Mistake::new(first.span.clone(), message)
            }
            _ => mistake,
        }
    }
}
