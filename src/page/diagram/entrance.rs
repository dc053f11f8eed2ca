//! The short arrow that points at the start.

use super::curve::Curve;
use super::routes::Course;
use super::{Arrow, Node, Text};
use crate::model::Model;
use crate::page::space::Vec2;

const LENGTH: f64 = 30.0;
/// In order of preference.
const HEADINGS: [f64; 8] = [180.0, 90.0, 135.0, 225.0, 270.0, 45.0, 315.0, 0.0];
/// More room than this makes no side better than another.
const AMPLE: f64 = 36.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entrance {
    pub state: usize,
    /// The side of the state on which it lies, in degrees.
    pub heading: f64,
    pub arrow: Arrow,
    /// The start values, for a picture that has no row of counters above it.
    pub caption: Text,
}

impl Entrance {
    /// On a side that the given courses, the loops turned by hand and the other states leave free.
    pub(super) fn of(
        model: &Model,
        nodes: &[Node],
        courses: &[Option<Course>],
        bends: &[Option<i32>],
    ) -> Option<Self> {
        let start = model.start.as_ref()?;
        let node = &nodes[start.state];
        let own_loops = (model.transitions.iter().zip(bends))
            .filter(|(t, _)| t.source == start.state && t.target == start.state);
        let turned: Vec<Arrow> = own_loops
            .filter_map(|(_, &bend)| Some(super::plain_loop(node, bend?.into())))
            .collect();
        let room = |heading: f64| {
            let tail: Vec2 = node.beside(heading, LENGTH);
            let arrows = courses
                .iter()
                .flatten()
                .map(|(_, arrow)| arrow)
                .chain(&turned);
            let others = nodes.iter().filter(|other| !std::ptr::eq(*other, node));
            let distances = arrows.map(|arrow| arrow.distance_to(tail));
            distances
                .chain(others.map(|other| other.distance_to(tail)))
                .fold(AMPLE, f64::min)
        };
        let rooms = HEADINGS
            .into_iter()
            .rev()
            .map(|heading| (room(heading), heading));
        let (_, heading) = rooms.max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Self {
            state: start.state,
            heading,
            arrow: Arrow::along(Curve::bent(
                node.beside(heading, LENGTH),
                node.beside(heading, 1.0),
                0.0,
            )),
            // The counters of a C program begin at its norms, which a start cannot say.
            caption: Text::of_start(
                start,
                model.program.as_ref().map_or(&model.counters, |_| &[]),
            ),
        })
    }
}
