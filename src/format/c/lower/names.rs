//! Declarations and scopes.

use rustc_hash::FxHashMap;

use super::memory::Place;
use super::{Lowered, Lowering, Target, Value, library};
use crate::algebra::Linear;
use crate::format::c::flow::{Instruction, Source};
use crate::format::c::tree::{Declaration, Form, Storage, Type};
use crate::format::diagnostic::{Mistake, Span, cite};

#[derive(Clone)]
pub(super) struct Binding {
    pub variable: usize,
    /// Of a name that is never assigned, in the plainest terms that are known.
    pub fixed: Option<Value>,
}

impl<'a> Lowering<'a> {
    pub(super) fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> Lowered<T>) -> Lowered<T> {
        self.frame().scopes.push(FxHashMap::default());
        let result = lower(self)?;
        for binding in self.frame().scopes.pop().unwrap_or_default().into_values() {
            let scope = &mut self.flow.variables[binding.variable].scope;
            scope.end = scope.end.min(self.flow.nodes.len());
        }
        Ok(result)
    }

    /// Its scope begins here.
    pub(super) fn show(&mut self, variable: usize) {
        if matches!(self.cells[variable].of, Type::Integer { .. } | Type::Bool) {
            self.flow.variables[variable].scope = self.flow.nodes.len()..usize::MAX;
        }
    }

    pub(super) fn binding(&self, name: &str) -> Option<&Binding> {
        let mut scopes = self.frames.last()?.scopes.iter().rev();
        scopes
            .find_map(|scope| scope.get(name))
            .or(self.globals.get(name))
    }

    /// A name that is not declared is a global `int`.
    pub(super) fn named(&mut self, name: &'a str, span: &Span) -> Lowered<Place<'a>> {
        if self.functions.contains_key(name)
            && self.binding(name).is_none_or(|it| self.is_function(it))
        {
            let message = format!(
                "{} is used as a value, and pointers to functions are not followed",
                cite(name)
            );
            return Err(Mistake::new(span.clone(), message));
        }
        if let Some(binding) = self.binding(name) {
            let fixed = binding.fixed.clone();
            return Ok(fixed.map_or(Place::Variable(binding.variable), Place::Fixed));
        }
        if matches!(name, "cin" | "cout") {
            return Err(Mistake::new(
                span.clone(),
                format!("{} is C++, which is not read", cite(name)),
            ));
        }
        if let Some(constant) = library::constant(name) {
            return Ok(Place::Fixed(constant));
        }
        let variable = self.variable(name.into(), Type::INT);
        self.cells[variable].is_private = !self.changed_by_calls.contains(name);
        self.flow.variables[variable].scope = 0..usize::MAX;
        self.remarks.unset.push(variable);
        let fixed = None;
        self.globals.insert(name, Binding { variable, fixed });
        Ok(Place::Variable(variable))
    }

    /// The variable that `value` is, if that is a global one which is never given a value.
    pub(super) fn fixed_global(&self, value: &Value) -> Option<usize> {
        let x = value
            .variable()
            .filter(|x| self.remarks.unset.contains(x))?;
        let name = self.flow.variables[x].name.as_str();
        (self.cells[x].is_private && !self.unit.uses.changed.contains(name)).then_some(x)
    }

    pub(super) fn is_function(&self, binding: &Binding) -> bool {
        matches!(self.cells[binding.variable].of, Type::Function(_))
    }

    fn is_global(&mut self) -> bool {
        self.frame().scopes.is_empty()
    }

    fn is_changed(&mut self, name: &str) -> bool {
        self.frame().uses.changed.contains(name)
            || self.is_global() && self.changed_by_calls.contains(name)
    }

    pub(super) fn bind(&mut self, name: &'a str, variable: usize, fixed: Option<Value>) {
        let scope = self.frames.last_mut().and_then(|it| it.scopes.last_mut());
        scope
            .unwrap_or(&mut self.globals)
            .insert(name, Binding { variable, fixed });
    }

    pub(super) fn declared(&mut self, declared: &Declaration<'a>) -> usize {
        let variable = self.variable(declared.name.into(), declared.of.clone());
        self.cells[variable].is_private = match self.is_global() {
            true => !self.changed_by_calls.contains(declared.name),
            false => !self.frame().uses.addressed.contains(declared.name),
        };
        self.show(variable);
        self.bind(declared.name, variable, None);
        variable
    }

    pub(super) fn declarations(&mut self, all: &'a [Declaration<'a>], span: &Span) -> Lowered<()> {
        if all
            .iter()
            .any(|it| it.value.is_some() && it.storage == Storage::Plain)
        {
            self.emit(Instruction::Statement, span);
        }
        all.iter()
            .try_for_each(|declared| self.declaration(declared))
    }

    fn declaration(&mut self, declared: &'a Declaration<'a>) -> Lowered<()> {
        let Declaration {
            name,
            span,
            storage,
            ..
        } = declared;
        for length in &declared.lengths {
            self.value(length)?;
        }
        let is_global = self.is_global();
        if *storage == Storage::Static && !is_global {
            return self.lasting(declared);
        }
        let is_repeated = is_global || *storage == Storage::Extern;
        let known = self.globals.get(name).filter(|_| is_repeated).cloned();
        let known = known.filter(|known| self.cells[known.variable].of == declared.of);
        let variable = match known {
            Some(Binding { variable, fixed }) => {
                self.bind(name, variable, fixed);
                variable
            }
            None => self.declared(declared),
        };
        if *storage == Storage::Extern && !self.globals.contains_key(name) {
            self.cells[variable].is_private = false;
            self.globals.insert(
                name,
                Binding {
                    variable,
                    fixed: None,
                },
            );
        }
        if *storage == Storage::Constant {
            self.flow.variables[variable].scope = 0..0;
        }
        match &declared.value {
            Some(value) if matches!(value.form, Form::List(_)) || !self.is_single(variable) => {
                self.initialise(variable, Some(value), span)
            }
            Some(written) => {
                let value = self.value(written)?;
                self.define(name, variable, value, false, &written.span)
            }
            None => {
                self.remarks.unset.extend(is_global.then_some(variable));
                Ok(())
            }
        }
    }

    pub(super) fn is_single(&self, variable: usize) -> bool {
        !matches!(self.cells[variable].of, Type::Array(..) | Type::Struct(_))
    }

    /// Gives a new variable its first value. A parameter may stand for the caller's own variables.
    pub(super) fn define(
        &mut self,
        name: &'a str,
        variable: usize,
        value: Value,
        is_parameter: bool,
        span: &Span,
    ) -> Lowered<()> {
        let of = self.cells[variable].of.clone();
        if self.is_changed(name) || !of.is_followed() {
            return self.store(&Place::Variable(variable), value, span);
        }
        let mut value = self.converted(value, &of, span);
        self.emit(
            Instruction::Set(variable, Source::Linear(value.linear.clone())),
            span,
        );
        if !(value.linear.variables()).all(|x| is_parameter && self.cells[x].is_private) {
            value.linear = Linear::variable(variable);
        }
        self.bind(name, variable, Some(value));
        Ok(())
    }

    /// A parameter of the function whose runs are counted.
    pub(super) fn input(&mut self, parameter: &Declaration<'a>) {
        let (name, variable) = (parameter.name, self.declared(parameter));
        self.flow.variables[variable].is_parameter = true;
        let Some(element) = parameter.of.element().filter(|_| !self.is_changed(name)) else {
            return;
        };
        let mut value = Value::new(Linear::variable(variable), parameter.of.clone());
        value.target = Target::Array;
        let uses = self.frame().uses;
        let is_single = uses.starred.contains(name) && !uses.bare.contains(name);
        if is_single || matches!(element, Type::Struct(_)) {
            let pointed = self.variable(format!("*{name}"), element.clone());
            self.cells[pointed].is_outside = true;
            self.show(pointed);
            value.target = Target::Variable(pointed);
        }
        self.aliases.strings.push(variable);
        self.bind(name, variable, Some(value));
    }
}
