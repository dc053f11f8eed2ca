//! Bounds for a program over whole numbers: upper ones from a VASS that covers it, and lower ones
//! from its own runs.

mod attempt;
mod certify;
mod counters;
mod cover;
mod graph;
mod implication;
mod invariants;
mod logarithms;
mod lp;
mod obstacle;
mod products;
mod prove;
mod ranking;
mod refinement;
mod runs;
mod templates;
#[cfg(test)]
mod tests;
mod usage;

pub(super) use prove::{prove_c, sharpen};
#[cfg(test)]
pub(crate) use runs::runs_of;
