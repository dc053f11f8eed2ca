//! The analysis: from a model to a checked report.

mod at_once;
mod circulation;
mod class;
mod constant;
mod endless;
mod graph;
mod layer;
mod level;
mod net;
mod progress;
mod simplex;
mod split;
mod stage;
mod start;
mod system;
#[cfg(test)]
mod tests;
mod vectors;
mod weighing;
mod work;

pub(crate) use at_once::at_once;
pub(crate) use progress::Progress;
pub(crate) use stage::Stage;
pub(crate) use start::DEFAULT_BUDGET;
pub(crate) use vectors::avoid_minilp;
pub(crate) use weighing::{Weighing, weigh};

use self::progress::{Position, Task};
use self::work::Work;
use crate::certificate::rules::{
    ComponentDegrees, Goal, Trace, decompose, degrees_of_model, fingerprint, greatest_width,
};
use crate::certificate::{
    Certificate, Class, ComponentClass, ComponentProof, Conclusion, Degree, EndlessWalk, Layer,
    Pass, ProofError, Report, check,
};
use crate::model::{Component, Model};

/// What an extra may cost in the first report on a large model: some milliseconds.
const EXTRA_BUDGET: u64 = 4_000_000;

/// What no verdict needs: the constant, and the list of all transitions that can repeat.
#[derive(Clone, Copy, PartialEq)]
enum Extras {
    IfCheap,
    All,
}

/// Decides how long `model` can run: from `n` in every counter, and from its start if it has one.
///
/// The report has passed [`check`]. An error means that it did not, which is a bug in this crate.
pub fn analyze(model: &Model) -> Result<Report, ProofError> {
    let first = analyze_with(model, &mut |_| ())?;
    Stage::all(DEFAULT_BUDGET, false).try_fold(first, |report, stage| {
        Ok(stage.run(model, &report, &mut |_| ())?.unwrap_or(report))
    })
}

/// The first report, before any [`Stage`]. `progress` hears of each task, and of a long one as it
/// goes on, which can be many thousands of times a second.
pub(crate) fn analyze_with(
    model: &Model,
    progress: &mut dyn FnMut(Progress),
) -> Result<Report, ProofError> {
    let work = &mut Work::new(progress);
    let report = prove(model, greatest_width(model), Extras::IfCheap, work)?;
    checked(model, report, work)
}

/// A checked report with the extras that this one left out, however long they take.
fn with_extras(
    model: &Model,
    report: &Report,
    progress: &mut dyn FnMut(Progress),
) -> Result<Report, ProofError> {
    let work = &mut Work::new(progress);
    let fuller = if !report.has_every_ranking() {
        Report {
            from_start: report.from_start.clone(),
            ..prove(model, greatest_width(model), Extras::All, work)?
        }
    } else {
        with_constant(model, report.clone(), Extras::All, work)
    };
    checked(model, fuller, work)
}

fn lacks_extras(model: &Model, report: &Report) -> bool {
    !report.has_every_ranking() || lacks_constant(model, report)
}

fn lacks_constant(model: &Model, report: &Report) -> bool {
    report.degree == Some(Degree::LINEAR)
        && report.constant.is_none()
        && model.is_one_component(&model.components())
}

fn with_constant(model: &Model, mut report: Report, extras: Extras, work: &mut Work) -> Report {
    work.begin(Task::Constant);
    let found = if extras == Extras::All || model.counters.len() <= vectors::SMALL {
        constant::prove(model, work)
    } else {
        work.within(EXTRA_BUDGET, |work| constant::prove(model, work))
    };
    (report.constant, report.certificate.constant) = found.unzip();
    report
}

fn checked(model: &Model, report: Report, work: &mut Work) -> Result<Report, ProofError> {
    work.begin(Task::Checking);
    check(model, &report).map(|()| report)
}

fn prove(
    model: &Model,
    width: usize,
    extras: Extras,
    work: &mut Work,
) -> Result<Report, ProofError> {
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
        let states = model.state_names(&component.states);
        classes.push(ComponentClass { states, class });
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
    let conclusion = Conclusion::from(bounds.transpose()?);
    let report = Report {
        version: Report::VERSION,
        verdict: conclusion.verdict,
        degree: conclusion.degree,
        level: None,
        level_at_least: None,
        constant: None,
        components: classes,
        transition_degrees: conclusion.transition_degrees,
        counter_degrees: conclusion.counter_degrees,
        bounds: conclusion.bounds,
        relaxed: !model.left_out().is_empty(),
        from_start: None,
        certificate: Certificate {
            model: fingerprint(model),
            width,
            components: proofs,
            endless_walk,
            constant: None,
            level: None,
        },
    };
    Ok(match lacks_constant(model, &report) {
        true => with_constant(model, report, extras, work),
        false => report,
    })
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
    let of_net = (extras == Extras::IfCheap).then(|| net::answer(model, component, work));
    let first = match of_net.flatten() {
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
        endless_walk.get_or_insert_with(|| endless::walk(model, part, &last.layer.counts));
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
