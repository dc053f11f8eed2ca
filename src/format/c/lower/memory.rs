//! What can be read and assigned: variables, their fields, and the memory that is not followed.

use super::aliases::Reach;
use super::{Lowered, Lowering, Target, Value};
use crate::algebra::Linear;
use crate::format::c::flow::{Instruction, Source};
use crate::format::c::tree::{Expression, Form, Type};
use crate::format::diagnostic::{Mistake, Span};

/// What is known of a variable beside its values. A field of one is a variable too.
pub(super) struct Cell<'a> {
    pub of: Type,
    pub fields: Vec<(&'a str, usize)>,
    /// The variable that it is a field of, and its name there.
    pub within: Option<(usize, &'a str)>,
    /// No call can change it.
    pub is_private: bool,
    /// It holds what a function that is not defined has returned.
    pub is_result: bool,
    /// A pointer that is not followed may lead to it.
    pub is_given_away: bool,
    /// A parameter points to it, so it may be the same as another such.
    pub is_outside: bool,
}

impl Cell<'_> {
    pub fn new(of: Type) -> Self {
        Self {
            of,
            fields: Vec::new(),
            within: None,
            is_private: false,
            is_result: false,
            is_given_away: false,
            is_outside: false,
        }
    }
}

pub(super) enum Place<'a> {
    Variable(usize),
    Memory(Memory<'a>),
    /// It cannot be assigned.
    Fixed(Value),
}

pub(super) struct Memory<'a> {
    of: Type,
    address: Option<Linear>,
    field: Option<&'a str>,
    /// It is known to be no variable.
    is_in_array: bool,
    is_indexed: bool,
}

