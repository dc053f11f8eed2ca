//! Carries growth from one component to the next, after Ajdarów and Kučera (2021).
//!
//! A run takes one path through the components, so the sizes that different paths reach are
//! kept apart. Past `width` of them, dropping some gives lower degrees and merging some gives
//! upper ones.

use std::borrow::Borrow;
use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Trace;
use crate::certificate::{Bounds, Degree, Degrees, Layer, ProofError, Sizes};
use crate::model::{Component, Model, topological_order};

/// The degrees of the transitions of one component, and of the counters that it changes.
pub(crate) struct ComponentDegrees {
    transitions: Vec<(usize, Degree)>,
    counters: Sizes,
}

impl ComponentDegrees {
    pub fn of<L: Borrow<Layer>>(trace: &Trace<L>) -> Self {
        let paid = trace.steps.iter().flat_map(|step| {
            let degree = Degree::Finite(step.layer.borrow().degree.clone());
            step.paid.iter().map(move |&t| (t, degree.clone()))
        });
        let unpaid = trace.unpaid().iter().flat_map(|part| &part.transitions);
        Self {
            transitions: paid
                .chain(unpaid.map(|&t| (t, Degree::Exponential)))
                .collect(),
            counters: trace.counter_degrees.clone(),
        }
    }
}

pub(crate) fn size_of(sizes: &Sizes, counter: usize) -> &Degree {
    static LINEAR: Degree = Degree::LINEAR;
    let at = sizes.binary_search_by_key(&counter, |(x, _)| *x);
    at.map_or(&LINEAR, |at| &sizes[at].1)
}

/// The most ways to enter a component that may be told apart. Each can cost a pass over the
/// model, and without a limit there can be exponentially many.
pub(crate) fn greatest_width(model: &Model) -> usize {
    (400_000 / model.transitions.len().max(1)).clamp(8, 1024)
}

/// The degrees of a terminating model. `pass` is asked once for each component, by its index,
/// and each way to enter it.
pub(crate) fn degrees_of_model(
    model: &Model,
    components: &[Component],
    width: usize,
    pass: impl FnMut(usize, &Sizes) -> Result<ComponentDegrees, ProofError>,
) -> Result<Bounds, ProofError> {
    let mut walk = Walk {
        model,
        stops: stops(model, components),
        known: FxHashMap::default(),
        pass,
    };
    let mut exact = true;
    let lower = walk.run(|ways| {
        exact &= ways.len() <= width;
        ways.truncate(width);
    })?;
    if exact {
        let upper = lower.clone();
        return Ok(Bounds { lower, upper });
    }
    let upper = walk.run(|ways| {
        if ways.len() > width {
            *ways = vec![largest_sizes(ways.iter())];
        }
    })?;
    Ok(Bounds { lower, upper })
}

/// A component, or a state on no cycle.
#[derive(Clone, Default)]
struct Stop {
    component: Option<usize>,
    changed: Vec<usize>,
    next: Vec<usize>,
}

/// Each stop before those that it can reach.
fn stops(model: &Model, components: &[Component]) -> Vec<Stop> {
    let edges = model.transitions.iter().map(|t| (t.source, t.target));
    let (stop_of, count) = topological_order(model);
    let mut stops = vec![Stop::default(); count];
    for (index, component) in components.iter().enumerate() {
        let stop = &mut stops[stop_of[component.states[0]]];
        stop.component = Some(index);
        stop.changed = model.counters_changed_by(&component.transitions);
    }
    for (source, target) in edges.filter(|&(p, q)| stop_of[p] != stop_of[q]) {
        stops[stop_of[source]].next.push(stop_of[target]);
    }
    for stop in &mut stops {
        stop.next.sort_unstable();
        stop.next.dedup();
    }
    stops
}

struct Walk<'m, P> {
    model: &'m Model,
    stops: Vec<Stop>,
    known: FxHashMap<(usize, Sizes), ComponentDegrees>,
    pass: P,
}

