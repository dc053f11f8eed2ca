//! minilp's solution of the linear test. It only proposes: the page checks it in integers.

use dashu_int::IBig;
use minilp::{ComparisonOp, OptimizationDirection, Problem};
use serde::{Deserialize, Serialize};

use crate::algebra::Sparse;
use crate::analysis::suits_minilp;
use crate::explain::LinearTest;
use crate::model::Model;
use crate::page::app::worker::Job;

/// A solution in fractions is scaled by each number up to this one, and rounded.
const MOST_SCALE: u32 = 60;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct LinearProgramme {
    rows: Vec<Sparse>,
    unknowns: usize,
}

impl LinearProgramme {
    /// `None` where effects are so large that minilp would miss the solution, or panic.
    pub(super) fn of(test: &LinearTest) -> Option<Self> {
        let mut entries = test.rows.iter().flatten();
        entries
            .all(|(_, by)| suits_minilp(by.to_f64().value()))
            .then(|| Self {
                rows: test.rows.clone(),
                unknowns: test.unknowns(),
            })
    }
}

impl Job for LinearProgramme {
    const NAME: &'static str = "linear programme";
    const IS_ABOUT_THE_VASS: bool = true;
    /// The least weights. Nothing comes if there are none.
    type Reply = Vec<f64>;

    /// Only the differences of the states' weights count, so those need not be negative either.
    fn run(self, _: &Model, reply: &mut dyn FnMut(Vec<f64>)) {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let unknowns =
            Vec::from_iter((0..self.unknowns).map(|_| problem.add_var(1.0, (0.0, f64::INFINITY))));
        for row in &self.rows {
            let terms = Vec::from_iter(
                row.iter()
                    .map(|(x, by)| (unknowns[*x], by.to_f64().value())),
            );
            problem.add_constraint(&terms[..], ComparisonOp::Le, -1.0);
        }
        if let Ok(solution) = problem.solve() {
            reply(
                unknowns
                    .into_iter()
                    .map(|unknown| solution[unknown])
                    .collect(),
            );
        }
    }
}

/// Whole weights in about the `proposed` proportions that pass the test exactly.
pub(super) fn checked(test: &LinearTest, proposed: &[f64]) -> Option<Vec<IBig>> {
    let rounded = |scale: u32| {
        let round = |value: &f64| IBig::from((value * f64::from(scale)).round() as i64);
        Vec::from_iter(proposed.iter().map(round))
    };
    (1..=MOST_SCALE)
        .map(rounded)
        .find(|weights| test.fault(weights).is_none())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::negative;
    use crate::testing::{proved, random_models};

    #[test]
    fn minilp_finds_weights_exactly_where_the_proof_has_no_contradiction() {
        let mut seen = [0; 2];
        for model in random_models(35, 150) {
            let Some(test) = LinearTest::of(&model, &proved(&model)) else {
                continue;
            };
            let is_linear = test.contradiction.is_empty();
            if let Some(programme) = LinearProgramme::of(&test) {
                let mut found = None;
                programme.run(&model, &mut |reply| found = checked(&test, &reply));
                assert_eq!(found.is_some(), is_linear, "{model:?}");
            }
            assert_eq!(
                test.fault(&test.first_sum).is_none(),
                is_linear,
                "{model:?}"
            );
            let (left, right) = test.absurdity();
            let is_weight = |(x, by): &(usize, IBig)| *x < model.counters.len() && !negative(by);
            assert!(left.iter().all(is_weight) && negative(&right) != is_linear);
            seen[usize::from(is_linear)] += 1;
        }
        assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
    }
}
