//! Everything that is drawn, with its place.

use super::wording::is_a_copy;
use super::{Arrow, Entrance, Firings, Node, Text, labels, layout, list, loops, routes};
use crate::model::{Document, Model, Point};
use crate::page::space::{Rect, Vec2};

const MARGIN: f64 = 12.0;

const MAX_STATES: usize = 100;
const MAX_TRANSITIONS: usize = 240;
/// Between one pair of states, or from one state to itself.
const MAX_PARALLEL: usize = 32;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Diagram {
    pub title: Option<String>,
    /// One for each state, in order.
    pub nodes: Vec<Node>,
    /// One for each transition, in order.
    pub edges: Vec<Edge>,
    /// The edges share one arrow, beside which their labels are listed.
    pub is_list: bool,
    pub entrance: Option<Entrance>,
    pub bounds: Rect,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Edge {
    pub source: usize,
    pub target: usize,
    /// As in `Layout::bends`, whether fixed by hand or chosen here.
    pub bend: f64,
    pub arrow: Arrow,
    pub text: Text,
    pub label: Rect,
    /// How far along the arrow its badge and label are, from 0 to 1.
    pub along: f64,
    /// Joins the arrow to a label that found no room beside it.
    pub leader: Option<[Vec2; 2]>,
    pub badge: Option<Badge>,
    /// It never fires from the start.
    pub is_dead: bool,
    /// It stands for the extra states of a copy, and can be opened.
    pub is_copy: bool,
}

/// The transition's degree, which sits on its arrow.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Badge {
    pub text: Text,
    pub area: Rect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    State(usize),
    Transition(usize),
}

/// Whether a picture of the model could be read.
pub(crate) fn is_drawable(model: &Model) -> bool {
    model.states.len() <= MAX_STATES
        && model.transitions.len() <= MAX_TRANSITIONS
        && routes::bundles(model)
            .iter()
            .all(|bundle| bundle.len() <= MAX_PARALLEL)
}

impl Diagram {
    /// `None` if the model is too large to draw.
    pub fn of(document: &Document, firings: Firings) -> Option<Self> {
        let draw = || {
            Self::new(
                document,
                &layout::positions(document),
                &document.layout.bends,
                firings,
            )
        };
        is_drawable(&document.model).then(draw)
    }

    /// With these positions and bends in place of the document's own.
    pub fn new(
        document: &Document,
        positions: &[Point],
        bends: &[Option<i32>],
        firings: Firings,
    ) -> Self {
        let model = &document.model;
        let named = model.states.iter().zip(positions);
        let nodes: Vec<Node> = named
            .map(|(name, &at)| Node::new(name, at.into()))
            .collect();
        let is_list = list::suits(model, bends);
        let (mut edges, entrance) = if is_list {
            (
                list::edges(model, &nodes[0], firings),
                Entrance::of(model, &nodes, &[], &[]),
            )
        } else {
            routed(model, &nodes, bends, firings)
        };
        for (t, edge) in edges.iter_mut().enumerate() {
            edge.is_dead = firings.is_dead(t);
            edge.is_copy = is_a_copy(model, &model.transitions[t]);
        }

        let areas = nodes
            .iter()
            .map(Node::area)
            .chain(entrance.iter().map(|entrance| entrance.arrow.bounds))
            .chain(edges.iter().flat_map(Edge::areas));
        Self {
            title: document.title.clone(),
            bounds: Rect::spanning(areas.flat_map(|area| [area.min, area.max])).grown(MARGIN),
            nodes,
            edges,
            is_list,
            entrance,
        }
    }

    /// The edges that have an arrow of their own.
    pub fn arrows(&self) -> &[Edge] {
        if self.is_list {
            &self.edges[..1]
        } else {
            &self.edges
        }
    }

    /// The topmost state within `slack` of `p`.
    pub fn state_at(&self, p: Vec2, slack: f64) -> Option<usize> {
        nearest(self.nodes.iter().map(|node| node.distance_to(p)), slack)
    }

