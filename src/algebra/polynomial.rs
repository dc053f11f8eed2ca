//! Polynomials with rational coefficients, in variables that are numbered from 0.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::DivEuclid;
use dashu_int::IBig;

use super::{common_divisor, common_multiple, negative};

/// The exponent of each variable, without zeros at the end.
pub(crate) type Monomial = Vec<u32>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial {
    /// Ascending, with no coefficient 0. In one variable, that is by degree.
    terms: Vec<(Monomial, IBig)>,
    /// Positive, and in lowest terms with the coefficients.
    denominator: IBig,
}

impl Polynomial {
    pub const ZERO: Self = Self {
        terms: Vec::new(),
        denominator: IBig::ONE,
    };

    fn new(mut terms: Vec<(Monomial, IBig)>, mut denominator: IBig) -> Self {
        for (monomial, _) in &mut terms {
            while monomial.pop_if(|exponent| *exponent == 0).is_some() {}
        }
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|(monomial, value), (earlier, total)| {
            if monomial == earlier {
                *total += &*value;
            }
            monomial == earlier
        });
        terms.retain(|(_, value)| !value.is_zero());
        if !denominator.is_one() {
            let values = terms.iter().map(|(_, value)| value);
            let divisor = common_divisor(values.chain([&denominator]));
            terms.iter_mut().for_each(|(_, value)| *value /= &divisor);
            denominator /= divisor;
        }
        Self { terms, denominator }
    }

    pub fn constant(value: impl Into<IBig>) -> Self {
        Self::term(value.into(), 0, 0)
    }

    pub fn variable(variable: usize) -> Self {
        Self::term(IBig::ONE, variable, 1)
    }

    pub fn term(coefficient: IBig, variable: usize, exponent: u32) -> Self {
        let mut monomial = vec![0; variable];
        monomial.push(exponent);
        Self::new(vec![(monomial, coefficient)], IBig::ONE)
    }

    /// The sum of a `constant` and of these multiples.
    pub fn combination(multiples: &[(&Self, &IBig)], constant: &IBig) -> Self {
        let mut denominator = IBig::ONE;
        for (each, _) in multiples.iter().filter(|it| !it.0.denominator.is_one()) {
            denominator = common_multiple(&denominator, &each.denominator);
        }
        let mut terms = vec![(Vec::new(), constant * &denominator)];
        for &(each, factor) in multiples {
            let factor = factor * &denominator / &each.denominator;
            terms.extend((each.terms.iter()).map(|(own, value)| (own.clone(), value * &factor)));
        }
        Self::new(terms, denominator)
    }

    /// The terms that a positive number divides, divided by it, and the constant term rounded down.
    pub fn whole_part_over(&self, divisor: &IBig) -> Self {
        let divisor = divisor * &self.denominator;
        let terms = self.terms.iter().filter_map(|(monomial, value)| {
            let is_kept = monomial.is_empty() || (value % &divisor).is_zero();
            is_kept.then(|| (monomial.clone(), value.div_euclid(&divisor)))
        });
        Self::new(terms.collect(), IBig::ONE)
    }

    /// Each coefficient is over the [`Self::denominator`].
    pub fn terms(&self) -> &[(Monomial, IBig)] {
        &self.terms
    }

    pub fn denominator(&self) -> &IBig {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.terms.iter().all(|(monomial, _)| monomial.is_empty())
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        let exponents = self.terms.iter().filter_map(|(each, _)| each.get(variable));
        exponents.copied().max().unwrap_or(0)
    }

    /// Divided by a positive number.
    pub fn over(&self, divisor: &IBig) -> Self {
        Self::new(self.terms.clone(), &self.denominator * divisor)
    }

    /// What `variable` to this power is multiplied by.
    pub fn coefficient(&self, variable: usize, exponent: u32) -> Self {
        let mut terms = self.terms.clone();
        terms.retain_mut(|(monomial, _)| {
            monomial.get_mut(variable).map_or(0, std::mem::take) == exponent
        });
        Self::new(terms, self.denominator.clone())
    }

    /// With `value` in the place of `variable`.
    pub fn with(&self, variable: usize, value: &Self) -> Self {
        let degree = self.degree_in(variable);
        let top = self.coefficient(variable, degree);
        (0..degree).rev().fold(top, |higher, exponent| {
            &(&higher * value) + &self.coefficient(variable, exponent)
        })
    }

    /// With a new variable at `place`, so that those from there on move up by one.
    pub fn making_room_at(&self, place: usize) -> Self {
        let mut terms = self.terms.clone();
        let later = terms.iter_mut().filter(|(each, _)| each.len() > place);
        later.for_each(|(monomial, _)| monomial.insert(place, 0));
        Self::new(terms, self.denominator.clone())
    }

    /// Rounded towards 0. Each variable that it has must have a value.
    pub fn at(&self, values: &[IBig]) -> IBig {
        let term = |(monomial, coefficient): &(Monomial, IBig)| {
            let powers = (monomial.iter().enumerate()).map(|(x, &k)| values[x].pow(k as usize));
            powers.product::<IBig>() * coefficient
        };
        self.terms.iter().map(term).sum::<IBig>() / &self.denominator
    }

    /// The polynomial of least degree that takes these `values` at 0, 1, 2, … of `variable`.
    pub fn through(values: Vec<Self>, variable: usize) -> Self {
        newton(values, &Self::variable(variable), 0)
    }

    /// The sum over `variable` from 0 to `count − 1`.
    pub fn sum_below(&self, variable: usize, count: &Self) -> Self {
        let at = |value: u32| self.with(variable, &Self::constant(value));
        match self.degree_in(variable) {
            0 => self * count,
            degree => newton((0..=degree).map(at).collect(), count, 1),
        }
    }

    /// How it compares with 0 once variable 0, its only one, is large.
    pub fn eventual_sign(&self) -> Ordering {
        let leading = self.terms.last().map(|(_, value)| value.cmp(&IBig::ZERO));
        leading.unwrap_or(Ordering::Equal)
    }

    pub fn eventual_cmp(&self, other: &Self) -> Ordering {
        (self - other).eventual_sign()
    }

    /// A positive value of variable 0, its only one, from which on it is never negative. It is the
    /// least such, unless the roots are far from where the test below begins to hold.
    pub fn nonnegative_from(&self) -> Option<u64> {
        const STEPS_BACK: usize = 64;
        // If no partial sum of Horner's scheme is negative at a point, none is beyond it.
        let holds_from = |point: u64| {
            let (mut sum, mut degree) = (IBig::ZERO, None);
            self.terms.iter().rev().all(|(monomial, coefficient)| {
                let own = monomial.first().map_or(0, |&k| k as usize);
                let gap = degree.replace(own).map_or(0, |above| above - own);
                sum = &sum * IBig::from(point).pow(gap) + coefficient;
                !negative(&sum)
            })
        };
        if self.eventual_sign() == Ordering::Less {
            return None;
        }
        let mut high = (0..63).map(|bits| 1 << bits).find(|&at| holds_from(at))?;
        let mut low = high / 2;
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            *(if holds_from(middle) {
                &mut high
            } else {
                &mut low
            }) = middle;
        }
        let whole = Self::new(self.terms.clone(), IBig::ONE);
        let below = (1..high).rev().take(STEPS_BACK);
        let holding = below.take_while(|&at| !negative(&whole.at(&[at.into()])));
        Some(holding.last().unwrap_or(high))
    }
}

