//! Reads C: text, tokens, a syntax tree, a flow of simple instructions, its slice, the paths through
//! that, and a [`Program`]. The checker trusts that this neither loses nor invents a run.

mod anonymous;
mod assemble;
mod begins;
pub(crate) mod flow;
pub(crate) mod interpreter;
mod lower;
mod macros;
mod notes;
mod other_languages;
mod parser;
mod paths;
mod slice;
#[cfg(test)]
pub(crate) mod tests;
mod tokens;
mod tree;

use std::sync::Arc;

use self::assemble::{Origins, assemble};
pub(crate) use self::begins::begins;
use self::flow::Flow;
use self::slice::Slice;
use super::diagnostic::{Diagnostic, Mistake, locate};
use super::limits;
use crate::model::{Document, Effect, Guard, Layout, Model, Program, Start, Transition};
use crate::parts::in_part;

/// All that is made of a text.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Reading {
    /// The function whose runs are counted.
    pub title: Option<String>,
    pub flow: Flow,
    pub slice: Slice,
    pub program: Arc<Program>,
    pub origins: Origins,
    pub notes: Vec<String>,
}

/// For a text that [`begins`] like C.
pub(super) fn parse(source: &str) -> Result<Document, Vec<Diagnostic>> {
    document(source).unwrap_or_else(|missing| Err(vec![Diagnostic::general(missing.to_string())]))
}

in_part! { Programs:
    fn document(source: &str) -> Result<Document, Vec<Diagnostic>> {
        read(source).map(Reading::document)
    }
}

/// For a text that has been read. See [`anonymous::anonymous`].
pub(crate) fn anonymous(source: &str) -> String {
    in_part! { Programs:
        fn unnamed(source: &str) -> String {
            anonymous::anonymous(source)
        }
    }
    unnamed(source).unwrap_or_else(|_| source.into())
}

/// The page may call this only from within `Part::Programs`, which keeps it out of the first load.
pub(crate) fn read(source: &str) -> Result<Reading, Vec<Diagnostic>> {
    let general = |message| vec![Diagnostic::general(message)];
    limits::C_BYTES.check(source.len()).map_err(general)?;
    reading(source).map_err(|mistake| match other_languages::refusal(source) {
        Some(refusal) => general(refusal),
        None => locate(source, vec![mistake]),
    })
}

fn reading(source: &str) -> Result<Reading, Mistake> {
    let unit = parser::parse(macros::expanded(&tokens::tokens(source)?)?)?;
    let (flow, remarks) = lower::lower(source, &unit)?;
    let slice = Slice::of(&flow)?;
    let (arrivals, unknowns) = paths::paths(&flow, &slice)?;
    let (program, origins) = assemble(source, &flow, arrivals, &unknowns);
    let mut reading = Reading {
        title: unit.entry().map(|entry| entry.name.into()),
        flow,
        slice,
        program: Arc::new(program),
        origins,
        notes: Vec::new(),
    };
    reading.notes = notes::notes(&reading, &remarks);
    Ok(reading)
}

impl Reading {
    pub fn document(self) -> Document {
        let Program {
            places,
            steps,
            loops,
            ..
        } = &*self.program;
        let transitions = steps.iter().map(|step| Transition {
            source: step.source,
            target: step.target,
            effect: Effect::default(),
            guard: Guard::default(),
            label: None,
        });
        Document {
            layout: Layout {
                positions: vec![None; places.len()],
                bends: vec![None; steps.len()],
            },
            model: Model {
                states: places.iter().map(|place| place.name.clone()).collect(),
                transitions: transitions.collect(),
                start: Some(Start::new(0, [])),
                loops: Some(loops.clone()),
                program: Some(self.program.clone()),
                ..Model::default()
            },
            title: self.title,
            notes: self.notes,
        }
    }
}
