//! `Inc`, the effects of the cycles of at most `|Q|` transitions, by the paper's dynamic programme.

use std::collections::BTreeMap;

use dashu_int::IBig;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::model::{Effect, Model, Subgraph};

/// Non-zero `(counter, change)` pairs, ascending. A short cycle's sums stay far below 2⁶³.
type Sum = Vec<(usize, i64)>;

/// The effect of a cycle, with a cycle that has it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Increment {
    /// Non-zero `(counter, change)` pairs, ascending.
    pub effect: Vec<(usize, IBig)>,
    /// Its transitions, in order.
    pub cycle: Vec<usize>,
}

impl Increment {
    pub fn of(model: &Model, cycle: Vec<usize>) -> Self {
        let effect = model.effect_of(&cycle);
        Self { effect, cycle }
    }

    /// Its product with a weight for every counter.
    pub fn weighed(&self, weights: &[IBig]) -> IBig {
        self.effect
            .iter()
            .map(|(x, change)| &weights[*x] * change)
            .sum()
    }
}

/// How many times `cycle` goes round a shorter one, or 1.
pub(crate) fn rounds(cycle: &[usize]) -> usize {
    let length = cycle.len();
    let is_period =
        |&step: &usize| length.is_multiple_of(step) && cycle[step..] == cycle[..length - step];
    (1..length)
        .find(is_period)
        .map_or(1, |period| length / period)
}

#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub increments: usize,
    /// Entries of path effects computed.
    pub work: usize,
}

/// A path from the current origin, as its last transition and the path before that.
struct Path {
    end: usize,
    effect: Sum,
    last: Option<(usize, usize)>,
}

/// `Inc` of some transitions, each with a shortest cycle; `None` past the budget.
///
/// A cycle has the same effect wherever it starts, so each is followed only from its lowest state.
/// A path is dropped if one no longer has the same end and effect.
pub(super) fn increments(
    model: &Model,
    transitions: &[usize],
    budget: Budget,
) -> Option<Vec<Increment>> {
    let graph = Subgraph::of(model, transitions);
    let mut outgoing = vec![Vec::new(); graph.states.len()];
    for (&t, &(source, target)) in transitions.iter().zip(&graph.edges) {
        outgoing[source].push((t, target));
    }
    let mut shortest = BTreeMap::<Sum, Vec<usize>>::new();
    let mut work = 0;
    for origin in 0..graph.states.len() {
        let mut paths = vec![Path {
            end: origin,
            effect: Sum::new(),
            last: None,
        }];
        let mut seen = FxHashSet::default();
        let mut longest = 0..1;
        for length in 1..=graph.states.len() {
            for before in longest.clone() {
                for &(t, end) in outgoing[paths[before].end]
                    .iter()
                    .filter(|exit| exit.1 >= origin)
                {
                    let effect = plus(&paths[before].effect, &model.transitions[t].effect);
                    work += 1 + effect.len();
                    if work > budget.work || shortest.len() > budget.increments {
                        return None;
                    }
                    if !seen.insert((end, effect.clone())) {
                        continue;
                    }
                    if end == origin
                        && shortest
                            .get(&effect)
                            .is_none_or(|known| known.len() > length)
                    {
                        shortest.insert(effect.clone(), spell(&paths, before, t));
                    }
                    paths.push(Path {
                        end,
                        effect,
                        last: Some((before, t)),
                    });
                }
            }
            longest = longest.end..paths.len();
            if longest.is_empty() {
                break;
            }
        }
    }
    let mut cycles: Vec<_> = shortest.into_values().collect();
    cycles.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    let listed = cycles.into_iter().map(|cycle| Increment::of(model, cycle));
    (listed.len() <= budget.increments).then(|| listed.collect())
}

/// The transitions of `paths[path]`, and then `last`.
fn spell(paths: &[Path], mut path: usize, last: usize) -> Vec<usize> {
    let mut transitions = vec![last];
    while let Some((before, t)) = paths[path].last {
        transitions.push(t);
        path = before;
    }
    transitions.reverse();
    transitions
}

fn plus(sum: &Sum, effect: &Effect) -> Sum {
    let mut total = Sum::with_capacity(sum.len() + effect.iter().len());
    let mut earlier = sum.iter().copied().peekable();
    for (counter, change) in effect.iter() {
        total.extend(std::iter::from_fn(|| {
            earlier.next_if(|entry| entry.0 < counter)
        }));
        let had = earlier.next_if(|entry| entry.0 == counter);
        let value = had.map_or(0, |entry| entry.1) + i64::from(change);
        if value != 0 {
            total.push((counter, value));
        }
    }
    total.extend(earlier);
    total
}
