//! The evidence for a claim about a program over whole numbers, and its checker.
//!
//! Upper bounds come from a [`Cover`], and lower ones from runs of the program itself.

mod bounds;
mod check_cover;
mod check_runs;
mod claim;
mod cover;
mod fact;
mod farkas;
mod obstacle;
mod questions;
mod runs;
mod vass;
mod wording;

pub(crate) use bounds::{Bounds, Pass, WithLogs};
pub(crate) use check_cover::check_cover;
pub(crate) use check_runs::*;
pub(crate) use claim::{OfProgram, claim_of};
pub(crate) use cover::{Case, Cover, MOST_POWER, Node, Norm, Numbering, Rule};
pub(crate) use fact::Fact;
pub(crate) use farkas::Refutation;
pub(crate) use obstacle::Obstacle;
pub(crate) use questions::ask;
pub(crate) use runs::{Choice, Choices, Part, ProgramRun, ProgramRuns, Recurrence};
pub(crate) use vass::{Origin, Vass};
pub(crate) use wording::Wording;
