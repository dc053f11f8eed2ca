//! Shows that a polynomial is not negative, for every index in its range and every large scale.
//! The tests are sufficient and no more: what they cannot show is not claimed.

use dashu_int::IBig;

use crate::algebra::Polynomial;

/// How many polynomials one question may lead to.
const PATIENCE: usize = 20_000;

pub(crate) struct Signs {
    /// From this scale on, all that has been shown holds.
    pub from: u64,
    /// How many polynomials have been looked at.
    pub seen: usize,
}

impl Signs {
    pub fn new() -> Self {
        Self { from: 1, seen: 0 }
    }

    /// Variable `d` is a whole number from 0 to `counts[d − 1] − 1`.
    pub fn show(&mut self, polynomial: &Polynomial, counts: &[Polynomial]) -> Option<()> {
        let from = self.first_scale(polynomial, counts, self.seen + PATIENCE)?;
        self.from = self.from.max(from);
        Some(())
    }

    fn first_scale(&mut self, p: &Polynomial, counts: &[Polynomial], until: usize) -> Option<u64> {
        self.seen += 1;
        let Some(index) = (1..=counts.len()).rfind(|&index| p.degree_in(index) > 0) else {
            return p.nonnegative_from();
        };
        if self.seen > until {
            return None;
        }
        let (outer, last) = (
            &counts[..index - 1],
            &counts[index - 1] - &Polynomial::constant(1),
        );
        let coefficients = |p: &Polynomial| {
            Vec::from_iter((0..=p.degree_in(index)).map(|k| p.coefficient(index, k)))
        };
        // The highest goes first, as it is the simplest and the likeliest to fail.
        let mut all = |parts: Vec<Polynomial>| {
            let mut scales = (parts.iter().rev()).map(|part| self.first_scale(part, outer, until));
            scales.try_fold(1, |from, own| Some(own?.max(from)))
        };
        all(coefficients(p))
            .or_else(|| {
                all(coefficients(
                    &p.with(index, &(&last - &Polynomial::variable(index))),
                ))
            })
            .or_else(|| all(bernstein(coefficients(p), &last)))
    }
}

/// From the coefficients of the powers of `i`, positive multiples of those in Bernstein's basis
/// for `i` from 0 to `last`. For degree 1 they are the values at the two ends.
fn bernstein(mut coefficients: Vec<Polynomial>, last: &Polynomial) -> Vec<Polynomial> {
    let mut power = Polynomial::constant(IBig::ONE);
    for coefficient in &mut coefficients[1..] {
        power = &power * last;
        *coefficient = &*coefficient * &power;
    }
    // Σ aⱼ·tʲ·(t + s)^(d − j), by Horner's scheme, where s = 1 − t.
    let mut sums = Vec::<Polynomial>::new();
    for coefficient in coefficients {
        sums.push(Polynomial::ZERO);
        for at in (1..sums.len()).rev() {
            sums[at] = &sums[at] + &sums[at - 1];
        }
        let top = sums.len() - 1;
        sums[top] = &sums[top] + &coefficient;
    }
    sums
}
