//! Guesses the repeat that some like stretches of a run begin: its body, and how long it can go on.

use dashu_base::DivEuclid;
use dashu_int::IBig;

use crate::algebra::Polynomial;
use crate::certificate::schedule::{Count, Item};
use crate::certificate::{Follower, Standpoint};

/// Whether they differ only in their counts.
pub(in crate::analysis) fn are_alike<C: Count>(a: &[Item<C>], b: &[Item<C>]) -> bool {
    a.len() == b.len()
        && a.iter().zip(b).all(|pair| match pair {
            (Item::Repeat(one, a), Item::Repeat(other, b)) => {
                (one.powers().or(other.powers()).is_none() || one == other) && are_alike(a, b)
            }
            (a, b) => a == b,
        })
}

/// The body that is each of the like `rounds` in turn, as its index goes 0, 1, 2, … `None` if that
/// takes a fraction, which a schedule cannot have. Two rounds at a time may then do.
pub(in crate::analysis) fn body_through<C: Count>(rounds: &[&[Item<C>]]) -> Option<Vec<Item<C>>> {
    let item = |at: usize| {
        let (mut counts, mut bodies, mut powers) = (Vec::new(), Vec::new(), None);
        for round in rounds {
            match &round[at] {
                Item::Transition(t) => return Some(Item::Transition(*t)),
                Item::Repeat(count, body) => {
                    powers = count.powers();
                    counts.push(count.limit().making_room_at(1));
                    bodies.push(&body[..]);
                }
            }
        }
        let count = Some(Polynomial::through(counts, 1)).filter(|it| it.denominator().is_one());
        Some(Item::Repeat(
            C::new(count?, powers)?,
            body_through(&bodies)?,
        ))
    };
    (0..rounds[0].len()).map(item).collect()
}

/// About how often `body` can be repeated from `at`, by the demands that are linear in its index.
/// Only its constant term is sure to be whole. `None` if those set no limit.
pub(super) fn most_rounds(
    follower: &Follower,
    at: &Standpoint,
    body: &[Item],
    looked_at: &mut usize,
) -> Option<Polynomial> {
    let mut least = None::<Polynomial>;
    let repeat = [Item::Repeat(Polynomial::constant(1), body.to_vec())];
    let mut note = |demand: &Polynomial, counts: &[Polynomial]| {
        *looked_at += 1;
        let rounds = rounds_allowed(&at_its_least(demand, &counts[1.min(counts.len())..]));
        least = least
            .take()
            .into_iter()
            .chain(rounds)
            .min_by(Polynomial::eventual_cmp);
        Some(())
    };
    (follower.demand(&mut at.clone(), &repeat, &mut Vec::new(), &mut note)).ok()?;
    least
}

/// With the index of each repeat inside the outermost, which have these counts, at the end where it
/// leaves the least.
pub(in crate::analysis) fn at_its_least(demand: &Polynomial, inner: &[Polynomial]) -> Polynomial {
    let mut demand = demand.clone();
    for (at, count) in inner.iter().enumerate().rev() {
        let slope = demand.coefficient(at + 2, 1);
        let end = match slope.terms().last().is_some_and(|(_, by)| *by < IBig::ZERO) {
            true => count - &Polynomial::constant(1),
            false => Polynomial::ZERO,
        };
        demand = demand.with(at + 2, &end);
    }
    demand
}

/// About how many rounds a demand allows, if it falls linearly with their index.
pub(in crate::analysis) fn rounds_allowed(demand: &Polynomial) -> Option<Polynomial> {
    let cost = (demand.degree_in(1) == 1).then(|| -&demand.coefficient(1, 1))?;
    let rounds = || &quotient(demand.coefficient(1, 0), &cost) + &Polynomial::constant(1);
    cost.eventual_sign().is_gt().then(rounds)
}

/// Long division in one variable, with the constant term rounded down.
fn quotient(mut rest: Polynomial, divisor: &Polynomial) -> Polynomial {
    let leading = |p: &Polynomial| {
        p.terms()
            .last()
            .map_or(IBig::ZERO, |(_, value)| value.clone())
    };
    let mut quotient = Polynomial::ZERO;
    while let Some(exponent) = rest.degree_in(0).checked_sub(divisor.degree_in(0)) {
        let above = leading(&rest) * divisor.denominator();
        let below = leading(divisor) * rest.denominator();
        if exponent == 0 {
            return &quotient + &Polynomial::constant(above.div_euclid(below));
        }
        let term = Polynomial::term(above, 0, exponent).over(&below);
        (rest, quotient) = (&rest - &(&term * divisor), &quotient + &term);
    }
    quotient
}
