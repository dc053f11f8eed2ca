//! An endless run from the start, replayed with its real values and every guard.

use dashu_int::IBig;

use crate::certificate::rules::start::{Step, Steps};
use crate::certificate::{EndlessRun, ProofError, Stretch, ensure};
use crate::model::{Model, Start};

pub(crate) fn check(
    model: &Model,
    start: &Start,
    steps: &Steps,
    run: &EndlessRun,
) -> Result<(), ProofError> {
    ensure!(
        run.n.is_some() == start.has_n() && run.n.as_ref().is_none_or(|n| !n.is_zero()),
        "`n` must be 1 or more if the start has an n, and else null"
    );
    let mut replay = Replay {
        model,
        steps,
        state: start.state,
        values: vec![IBig::ZERO; model.counters.len()],
        is_capped: vec![false; model.counters.len()],
    };
    for (x, value) in start.values() {
        replay.values[x] = value.at(run.n.clone().unwrap_or_default()).into();
    }
    (run.prefix.iter()).try_for_each(|stretch| replay.take(stretch))?;
    let (state, before) = (replay.state, replay.values.clone());
    replay.is_capped.fill(false);
    (run.round.iter()).try_for_each(|stretch| replay.take(stretch))?;
    ensure!(
        !run.round.is_empty() && replay.state == state,
        "the round is not a closed walk"
    );
    for (x, (before, after)) in before.iter().zip(&replay.values).enumerate() {
        let name = &model.counters[x];
        ensure!(after >= before, "the round lowers counter {name}");
        ensure!(
            after == before || !replay.is_capped[x],
            "the round raises counter {name}, which it also bounds from above"
        );
    }
    Ok(())
}

struct Replay<'a> {
    model: &'a Model,
    steps: &'a Steps,
    state: usize,
    values: Vec<IBig>,
    is_capped: Vec<bool>,
}

impl Replay<'_> {
    /// A value changes evenly from one time to the next, so the first and the last decide.
    fn take(&mut self, Stretch { transitions, times }: &Stretch) -> Result<(), ProofError> {
        let step = self.steps.walk(transitions)?;
        ensure!(
            step.source == self.state
                && !times.is_zero()
                && (times.is_one() || step.target == step.source),
            "the stretches are not a walk from the start"
        );
        self.ensure_needs(&step)?;
        self.add(&step, IBig::from(times.clone()) - 1);
        self.ensure_needs(&step)?;
        self.add(&step, IBig::ONE);
        step.capped().for_each(|x| self.is_capped[x] = true);
        self.state = step.target;
        Ok(())
    }

    fn ensure_needs(&self, step: &Step) -> Result<(), ProofError> {
        for need in &step.needs {
            let value = &self.values[need.counter];
            ensure!(
                *value >= need.least.into() && need.most.is_none_or(|most| *value <= most.into()),
                "counter {} runs out, or fails a guard",
                self.model.counters[need.counter]
            );
        }
        Ok(())
    }

    fn add(&mut self, step: &Step, times: IBig) {
        for &(x, change) in &step.changes {
            self.values[x] += &times * change;
        }
    }
}