/// Σ Δᵏ(values)·C(x, k + shift): Newton's interpolation, and with a shift of 1 the sum of it.
fn newton(mut values: Vec<Polynomial>, x: &Polynomial, shift: u32) -> Polynomial {
    let (mut total, mut binomial) = (Polynomial::ZERO, Polynomial::constant(1));
    for k in 0..values.len() as u32 + shift {
        if k > 0 {
            binomial = (&binomial * &(x - &Polynomial::constant(k - 1))).over(&k.into());
        }
        if k >= shift {
            total = &total + &(&values[0] * &binomial);
            values = values.windows(2).map(|two| &two[1] - &two[0]).collect();
        }
    }
    total
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        for (own, factor) in [(self, &other.denominator), (other, &self.denominator)] {
            terms.extend((own.terms.iter()).map(|(each, value)| (each.clone(), value * factor)));
        }
        Polynomial::new(terms, &self.denominator * &other.denominator)
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self * &IBig::NEG_ONE
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self + &-other
    }
}

impl Mul<&IBig> for &Polynomial {
    type Output = Polynomial;

    fn mul(self, factor: &IBig) -> Polynomial {
        let terms = (self.terms.iter()).map(|(each, value)| (each.clone(), value * factor));
        Polynomial::new(terms.collect(), self.denominator.clone())
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let mut terms = Vec::with_capacity(self.terms.len() * other.terms.len());
        for (a, first) in &self.terms {
            for (b, second) in &other.terms {
                let mut monomial = a.clone();
                monomial.resize(a.len().max(b.len()), 0);
                (monomial.iter_mut().zip(b)).for_each(|(exponent, more)| *exponent += more);
                terms.push((monomial, first * second));
            }
        }
        Polynomial::new(terms, &self.denominator * &other.denominator)
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    fn random(rng: &mut Rng, variables: usize) -> Polynomial {
        let mut term = |_| {
            let monomial = (0..variables).map(|_| rng.u32(..4)).collect();
            (monomial, rng.i32(-30..30).into())
        };
        Polynomial::new((0..4).map(&mut term).collect(), IBig::ONE)
    }

    #[test]
    fn sums_and_substitutions_agree_with_plain_numbers() {
        let mut rng = Rng::with_seed(1);
        for _ in 0..100 {
            let (p, m, count) = (random(&mut rng, 2), IBig::from(rng.u8(..9)), rng.u8(..9));
            let at = |i: u8| p.at(&[m.clone(), i.into()]);
            let sum = p.sum_below(1, &Polynomial::variable(1));
            assert_eq!(sum.at(&[m.clone(), count.into()]), (0..count).map(at).sum());
            let samples = (0..4).map(|i| p.with(1, &Polynomial::constant(i)));
            assert_eq!(Polynomial::through(samples.collect(), 1), p);
        }
    }

    #[test]
    fn the_first_value_that_serves_is_the_least() {
        let mut rng = Rng::with_seed(2);
        for _ in 0..300 {
            let p = random(&mut rng, 1);
            let last_negative = (1..200_u64).rfind(|&m| negative(&p.at(&[m.into()])));
            let expected = Some(last_negative.map_or(1, |m| m + 1)).filter(|&m| m < 200);
            assert_eq!(p.nonnegative_from(), expected, "{p:?}");
        }
    }
}
