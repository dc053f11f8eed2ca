//! The analysis: finds the evidence, from which the checker derives every claim.

mod circulation;
mod class;
mod constant;
mod endless;
mod graph;
mod layer;
mod level;
mod net;
mod program;
mod progress;
mod runner;
mod schedule;
mod simplex;
mod split;
mod start;
mod system;
#[cfg(test)]
mod tests;
mod vectors;
mod weighing;
mod work;

#[cfg(test)]
pub(crate) use program::runs_of;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use progress::Progress;
pub(crate) use runner::{DEFAULT_BUDGET, Runner, Stage};
pub(crate) use vectors::{avoid_minilp, suits_minilp};
pub(crate) use weighing::{Weighing, weigh};

use self::progress::{Position, Task};
use self::work::Work;
use crate::certificate::rules::{
    ComponentDegrees, Goal, Trace, decompose, degrees_of_model, fingerprint,
};
use crate::certificate::{
    Certificate, Claim, Class, ComponentProof, EndlessWalk, Growth, Layer, Pass, ProofError, Report,
};
use crate::model::{Component, Model};

/// What no verdict needs: the constant, and the list of all transitions that can repeat.
#[derive(Clone, Copy, PartialEq)]
enum Extras {
    /// On a large model, each gets this many operations. With 0, no model gets its constant, or
    /// the order of its endless round.
    Within(u64),
    All,
}

/// Decides how long `model` can run: from `n` in every counter, and from its start if it has one.
///
/// The report has passed [`check`](crate::check). An error means that it did not, which is a bug
/// in this crate.
pub fn analyze(model: &Model) -> Result<Report, ProofError> {
    Ok(Runner::default().prove(model)?.into_report(model))
}

fn lacks_constant(model: &Model, claim: &Claim) -> bool {
    claim.overall.exact() == Some(&Growth::LINEAR)
        && claim.constant.is_none()
        && model.is_one_component(&model.components())
}

/// The evidence for `n` in every counter, and the claim that the checker should find it to prove.
fn prove(
    model: &Model,
    width: usize,
    extras: Extras,
    work: &mut Work,
) -> Result<(Claim, Certificate), ProofError> {
    let components = model.components();
    let position = |index: usize, layer| Position {
        component: index + 1,
        of: components.len(),
        layer,
    };
    let (mut proofs, mut classes, mut depths) = (Vec::new(), Vec::new(), Vec::new());
    let mut endless_walk = None;
    for (index, component) in components.iter().enumerate() {
        let task = |layer| Task::Termination(position(index, layer));
        let (class, proof, depth) = rank(model, component, extras, &mut endless_walk, task, work)?;
        classes.push(class);
        proofs.push(proof);
        depths.push(depth);
    }

    let pass = |index: usize, start: &Vec<_>| {
        let (growth, layers) = match depths[index].take_if(|_| start.is_empty()) {
            Some(growth) => (growth, None),
            None => {
                let task = |layer| Task::Degrees(position(index, layer));
                let goal = Goal::Degrees(start);
                let trace = solve(model, &components[index], goal, None, task, work)?;
                (ComponentDegrees::of(&trace), Some(layers(trace)))
            }
        };
        let start = start.clone();
        proofs[index].passes.push(Pass { start, layers });
        Ok(growth)
    };
    let bounds = endless_walk
        .is_none()
        .then(|| degrees_of_model(model, &components, width, pass));
    let mut claim = Claim::of_any_state(model, &components, bounds.transpose()?, classes);
    let mut constant = None;
    if lacks_constant(model, &claim) {
        work.begin(Task::Constant);
        let found = match extras {
            Extras::Within(0) => None,
            Extras::Within(operations) if model.counters.len() > vectors::SMALL => {
                work.within(operations, |work| constant::prove(model, work))
            }
            _ => constant::prove(model, work),
        };
        (claim.constant, constant) = found.unzip();
    }
    let certificate = Certificate {
        model: fingerprint(model),
        width,
        components: proofs,
        endless_walk,
        constant,
        level: None,
    };
    Ok((claim, certificate))
}

/// Decides a component's termination and class, and finds the model's endless walk if this is
/// the first to have one. In class C the ranking also gives the growth from `n`.
fn rank(
    model: &Model,
    component: &Component,
    extras: Extras,
    endless_walk: &mut Option<EndlessWalk>,
    task: impl Fn(usize) -> Task,
    work: &mut Work,
) -> Result<(Class, ComponentProof, Option<ComponentDegrees>), ProofError> {
    let mut proof = ComponentProof {
        state: component.states[0],
        ranking: Vec::new(),
        brief: None,
        span: None,
        passes: Vec::new(),
    };
    work.begin(task(1));
    let of_net = match extras {
        Extras::Within(operations) => net::answer(model, component, operations, work),
        Extras::All => None,
    };
    let first = match of_net {
        Some(net::Answer::Brief(class, brief, walk)) => {
            endless_walk.get_or_insert(walk);
            proof.brief = Some(brief);
            return Ok((class, proof, None));
        }
        Some(net::Answer::Split(layer)) => Some(layer),
        None => None,
    };
    let ranking = solve(model, component, Goal::Ranking, first, task, work)?;
    let first = &ranking.steps[0].layer;
    let (class, span) =
        class::prove(model, &component.transitions, first, work).ok_or_else(gave_up)?;
    if let ([part, ..], [.., last]) = (ranking.unpaid(), &ranking.steps[..]) {
        let (counts, with_order) = (&last.layer.counts, extras != Extras::Within(0));
        endless_walk.get_or_insert_with(|| endless::walk(model, part, counts, with_order));
    }
    let growth =
        (class == Class::C && endless_walk.is_none()).then(|| ComponentDegrees::of(&ranking));
    (proof.ranking, proof.span) = (layers(ranking), span);
    Ok((class, proof, growth))
}

/// Answers the questions of the rules, of which the `first` may be known.
fn solve(
    model: &Model,
    component: &Component,
    goal: Goal,
    mut first: Option<Layer>,
    task: impl Fn(usize) -> Task,
    work: &mut Work,
) -> Result<Trace<Layer>, ProofError> {
    let mut asked = 0;
    decompose(model, &component.transitions, goal, |question| {
        asked += 1;
        work.begin(task(asked));
        let layer = first.take().or_else(|| layer::answer(question, work));
        layer.ok_or_else(gave_up)
    })
}

fn gave_up() -> ProofError {
    ProofError::new("a solver gave up, though it had no budget to run out")
}

fn layers(trace: Trace<Layer>) -> Vec<Layer> {
    trace.steps.into_iter().map(|step| step.layer).collect()
}
