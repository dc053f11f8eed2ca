//! Closed walks in an unfolding that lose nothing, as rounds of an endless run.

use std::collections::VecDeque;

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;

use super::Question;
use super::loops::Loops;
use super::unfold::Unfolded;
use super::witness::stretches;
use crate::algebra::{Sparse, sum};
use crate::analysis::endless::euler_order;
use crate::analysis::work::Work;
use crate::certificate::rules::start::{Edge, Graph, LARGE, Position};
use crate::certificate::{Acceleration, EndlessWalk, Stretch};
use crate::model::{Model, Subgraph};

/// Operations for each edge of a cycle that is taken out of a multi-cycle.
const PER_EDGE: usize = 500;

pub(super) struct Round {
    pub node: usize,
    pub stretches: Vec<Stretch>,
}

/// An accelerated loop that lowers no large counter either.
pub(super) fn free_loop(unfolded: &Unfolded, loops: &Loops) -> Option<Round> {
    let is_free = |&&Acceleration(_, number): &&Acceleration| {
        let changes = &loops.all[number].1.changes;
        changes.iter().all(|&(_, change)| change > 0)
    };
    let &Acceleration(after, number) = unfolded.accelerations.iter().find(is_free)?;
    let edge = after.checked_sub(1);
    Some(Round {
        node: edge.map_or(0, |edge| unfolded.graph.edges[edge].target),
        stretches: stretches(&loops.all[number].0),
    })
}

/// A cycle on which no step lowers a large counter: the shortest through the first node on one.
pub(super) fn free_cycle(question: Question, graph: &Graph) -> Option<Round> {
    let mut position = Position::at_start(question.model, question.start, LARGE, &[]);
    let is_free = |edge: &Edge| {
        graph.visit(edge.source, &mut position);
        let mut changes = question.steps[edge.transition].changes.iter();
        changes.all(|&(x, change)| change > 0 || position.value(x) != LARGE)
    };
    let is_free: Vec<bool> = graph.edges.iter().map(is_free).collect();
    let free =
        || (graph.edges.iter().zip(&is_free)).filter_map(|(edge, free)| free.then_some(edge));
    let ends = free().map(|edge| (edge.source, edge.target));
    let (group_of, _) = Subgraph::condense(graph.node_count(), ends);
    let on_cycle = free().find(|edge| group_of[edge.source] == group_of[edge.target]);
    let node = on_cycle?.source;

    let mut reached_by = FxHashMap::<usize, Edge>::default();
    let mut queue = VecDeque::from([node]);
    while !reached_by.contains_key(&node) {
        for at in graph.leaving(queue.pop_front()?).filter(|&at| is_free[at]) {
            let edge = graph.edges[at];
            reached_by.entry(edge.target).or_insert_with(|| {
                queue.push_back(edge.target);
                edge
            });
        }
    }
    let before = |edge: &Edge| (edge.source != node).then(|| reached_by[&edge.source]);
    let backwards = std::iter::successors(Some(reached_by[&node]), before);
    let mut walk: Vec<usize> = backwards.map(|edge| edge.transition).collect();
    walk.reverse();
    Some(Round {
        node,
        stretches: stretches(&walk),
    })
}

/// The endless walk of `vass`, which is `graph` as a VASS.
pub(super) fn of_walk(
    graph: &Graph,
    vass: &Model,
    walk: &EndlessWalk,
    work: &mut Work,
) -> Option<Round> {
    let in_model = |edges: &[usize]| -> Vec<usize> {
        edges.iter().map(|&e| graph.edges[e].transition).collect()
    };
    if let Some(order) = &walk.order {
        return Some(Round {
            node: walk.state,
            stretches: stretches(&in_model(order)),
        });
    }
    // One tour takes each cycle once, and stops for the other times where that cycle begins.
    let cycles = simple_cycles(graph, &walk.counts, work)?;
    let once = cycles.iter().flat_map(|(edges, _)| edges);
    let tour = euler_order(vass, &sum(once.map(|&edge| (edge, IBig::ONE))));
    let mut stops = FxHashMap::<usize, Vec<Stretch>>::default();
    for (edges, times) in cycles.iter().filter(|(_, times)| !times.is_one()) {
        stops.entry(edges[0]).or_default().push(Stretch {
            transitions: in_model(edges),
            times: times - UBig::ONE,
        });
    }
    let mut round = Vec::new();
    for &edge in &tour {
        round.extend(stops.remove(&edge).into_iter().flatten());
        round.extend(stretches(&in_model(&[edge])));
    }
    Some(Round {
        node: graph.edges[tour[0]].source,
        stretches: round,
    })
}

/// A multi-cycle as a sum of cycles, each with how often it is taken.
fn simple_cycles(
    graph: &Graph,
    counts: &Sparse,
    work: &mut Work,
) -> Option<Vec<(Vec<usize>, UBig)>> {
    let mut left = FxHashMap::<usize, Vec<(usize, UBig)>>::default();
    for (edge, count) in counts {
        let leaving = left.entry(graph.edges[*edge].source).or_default();
        leaving.push((*edge, count.unsigned_abs()));
    }
    let mut cycles = Vec::new();
    for first in counts.iter().map(|(edge, _)| graph.edges[*edge].source) {
        while !left[&first].is_empty() {
            let (mut node, mut trail, mut met_at) = (first, Vec::new(), FxHashMap::default());
            while !met_at.contains_key(&node) {
                work.spend(PER_EDGE)?;
                met_at.insert(node, trail.len());
                let (edge, count) = left[&node].last()?.clone();
                trail.push((edge, count));
                node = graph.edges[edge].target;
            }
            let cycle = &trail[met_at[&node]..];
            let times = cycle.iter().map(|(_, count)| count).min()?;
            for (edge, count) in cycle {
                let leaving = left.get_mut(&graph.edges[*edge].source)?;
                leaving.pop();
                leaving.extend((count > times).then(|| (*edge, count - times)));
            }
            cycles.push((cycle.iter().map(|(edge, _)| *edge).collect(), times.clone()));
        }
    }
    Some(cycles)
}
