//! The steps of a proof that stand around its layers.

use super::layer::Replay;
use super::steps::Step;
use super::summary::{constant, headline};
use super::words::{self, agree, between};
use crate::algebra::sum;
use crate::certificate::rules::chosen_normal;
use crate::certificate::{Class, Degree, Report, Sizes, Verdict};
use crate::model::{Component, Model};

pub(super) fn class(model: &Model, report: &Report, index: usize, component: &Component) -> String {
    let proof = &report.certificate.components[index];
    let normal = chosen_normal(
        model,
        &component.transitions,
        &proof.ranking[0],
        proof.span.as_ref(),
    );
    let normal = normal.unwrap_or_default();
    let unweighted: Vec<usize> = (0..normal.len()).filter(|&x| normal[x].is_zero()).collect();
    let vector = words::per_counter(model, &sum(normal.into_iter().enumerate()));
    match report.components[index].class {
        Class::A => {
            "The effects of its cycles point in every direction, so it has no normal.".into()
        }
        Class::B => format!(
            "No cycle gains under the weights {vector}, so that is a normal. But its cycles together \
             can raise every counter, so each normal has a negative entry."
        ),
        Class::C => format!(
            "No cycle gains under the positive weights {vector}. That normal is good: a cycle leaves \
             the weighted sum unchanged only if other cycles can undo its effect."
        ),
        Class::D => format!(
            "No cycle gains under the weights {vector}, so that is a normal. No normal is positive, \
             since its cycles together can raise {} and lower nothing.",
            words::counters(model, &unweighted)
        ),
    }
}

pub(super) fn entry(model: &Model, start: &Sizes) -> String {
    if start.is_empty() {
        return "A run may arrive with all the counters that matter here at Θ(n).".into();
    }
    let sizes = start.iter().map(|(x, size)| match size {
        Degree::Exponential => format!("{} exponentially large", model.counters[*x]),
        finite => format!("{} at Θ({finite})", model.counters[*x]),
    });
    format!(
        "Growth carries over: earlier components can leave {}. Such a counter holds nothing back \
         until the layer of its own size.",
        words::list(sizes)
    )
}

pub(super) fn explosion(model: &Model, replay: &Replay) -> Step {
    let remaining = replay.trace.unpaid().to_vec();
    let lit: Vec<usize> = remaining
        .iter()
        .flat_map(|part| part.transitions.clone())
        .collect();
    let pumped = replay
        .trace
        .counter_degrees
        .iter()
        .filter(|(_, size)| *size == Degree::Exponential);
    let pumped: Vec<usize> = pumped.map(|(x, _)| *x).collect();
    let text = format!(
        "No further layer can pay for {}: only {} could, and {} to an exponential size. So {} \
         exponentially often, or more.",
        words::transitions(model, &lit),
        words::counters(model, &pumped),
        agree(pumped.len(), "it can be pumped", "they can be pumped"),
        agree(lit.len(), "it can fire", "they can fire"),
    );
    Step {
        text,
        lit,
        remaining,
        ..Step::default()
    }
}

pub(super) fn total(model: &Model, report: &Report, busiest: &[usize]) -> String {
    if report.components.is_empty() {
        return "With no cycle, the length of a run does not depend on the counters.".into();
    }
    let names = words::transitions(model, busiest);
    let growth = match (&report.degree, &report.bounds) {
        _ if report.verdict == Verdict::Superpolynomial => {
            return format!(
                "Every run ends, by the ranking functions, yet {names} can fire at least exponentially often."
            );
        }
        (Some(degree), _) => between(degree, degree),
        (None, _) => headline(report),
    };
    let exactly = constant(report).map_or(String::new(), |constant| {
        format!(" The longest multi-cycle that takes at most 1 from each counter gives the constant: {constant}.")
    });
    format!(
        "A run is as long as its busiest transitions make it, here {names}, so L(n) is {growth}.{exactly}"
    )
}
