//! Parts of a graph as `.vass` text, to copy and paste.
//!
//! A state that the text places with `state q at …` is pasted as a new one. A state that it only
//! mentions is the state of that name, if there is one. Counters are matched by name.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::edits::{free_offset, has_room_for, state_names};
use crate::format::text::Edit;
use crate::model::{Document, Layout, Model, Point, Start, Transition};
use crate::page::app::state::Marks;
use crate::page::diagram::{self, Diagram, MAX_VECTOR, Node};
use crate::page::space::{Rect, Vec2};

/// The marked states with the transitions among them, and the marked transitions.
pub(super) fn copy(document: &Document, diagram: &Diagram, marks: &Marks) -> Document {
    let model = &document.model;
    let is_inside =
        |t: &Transition| marks.states.contains(&t.source) && marks.states.contains(&t.target);
    let numbered = model.transitions.iter().enumerate();
    let taken: Vec<(usize, &Transition)> = numbered
        .filter(|(t, transition)| is_inside(transition) || marks.transitions.contains(t))
        .collect();
    let ends = taken.iter().flat_map(|(_, t)| [t.source, t.target]);
    let states = sorted(ends.chain(marks.states.iter().copied()));
    let start = model
        .start
        .as_ref()
        .filter(|start| marks.states.contains(&start.state));
    // A few counters all go along, so that vectors read as they did.
    let counters = match model.counters.len() {
        few @ ..=MAX_VECTOR => (0..few).collect(),
        _ => sorted(
            taken
                .iter()
                .flat_map(|(_, t)| counters_of(t))
                .chain(counters_set_by(start)),
        ),
    };
    let rank = |among: &[usize], index: usize| among.partition_point(|&other| other < index);
    let renumbered = |&(_, t): &(usize, &Transition)| Transition {
        source: rank(&states, t.source),
        target: rank(&states, t.target),
        effect: t.effect.renumbered(|x| Some(rank(&counters, x))),
        guard: t.guard.renumbered(|x| Some(rank(&counters, x))),
        label: t.label.clone(),
    };
    let position = |q: &usize| {
        diagram
            .nodes
            .get(*q)
            .filter(|_| marks.states.contains(q))
            .map(Node::position)
    };
    let bend = |&(t, transition): &(usize, &Transition)| {
        document.layout.bends[t].filter(|_| is_inside(transition))
    };
    Document {
        model: Model {
            counters: counters
                .iter()
                .map(|&x| model.counters[x].clone())
                .collect(),
            states: model.state_names(&states),
            transitions: taken.iter().map(renumbered).collect(),
            start: start.map(|start| {
                start.renumbered(rank(&states, start.state), |x| Some(rank(&counters, x)))
            }),
            ..Model::default()
        },
        layout: Layout {
            positions: states.iter().map(position).collect(),
            bends: taken.iter().map(bend).collect(),
        },
        ..Document::default()
    }
}

