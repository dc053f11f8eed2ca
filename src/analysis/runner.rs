//! What is worked out in which order, and within which limits: for the library, the command and
//! the page alike. The engine has no clock, so the limits count configurations and operations.

use std::sync::Arc;

use super::progress::{Progress, Task};
use super::work::Work;
use super::{Extras, constant, lacks_constant, level, program, prove, schedule, start};
use crate::certificate::rules::greatest_width;
use crate::certificate::{ProofError, Proved, ProvedFromStart, StartProof};
use crate::model::{Model, Program};
use crate::parts::in_part;

/// How many configurations a search from the start may visit, unless the user says otherwise.
pub(crate) const DEFAULT_BUDGET: usize = 200_000;
/// What an extra may cost in the first answer on a large model: some milliseconds.
pub(super) const CHEAP_EXTRAS: Extras = Extras::Within(4_000_000);
/// Some thousand small questions, or a hundred large ones. They can be exponentially many.
const LEVEL_OPERATIONS: u64 = 400_000_000;
/// The worst run of a larger model is an extra. For a smaller one it gets some tenths of a second.
const RUN_TRANSITIONS: usize = 400;
const RUN_OPERATIONS: u64 = 300_000_000;
/// A run that folds at all does so early.
const RUN_LIMITS: schedule::Limits = schedule::Limits {
    edges: 4_000,
    folding: 25_000_000,
};
const FULL_RUN_LIMITS: schedule::Limits = schedule::Limits {
    edges: usize::MAX,
    folding: RUN_OPERATIONS,
};
/// A few milliseconds. Only the solvers count operations, so the model's size bounds the rest.
const AT_ONCE_OPERATIONS: u64 = 3_000_000;
const AT_ONCE_TRANSITIONS: usize = 24;
const AT_ONCE_COUNTERS: usize = 8;
/// For one of some hundred verdicts that are wanted together: operations, and configurations.
const VERDICT_OPERATIONS: u64 = 100_000_000;
const VERDICT_BUDGET: usize = 5_000;
/// Dives that find nothing spend all that they get, and most that find a run do so at once.
const VERDICT_DIVES: u64 = 500_000;

/// What is added to the first answer. Each stage can take long, and none holds up the verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Start,
    Level,
    Runs,
    /// For a counter program whose answer is not exact by then.
    Cover,
    Extras,
}

impl Stage {
    /// In the order in which they run.
    const ALL: [Self; 5] = [
        Self::Start,
        Self::Level,
        Self::Runs,
        Self::Cover,
        Self::Extras,
    ];

    /// Whether it has anything to add.
    pub fn is_due(self, model: &Model, proved: &Proved) -> bool {
        match self {
            Self::Start => model.start.is_some() && proved.start().is_none(),
            Self::Level => level::is_missing(proved.claim()),
            Self::Runs => {
                let mut claims =
                    (proved.start().map(|own| &own.claim).into_iter()).chain([proved.claim()]);
                proved.runs().is_none() && claims.any(schedule::is_wanted)
            }
            Self::Cover => proved.start().is_some_and(|own| {
                let is_small = model.transitions.len() <= RUN_TRANSITIONS;
                model.is_program() && is_small && !own.is_covered && !own.claim.is_exact()
            }),
            Self::Extras => {
                !proved.certificate().has_every_ranking() || lacks_constant(model, proved.claim())
            }
        }
    }
}

/// Hears of each task, and of a long one as it goes on, which can be many thousands of times a
/// second. After the first answer, it also gets the stage and what was proved before that.
pub(crate) type Listener<'a> = &'a mut dyn FnMut(Progress, Option<(Stage, &Proved)>);

#[derive(Clone, Copy)]
pub(crate) struct Runner {
    /// For the search from the start. With 0, it adds only what the first answer implies.
    pub budget: usize,
    /// Whether to work out the extras, however long they take.
    pub with_extras: bool,
    /// Leaves out the constant, the level, the runs and the order of an endless round.
    is_verdict_only: bool,
    /// Of all stages together. A stage that these cut short adds nothing, and is the last, so that
    /// another runner can go on from there. None goes on from a verdict alone.
    operations: u64,
}

