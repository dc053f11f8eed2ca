//! How often a repeat is taken. In a program's run that may be a logarithm.

use dashu_int::IBig;

use super::MOST_DEPTH;
use crate::algebra::Polynomial;

/// In a number of firings, this variable is the logarithm of the scale.
pub(crate) const LOG: usize = MOST_DEPTH + 1;

/// The index takes the values below a polynomial: 0, 1, 2, …, or else only some [`Powers`].
pub(crate) trait Count: Clone + PartialEq {
    fn new(limit: Polynomial, powers: Option<Powers>) -> Option<Self>;
    fn limit(&self) -> &Polynomial;
    fn powers(&self) -> Option<Powers>;

    fn with_limit(&self, limit: Polynomial) -> Self {
        Self::new(limit, self.powers()).expect("it has those powers")
    }

    /// The sum of `each` over the values of this `index`.
    fn sum(&self, index: usize, each: &Polynomial) -> Polynomial {
        match self.powers() {
            None => each.sum_below(index, self.limit()),
            Some(powers) => powers.sum(self.limit(), index, each),
        }
    }
}

impl Count for Polynomial {
    fn new(limit: Polynomial, powers: Option<Powers>) -> Option<Self> {
        powers.is_none().then_some(limit)
    }

    fn limit(&self) -> &Polynomial {
        self
    }

    fn powers(&self) -> Option<Powers> {
        None
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ProgramCount {
    pub limit: Polynomial,
    pub powers: Option<Powers>,
}

impl Count for ProgramCount {
    fn new(limit: Polynomial, powers: Option<Powers>) -> Option<Self> {
        Some(Self { limit, powers })
    }

    fn limit(&self) -> &Polynomial {
        &self.limit
    }

    fn powers(&self) -> Option<Powers> {
        self.powers
    }
}

impl From<Polynomial> for ProgramCount {
    fn from(limit: Polynomial) -> Self {
        let powers = None;
        Self { limit, powers }
    }
}

/// The scale is a power of `base`, and the limit is the scale times another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Powers {
    pub base: u32,
    /// Whether the index goes down to 1, and not up from it.
    pub is_falling: bool,
}

impl Powers {
    /// The `k` for which `limit` is the scale times the `k`-th power.
    pub fn exponent_in(self, limit: &Polynomial) -> Option<usize> {
        let is_it = |k| *limit == Polynomial::term(IBig::from(self.base).pow(k), 0, 1);
        (0..64).find(|&k| self.base > 1 && is_it(k))
    }

    pub fn first(self, limit: &Polynomial) -> Polynomial {
        match self.is_falling {
            true => self.after(limit),
            false => Polynomial::constant(1),
        }
    }

    pub fn after(self, index: &Polynomial) -> Polynomial {
        match self.is_falling {
            true => index.over(&self.base.into()),
            false => index * &IBig::from(self.base),
        }
    }

    /// What the index would be after the last round.
    pub fn past(self, limit: &Polynomial) -> Polynomial {
        match self.is_falling {
            true => self.after(&Polynomial::constant(1)),
            false => limit.clone(),
        }
    }

    /// What is linear in this `index` and is `first` in the first round. It is `second` in the next,
    /// if anything is.
    pub fn through(
        self,
        limit: &Polynomial,
        [first, second]: [&Polynomial; 2],
        index: usize,
    ) -> Polynomial {
        let (start, base) = (self.first(limit), IBig::from(self.base));
        let slope = match self.is_falling {
            true => {
                let fall = &(first - second).coefficient(0, 1) * &base.pow(2);
                fall.over(&limit.at(&[IBig::ONE]))
            }
            false => second - first,
        };
        first + &(&slope.over(&(base - 1)) * &(&Polynomial::variable(index) - &start))
    }

    fn sum(self, limit: &Polynomial, index: usize, each: &Polynomial) -> Polynomial {
        let exponent = self.exponent_in(limit).expect("its form has been checked");
        let rounds = &Polynomial::variable(LOG) + &Polynomial::constant(exponent);
        let one = Polynomial::constant(1);
        let (mut total, mut power) = (&each.coefficient(index, 0) * &rounds, one.clone());
        for k in 1..=each.degree_in(index) {
            power = &power * limit;
            let series = (&power - &one).over(&(IBig::from(self.base).pow(k as usize) - 1));
            total = &total + &(&each.coefficient(index, k) * &series);
        }
        total
    }
}