impl<'a> Memory<'a> {
    fn reach(&self) -> Reach<'a> {
        match self.field {
            _ if matches!(self.of, Type::Struct(_)) => Reach::Structs,
            Some(field) => Reach::Field(field),
            None if self.is_in_array => Reach::Element,
            None => Reach::Pointed,
        }
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn place_of(&mut self, expression: &'a Expression<'a>) -> Lowered<Place<'a>> {
        let span = &expression.span;
        match &expression.form {
            Form::Name(name) => self.named(name, span),
            Form::Unary("*", pointer) => {
                let pointer = self.value(pointer)?;
                Ok(self.pointed(pointer, false))
            }
            Form::Index(array, index) => {
                let (mut array, index) = (self.value(array)?, self.value(index)?);
                if array.of.element().is_none() && index.of.element().is_none() {
                    array.of = Type::INT.pointer();
                    if self.fixed_global(&array).is_some() {
                        array.target = Target::Array;
                    }
                }
                let pointer = self.operate("+", &array, &index, span)?;
                Ok(self.pointed(pointer, true))
            }
            Form::Field(whole, name) => {
                let whole = self.nested(span, |it| it.place_of(whole))?;
                if self.type_of(&whole).element().is_some() {
                    let message = "an array or a pointer has no fields; give a length as a parameter, and reach a field by “->”";
                    return Err(Mistake::new(span.clone(), message));
                }
                Ok(self.field_of(whole, name))
            }
            _ => self.value(expression).map(Place::Fixed),
        }
    }

    pub(super) fn pointed(&mut self, pointer: Value, is_indexed: bool) -> Place<'a> {
        let untyped = if pointer.of.is_followed() {
            Type::INT
        } else {
            Type::Opaque
        };
        match pointer.target {
            Target::Variable(variable) => Place::Variable(variable),
            target => Place::Memory(Memory {
                of: pointer.of.element().cloned().unwrap_or(untyped),
                address: pointer.of.is_followed().then_some(pointer.linear),
                field: None,
                is_in_array: target == Target::Array,
                is_indexed,
            }),
        }
    }

    /// A field of a struct that the text does not define is taken to be an `int`.
    fn field_type(&self, of: &Type, name: &str) -> Type {
        match of {
            Type::Struct(number) if !self.unit.structs[*number].is_empty() => {
                let found = self.unit.structs[*number].iter().find(|it| it.0 == name);
                found.map_or(Type::Opaque, |(_, of)| of.clone())
            }
            Type::Opaque => Type::Opaque,
            _ => Type::INT,
        }
    }

    fn field_of(&mut self, whole: Place<'a>, name: &'a str) -> Place<'a> {
        let of = self.field_type(&self.type_of(&whole), name);
        match whole {
            Place::Variable(whole)
            | Place::Fixed(Value {
                target: Target::Variable(whole),
                ..
            }) => Place::Variable(self.field(whole, name, of)),
            Place::Memory(memory) => Place::Memory(Memory {
                of,
                address: None,
                field: Some(name),
                ..memory
            }),
            Place::Fixed(_) => Place::Fixed(Value::unfollowed(Type::Opaque)),
        }
    }

    pub(super) fn field(&mut self, whole: usize, name: &'a str, of: Type) -> usize {
        if let Some((_, known)) = self.cells[whole].fields.iter().find(|it| it.0 == name) {
            return *known;
        }
        let outer = &self.flow.variables[whole];
        let written = match outer.name.strip_prefix('*') {
            Some(pointer) => format!("{pointer}->{name}"),
            None => format!("{}.{name}", outer.name),
        };
        let field = self.variable(written, of);
        self.cells[field].within = Some((whole, name));
        self.cells[whole].fields.push((name, field));
        self.show(field);
        field
    }

    pub(super) fn type_of(&self, place: &Place) -> Type {
        match place {
            Place::Variable(variable) => self.cells[*variable].of.clone(),
            Place::Memory(Memory { of, .. }) | Place::Fixed(Value { of, .. }) => of.clone(),
        }
    }

    /// Any but the null pointer.
    pub(super) fn some_address(&mut self, span: &Span) -> Linear {
        self.computed(Source::Unfollowed, Type::SIZE, span).plus(1)
    }

    pub(super) fn address(&mut self, place: Place<'a>, span: &Span) -> Value {
        let of = self.type_of(&place);
        let (linear, target) = match place {
            _ if matches!(of, Type::Array(..)) => (None, Target::Array),
            Place::Variable(variable) => (None, Target::Variable(variable)),
            Place::Memory(memory) => {
                self.aliases.addressed_fields.extend(memory.field);
                let is_in_array = memory.is_in_array && memory.field.is_none();
                (
                    memory.address,
                    if is_in_array {
                        Target::Array
                    } else {
                        Target::Unknown
                    },
                )
            }
            Place::Fixed(_) => (None, Target::Unknown),
        };
        let linear = linear.unwrap_or_else(|| self.some_address(span));
        let of = of.pointer();
        Value { linear, of, target }
    }

    pub(super) fn load(&mut self, place: &Place<'a>, span: &Span) -> Value {
        let of = self.type_of(place);
        let (linear, target) = match (place, &of) {
            (Place::Fixed(value), _) => return value.clone(),
            (Place::Variable(x), Type::Array(..)) => (Linear::variable(*x), Target::Array),
            (Place::Variable(x), Type::Struct(_)) => (Linear::default(), Target::Variable(*x)),
            (Place::Memory(memory), Type::Float { .. }) => {
                (self.read(memory, span), Target::Unknown)
            }
            (_, of) if !of.is_followed() => return Value::unfollowed(of.clone()),
            (Place::Variable(x), _) => (Linear::variable(*x), Target::Unknown),
            (Place::Memory(_), Type::Array(..)) => (self.some_address(span), Target::Array),
            (Place::Memory(memory), _) => (self.read(memory, span), Target::Unknown),
        };
        Value { linear, of, target }
    }

    fn read(&mut self, memory: &Memory<'a>, span: &Span) -> Linear {
        self.note_read(memory.reach(), memory.is_indexed);
        self.computed(Source::Data, memory.of.clone(), span)
    }

    pub(super) fn store(&mut self, place: &Place<'a>, value: Value, span: &Span) -> Lowered<()> {
        let of = self.type_of(place);
        let value = self.converted(value, &of, span);
        if of.is_followed() {
            self.give_away(&value);
        }
        match (place, &of) {
            (Place::Fixed(_), _) | (_, Type::Array(..)) => {
                let message = "only a variable, an element or a field can be assigned; to compare, write “==”";
                return Err(Mistake::new(span.clone(), message));
            }
            (Place::Memory(memory), _) => {
                self.note_write(memory.reach(), span);
                memory
                    .address
                    .iter()
                    .for_each(|address| self.note_write_at(address, span));
                if of.bytes().is_none_or(|bytes| bytes == 1)
                    || of == Type::INT && !memory.is_in_array
                {
                    self.note_write(Reach::Strings, span);
                }
            }
            (Place::Variable(whole), Type::Struct(_)) => self.copy(*whole, value.target, span)?,
            (Place::Variable(variable), of) if of.is_followed() => {
                self.emit(
                    Instruction::Set(*variable, Source::Linear(value.linear)),
                    span,
                );
                self.note_write(Reach::SameAs(*variable), span);
                if !self.cells[*variable].is_private {
                    self.note_write(Reach::Within(*variable, false), span);
                }
            }
            (Place::Variable(_), _) => {}
        }
        Ok(())
    }

    /// Assigns a whole struct.
    fn copy(&mut self, to: usize, from: Target, span: &Span) -> Lowered<()> {
        let fields = self.fields_of(to);
        let (Target::Variable(from), false) = (from, fields.is_empty()) else {
            self.note_write(Reach::Within(to, false), span);
            return Ok(());
        };
        for (name, of) in fields
            .iter()
            .filter(|(_, of)| !matches!(of, Type::Array(..)))
        {
            let [to, from] =
                [to, from].map(|whole| Place::Variable(self.field(whole, name, of.clone())));
            let value = self.load(&from, span);
            self.nested(span, |it| it.store(&to, value, span))?;
        }
        Ok(())
    }

    /// Those that the variable's type is defined with.
    pub(super) fn fields_of(&self, variable: usize) -> &'a [(&'a str, Type)] {
        match self.cells[variable].of {
            Type::Struct(number) => &self.unit.structs[number],
            _ => &[],
        }
    }
}
