//! Expressions, by the precedence of their operators.

use dashu_int::IBig;

use super::{Parsed, Parser, literals};
use crate::format::c::tokens::Kind;
use crate::format::c::tree::{Expression, Form, Type};
use crate::format::diagnostic::Span;
use crate::format::limits;

/// From the loosest to the tightest.
const BINARY: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const ASSIGNING: [&str; 11] = [
    "=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=",
];

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Expression<'a>> {
        let start = self.peek().span.clone();
        let mut left = self.assignment()?;
        while self.eat(",") {
            let form = Form::Binary(",", left.into(), self.assignment()?.into());
            left = self.made(form, &start)?;
        }
        Ok(left)
    }

    /// An expression without a comma.
    pub(super) fn assignment(&mut self) -> Parsed<Expression<'a>> {
        let start = self.peek().span.clone();
        let left = self.binary(0)?;
        let form = if self.eat("?") {
            let yes = self.nested(Self::expression)?;
            self.expect(":")?;
            let no = self.nested(Self::assignment)?;
            Form::Choice(left.into(), yes.into(), no.into())
        } else if ASSIGNING.contains(&self.peek().text) {
            let sign = self.take().text.trim_end_matches('=');
            self.changes(&left, false);
            Form::Assign(sign, left.into(), self.nested(Self::assignment)?.into())
        } else {
            return Ok(left);
        };
        self.made(form, &start)
    }

    /// What follows the `=` of a declaration.
    pub(super) fn initial_value(&mut self) -> Parsed<Expression<'a>> {
        let start = self.peek().span.clone();
        if !self.eat("{") {
            return self.assignment();
        }
        let mut values = Vec::new();
        while !self.eat("}") {
            let mut field = None;
            if self.eat(".") {
                field = Some(self.name("a field")?);
            } else if self.eat("[") {
                field = self.nested(Self::assignment).map(|_| Some(""))?;
                self.expect("]")?;
            }
            if field.is_some() {
                self.expect("=")?;
            }
            values.push((field, self.nested(Self::initial_value)?));
            if !self.sees("}") && !self.eat(",") {
                return Err(self.expected("“,” or “}”"));
            }
        }
        self.made(Form::List(values), &start)
    }

    fn binary(&mut self, loosest: usize) -> Parsed<Expression<'a>> {
        let start = self.peek().span.clone();
        let mut left = self.unary()?;
        loop {
            let sign = self.peek().text;
            let level = BINARY.iter().position(|signs| signs.contains(&sign));
            let Some(level) = level.filter(|&level| level >= loosest) else {
                return Ok(left);
            };
            self.take();
            let right = self.nested(|parser| parser.binary(level + 1))?;
            left = self.made(Form::Binary(sign, left.into(), right.into()), &start)?;
        }
    }

    fn unary(&mut self) -> Parsed<Expression<'a>> {
        let (sign, start) = (self.peek().text, self.peek().span.clone());
        let form = match sign {
            "(" if self.sees_type_in_brackets(0) => self.cast()?,
            "sizeof" if self.sees_type_in_brackets(1) => {
                self.take();
                Form::SizeOf(self.type_in_brackets()?)
            }
            "-" | "+" | "!" | "~" | "*" | "&" | "sizeof" | "++" | "--" => self.prefixed()?,
            _ => return self.postfix(),
        };
        self.made(form, &start)
    }

    fn cast(&mut self) -> Parsed<Form<'a>> {
        let to = self.type_in_brackets()?;
        let operand = match self.sees("{") {
            true => self.nested(Self::initial_value)?,
            false => self.nested(Self::unary)?,
        };
        Ok(Form::Cast(to, operand.into()))
    }

    fn prefixed(&mut self) -> Parsed<Form<'a>> {
        let sign = self.take();
        let name = self.peek().text;
        let was_bare = self.uses.bare.contains(name);
        let operand = self.nested(Self::unary)?;
        match sign.text {
            "++" | "--" => {
                self.changes(&operand, false);
                let one = self.made(Form::Number(IBig::ONE, Type::INT), &sign.span)?;
                return Ok(Form::Assign(&sign.text[1..], operand.into(), one.into()));
            }
            "&" => self.changes(&operand, true),
            "*" if matches!(operand.form, Form::Name(_)) && !was_bare => {
                self.uses.bare.remove(name);
                self.uses.starred.insert(name);
            }
            _ => {}
        }
        Ok(Form::Unary(sign.text, operand.into()))
    }

    fn postfix(&mut self) -> Parsed<Expression<'a>> {
        let start = self.peek().span.clone();
        let mut left = self.primary()?;
        while matches!(self.peek().text, "[" | "(" | "." | "->" | "++" | "--") {
            let form = self.suffixed(left, &start)?;
            left = self.made(form, &start)?;
        }
        Ok(left)
    }

    fn suffixed(&mut self, left: Expression<'a>, start: &Span) -> Parsed<Form<'a>> {
        Ok(match self.take().text {
            "[" => {
                let index = self.nested(Self::expression)?;
                self.expect("]")?;
                Form::Index(left.into(), index.into())
            }
            "(" => Form::Call(left.into(), self.arguments()?),
            "." => Form::Field(left.into(), self.name("a field")?),
            "->" => {
                let whole = self.made(Form::Unary("*", left.into()), start)?;
                Form::Field(whole.into(), self.name("a field")?)
            }
            sign => {
                self.changes(&left, false);
                Form::Postfix(&sign[1..], left.into())
            }
        })
    }

    fn arguments(&mut self) -> Parsed<Vec<Expression<'a>>> {
        let mut arguments = Vec::new();
        while !self.eat(")") {
            if !arguments.is_empty() && !self.eat(",") {
                return Err(self.expected("“,” or “)”"));
            }
            arguments.push(self.nested(Self::assignment)?);
        }
        Ok(arguments)
    }

    fn primary(&mut self) -> Parsed<Expression<'a>> {
        let token = self.peek().clone();
        let is_string = |parser: &Self| parser.peek().text.starts_with('"');
        let form = match token.kind {
            Kind::Number => literals::number(&self.take())?,
            Kind::Quoted if is_string(self) => {
                let mut bytes = Vec::new();
                while is_string(self) {
                    bytes.extend(literals::bytes(&self.take()));
                }
                Form::Text(bytes)
            }
            Kind::Quoted => literals::character(&self.take())?,
            _ if self.eat("(") => {
                let inner = self.nested(Self::expression)?;
                return self.expect(")").map(|()| inner);
            }
            _ => {
                self.uses.bare.insert(token.text);
                Form::Name(self.name("a value")?)
            }
        };
        self.made(form, &token.span)
    }

    fn changes(&mut self, mut target: &Expression<'a>, is_addressed: bool) {
        while let Form::Field(whole, _) = &target.form {
            target = whole;
        }
        if let Form::Name(name) = target.form {
            self.uses.changed.insert(name);
            self.uses.addressed.extend(is_addressed.then_some(name));
        }
    }

    pub(super) fn made(&self, form: Form<'a>, start: &Span) -> Parsed<Expression<'a>> {
        let below = match &form {
            Form::Unary(_, a) | Form::Postfix(_, a) | Form::Field(a, _) | Form::Cast(_, a) => {
                a.height
            }
            Form::Binary(_, a, b) | Form::Assign(_, a, b) | Form::Index(a, b) => {
                a.height.max(b.height)
            }
            Form::Choice(a, b, c) => a.height.max(b.height).max(c.height),
            Form::Call(a, others) => others.iter().fold(a.height, |most, b| most.max(b.height)),
            Form::List(values) => values.iter().fold(0, |most, (_, a)| most.max(a.height)),
            _ => 0,
        };
        let (span, height) = (self.since(start), below + 1);
        limits::C_NESTING.check_at(height, &span)?;
        Ok(Expression { form, span, height })
    }
}
