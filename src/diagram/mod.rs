//! The state graph as a picture. One [`Scene`] feeds the screen and every export, so they agree.
//! Lengths are CSS pixels at 100% zoom, and `y` grows downwards.

mod curve;
mod export;
mod labels;
mod layout;
mod list;
mod loops;
mod room;
mod routes;
mod scene;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use curve::Arrow;
pub(crate) use export::{dot, svg, tikz};
pub(crate) use layout::{arrange, positions};
pub(crate) use loops::plain_loop;
pub(crate) use room::{has_room, way_out};
pub(crate) use routes::link_arrow;
pub(crate) use scene::{Edge, Item, Node, RADIUS, Scene, is_drawable};
pub(crate) use text::{MAX_VECTOR, Span, Style, Text, effect_text, stepped};
