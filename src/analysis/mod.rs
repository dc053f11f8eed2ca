//! The analysis: from a model to a checked report.

mod circulation;
mod class;
mod constant;
mod endless;
mod graph;
mod layer;
mod progress;
mod simplex;
mod split;
mod system;
#[cfg(test)]
mod tests;
mod vectors;

pub(crate) use class::{Weighing, classify, weigh};
pub(crate) use progress::Progress;
pub(crate) use vectors::avoid_floating_point;

use crate::certificate::rules::{
    Goal, Growth, Trace, decompose, degrees_of_model, fingerprint, greatest_width,
};
use crate::certificate::{
    Certificate, Class, ComponentClass, ComponentProof, Conclusion, Degree, Layer, Pass,
    ProofError, Report, check,
};
use crate::model::{Component, Model};

/// Decides how long `model` can run.
///
/// The report has passed [`check`]. An error means that it did not, which is a bug in this crate.
pub fn analyze(model: &Model) -> Result<Report, ProofError> {
    analyze_with(model, &mut |_| ())
}

/// [`analyze`], with word of each step. Steps can come many thousands a second.
pub(crate) fn analyze_with(
    model: &Model,
    progress: &mut dyn FnMut(Progress),
) -> Result<Report, ProofError> {
    let report = prove(model, greatest_width(model), progress)?;
    progress(Progress::Checking);
    check(model, &report)?;
    Ok(report)
}

fn prove(
    model: &Model,
    width: usize,
    progress: &mut dyn FnMut(Progress),
) -> Result<Report, ProofError> {
    let components = model.components();
    let of = components.len();
    let (mut proofs, mut classes, mut depths) = (Vec::new(), Vec::new(), Vec::new());
    let mut endless_walk = None;
    for (index, component) in components.iter().enumerate() {
        let ranking = solve(model, component, Goal::Ranking, |layer| {
            progress(Progress::Termination {
                component: index + 1,
                of,
                layer,
            });
        })?;
        let (class, span) = class::prove(model, &component.transitions, &ranking.steps[0].layer);
        if let (None, [part, ..], [.., last]) =
            (&endless_walk, ranking.unpaid(), &ranking.steps[..])
        {
            endless_walk = Some(endless::walk(model, part, &last.layer.counts));
        }
        let states = model.state_names(&component.states);
        classes.push(ComponentClass { states, class });
        depths.push((class == Class::C).then(|| Growth::of(&ranking)));
        proofs.push(ComponentProof {
            state: component.states[0],
            ranking: layers(ranking),
            brief: None,
            span,
            passes: Vec::new(),
        });
    }

    let pass = |index: usize, start: &Vec<_>| {
        let (growth, layers) = match depths[index].take_if(|_| start.is_empty()) {
            Some(growth) => (growth, None),
            None => {
                let trace = solve(model, &components[index], Goal::Degrees(start), |layer| {
                    progress(Progress::Degrees {
                        component: index + 1,
                        of,
                        layer,
                    });
                })?;
                (Growth::of(&trace), Some(layers(trace)))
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

    let has_constant =
        conclusion.degree == Some(Degree::LINEAR) && model.is_one_component(&components);
    let (constant, constant_proof) = has_constant
        .then(|| {
            progress(Progress::Constant);
            constant::prove(model)
        })
        .flatten()
        .unzip();
    Ok(Report {
        version: Report::VERSION,
        verdict: conclusion.verdict,
        degree: conclusion.degree,
        constant,
        components: classes,
        transition_degrees: conclusion.transition_degrees,
        counter_degrees: conclusion.counter_degrees,
        bounds: conclusion.bounds,
        relaxed: !model.relaxations.is_empty(),
        certificate: Certificate {
            model: fingerprint(model),
            width,
            components: proofs,
            endless_walk,
            constant: constant_proof,
        },
    })
}

fn solve(
    model: &Model,
    component: &Component,
    goal: Goal,
    mut on_layer: impl FnMut(usize),
) -> Result<Trace<Layer>, ProofError> {
    let mut asked = 0;
    decompose(model, &component.transitions, goal, |question| {
        asked += 1;
        on_layer(asked);
        Ok(layer::answer(question))
    })
}

fn layers(trace: Trace<Layer>) -> Vec<Layer> {
    trace.steps.into_iter().map(|step| step.layer).collect()
}
