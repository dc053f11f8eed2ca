//! The words that a declaration begins with.

use dashu_int::IBig;

use super::{Parsed, Parser};
use crate::format::c::begins::OF_OTHER_LANGUAGES;
use crate::format::c::tokens::Kind;
use crate::format::c::tree::{Declaration, Form, Storage, Type};

const BASIC: [&str; 10] = [
    "void", "char", "short", "int", "long", "float", "double", "signed", "unsigned", "_Bool",
];
const QUALIFIERS: [&str; 10] = [
    "const",
    "volatile",
    "register",
    "inline",
    "restrict",
    "auto",
    "_Noreturn",
    "__inline",
    "__restrict",
    "__attribute__",
];
const OTHERS: [&str; 6] = ["static", "extern", "typedef", "struct", "union", "enum"];

pub(super) fn is_keyword(word: &str) -> bool {
    BASIC.contains(&word) || QUALIFIERS.contains(&word) || OTHERS.contains(&word)
}

/// Those of the standard headers.
fn standard(name: &str) -> Option<Type> {
    Some(match name {
        "bool" => Type::Bool,
        "size_t" | "uintptr_t" | "uintmax_t" => Type::SIZE,
        "ssize_t" | "ptrdiff_t" | "intptr_t" | "intmax_t" | "off_t" | "time_t" => Type::LONG,
        _ => {
            let signed = name.strip_prefix('u');
            let bits = signed
                .unwrap_or(name)
                .strip_prefix("int")?
                .strip_suffix("_t")?;
            let bytes = 1 << ["8", "16", "32", "64"].iter().position(|it| *it == bits)?;
            Type::integer(bytes, signed.is_some())
        }
    })
}

fn basic(words: &[&str]) -> Type {
    let has = |word| words.contains(&word);
    let sizes = [("char", 1), ("short", 2), ("long", 8), ("double", 8)];
    let size = sizes.into_iter().find(|(word, _)| has(word));
    let bytes = size.map_or(4, |(_, bytes)| bytes);
    match () {
        () if has("void") => Type::Opaque,
        () if has("_Bool") => Type::Bool,
        () if has("double") && has("long") => Type::Float { bytes: 16 },
        () if has("float") || has("double") => Type::Float { bytes },
        () => Type::integer(bytes, has("unsigned")),
    }
}

pub(super) struct Specifiers<'a> {
    pub of: Type,
    pub storage: Storage,
    /// Those of an `enum` that they define.
    pub constants: Vec<Declaration<'a>>,
}

impl<'a> Parser<'a> {
    fn named_type(&self, name: &str) -> Option<Type> {
        self.type_names
            .get(name)
            .cloned()
            .or_else(|| standard(name))
    }

    /// The first token from `by` ahead that is no `*`.
    fn past_stars(&self, by: usize) -> usize {
        (by..).find(|&at| self.ahead(at).text != "*").unwrap_or(by)
    }

    /// A type from a header is not known, so `Node *p;` is told by its shape.
    pub(super) fn sees_declaration(&self) -> bool {
        let (first, after) = (self.peek(), self.past_stars(1));
        if !self.is_name(first) {
            return is_keyword(first.text);
        }
        let (name, then) = (self.ahead(after), self.ahead(after + 1).text);
        if self.named_type(first.text).is_some() {
            return name.kind == Kind::Word || name.text == "(" || name.kind == Kind::End;
        }
        if OF_OTHER_LANGUAGES.split(' ').any(|word| word == first.text) {
            return false;
        }
        let is_old_main = self.depth == 0 && first.text == "main" && name.text == "(";
        let is_declared = matches!(then, "=" | ";" | "," | "[") || then == "(" && self.depth == 0;
        is_old_main || self.is_name(name) && !name.begins_line && is_declared
    }

    pub(super) fn sees_type_in_brackets(&self, by: usize) -> bool {
        let (word, after) = (self.ahead(by + 1), self.past_stars(by + 2));
        let is_closed = self.is_name(word) && self.ahead(after).text == ")";
        let is_type = is_closed && (after > by + 2 || self.named_type(word.text).is_some());
        self.ahead(by).text == "(" && (is_keyword(word.text) || is_type)
    }

    pub(super) fn type_in_brackets(&mut self) -> Parsed<Type> {
        self.take();
        let specifiers = self.specifiers()?;
        let declared = self.declarator(specifiers.of)?.0;
        self.expect(")").map(|()| declared.of)
    }

