//! What a search for the longest run may spend, and what it answers.

use serde::{Deserialize, Serialize};

/// What the search for one `n` may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Budget {
    /// Bytes of remembered configurations.
    pub memory: u32,
    /// Transitions tried and counters read.
    pub work: u64,
    /// Steps in one run.
    pub length: u32,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            memory: 96 << 20,
            work: 400_000_000,
            length: 1_000_000,
        }
    }
}

/// The part of the budget that ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Limit {
    Memory,
    Work,
    Length,
    /// Of a C program, only some inputs or some data were tried.
    Choices,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Length {
    Exactly(u32),
    Infinite,
    /// A run of this length was seen before the limit was reached.
    AtLeast(u32, Limit),
}

/// A run from `state`, with the counters as they begin.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Run {
    pub state: usize,
    pub steps: Vec<usize>,
    /// For an infinite run: the steps from this index on repeat for ever.
    pub repeats_from: Option<usize>,
}

impl Run {
    /// The transition fired after `taken` steps.
    pub fn step(&self, taken: usize) -> Option<usize> {
        match self.repeats_from {
            Some(from) if taken >= from => {
                Some(self.steps[from + (taken - from) % (self.steps.len() - from)])
            }
            _ => self.steps.get(taken).copied(),
        }
    }
}

/// What the search ran out of.
impl std::fmt::Display for Limit {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Memory => "its limit on memory",
            Self::Work => "its limit on work",
            Self::Choices => "its limit on inputs and data",
            Self::Length => "its limit on the length of a run",
        })
    }
}
