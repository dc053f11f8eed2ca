//! Turns a part that no ranking pays for into a walk that a person can follow.

use std::collections::VecDeque;

use dashu_int::IBig;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::{Sparse, negative, shorten_sparse, sum};
use crate::certificate::EndlessWalk;
use crate::model::{Component, Model};

/// A longer round is given by its counts alone.
const LONGEST_ORDER: usize = 10_000;
/// How many numbers the search for a shortest round may store.
const SEARCH_BUDGET: usize = 40_000;

/// `counts` take every transition of `part`, and lose nothing there. Only a walk `with_order`
/// says how its round goes, which can take longer to find than the verdict.
pub(super) fn walk(
    model: &Model,
    part: &Component,
    counts: &Sparse,
    with_order: bool,
) -> EndlessWalk {
    let mut counts = counts.clone();
    counts.retain(|(t, _)| part.transitions.binary_search(t).is_ok());
    shorten_sparse(&mut counts);
    let length: IBig = counts.iter().map(|(_, count)| count).sum();
    let order = || {
        shortest_round(model, part)
            .or_else(|| (length <= LONGEST_ORDER.into()).then(|| euler_order(model, &counts)))
    };
    let Some(order) = with_order.then(order).flatten() else {
        let changes = counts
            .iter()
            .flat_map(|(t, n)| model.transitions[*t].effect.times(n.clone()));
        let losses = sum(changes.filter(|(_, change)| negative(change)));
        return EndlessWalk {
            state: part.states[0],
            counters: losses
                .into_iter()
                .map(|(x, loss)| (x, IBig::ONE - loss))
                .collect(),
            counts,
            order: None,
        };
    };
    // Each counter's current and lowest offset from its start.
    let mut offsets = FxHashMap::<usize, (i64, i64)>::default();
    for (x, change) in order
        .iter()
        .flat_map(|&t| model.transitions[t].effect.iter())
    {
        let (now, lowest) = offsets.entry(x).or_default();
        *now += i64::from(change);
        *lowest = (*now).min(*lowest);
    }
    let dipping = offsets.into_iter().filter(|(_, (_, lowest))| *lowest < 0);
    EndlessWalk {
        state: model.transitions[order[0]].source,
        counters: sum(dipping.map(|(x, (_, lowest))| (x, (1 - lowest).into()))),
        counts: sum(order.iter().map(|&t| (t, IBig::ONE))),
        order: Some(order),
    }
}

/// Breadth-first over walks from every state at once.
fn shortest_round(model: &Model, part: &Component) -> Option<Vec<usize>> {
    let mut leaving = FxHashMap::<usize, Vec<usize>>::default();
    for &t in &part.transitions {
        leaving
            .entry(model.transitions[t].source)
            .or_default()
            .push(t);
    }
    let mut queue: VecDeque<_> = part
        .states
        .iter()
        .map(|&q| (q, q, Sparse::new(), Vec::new()))
        .collect();
    let mut seen = FxHashSet::default();
    let mut budget = SEARCH_BUDGET;
    while let Some((start, state, effect, order)) = queue.pop_front() {
        for &t in &leaving[&state] {
            let transition = &model.transitions[t];
            let effect = sum(effect
                .iter()
                .cloned()
                .chain(transition.effect.times(IBig::ONE)));
            let order = [&order[..], &[t]].concat();
            if transition.target == start && !effect.iter().any(|(_, change)| negative(change)) {
                return Some(order);
            }
            budget = budget.checked_sub(effect.len() + order.len())?;
            if seen.insert((start, transition.target, effect.clone())) {
                queue.push_back((start, transition.target, effect, order));
            }
        }
    }
    None
}

/// Hierholzer's algorithm, for small connected counts.
pub(super) fn euler_order(model: &Model, counts: &Sparse) -> Vec<usize> {
    let mut unused = FxHashMap::<usize, Vec<usize>>::default();
    for (t, count) in counts.iter().rev() {
        let copies = std::iter::repeat_n(*t, count.try_into().expect("the round is short"));
        unused
            .entry(model.transitions[*t].source)
            .or_default()
            .extend(copies);
    }
    let mut state = model.transitions[counts[0].0].source;
    let (mut trail, mut order) = (Vec::new(), Vec::new());
    loop {
        if let Some(t) = unused.get_mut(&state).and_then(Vec::pop) {
            trail.push(t);
            state = model.transitions[t].target;
        } else if let Some(t) = trail.pop() {
            order.push(t);
            state = model.transitions[t].source;
        } else {
            order.reverse();
            return order;
        }
    }
}
