//! A path from a place, with what it needs and does.

use std::collections::{BTreeMap, BTreeSet};

use super::guard::Guard;
use super::unknowns::{Meaning, Unknowns};
use crate::algebra::Linear;

/// Its expressions speak of the variables as they were at its source.
#[derive(Clone, Debug, Default)]
pub(in crate::format::c) struct Path {
    /// The node of its place.
    pub source: usize,
    pub guard: Guard,
    /// Of the variables that it changes.
    pub values: BTreeMap<usize, Linear>,
    pub unknowns: BTreeSet<usize>,
    /// The loops whose bodies it enters.
    pub enters: BTreeSet<usize>,
    pub lines: BTreeSet<usize>,
}

impl Path {
    pub fn value(&self, expression: &Linear) -> Linear {
        expression.with(|x| self.values.get(&x))
    }

    /// A measure of the work that it takes.
    pub fn size(&self) -> usize {
        let unknowns = self.unknowns.len();
        (1 + self.guard.0.len() + self.values.len()) * (1 + unknowns) + self.lines.len() / 16
    }

    /// Whether a value or another unknown is computed from this one.
    fn builds_on(&self, unknown: usize, table: &Unknowns) -> bool {
        let operands = self
            .unknowns
            .iter()
            .flat_map(|&u| table.get(u).meaning.operands());
        let mut all = self.values.values().chain(operands);
        all.any(|value| value.coefficient(unknown).is_some())
    }

    /// Drops the values of other variables, and the unknowns of which nothing is asked.
    fn keep(&mut self, live: &BTreeSet<usize>, table: &Unknowns) {
        self.values
            .retain(|x, value| live.contains(x) && *value != Linear::variable(*x));
        for unknown in self.unknowns.clone().into_iter().rev() {
            let facts = &table.get(unknown).facts.0;
            let is_idle = (self.guard.on(unknown)).all(|(part, bounds)| {
                facts
                    .get(part)
                    .is_some_and(|fact| fact.hull(bounds) == *bounds)
            });
            if is_idle && !self.builds_on(unknown, table) {
                self.guard.forget(unknown);
                self.unknowns.remove(&unknown);
            }
        }
    }

    /// The guard without the conditions that a choice of data can always meet.
    pub fn core(&self, table: &Unknowns) -> Guard {
        let mut core = self.guard.clone();
        for &unknown in self.unknowns.iter().rev() {
            let is_data = matches!(table.get(unknown).meaning, Meaning::Data(_));
            if is_data && !self.builds_on(unknown, table) && core.can_be_met_by(unknown) {
                core.forget(unknown);
            }
        }
        core
    }
}

/// Fewer paths that do the same to the `live` variables as `paths`, which end at one node.
pub(in crate::format::c) fn merged(
    paths: Vec<Path>,
    live: &BTreeSet<usize>,
    table: &Unknowns,
) -> Vec<Path> {
    let mut kept: Vec<(Path, Guard)> = Vec::new();
    for mut path in paths {
        let mut place = kept.len();
        loop {
            path.keep(live, table);
            let core = path.core(table);
            let joined = kept
                .iter()
                .enumerate()
                .find_map(|(at, (other, other_core))| {
                    if (other.source, &other.enters, &other.values)
                        != (path.source, &path.enters, &path.values)
                    {
                        return None;
                    }
                    let union =
                        (other.unknowns == path.unknowns).then(|| other.guard.union(&path.guard));
                    let union = union.flatten();
                    (union.is_some() || *other_core == core).then_some((at, union))
                });
            let Some((at, union)) = joined else {
                kept.insert(place.min(kept.len()), (path, core));
                break;
            };
            let (mut other, _) = kept.remove(at);
            other.lines.append(&mut path.lines);
            other.guard = union.unwrap_or(other.guard);
            (path, place) = (other, place.min(at));
        }
    }
    kept.into_iter().map(|(path, _)| path).collect()
}
