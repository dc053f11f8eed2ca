//! `L(n)` by exhaustive search: depth first, remembering the longest run from each configuration.
//!
//! A run is infinite once it returns to a state with no counter lower. Each new configuration is
//! compared with its ancestors at depths 0, 1, 2, 4, 8, …; by Dickson's lemma every infinite
//! branch has such a pair. A pair does not count if a guard between the two bounds, from above,
//! a counter that grew.

use super::memo::{Memo, Slot};
use super::{Budget, Length, Limit, Run, rules};
use crate::model::Model;

/// Marks a configuration on the current branch, whose longest run is not known yet.
const OPEN: u32 = u32::MAX;
const PROGRESS_EVERY: u64 = 1 << 22;

struct Frame {
    slot: Slot,
    state: u32,
    /// How many of the state's transitions have been tried.
    tried: u32,
    longest: u32,
}

/// An ancestor on the current branch, unpacked.
struct Checkpoint {
    depth: usize,
    state: usize,
    counters: Vec<i64>,
}

/// Searches for one `n` after another, and reuses what the earlier ones found.
pub(crate) struct Search<'a> {
    model: &'a Model,
    budget: Budget,
    outgoing: Vec<Vec<usize>>,
    has_upper_guard: bool,
    memo: Memo,
    /// These cannot overflow: they begin under 2⁶⁰, and under 2³¹ steps add under 2³¹ each.
    counters: Vec<i64>,
    branch: Vec<Frame>,
    checkpoints: Vec<Checkpoint>,
    work: u64,
    longest_seen: u32,
}

/// Why a search ended early.
enum Stop {
    /// The branch from this depth on can repeat.
    Repeats(usize),
    Spent(Limit),
}

impl<'a> Search<'a> {
    pub fn new(model: &'a Model, budget: Budget) -> Self {
        Self {
            model,
            budget,
            outgoing: super::outgoing(model),
            has_upper_guard: model.has_upper_guard(),
            memo: Memo::default(),
            counters: Vec::new(),
            branch: Vec::new(),
            checkpoints: Vec::new(),
            work: 0,
            longest_seen: 0,
        }
    }

    /// `L(n)`, for `n ≥ 1`, and the steps of a run of that length if it is exact. Now and then
    /// `progress` hears how many configurations are known.
    pub fn measure(&mut self, n: u32, progress: &mut dyn FnMut(usize)) -> (Length, Vec<usize>) {
        match self.best_start(n, progress) {
            Ok((state, length)) => (
                Length::Exactly(length),
                self.retrace(n, state, length).steps,
            ),
            Err(Stop::Repeats(_)) => (Length::Infinite, Vec::new()),
            Err(Stop::Spent(limit)) => (Length::AtLeast(self.longest_seen, limit), Vec::new()),
        }
    }

    /// A run of length `L(n)`, or the limit that kept it from being found.
    pub fn longest_run(&mut self, n: u32, progress: &mut dyn FnMut(usize)) -> Result<Run, Limit> {
        match self.best_start(n, progress) {
            Ok((state, length)) => Ok(self.retrace(n, state, length)),
            Err(Stop::Repeats(depth)) => Ok(Run {
                state: self.branch[0].state as usize,
                steps: self.branch.iter().map(|frame| self.taken(frame)).collect(),
                repeats_from: Some(depth),
            }),
            Err(Stop::Spent(limit)) => Err(limit),
        }
    }

    /// The first state with a longest run, and that run's length.
    fn best_start(
        &mut self,
        n: u32,
        progress: &mut dyn FnMut(usize),
    ) -> Result<(usize, u32), Stop> {
        // An unfinished search leaves open records, and a full memo would starve this one.
        if !self.branch.is_empty() || self.memo.bytes() > self.budget.memory as usize / 2 {
            self.memo = Memo::default();
            self.branch.clear();
            self.checkpoints.clear();
        }
        self.begin(n);
        (self.work, self.longest_seen) = (0, 0);
        let states = rules::first_states(self.model);
        let mut best = (states.start, 0);
        for state in states {
            let length = self.explore(state, progress)?;
            if length > best.1 {
                best = (state, length);
            }
        }
        Ok(best)
    }

    fn begin(&mut self, n: u32) {
        let counters = rules::first_counters(self.model, u64::from(n));
        self.counters = counters.into_iter().map(u64::cast_signed).collect();
    }

    fn explore(&mut self, start: usize, progress: &mut dyn FnMut(usize)) -> Result<u32, Stop> {
        let mut finished = self.arrive(start)?;
        loop {
            let before = self.work / PROGRESS_EVERY;
            if let Some(length) = finished {
                let Some(parent) = self.branch.last_mut() else {
                    return Ok(length);
                };
                parent.longest = parent.longest.max(length + 1);
                self.apply(self.taken(&self.branch[self.branch.len() - 1]), -1);
            }
            finished = match self.next_enabled() {
                Some(t) => {
                    self.apply(t, 1);
                    self.arrive(self.model.transitions[t].target)?
                }
                None => self.leave(),
            };
            if self.work / PROGRESS_EVERY != before {
                progress(self.memo.len());
            }
        }
    }

