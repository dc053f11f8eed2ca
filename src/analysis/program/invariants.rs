//! Finds at each node a lower bound for each template that every edge into it keeps.

use std::collections::BTreeSet;

use dashu_int::IBig;

use super::graph::Graph;
use super::implication::Reasoner;
use super::products;
use super::templates::Templates;
use super::usage::Usage;
use crate::algebra::Linear;

/// How often a cycle may lower a bound before it drops to a likely one, and before it is given up.
/// One that an edge only passes on is lowered by others.
const PATIENCE: usize = 1;
const PATIENCE_IN_PASSING: usize = 6;
const MOST_CHANGES: usize = 16;

struct Bound<'t> {
    template: &'t Linear,
    likely: &'t BTreeSet<IBig>,
    least: IBig,
    changes: usize,
}

/// Gives `graph` its invariants and premises. `None` if the budget runs out.
pub(super) fn settle(
    graph: &mut Graph,
    usage: &Usage,
    templates: &Templates,
    reasoner: &mut Reasoner,
) -> Option<()> {
    let (open, mut is_on_cycle) = (graph.possible(), vec![false; graph.edges.len()]);
    (graph.components(&open).concat().iter()).for_each(|&e| is_on_cycle[e] = true);
    graph.edges.iter_mut().for_each(|it| it.is_possible = false);
    let at_the_start = graph.numbering.at_the_start(graph.program);
    let mut bounds = Vec::from_iter(graph.places.iter().map(|_| None::<Vec<Bound>>));
    bounds[0] = Some(Vec::new());

    let mut waiting = BTreeSet::from([(0, 0)]);
    while let Some((_, node)) = waiting.pop_first() {
        let known = match node {
            0 => at_the_start.clone(),
            _ => conditions(bounds[node].as_ref()?, &graph.invariants[node]),
        };
        for &e in &open {
            if graph.edges[e].source != node || !enter(graph, e, &known, reasoner) {
                continue;
            }
            let target = graph.edges[e].target;
            let place = graph.places[target];
            let has_changed = match &mut bounds[target] {
                Some(bounds) => lower(bounds, graph, e, is_on_cycle[e], &known, reasoner),
                unreached => {
                    let wanted = (templates.iter()).filter(|(it, _)| usage.matters_at(place, it));
                    let first = wanted.filter_map(|(template, likely)| {
                        let after = graph.step(e).after(template);
                        Some(Bound {
                            template,
                            likely,
                            least: modest(reasoner.least(&graph.edges[e].premises, &after)?)?,
                            changes: 0,
                        })
                    });
                    *unreached = Some(first.collect());
                    true
                }
            };
            waiting.extend(has_changed.then_some((place, target)));
        }
        if reasoner.is_spent() {
            return None;
        }
    }

    for (inherited, own) in graph.invariants.iter_mut().zip(&bounds) {
        if let Some(own) = own {
            *inherited = fewest(conditions(own, inherited), reasoner);
        }
    }
    graph.keep_reached(|node| bounds[node].is_some());
    for e in 0..graph.edges.len() {
        let known = match graph.edges[e].source {
            0 => at_the_start.clone(),
            node => graph.invariants[node].clone(),
        };
        // The facts that ruled an edge out are kept, as contradictory premises give no others.
        if graph.edges[e].is_possible {
            state_premises(graph, e, &known, reasoner);
        }
    }
    (!reasoner.is_spent()).then_some(())
}

/// Products of bounds soon have thousands of digits.
fn modest(least: IBig) -> Option<IBig> {
    let most = IBig::from(u64::MAX);
    (least >= -&most).then(|| least.min(most))
}

fn conditions(bounds: &[Bound], inherited: &[Linear]) -> Vec<Linear> {
    let own = bounds
        .iter()
        .map(|it| it.template.with_constant(-&it.least));
    let mut all = Vec::from_iter(own.chain(inherited.iter().cloned()));
    all.sort_unstable();
    all.dedup_by(|weaker, kept| weaker.terms() == kept.terms());
    all
}

/// Whether the edge can be taken where `known` holds, which only gets weaker.
fn enter(graph: &mut Graph, e: usize, known: &[Linear], reasoner: &mut Reasoner) -> bool {
    state_premises(graph, e, known, reasoner);
    let edge = &mut graph.edges[e];
    edge.is_possible = edge.is_possible || !reasoner.is_impossible(&edge.premises);
    edge.is_possible
}

fn state_premises(graph: &mut Graph, e: usize, known: &[Linear], reasoner: &mut Reasoner) {
    let mut premises = Vec::from_iter(known.iter().chain(graph.tests(e)).cloned());
    let facts = products::facts(graph.step(e), graph.numbering, &mut premises, reasoner);
    (graph.edges[e].premises, graph.edges[e].facts) = (premises, facts);
}

/// Lowers `bounds` until the edge keeps them. Returns whether any changed.
fn lower(
    bounds: &mut Vec<Bound>,
    graph: &Graph,
    e: usize,
    is_on_cycle: bool,
    known: &[Linear],
    reasoner: &mut Reasoner,
) -> bool {
    let premises = &graph.edges[e].premises;
    let mut has_changed = false;
    bounds.retain_mut(|bound| {
        let after = graph.step(e).after(bound.template);
        let is_enough = |it: &Linear| {
            it.terms() == after.terms() && &after.constant - &it.constant >= bound.least
        };
        if premises.iter().any(is_enough) {
            return true;
        }
        let mut least = reasoner.least(premises, &after);
        if least.as_ref() >= Some(&bound.least) {
            return true;
        }
        has_changed = true;
        bound.changes += usize::from(is_on_cycle);
        let patience = match after == *bound.template {
            true => PATIENCE_IN_PASSING,
            false => PATIENCE,
        };
        if is_on_cycle && bound.changes > patience {
            least = least.and_then(|least| {
                let likely = bound.likely.range(..=&least).next_back().cloned();
                likely.max(reasoner.least(&premises[known.len()..], &after))
            });
        }
        let least = least
            .and_then(modest)
            .filter(|_| bound.changes <= MOST_CHANGES);
        least.map(|least| bound.least = least).is_some()
    });
    has_changed
}

/// Without those that follow from the others. The shortest are kept.
fn fewest(mut invariants: Vec<Linear>, reasoner: &mut Reasoner) -> Vec<Linear> {
    invariants.sort_by_key(|invariant| invariant.terms().len());
    for at in (0..invariants.len()).rev() {
        let own = invariants.remove(at);
        if !reasoner.is_combination(&invariants, &own) {
            invariants.insert(at, own);
        }
    }
    invariants
}