/// The edits that add `clip` to the document, round `at` if that is given, and what they add.
pub(super) fn paste(
    document: &Document,
    diagram: &Diagram,
    clip: &Document,
    at: Option<Vec2>,
) -> (Vec<Edit>, Marks) {
    let model = &document.model;
    let taken: FxHashSet<&String> = model.states.iter().collect();
    let mut names = clip.model.states.clone();
    let is_new = |q: &usize| clip.layout.positions[*q].is_some() || !taken.contains(&names[*q]);
    let new: Vec<usize> = (0..names.len()).filter(is_new).collect();
    // A model keeps its own start, and takes one only along with its state.
    let start = clip
        .model
        .start
        .as_ref()
        .filter(|start| model.start.is_none() && new.contains(&start.state));
    let (mut edits, counters) = match_counters(model, &clip.model, start);
    edits.extend(start.map(|start| {
        let state = model.states.len() + new.partition_point(|&q| q < start.state);
        Edit::SetStart(Some(start.renumbered(state, |x| counters[x])))
    }));
    let mut unused = state_names(model).filter(|name| !clip.model.states.contains(name));
    for &q in &new {
        if taken.contains(&names[q]) {
            names[q] = unused.next().unwrap_or_default();
        }
    }
    let places = places(clip);
    let nodes: Vec<Node> = new
        .iter()
        .map(|&q| Node::new(&names[q], places[q].into()))
        .collect();
    let shift = shift_into(diagram, &nodes, at);
    edits.extend(nodes.into_iter().map(|node| Edit::AddState {
        at: (node.center + shift).snapped(),
        name: node.name,
    }));

    let bent = clip.model.transitions.iter().zip(&clip.layout.bends);
    edits.extend(bent.map(|(transition, &bend)| Edit::AddTransition {
        source: names[transition.source].clone(),
        target: names[transition.target].clone(),
        effect: transition.effect.renumbered(|x| counters[x]),
        guard: transition.guard.renumbered(|x| counters[x]),
        label: transition.label.clone(),
        bend,
    }));
    if document.title.is_none() && model.states.is_empty() {
        edits.push(Edit::SetTitle(clip.title.clone()));
    }
    let added = Marks::new(
        (model.states.len()..).take(new.len()),
        (model.transitions.len()..).take(clip.model.transitions.len()),
    );
    (edits, added)
}

fn sorted(indices: impl Iterator<Item = usize>) -> Vec<usize> {
    indices.collect::<BTreeSet<_>>().into_iter().collect()
}

fn counters_of(transition: &Transition) -> impl Iterator<Item = usize> + '_ {
    let tested = transition.guard.iter().map(|condition| condition.counter);
    transition.effect.iter().map(|(x, _)| x).chain(tested)
}

fn counters_set_by(start: Option<&Start>) -> impl Iterator<Item = usize> + '_ {
    start.into_iter().flat_map(Start::values).map(|(x, _)| x)
}

/// Adds the counters that the model lacks and the clip needs. Also gives each its new number.
fn match_counters(
    model: &Model,
    clip: &Model,
    start: Option<&Start>,
) -> (Vec<Edit>, Vec<Option<usize>>) {
    let known: FxHashMap<&String, usize> = model.counters.iter().zip(0..).collect();
    let needed: FxHashSet<usize> = clip
        .transitions
        .iter()
        .flat_map(counters_of)
        .chain(counters_set_by(start))
        .collect();
    let mut edits = Vec::new();
    let number = |(x, name): (usize, &String)| {
        known.get(name).copied().or_else(|| {
            (needed.contains(&x) || known.is_empty()).then(|| {
                edits.push(Edit::AddCounter(name.clone()));
                known.len() + edits.len() - 1
            })
        })
    };
    let numbers = clip.counters.iter().enumerate().map(number).collect();
    (edits, numbers)
}

/// A clip that is too large to lay out goes on a grid.
fn places(clip: &Document) -> Vec<Point> {
    if diagram::is_drawable(&clip.model) {
        return diagram::positions(clip);
    }
    let side = clip.model.states.len().isqrt() + 1;
    let cell = |q: usize| (Vec2::new((q % side) as f64, (q / side) as f64) * 150.0).snapped();
    let given = clip.layout.positions.iter().enumerate();
    given.map(|(q, at)| at.unwrap_or_else(|| cell(q))).collect()
}

/// States stay where they were cut from, if there is room.
fn shift_into(diagram: &Diagram, nodes: &[Node], at: Option<Vec2>) -> Vec2 {
    let middle = Rect::spanning(nodes.iter().map(|node| node.center)).center();
    let wanted = at.map_or(Vec2::ZERO, |at| at - middle);
    if has_room_for(diagram, nodes, wanted) {
        return wanted;
    }
    let places: Vec<Vec2> = nodes.iter().map(|node| node.center + wanted).collect();
    wanted + free_offset(diagram, &places, -90.0)
}
