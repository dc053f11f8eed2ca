//! Counters for the logarithm of a ratio A/B that halving or doubling makes smaller.

use dashu_int::IBig;

use super::graph::Graph;
use super::implication::Reasoner;
use super::products::below_powers;
use crate::algebra::{Linear, negative, positive};
use crate::certificate::program::Rule;

/// A ratio must shrink by at least one part in this many.
const PARTS: u8 = 64;

/// The ratios that are at least 1 exactly where `test` holds.
pub(super) fn ratios(test: &Linear) -> Vec<(Linear, Linear)> {
    let taken = test.terms().iter().filter(|(_, factor)| negative(factor));
    let taken = Vec::from_iter(taken.map(|(x, factor)| Linear::new([(*x, -factor)], 0)));
    let parts = taken.iter().flat_map(|part| [part.clone(), part.plus(1)]);
    let unders = [Linear::constant(1)].into_iter().chain(parts);
    unders.map(|under| (test + &under, under)).collect()
}

/// The rule of an edge on which the ratio shrinks.
pub(super) fn shrinking(
    graph: &Graph,
    e: usize,
    (over, under): (&Linear, &Linear),
    reasoner: &mut Reasoner,
) -> Option<Rule> {
    let (step, premises) = (graph.step(e), &graph.edges[e].premises);
    let (over_after, under_after) = (step.after(over), step.after(under));
    if (&over_after - over).is_constant() && (&under_after - under).is_constant()
        || !reasoner.implies(premises, &(over - under))
    {
        return None;
    }
    // If A is multiplied too, then B must be multiplied by more.
    let growth = over
        .terms()
        .first()
        .and_then(|(x, factor)| Some(over_after.coefficient(*x)? / factor).filter(positive));
    let growth = growth.unwrap_or(IBig::ONE);
    let parts = IBig::from(PARTS);
    let scales = [
        [&parts - 1, parts.clone(), parts.clone()],
        [&growth * 8, &growth * 8 + 1, 8.into()],
    ];
    let mut scales = scales.into_iter();
    scales
        .find(|scale| keeps_to(graph, e, (over, under), scale, reasoner))
        .map(Rule::Scale)
}

fn keeps_to(
    graph: &Graph,
    e: usize,
    (over, under): (&Linear, &Linear),
    [a, b, d]: &[IBig; 3],
    reasoner: &mut Reasoner,
) -> bool {
    let step = graph.step(e);
    let goals = [
        under.plus(-1),
        &(&step.after(under) * d) - &(under * b),
        &(over * a) - &(&step.after(over) * d),
    ];
    (goals.iter()).all(|goal| reasoner.implies(&graph.edges[e].premises, goal))
}

/// `is_held` says whether the counter can mean the same before the edge.
pub(super) fn rule(
    graph: &Graph,
    e: usize,
    ratio @ (over, under): (&Linear, &Linear),
    is_held: bool,
    reasoner: &mut Reasoner,
) -> Option<Rule> {
    let (step, premises) = (graph.step(e), &graph.edges[e].premises);
    if is_held {
        if let Some(rule) = shrinking(graph, e, ratio, reasoner) {
            return Some(rule);
        }
        if step.after(under) == *under && reasoner.implies(premises, &-&graph.change(e, over)) {
            return Some(Rule::Keep);
        }
        let same = [IBig::ONE; 3];
        if keeps_to(graph, e, ratio, &same, reasoner) {
            return Some(Rule::Scale(same));
        }
    }
    if reasoner.implies(premises, &step.after(&(over - under)).negated()) {
        return Some(Rule::Void);
    }
    below_powers(&step.after(over), graph.numbering, premises, reasoner).map(Rule::Refill)
}
