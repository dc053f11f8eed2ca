//! The closed walks that have made a value large.

use rustc_hash::FxHashMap;

use super::Question;
use crate::certificate::rules::start::Step;

/// The loops found so far. They outlast a graph, and make the next one smaller.
#[derive(Default)]
pub(super) struct Loops {
    pub all: Vec<(Vec<usize>, Step)>,
    numbers: FxHashMap<Vec<usize>, usize>,
    /// Those of more than one step.
    pub by_state: FxHashMap<usize, Vec<usize>>,
}

impl Loops {
    pub fn number(&mut self, question: Question, walk: Vec<usize>) -> usize {
        *self.numbers.entry(walk).or_insert_with_key(|walk| {
            let step = question.steps.walk(walk).expect("it was walked");
            if walk.len() > 1 {
                (self.by_state.entry(step.source).or_default()).push(self.all.len());
            }
            self.all.push((walk.clone(), step));
            self.all.len() - 1
        })
    }
}
