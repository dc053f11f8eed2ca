//! Guesses how many rounds some demands allow.

use dashu_base::{Abs, BitTest};
use dashu_int::IBig;

use super::plan::linear;
use crate::algebra::{Polynomial, negative};
use crate::analysis::schedule::fit::{at_its_least, rounds_allowed};
use crate::certificate::program::Demand;

/// A scale of `PARTS · 2^SCALE_BITS` dwarfs the constants of a program.
const SCALE_BITS: usize = 40;
/// The share of the scale in a count is found as a multiple of one over this.
const PARTS: u8 = 12;

/// Only its constant term is sure to be whole. `None` if they set no limit.
pub(super) fn most_rounds(demands: &[Demand], effort: &mut usize) -> Option<Polynomial> {
    let limits = demands.iter().filter_map(|demand| {
        *effort += (4 + 8 * demand.counts.len()) * demand.value.terms().len();
        let demand = at_its_least(&demand.value, &demand.counts);
        match demand.degree_in(1) {
            0 => None,
            1 => rounds_allowed(&demand),
            _ => first_failure(&demand, effort),
        }
    });
    limits.min_by(Polynomial::eventual_cmp)
}

/// Finds the first index that fails at one huge scale, and reads that number as a linear count. If
/// it is none, some of the rounds will do.
fn first_failure(demand: &Polynomial, effort: &mut usize) -> Option<Polynomial> {
    let part = IBig::ONE << SCALE_BITS;
    let scale = &part * PARTS;
    let demand = &demand.with(0, &Polynomial::constant(scale.clone())) * demand.denominator();
    let mut fails = |index: &IBig| {
        *effort += demand.terms().len();
        negative(&demand.at(&[IBig::ZERO, index.clone()]))
    };
    let mut high = (0..2 * SCALE_BITS)
        .map(|bits| IBig::ONE << bits)
        .find(&mut fails)?;
    let mut low = &high / 2;
    while &high - &low > IBig::ONE {
        let middle = (&low + &high) / 2;
        match fails(&middle) {
            true => high = middle,
            false => low = middle,
        }
    }
    let parts: IBig = (&high + &part / 2) / &part;
    let rest = &high - &parts * &part;
    Some(match (&rest).abs().bit_len() < SCALE_BITS / 2 - 2 {
        true => linear(parts, rest * PARTS).over(&PARTS.into()),
        false => linear((&high / &scale).min(IBig::ONE), 0),
    })
}
