//! The answer from a model's own start, in words.

mod steps;
mod tables;

pub(super) use steps::{StartStep, steps};
pub(super) use tables::tables;

use super::claim::power;
use super::{levels, words};
use crate::certificate::{Claim, EndlessRun, Growth, ProvedFromStart, Range, Stretch};
use crate::model::Model;
use crate::notation::{counted, rounded};

pub(super) fn reason(model: &Model, own: &ProvedFromStart) -> String {
    if let Some(run) = &own.proof.endless_run {
        return endless(model, run);
    }
    let claim = &own.claim;
    let Range { lower, upper } = &claim.overall;
    match (upper, claim.steps) {
        (Growth::Endless, _) => {
            "No endless run was found, and no proof that every run ends.".into()
        }
        (_, Some(0)) => "No transition can fire.".into(),
        (_, Some(steps)) => format!("The longest run has {}.", counted(steps, "step")),
        _ if *upper == Growth::CONSTANT => match has_n(model) {
            true => "Every run ends within a number of steps that does not depend on n.".into(),
            false => "Every run ends.".into(),
        },
        (Growth::Power(k), _) if lower == upper => format!(
            "Every run ends, and {} can fire Θ({}) times.",
            words::few_transitions(model, &claim.busiest(|range| &range.lower)),
            power(k)
        ),
        (Growth::Power(k), _) => format!(
            "Every run ends, and no transition fires more than O({}) times.",
            power(k)
        ),
        _ if lower == upper => {
            "Every run ends, but some take exponentially many steps, or more.".into()
        }
        _ => "Every run ends, but no polynomial bound is proved.".into(),
    }
}

pub(super) fn caveats(model: &Model, own: &ProvedFromStart) -> Vec<String> {
    let claim = &own.claim;
    let Range { lower, upper } = &claim.overall;
    let mut caveats = Vec::new();
    let is_open = |range: &Range| range.upper > range.lower.clone().max(Growth::CONSTANT);
    let mut ranges = claim.transitions.iter().chain(&claim.counters);
    if *lower != Growth::Endless && ranges.any(is_open) && !claim.relaxed_guards.is_empty() {
        caveats.push(format!(
            "A counter that can be large is bounded from above by the guard of {}. Such a guard \
             is taken to hold, so {}.",
            words::transitions(model, &claim.relaxed_guards),
            match upper {
                Growth::Endless => "the endless paths that remain may not be runs",
                _ => "what is given as O is only an upper bound",
            }
        ));
    }
    if let Some((budget, missing)) = own.budget.and_then(|it| Some((it, missing(model, claim)?))) {
        let search = match budget {
            0 => "was skipped".into(),
            _ => format!(
                "ran out of its budget of {}",
                counted(budget, "configuration")
            ),
        };
        caveats.push(format!(
            "The search from the start {search}, so it is not known {missing}."
        ));
    }
    if upper.power().is_none() && lower != upper && *lower > Growth::CONSTANT {
        caveats.push(match lower {
            Growth::Power(k) => format!("Some runs take Ω({}) steps.", power(k)),
            _ => "Some runs take at least exponentially many steps.".into(),
        });
    }
    caveats.extend(levels::caveat(claim.level).filter(|_| *upper == Growth::Superpolynomial));
    caveats
}

/// The most telling thing that a longer search might add to `claim`.
fn missing(model: &Model, claim: &Claim) -> Option<String> {
    let may_be_dead = |range: &&Range| range.lower == Growth::Zero && range.exact().is_none();
    let firing = match claim.transitions.iter().filter(may_be_dead).count() {
        0 => None,
        count => Some(format!(
            "whether {} can fire at all",
            counted(count, "transition")
        )),
    };
    let overall = match claim.overall.exact() {
        _ if !claim.is_decided() => return Some("whether every run ends".into()),
        None => Some("whether some run reaches the upper bound".to_string()),
        Some(_) if !has_n(model) => Some("how many steps the longest run has".into()),
        Some(_) => None,
    };
    let parts = Vec::from_iter(overall.into_iter().chain(firing));
    (!parts.is_empty()).then(|| parts.join(", or "))
}

fn has_n(model: &Model) -> bool {
    model.start.as_ref().is_some_and(|start| start.has_n())
}

fn endless(model: &Model, run: &EndlessRun) -> String {
    let round = match &run.round[..] {
        [Stretch { transitions, times }] if times.is_one() && transitions.len() == 1 => {
            words::transitions(model, transitions)
        }
        round => format!("a round of {} steps", rounded(&Stretch::steps(round))),
    };
    let when = match Stretch::steps(&run.prefix) {
        steps if steps.is_zero() => "at once".into(),
        steps if steps.is_one() => "after 1 step".into(),
        steps => format!("after {} steps", rounded(&steps)),
    };
    match run.n.as_ref().map(rounded) {
        Some(n) => format!("With n = {n}, a run can repeat {round} for ever, beginning {when}."),
        None => format!("A run can repeat {round} for ever, beginning {when}."),
    }
}
