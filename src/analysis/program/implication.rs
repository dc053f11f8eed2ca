//! What follows from some linear conditions. Each answer has its multipliers, and a missing answer
//! proves nothing.

use dashu_base::DivEuclid;
use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::lp::Programme;
use crate::algebra::{Linear, Sparse, negative, positive, sum};
use crate::analysis::work::Work;
use crate::certificate::program::Refutation;

/// What it costs to look at a premise, in the operations of [`Work`].
const LOOK: usize = 100;
/// The row of a programme that holds the constants.
pub(super) const CONSTANT: usize = usize::MAX;

/// Multiples of some premises that add up to `times` an expression, but for its constant.
#[derive(Clone)]
struct Combination {
    multipliers: Sparse,
    times: IBig,
}

impl Combination {
    fn constant(&self, premises: &[Linear]) -> IBig {
        let parts = self.multipliers.iter();
        parts.map(|(at, by)| by * &premises[*at].constant).sum()
    }
}

/// Remembers its linear programmes, as most are asked many times.
pub(super) struct Reasoner<'w, 'p> {
    pub work: &'w mut Work<'p>,
    known: FxHashMap<(Vec<Linear>, Sparse), Option<Combination>>,
}

impl<'w, 'p> Reasoner<'w, 'p> {
    pub fn new(work: &'w mut Work<'p>) -> Self {
        let known = FxHashMap::default();
        Self { work, known }
    }

    pub fn is_spent(&self) -> bool {
        !self.work.can_spend(0)
    }

    /// A number that `expression` is at least, wherever `premises` hold, which they do somewhere.
    pub fn least(&mut self, premises: &[Linear], expression: &Linear) -> Option<IBig> {
        let found = self.combination(premises, expression)?;
        Some(&expression.constant - found.constant(premises).div_euclid(found.times))
    }

    pub fn most(&mut self, premises: &[Linear], expression: &Linear) -> Option<IBig> {
        self.least(premises, &-expression).map(|least| -least)
    }

    /// For `premises` that hold somewhere.
    pub fn implies(&mut self, premises: &[Linear], goal: &Linear) -> bool {
        self.least(premises, goal).is_some_and(|it| !negative(&it))
    }

    /// Whether `goal` follows even for fractions, so that nothing is lost without it.
    pub fn is_combination(&mut self, premises: &[Linear], goal: &Linear) -> bool {
        let found = self.combination(premises, goal);
        found.is_some_and(|found| found.constant(premises) <= &goal.constant * &found.times)
    }

    /// Whole multiples of the `sources`, each of which has a cost, that are at least `expression`
    /// but for a constant.
    pub fn cheapest_above(
        &mut self,
        premises: &[Linear],
        sources: &[(&Linear, u32)],
        expression: &Linear,
    ) -> Option<Sparse> {
        let paid = sources.iter().map(|(it, cost)| it.with_constant(*cost));
        let free = premises.iter().map(|it| (-it).with_constant(0));
        let found = self.combination(&Vec::from_iter(paid.chain(free)), expression)?;
        let used = (found.multipliers.into_iter()).filter(|(at, _)| *at < sources.len());
        let rounded_up = |(at, by): (usize, IBig)| (at, (by + &found.times - 1) / &found.times);
        Some(used.map(rounded_up).collect())
    }

    pub fn is_impossible(&mut self, premises: &[Linear]) -> bool {
        self.contradiction(premises).is_some()
    }

    /// For any premises.
    pub fn prove(&mut self, premises: &[Linear], goal: &Linear) -> Option<Refutation> {
        let direct = self.combination(premises, goal).map(|found| {
            let last = (premises.len(), found.times);
            Refutation(found.multipliers.into_iter().chain([last]).collect())
        });
        let direct = direct.filter(|refutation| refutation.proves(premises, goal));
        direct.or_else(|| self.contradiction(&[premises, &[goal.negated()]].concat()))
    }

    fn contradiction(&mut self, premises: &[Linear]) -> Option<Refutation> {
        let is_false = |it: &Linear| it.is_constant() && negative(&it.constant);
        if let Some(at) = premises.iter().position(is_false) {
            return Some(Refutation(vec![(at, IBig::ONE)]));
        }
        let useful = useful(premises, &[])?;
        let found = self.solve(premises, &useful, &[(CONSTANT, IBig::NEG_ONE)])?;
        Some(Refutation(found.multipliers))
    }

    fn combination(&mut self, premises: &[Linear], expression: &Linear) -> Option<Combination> {
        let goal = expression.terms();
        let plain = |multipliers| Combination {
            multipliers,
            times: IBig::ONE,
        };
        if goal.is_empty() {
            return Some(plain(Vec::new()));
        }
        self.work.spend(LOOK * premises.len())?;
        let useful = connected(premises, useful(premises, goal)?, expression);
        if useful.iter().all(|&at| premises[at].terms() == goal) {
            let best = useful.iter().min_by_key(|&&at| &premises[at].constant)?;
            return Some(plain(vec![(*best, IBig::ONE)]));
        }
        self.solve(premises, &useful, goal)
    }

