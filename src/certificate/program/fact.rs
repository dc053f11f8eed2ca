//! Linear conditions on a product, which follow from conditions on its factors.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use super::{MOST_POWER, Numbering};
use crate::algebra::{Linear, positive};
use crate::model::program::{Step, Value};

/// The number is that of a step's unknown, which is a product.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Fact {
    /// A whole number's square is at least as large as it.
    Square(usize),
    /// With `(k, c)` for each factor `f`: both `k·f + c` are at least 0, and so is their product.
    Signs(usize, [(i8, IBig); 2]),
    /// With `(k, e)` for each factor: it lies between ±k·n^e.
    Sizes(usize, [(IBig, usize); 2]),
}

pub(crate) struct Statement {
    pub needs: Vec<Linear>,
    pub gives: Vec<Linear>,
}

impl Fact {
    /// `None` if it is not about a product of `step`, or makes no sense.
    pub fn statement(&self, step: &Step, numbering: Numbering) -> Option<Statement> {
        let (Self::Square(unknown) | Self::Signs(unknown, _) | Self::Sizes(unknown, _)) = self;
        let Value::Product(a, b) = &step.unknowns.get(*unknown)?.value else {
            return None;
        };
        let product = Linear::variable(numbering.variables + unknown);
        let around = |size: &Linear, value: &Linear| vec![size + value, size - value];
        let (needs, gives) = match self {
            Self::Square(_) => (a == b).then(|| (Vec::new(), around(&product, a)))?,
            Self::Signs(_, [(k, c), (l, d)]) => {
                let (k, l) = (IBig::from(*k), IBig::from(*l));
                let (a, b) = (a * &k, b * &l);
                let whole = &(&product * &(k * l)) + &(&(&a * d) + &(&b * c));
                let needs = vec![a.plus(c.clone()), b.plus(d.clone())];
                (needs, vec![whole.plus(c * d)])
            }
            Self::Sizes(_, [(k, e), (l, f)]) => {
                let is_sound = positive(k) && positive(l) && *e.min(f) >= 1;
                if !is_sound || e.saturating_add(*f) > MOST_POWER {
                    return None;
                }
                let size = |factor: &IBig, exponent| &numbering.power(exponent) * factor;
                let needs = [around(&size(k, *e), a), around(&size(l, *f), b)];
                (needs.concat(), around(&size(&(k * l), e + f), &product))
            }
        };
        Some(Statement { needs, gives })
    }
}