impl<P: FnMut(usize, &Sizes) -> Result<ComponentDegrees, ProofError>> Walk<'_, P> {
    fn run(&mut self, mut narrow: impl FnMut(&mut Vec<Sizes>)) -> Result<Degrees, ProofError> {
        let mut transition_degrees = vec![Degree::CONSTANT; self.model.transitions.len()];
        let mut counter_degrees = vec![Degree::LINEAR; self.model.counters.len()];
        let mut last_use = vec![0; self.model.counters.len()];
        for (at, stop) in self.stops.iter().enumerate() {
            stop.changed.iter().for_each(|&x| last_use[x] = at);
        }
        let mut arriving = vec![Vec::new(); self.stops.len()];
        for (at, stop) in self.stops.iter().enumerate() {
            let mut ways = undominated(std::mem::take(&mut arriving[at]));
            narrow(&mut ways);
            for sizes in &mut ways {
                if let Some(component) = stop.component {
                    let mut start = sizes.clone();
                    start.retain(|(x, _)| stop.changed.binary_search(x).is_ok());
                    let growth = match self.known.entry((component, start)) {
                        Entry::Occupied(known) => known.into_mut(),
                        Entry::Vacant(new) => {
                            let growth = (self.pass)(component, &new.key().1)?;
                            new.insert(growth)
                        }
                    };
                    raise(&mut transition_degrees, &growth.transitions);
                    raise(&mut counter_degrees, &growth.counters);
                    *sizes = largest_sizes([&*sizes, &growth.counters].into_iter());
                }
                // Paths that differ only in counters that nothing later changes need not stay apart.
                sizes.retain(|(x, _)| last_use[*x] > at);
            }
            ways.retain(|sizes| !sizes.is_empty());
            for &next in &stop.next {
                arriving[next].extend(ways.iter().cloned());
            }
        }
        let degree = transition_degrees.iter().max().cloned();
        Ok(Degrees {
            degree: degree.unwrap_or(Degree::CONSTANT),
            transition_degrees,
            counter_degrees,
        })
    }
}

fn raise(degrees: &mut [Degree], to: &[(usize, Degree)]) {
    for (index, degree) in to {
        if degrees[*index] < *degree {
            degrees[*index] = degree.clone();
        }
    }
}

/// The largest size of each counter.
pub(crate) fn largest_sizes<'a>(ways: impl Iterator<Item = &'a Sizes>) -> Sizes {
    let mut sizes = BTreeMap::new();
    for (x, degree) in ways.flatten().filter(|(_, d)| *d > Degree::LINEAR) {
        let size = sizes.entry(*x).or_insert(degree);
        *size = degree.max(size);
    }
    sizes.into_iter().map(|(x, d)| (x, d.clone())).collect()
}

/// The ways that no other exceeds in every counter, largest first. A run may also start right
/// here, with every counter at `n`.
fn undominated(ways: Vec<Sizes>) -> Vec<Sizes> {
    if ways.is_empty() {
        return vec![Sizes::new()];
    }
    // In this order a way comes after every way that dominates it.
    let largest_first = |sizes: Sizes| {
        let mut degrees: Vec<Degree> = sizes.iter().map(|(_, d)| d.clone()).collect();
        degrees.sort_by(|a, b| b.cmp(a));
        (degrees, sizes)
    };
    let mut ways: Vec<_> = ways.into_iter().map(largest_first).collect();
    ways.sort_by(|a, b| b.cmp(a));
    ways.dedup();
    // One bit test rules out most pairs.
    let mask = |sizes: &Sizes| {
        sizes
            .iter()
            .fold(0_u128, |mask, (x, _)| mask | 1 << (x % 128))
    };
    let mut kept: Vec<(u128, &Sizes)> = Vec::new();
    for (_, way) in &ways {
        let own = mask(way);
        let dominates = |&(others, other): &(u128, &Sizes)| {
            own & !others == 0 && way.iter().all(|(x, d)| d <= size_of(other, *x))
        };
        if !kept.iter().any(dominates) {
            kept.push((own, way));
        }
    }
    kept.into_iter().map(|(_, way)| way.clone()).collect()
}
