//! What a transition, or a whole walk, needs and does.

use rustc_hash::FxHashMap;

use super::position::{LARGE, Position};
use crate::certificate::{ProofError, ensure};
use crate::model::{Model, Transition, Usage};

/// The transitions of a state with more than this many are looked up by a counter that they need.
const FEW: usize = 16;

/// The range in which a counter must lie beforehand.
#[derive(Clone, Copy)]
pub(crate) struct Need {
    pub counter: usize,
    pub least: i64,
    pub most: Option<i64>,
}

pub(crate) struct Step {
    pub source: usize,
    pub target: usize,
    /// These include that no counter falls below 0.
    pub needs: Vec<Need>,
    pub changes: Vec<(usize, i64)>,
}

impl Step {
    fn of(transition: &Transition) -> Self {
        let effect = &transition.effect;
        let losses = effect.iter().filter(|&(_, change)| change < 0);
        let losses = losses.map(|(counter, change)| Need {
            counter,
            least: -i64::from(change),
            most: None,
        });
        let conditions = transition.guard.iter().map(|condition| Need {
            counter: condition.counter,
            least: (condition.least as i64).max(-i64::from(effect.on(condition.counter))),
            most: condition.most.map(|most| most as i64),
        });
        Self {
            source: transition.source,
            target: transition.target,
            needs: conditions.chain(losses).collect(),
            changes: effect.iter().map(|(x, by)| (x, by.into())).collect(),
        }
    }

    /// A large counter passes every guard.
    pub fn is_enabled(&self, position: &Position) -> bool {
        self.source == position.state
            && self.needs.iter().all(|need| {
                let value = position.value(need.counter);
                value >= need.least && need.most.is_none_or(|most| value <= most || value == LARGE)
            })
    }

    /// The counters that it bounds from above.
    pub fn capped(&self) -> impl Iterator<Item = usize> + '_ {
        let capping = self.needs.iter().filter(|need| need.most.is_some());
        capping.map(|need| need.counter)
    }

    /// Whether it bounds a large counter from above, so that no real run may be able to take it.
    pub fn is_relaxed(&self, position: &Position) -> bool {
        self.capped().any(|x| position.value(x) == LARGE)
    }

    /// Whether it can repeat here for as long as the large counters last, and raises another.
    pub fn can_accelerate(&self, position: &Position) -> bool {
        let exact = || (self.changes.iter()).filter(|(x, _)| position.value(*x) != LARGE);
        let rises = |x: usize| {
            let at = self.changes.binary_search_by_key(&x, |&(x, _)| x);
            at.is_ok() && position.value(x) != LARGE
        };
        self.source == self.target
            && self.is_enabled(position)
            && exact().all(|&(_, change)| change > 0)
            && exact().next().is_some()
            && !self.capped().any(rises)
    }

    pub fn size(&self) -> usize {
        1 + self.needs.len() + self.changes.len()
    }
}

/// A model's transitions, sorted so that the enabled ones are found without trying them all.
pub(crate) struct Steps {
    steps: Vec<Step>,
    by_state: Vec<Vec<usize>>,
    by_counter: Vec<Vec<usize>>,
}

impl std::ops::Index<usize> for Steps {
    type Output = Step;

    fn index(&self, transition: usize) -> &Step {
        &self.steps[transition]
    }
}

impl Steps {
    pub fn new(model: &Model) -> Self {
        let steps: Vec<Step> = model.transitions.iter().map(Step::of).collect();
        let mut leaving = vec![0; model.states.len()];
        // A counter that begins above 0, or that many need, rules out little.
        let mut popularity = vec![0; model.counters.len()];
        for (x, _) in model.start.iter().flat_map(|start| start.values()) {
            popularity[x] = steps.len();
        }
        for step in &steps {
            leaving[step.source] += 1;
            (step.needs.iter()).for_each(|need| popularity[need.counter] += 1);
        }
        let mut by_state = vec![Vec::new(); model.states.len()];
        let mut by_counter = vec![Vec::new(); model.counters.len()];
        for (t, step) in steps.iter().enumerate().filter(|(_, s)| is_possible(s)) {
            let needed = step.needs.iter().filter(|need| need.least > 0);
            match needed.min_by_key(|need| popularity[need.counter]) {
                Some(need) if leaving[step.source] > FEW => by_counter[need.counter].push(t),
                _ => by_state[step.source].push(t),
            }
        }
        Self {
            steps,
            by_state,
            by_counter,
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter()
    }

    /// Some of the transitions that need this counter.
    pub fn needing(&self, counter: usize) -> &[usize] {
        &self.by_counter[counter]
    }

    /// Lists them in ascending order, and returns about how many numbers that compared.
    pub fn enabled(&self, position: &Position, enabled: &mut Vec<usize>) -> usize {
        let marked = position.marked();
        let candidates = marked.iter().flat_map(|&x| &self.by_counter[x]);
        let mut compared = marked.len();
        enabled.clear();
        for &t in candidates.chain(&self.by_state[position.state]) {
            compared += 1 + self[t].needs.len();
            if self[t].is_enabled(position) {
                enabled.push(t);
            }
        }
        enabled.sort_unstable();
        compared
    }

    /// The transitions, one after another, as one step.
    pub fn walk(&self, transitions: &[usize]) -> Result<Step, ProofError> {
        let exists = |&t: &usize| self.steps.get(t).is_some_and(is_possible);
        ensure!(
            !transitions.is_empty() && transitions.iter().all(exists),
            "a walk is empty, or has a transition that the model lacks or that nothing enables"
        );
        let source = self[transitions[0]].source;
        let mut target = source;
        let mut uses = FxHashMap::<usize, Usage>::default();
        for step in transitions.iter().map(|&t| &self[t]) {
            ensure!(step.source == target, "the transitions are not a walk");
            target = step.target;
            let tests = step.needs.iter();
            let tests = tests.map(|need| (need.counter, Usage::test(need.least, need.most)));
            let changes = (step.changes.iter()).map(|&(x, by)| (x, Usage::change(by)));
            for (x, next) in tests.chain(changes) {
                uses.entry(x).or_default().append(next);
            }
        }
        let mut uses = Vec::from_iter(uses);
        uses.sort_unstable_by_key(|&(x, _)| x);
        let need = |&(counter, Usage { least, most, .. }): &(usize, Usage)| {
            (least > 0 || most.is_some()).then_some(Need {
                counter,
                least,
                most,
            })
        };
        let changes = uses.iter().map(|&(x, used)| (x, used.change));
        Ok(Step {
            source,
            target,
            needs: uses.iter().filter_map(need).collect(),
            changes: changes.filter(|&(_, by)| by != 0).collect(),
        })
    }
}

fn is_possible(step: &Step) -> bool {
    (step.needs.iter()).all(|need| need.most.is_none_or(|most| need.least <= most))
}
