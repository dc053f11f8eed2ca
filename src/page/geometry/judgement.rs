//! Whether a vector is a normal, and of which kind. Exact, and without listing `Inc`.

use dashu_int::IBig;
use petgraph::algo::astar;
use petgraph::graph::{DiGraph, NodeIndex};
use serde::{Deserialize, Serialize};

use super::Increment;
use crate::algebra::negative;
use crate::analysis::{Weighing, weigh};
use crate::model::Model;

/// The most that can be said for a vector, with the reason that it is no more.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Judgement {
    /// Not a normal, by definition.
    Zero,
    /// Not a normal: it has a positive product with this increment.
    Violated(Increment),
    /// A normal that is negative on these counters.
    Negative { counters: Vec<usize> },
    /// A non-negative normal that is zero on these counters.
    Singular { counters: Vec<usize> },
    /// A positive normal, but not good: this increment is neutral and its opposite is not in the cone.
    Positive(Increment),
    /// A positive normal with neutral increments, of which the report does not say enough.
    Undecided,
    /// A good normal. `strict` if every increment is decreasing.
    Good { strict: bool },
}

/// Judges a weight for each counter, against a strongly connected set of transitions, of which a
/// good normal leaves `kept` neutral, if those are known.
pub(crate) fn judge(
    model: &Model,
    transitions: &[usize],
    kept: Option<&[usize]>,
    vector: &[IBig],
) -> Judgement {
    if vector.iter().all(IBig::is_zero) {
        return Judgement::Zero;
    }
    let neutral = match weigh(model, transitions, vector) {
        Weighing::Gaining(cycle) => return Judgement::Violated(Increment::of(model, cycle)),
        Weighing::Bounded { neutral } => neutral,
    };
    let those = |test: fn(&IBig) -> bool| {
        let counters: Vec<usize> = (0..vector.len()).filter(|&x| test(&vector[x])).collect();
        (!counters.is_empty()).then_some(counters)
    };
    if let Some(counters) = those(negative) {
        return Judgement::Negative { counters };
    }
    if let Some(counters) = those(IBig::is_zero) {
        return Judgement::Singular { counters };
    }
    if neutral.is_empty() {
        return Judgement::Good { strict: true };
    }
    let Some(kept) = kept else {
        return Judgement::Undecided;
    };
    match neutral.iter().find(|t| kept.binary_search(t).is_err()) {
        Some(&t) => Judgement::Positive(Increment::of(model, cycle_through(model, &neutral, t))),
        None => Judgement::Good { strict: false },
    }
}

/// A shortest cycle within `transitions` that begins with `first`, which must lie on one.
fn cycle_through(model: &Model, transitions: &[usize], first: usize) -> Vec<usize> {
    let ends = |&t: &usize| {
        let transition = &model.transitions[t];
        (
            NodeIndex::new(transition.source),
            NodeIndex::new(transition.target),
        )
    };
    let graph = DiGraph::<(), ()>::from_edges(transitions.iter().map(ends));
    let (home, next) = ends(&first);
    let (_, states) = astar(&graph, next, |state| state == home, |_| 1, |_| 0).unwrap_or_default();
    let edges = states
        .windows(2)
        .filter_map(|pair| graph.find_edge(pair[0], pair[1]));
    let way_home = edges.map(|edge| transitions[edge.index()]);
    std::iter::once(first).chain(way_home).collect()
}
