//! Tests and changes that happen at once, and so become one transition.

use std::collections::BTreeMap;

use crate::format::limits::CHANGE;
use crate::model::{Condition, Effect, Guard};

/// What a step needs of one counter beforehand, and what it adds.
#[derive(Clone, Copy, Debug, Default)]
struct Use {
    /// Never less than what keeps the counter from going below 0 on the way.
    least: i64,
    most: Option<i64>,
    change: i64,
}

impl Use {
    fn is_possible(&self) -> bool {
        self.most.is_none_or(|most| self.least <= most)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Step {
    uses: BTreeMap<usize, Use>,
    /// The lines that it carries out.
    pub lines: Vec<usize>,
    /// The loops whose bodies it enters.
    pub enters: Vec<usize>,
}

impl Step {
    /// Does nothing, on this line.
    pub fn on(line: usize) -> Self {
        Self {
            lines: vec![line],
            ..Self::default()
        }
    }

    pub fn change(line: usize, counter: usize, change: i64) -> Self {
        Self::on(line).using(counter, -change, None, change)
    }

    pub fn test(line: usize, counter: usize, least: i64, most: Option<i64>) -> Self {
        Self::on(line).using(counter, least, most, 0)
    }

    fn using(mut self, counter: usize, least: i64, most: Option<i64>, change: i64) -> Self {
        let least = least.max(0);
        let used = Use {
            least,
            most,
            change,
        };
        self.uses.insert(counter, used);
        self
    }

    /// Whether no run is told from another by it, unless by whether it can be taken.
    pub fn only_tests(&self) -> bool {
        self.enters.is_empty() && self.uses.values().all(|used| used.change == 0)
    }

    pub fn does_nothing(&self) -> bool {
        self.enters.is_empty() && self.uses.is_empty()
    }

    pub fn is_possible(&self) -> bool {
        self.uses.values().all(Use::is_possible)
    }

    /// What a copy of it costs.
    pub fn size(&self) -> usize {
        self.uses.len() + self.lines.len() + self.enters.len()
    }

    /// Whether the two together change no counter by more than an effect may.
    pub fn fits_with(&self, next: &Self) -> bool {
        next.uses.iter().all(|(counter, later)| {
            let before = self.uses.get(counter).map_or(0, |used| used.change);
            (before + later.change).abs() <= CHANGE.into()
        })
    }

    /// A step that can be taken exactly when both can in turn. `None` if they never can.
    pub fn then(mut self, next: &Self) -> Option<Self> {
        for (&counter, later) in &next.uses {
            let used = self.uses.entry(counter).or_default();
            used.least = used.least.max(later.least - used.change);
            let most = later.most.map(|most| most - used.change);
            used.most = used.most.into_iter().chain(most).min();
            used.change += later.change;
            if !used.is_possible() {
                return None;
            }
        }
        let last = self.lines.last().copied();
        self.lines
            .extend(next.lines.iter().filter(|&&line| Some(line) != last));
        self.enters.extend(&next.enters);
        Some(self)
    }

    pub fn effect(&self) -> Effect {
        let changes = self.uses.iter();
        Effect::new(changes.map(|(&counter, used)| (counter, used.change as i32)))
    }

    /// For a possible step. It leaves out what the effect needs anyway.
    pub fn guard(&self) -> Guard {
        let says_more = |used: &Use| used.most.is_some() || used.least > -used.change;
        let conditions = self.uses.iter().filter(|(_, used)| says_more(used));
        Guard::new(conditions.map(|(&counter, used)| Condition {
            counter,
            least: used.least as u64,
            most: used.most.map(|most| most as u64),
        }))
    }
}
