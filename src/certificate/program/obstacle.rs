//! Why the search found no bound for a loop. Nothing proves this, and no growth depends on it.

use serde::{Deserialize, Serialize};

/// Loops are numbered in source order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Obstacle {
    /// What it tests is set from this unknown of a step.
    Unknown {
        of_loop: usize,
        step: usize,
        unknown: usize,
    },
    /// A cycle through this step lowers no norm.
    NothingFalls {
        of_loop: usize,
        step: usize,
    },
    /// Each cycle lowers a norm, but others raise it again.
    Refilled {
        of_loop: usize,
    },
    Budget,
}
