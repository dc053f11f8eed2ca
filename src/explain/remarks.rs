//! The steps of a proof that stand around its layers.

use super::Finding;
use super::levels::ceiling;
use super::replay::Replay;
use super::steps::ProofStep;
use super::words::{self, agree};
use crate::algebra::sum;
use crate::certificate::{Class, Degree, Proved, Sizes};
use crate::model::Model;

pub(super) fn class(model: &Model, finding: &Finding) -> String {
    const NORMAL: &str = "Weights for the counters under which no cycle gains are a normal.";
    let normal = finding.normal.iter().flatten().cloned();
    let vector = words::per_counter(model, &sum(normal.enumerate()));
    let reason = match finding.class {
        Class::A => {
            "Here the effects of the cycles point in every direction, so there is none.".into()
        }
        Class::B => format!(
            "Here {vector} is one. But the cycles together can raise every counter, so each normal \
             has a negative entry."
        ),
        Class::C if finding.kept.is_none() => {
            format!("Here the positive weights {vector} are one.")
        }
        Class::C => format!(
            "Here the positive weights {vector} are one, and it is good: a cycle leaves the \
             weighted sum unchanged only if other cycles can undo its effect."
        ),
        Class::D => format!(
            "Here {vector} is one. None is positive, since the cycles together can raise {} and \
             lower nothing.",
            words::counters(model, &finding.gaining())
        ),
    };
    format!("{NORMAL} {reason}")
}

pub(super) fn entry(model: &Model, start: &Sizes) -> String {
    if start.is_empty() {
        return "A run may arrive with all the counters that matter here at Θ(n).".into();
    }
    let sizes = start.iter().map(|(x, size)| match size {
        Degree::Exponential => format!("{} at least exponentially large", model.counters[*x]),
        finite => format!("{} at Θ({finite})", model.counters[*x]),
    });
    format!(
        "Growth carries over: earlier components can leave {}. Such a counter holds nothing back \
         until the layer of its own size.",
        words::list(sizes)
    )
}

pub(super) fn explosion(model: &Model, replay: &Replay) -> ProofStep {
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
        "No further layer can pay for {}: only {} could, and {} to an exponential size or more. So {} \
         exponentially often, or more.",
        words::transitions(model, &lit),
        words::counters(model, &pumped),
        agree(pumped.len(), "it can be pumped", "they can be pumped"),
        agree(lit.len(), "it can fire", "they can fire"),
    );
    ProofStep {
        text,
        lit,
        remaining,
        ..ProofStep::default()
    }
}

pub(super) fn total(model: &Model, proved: &Proved, busiest: &[usize]) -> String {
    let claim = proved.claim();
    if claim.classes.is_empty() {
        return "With no cycle, the length of a run does not depend on the counters.".into();
    }
    let names = words::transitions(model, busiest);
    if claim.degree().is_none() {
        let ceiling = ceiling(claim.level).map_or(String::new(), |text| format!("\n{text}"));
        return format!(
            "Every run ends, by the ranking functions, yet {names} can fire at least exponentially often.{ceiling}"
        );
    }
    let longest = match claim.loosening() {
        Some(without) => format!("{}, the longest run", without.to_lowercase()),
        None => "the longest run, L(n),".into(),
    };
    let growth = claim.growth_in_words();
    let exactly = claim.constant_in_words().map_or(String::new(), |constant| {
        format!(" The longest mix of cycles that takes at most 1 from each counter gives the constant: {constant}.")
    });
    format!(
        "A run is as long as its busiest transitions make it, here {names}, so {longest} is {growth}.{exactly}"
    )
}
