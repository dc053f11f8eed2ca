//! Finds the last steps of a path that can be repeated.

use crate::analysis::work::Work;
use crate::certificate::rules::start::{LARGE, Position, Steps};

/// Operations for each step that is looked at, and for each of its numbers.
const PER_STEP: usize = 30;
const PER_NUMBER: usize = 9;

/// How far to look back from this depth: always a little, and ever more rarely ever further, so
/// that a long path does not cost the square of its length.
pub(super) fn reach(depth: usize) -> usize {
    8_usize.saturating_mul(depth & depth.wrapping_neg())
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Account {
    change: i64,
    is_capped: bool,
}

impl Account {
    fn forbids_repeating(self) -> bool {
        self.change < 0 || (self.change > 0 && self.is_capped)
    }
}

/// Keeps its memory from one use to the next.
pub(super) struct Lookback {
    accounts: Vec<Account>,
    touched: Vec<usize>,
    forbidding: usize,
    changed: usize,
}

impl Lookback {
    pub fn new(counters: usize) -> Self {
        Self {
            accounts: vec![Account::default(); counters],
            touched: Vec::new(),
            forbidding: 0,
            changed: 0,
        }
    }

    /// The length of the shortest closed walk that ends the path and raises a counter, but lowers
    /// none and bounds none from above that it raises. Large counters do not count.
    pub fn find(
        &mut self,
        steps: &Steps,
        position: &Position,
        backwards: impl Iterator<Item = usize>,
        work: &mut Work,
    ) -> Option<usize> {
        let mut operations = 0;
        let found = backwards.map(|t| &steps[t]).position(|step| {
            operations += PER_STEP + PER_NUMBER * step.size();
            let is_exact = |x: usize| position.value(x) != LARGE;
            for &(x, change) in step.changes.iter().filter(|(x, _)| is_exact(*x)) {
                self.book(x, change, false);
            }
            (step.capped().filter(|&x| is_exact(x))).for_each(|x| self.book(x, 0, true));
            step.source == position.state && self.forbidding == 0 && self.changed > 0
        });
        for x in self.touched.drain(..) {
            self.accounts[x] = Account::default();
        }
        (self.forbidding, self.changed) = (0, 0);
        work.spend(operations)?;
        Some(found? + 1)
    }

    fn book(&mut self, counter: usize, change: i64, caps: bool) {
        let old = self.accounts[counter];
        let new = Account {
            change: old.change + change,
            is_capped: old.is_capped || caps,
        };
        if old == Account::default() {
            self.touched.push(counter);
        }
        self.forbidding += usize::from(new.forbids_repeating());
        self.forbidding -= usize::from(old.forbids_repeating());
        self.changed += usize::from(new.change != 0);
        self.changed -= usize::from(old.change != 0);
        self.accounts[counter] = new;
    }
}
