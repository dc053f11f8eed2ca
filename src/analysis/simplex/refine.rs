//! The exact solution of a linear system, from a solver in floating point (Wan, 2006). Each round
//! solves for what the rounds before got wrong, and adds some binary digits. Once there are
//! enough, continued fractions give the common denominator.

use dashu_base::{BitTest, DivRemEuclid};
use dashu_int::IBig;

use super::sparse::Entry;
use crate::algebra::dense;

/// The binary digits that a round takes from the solver.
const DIGITS: i32 = 30;
/// A round that leaves an error of more digits than this has gained too few to go on.
const WORST_ERROR: i32 = DIGITS - 4;

/// The `x` with `exact(x) = target`, as numerators and their denominator. `None` if
/// `approximate`, the inverse of `exact`, gives up or is too far out.
pub(super) fn solve_exactly(
    target: &[IBig],
    exact: impl Fn(&[IBig]) -> Vec<IBig>,
    mut approximate: impl FnMut(&[Entry]) -> Option<Vec<Entry>>,
) -> Option<(Vec<IBig>, IBig)> {
    // x = (known + error) / 2^scale, where exact(error) = residual.
    let mut known = vec![IBig::ZERO; target.len()];
    let mut residual = target.to_vec();
    let (mut scale, mut next_attempt, mut allowed) = (0, 0, i32::MAX);
    loop {
        let entries = residual.iter().enumerate().filter(|(_, v)| !v.is_zero());
        let entries: Vec<Entry> = entries.map(|(i, v)| (i, v.to_f64().value())).collect();
        if entries.is_empty() {
            return Some((known, IBig::ONE << scale));
        }
        let error = approximate(&entries)?;
        let largest = error.iter().fold(1.0, |a, (_, b)| b.abs().max(a));
        let digits = largest.log2().ceil() as i32;
        if digits > allowed || error.is_empty() || !largest.is_finite() {
            return None;
        }
        if scale > next_attempt {
            next_attempt = scale + scale / 2;
            if let Some((x, denominator)) = as_fractions(&known, scale, digits as usize + 1)
                && (exact(&x).iter().zip(target)).all(|(a, b)| *a == b * &denominator)
            {
                return Some((x, denominator));
            }
        }
        // Most answers are whole numbers, so the first round looks for no more.
        let shift = if allowed == i32::MAX {
            0
        } else {
            (DIGITS - digits).max(0)
        };
        allowed = WORST_ERROR.max(digits + shift - (DIGITS - WORST_ERROR));
        let whole = |&(i, value): &Entry| Some((i, nearest(value * f64::from(1 << shift))?));
        let step: Option<Vec<_>> = error.iter().map(whole).collect();
        let (step, shift) = (dense(step?, target.len()), shift as usize);
        for (residual, explained) in residual.iter_mut().zip(exact(&step)) {
            *residual = (&*residual << shift) - explained;
        }
        for (known, step) in known.iter_mut().zip(step) {
            *known = (&*known << shift) + step;
        }
        scale += shift;
    }
}

fn nearest(value: f64) -> Option<IBig> {
    IBig::try_from(value.round()).ok()
}

/// The simplest fractions that are within `2^error` of `known`, all over `2^scale`.
fn as_fractions(known: &[IBig], scale: usize, error: usize) -> Option<(Vec<IBig>, IBig)> {
    let one = IBig::ONE << scale;
    let mut denominator = IBig::ONE;
    for value in known.iter().filter(|value| !value.is_zero()) {
        // Euclid's remainders are how far each convergent's multiple is from a whole number.
        let (mut previous, mut miss) = (one.clone(), (value * &denominator) & (&one - 1));
        let (mut previous_factor, mut factor) = (IBig::ZERO, denominator);
        while miss > &factor << error {
            let (quotient, remainder) = previous.div_rem_euclid(&miss);
            (previous, miss) = (miss, remainder.into());
            let next = previous_factor + quotient * &factor;
            (previous_factor, factor) = (factor, next);
        }
        denominator = factor;
        if 2 * denominator.bit_len() + error >= scale {
            return None;
        }
    }
    let half = &one >> 1;
    let numerator = |value: &IBig| (value * &denominator + &half) >> scale;
    Some((known.iter().map(numerator).collect(), denominator))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `3·x[i] − x[i − 1] = target[i]`, whose last unknown has the denominator 3^size.
    fn chain(size: usize, accuracy: f64) -> Option<(Vec<IBig>, IBig)> {
        let exact = |x: &[IBig]| {
            let before = [IBig::ZERO].into_iter().chain(x.iter().cloned());
            x.iter()
                .zip(before)
                .map(|(x, before)| 3 * x - before)
                .collect()
        };
        let approximate = |target: &[Entry]| {
            let mut x = 0.0;
            let next = |i| {
                x = (x + target.iter().find(|(at, _)| *at == i).map_or(0.0, |e| e.1)) / 3.0;
                (i, x * accuracy)
            };
            Some((0..size).map(next).collect())
        };
        solve_exactly(&dense([(0, IBig::NEG_ONE)], size), exact, approximate)
    }

    #[test]
    fn the_answer_has_more_digits_than_the_solver() {
        let (x, denominator) = chain(100, 1.000_000_1).unwrap();
        assert_eq!(denominator, IBig::from(3).pow(100));
        assert_eq!((&x[0], &x[99]), (&-IBig::from(3).pow(99), &IBig::NEG_ONE));
    }

    #[test]
    fn a_solver_that_is_far_out_gives_nothing() {
        assert_eq!(chain(100, 2.5), None);
    }
}
