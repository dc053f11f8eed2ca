//! All that is known of a C program, as tables of two columns.

use super::Covered;
use super::growth::how_often;
use super::reason::{at_most, with_run};
use crate::explain::Answer;
use crate::explain::tables::{Table, table};

const NO_BOUND: &str = "no bound was found";

pub(super) fn run(answer: Answer) -> Option<Table> {
    with_run(answer, |run| {
        run.table(match run.is_endless() {
            true => "The endless run",
            false => "The worst run",
        })
    })
}

impl Covered<'_> {
    pub(super) fn tables(&self) -> Vec<Table> {
        let claim = self.answer.claim;
        let loops = claim.loops.iter().enumerate().map(|(at, (line, range))| {
            let often = how_often(range, claim.loop_with_logs(at));
            (format!("line {line}"), often.unwrap_or(NO_BOUND.into()))
        });
        let steps =
            (self.steps()).map(|t| (self.name(t), self.how_often(t).unwrap_or(NO_BOUND.into())));
        let mut steps = table("How often each step is taken", steps);
        steps.rows.dedup();
        let size = |x: usize| {
            (
                self.vass.model.counters[x].clone(),
                at_most(&self.bounds.counters[x]),
            )
        };
        vec![
            table("How often the body of each loop is entered", loops),
            steps,
            table(
                "How large each counter of the VASS can get",
                self.norms().into_iter().map(size),
            ),
        ]
    }
}