    /// The longest run from here if it is known; otherwise opens the configuration.
    fn arrive(&mut self, state: usize) -> Result<Option<u32>, Stop> {
        self.work += 1 + self.counters.len() as u64;
        let depth = self.branch.len();
        let known = self.memo.get(state, &self.counters);
        if known == Some(OPEN) {
            return Err(Stop::Repeats(self.depth_of_repeat(state)));
        }
        self.longest_seen = self.longest_seen.max(depth as u32 + known.unwrap_or(0));
        if let Some(limit) = self.limit_reached() {
            return Err(Stop::Spent(limit));
        }
        if known.is_some() {
            return Ok(known);
        }
        if let Some(depth) = self.covered_ancestor(state) {
            return Err(Stop::Repeats(depth));
        }
        if depth == 0 || depth.is_power_of_two() {
            let counters = self.counters.clone();
            self.checkpoints.push(Checkpoint {
                depth,
                state,
                counters,
            });
        }
        self.branch.push(Frame {
            slot: self.memo.insert_missing(OPEN),
            state: state as u32,
            tried: 0,
            longest: 0,
        });
        Ok(None)
    }

    /// The depth of a checkpoint from which the branch can repeat for ever.
    fn covered_ancestor(&mut self, state: usize) -> Option<usize> {
        for earlier in &self.checkpoints {
            let mut pairs = earlier.counters.iter().zip(&self.counters);
            if earlier.state != state || pairs.any(|(then, now)| then > now) {
                continue;
            }
            if !self.has_upper_guard {
                return Some(earlier.depth);
            }
            let caps_growth = |frame: &Frame| {
                let mut conditions = self.model.transitions[self.taken(frame)].guard.iter();
                conditions.any(|c| {
                    c.most.is_some() && self.counters[c.counter] > earlier.counters[c.counter]
                })
            };
            match self.branch[earlier.depth..]
                .iter()
                .rev()
                .position(caps_growth)
            {
                Some(read) => self.work += read as u64,
                None => return Some(earlier.depth),
            }
        }
        None
    }

    /// Closes the deepest configuration, and returns the longest run from it.
    fn leave(&mut self) -> Option<u32> {
        let frame = self.branch.pop()?;
        self.checkpoints
            .pop_if(|last| last.depth == self.branch.len());
        self.memo.set(frame.slot, frame.longest);
        Some(frame.longest)
    }

    fn limit_reached(&self) -> Option<Limit> {
        if self.longest_seen > self.budget.length {
            Some(Limit::Length)
        } else if self.memo.bytes() > self.budget.memory as usize {
            Some(Limit::Memory)
        } else {
            (self.work > self.budget.work).then_some(Limit::Work)
        }
    }

    fn next_enabled(&mut self) -> Option<usize> {
        let frame = self.branch.last_mut()?;
        for &t in &self.outgoing[frame.state as usize][frame.tried as usize..] {
            frame.tried += 1;
            self.work += 1;
            if is_enabled(self.model, t, &self.counters) {
                return Some(t);
            }
        }
        None
    }

    /// The transition by which the branch leaves `frame`.
    fn taken(&self, frame: &Frame) -> usize {
        self.outgoing[frame.state as usize][frame.tried as usize - 1]
    }

    fn apply(&mut self, t: usize, sign: i64) {
        for (counter, change) in self.model.transitions[t].effect.iter() {
            self.counters[counter] += sign * i64::from(change);
        }
    }

    /// Where on the branch the current configuration was met before.
    fn depth_of_repeat(&mut self, state: usize) -> usize {
        let now = self.counters.clone();
        let found = (0..self.branch.len()).rev().find(|&depth| {
            self.apply(self.taken(&self.branch[depth]), -1);
            self.branch[depth].state as usize == state && self.counters == now
        });
        found.expect("an open configuration is on the branch")
    }

    /// Follows the memo down from a start whose longest run has `length` steps.
    fn retrace(&mut self, n: u32, start: usize, length: u32) -> Run {
        self.begin(n);
        let mut state = start;
        let mut steps = Vec::with_capacity(length as usize);
        for left in (0..length).rev() {
            for exit in 0..self.outgoing[state].len() {
                let t = self.outgoing[state][exit];
                let target = self.model.transitions[t].target;
                if !is_enabled(self.model, t, &self.counters) {
                    continue;
                }
                self.apply(t, 1);
                if self.memo.get(target, &self.counters) == Some(left) {
                    steps.push(t);
                    state = target;
                    break;
                }
                self.apply(t, -1);
            }
        }
        Run {
            state: start,
            steps,
            repeats_from: None,
        }
    }
}

fn is_enabled(model: &Model, transition: usize, counters: &[i64]) -> bool {
    rules::obstacle(model, transition, |x, bound| counters[x] >= bound).is_none()
}
