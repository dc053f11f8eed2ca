//! Small linear programmes. minilp proposes, and the exact simplex method stands behind it.

use dashu_base::Abs;
use dashu_int::IBig;
use minilp::{ComparisonOp, OptimizationDirection};

use crate::algebra::{Sparse, common_multiple, negative, sum};
use crate::analysis::simplex::exact::{Outcome, Tableau};
use crate::analysis::vectors::{solve_by_minilp, suits_minilp};
use crate::analysis::work::Work;

/// minilp cannot be stopped, so it gets no more entries than it solves in some milliseconds.
const LARGEST_SIZE: usize = 6_000;
const LARGEST_COST: u32 = 1 << 20;
/// What minilp takes to begin, and for each entry and row, in the operations of [`Work`].
const CALL: usize = 5_000;
const ENTRY: usize = 12;
const TOLERANCE: f64 = 1e-7;

/// Asks for the cheapest non-negative amounts of some columns that add up to a goal.
#[derive(Default)]
pub(super) struct Programme {
    pub columns: Vec<Sparse>,
    pub costs: Vec<IBig>,
    pub goal: Sparse,
}

/// The amount of each column, over a common denominator.
pub(super) struct Amounts {
    pub numerators: Vec<IBig>,
    pub denominator: IBig,
}

impl Programme {
    /// Returns the column's number.
    pub fn add(&mut self, column: Sparse, cost: impl Into<IBig>) -> usize {
        self.columns.push(column);
        self.costs.push(cost.into());
        self.columns.len() - 1
    }

    /// The amounts do add up to the goal. That they are the cheapest is not proved, and neither is
    /// `None`: there may be none, or no cheapest, or no time.
    pub fn solve(&self, work: &mut Work) -> Option<Amounts> {
        let entries = || self.columns.iter().flatten().chain(&self.goal);
        let mut rows = Vec::from_iter(entries().map(|(row, _)| *row));
        let size = rows.len();
        rows.sort_unstable();
        rows.dedup();
        let is_tame = size <= LARGEST_SIZE
            && entries().all(|(_, value)| suits_minilp(value.to_f64().value()))
            && self.costs.iter().all(|c| c.abs() <= LARGEST_COST.into());
        if is_tame {
            work.spend(CALL + ENTRY * size * (8 + rows.len()))?;
            match self.proposed(&rows) {
                Some(Err(_)) => return None,
                Some(Ok(amounts)) if self.is_met_by(&amounts) => return Some(amounts),
                _ => {}
            }
        }
        self.exactly(&rows, work)
    }

    fn is_met_by(&self, amounts: &Amounts) -> bool {
        let parts = (self.columns.iter().zip(&amounts.numerators))
            .chain([(&self.goal, &-&amounts.denominator)])
            .filter(|(_, amount)| !amount.is_zero())
            .flat_map(|(column, amount)| column.iter().map(move |(row, by)| (*row, by * amount)))
            .collect::<Vec<_>>();
        !amounts.numerators.iter().any(negative) && sum(parts).is_empty()
    }

    fn proposed(&self, rows: &[usize]) -> Option<Result<Amounts, minilp::Error>> {
        let float = |value: &IBig| value.to_f64().value();
        let at = |row: &usize| rows.partition_point(|other| other < row);
        let mut problem = minilp::Problem::new(OptimizationDirection::Minimize);
        let mut equations = vec![(Vec::new(), 0.0); rows.len()];
        let mut variables = Vec::new();
        for (column, cost) in self.columns.iter().zip(&self.costs) {
            let variable = problem.add_var(float(cost), (0.0, f64::INFINITY));
            variables.push(variable);
            for (row, value) in column {
                equations[at(row)].0.push((variable, float(value)));
            }
        }
        for (row, value) in &self.goal {
            equations[at(row)].1 = float(value);
        }
        for (terms, goal) in equations {
            problem.add_constraint(terms, ComparisonOp::Eq, goal);
        }
        let solution = match solve_by_minilp(&problem)? {
            Ok(solution) => solution,
            Err(error) => return Some(Err(error)),
        };
        let fractions = variables.iter().map(|&it| fraction_near(solution[it]));
        let fractions = fractions.collect::<Option<Vec<_>>>()?;
        let denominator = (fractions.iter().filter(|(_, below)| *below > 1))
            .fold(IBig::ONE, |all, &(_, own)| {
                common_multiple(&all, &own.into())
            });
        let whole = |&(above, below): &(i64, i64)| &denominator * above / below;
        Some(Ok(Amounts {
            numerators: fractions.iter().map(whole).collect(),
            denominator,
        }))
    }

    /// Each equation is two inequalities. The share of the goal that is met, at most 1, is worth
    /// more than any cost.
    fn exactly(&self, rows: &[usize], work: &mut Work) -> Option<Amounts> {
        let both_ways = |column: &Sparse, sign: i8| {
            let pairs = column.iter().flat_map(|(row, value)| {
                let at = 2 * rows.partition_point(|other| other < row);
                [(at, value * sign), (at + 1, value * -sign)]
            });
            Vec::from_iter(pairs)
        };
        let share = 2 * rows.len();
        let mut tableau = Tableau::supplied((0..=share).map(|row| (row == share).into()));
        for (column, cost) in self.columns.iter().zip(&self.costs) {
            work.spend(tableau.add(&both_ways(column, 1), -cost))?;
        }
        let mut goal = both_ways(&self.goal, -1);
        goal.push((share, IBig::NEG_ONE));
        tableau.add(&goal, IBig::ONE << 120);
        let Outcome::Optimal = tableau.maximize(work)? else {
            return None;
        };
        let (mut numerators, _) = tableau.counts();
        let denominator = numerators.pop().filter(|share| !share.is_zero())?;
        Some(Amounts {
            numerators,
            denominator,
        })
    }
}

/// The first continued fraction that is close enough.
fn fraction_near(value: f64) -> Option<(i64, i64)> {
    let (mut before, mut last, mut rest) = ((0.0, 1.0), (1.0, 0.0), value.max(0.0));
    loop {
        let whole = (rest + TOLERANCE).floor();
        let next = (whole * last.0 + before.0, whole * last.1 + before.1);
        if !(next.0 < 1e12 && next.1 < 1e6) {
            return None;
        }
        if (next.0 / next.1 - value).abs() < TOLERANCE * value.max(1.0) {
            return Some((next.0 as i64, next.1 as i64));
        }
        rest = 1.0 / (rest - whole);
        if rest < 1.0 {
            return None;
        }
        (before, last) = (last, next);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::weighted;

    #[test]
    fn minilp_and_the_exact_method_agree_on_the_cost() {
        let mut rng = fastrand::Rng::with_seed(3);
        let (mut solved, progress) = (0, &mut |_| ());
        let work = &mut Work::new(progress);
        for _ in 0..300 {
            let mut vector = || sum((0..3).map(|row| (row, rng.i32(-4..=4).into())));
            let mut programme = Programme {
                goal: vector(),
                ..Programme::default()
            };
            for cost in 0..6 {
                programme.add(vector(), cost);
            }
            let costs = Vec::from_iter(programme.costs.iter().cloned().enumerate());
            let cost = |amounts: Amounts| {
                assert!(programme.is_met_by(&amounts));
                weighted(&costs, &amounts.numerators) * 1_000_000 / amounts.denominator
            };
            let exact = programme.exactly(&[0, 1, 2], work).map(cost);
            solved += usize::from(exact.is_some());
            assert_eq!(programme.solve(work).map(cost), exact);
        }
        assert!((100..290).contains(&solved), "{solved}");
    }
}
