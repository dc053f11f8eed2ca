//! The configuration at hand. A step, and taking it back, cost only what the step changes.

use std::rc::Rc;

use super::step::Step;
use crate::model::{Model, Start};

/// The value of a counter that can be made as large as a multiple of `n`. No number gets near it:
/// a start is at most 2·10^18, and a step adds less than 2^31.
pub(crate) const LARGE: i64 = i64::MAX;

/// The counters that are not 0, in any order.
pub(super) type Values = Rc<[(usize, i64)]>;

pub(crate) struct Position {
    pub state: usize,
    values: Vec<i64>,
    /// The counters that are not 0, and where each stands in that list.
    marked: Vec<usize>,
    slots: Vec<usize>,
    hash: u64,
    /// The values when they were last loaded, and what each change since has overwritten.
    loaded: Values,
    overwritten: Vec<(usize, i64)>,
}

/// A moment to go back to.
#[derive(Clone, Copy)]
pub(crate) struct Moment {
    state: usize,
    changes: usize,
}

/// The finaliser of SplitMix64.
fn scrambled(number: u64) -> u64 {
    let mut bits = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

/// What adding `change` to a counter adds to the hash.
fn share(counter: usize, change: i64) -> u64 {
    (scrambled(counter as u64) | 1).wrapping_mul(change as u64)
}

impl Position {
    /// The start, with this for `n`, and with the `widened` counters large.
    pub fn at_start(model: &Model, start: &Start, n: i64, widened: &[usize]) -> Self {
        let mut position = Self {
            state: start.state,
            values: vec![0; model.counters.len()],
            marked: Vec::new(),
            slots: vec![0; model.counters.len()],
            hash: 0,
            loaded: Values::default(),
            overwritten: Vec::new(),
        };
        for (x, value) in start.values() {
            match n == LARGE && value.grows_with_n() {
                true => position.set(x, LARGE),
                false => position.set(x, value.at(n.unsigned_abs()) as i64),
            }
        }
        widened.iter().for_each(|&x| position.set(x, LARGE));
        position
    }

    pub fn value(&self, counter: usize) -> i64 {
        self.values[counter]
    }

    pub fn marked(&self) -> &[usize] {
        &self.marked
    }

    /// Equal configurations have equal keys, and others hardly ever.
    pub fn key(&self) -> u64 {
        scrambled(self.hash ^ scrambled(!(self.state as u64)))
    }

    /// The key after `step`, where no counter is large.
    pub fn key_after(&self, step: &Step) -> u64 {
        let shares = step.changes.iter().map(|&(x, change)| share(x, change));
        scrambled(shares.fold(self.hash, u64::wrapping_add) ^ scrambled(!(step.target as u64)))
    }

    pub fn take(&mut self, step: &Step) {
        self.state = step.target;
        for &(x, change) in &step.changes {
            if self.values[x] != LARGE {
                self.set(x, self.values[x] + change);
            }
        }
    }

    /// Makes large what a loop changes, given that it [can accelerate](Step::can_accelerate).
    pub fn accelerate(&mut self, step: &Step) {
        for &(x, _) in &step.changes {
            if self.values[x] != LARGE {
                self.set(x, LARGE);
            }
        }
    }

    pub fn now(&self) -> Moment {
        Moment {
            state: self.state,
            changes: self.overwritten.len(),
        }
    }

    pub fn go_back(&mut self, moment: Moment) {
        self.state = moment.state;
        for at in (moment.changes..self.overwritten.len()).rev() {
            let (x, value) = self.overwritten[at];
            self.write(x, value);
        }
        self.overwritten.truncate(moment.changes);
    }

    pub(super) fn load(&mut self, state: usize, values: &Values) {
        self.state = state;
        if !self.is_as_loaded(values) {
            self.marked.drain(..).for_each(|x| self.values[x] = 0);
            self.hash = 0;
            values.iter().for_each(|&(x, value)| self.write(x, value));
            self.loaded = values.clone();
            self.overwritten.clear();
        }
    }

    pub(super) fn has(&self, values: &Values) -> bool {
        self.is_as_loaded(values)
            || (values.len() == self.marked.len()
                && values.iter().all(|&(x, value)| self.values[x] == value))
    }

    /// Whether no counter has changed since the last node was loaded.
    pub fn is_unchanged(&self) -> bool {
        self.overwritten.is_empty()
    }

    pub(super) fn saved(&self) -> Values {
        match self.is_unchanged() {
            true => self.loaded.clone(),
            false => self.marked.iter().map(|&x| (x, self.values[x])).collect(),
        }
    }

    fn is_as_loaded(&self, values: &Values) -> bool {
        self.is_unchanged() && Rc::ptr_eq(&self.loaded, values)
    }

    fn set(&mut self, counter: usize, value: i64) {
        self.overwritten.push((counter, self.values[counter]));
        self.write(counter, value);
    }

    fn write(&mut self, counter: usize, value: i64) {
        let old = std::mem::replace(&mut self.values[counter], value);
        self.hash = self.hash.wrapping_add(share(counter, value - old));
        if old == 0 && value != 0 {
            self.slots[counter] = self.marked.len();
            self.marked.push(counter);
        } else if old != 0 && value == 0 {
            let slot = self.slots[counter];
            self.marked.swap_remove(slot);
            if let Some(&moved) = self.marked.get(slot) {
                self.slots[moved] = slot;
            }
        }
    }
}
