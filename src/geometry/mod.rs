//! The paper's geometry in exact integers: increments, cones and normals. Nothing here draws.

mod cone;
mod increments;
mod judgement;
mod rays;
mod reading;
mod survey;
#[cfg(test)]
mod tests;

pub(crate) use cone::{Cone, Shape, Vector, dot};
pub(crate) use increments::Increment;
pub(crate) use judgement::{Judgement, judge, judge_knowing};
pub(crate) use reading::read_vector;
pub(crate) use survey::{Coverage, Survey};
