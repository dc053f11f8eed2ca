//! Runs from a model's own start: what a step needs, and the graph that the steps unfold into,
//! after Karp and Miller (1969). `docs/theory.md` has the argument.

mod graph;
mod position;
mod step;

pub(crate) use graph::{Edge, Graph, MOST_VALUES};
pub(crate) use position::{LARGE, Position};
pub(crate) use step::{Step, Steps};
