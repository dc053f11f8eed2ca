//! Runs of a model: taking them step by step, and searching for the longest.
//! A run keeps every counter strictly positive.

mod endless;
mod memo;
mod outcome;
mod search;
mod simulator;
#[cfg(test)]
mod tests;

pub(crate) use endless::Rounds;
pub(crate) use outcome::{Budget, Length, Limit, Run};
pub(crate) use search::Search;
pub(crate) use simulator::{Blocked, Configuration, Simulator};
