//! An analysis that is over in a few milliseconds, or gives up.

use super::work::Work;
use super::{DEFAULT_BUDGET, Extras, checked, lacks_extras, level, prove, start};
use crate::certificate::Report;
use crate::certificate::rules::greatest_width;
use crate::model::Model;

const BUDGET: u64 = 3_000_000;
/// The budget counts only the solvers' work. These bound the rest.
const MOST_TRANSITIONS: usize = 24;
const MOST_COUNTERS: usize = 8;

/// The checked report of [`super::analyze`], though perhaps without its level.
/// A failure is left for the full analysis to meet and report.
pub(crate) fn at_once(model: &Model) -> Option<Report> {
    if model.transitions.len() > MOST_TRANSITIONS || model.counters.len() > MOST_COUNTERS {
        return None;
    }
    Work::new(&mut |_| ()).within(BUDGET, |work| {
        let report = prove(model, greatest_width(model), Extras::IfCheap, work).ok()?;
        let own = start::prove(model, &report, DEFAULT_BUDGET, work).ok()?;
        let report = own.unwrap_or(report);
        let ran_out = (report.from_start.as_ref()).is_some_and(|own| own.budget.is_some());
        if ran_out || !work.can_spend(0) || lacks_extras(model, &report) {
            return None;
        }
        let levelled = level::lacks_level(&report)
            .then(|| level::prove(model, report.clone(), BUDGET, work).ok())
            .flatten();
        let report = levelled
            .filter(|fuller| fuller.level.is_some())
            .unwrap_or(report);
        checked(model, report, work).ok()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{cases_in, model, random_models};
    use crate::{analyze, examples};

    #[test]
    fn it_gives_the_full_analysis_or_nothing() {
        let cases = cases_in(include_str!("../../tests/cases/start.jsonl"));
        let models = cases.into_iter().map(|case| case.model);
        for model in models.chain(random_models(11, 60)) {
            if let Some(report) = at_once(&model).filter(|report| !level::lacks_level(report)) {
                assert_eq!(report, analyze(&model).unwrap(), "{model:?}");
            }
        }
    }

    #[test]
    fn every_example_is_answered_and_a_long_search_is_not() {
        for example in examples::all() {
            assert!(
                at_once(&model(example.source)).is_some(),
                "{}",
                example.name
            );
        }
        assert!(at_once(&model("counters x\nstart q x=100000\nq -> q x-1")).is_none());
    }
}
