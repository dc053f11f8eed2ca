//! What stood in the way of a bound.

use super::attempt::Attempt;
use super::graph::Graph;
use crate::algebra::{Linear, negative};
use crate::certificate::program::{Obstacle, Rule, WithLogs};
use crate::model::program::{Unknown, Value};

/// For the first loop that has no polynomial bound.
pub(super) fn of(graph: &Graph, attempt: &Attempt) -> Option<Obstacle> {
    let is_unbounded = |bound: &Option<WithLogs>| *bound == Some(WithLogs::NONE);
    let number = attempt.loops.iter().position(is_unbounded)?;
    let entries = &graph.program.loops[number].entries;
    let is_own =
        |e: &usize| is_unbounded(&attempt.edges[*e]) && entries.contains(&graph.edges[*e].step);
    let own = Vec::from_iter((0..graph.edges.len()).filter(is_own));

    let unknown_in = |e: usize, expression: &Linear| {
        let unknown = expression
            .variables()
            .find_map(|x| x.checked_sub(graph.numbering.variables));
        Some(Obstacle::Unknown {
            of_loop: number,
            step: graph.edges[e].step,
            unknown: unknown.filter(|&it| it < graph.step(e).unknowns.len())?,
        })
    };
    let failures = attempt.choice.failures.iter();
    let mut unbounded =
        failures.filter_map(|(e, norm)| unknown_in(*e, &graph.step(*e).after(norm)));
    if let Some(obstacle) = unbounded.next() {
        return Some(obstacle);
    }

    for &e in &own {
        let unknowns = &graph.step(e).unknowns;
        let is_unfollowed = |it: &Unknown| it.value == Value::Unfollowed;
        if let Some(unknown) = unknowns.iter().position(is_unfollowed) {
            return Some(Obstacle::Unknown {
                of_loop: number,
                step: graph.edges[e].step,
                unknown,
            });
        }
    }

    let mut is_paid = vec![false; graph.edges.len()];
    for (node, edges) in attempt.choice.nodes.iter().zip(&attempt.choice.edges) {
        for (case, &e) in node.cases.iter().zip(edges) {
            let lowers = |rule: &Rule| matches!(rule, Rule::Sum(sum) if negative(&sum.constant));
            is_paid[e] = case.rules.iter().any(lowers);
        }
    }
    let free = Vec::from_iter(graph.possible().into_iter().filter(|&e| !is_paid[e]));
    let free = graph.components(&free).concat();
    Some(match own.iter().find(|e| free.contains(e)) {
        Some(&e) => Obstacle::NothingFalls {
            of_loop: number,
            step: graph.edges[e].step,
        },
        None => Obstacle::Refilled { of_loop: number },
    })
}
