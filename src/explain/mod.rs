//! A checked report in words and formulas, in the model's own names. The page and the command
//! both speak through this module.

mod costs;
mod finding;
mod formula;
mod layer;
mod parts;
mod plain;
mod remarks;
mod steps;
mod summary;
mod tables;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use costs::{Cost, cost, costliest};
pub(crate) use finding::Finding;
pub(crate) use formula::Formula;
pub(crate) use parts::{Part, parts};
pub(crate) use plain::plain_text;
pub(crate) use steps::{Outline, ProofStep};
pub(crate) use summary::{caveats, class_meaning, classes, constant, headline, reason};
pub(crate) use tables::{Table, tables};
pub(crate) use words::{counters, per_counter, states, transition};
