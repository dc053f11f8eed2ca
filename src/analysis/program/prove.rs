//! The answer for a C program, and a sharper one for a counter program.

use std::sync::Arc;

use super::cover;
use super::runs::find_runs;
use crate::analysis::progress::Task;
use crate::analysis::work::Work;
use crate::analysis::{Extras, prove};
use crate::certificate::program::{Part, ProgramRun, ProgramRuns, Vass, check_runs};
use crate::certificate::rules::greatest_width;
use crate::certificate::schedule::Item;
use crate::certificate::{
    EndlessRun, Growth, ProofError, Proved, ProvedFromStart, StartProof, Stretch,
};
use crate::model::{Model, Program};

/// How many ways to enter a component of the VASS are told apart. Each copy is a component.
const WIDTH: usize = 16;

pub(in crate::analysis) fn prove_c(
    program: &Arc<Program>,
    work: &mut Work,
) -> Result<Proved, ProofError> {
    work.begin(Task::Covering);
    let mut runs = ProgramRuns::default();
    let mut floors = |ceilings: &[Growth], work: &mut Work| {
        runs = find_runs(program, ceilings, work);
        let shown = check_runs(program, &runs);
        shown.map_or(vec![Growth::Zero; ceilings.len()], |shown| shown.loops)
    };
    let (cover, obstacle) = cover::find(program, &mut floors, work)?;
    let vass = Vass::of(program, &cover.nodes).model_of(program);
    let width = greatest_width(&vass).min(WIDTH);
    let (_, certificate) = prove(&vass, width, Extras::Within(0), work)?;
    work.begin(Task::Checking);
    Proved::of_program(program, certificate, cover, runs, obstacle)
}

/// What is `known` from the start of a counter program, with a cover or an endless run.
pub(in crate::analysis) fn sharpen(
    model: &Model,
    known: &ProvedFromStart,
    work: &mut Work,
) -> Result<StartProof, ProofError> {
    work.begin(Task::Covering);
    let (program, mut proof) = (Program::of(model), known.proof.clone());
    let mut floors = |ceilings: &[Growth], work: &mut Work| {
        if !known.claim.is_decided() && ceilings.contains(&Growth::Endless) {
            let endless = find_runs(&program, ceilings, work).endless;
            proof.endless_run = endless.and_then(|run| as_endless_run(model, &run));
        }
        Vec::from_iter(known.claim.loops.iter().map(|(_, it)| it.lower.clone()))
    };
    let (cover, _) = cover::find(&program, &mut floors, work)?;
    proof.cover = proof.endless_run.is_none().then_some(cover);
    Ok(proof)
}

/// The first step of `run` sets the counters, and is no transition.
fn as_endless_run(model: &Model, run: &ProgramRun) -> Option<EndlessRun> {
    let [_, prefix @ .., Item::Repeat(_, round)] = &run.schedule.body[..] else {
        return None;
    };
    let n = run.inputs.values().next().map(|n| n.at(&[]).try_into());
    Some(EndlessRun {
        n: n.transpose()
            .ok()?
            .filter(|_| model.start.as_ref().is_some_and(|it| it.has_n())),
        prefix: stretches(prefix)?,
        round: stretches(round)?,
    })
}

/// `None` if repeats lie within one another.
fn stretches(items: &[Part]) -> Option<Vec<Stretch>> {
    let transition = |item: &Part| match item {
        Item::Transition(t) => Some(*t),
        Item::Repeat(..) => None,
    };
    let mut all = Vec::new();
    for item in items {
        let (body, times) = match item {
            Item::Transition(_) => (std::slice::from_ref(item), 1_u8.into()),
            Item::Repeat(count, body) => (&body[..], count.limit.at(&[]).try_into().ok()?),
        };
        let transitions = body.iter().map(transition).collect::<Option<_>>()?;
        all.push(Stretch { transitions, times });
    }
    all.retain(|stretch| !stretch.times.is_zero());
    Some(all)
}
