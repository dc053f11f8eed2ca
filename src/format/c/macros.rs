//! The lines that begin with `#`, and the macros that they define.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tokens::{Kind, Token};
use crate::format::diagnostic::{Mistake, Span, cite};
use crate::format::limits;

struct Macro<'a> {
    parameters: Option<Vec<&'a str>>,
    body: Vec<Token<'a>>,
}

/// An `#if` or its like that is still open.
struct Section {
    span: Span,
    is_read: bool,
    /// No later branch is read.
    is_settled: bool,
}

#[derive(Default)]
struct Expander<'a> {
    macros: FxHashMap<&'a str, Rc<Macro<'a>>>,
    sections: Vec<Section>,
    /// A macro is not expanded within itself.
    open: Vec<&'a str>,
    depth: usize,
    work: usize,
}

pub(super) fn expanded<'a>(mut rest: &[Token<'a>]) -> Result<Vec<Token<'a>>, Mistake> {
    let (mut expander, mut result) = (Expander::default(), Vec::new());
    let is_directive = |token: &Token| token.begins_line && token.text == "#";
    while let [first, others @ ..] = rest {
        let ends = |token: &Token| is_directive(token) || is_directive(first) && token.begins_line;
        let length = others.iter().position(ends).unwrap_or(others.len());
        if is_directive(first) {
            expander.directive(&others[..length])?;
        } else if expander.is_reading() {
            expander.expand(&rest[..=length], &mut result)?;
        }
        rest = &others[length..];
    }
    match expander.sections.pop() {
        Some(open) => Err(Mistake::new(open.span, "this has no “#endif” to end it")),
        None => Ok(result),
    }
}

impl<'a> Expander<'a> {
    fn is_reading(&self) -> bool {
        self.sections.last().is_none_or(|section| section.is_read)
    }

