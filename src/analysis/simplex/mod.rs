//! The simplex method, twice: exactly, and in floating point to propose.
//!
//! The first variables are what is left of one unit in each row, `1 + Σ μ·v ≥ 0`. After them comes
//! a count `μ ≥ 0` for each vector `v`. So the origin is feasible, and there is no first phase.
//! A ray is counts that lower no row, and the prices at an optimum are weights that no vector
//! raises.

mod elimination;
pub(super) mod exact;
mod factors;
pub(super) mod float;
mod pricing;
mod refine;
mod sparse;
