//! Follows a schedule once, with a polynomial in each counter. Inside a repeat, those have its index.

use dashu_int::IBig;

use super::sign::Signs;
use crate::algebra::Polynomial;
use crate::certificate::schedule::{Item, MOST_DEPTH, bounded, effect, firings};
use crate::certificate::{ProofError, ensure};
use crate::model::Model;

/// Where a run stands, for every large value of the scale.
#[derive(Clone, PartialEq)]
pub(crate) struct Standpoint {
    pub state: usize,
    pub values: Vec<Polynomial>,
}

/// What becomes of a guard from above on a counter.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum UpperGuard {
    Heeded,
    /// The claim is about the model without it.
    LeftOut,
    /// The counter's value is only a lower bound.
    Refused,
}

/// Is told what must not be negative, for all indices below these counts of the repeats around it.
pub(crate) type Demand<'a> = &'a mut dyn FnMut(&Polynomial, &[Polynomial]) -> Option<()>;

pub(crate) struct Follower<'m> {
    pub model: &'m Model,
    /// The least that a counter may hold: 1 from `n` in every counter, and 0 from a start.
    pub floor: u8,
    pub upper_guards: Vec<UpperGuard>,
}

impl<'m> Follower<'m> {
    pub fn new(model: &'m Model, is_from_start: bool) -> Self {
        let (floor, upper_guard) = match is_from_start {
            true => (0, UpperGuard::Heeded),
            false => (1, UpperGuard::LeftOut),
        };
        Self {
            model,
            floor,
            upper_guards: vec![upper_guard; model.counters.len()],
        }
    }

    /// What each counter holds at first, for this `n`.
    pub fn first_values(&self, n: &Polynomial) -> Vec<Polynomial> {
        let Some(start) = self.model.start.as_ref().filter(|_| self.floor == 0) else {
            return vec![n.clone(); self.model.counters.len()];
        };
        let mut values = vec![Polynomial::ZERO; self.model.counters.len()];
        for (x, value) in start.values() {
            values[x] = Polynomial::constant(value.at(IBig::ZERO));
            if value.grows_with_n() {
                values[x] = &values[x] + n;
            }
        }
        values
    }

    /// Moves `at` past `items`, if `signs` can show that they are a run.
    pub fn take(
        &self,
        at: &mut Standpoint,
        items: &[Item],
        signs: &mut Signs,
    ) -> Result<(), ProofError> {
        for (depth, item) in Item::lines(items) {
            let is_sound = match item {
                Item::Transition(t) => *t < self.model.transitions.len(),
                Item::Repeat(_, body) => !body.is_empty() && depth < MOST_DEPTH,
            };
            ensure!(
                is_sound,
                "a transition does not exist, or a repeat is empty"
            );
        }
        self.demand(at, items, &mut Vec::new(), &mut |polynomial, counts| {
            signs.show(polynomial, counts)
        })
    }

    /// Moves `at` past `items`, which lie inside repeats of these `counts`.
    pub fn demand(
        &self,
        at: &mut Standpoint,
        items: &[Item],
        counts: &mut Vec<Polynomial>,
        demand: Demand,
    ) -> Result<(), ProofError> {
        for item in items {
            let (count, body) = match item {
                Item::Transition(t) => {
                    self.fire(at, *t, &mut |polynomial| demand(polynomial, counts))?;
                    continue;
                }
                Item::Repeat(count, body) => (count, body),
            };
            demand(count, counts).ok_or_else(|| ProofError::new("a count may be negative"))?;
            let (index, state) = (counts.len() + 1, at.state);
            let mut after = Vec::new();
            for (x, change) in effect(self.model, &firings(body, index)?) {
                let so_far = &at.values[x] + &change.sum_below(index, &Polynomial::variable(index));
                after.push((x, bounded(so_far.with(index, count))?));
                at.values[x] = bounded(so_far)?;
            }
            counts.push(count.clone());
            self.demand(at, body, counts, demand)?;
            counts.pop();
            ensure!(at.state == state, "what is repeated is not a closed walk");
            (after.into_iter()).for_each(|(x, value)| at.values[x] = value);
        }
        Ok(())
    }

    fn fire(
        &self,
        at: &mut Standpoint,
        t: usize,
        demand: &mut dyn FnMut(&Polynomial) -> Option<()>,
    ) -> Result<(), ProofError> {
        let transition = &self.model.transitions[t];
        ensure!(
            transition.source == at.state,
            "the transitions are not a walk"
        );
        let fails = |x: usize, how: &str| {
            let name = &self.model.counters[x];
            ProofError::new(format!("at transition {t}, counter {name} may {how}"))
        };
        for condition in transition.guard.iter() {
            let (x, value) = (condition.counter, &at.values[condition.counter]);
            let mut holds = demand(&(value - &Polynomial::constant(condition.least)));
            match (condition.most, self.upper_guards[x]) {
                (None, _) | (_, UpperGuard::LeftOut) => {}
                (_, UpperGuard::Refused) => holds = None,
                (Some(most), _) => {
                    holds = holds.and(demand(&(&Polynomial::constant(most) - value)))
                }
            }
            holds.ok_or_else(|| fails(x, "fail its guard"))?;
        }
        for (x, change) in transition.effect.iter() {
            at.values[x] = &at.values[x] + &Polynomial::constant(change);
            if change < 0 {
                let spare = &at.values[x] - &Polynomial::constant(self.floor);
                demand(&spare).ok_or_else(|| fails(x, "run out"))?;
            }
        }
        at.state = transition.target;
        Ok(())
    }
}
