//! What each change to the graph does to the text.

use crate::format::text::Edit;
use crate::model::{Document, Effect, Guard, Initial, Model, Point, Start};
use crate::page::app::state::Marks;
use crate::page::diagram::{self, Diagram, Node, RADIUS};
use crate::page::space::{Rect, Vec2};

/// How far a new state goes from its neighbour when no pointer says where.
const STEP: f64 = 200.0;

/// The least room that a gesture leaves between two states.
const GAP: f64 = 16.0;

/// Where a new transition ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Target {
    State(usize),
    New(Point),
}

/// Writes down the positions that the layout chose, so that an edit does not make other states jump.
pub(super) fn pin(document: &Document, diagram: &Diagram, edits: &[Edit]) -> Vec<Edit> {
    let is_loose = |&(q, at): &(usize, Point)| {
        let handles = |edit: &Edit| matches!(*edit, Edit::MoveState { state, .. } | Edit::RemoveState(state) if state == q);
        document.layout.positions[q] != Some(at) && !edits.iter().any(handles)
    };
    moves(
        diagram
            .nodes
            .iter()
            .map(Node::position)
            .enumerate()
            .filter(is_loose),
    )
}

pub(super) fn moves(places: impl IntoIterator<Item = (usize, Point)>) -> Vec<Edit> {
    places
        .into_iter()
        .map(|(state, to)| Edit::MoveState { state, to })
        .collect()
}

/// The states of `group` as they would be after a shift, and the other states.
fn shifted(diagram: &Diagram, group: &[usize], by: Vec2) -> (Vec<Node>, Vec<Node>) {
    let moved = |&q: &usize| Node {
        center: (diagram.nodes[q].center + by).snapped().into(),
        ..diagram.nodes[q].clone()
    };
    let others = (0..diagram.nodes.len()).filter(|q| !group.contains(q));
    (
        group.iter().map(moved).collect(),
        others.map(|q| diagram.nodes[q].clone()).collect(),
    )
}

/// Where the states of `group` go when they are dragged `by`: there, or beside what is there.
pub(super) fn landings(diagram: &Diagram, group: &[usize], by: Vec2) -> Vec<(usize, Point)> {
    let (moved, others) = shifted(diagram, group, by);
    let aside = diagram::way_out(&moved, &others, GAP);
    let places = moved.iter().map(|node| (node.center + aside).snapped());
    group.iter().copied().zip(places).collect()
}

/// One `step`, or as many as it takes to get past a state in the way.
pub(super) fn nudged(diagram: &Diagram, group: &[usize], step: Vec2) -> Vec<(usize, Point)> {
    let (moved, others) = shifted(diagram, group, Vec2::ZERO);
    let mut shifts = (1..).map(|steps| step * f64::from(steps));
    let by = shifts.find(|&by| diagram::has_room(&moved, by, &others, GAP));
    landings(diagram, group, by.unwrap_or(step))
}

/// For a new state: `at`, or beside what is there.
pub(super) fn free_place(diagram: &Diagram, at: Vec2) -> Point {
    let new = [Node::new("", at.snapped().into())];
    (new[0].center + diagram::way_out(&new, &diagram.nodes, GAP)).snapped()
}

pub(super) fn has_room_for(diagram: &Diagram, new: &[Node], by: Vec2) -> bool {
    diagram::has_room(new, by, &diagram.nodes, GAP)
}

/// The old bend would mean nothing between other states.
pub(super) fn reattach(diagram: &Diagram, transition: usize, ends: [usize; 2]) -> Vec<Edit> {
    let edge = &diagram.edges[transition];
    if ends == [edge.source, edge.target] {
        return Vec::new();
    }
    vec![Edit::SetEnds { transition, ends }, unbend(transition)]
}

pub(super) fn connect(model: &Model, source: usize, target: &str, bend: Option<i32>) -> Edit {
    Edit::AddTransition {
        source: model.states[source].clone(),
        target: target.into(),
        effect: Effect::default(),
        guard: Guard::default(),
        label: None,
        bend,
    }
}

/// A first start has n in every counter, as runs have without one.
pub(super) fn start_in(model: &Model, state: usize) -> Edit {
    Edit::SetStart(Some(match &model.start {
        Some(start) => start.renumbered(state, Some),
        None => Start::new(state, (0..model.counters.len()).map(|x| (x, Initial::N))),
    }))
}

pub(super) fn remove(marks: &Marks) -> Vec<Edit> {
    let transitions = marks.transitions.iter().map(|&t| Edit::RemoveTransition(t));
    transitions
        .chain(marks.states.iter().map(|&q| Edit::RemoveState(q)))
        .collect()
}

pub(super) fn arrange(document: &Document) -> Vec<Edit> {
    let places = diagram::arrange(&document.model).into_iter().enumerate();
    let bent = (0..document.layout.bends.len()).filter(|&t| document.layout.bends[t].is_some());
    moves(places).into_iter().chain(bent.map(unbend)).collect()
}

pub(super) fn unbend(transition: usize) -> Edit {
    Edit::SetBend {
        transition,
        bend: None,
    }
}

/// The shortest whole step that takes all of `places` clear of the diagram's states and labels,
/// trying the direction `first` before the others.
pub(super) fn free_offset(diagram: &Diagram, places: &[Vec2], first: f64) -> Vec2 {
    let room = Vec2::new(3.0 * RADIUS, 3.0 * RADIUS);
    let is_free = |offset: &Vec2| {
        let mut areas = places
            .iter()
            .map(|&place| Rect::around(place + *offset, room));
        areas.all(|area| diagram.items().all(|(_, item)| !item.meets(area)))
    };
    let ring = |steps: u32| {
        [0.0, -90.0, 180.0, 90.0]
            .map(|turn| Vec2::heading(first + turn) * (STEP * f64::from(steps)))
    };
    (0..).flat_map(ring).find(is_free).unwrap_or_default()
}

/// Unused names, in the order that new states get them.
pub(super) fn state_names(model: &Model) -> impl Iterator<Item = String> {
    let taken: rustc_hash::FxHashSet<&String> = model.states.iter().collect();
    (1..)
        .map(|n| format!("q{n}"))
        .filter(move |name| !taken.contains(name))
}

pub(super) fn counter_names(model: &Model) -> impl Iterator<Item = String> {
    let taken: rustc_hash::FxHashSet<&String> = model.counters.iter().collect();
    let letters = "xyzwuv".chars().map(String::from);
    letters
        .chain((1..).map(|n| format!("x{n}")))
        .filter(move |name| !taken.contains(name))
}
