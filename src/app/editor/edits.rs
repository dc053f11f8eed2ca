//! What each change to the graph does to the text.

use crate::app::state::Marks;
use crate::diagram::{self, RADIUS, Scene};
use crate::format::text::Edit;
use crate::model::{Document, Effect, Model};
use crate::space::{Rect, Vec2};

/// How far a new state goes from its neighbour when no pointer says where.
const STEP: f64 = 200.0;

/// Writes down the automatic positions, so that an edit does not make other states jump.
pub(super) fn pin(document: &Document, scene: &Scene, edits: &[Edit]) -> Vec<Edit> {
    let is_handled = |q: usize| {
        let handles = |edit: &Edit| matches!(*edit, Edit::MoveState { state, .. } | Edit::RemoveState(state) if state == q);
        document.layout.positions[q].is_some() || edits.iter().any(handles)
    };
    let loose = (0..scene.nodes.len()).filter(|&q| !is_handled(q));
    loose.map(|q| shift(scene, q, Vec2::default())).collect()
}

pub(super) fn shift(scene: &Scene, state: usize, by: Vec2) -> Edit {
    let to = (scene.nodes[state].center + by).snapped();
    Edit::MoveState { state, to }
}

pub(super) fn connect(model: &Model, source: usize, target: &str, bend: Option<i32>) -> Edit {
    Edit::AddTransition {
        source: model.states[source].clone(),
        target: target.into(),
        effect: Effect::default(),
        label: None,
        bend,
    }
}

pub(super) fn remove(marks: &Marks) -> Vec<Edit> {
    let transitions = marks.transitions.iter().map(|&t| Edit::RemoveTransition(t));
    transitions
        .chain(marks.states.iter().map(|&q| Edit::RemoveState(q)))
        .collect()
}

/// Copies the marked states with the transitions among them, and the marked transitions.
/// Also returns the copies.
pub(super) fn duplicate(document: &Document, scene: &Scene, marks: &Marks) -> (Vec<Edit>, Marks) {
    let model = &document.model;
    let originals: Vec<Vec2> = marks
        .states
        .iter()
        .map(|&q| scene.nodes[q].center)
        .collect();
    let offset = free_offset(scene, &originals, -90.0);
    let mut names = model.states.clone();
    let mut edits = Vec::new();
    for ((&q, name), at) in marks.states.iter().zip(state_names(model)).zip(originals) {
        names[q].clone_from(&name);
        let at = (at + offset).snapped();
        edits.push(Edit::AddState { name, at });
    }
    let states = edits.len();
    for (t, transition) in model.transitions.iter().enumerate() {
        let is_inside = [transition.source, transition.target]
            .iter()
            .all(|q| marks.states.contains(q));
        if is_inside || marks.transitions.contains(&t) {
            edits.push(Edit::AddTransition {
                source: names[transition.source].clone(),
                target: names[transition.target].clone(),
                effect: transition.effect.clone(),
                label: transition.label.clone(),
                bend: document.layout.bends[t].filter(|_| is_inside),
            });
        }
    }
    let copies = Marks::new(
        (model.states.len()..).take(states),
        (model.transitions.len()..).take(edits.len() - states),
    );
    (edits, copies)
}

pub(super) fn arrange(document: &Document) -> Vec<Edit> {
    let places = diagram::arrange(&document.model).into_iter().enumerate();
    let bent = (0..document.layout.bends.len()).filter(|&t| document.layout.bends[t].is_some());
    let moves = places.map(|(state, to)| Edit::MoveState { state, to });
    moves.chain(bent.map(unbend)).collect()
}

pub(super) fn unbend(transition: usize) -> Edit {
    Edit::SetBend {
        transition,
        bend: None,
    }
}

/// The shortest whole step that takes all of `places` clear of the scene's states and labels,
/// trying the direction `first` before the others.
pub(super) fn free_offset(scene: &Scene, places: &[Vec2], first: f64) -> Vec2 {
    let room = Vec2::new(3.0 * RADIUS, 3.0 * RADIUS);
    let is_free = |offset: &Vec2| {
        let mut areas = places
            .iter()
            .map(|&place| Rect::around(place + *offset, room));
        areas.all(|area| scene.items().all(|(_, item)| !item.meets(area)))
    };
    let ring = |steps: u32| {
        [0.0, -90.0, 180.0, 90.0]
            .map(|turn| Vec2::heading(first + turn) * (STEP * f64::from(steps)))
    };
    (0..).flat_map(ring).find(is_free).unwrap_or_default()
}

/// Unused names, in the order that new states get them.
pub(super) fn state_names(model: &Model) -> impl Iterator<Item = String> {
    (1..)
        .map(|n| format!("q{n}"))
        .filter(|name| !model.states.contains(name))
}

pub(super) fn counter_names(model: &Model) -> impl Iterator<Item = String> {
    let taken: rustc_hash::FxHashSet<&String> = model.counters.iter().collect();
    let letters = "xyzwuv".chars().map(String::from);
    letters
        .chain((1..).map(|n| format!("x{n}")))
        .filter(move |name| !taken.contains(name))
}