impl Default for Runner {
    fn default() -> Self {
        Self::new(DEFAULT_BUDGET, false)
    }
}

impl Runner {
    /// The first answer and that from the start, on a small budget.
    pub const VERDICT_ONLY: Self = Self {
        budget: VERDICT_BUDGET,
        with_extras: false,
        is_verdict_only: true,
        operations: VERDICT_OPERATIONS,
    };

    pub fn new(budget: usize, with_extras: bool) -> Self {
        Self {
            budget,
            with_extras,
            is_verdict_only: false,
            operations: u64::MAX,
        }
    }

    /// The stages of the default runner that fit in a few milliseconds. A failure is left for
    /// that runner to meet and report.
    pub fn at_once(model: &Model) -> Option<Proved> {
        let is_small = model.program.is_none()
            && model.transitions.len() <= AT_ONCE_TRANSITIONS
            && model.counters.len() <= AT_ONCE_COUNTERS;
        let runner = Self {
            operations: AT_ONCE_OPERATIONS,
            ..Self::default()
        };
        let proved = is_small.then(|| runner.prove(model).ok())??;
        (!Stage::Extras.is_due(model, &proved)).then_some(proved)
    }

    /// The next stage that would add to `proved`.
    pub fn next_stage(self, model: &Model, proved: &Proved) -> Option<Stage> {
        let is_wanted = |stage: &Stage| match stage {
            Stage::Start => true,
            _ if self.is_verdict_only => false,
            Stage::Level => true,
            // A C program has its own runs, so those of its VASS are an extra.
            Stage::Runs => {
                let is_small = model.transitions.len() <= RUN_TRANSITIONS;
                self.with_extras || is_small && model.program.is_none()
            }
            Stage::Cover => self.budget > 0,
            Stage::Extras => self.with_extras,
        };
        let mut stages = Stage::ALL.into_iter().filter(is_wanted);
        stages.find(|stage| stage.is_due(model, proved))
    }

    /// Runs every stage from the beginning, and tells nobody of its progress.
    pub fn prove(self, model: &Model) -> Result<Proved, ProofError> {
        self.run(model, None, &mut |_, _| ())
    }

    /// Goes on from what is `known`. An error is a bug in this crate, unless the operations ran out.
    pub fn run(
        mut self,
        model: &Model,
        known: Option<Proved>,
        listener: Listener,
    ) -> Result<Proved, ProofError> {
        let mut proved = match (known, &model.program) {
            (Some(known), _) => known,
            (None, Some(program)) => {
                let proved = prove_c(program, &mut |progress| listener(progress, None));
                proved.map_err(|missing| ProofError::new(missing.to_string()))??
            }
            (None, None) => {
                let progress = &mut |progress| listener(progress, None);
                let work = &mut Work::limited(self.operations, progress);
                let extras = match self.is_verdict_only {
                    true => Extras::Within(0),
                    false => CHEAP_EXTRAS,
                };
                let (_, certificate) = prove(model, greatest_width(model), extras, work)?;
                work.begin(Task::Checking);
                self.operations = work.left();
                Proved::new(model, certificate)?
            }
        };
        let model = &*proved.subject(model);
        let is_limited = self.operations != u64::MAX && !self.is_verdict_only;
        while let Some(stage) = self.next_stage(model, &proved) {
            let progress = &mut |progress| listener(progress, Some((stage, &proved)));
            let work = &mut Work::limited(self.operations, progress);
            work.begin(Task::Starting);
            let claim = proved.claim();
            match stage {
                Stage::Start => {
                    let dives = match self.is_verdict_only {
                        true => VERDICT_DIVES,
                        false => u64::MAX,
                    };
                    let (proof, ran_out) = match self.budget {
                        0 => (StartProof::default(), true),
                        budget => start::prove(model, proved.certificate(), budget, dives, work)?,
                    };
                    self.operations = work.left();
                    if is_limited && (ran_out || self.operations == 0) {
                        break;
                    }
                    work.begin(Task::Checking);
                    proved.add_start(model, proof, ran_out.then_some(self.budget))?;
                }
                Stage::Level => {
                    let (level, layers) = level::prove(model, claim, LEVEL_OPERATIONS, work)?;
                    self.operations = work.left();
                    if is_limited && level.at_most.is_none() {
                        break;
                    }
                    work.begin(Task::Checking);
                    proved.add_level(model, layers)?;
                }
                Stage::Runs => {
                    let (operations, limits) = match self.with_extras {
                        true => (100 * RUN_OPERATIONS, FULL_RUN_LIMITS),
                        false => (RUN_OPERATIONS, RUN_LIMITS),
                    };
                    let mut find = |claim, proof| {
                        work.within(operations, |work| {
                            schedule::find(model, claim, proof, limits, work)
                        })
                    };
                    let own = proved
                        .start()
                        .filter(|_| self.budget > 0 && model.start.is_some())
                        .map(|own| find(&own.claim, Some(&own.proof)));
                    let from_n = find(claim, None);
                    if is_limited && work.left() == 0 {
                        break;
                    }
                    proved.add_runs(model, from_n, own.unwrap_or_default())?;
                }
                Stage::Cover if is_limited => break,
                Stage::Cover => {
                    let own = proved.start().expect("the stage is due");
                    // Without the code for it, what is known still holds.
                    let proof = sharpen(model, own, work).ok().transpose()?;
                    proved.add_cover(model, proof)?;
                }
                Stage::Extras if proved.certificate().has_every_ranking() => {
                    work.begin(Task::Constant);
                    let (_, proof) = constant::prove(model, work).ok_or_else(super::gave_up)?;
                    proved.add_constant(model, proof)?;
                }
                Stage::Extras => {
                    let (_, certificate) = prove(model, greatest_width(model), Extras::All, work)?;
                    work.begin(Task::Checking);
                    return proved.replace(model, certificate).map(|()| proved);
                }
            }
        }
        Ok(proved)
    }
}

