//! What can be said in linear terms of the products in a step.

use dashu_int::IBig;

use super::implication::Reasoner;
use super::usage::HIGHEST_POWER;
use crate::algebra::Linear;
use crate::certificate::program::{Fact, Numbering};
use crate::model::program::{Step, Value};

/// A factor's bound becomes a coefficient, and large ones make every later question slow.
const LARGEST_BOUND: i8 = 100;

/// Adds what each fact gives to the `premises`.
pub(super) fn facts(
    step: &Step,
    numbering: Numbering,
    premises: &mut Vec<Linear>,
    reasoner: &mut Reasoner,
) -> Vec<Fact> {
    let mut all = Vec::new();
    for (number, unknown) in step.unknowns.iter().enumerate() {
        let Value::Product(a, b) = &unknown.value else {
            continue;
        };
        let mut facts = vec![Fact::Square(number)];
        let [of_a, of_b] = [a, b].map(|factor| {
            let bound = |sign: i8| {
                let least = reasoner.least(premises, &(factor * &sign.into()))?;
                let least = least.min(LARGEST_BOUND.into());
                (least >= (-LARGEST_BOUND).into()).then_some((sign, -least))
            };
            Vec::from_iter([1, -1].into_iter().filter_map(bound))
        });
        for first in &of_a {
            let with = |second: &(i8, IBig)| Fact::Signs(number, [first.clone(), second.clone()]);
            facts.extend(of_b.iter().map(with));
        }
        if let [Some(a), Some(b)] = [a, b].map(|it| size(it, numbering, premises, reasoner)) {
            facts.extend((a.1 + b.1 <= HIGHEST_POWER).then_some(Fact::Sizes(number, [a, b])));
        }
        for fact in facts {
            let Some(statement) = fact.statement(step, numbering) else {
                continue;
            };
            // The signs are what has just been found.
            let mut needs = statement.needs.iter();
            if matches!(fact, Fact::Signs(..)) || needs.all(|it| reasoner.implies(premises, it)) {
                premises.extend(statement.gives);
                all.push(fact);
            }
        }
    }
    all
}

/// `(k, e)` such that `factor` lies between ±k·n^e.
fn size(
    factor: &Linear,
    numbering: Numbering,
    premises: &[Linear],
    reasoner: &mut Reasoner,
) -> Option<(IBig, usize)> {
    let (mut times, mut exponent) = (IBig::ONE, 1);
    for side in [factor.clone(), -factor] {
        let sum = below_powers(&side, numbering, premises, reasoner)?;
        let factors = sum.terms().iter().map(|(_, factor)| factor);
        times = times.max(factors.sum::<IBig>() + sum.constant.clone().max(IBig::ZERO));
        let exponents = sum.variables().filter_map(|x| numbering.as_power(x));
        exponent = exponents.fold(exponent, usize::max);
    }
    Some((times, exponent))
}

/// A sum of low powers of n, and a constant, that `expression` stays under.
pub(super) fn below_powers(
    expression: &Linear,
    numbering: Numbering,
    premises: &[Linear],
    reasoner: &mut Reasoner,
) -> Option<Linear> {
    if let Some(most) = reasoner.most(premises, expression) {
        return Some(Linear::constant(most));
    }
    let powers = Vec::from_iter((1..=HIGHEST_POWER).map(|k| numbering.power(k)));
    let sources = Vec::from_iter(powers.iter().zip(1..));
    reasoner.cheapest_above(premises, &sources, expression)?;
    (1..=HIGHEST_POWER).find_map(|highest| {
        let factors = reasoner.cheapest_above(premises, &sources[..highest], expression)?;
        let add = |sum: Linear, (at, factor): &(usize, IBig)| &sum + &(&powers[*at] * factor);
        let sum = factors.iter().fold(Linear::default(), add);
        Some(sum.plus(reasoner.most(premises, &(expression - &sum))?))
    })
}
