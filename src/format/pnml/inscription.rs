//! How many tokens an inscription stands for.

use super::declarations::Declarations;
use super::element::Element;
use super::fault::Fault;
use super::vocabulary::is_decoration;
use crate::format::limits;

pub(super) enum Inscription {
    Empty,
    Tokens(u64),
    /// TAPAAL's range of ages for the tokens taken.
    Ages {
        is_any: bool,
    },
}

#[derive(Default)]
pub(super) struct Inscriptions {
    pub declarations: Declarations,
    /// In Renew's reference nets, `2` is one token with the value 2.
    pub numbers_are_values: bool,
    /// The net's one kind of token, once an arc has named it.
    pub colour: Option<String>,
    /// The same, once a marking has.
    pub marking_colour: Option<String>,
}

impl Inscriptions {
    pub fn read(&mut self, label: Element) -> Result<Inscription, Fault> {
        match self.of_any_size(label)? {
            Inscription::Tokens(count) if count > limits::CHANGE as u64 => {
                Err(Fault::Weight(count.to_string()))
            }
            inscription => Ok(inscription),
        }
    }

    /// The tokens of a marking, which may be left blank. `None` if it is not understood.
    pub fn marking(&mut self, marking: Element) -> Option<Option<u64>> {
        std::mem::swap(&mut self.colour, &mut self.marking_colour);
        let read = self.of_any_size(marking);
        std::mem::swap(&mut self.colour, &mut self.marking_colour);
        match read.ok()? {
            Inscription::Empty => Some(None),
            Inscription::Tokens(count) if count <= limits::VALUE => Some(Some(count)),
            _ => None,
        }
    }

    fn of_any_size(&mut self, label: Element) -> Result<Inscription, Fault> {
        // The standard makes the structure the meaning, and the text beside it a comment.
        let structure = label.child("structure");
        if let Some(term) = structure.and_then(|structure| only(structure.children())) {
            let coloured = || Fault::Coloured(label.value().unwrap_or(term.name()).into());
            return tokens(self.dots(term).ok_or_else(coloured)?);
        }
        let text = match label.sole_value() {
            Ok(text) => text,
            Err(more) if more.name() == "structure" && more.children().next().is_none() => {
                label.value()
            }
            Err(more) => {
                let term = content(label).filter(|term| term.name() != "text");
                return tokens(python_tokens(term.ok_or_else(|| Fault::unknown(more))?)?);
            }
        };
        let Some(text) = text else {
            return Ok(Inscription::Empty);
        };
        if label.name().starts_with("hl") || self.numbers_are_values {
            return tokens(written_dots(text).ok_or_else(|| Fault::Coloured(text.into()))?);
        }
        if let Some(count) = self.number(text) {
            return tokens(count);
        }
        if let Some(ages) = self.ages(text) {
            return Ok(ages);
        }
        match written_dots(text) {
            Some(count) => tokens(count),
            None if text.contains(['\'', '`']) => Err(Fault::Coloured(text.into())),
            None => tokens(self.counts_by_colour(text)?),
        }
    }

    fn number(&self, text: &str) -> Option<u64> {
        let text = self.declarations.expand(text);
        text.strip_suffix(".0").unwrap_or(text).parse().ok()
    }

    /// `[2,5)`, or `[0,inf):1` on one half of a transport arc.
    fn ages(&self, text: &str) -> Option<Inscription> {
        let interval = text.split_once(':').map_or(text, |(interval, _)| interval);
        let bounds = interval.trim_end().strip_prefix(['[', '('])?;
        let (least, most) = bounds.strip_suffix([']', ')'])?.split_once(',')?;
        let least = self.number(least.trim())?;
        let is_endless = matches!(most.trim(), "inf" | "∞");
        let is_any = text.starts_with('[') && least == 0 && is_endless;
        (is_endless || self.number(most.trim()).is_some()).then_some(Inscription::Ages { is_any })
    }

