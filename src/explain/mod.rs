//! A checked report in words and formulas, in the model's own names. The page and the command
//! both speak through this module.

mod answer;
mod costs;
mod finding;
mod formula;
mod layer;
mod levels;
mod loops;
mod parts;
#[cfg(not(target_arch = "wasm32"))]
mod plain;
mod pump_steps;
mod pumps;
mod remarks;
mod replay;
pub(crate) mod start;
mod start_steps;
mod steps;
mod summary;
mod tables;
#[cfg(test)]
mod tests;
mod topic;
mod words;

pub(crate) use finding::Finding;
pub(crate) use parts::Part;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use plain::{plain_text, verdict_lines};
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use summary::caveats;
pub(crate) use summary::headline;
pub(crate) use {
    answer::Answer,
    costs::{Cost, cost, costliest},
    formula::Formula,
    loops::loop_ranges,
    parts::parts,
    pumps::NestedPump,
    steps::{Outline, ProofStep},
    summary::{class_meaning, classes, constant, general_question},
    tables::{Table, tables},
    words::{counters, per_counter, states, transition},
};
