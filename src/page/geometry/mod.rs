//! The paper's geometry in exact integers: increments, cones and normals. Nothing here draws.

mod cone;
mod handle;
mod increments;
mod judgement;
mod outcome;
mod projection;
mod rays;
mod reading;
mod survey;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use cone::{Cone, Shape, Vector, dot};
pub(crate) use handle::{Handle, changed_by, cycle_through, stepped};
pub(crate) use increments::{Increment, rounds};
pub(crate) use judgement::{Judgement, judge};
pub(crate) use outcome::{Outcome, Pace, differ_at_most_in};
pub(crate) use projection::{Axis, Projection};
pub(crate) use reading::read_vector;
pub(crate) use survey::{Coverage, Survey};