    /// The state whose start arrow is within `slack` of `p`.
    pub fn entrance_at(&self, p: Vec2, slack: f64) -> Option<usize> {
        let entrance = self.entrance.as_ref()?;
        (entrance.arrow.distance_to(p) <= slack).then_some(entrance.state)
    }

    /// The start values, if there are any to tell.
    pub(super) fn caption(&self) -> Option<&Text> {
        self.entrance
            .as_ref()
            .map(|entrance| &entrance.caption)
            .filter(|text| !text.lines.is_empty())
    }

    /// The transition whose label is at `p`, or else the nearest arrow within `slack`.
    pub fn transition_at(&self, p: Vec2, slack: f64) -> Option<usize> {
        let on_badge = |edge: &Edge| {
            edge.badge
                .as_ref()
                .is_some_and(|badge| badge.area.contains(p))
        };
        let labelled = self
            .edges
            .iter()
            .rposition(|edge| edge.label.contains(p) || on_badge(edge));
        let distances = self.edges.iter().map(|edge| edge.arrow.distance_to(p));
        labelled.or_else(|| nearest(distances, slack).filter(|_| !self.is_list))
    }

    /// The states and then the transitions, each with the box of its name or label.
    pub fn items(&self) -> impl Iterator<Item = (Item, Rect)> + '_ {
        let states = self
            .nodes
            .iter()
            .enumerate()
            .map(|(q, node)| (Item::State(q), node.area()));
        let edges = self.edges.iter().enumerate();
        states.chain(edges.map(|(t, edge)| (Item::Transition(t), edge.label)))
    }

    pub fn area_of(&self, item: Item) -> Option<Rect> {
        self.items()
            .find(|&(other, _)| other == item)
            .map(|(_, area)| area)
    }
}

/// Each transition with an arrow of its own.
fn routed(
    model: &Model,
    nodes: &[Node],
    bends: &[Option<i32>],
    firings: Firings,
) -> (Vec<Edge>, Option<Entrance>) {
    let transitions = || model.transitions.iter();
    let texts: Vec<Text> = transitions()
        .map(|t| Text::of_transition(model, t))
        .collect();
    let mut courses = routes::route(model, nodes, &texts, bends);
    let entrance = Entrance::of(model, nodes, &courses, bends);
    loops::route(model, nodes, &texts, bends, entrance.as_ref(), &mut courses);
    let parts = transitions().zip(courses.into_iter().flatten()).zip(texts);
    let mut edges: Vec<Edge> = parts
        .map(|((t, course), text)| Edge::unlabelled([t.source, t.target], course, text))
        .collect();
    let taken = entrance
        .as_ref()
        .map(|entrance| entrance.arrow.bounds.grown(4.0));
    labels::place(nodes, taken, &mut edges, firings);
    (edges, entrance)
}

fn nearest(distances: impl Iterator<Item = f64>, slack: f64) -> Option<usize> {
    let near = distances
        .enumerate()
        .filter(|&(_, distance)| distance <= slack);
    near.max_by(|a, b| b.1.total_cmp(&a.1))
        .map(|(index, _)| index)
}

impl Edge {
    /// Its label has no place yet.
    pub(super) fn unlabelled(
        [source, target]: [usize; 2],
        (bend, arrow): routes::Course,
        text: Text,
    ) -> Self {
        Self {
            source,
            target,
            bend,
            arrow,
            text,
            label: Rect::default(),
            along: 0.5,
            leader: None,
            badge: None,
            is_dead: false,
            is_copy: false,
        }
    }

    pub fn is_loop(&self) -> bool {
        self.source == self.target
    }

    /// A bend as the text holds it.
    pub fn rounded_bend(&self, bend: f64) -> i32 {
        let whole = bend.round().clamp(-100_000.0, 100_000.0) as i32;
        if self.is_loop() {
            whole.rem_euclid(360)
        } else {
            whole
        }
    }

    fn areas(&self) -> impl Iterator<Item = Rect> {
        [self.arrow.bounds, self.label]
            .into_iter()
            .chain(self.badge.as_ref().map(|badge| badge.area))
    }
}
