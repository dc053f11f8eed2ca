//! What the reader of the answer should know of how a program was read.

use super::Reading;
use super::flow::{Instruction, Source};
use super::lower::Remarks;
use crate::format::diagnostic::cite;
use crate::model::program::Value;

const MOST_NAMED: usize = 6;

pub(super) fn notes(reading: &Reading, remarks: &Remarks) -> Vec<String> {
    let Reading {
        flow,
        program,
        origins,
        ..
    } = reading;
    let undefined = remarks.undefined.iter().map(|name| cite(name)).collect();
    let inputs = program.variables.iter().zip(&origins.variables);
    let unset = inputs.filter(|(it, (first, _))| it.is_input && remarks.unset.contains(first));
    let unset = unset
        .filter(|_| reading.title.is_some())
        .map(|(it, _)| cite(&it.name))
        .collect();
    let (mut wrapped, mut unfollowed) = (Vec::new(), Vec::new());
    for (step, nodes) in program.steps.iter().zip(&origins.unknowns) {
        for (unknown, &node) in step.unknowns.iter().zip(nodes) {
            let list = match flow.nodes[node].instruction {
                Instruction::Set(_, Source::Wrapped(..)) => &mut wrapped,
                _ => &mut unfollowed,
            };
            let words = format!("{} on line {}", cite(&unknown.text), unknown.line);
            if unknown.value == Value::Unfollowed && !list.contains(&words) {
                list.push(words);
            }
        }
    }
    [
        (
            "Not defined here, so taken to be one step that may return any value",
            undefined,
        ),
        ("Given no initial value, so taken as input", unset),
        (
            "Unsigned, so a value below 0 would wrap to a large one",
            wrapped,
        ),
        ("Not followed exactly, so a bound may be loose", unfollowed),
    ]
    .into_iter()
    .filter_map(|(what, names)| note(what, names))
    .collect()
}

fn note(what: &str, mut names: Vec<String>) -> Option<String> {
    if names.len() > MOST_NAMED + 1 {
        let more = names.split_off(MOST_NAMED).len();
        names.push(format!("and {more} more"));
    }
    (!names.is_empty()).then(|| format!("{what}: {}.", names.join(", ")))
}
