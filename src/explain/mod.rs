//! A checked report in words and formulas, in the model's own names. The page and the command
//! both speak through this module.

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

pub(crate) use formula::Formula;
pub(crate) use parts::{Part, cost, parts};
pub(crate) use plain::plain_text;
pub(crate) use steps::{Outline, Step};
pub(crate) use summary::{
    caveats, class_meaning, classes, constant, headline, one_state_weights, reason, repeatable,
};
pub(crate) use tables::{Table, tables};
pub(crate) use words::{degree_ranges, per_counter, states, transition, transitions};
