//! The end of a schedule, which is built backwards, and what the counters must hold before it.

use dashu_base::DivEuclid;
use dashu_int::IBig;

use crate::algebra::Polynomial;
use crate::certificate::schedule::{Item, Tally, effect, firings};
use crate::model::Model;

/// Its items have no index.
pub(super) struct Tail<'m> {
    model: &'m Model,
    /// The least that a counter may hold. The needs are beyond that.
    floor: u64,
    pub needs: Tally,
    /// The last first.
    items: Vec<Item>,
}

impl<'m> Tail<'m> {
    pub fn new(model: &'m Model, floor: u64) -> Self {
        Self {
            model,
            floor,
            needs: Tally::new(),
            items: Vec::new(),
        }
    }

    /// `None` if a polynomial is past the checker's limits.
    pub fn prepend(&mut self, items: Vec<Item>) -> Option<()> {
        for item in items.into_iter().rev() {
            for (x, change) in effect_of(self.model, std::slice::from_ref(&item))? {
                let need = self.needs.remove(&x).unwrap_or(Polynomial::ZERO);
                self.require(x, &need - &change);
            }
            match &item {
                Item::Transition(t) => {
                    for condition in self.model.transitions[*t].guard.iter() {
                        let least = condition.least.saturating_sub(self.floor);
                        self.require(condition.counter, Polynomial::constant(least));
                    }
                }
                // The first time or the last is the hardest.
                Item::Repeat(count, body) => {
                    let mut once = Self::new(self.model, self.floor);
                    once.prepend(body.clone())?;
                    let changes = effect_of(self.model, body)?;
                    let earlier = count - &Polynomial::constant(1);
                    for (x, need) in once.needs {
                        let change = changes.get(&x).unwrap_or(&Polynomial::ZERO).clone();
                        self.require(x, &need - &(&earlier * &change));
                        self.require(x, need);
                    }
                }
            }
            self.items.push(item);
        }
        Some(())
    }

    pub fn require(&mut self, counter: usize, need: Polynomial) {
        let known = self.needs.get(&counter);
        if need
            .eventual_cmp(known.unwrap_or(&Polynomial::ZERO))
            .is_gt()
        {
            self.needs.insert(counter, need);
        }
    }

    pub fn into_items(self) -> Vec<Item> {
        self.items.into_iter().rev().collect()
    }
}

pub(super) fn effect_of(model: &Model, items: &[Item]) -> Option<Tally> {
    Some(effect(model, &firings(items, 0).ok()?))
}

/// The coefficient of this power of `m`, which is whole.
pub(super) fn coefficient(polynomial: &Polynomial, exponent: u32) -> IBig {
    polynomial.coefficient(0, exponent).at(&[])
}

/// How often a positive `gain` must be taken to make up `need`.
pub(super) fn times_to_cover(need: IBig, gain: &IBig) -> IBig {
    (need + gain - IBig::ONE).div_euclid(gain).max(IBig::ZERO)
}
