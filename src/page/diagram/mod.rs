//! The state graph as a picture. One [`Diagram`] feeds the screen and every export, so they agree.
//! Lengths are CSS pixels at 100% zoom, and `y` grows downwards.

mod changes;
mod curve;
mod entrance;
mod export;
mod firings;
mod fitting;
mod folding;
mod graph;
mod grid;
mod labels;
mod layout;
mod list;
mod loops;
mod node;
mod room;
mod routes;
#[cfg(test)]
mod tests;
mod text;
mod wording;

pub(crate) use curve::Arrow;
use entrance::Entrance;
pub(crate) use export::{dot, escape_tex, link_comment, svg, tikz};
pub(crate) use firings::Firings;
pub(crate) use folding::{Folding, fold};
pub(crate) use graph::{Diagram, Edge, Item, is_drawable};
pub(crate) use layout::{arrange, positions};
pub(crate) use loops::plain_loop;
pub(crate) use node::{Node, RADIUS};
pub(crate) use room::{has_room, way_out};
pub(crate) use routes::link_arrow;
pub(crate) use text::{Span, Style, Text, stepped};
pub(crate) use wording::{MAX_VECTOR, names_counters, step_text};
