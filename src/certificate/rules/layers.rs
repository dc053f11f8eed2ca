//! Takes a component apart, a layer at a time: for termination after Kosaraju and Sullivan
//! (1988), and for degrees after Zuleger (2020). `docs/theory.md` has the argument.
//!
//! Only degrees that ask a new question are visited, so their number is bounded by the size of
//! the model, however large the degrees are.

use std::borrow::Borrow;

use dashu_int::UBig;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::index_in;
use crate::certificate::{Degree, Layer, Row, Sizes};
use crate::model::{Component, Effect, Model, Subgraph, components_of};

#[derive(Clone, Copy)]
pub(crate) enum Goal<'a> {
    /// Termination: every remaining part weighs the counters afresh.
    Ranking,
    /// The same, as if these counters were inexhaustible. They ascend.
    RankingWithout(&'a [usize]),
    /// The degrees, from counters of these sizes.
    Degrees(&'a Sizes),
}

/// What a [`Layer`] must answer.
pub(crate) struct Question {
    pub degree: UBig,
    /// The transitions that remain, ascending.
    pub transitions: Vec<usize>,
    pub graph: Subgraph,
    /// The rows that some of `transitions` change, ascending.
    pub rows: Vec<Row>,
    /// The effect of each of `transitions` on `rows`.
    pub effects: Vec<Effect>,
}

/// A layer, with what follows from it.
pub(crate) struct AppliedLayer<L> {
    pub layer: L,
    /// The transitions that the layer pays for.
    pub paid: Vec<usize>,
    /// The counters that get this layer's degree.
    pub bounded: Vec<usize>,
    /// The components of the transitions that it keeps.
    pub parts: Vec<Component>,
}

pub(crate) struct Trace<L> {
    pub steps: Vec<AppliedLayer<L>>,
    /// The degree of every counter that the component changes.
    pub counter_degrees: Sizes,
}

impl<L> Trace<L> {
    /// The parts that no layer pays for: endless in a ranking, exponential among degrees.
    pub fn unpaid(&self) -> &[Component] {
        self.steps.last().map_or(&[], |step| &step.parts)
    }
}

/// Puts the questions for the strongly connected `transitions` to `answer`, in order.
pub(crate) fn decompose<L: Borrow<Layer>, E>(
    model: &Model,
    transitions: &[usize],
    goal: Goal,
    mut answer: impl FnMut(&Question) -> Result<L, E>,
) -> Result<Trace<L>, E> {
    let mut state = Decomposition::new(model, transitions, goal);
    let mut steps = Vec::new();
    let mut next = Some(state.next_degree(&UBig::ZERO).unwrap_or(UBig::ONE));
    while let Some(degree) = next {
        steps.push(state.accept(answer(&state.question(&degree))?));
        next = state.next_degree(&degree);
    }
    let counter_degrees = state.counters.into_iter().map(Counter::finish).collect();
    Ok(Trace {
        steps,
        counter_degrees,
    })
}

struct Counter {
    index: usize,
    start: Degree,
    degree: Option<UBig>,
    /// Each remaining transition that changes it, with its source state.
    users: Vec<(usize, usize)>,
}

impl Counter {
    fn has_row_at(&self, degree: &UBig) -> bool {
        self.start.finite().is_some_and(|start| start <= degree)
    }

    fn finish(self) -> (usize, Degree) {
        match self.degree {
            None if self.users.is_empty() => (self.index, self.start),
            degree => (self.index, degree.into()),
        }
    }
}

/// The parts from some degree on, each known by its first state.
struct Partition {
    degree: UBig,
    parts: Parts,
}

enum Parts {
    One(usize),
    /// For each state that is in one.
    Many(FxHashMap<usize, usize>),
}

impl Partition {
    fn new(degree: UBig, parts: &[Component]) -> Self {
        let parts = match parts {
            [only] => Parts::One(only.states[0]),
            _ => Parts::Many(
                (parts.iter())
                    .flat_map(|part| part.states.iter().map(|&state| (state, part.states[0])))
                    .collect(),
            ),
        };
        Self { degree, parts }
    }

    fn part_of(&self, state: usize) -> usize {
        match &self.parts {
            Parts::One(part) => *part,
            Parts::Many(part_of) => part_of[&state],
        }
    }

    /// The parts in which a remaining transition changes `counter`. It has a row for each.
    fn changing(&self, counter: &Counter) -> Vec<usize> {
        let telling = match self.parts {
            Parts::One(_) => 1,
            Parts::Many(_) => usize::MAX,
        };
        let users = counter.users.iter().take(telling);
        let parts: FxHashSet<usize> = users.map(|&(_, state)| self.part_of(state)).collect();
        let mut parts = Vec::from_iter(parts);
        parts.sort_unstable();
        parts
    }
}

struct Decomposition<'m> {
    model: &'m Model,
    remaining: Vec<usize>,
    /// The counters that the component changes, by number and in full.
    changed: Vec<usize>,
    counters: Vec<Counter>,
    /// Ascending by degree, so ever finer.
    history: Vec<Partition>,
}