in_part! { Programs:
    /// Its searches have budgets of their own.
    fn prove_c(of: &Arc<Program>, progress: &mut dyn FnMut(Progress)) -> Result<Proved, ProofError> {
        program::prove_c(of, &mut Work::limited(u64::MAX, progress))
    }
}

in_part! { Programs:
    fn sharpen(model: &Model, own: &ProvedFromStart, work: &mut Work) -> Result<StartProof, ProofError> {
        program::sharpen(model, own, work)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::examples;
    use crate::testing::{cases_in, model, proved, random_models};

    #[test]
    fn what_is_proved_at_once_leads_to_the_same_answer() {
        let cases = cases_in(include_str!("../../tests/cases/start.jsonl"));
        let models = cases.into_iter().map(|case| case.model);
        for model in models.chain(random_models(11, 60)) {
            if let Some(known) = Runner::at_once(&model) {
                let whole = Runner::default().run(&model, Some(known), &mut |_, _| ());
                assert_eq!(whole.unwrap(), proved(&model), "{model:?}");
            }
        }
    }

    #[test]
    fn the_verdict_alone_is_that_of_the_whole_analysis() {
        let sources = examples::all().map(|example| model(example.source));
        for model in sources.chain(random_models(12, 60)) {
            let (alone, whole) = (Runner::VERDICT_ONLY.prove(&model).unwrap(), proved(&model));
            assert_eq!(alone.claim().overall, whole.claim().overall, "{model:?}");
            assert_eq!(alone.claim().classes, whole.claim().classes, "{model:?}");
            let upper = |it: &Proved| it.start().map(|own| own.claim.overall.upper.clone());
            assert_eq!(upper(&alone), upper(&whole), "{model:?}");
            assert!(alone.runs().is_none() && alone.claim().constant.is_none());
        }
    }

    #[test]
    fn every_example_is_answered_at_once_and_a_long_search_is_not() {
        let is_answered = |source| {
            let model = model(source);
            Runner::at_once(&model).is_some_and(|proved| !Stage::Start.is_due(&model, &proved))
        };
        for example in examples::all() {
            assert!(is_answered(example.source), "{}", example.name);
        }
        assert!(!is_answered("counters x\nstart q x=100000\nq -> q x-1"));
    }
}
