//! Reports, the evidence in them, and the checker. Nothing here imports `analysis` or a solver.

mod check;
mod degree;
mod error;
mod evidence;
mod from_start;
mod report;
pub(crate) mod rules;

pub use check::check;
pub(crate) use check::{check_idle, check_run, conclude};
pub(crate) use degree::Degree;
pub use error::ProofError;
pub(crate) use error::ensure;
pub(crate) use evidence::*;
pub(crate) use from_start::*;
pub(crate) use report::{Bounds, ComponentClass, Conclusion, Degrees};
pub use report::{Class, Report, Verdict};
