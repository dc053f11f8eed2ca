//! Bounds for a program over whole numbers.

mod implication;
mod lp;
mod runs;

pub(super) use runs::find_runs;
