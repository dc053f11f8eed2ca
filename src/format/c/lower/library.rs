//! The functions and constants that mean the same everywhere, unless the text defines them.

use super::aliases::Reach;
use super::arithmetic::common_type;
use super::memory::Place;
use super::{END, Lowered, Lowering, Target, Value};
use crate::algebra::Linear;
use crate::format::c::flow::{Instruction, Source};
use crate::format::c::tree::{Expression, Form, Type};
use crate::format::diagnostic::{Mistake, Span, cite};

const FLOATING: [&str; 20] = [
    "sqrt", "cbrt", "pow", "exp", "exp2", "log", "log2", "log10", "floor", "ceil", "round",
    "trunc", "fabs", "fmod", "fmin", "fmax", "sin", "cos", "tan", "hypot",
];
/// They change nothing that they get the address of.
const READING: [&str; 11] = [
    "printf", "fprintf", "puts", "fputs", "putchar", "strcmp", "strncmp", "memcmp", "atoi", "atol",
    "free",
];

pub(super) fn constant(name: &str) -> Option<Value> {
    let (number, of): (i128, _) = match name {
        "false" | "FALSE" | "NULL" | "EXIT_SUCCESS" => (0, Type::INT),
        "true" | "TRUE" | "EXIT_FAILURE" => (1, Type::INT),
        "EOF" => (-1, Type::INT),
        "CHAR_BIT" => (8, Type::INT),
        "INT_MAX" | "INT32_MAX" | "RAND_MAX" => (i32::MAX.into(), Type::INT),
        "INT_MIN" | "INT32_MIN" => (i32::MIN.into(), Type::INT),
        "UINT_MAX" | "UINT32_MAX" => (u32::MAX.into(), Type::integer(4, true)),
        "LONG_MAX" | "LLONG_MAX" | "INT64_MAX" => (i64::MAX.into(), Type::LONG),
        "LONG_MIN" | "LLONG_MIN" | "INT64_MIN" => (i64::MIN.into(), Type::LONG),
        "SIZE_MAX" | "ULONG_MAX" | "UINT64_MAX" => (u64::MAX.into(), Type::SIZE),
        _ => return None,
    };
    Some(Value::new(Linear::constant(number), of))
}

impl<'a> Lowering<'a> {
    /// `None` for any other function.
    pub(super) fn library_call(
        &mut self,
        name: &str,
        arguments: &'a [Expression<'a>],
        span: &Span,
    ) -> Lowered<Option<Value>> {
        let nothing = Value::unfollowed(Type::Opaque);
        let is_floating = |name: &str| FLOATING.contains(&name);
        Ok(Some(match (name, arguments) {
            ("exit" | "_Exit" | "abort" | "__VERIFIER_error", _) => {
                self.values(arguments)?;
                self.emit(Instruction::Jump(END), span);
                nothing
            }
            ("assert" | "assume" | "__VERIFIER_assume", [test]) => {
                self.require(test, END).map(|()| nothing)?
            }
            ("setjmp" | "longjmp" | "asm" | "__asm__", _) => {
                return Err(Mistake::new(
                    span.clone(),
                    format!("{} is not followed", cite(name)),
                ));
            }
            ("abs" | "labs" | "llabs", [only]) => {
                let value = self.value(only)?;
                let value = self.converted(value, &Type::LONG, span);
                let negated = Value::new(-&value.linear, Type::LONG);
                let size = self.extreme(">=", value, negated, span)?;
                Value::new(
                    size.linear,
                    if name == "abs" { Type::INT } else { Type::LONG },
                )
            }
            ("min" | "MIN" | "max" | "MAX", [a, b]) => {
                let (a, b) = (self.value(a)?, self.value(b)?);
                let sign = if name.eq_ignore_ascii_case("min") {
                    "<="
                } else {
                    ">="
                };
                self.extreme(sign, a, b, span)?
            }
            ("rand", []) => Value::new(self.data(Type::SIZE, span).linear, Type::INT),
            ("strlen", [string]) => self.length(string, span)?,
            ("scanf" | "scanf_s", [_, targets @ ..]) | ("fscanf", [_, _, targets @ ..]) => {
                self.scan(targets, span)?
            }
            _ if READING.contains(&name) => {
                self.values(arguments).map(|_| self.data(Type::INT, span))?
            }
            _ if is_floating(name) || name.strip_suffix(['f', 'l']).is_some_and(is_floating) => {
                self.values(arguments).map(|_| nothing)?
            }
            _ => return Ok(None),
        }))
    }

    fn extreme(&mut self, sign: &str, a: Value, b: Value, span: &Span) -> Lowered<Value> {
        let of = common_type(&a.of, &b.of);
        let [a, b] = [a, b].map(|value| self.converted(value, &of, span));
        let values = [&a, &b].map(|value| self.unwrapped(value, span));
        let linear = self.either(values, of.clone(), span, |it, exits| {
            it.compare(sign, &a, &b, exits, span);
            Ok(())
        })?;
        Ok(Value::new(linear, of))
    }

    /// The length of a string from outside is an input, until some character is written.
    fn length(&mut self, string: &'a Expression<'a>, span: &Span) -> Lowered<Value> {
        if let Form::Text(bytes) = &string.form {
            let length = bytes.iter().take_while(|byte| **byte != 0).count();
            return Ok(Value::new(Linear::constant(length), Type::SIZE));
        }
        let value = self.value(string)?;
        let string = value
            .variable()
            .filter(|x| self.aliases.strings.contains(x));
        let linear = match string.or(self.fixed_global(&value)) {
            Some(string) => Source::Linear(Linear::variable(self.length_of(string))),
            None => Source::Unfollowed,
        };
        Ok(Value::new(
            self.computed(linear, Type::SIZE, span),
            Type::SIZE,
        ))
    }

    fn length_of(&mut self, string: usize) -> usize {
        if !self.aliases.lengths.contains_key(&string) {
            let name = format!("strlen({})", self.flow.variables[string].name);
            let length = self.variable(name, Type::SIZE);
            self.flow.variables[length].scope = 0..usize::MAX;
            self.aliases.lengths.insert(string, length);
        }
        self.aliases.lengths[&string]
    }

    fn read_input(&mut self, variable: usize, span: &Span) -> Lowered<()> {
        let of = self.cells[variable].of.clone();
        let input = self.variable(self.flow.variables[variable].name.clone(), of.clone());
        self.flow.variables[input].read_into = Some(variable);
        self.store(
            &Place::Variable(variable),
            Value::new(Linear::variable(input), of),
            span,
        )
    }

    /// What is read before any loop is an input, and what is read later is data.
    fn scan(&mut self, targets: &'a [Expression<'a>], span: &Span) -> Lowered<Value> {
        for pointer in self.values(targets)? {
            let is_string = matches!(&pointer.of, Type::Array(of, _) if **of == Type::CHAR);
            if let Some(string) = pointer.variable().filter(|_| is_string && !self.may_repeat) {
                self.aliases.strings.push(string);
                let length = self.length_of(string);
                self.read_input(length, span)?;
                continue;
            }
            match (pointer.target, pointer.of.element()) {
                (Target::Variable(variable), Some(of)) if of.is_followed() && !self.may_repeat => {
                    self.read_input(variable, span)?
                }
                (_, Some(_)) => self.overwrite(&pointer, span),
                // Without its `&`, the argument is taken for an address.
                (_, None) => self.note_write(Reach::Pointed, span),
            }
        }
        Ok(self.data(Type::INT, span))
    }
}
