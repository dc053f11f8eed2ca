//! Tests and changes that happen at once, and so become one transition.

use rustc_hash::FxHashMap;

use crate::format::limits::CHANGE;
use crate::model::{Condition, Effect, Guard, Usage};

#[derive(Clone, Debug, Default)]
pub(super) struct Step {
    uses: FxHashMap<usize, Usage>,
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

    pub fn using(line: usize, counter: usize, usage: Usage) -> Self {
        Self {
            uses: FxHashMap::from_iter([(counter, usage)]),
            ..Self::on(line)
        }
    }

    /// Whether no run is told from another by it, unless by whether it can be taken.
    pub fn only_tests(&self) -> bool {
        self.enters.is_empty() && self.uses.values().all(|used| used.change == 0)
    }

    pub fn does_nothing(&self) -> bool {
        self.enters.is_empty() && self.uses.is_empty()
    }

    pub fn is_possible(&self) -> bool {
        self.uses.values().all(Usage::is_possible)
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
            used.append(*later);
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
        let says_more = |used: &Usage| used.most.is_some() || used.least > -used.change;
        let conditions = self.uses.iter().filter(|(_, used)| says_more(used));
        Guard::new(conditions.map(|(&counter, used)| Condition {
            counter,
            least: used.least as u64,
            most: used.most.map(|most| most as u64),
        }))
    }
}
