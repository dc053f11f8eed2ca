//! Claims, the evidence for them, and the checker. Nothing here imports `analysis` or a solver.

mod check;
mod claim;
mod degree;
mod error;
mod evidence;
pub(crate) mod program;
mod proved;
mod report;
pub(crate) mod rules;
pub(crate) mod schedule;
mod start_evidence;
mod start_report;

pub(crate) use check::{
    Follower, Reached, Signs, Standpoint, check_idle, check_run, follow, follow_round,
    follow_whole, unfolded,
};
pub use check::{check, claims};
pub(crate) use claim::{About, Growth, Level, Outlined, Range};
pub use claim::{Claim, Claims};
pub(crate) use degree::{Bounds, Degree, Degrees};
pub use error::ProofError;
pub(crate) use error::ensure;
pub(crate) use evidence::*;
pub(crate) use proved::{Proved, ProvedFromStart};
pub use report::{Class, Report, Verdict};
pub(crate) use start_evidence::*;
pub(crate) use start_report::*;
