//! What is proved, in words and formulas, in the model's own names. The page and the command
//! both speak through this module.

mod answer;
mod claim;
mod conclusion;
mod costs;
mod decomposition;
mod finding;
mod formula;
mod layer;
mod levels;
mod linear_test;
mod parts;
#[cfg(not(target_arch = "wasm32"))]
mod plain;
pub(crate) mod program;
mod pump_steps;
mod pumps;
mod remarks;
mod replay;
mod schedule;
mod start;
mod steps;
mod summary;
mod tables;
#[cfg(test)]
mod tests;
mod topic;
mod unfolding;
mod words;

pub(crate) use answer::Answer;
pub(crate) use claim::{FROM_START, how_often, in_short, power, typed_power};
pub(crate) use costs::{Cost, cost, costliest};
pub(crate) use finding::Finding;
pub(crate) use formula::Formula;
pub(crate) use linear_test::LinearTest;
pub(crate) use parts::{Part, parts};
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use plain::{plain_text, verdict_lines};
pub(crate) use pumps::NestedPump;
pub(crate) use schedule::{Line, Mix};
pub(crate) use steps::{Beside, Outline, ProofStep};
pub(crate) use summary::{class_meaning, classes};
pub(crate) use tables::Table;
pub(crate) use unfolding::SmallUnfolding;
pub(crate) use words::{counters, per_counter, states, transition, transition_ends};