    fn directive(&mut self, line: &[Token<'a>]) -> Result<(), Mistake> {
        let [word, rest @ ..] = line else {
            return Ok(());
        };
        let mistake = |message: String| Mistake::new(word.span.clone(), message);
        let name = cite(&format!("#{}", word.text));
        match word.text {
            "if" | "ifdef" | "ifndef" => {
                let is_read = self.is_reading() && self.holds(word, rest)?;
                self.sections.push(Section {
                    span: word.span.clone(),
                    is_read,
                    is_settled: is_read || !self.is_reading(),
                });
            }
            "elif" | "else" | "endif" => {
                let section = self.sections.pop();
                let mut section = section.ok_or_else(|| mistake(format!("{name} has no “#if”")))?;
                if word.text != "endif" {
                    section.is_read =
                        !section.is_settled && (word.text == "else" || self.holds(word, rest)?);
                    section.is_settled |= section.is_read;
                    self.sections.push(section);
                }
            }
            _ if !self.is_reading() => {}
            "include" | "pragma" => {}
            "define" | "undef" => match rest {
                [name, rest @ ..] if name.kind == Kind::Word && word.text == "define" => {
                    let defined = Rc::new(definition(name, rest)?);
                    self.macros.insert(name.text, defined);
                }
                [name] if name.kind == Kind::Word => _ = self.macros.remove(name.text),
                _ => return Err(mistake(format!("expected a name after {name}"))),
            },
            _ => {
                let message = format!("{name} is not read; a comment in C begins with “//”");
                return Err(mistake(message));
            }
        }
        Ok(())
    }

    fn holds(&mut self, word: &Token, condition: &[Token<'a>]) -> Result<bool, Mistake> {
        let texts = condition.iter().map(|token| token.text);
        let texts = Vec::from_iter(texts.filter(|text| !matches!(*text, "(" | ")")));
        let is_defined = |name: &str| self.macros.contains_key(name);
        match (word.text, &texts[..]) {
            ("ifdef", [name]) | (_, ["defined", name]) => return Ok(is_defined(name)),
            ("ifndef", [name]) | (_, ["!", "defined", name]) => return Ok(!is_defined(name)),
            _ => {}
        }
        let mut value = Vec::new();
        self.expand(condition, &mut value)?;
        match &value[..] {
            [only] if only.kind == Kind::Word => Ok(false),
            [only] if only.text.parse::<u64>().is_ok() => Ok(only.text.parse() != Ok(0u64)),
            _ => Err(Mistake::new(
                word.span.clone(),
                "this condition is not read; only a number, a name or “defined(NAME)” is",
            )),
        }
    }

    fn expand(&mut self, mut rest: &[Token<'a>], out: &mut Vec<Token<'a>>) -> Result<(), Mistake> {
        while let [token, after @ ..] = rest {
            rest = after;
            self.spend(1, &token.span)?;
            let is_called = after.first().is_some_and(|next| next.text == "(");
            let found = (self.macros.get(token.text)).filter(|it| {
                !self.open.contains(&token.text) && (it.parameters.is_none() || is_called)
            });
            let Some(found) = found.cloned() else {
                out.push(token.clone());
                continue;
            };
            self.depth += 1;
            limits::C_NESTING.check_at(self.depth, &token.span)?;
            let body = self.body(token, &found, &mut rest)?;
            self.open.push(token.text);
            self.expand(&body, out)?;
            self.open.pop();
            self.depth -= 1;
            // A macro may end in the name of another, whose arguments follow it.
            if rest.first().is_some_and(|next| next.text == "(")
                && let Some(last) = out
                    .pop_if(|last| last.text != token.text && self.macros.contains_key(last.text))
            {
                let message = format!(
                    "write {} itself here, and not a macro for it",
                    cite(last.text)
                );
                return Err(Mistake::new(last.span, message));
            }
        }
        Ok(())
    }

    /// What stands for a use of a macro. Its arguments are taken from `rest`.
    fn body(
        &mut self,
        name: &Token<'a>,
        used: &Macro<'a>,
        rest: &mut &[Token<'a>],
    ) -> Result<Vec<Token<'a>>, Mistake> {
        let (mut span, mut values) = (name.span.clone(), FxHashMap::default());
        if let Some(parameters) = &used.parameters {
            let unclosed = || Mistake::new(name.span.clone(), "this has no “)” to end it");
            let (written, length) = arguments(rest).ok_or_else(unclosed)?;
            span.end = rest[length - 1].span.end.max(span.end);
            let has_more = parameters.last() == Some(&"...");
            if written.len() != parameters.len().max(1) && !has_more {
                let count = parameters.len();
                let message = format!(
                    "{} is defined with {count} in its brackets",
                    cite(name.text)
                );
                return Err(Mistake::new(span, message));
            }
            for (&parameter, argument) in parameters.iter().zip(written) {
                let (key, end) = match parameter {
                    "..." => ("__VA_ARGS__", length - 1),
                    _ => (parameter, argument.end),
                };
                self.expand(&rest[argument.start..end], values.entry(key).or_default())?;
            }
            *rest = &rest[length..];
        }
        let mut body = Vec::new();
        for token in &used.body {
            let value = values.get(token.text);
            let value = value.map_or(std::slice::from_ref(token), Vec::as_slice);
            self.spend(value.len() + 1, &span)?;
            body.extend(value.iter().map(|token| Token {
                span: span.clone(),
                ..token.clone()
            }));
        }
        Ok(body)
    }

    fn spend(&mut self, tokens: usize, span: &Span) -> Result<(), Mistake> {
        self.work += tokens;
        limits::C_TOKENS.check_at(self.work, span)
    }
}

fn definition<'a>(name: &Token, rest: &[Token<'a>]) -> Result<Macro<'a>, Mistake> {
    let opens = |next: &Token| next.text == "(" && next.span.start == name.span.end;
    let (mut parameters, mut body) = (None, rest);
    if rest.first().is_some_and(opens) {
        let unclosed = || Mistake::new(rest[0].span.clone(), "this has no “)” to end it");
        let (_, length) = arguments(rest).ok_or_else(unclosed)?;
        let names = rest[1..length - 1].iter().map(|token| token.text);
        parameters = Some(names.filter(|name| *name != ",").collect());
        body = &rest[length..];
    }
    let body = body.to_vec();
    Ok(Macro { parameters, body })
}

/// Where each stands in `tokens`, which begin with `(`, and how many tokens the list takes.
fn arguments(tokens: &[Token]) -> Option<(Vec<Span>, usize)> {
    let (mut found, mut start, mut depth) = (Vec::new(), 1, 0);
    for (at, token) in tokens.iter().enumerate() {
        if depth == 1 && matches!(token.text, "," | ")") {
            found.push(std::mem::replace(&mut start, at + 1)..at);
        }
        match token.text {
            "(" => depth += 1,
            ")" if depth == 1 => return Some((found, at + 1)),
            ")" => depth -= 1,
            _ => {}
        }
    }
    None
}