    /// The cheapest combination is the one with the least constant, unless the goal fixes that.
    fn solve(
        &mut self,
        premises: &[Linear],
        useful: &[usize],
        goal: &[(usize, IBig)],
    ) -> Option<Combination> {
        let chosen = Vec::from_iter(useful.iter().map(|&at| premises[at].clone()));
        let work = &mut *self.work;
        let solve = |(chosen, goal): &(Vec<Linear>, Sparse)| {
            let mut programme = Programme {
                goal: goal.clone(),
                ..Programme::default()
            };
            for premise in chosen {
                match goal[0].0 {
                    CONSTANT => programme.add(with_its_constant(premise), 1),
                    _ => programme.add(premise.terms().to_vec(), premise.constant.clone()),
                };
            }
            let amounts = (!chosen.is_empty()).then(|| programme.solve(work))??;
            Some(Combination {
                multipliers: sum(amounts.numerators.into_iter().enumerate()),
                times: amounts.denominator,
            })
        };
        let found = self.known.entry((chosen, goal.to_vec()));
        let mut found = found.or_insert_with_key(solve).clone()?;
        (found.multipliers.iter_mut()).for_each(|(at, _)| *at = useful[*at]);
        Some(found)
    }
}

/// As a column of a programme.
pub(super) fn with_its_constant(linear: &Linear) -> Sparse {
    let constant = (CONSTANT, linear.constant.clone());
    sum(linear.terms().iter().cloned().chain([constant]))
}

/// The premises whose every term the goal has, or another of them cancels. `None` if a term of the
/// goal is then in none.
fn useful(premises: &[Linear], goal: &[(usize, IBig)]) -> Option<Vec<usize>> {
    let side = |(x, factor): &(usize, IBig)| 2 * x + usize::from(positive(factor));
    let last_terms = premises.iter().filter_map(|it| it.terms().last());
    let sides = last_terms.chain(goal).map(|(x, _)| 2 * x + 2).max();
    let mut kept = Vec::from_iter((0..premises.len()).filter(|&at| !premises[at].is_constant()));
    loop {
        let mut is_there = vec![false; sides.unwrap_or(0)];
        let terms = kept.iter().flat_map(|&at| premises[at].terms());
        terms.for_each(|term| is_there[side(term)] = true);
        if !goal.iter().all(|term| is_there[side(term)]) {
            return None;
        }
        goal.iter().for_each(|term| is_there[side(term) ^ 1] = true);
        let before = kept.len();
        kept.retain(|&at| premises[at].terms().iter().all(|it| is_there[side(it) ^ 1]));
        if kept.len() == before {
            return Some(kept);
        }
    }
}

/// Those of the `chosen` premises that shared variables link to `expression`, ascending.
fn connected(premises: &[Linear], mut chosen: Vec<usize>, expression: &Linear) -> Vec<usize> {
    let (mut reached, mut linked) = (Vec::from_iter(expression.variables()), Vec::new());
    loop {
        let before = linked.len();
        chosen.retain(|&at| {
            let is_linked = premises[at].variables().any(|x| reached.contains(&x));
            if is_linked {
                let new = Vec::from_iter(premises[at].variables().filter(|x| !reached.contains(x)));
                reached.extend(new);
                linked.push(at);
            }
            !is_linked
        });
        if linked.len() == before {
            linked.sort_unstable();
            return linked;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_bound_has_its_multipliers_and_holds_on_a_grid() {
        let mut rng = fastrand::Rng::with_seed(5);
        let (mut bounded, progress) = (0, &mut |_| ());
        let work = &mut Work::new(progress);
        let mut reasoner = Reasoner::new(work);
        let grid = (0..169).map(|at| [at / 13 - 6, at % 13 - 6].map(IBig::from));
        let grid = Vec::from_iter(grid);
        for _ in 0..400 {
            let mut random = || {
                let terms = [0, 1].map(|x| (x, rng.i32(-2..=2).into()));
                Linear::new(terms, rng.i32(-3..=6))
            };
            let (premises, expression) = ([(); 4].map(|()| random()), random());
            let holds = |point: &&[IBig; 2]| premises.iter().all(|it| !negative(&it.at(*point)));
            let mut points = grid.iter().filter(holds);
            if reasoner.is_impossible(&premises) {
                assert_eq!(points.count(), 0);
            } else if let Some(least) = reasoner.least(&premises, &expression) {
                assert!(points.all(|point| expression.at(point) >= least));
                let goal = expression.plus(-least);
                let proof = reasoner.prove(&premises, &goal).unwrap();
                assert!(proof.proves(&premises, &goal));
                assert!(!proof.proves(&premises, &goal.plus(-1)));
                bounded += 1;
            }
        }
        assert!(bounded > 100, "{bounded}");
    }
}
