//! Farkas multipliers: why some linear conditions cannot all hold.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use crate::algebra::{Linear, Sparse, negative, positive};

/// A positive multiplier for some of the conditions, whose sum is then a negative number.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Refutation(pub Sparse);

impl Refutation {
    /// Whether it shows that `goal` holds wherever `premises` do. The opposite of the goal is
    /// numbered after them. For premises that never hold, take the constant −1 as the goal.
    pub fn proves(&self, premises: &[Linear], goal: &Linear) -> bool {
        let opposite = goal.negated();
        let add = |total: Linear, (at, multiplier): &(usize, IBig)| {
            let last = (*at == premises.len()).then_some(&opposite);
            let condition = premises.get(*at).or(last)?;
            positive(multiplier).then(|| &total + &(condition * multiplier))
        };
        let total = self.0.iter().try_fold(Linear::default(), add);
        total.is_some_and(|total| total.is_constant() && negative(&total.constant))
    }
}
