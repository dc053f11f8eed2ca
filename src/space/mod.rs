//! Points and boxes in floating point, for the graph and the plots. Nothing here decides a verdict.

mod plane;

pub(crate) use plane::{Rect, Vec2};
