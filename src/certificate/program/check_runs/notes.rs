//! What is noted while a run is followed.

use super::Values;
use crate::algebra::Polynomial;
use crate::certificate::schedule::ProgramCount;

/// What must not be negative, for all indices below these counts of the repeats around it.
pub(crate) struct Demand {
    pub value: Polynomial,
    pub counts: Vec<Polynomial>,
    /// The step whose guard asks for it. Otherwise it is a count.
    pub step: Option<usize>,
}

#[derive(Default)]
pub(crate) struct Notes {
    pub demands: Vec<Demand>,
    /// For each repeat in reading order, the values with which a round begins.
    pub rounds: Vec<Values>,
}

impl Demand {
    /// Seen from outside the repeat around it, which has this `count` and `depth`. What must hold for
    /// some powers is asked of every number from the least to the greatest.
    pub fn within(&self, count: &ProgramCount, depth: usize) -> Self {
        let from_one = &Polynomial::variable(depth) + &Polynomial::constant(1);
        let shifted = |it: &Polynomial| match count.powers {
            None => it.clone(),
            Some(_) => it.with(depth, &from_one),
        };
        let own = count
            .limit
            .over(&count.powers.map_or(1, |it| it.base).into());
        Self {
            value: shifted(&self.value),
            counts: [own]
                .into_iter()
                .chain(self.counts.iter().map(shifted))
                .collect(),
            step: self.step,
        }
    }
}

impl Notes {
    pub(super) fn demand(&mut self, value: Polynomial, step: Option<usize>) {
        if !value.is_constant() || value.eventual_sign().is_lt() {
            let counts = Vec::new();
            self.demands.push(Demand {
                value,
                counts,
                step,
            });
        }
    }
}
