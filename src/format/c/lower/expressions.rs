//! Expressions, as the instructions that have their effects and the values that are left.

use super::conditions::is_comparison;
use super::memory::Place;
use super::{Lowered, Lowering, Target, Value};
use crate::algebra::Linear;
use crate::format::c::flow::{Instruction, Source};
use crate::format::c::tree::{Expression, Form, Type};
use crate::format::diagnostic::Span;

impl<'a> Lowering<'a> {
    pub(super) fn value(&mut self, expression: &'a Expression<'a>) -> Lowered<Value> {
        let span = &expression.span;
        self.nested(span, |it| match &expression.form {
            Form::Binary(",", first, second) => it.value(first).and_then(|_| it.value(second)),
            Form::Binary(sign, a, b) if !is_comparison(sign) && !matches!(*sign, "&&" | "||") => {
                let (a, b) = (it.value(a)?, it.value(b)?);
                it.operate(sign, &a, &b, span)
            }
            Form::Binary(..) | Form::Unary("!", _) => {
                let bit = it.truth(span, |it, exits| it.condition(expression, exits));
                bit.map(|bit| Value::new(bit, Type::INT))
            }
            Form::Call(function, arguments) => it.call(function, arguments, span),
            Form::Choice(test, yes, no) => it.choice([test, yes, no], span),
            Form::Assign(sign, target, value) => {
                let (place, value) = it.assigned(sign, target, Some(value), span)?;
                it.assign(&place, value, span)
            }
            Form::Postfix(sign, target) => it.postfix(sign, target, span),
            Form::Unary("*", _) | Form::Name(_) | Form::Index(..) | Form::Field(..) => {
                it.place_of(expression).map(|place| it.load(&place, span))
            }
            Form::Unary(sign, operand) => it.unary(sign, operand, span),
            Form::Cast(to, operand) => it.value(operand).map(|value| it.converted(value, to, span)),
            other => it.literal(other, span),
        })
    }

    fn literal(&mut self, form: &'a Form<'a>, span: &Span) -> Lowered<Value> {
        Ok(match form {
            Form::Number(number, of) => Value::new(Linear::constant(number.clone()), of.clone()),
            Form::SizeOf(of) => self.size_of(of, span),
            Form::Text(bytes) => Value {
                linear: self.some_address(span),
                of: Type::Array(Type::CHAR.into(), Some(bytes.len() + 1)),
                target: Target::Array,
            },
            Form::List(values) => {
                for (_, value) in values {
                    let value = self.value(value)?;
                    self.give_away(&value);
                }
                Value::unfollowed(Type::Opaque)
            }
            _ => Value::unfollowed(Type::Float { bytes: 8 }),
        })
    }

    fn size_of(&mut self, of: &Type, span: &Span) -> Value {
        let size = of.bytes().map(Linear::constant);
        let size = size.unwrap_or_else(|| self.computed(Source::Unfollowed, Type::SIZE, span));
        Value::new(size, Type::SIZE)
    }

    fn unary(&mut self, sign: &str, operand: &'a Expression<'a>, span: &Span) -> Lowered<Value> {
        match sign {
            "&" => self
                .place_of(operand)
                .map(|place| self.address(place, span)),
            "sizeof" => {
                let past = self.label();
                self.emit(Instruction::Jump(past), span);
                let value = self.value(operand)?;
                self.place(past, span);
                Ok(self.size_of(&value.of, span))
            }
            _ => {
                let value = self.value(operand)?;
                let (left, sign) = if sign == "~" { (-1, "-") } else { (0, sign) };
                self.operate(sign, &Value::int(left), &value, span)
            }
        }
    }

    /// Of an expression whose value is not used.
    pub(super) fn effect(&mut self, expression: &'a Expression<'a>) -> Lowered<()> {
        let span = &expression.span;
        let (place, value) = match &expression.form {
            Form::Assign(sign, target, value) => self.assigned(sign, target, Some(value), span)?,
            Form::Postfix(sign, target) => self.assigned(sign, target, None, span)?,
            _ => return self.value(expression).map(drop),
        };
        self.store(&place, value, span)
    }

    /// The place of `target`, and its new value. Without a `value`, it changes by 1.
    fn assigned(
        &mut self,
        sign: &str,
        target: &'a Expression<'a>,
        value: Option<&'a Expression<'a>>,
        span: &Span,
    ) -> Lowered<(Place<'a>, Value)> {
        let place = self.place_of(target)?;
        let mut value = value.map_or(Ok(Value::int(1)), |it| self.value(it))?;
        if !sign.is_empty() {
            let old = self.load(&place, &target.span);
            value = self.operate(sign, &old, &value, span)?;
        }
        Ok((place, value))
    }

    fn postfix(&mut self, sign: &str, target: &'a Expression<'a>, span: &Span) -> Lowered<Value> {
        let place = self.place_of(target)?;
        let old = self.load(&place, &target.span);
        let old = self.kept(old, span);
        let new = self.operate(sign, &old, &Value::int(1), span)?;
        self.assign(&place, new, span).map(|_| old)
    }

    fn assign(&mut self, place: &Place<'a>, value: Value, span: &Span) -> Lowered<Value> {
        let value = self.converted(value, &self.type_of(place), span);
        let value = self.kept(value, span);
        self.store(place, value.clone(), span).map(|()| value)
    }

    /// The same value, whatever is assigned later. It must have wrapped.
    pub(super) fn kept(&mut self, mut value: Value, span: &Span) -> Value {
        if value.of.is_followed() && !value.linear.is_constant() {
            value.linear = self.computed(Source::Linear(value.linear), value.of.clone(), span);
        }
        value
    }
}
