//! Calls: a function that the text defines is inlined.

use std::collections::BTreeMap;

use super::aliases::Reach;
use super::memory::Place;
use super::{Frame, Lowered, Lowering, Target, Value};
use crate::algebra::Linear;
use crate::format::c::flow::{Instruction, Source, words};
use crate::format::c::tree::{Expression, Form, Function, Type, Uses};
use crate::format::diagnostic::{Mistake, Span, cite};

impl<'a> Lowering<'a> {
    pub(super) fn whole(&mut self) -> Lowered<()> {
        let unit = self.unit;
        let span = unit.entry().map_or(0..0, |entry| entry.span.clone());
        self.emit(Instruction::Pass, &span);
        self.framed("", &unit.uses, None, &span, |it| {
            it.statements(&unit.outside)?;
            let Some(entry) = unit.entry() else {
                return Ok(());
            };
            it.framed(entry.name, &entry.uses, None, &span, |it| {
                it.scoped(|it| {
                    entry.parameters.iter().for_each(|own| it.input(own));
                    it.statements(&entry.body)
                })
            })
        })
    }

    fn framed(
        &mut self,
        name: &'a str,
        uses: &'a Uses<'a>,
        result: Option<usize>,
        span: &Span,
        lower: impl FnOnce(&mut Self) -> Lowered<()>,
    ) -> Lowered<()> {
        let exit = self.label();
        self.frames.push(Frame {
            name,
            uses,
            scopes: Vec::new(),
            labels: BTreeMap::new(),
            breaks: Vec::new(),
            continues: Vec::new(),
            cases: Vec::new(),
            result,
            exit,
        });
        lower(self)?;
        self.place(exit, span);
        let labels = self.frames.pop().into_iter().flat_map(|frame| frame.labels);
        match labels
            .into_iter()
            .find(|(_, (label, _))| self.labels[*label].is_none())
        {
            Some((name, (_, span))) => Err(Mistake::new(
                span,
                format!("there is no label {}", cite(name)),
            )),
            None => Ok(()),
        }
    }

    pub(super) fn call(
        &mut self,
        called: &'a Expression<'a>,
        arguments: &'a [Expression<'a>],
        span: &Span,
    ) -> Lowered<Value> {
        if let Form::Name(name) = called.form
            && self.binding(name).is_none_or(|it| self.is_function(it))
        {
            if let Some(&function) = self.functions.get(name) {
                return self.inline(function, arguments, span);
            }
            if let Some(value) = self.library_call(name, arguments, span)? {
                return Ok(value);
            }
        }
        self.undefined(called, arguments, span)
    }

    pub(super) fn values(&mut self, all: &'a [Expression<'a>]) -> Lowered<Vec<Value>> {
        all.iter().map(|argument| self.value(argument)).collect()
    }

    fn inline(
        &mut self,
        function: &'a Function<'a>,
        arguments: &'a [Expression<'a>],
        span: &Span,
    ) -> Lowered<Value> {
        let Function {
            name, parameters, ..
        } = function;
        if self.frames.iter().any(|frame| frame.name == *name) {
            let message = format!(
                "{} calls itself, and recursion is not followed; write it with a loop",
                cite(name)
            );
            return Err(Mistake::new(span.clone(), message));
        }
        if arguments.len() < parameters.len() {
            let missing = cite(parameters[arguments.len()].name);
            let message = format!("this call of {} gives no value for {missing}", cite(name));
            return Err(Mistake::new(span.clone(), message));
        }
        let values = self.values(arguments)?;
        values[parameters.len()..]
            .iter()
            .for_each(|extra| self.give_away(extra));
        let result = self.temporary(function.result.clone(), span);
        self.framed(name, &function.uses, Some(result), span, |it| {
            it.scoped(|it| {
                for ((parameter, value), written) in parameters.iter().zip(values).zip(arguments) {
                    let variable = it.declared(parameter);
                    it.define(parameter.name, variable, value, true, &written.span)?;
                }
                it.nested(span, |it| it.statements(&function.body))?;
                it.emit(Instruction::Set(result, Source::Unfollowed), span);
                Ok(())
            })
        })?;
        Ok(self.load(&Place::Variable(result), span))
    }

    fn undefined(
        &mut self,
        called: &'a Expression<'a>,
        arguments: &'a [Expression<'a>],
        span: &Span,
    ) -> Lowered<Value> {
        let (name, of) = match called.form {
            Form::Name(name) => {
                let declared = self
                    .binding(name)
                    .map(|it| self.cells[it.variable].of.clone());
                (name.into(), declared)
            }
            _ => (
                words(self.source, &called.span),
                Some(self.value(called)?.of),
            ),
        };
        let result = match of.as_ref().map(|of| of.element().unwrap_or(of)) {
            Some(Type::Function(result)) => Type::clone(result),
            Some(Type::Integer { .. }) if matches!(called.form, Form::Name(_)) => {
                let message = format!(
                    "{} is a variable, not a function; a product needs its “*”",
                    cite(&name)
                );
                return Err(Mistake::new(called.span.clone(), message));
            }
            _ => Type::INT,
        };
        if !self.remarks.undefined.contains(&name) {
            self.remarks.undefined.push(name);
        }
        for (value, written) in self.values(arguments)?.into_iter().zip(arguments) {
            if !matches!(written.form, Form::Text(_)) {
                self.overwrite(&value, span);
            }
        }
        Ok(self.data(result, span))
    }

    pub(super) fn data(&mut self, of: Type, span: &Span) -> Value {
        let result = self.temporary(of.clone(), span);
        self.cells[result].is_result = true;
        self.emit(Instruction::Set(result, Source::Data), span);
        Value::new(Linear::variable(result), of)
    }

    /// What a function that is not defined may do with an argument.
    pub(super) fn overwrite(&mut self, pointer: &Value, span: &Span) {
        let Some(element) = pointer.of.element() else {
            self.emit(Instruction::Pass, span);
            return self.note_write_at(&pointer.linear, span);
        };
        let reaches = match pointer.target {
            Target::Variable(variable) => {
                self.emit(Instruction::Set(variable, Source::Data), span);
                vec![Reach::SameAs(variable), Reach::Within(variable, true)]
            }
            _ if pointer.linear == Linear::default() => Vec::new(),
            _ if matches!(element, Type::Struct(_)) => vec![Reach::Structs],
            Target::Array => vec![Reach::Element, Reach::Strings],
            Target::Unknown => vec![Reach::Pointed, Reach::Strings],
        };
        self.emit(Instruction::Pass, span);
        reaches
            .into_iter()
            .for_each(|reach| self.note_write(reach, span));
    }
}
