//! Folds rounds that halve or double, or do so by another factor, into a repeat over powers.

use dashu_int::IBig;

use super::walk::{End, Walk};
use crate::algebra::Polynomial;
use crate::certificate::program::{Notes, Part, Point};
use crate::certificate::schedule::{Item, Powers, ProgramCount};

const LARGEST_BASE: u32 = 1024;
/// The limit of a rising index is the scale times a power with one of these exponents.
const RISING: std::ops::RangeInclusive<i32> = -4..=8;
/// That of a falling one has an exponent up to this.
const LONGEST_FALL: i32 = 32;
/// Its last rounds may differ from the others.
const ODD_ROUNDS: usize = 2;

/// How some value changes in the first of two rounds, if it changes by a multiple or a fraction of
/// that in the second.
fn ratio([before, between, after]: [&Point; 3]) -> Option<(Powers, IBig)> {
    (0..before.values.len()).find_map(|x| {
        let [a, b, c] = [before, between, after].map(|point| point.values[x].as_ref());
        let (first, second) = (b? - a?, c? - b?);
        let leading = |it: &Polynomial| Some(it.terms().last()?.1.clone());
        let (one, two) = (leading(&first)?, leading(&second)?);
        let is_falling = (&two / &one).is_zero();
        let (base, larger, smaller) = match is_falling {
            true => (&one / two, &first, &second),
            false => (two / &one, &second, &first),
        };
        let is_exact = *larger == smaller * &base && first.degree_in(0) == u32::from(is_falling);
        let base = u32::try_from(base)
            .ok()
            .filter(|it| (2..=LARGEST_BASE).contains(it))?;
        is_exact.then_some((Powers { base, is_falling }, one))
    })
}

impl Walk<'_, '_, '_> {
    /// Says whether the last two rounds, of this `length`, begin a repeat over powers. The counts of
    /// `body` are fitted to them as rounds 0 and 1.
    pub fn repeat_over_powers(&mut self, length: usize, body: &[Part]) -> Result<bool, End> {
        let from = self.trace.items.len() - 2 * length;
        let found = ratio([0, 1, 2].map(|round| &self.trace.points[from + round * length]));
        let Some((powers, change)) = found.filter(|_| !self.plan.is_concrete()) else {
            return Ok(false);
        };
        if self.base.is_some_and(|base| base != powers.base) {
            return Ok(false);
        }
        let base = IBig::from(powers.base);
        let power = |k: i32| base.pow(k.max(0) as usize);
        let exponents = match powers.is_falling {
            true => {
                let most = (1..LONGEST_FALL)
                    .take_while(|&k| (&change % power(k)).is_zero())
                    .count() as i32
                    + 1;
                Vec::from_iter((1..=most).rev().take(1 + ODD_ROUNDS))
            }
            false => Vec::from_iter(RISING.rev()),
        };
        let mut rising = None;
        for exponent in exponents {
            let limit = Polynomial::term(power(exponent), 0, 1).over(&power(-exponent));
            let count = ProgramCount {
                limit,
                powers: Some(powers),
            };
            // Only the values for a falling index depend on its limit.
            let fitted = match rising.take().filter(|_| !powers.is_falling) {
                None => self.fitted_to_powers(from, &count, body)?,
                known => known,
            };
            let Some((body, notes)) = fitted else {
                match powers.is_falling {
                    true => continue,
                    false => break,
                }
            };
            if !self.holds(&notes.demands, &count)? {
                rising = Some((body, notes));
            } else if exponent < 0 {
                return Err(End::Fraction(power(-exponent)));
            } else if powers.is_falling || exponent < *RISING.end() {
                let after = self.after_rounds(&notes.rounds[0], &powers.past(&count.limit));
                self.replace(from, Item::Repeat(count, body), after);
                self.base = Some(powers.base);
                return Ok(true);
            } else {
                break;
            }
        }
        Ok(false)
    }

    fn fitted_to_powers(
        &mut self,
        from: usize,
        count: &ProgramCount,
        body: &[Part],
    ) -> Result<Option<(Vec<Part>, Notes)>, End> {
        let (powers, limit) = (count.powers.expect("it is over powers"), &count.limit);
        let refit = |count: &Polynomial| {
            let [first, second] = [0, 1].map(|round| count.with(1, &Polynomial::constant(round)));
            powers.through(limit, [&first, &second], 1)
        };
        let body = Vec::from_iter(body.iter().map(|item| item.with_counts(&refit)));
        let is_fraction = |(_, item): &(usize, &Part)| matches!(item, Item::Repeat(count, _) if !count.limit.denominator().is_one());
        if Item::lines(&body).iter().any(is_fraction) {
            return Ok(None);
        }
        let notes = self.rounds_from(from, count, &body)?;
        Ok(notes.map(|notes| (body, notes)))
    }
}
