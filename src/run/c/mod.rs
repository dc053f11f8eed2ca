//! Runs of a C program, by its interpreter: statement by statement, and the costliest.

mod choices;
mod costs;
mod recorder;
mod script;
#[cfg(test)]
mod tests;
mod trace;

use std::collections::BTreeMap;

pub(crate) use costs::Costs;
pub(crate) use trace::{Ending, Trace};

/// What the user has settled of a run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Given {
    /// By their place among the inputs. The others are `n`.
    pub inputs: BTreeMap<usize, i64>,
    /// By their place among the reads of the run. The others are drawn at random.
    pub data: BTreeMap<usize, i64>,
    /// The inputs and the data are those of the proof's run instead.
    pub is_proofs: bool,
}
