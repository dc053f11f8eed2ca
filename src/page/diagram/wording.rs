//! What the picture says of a transition and of the start.

use super::text::{LABEL_SIZE, Span, Style, Text, counter, formula, symbol, wrapped};
use crate::model::{Condition, Initial, Model, Start, Transition};
use crate::notation;

/// With more counters than this, a label names the ones that change.
pub(crate) const MAX_VECTOR: usize = 4;
const LABEL_WIDTH: f64 = 150.0;
const ROW_WIDTH: f64 = 380.0;
const CAPTION_WIDTH: f64 = 420.0;
const INDENT: &str = "\u{2002}\u{2002}\u{2002}";

/// Spans that a line never breaks.
type Term = Vec<Span>;

/// Whether effects read better as `x−1 y+1` than as vectors. A system with a start often has
/// counters that mean something, or guards that speak of them by name.
pub(crate) fn names_counters(model: &Model) -> bool {
    let has_words = || model.counters.iter().any(|name| name.chars().count() > 2);
    let has_guards = || model.transitions.iter().any(|t| !t.guard.is_empty());
    let is_system =
        || model.is_program() || model.counters.len() > 3 || has_words() || has_guards();
    let has_norms = || {
        model
            .counters
            .iter()
            .any(|name| notation::operand(name) != *name)
    };
    !(1..=MAX_VECTOR).contains(&model.counters.len())
        || model.start.is_some() && is_system()
        || model.program.is_some()
        || has_norms()
}

/// Only a closed copy has a label in the picture of a C program: a phrase on each line.
pub(super) fn is_a_copy(model: &Model, transition: &Transition) -> bool {
    model.program.is_some() && transition.label.is_some()
}

/// An effect and its guard on one line, as the graph writes them, but with nothing left out.
pub(crate) fn step_text(model: &Model, transition: &Transition) -> String {
    let whole = |name: &str| vec![Style::Italic.of(notation::operand(name))];
    let terms = [
        effect(model, transition, whole),
        guard(model, transition, whole),
    ]
    .concat();
    let plain = |term: &Term| term.iter().map(|span| &*span.text).collect::<String>();
    terms.iter().map(plain).collect::<Vec<_>>().join(" ")
}

impl Text {
    pub(super) fn of_transition(model: &Model, transition: &Transition) -> Self {
        let parts = [
            label(model, transition),
            effect(model, transition, counter),
            guard(model, transition, counter),
        ];
        let lines = parts
            .into_iter()
            .flat_map(|terms| wrapped(terms, LABEL_WIDTH));
        Self::centred(lines.collect(), LABEL_SIZE)
    }

    /// A transition as a row of a list.
    pub(super) fn of_row(model: &Model, transition: &Transition) -> Self {
        let mut name = label(model, transition);
        let last = name.pop().map(|last| followed(last, ":"));
        let terms = (name.into_iter().chain(last))
            .chain(effect(model, transition, counter))
            .chain(guard(model, transition, counter));
        let mut lines = wrapped(terms.collect(), ROW_WIDTH);
        for line in lines.iter_mut().skip(1) {
            line.insert(0, Style::Upright.of(INDENT));
        }
        Self {
            lines,
            size: LABEL_SIZE,
            is_flush: true,
        }
    }

    pub(super) fn of_start(start: &Start, counters: &[String]) -> Self {
        let value = |(x, value): (usize, Initial)| {
            let style = if value == Initial::N {
                Style::Italic
            } else {
                Style::Upright
            };
            let (sign, value) = value.relation();
            [
                followed(symbol(&counters[x]), format!(" {sign} ")),
                vec![style.of(value)],
            ]
            .concat()
        };
        let mut terms: Vec<Term> = match counters.len() {
            0 => return Self::centred(Vec::new(), LABEL_SIZE),
            few @ ..=MAX_VECTOR => (0..few).map(|x| value((x, start.value(x)))).collect(),
            _ => start.values().map(value).collect(),
        };
        if terms.len() < counters.len() {
            terms.push(vec![Style::Upright.of(if terms.is_empty() {
                "all 0"
            } else {
                "others 0"
            })]);
        }
        Self::centred(wrapped(listed("Start: ", terms), CAPTION_WIDTH), LABEL_SIZE)
    }
}

fn label(model: &Model, transition: &Transition) -> Vec<Term> {
    match transition.label.as_deref() {
        Some(copy) if is_a_copy(model, transition) => copy.lines().map(formula).collect(),
        name => Vec::from_iter(name.map(symbol)),
    }
}

fn effect(
    model: &Model,
    Transition { effect, guard, .. }: &Transition,
    name: fn(&str) -> Term,
) -> Vec<Term> {
    if !names_counters(model) {
        return vec![followed(
            Vec::new(),
            notation::vector(effect.to_vector(model.counters.len())),
        )];
    }
    // Most arrows of a C program only lead from one loop to the next, and need no label.
    if effect.iter().len() == 0 && guard.is_empty() && model.program.is_none() {
        return vec![followed(Vec::new(), "0")];
    }
    let change = |(x, by): (usize, i32)| {
        followed(
            name(&model.counters[x]),
            notation::number(format_args!("{by:+}")),
        )
    };
    effect.iter().map(change).collect()
}

fn guard(model: &Model, transition: &Transition, name: fn(&str) -> Term) -> Vec<Term> {
    let condition = |Condition {
                         counter,
                         least,
                         most,
                     }| {
        let x = name(&model.counters[counter]);
        match most {
            None => followed(x, format!(" ≥ {least}")),
            Some(most) if most == least => followed(x, format!(" = {most}")),
            Some(most) if least == 0 => followed(x, format!(" ≤ {most}")),
            Some(most) => [
                followed(Vec::new(), format!("{least} ≤ ")),
                followed(x, format!(" ≤ {most}")),
            ]
            .concat(),
        }
    };
    listed("if ", transition.guard.iter().map(condition).collect())
}

/// With `opening` before the first term, and commas between them.
fn listed(opening: &str, mut terms: Vec<Term>) -> Vec<Term> {
    if let Some((_, others)) = terms.split_last_mut() {
        others
            .iter_mut()
            .for_each(|term| term.push(Style::Upright.of(",")));
        terms[0].insert(0, Style::Upright.of(opening));
    }
    terms
}

fn followed(mut term: Term, by: impl Into<String>) -> Term {
    term.push(Style::Upright.of(by));
    term
}
