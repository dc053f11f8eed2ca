//! A model together with everything about its presentation that a file or link keeps.

use super::Model;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Document {
    pub model: Model,
    pub title: Option<String>,
    pub layout: Layout,
    /// What the reader of the answer should know of how a net was read, one remark each.
    pub notes: Vec<String>,
}

/// What the author fixed by hand. `None` leaves the choice to the automatic layout.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Layout {
    /// The centre of each state.
    pub positions: Vec<Option<Point>>,
    /// For each transition: a loop's direction in degrees, anticlockwise from east; otherwise
    /// how far the edge's middle lies to the left of the straight line, in pixels.
    pub bends: Vec<Option<i32>>,
}

impl Layout {
    pub fn automatic(model: &Model) -> Self {
        Self {
            positions: vec![None; model.states.len()],
            bends: vec![None; model.transitions.len()],
        }
    }
}

/// A place in the diagram, in CSS pixels at 100% zoom; `y` grows downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Point {
    pub x: i32,
    pub y: i32,
}
