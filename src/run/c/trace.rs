//! One run, recorded statement by statement, so that it can be stepped both ways.

use std::collections::BTreeMap;

use dashu_int::IBig;

use super::Given;
use crate::format::c::Reading;
use crate::format::c::interpreter::Stop;

#[derive(Debug)]
pub(crate) struct Trace {
    /// The flow's variables that the user may set, with their values.
    pub inputs: Vec<(usize, IBig)>,
    /// Before each statement, and last where the run stops.
    pub moments: Vec<Moment>,
    pub ending: Ending,
    /// Each with its node.
    pub reads: Vec<(usize, IBig)>,
    /// Of the variables that have names. A value is missing where it is not followed.
    pub(super) changes: Vec<(usize, Option<IBig>)>,
    /// The loops, as they are entered.
    pub(super) entered: Vec<usize>,
}

/// With how much has happened by then.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moment {
    pub node: usize,
    /// The last of the program's places that was passed.
    pub place: usize,
    pub cost: usize,
    pub reads: usize,
    pub(super) changes: usize,
    /// A branch since the last moment that no loop depends on, and whose test is not followed.
    pub guessed: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Stopped(Stop),
    /// A loop depends on a test that is not followed.
    Unfollowed,
    Full,
}

impl Trace {
    /// The variables that can be named at that moment, each with its value and whether the last
    /// statement set it.
    pub fn variables(&self, reading: &Reading, at: usize) -> Vec<(usize, Option<&IBig>, bool)> {
        let (now, all) = (self.moments[at], &reading.flow.variables);
        let before = at.checked_sub(1).map_or(now, |before| self.moments[before]);
        let mut last = vec![None; all.len()];
        for (index, (x, _)) in self.changes[..now.changes].iter().enumerate() {
            last[*x] = Some(index);
        }
        // At the end every scope has closed, but the last values are still of interest.
        let node = if at + 1 == self.moments.len() {
            before.node
        } else {
            now.node
        };
        let mut shown = Vec::<(usize, _, _)>::new();
        for x in (0..all.len()).filter(|&x| all[x].scope.contains(&node)) {
            shown.retain(|(hidden, ..)| all[*hidden].name != all[x].name);
            let value = last[x].and_then(|index| self.changes[index].1.as_ref());
            shown.push((x, value, last[x] >= Some(before.changes)));
        }
        shown
    }

    /// What makes a run begin as this one does, up to so many reads.
    pub fn as_given(&self, reads: usize) -> Given {
        let numbered = |all: &[(usize, IBig)]| {
            let values = all.iter().map(|(_, value)| i64::try_from(value).ok());
            values
                .enumerate()
                .filter_map(|(at, value)| Some((at, value?)))
                .collect()
        };
        Given {
            inputs: numbered(&self.inputs),
            data: numbered(&self.reads[..reads]),
            is_proofs: false,
        }
    }

    /// How often each loop has been entered by that moment.
    pub fn entries(&self, reading: &Reading, at: usize) -> Vec<usize> {
        let mut counts = vec![0; reading.flow.loops.len()];
        self.entered[..self.moments[at].cost]
            .iter()
            .for_each(|&own| counts[own] += 1);
        counts
    }

    /// So many of the variables, those that are set most often, each with its value at every moment.
    pub fn series(&self, most: usize, measure: impl Fn(&IBig) -> f64) -> Vec<(usize, Vec<f64>)> {
        let mut counts = BTreeMap::<usize, usize>::new();
        for (x, _) in self.changes.iter().filter(|(_, value)| value.is_some()) {
            *counts.entry(*x).or_default() += 1;
        }
        let mut chosen = BTreeMap::new();
        while chosen.len() < most
            && let Some((&x, _)) = counts
                .iter()
                .min_by_key(|(_, count)| std::cmp::Reverse(**count))
        {
            counts.remove(&x);
            chosen.insert(x, (0.0, Vec::new()));
        }
        let mut done = 0;
        for moment in &self.moments {
            for (x, value) in
                &self.changes[std::mem::replace(&mut done, moment.changes)..moment.changes]
            {
                if let (Some((now, _)), Some(value)) = (chosen.get_mut(x), value) {
                    *now = measure(value);
                }
            }
            chosen
                .values_mut()
                .for_each(|(now, values)| values.push(*now));
        }
        chosen
            .into_iter()
            .map(|(x, (_, values))| (x, values))
            .collect()
    }
}
