//! Operators and conversions on values.

use dashu_base::BitTest;
use dashu_int::IBig;

use super::{Lowered, Lowering, Target, Value};
use crate::algebra::Linear;
use crate::format::c::flow::{self, Operator, Source, Values};
use crate::format::c::tree::Type;
use crate::format::diagnostic::Span;
use crate::format::limits;

/// The type in which C computes with the two.
pub(super) fn common_type(a: &Type, b: &Type) -> Type {
    let rank = |of: &Type| match of {
        Type::Integer { bytes, is_unsigned } if *bytes >= 4 => (*bytes, *is_unsigned),
        _ => (4, false),
    };
    match (
        a.element().or(b.element()),
        a.is_followed() && b.is_followed(),
    ) {
        (_, false) => Type::Opaque,
        (Some(element), _) => element.clone().pointer(),
        (None, _) => {
            let (bytes, is_unsigned) = rank(a).max(rank(b));
            Type::integer(bytes, is_unsigned)
        }
    }
}

impl Lowering<'_> {
    pub(super) fn is_natural(&self, value: &Linear) -> bool {
        flow::is_natural(value, |x| self.flow.variables[x].values != Values::Any)
    }

    /// As a whole number that may still have to wrap. An address is given away by this.
    pub(super) fn unwrapped(&mut self, value: &Value, span: &Span) -> Linear {
        if !value.of.is_followed() {
            return self.computed(Source::Unfollowed, Type::INT, span);
        }
        self.give_away(value);
        value.linear.clone()
    }

    pub(super) fn number(&mut self, value: &Value, span: &Span) -> Linear {
        let linear = self.unwrapped(value, span);
        self.wrapped(linear, &value.of, span)
    }

    fn wrapped(&mut self, linear: Linear, of: &Type, span: &Span) -> Linear {
        match of.bytes() {
            Some(bytes) if of.is_unsigned() && !self.is_natural(&linear) => {
                self.computed(Source::Wrapped(linear, 8 * bytes), of.clone(), span)
            }
            _ => linear,
        }
    }

    /// The result has wrapped, if it must.
    pub(super) fn converted(&mut self, value: Value, to: &Type, span: &Span) -> Value {
        let of = to.clone();
        let linear = match (value.of.element(), to.element()) {
            _ if matches!(to, Type::Struct(_)) && value.of == of => return value,
            (Some(from), Some(to)) if from == to => return Value { of, ..value },
            _ if !to.is_followed() => {
                self.give_away(&value);
                return Value::unfollowed(of);
            }
            _ if !value.of.is_followed() => self.computed(Source::Unfollowed, of.clone(), span),
            _ if *to == Type::Bool => self.bit(&value, span),
            (Some(_), _) => return self.reinterpreted(value, of, span),
            // Only a wider type shows that a value has wrapped.
            _ if to.bytes() > value.of.bytes() && value.of.is_unsigned() => {
                self.number(&value, span)
            }
            _ => self.wrapped(value.linear, to, span),
        };
        Value::new(linear, of)
    }

    fn bit(&mut self, value: &Value, span: &Span) -> Linear {
        if value.linear.is_constant() {
            return Linear::constant(u8::from(!value.linear.constant.is_zero()));
        }
        let is_bit = |x: usize| self.flow.variables[x].values == Values::Bit;
        if value.variable().is_some_and(is_bit) {
            return value.linear.clone();
        }
        let bit = self.truth(span, |it, exits| {
            it.compare("!=", value, &Value::int(0), exits, span);
            Ok(())
        });
        bit.expect("a comparison has no mistakes")
    }

    /// An address counts in elements, so it is lost where their type changes.
    fn reinterpreted(&mut self, value: Value, of: Type, span: &Span) -> Value {
        self.give_away(&value);
        self.aliases.is_punned |= matches!(value.of.element(), Some(Type::Struct(_)));
        let is_untyped = value.of.element() == Some(&Type::Opaque) && of.element().is_some();
        let is_new = value.variable().is_some_and(|x| self.cells[x].is_result);
        let linear = match value.linear == Linear::default() || is_untyped && is_new {
            true => value.linear,
            false => self.computed(Source::Unfollowed, of.clone(), span),
        };
        Value::new(linear, of)
    }

    pub(super) fn operate(
        &mut self,
        sign: &str,
        a: &Value,
        b: &Value,
        span: &Span,
    ) -> Lowered<Value> {
        let of = match sign {
            "<<" | ">>" if b.of.is_followed() => common_type(&a.of, &Type::INT),
            "-" if a.of.element().is_some() && b.of.element().is_some() => Type::LONG,
            _ => common_type(&a.of, &b.of),
        };
        if !of.is_followed() {
            [a, b].into_iter().for_each(|value| self.give_away(value));
            return Ok(Value::unfollowed(of));
        }
        let is_in_array = of.element().is_some() && [a.target, b.target].contains(&Target::Array);
        // Wrapping may wait for the end of a sum, but not for that of a division.
        let [x, y] = [a, b].map(|value| match sign {
            "/" | "%" | ">>" => {
                let linear = self.number(value, span);
                self.wrapped(linear, &of, span)
            }
            _ if value.of.is_unsigned() && value.of != of => self.number(value, span),
            _ => self.unwrapped(value, span),
        });
        let linear = match sign {
            "+" => &x + &y,
            "-" => &x - &y,
            _ => self.operation(operator(sign), x, y, span),
        };
        check_size(&linear, span)?;
        let target = if is_in_array {
            Target::Array
        } else {
            Target::Unknown
        };
        Ok(Value { linear, of, target })
    }

    fn operation(&mut self, operator: Operator, x: Linear, y: Linear, span: &Span) -> Linear {
        let shift = flow::shift(&y.constant).filter(|_| y.is_constant());
        let is_fixed = x.is_constant() && y.is_constant();
        let fixed = is_fixed.then(|| operator.apply(&x.constant, &y.constant));
        match (operator, fixed.flatten(), shift) {
            (_, Some(result), _) => Linear::constant(result),
            (Operator::Times, ..) if x.is_constant() => &y * &x.constant,
            (Operator::Times, ..) if y.is_constant() => &x * &y.constant,
            (Operator::ShiftLeft, _, Some(bits)) => &x * &(IBig::ONE << bits),
            _ => {
                let is_natural = self.is_natural(&x) && self.is_natural(&y);
                let of = Type::integer(8, is_natural);
                self.computed(Source::Operation(operator, x, y), of, span)
            }
        }
    }
}

fn operator(sign: &str) -> Operator {
    match sign {
        "*" => Operator::Times,
        "/" => Operator::Divide,
        "%" => Operator::Remainder,
        "<<" => Operator::ShiftLeft,
        ">>" => Operator::ShiftRight,
        "&" => Operator::And,
        "|" => Operator::Or,
        _ => Operator::Xor,
    }
}

pub(in crate::format::c) fn check_size(value: &Linear, span: &Span) -> Lowered<()> {
    let numbers = value.terms().iter().map(|(_, factor)| factor);
    let bits = numbers.chain([&value.constant]).map(BitTest::bit_len).max();
    limits::C_BITS.check_at(bits.unwrap_or(0), span)
}
