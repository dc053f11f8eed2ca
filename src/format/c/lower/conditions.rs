//! Conditions, as branches.

use super::arithmetic::common_type;
use super::{Label, Lowered, Lowering, Target, Value};
use crate::algebra::Linear;
use crate::format::c::flow::{Instruction, Source, Test};
use crate::format::c::tree::{Expression, Form, Type};
use crate::format::diagnostic::Span;

/// Where to go if a condition holds, and where if it does not.
type Exits = (Label, Label);

pub(super) fn is_comparison(sign: &str) -> bool {
    matches!(sign, "<" | "<=" | ">" | ">=" | "==" | "!=")
}

impl<'a> Lowering<'a> {
    /// Goes on if `test` holds.
    pub(super) fn require(&mut self, test: &'a Expression<'a>, otherwise: Label) -> Lowered<()> {
        let yes = self.label();
        self.condition(test, (yes, otherwise))?;
        self.place(yes, &test.span);
        Ok(())
    }

    pub(super) fn condition(&mut self, test: &'a Expression<'a>, (yes, no): Exits) -> Lowered<()> {
        let span = &test.span;
        self.nested(span, |it| match &test.form {
            Form::Unary("!", inner) => it.condition(inner, (no, yes)),
            Form::Binary(sign @ ("&&" | "||"), left, right) => {
                let open = it.label();
                it.condition(
                    left,
                    if *sign == "&&" {
                        (open, no)
                    } else {
                        (yes, open)
                    },
                )?;
                it.place(open, span);
                it.condition(right, (yes, no))
            }
            Form::Binary(sign, left, right) if is_comparison(sign) => {
                let (a, b) = (it.value(left)?, it.value(right)?);
                it.compare_at(sign, [(&a, &left.span), (&b, &right.span)], (yes, no), span);
                Ok(())
            }
            _ => {
                let value = it.value(test)?;
                it.compare("!=", &value, &Value::int(0), (yes, no), span);
                Ok(())
            }
        })
    }

    pub(super) fn compare(&mut self, sign: &str, a: &Value, b: &Value, exits: Exits, span: &Span) {
        self.compare_at(sign, [(a, span), (b, span)], exits, span);
    }

    fn compare_at(&mut self, sign: &str, sides: [(&Value, &Span); 2], exits: Exits, span: &Span) {
        let of = common_type(&sides[0].0.of, &sides[1].0.of);
        let is_element =
            |value: &&Value| matches!(value.of, Type::Float { .. }) && !value.linear.is_constant();
        if let Some(element) = sides.iter().map(|side| side.0).find(is_element) {
            // It can lie on either side of any number.
            let difference = Value::new(element.linear.clone(), Type::INT);
            return self.compare(sign, &difference, &Value::int(0), exits, span);
        }
        if !of.is_followed() {
            let outcome = self.computed(Source::Unfollowed, Type::INT, span);
            return self.branch_on(Test::AtLeastZero(outcome), exits, span);
        }
        let [a, b] = sides.map(|(value, span)| {
            // Comparing an address does not give it away.
            let value = Value {
                target: Target::Unknown,
                ..value.clone()
            };
            self.converted(value, &of, span).linear
        });
        let (yes, no) = exits;
        let (test, exits) = match sign {
            "==" => (Test::Zero(&a - &b), (yes, no)),
            "!=" => (Test::Zero(&a - &b), (no, yes)),
            ">=" => (Test::AtLeastZero(&a - &b), (yes, no)),
            "<" => (Test::AtLeastZero(&a - &b), (no, yes)),
            "<=" => (Test::AtLeastZero(&b - &a), (yes, no)),
            _ => (Test::AtLeastZero(&b - &a), (no, yes)),
        };
        self.branch_on(test, exits, span);
    }

    fn branch_on(&mut self, test: Test, (yes, no): Exits, span: &Span) {
        let value = test.value();
        let instruction = match test {
            _ if value.is_constant() => {
                Instruction::Jump(if test.holds(&value.constant) { yes } else { no })
            }
            Test::AtLeastZero(_) if self.is_natural(value) => Instruction::Jump(yes),
            _ => Instruction::Branch(test, yes, no),
        };
        self.emit(instruction, span);
    }

    /// The first of `values` if the branches that `decide` makes say yes, and else the second.
    pub(super) fn either(
        &mut self,
        values: [Linear; 2],
        of: Type,
        span: &Span,
        decide: impl FnOnce(&mut Self, Exits) -> Lowered<()>,
    ) -> Lowered<Linear> {
        let (yes, no, end) = (self.label(), self.label(), self.label());
        decide(self, (yes, no))?;
        let result = self.temporary(of, span);
        for (label, value) in [yes, no].into_iter().zip(values) {
            self.place(label, span);
            self.emit(Instruction::Set(result, Source::Linear(value)), span);
            self.emit(Instruction::Jump(end), span);
        }
        self.place(end, span);
        Ok(Linear::variable(result))
    }

    /// 1 or 0.
    pub(super) fn truth(
        &mut self,
        span: &Span,
        decide: impl FnOnce(&mut Self, Exits) -> Lowered<()>,
    ) -> Lowered<Linear> {
        self.either([1, 0].map(Linear::constant), Type::Bool, span, decide)
    }

    /// `test ? yes : no`.
    pub(super) fn choice(
        &mut self,
        [test, yes, no]: [&'a Expression<'a>; 3],
        span: &Span,
    ) -> Lowered<Value> {
        let (otherwise, end) = (self.label(), self.label());
        let result = self.temporary(Type::INT, span);
        let arm = |it: &mut Self, arm: &'a Expression<'a>| {
            let value = it.value(arm)?;
            let linear = it.unwrapped(&value, &arm.span);
            it.emit(Instruction::Set(result, Source::Linear(linear)), &arm.span);
            it.emit(Instruction::Jump(end), &arm.span);
            Ok(value.of)
        };
        self.require(test, otherwise)?;
        let first = arm(self, yes)?;
        self.place(otherwise, span);
        let second = arm(self, no)?;
        self.place(end, span);
        Ok(Value::new(
            Linear::variable(result),
            common_type(&first, &second),
        ))
    }
}