    /// PIPE's `Default,4,Red,0`.
    fn counts_by_colour(&mut self, text: &str) -> Result<u64, Fault> {
        let no_weight = || Fault::Weight(text.into());
        let parts: Vec<&str> = text.split(',').map(str::trim).collect();
        let (pairs, []) = parts.as_chunks() else {
            return Err(no_weight());
        };
        let mut total = 0_u64;
        for &[name, count] in pairs {
            let count = self
                .number(count)
                .filter(|_| name.starts_with(char::is_alphabetic))
                .ok_or_else(no_weight)?;
            if count > 0 && self.colour.get_or_insert_with(|| name.into()) != name {
                return Err(Fault::Coloured(text.into()));
            }
            total = total.saturating_add(count);
        }
        Ok(total)
    }

    /// The size of a standard high-level term, if it is a fixed number of dots.
    fn dots(&self, term: Element) -> Option<u64> {
        let declared = &self.declarations;
        let is_dot = |key| term.attribute(key).is_some_and(|t| declared.is_dot_term(t));
        let mut operands = term.children();
        match term.name() {
            "dotconstant" => Some(1),
            "useroperator" => is_dot("declaration").then_some(1),
            "variable" => is_dot("refvariable").then_some(1),
            "all" => declared.is_dot_sort(only(operands)).then_some(1),
            "empty" => Some(0),
            "subterm" | "tuple" => self.dots(only(operands)?),
            "add" => operands.try_fold(0, |sum, term| Some(self.dots(term)?.saturating_add(sum))),
            "numberof" | "scalarproduct" => {
                let first = operands.next()?;
                let Some(count) = first.child("numberconstant") else {
                    return self.dots(only(term.children())?);
                };
                let count = self.number(count.attribute("value")?)?;
                Some(self.dots(only(operands)?)?.saturating_mul(count))
            }
            _ => None,
        }
    }
}

fn tokens(count: u64) -> Result<Inscription, Fault> {
    Ok(Inscription::Tokens(count))
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// The one thing that `label` holds, if it has no text and nothing else of meaning.
pub(super) fn content(label: Element) -> Option<Element> {
    only(label.labels().filter(|&inner| !is_decoration(inner))).filter(|_| label.text().is_none())
}

/// `2'dot`, ``1`() ++ 1`()``, and Renew's `[];[]`.
fn written_dots(text: &str) -> Option<u64> {
    let terms = text.split(['+', ';']).map(str::trim);
    let count = |term: &str| {
        let (count, token) = term.split_once(['\'', '`']).unwrap_or(("1", term));
        let count: u64 = count.trim_start_matches('(').trim().parse().ok()?;
        let bare = token.trim_matches(['(', ')', ' ']);
        let is_dot = matches!(bare, "dot" | "•" | "[]") || token.trim() == "()";
        is_dot.then_some(count)
    };
    let counts = terms.filter(|term| !term.is_empty()).map(count);
    counts.reduce(|sum, count| Some(sum?.saturating_add(count?)))?
}

/// SNAKES's annotations. A variable is one token, and a dot, since a net that starts with any other
/// value or computes one is refused.
pub(super) fn python_tokens(term: Element) -> Result<u64, Fault> {
    match term.name() {
        "value" => python_tokens(content(term).ok_or(Fault::Conflict("weight"))?),
        "token" | "variable" if term.labels().next().is_none() => Ok(1),
        "multiarc" | "multiset" => {
            (term.labels()).try_fold(0, |sum, term| Ok(python_tokens(term)?.saturating_add(sum)))
        }
        "item" => {
            let count = term.property("multiplicity").and_then(|n| n.parse().ok());
            let (value, count) =
                (term.child("value").zip(count)).ok_or_else(|| Fault::unknown(term))?;
            Ok(python_tokens(value)?.saturating_mul(count))
        }
        "expression" if term.text() == Some("dot") => Ok(1),
        "expression" | "object" | "tuple" => {
            Err(Fault::Coloured(term.text().unwrap_or(term.name()).into()))
        }
        "flush" => Err(Fault::Unfixed("a flush arc")),
        _ => Err(Fault::unknown(term)),
    }
}
