//! Declarations, and the definitions of functions.

use std::rc::Rc;

use super::{Parsed, Parser};
use crate::format::c::tree::{Declaration, Expression, Form, Function, Storage, Type};
use crate::format::diagnostic::{Mistake, cite};
use crate::format::limits;

/// What a declarator wraps around a type.
enum Layer<'a> {
    Pointer,
    Array(Option<Expression<'a>>),
    Function(Vec<Declaration<'a>>),
}

impl<'a> Parser<'a> {
    /// Up to the semicolon. A function's definition goes to the unit instead.
    pub(super) fn declarations(&mut self) -> Parsed<Vec<Declaration<'a>>> {
        let specifiers = self.specifiers()?;
        let mut found = specifiers.constants;
        if self.eat(";") {
            return Ok(found);
        }
        loop {
            let (mut declared, parameters) = self.declarator(specifiers.of.clone())?;
            if declared.name.is_empty() {
                return Err(self.expected("a name"));
            }
            if let Type::Function(result) = &declared.of
                && self.sees("{")
            {
                self.function(&declared, Type::clone(result), parameters)?;
                return Ok(found);
            }
            declared.storage = specifiers.storage;
            if self.eat("=") {
                let value = self.initial_value()?;
                if let Type::Array(element, length @ None) = &mut declared.of
                    && declared.lengths.is_empty()
                {
                    *length = length_of(&value, element);
                }
                declared.value = Some(value);
            }
            let is_function = matches!(declared.of, Type::Function(_));
            match declared.storage {
                Storage::Typedef => _ = self.type_names.insert(declared.name, declared.of),
                _ => found.push(declared),
            }
            if self.eat(";") {
                return Ok(found);
            } else if !self.eat(",") {
                return Err(self.expected(if is_function {
                    "“{” or “;”"
                } else {
                    "“;”"
                }));
            }
        }
    }

    fn function(
        &mut self,
        declared: &Declaration<'a>,
        result: Type,
        parameters: Vec<Declaration<'a>>,
    ) -> Parsed<()> {
        let (name, span) = (declared.name, declared.span.clone());
        if self.depth > 0 {
            let message = format!(
                "{} is defined inside a block: a “}}” is missing above",
                cite(name)
            );
            return Err(Mistake::new(span, message));
        }
        if self.unit.functions.iter().any(|other| other.name == name) {
            return Err(Mistake::new(
                span,
                format!("{} is defined twice", cite(name)),
            ));
        }
        let outside = std::mem::take(&mut self.uses);
        let body = self.nested(Self::block)?;
        self.unit.functions.push(Function {
            name,
            span,
            result,
            parameters,
            body,
            uses: std::mem::replace(&mut self.uses, outside),
        });
        Ok(())
    }

    /// Its name is empty if it has none. A function comes with its parameters.
    pub(super) fn declarator(
        &mut self,
        of: Type,
    ) -> Parsed<(Declaration<'a>, Vec<Declaration<'a>>)> {
        let mut declared = Declaration {
            name: "",
            span: self.peek().span.clone(),
            of,
            storage: Storage::Plain,
            lengths: Vec::new(),
            value: None,
        };
        let layers = self.nested(|parser| parser.layers(&mut declared))?;
        limits::C_NESTING.check_at(declared.of.depth() + layers.len(), &declared.span)?;
        let mut parameters = Vec::new();
        for layer in layers.into_iter().rev() {
            let inner = Rc::new(declared.of);
            declared.of = match layer {
                Layer::Pointer => Type::Pointer(inner),
                Layer::Array(length) => {
                    let number = length.as_ref().and_then(|length| match &length.form {
                        Form::Number(number, _) => number.try_into().ok(),
                        _ => None,
                    });
                    declared.lengths.extend(length);
                    Type::Array(inner, number)
                }
                Layer::Function(own) => {
                    parameters = own;
                    Type::Function(inner)
                }
            };
        }
        Ok((declared, parameters))
    }

    /// From the name outwards.
    fn layers(&mut self, declared: &mut Declaration<'a>) -> Parsed<Vec<Layer<'a>>> {
        let (mut stars, mut layers) = (0, Vec::new());
        while self.eat("*") {
            stars += 1;
            self.skip_qualifiers();
        }
        if self.sees("(") && self.ahead(1).text == "*" {
            self.take();
            layers = self.nested(|parser| parser.layers(declared))?;
            self.expect(")")?;
        } else if self.is_name(self.peek()) {
            let name = self.take();
            (declared.name, declared.span) = (name.text, name.span);
        }
        loop {
            if self.eat("[") {
                self.skip_qualifiers();
                self.eat("static");
                let length = (!self.sees("]")).then(|| self.assignment()).transpose()?;
                self.expect("]")?;
                layers.push(Layer::Array(length));
            } else if self.eat("(") {
                layers.push(Layer::Function(self.parameters()?));
            } else {
                break;
            }
        }
        if self.sees("__attribute__") {
            self.skip_qualifiers();
        }
        layers.extend((0..stars).map(|_| Layer::Pointer));
        Ok(layers)
    }

    fn parameters(&mut self) -> Parsed<Vec<Declaration<'a>>> {
        let mut found = Vec::new();
        if self.sees("void") && self.ahead(1).text == ")" {
            self.take();
        }
        while !self.eat(")") {
            if !found.is_empty() && !self.eat(",") {
                return Err(self.expected("“,” or “)”"));
            }
            if self.eat("...") {
                return self.expect(")").map(|()| found);
            }
            let (before, specifiers) = (self.at, self.specifiers()?);
            let mut parameter = self.declarator(specifiers.of)?.0;
            if self.at == before {
                return Err(self.expected("a parameter or “)”"));
            }
            parameter.of = match parameter.of {
                Type::Array(element, _) => Type::Pointer(element),
                function @ Type::Function(_) => function.pointer(),
                other => other,
            };
            found.push(parameter);
        }
        Ok(found)
    }
}

/// That of an array which is given none, where its initial value plainly tells it.
fn length_of(value: &Expression, element: &Type) -> Option<usize> {
    match &value.form {
        Form::Text(bytes) => Some(bytes.len() + 1),
        Form::List(values) => {
            let is_single = !matches!(element, Type::Array(..) | Type::Struct(_) | Type::Opaque);
            let is_element = |(field, value): &(Option<&str>, Expression)| match value.form {
                _ if field.is_some() => false,
                Form::List(_) => true,
                Form::Text(_) => element.element().is_some(),
                _ => is_single,
            };
            values.iter().all(is_element).then_some(values.len())
        }
        _ => None,
    }
}
