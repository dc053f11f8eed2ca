//! Reports, the evidence in them, and the checker. Nothing here imports `analysis` or a solver.

mod degree;
mod evidence;
mod report;

pub(crate) use degree::Degree;
pub(crate) use evidence::*;
pub(crate) use report::{Bounds, ComponentClass, Degrees};
pub use report::{Class, Report, Verdict};
