//! The evidence for a claim about a program over whole numbers, and its checker.

mod check_runs;
mod farkas;
mod runs;

pub(crate) use check_runs::*;
pub(crate) use farkas::Refutation;
pub(crate) use runs::{Choice, Choices, ProgramRun, ProgramRuns, Recurrence};