    pub(super) fn skip_qualifiers(&mut self) {
        while QUALIFIERS.contains(&self.peek().text) {
            let mut is_open = self.take().text == "__attribute__";
            let mut depth = 0;
            while is_open {
                let token = self.take();
                depth += i32::from(token.text == "(") - i32::from(token.text == ")");
                is_open = depth > 0 && token.kind != Kind::End;
            }
        }
    }

    pub(super) fn specifiers(&mut self) -> Parsed<Specifiers<'a>> {
        let (mut words, mut named) = (Vec::new(), None);
        let (mut storage, mut constants) = (Storage::Plain, Vec::new());
        loop {
            self.skip_qualifiers();
            let word = self.peek().text;
            match word {
                "static" => storage = Storage::Static,
                "extern" => storage = Storage::Extern,
                "typedef" => storage = Storage::Typedef,
                "struct" | "union" => {
                    named = Some(self.nested(|parser| parser.record(&mut constants))?);
                    continue;
                }
                "enum" => {
                    named = Some(self.enumeration(&mut constants)?);
                    continue;
                }
                _ if BASIC.contains(&word) => words.push(word),
                _ if named.is_some() || !words.is_empty() || !self.is_name(self.peek()) => break,
                _ => match self.named_type(word) {
                    Some(known) => named = Some(known),
                    None if self.ahead(self.past_stars(1)).kind == Kind::Word
                        || self.ahead(1).text == "*" =>
                    {
                        let unknown = Type::Struct(self.tagged(Some(word)));
                        self.type_names.insert(word, unknown.clone());
                        named = Some(unknown);
                    }
                    None => break,
                },
            }
            self.take();
        }
        Ok(Specifiers {
            of: named.unwrap_or_else(|| basic(&words)),
            storage,
            constants,
        })
    }

    fn tagged(&mut self, tag: Option<&'a str>) -> usize {
        let new = self.unit.structs.len();
        let number = tag.map_or(new, |tag| *self.tags.entry(tag).or_insert(new));
        self.unit.structs.resize(new.max(number + 1), Vec::new());
        number
    }

    fn record(&mut self, constants: &mut Vec<Declaration<'a>>) -> Parsed<Type> {
        let is_union = self.take().text == "union";
        let tag = self.is_name(self.peek()).then(|| self.take().text);
        let mut number = self.tagged(tag);
        if self.eat("{") {
            if !self.unit.structs[number].is_empty() {
                self.tags.remove(tag.unwrap_or_default());
                number = self.tagged(tag);
            }
            let mut fields = Vec::new();
            while !self.eat("}") {
                if !self.sees_declaration() {
                    return Err(self.expected("a field or “}”"));
                }
                let specifiers = self.specifiers()?;
                constants.extend(specifiers.constants);
                loop {
                    let mut field = self.declarator(specifiers.of.clone())?.0;
                    if self.eat(":") {
                        field.of = self.assignment().map(|_| Type::Opaque)?;
                    }
                    fields.push((field.name, field.of));
                    if !self.eat(",") {
                        break self.expect(";")?;
                    }
                }
            }
            self.unit.structs[number] = fields;
        }
        Ok(if is_union {
            Type::Opaque
        } else {
            Type::Struct(number)
        })
    }

    fn enumeration(&mut self, constants: &mut Vec<Declaration<'a>>) -> Parsed<Type> {
        self.take();
        self.at += usize::from(self.is_name(self.peek()));
        let (has_list, mut before) = (self.eat("{"), None);
        while has_list && !self.eat("}") {
            let span = self.peek().span.clone();
            let name = self.name("a name or “}”")?;
            let number = |value: IBig| self.made(Form::Number(value, Type::INT), &span);
            let mut value = match before.replace(name) {
                None => number(IBig::ZERO)?,
                Some(before) => {
                    let before = self.made(Form::Name(before), &span)?;
                    self.made(
                        Form::Binary("+", before.into(), number(IBig::ONE)?.into()),
                        &span,
                    )?
                }
            };
            if self.eat("=") {
                value = self.nested(Self::assignment)?;
            }
            constants.push(Declaration {
                name,
                span,
                of: Type::INT,
                storage: Storage::Constant,
                lengths: Vec::new(),
                value: Some(value),
            });
            if !self.sees("}") && !self.eat(",") {
                return Err(self.expected("“,” or “}”"));
            }
        }
        Ok(Type::INT)
    }
}
