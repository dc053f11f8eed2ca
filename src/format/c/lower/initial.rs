//! The initial values of structs and of static variables.

use super::aliases::Reach;
use super::memory::Place;
use super::{Lowered, Lowering, Value};
use crate::format::c::flow::Instruction;
use crate::format::c::tree::{Declaration, Expression, Form, Type};
use crate::format::diagnostic::{Mistake, Span};

impl<'a> Lowering<'a> {
    /// With `None`, to 0.
    pub(super) fn initialise(
        &mut self,
        variable: usize,
        written: Option<&'a Expression<'a>>,
        span: &Span,
    ) -> Lowered<()> {
        let fields = self.fields_of(variable);
        let values = match written.map(|it| &it.form) {
            Some(Form::List(values)) => Some(&values[..]),
            Some(_) => None,
            None => Some(&[][..]),
        };
        let paired = values.and_then(|values| paired(fields, values));
        if let Some(paired) = paired.filter(|_| !fields.is_empty()) {
            for ((name, of), value) in fields.iter().zip(paired) {
                let field = self.field(variable, name, of.clone());
                self.nested(span, |it| it.initialise(field, value, span))?;
            }
            return Ok(());
        }
        let value = match (written, values) {
            (_, Some([(None, only)])) if self.is_single(variable) => self.value(only)?,
            (None, _) | (_, Some([])) => Value::int(0),
            (Some(written), _) => self.value(written)?,
        };
        match self.cells[variable].of {
            Type::Array(..) => Ok(()),
            _ => self.store(&Place::Variable(variable), value, span),
        }
    }

    /// A `static` variable of a function, which all its calls share.
    pub(super) fn lasting(&mut self, declared: &'a Declaration<'a>) -> Lowered<()> {
        let key = (declared.span.start, declared.name);
        if let Some(&variable) = self.statics.get(&key) {
            self.bind(declared.name, variable, None);
            return Ok(());
        }
        let variable = self.declared(declared);
        self.cells[variable].is_private = false;
        self.statics.insert(key, variable);
        let (start, past) = (self.flow.nodes.len() + 1, self.label());
        self.emit(Instruction::Jump(past), &declared.span);
        self.initialise(variable, declared.value.as_ref(), &declared.span)?;
        let nodes = &self.flow.nodes[start..];
        if !nodes
            .iter()
            .all(|node| matches!(node.instruction, Instruction::Set(..)))
        {
            let message = "a static variable must begin with a plain constant";
            return Err(Mistake::new(declared.span.clone(), message));
        }
        self.initial.extend_from_slice(nodes);
        self.place(past, &declared.span);
        if self.fields_of(variable).is_empty() {
            self.note_write(Reach::Within(variable, false), &declared.span);
        }
        Ok(())
    }
}

/// The value of each field, unless braces are left out or a name is unknown.
fn paired<'a>(
    fields: &[(&str, Type)],
    values: &'a [(Option<&'a str>, Expression<'a>)],
) -> Option<Vec<Option<&'a Expression<'a>>>> {
    let (mut found, mut at) = (vec![None; fields.len()], 0);
    for (name, value) in values {
        if let Some(name) = name {
            at = fields.iter().position(|(own, _)| own == name)?;
        }
        let is_compound = matches!(
            fields.get(at)?.1,
            Type::Array(..) | Type::Struct(_) | Type::Opaque
        );
        let is_zero =
            values.len() == 1 && matches!(&value.form, Form::Number(it, _) if it.is_zero());
        if is_compound && !is_zero && !matches!(value.form, Form::List(_) | Form::Text(_)) {
            return None;
        }
        found[at] = Some(value).filter(|_| !is_zero);
        at += 1;
    }
    Some(found)
}