impl<'m> Decomposition<'m> {
    fn new(model: &'m Model, transitions: &[usize], goal: Goal) -> Self {
        let counter = |index| {
            let (start, degree) = match goal {
                Goal::RankingWithout(ignored) if ignored.binary_search(&index).is_ok() => {
                    (Degree::Exponential, None)
                }
                Goal::Ranking | Goal::RankingWithout(_) => (Degree::LINEAR, Some(UBig::ONE)),
                Goal::Degrees(sizes) => (super::flow::size_of(sizes, index).clone(), None),
            };
            Counter {
                index,
                start,
                degree,
                users: Vec::new(),
            }
        };
        let changed = model.counters_changed_by(transitions);
        let mut counters: Vec<Counter> = changed.iter().copied().map(counter).collect();
        let mut first_state = usize::MAX;
        for &t in transitions {
            let transition = &model.transitions[t];
            first_state = first_state.min(transition.source);
            for (x, _) in transition.effect.iter() {
                counters[index_in(&changed, x)]
                    .users
                    .push((t, transition.source));
            }
        }
        let whole = Partition {
            degree: UBig::ZERO,
            parts: Parts::One(first_state),
        };
        Self {
            model,
            remaining: transitions.to_vec(),
            changed,
            counters,
            history: vec![whole],
        }
    }

    /// Where in the history the parts are in which `counter` has its rows at `degree`.
    fn partition_for(&self, counter: &Counter, degree: &UBig) -> usize {
        counter.degree.as_ref().map_or(0, |own| {
            let earlier = degree - own;
            self.history
                .partition_point(|parts| parts.degree <= earlier)
                - 1
        })
    }

    /// The first degree above `degree` at which a counter gets a row, or one of its rows divides.
    fn next_degree(&self, degree: &UBig) -> Option<UBig> {
        let next_change = |counter: &Counter| {
            if !counter.has_row_at(degree) {
                return counter.start.finite().cloned();
            }
            let own = counter.degree.as_ref()?;
            let (now, later) = self.history[self.partition_for(counter, degree)..].split_first()?;
            if later.is_empty() {
                return None;
            }
            let rows = now.changing(counter).len();
            let finer = later.partition_point(|parts| parts.changing(counter).len() == rows);
            Some(own + &later.get(finer)?.degree)
        };
        let in_use = self.counters.iter().filter(|x| !x.users.is_empty());
        in_use.filter_map(next_change).min()
    }

    fn question(&self, degree: &UBig) -> Question {
        let partitions: Vec<Option<&Partition>> = (self.counters.iter())
            .map(|x| {
                x.has_row_at(degree)
                    .then(|| &self.history[self.partition_for(x, degree)])
            })
            .collect();
        let mut rows = Vec::new();
        for (counter, partition) in self.counters.iter().zip(&partitions) {
            let parts = partition.iter().flat_map(|parts| parts.changing(counter));
            let counter = counter.index;
            rows.extend(parts.map(|part| Row { part, counter }));
        }
        rows.sort_unstable();
        let effect = |&t: &usize| {
            let transition = &self.model.transitions[t];
            transition.effect.renumbered(|counter| {
                let at = index_in(&self.changed, counter);
                let part = partitions[at]?.part_of(transition.source);
                let row = Row { part, counter };
                // With one part, the rows are the counters.
                (rows.get(at) == Some(&row))
                    .then_some(at)
                    .or_else(|| rows.binary_search(&row).ok())
            })
        };
        Question {
            degree: degree.clone(),
            transitions: self.remaining.clone(),
            graph: Subgraph::of(self.model, &self.remaining),
            effects: self.remaining.iter().map(effect).collect(),
            rows,
        }
    }

    fn accept<L: Borrow<Layer>>(&mut self, answer: L) -> AppliedLayer<L> {
        let layer = answer.borrow();
        let counted: FxHashSet<usize> = layer.counts.iter().map(|(t, _)| *t).collect();
        let is_kept = |t: &usize| counted.contains(t);
        let (kept, paid): (Vec<usize>, Vec<usize>) =
            self.remaining.iter().copied().partition(is_kept);
        let mut bounded = Vec::new();
        for (row, _) in &layer.weights {
            let degree = &mut self.counters[index_in(&self.changed, row.counter)].degree;
            if degree.is_none() {
                *degree = Some(layer.degree.clone());
                bounded.push(row.counter);
            }
        }
        for counter in &mut self.counters {
            counter.users.retain(|(t, _)| is_kept(t));
        }
        let parts = components_of(self.model, &kept);
        if !paid.is_empty() {
            let partition = Partition::new(layer.degree.clone(), &parts);
            self.history.push(partition);
        }
        self.remaining = kept;
        AppliedLayer {
            layer: answer,
            paid,
            bounded,
            parts,
        }
    }
}
