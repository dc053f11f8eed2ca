//! The steps of a proof that stand around its sums.

use super::Finding;
use super::replay::Replay;
use super::steps::ProofStep;
use super::words::{self, agree};
use crate::algebra::sum;
use crate::certificate::{Class, Degree, Sizes};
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
        return "A run may arrive with all the counters that matter here at O(n).".into();
    }
    let sizes = start.iter().map(|(x, size)| match size {
        Degree::Exponential => format!("{} at least exponentially large", model.counters[*x]),
        finite => format!("{} at O({finite})", model.counters[*x]),
    });
    format!(
        "Growth carries over: earlier components can leave {}. A sum that has such a counter \
         starts that high.",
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
        "No further sum bounds {}. It would need {}, and {} to an exponential size or more.",
        words::transitions(model, &lit),
        words::counters(model, &pumped),
        agree(pumped.len(), "it can be pumped", "they can be pumped"),
    );
    ProofStep {
        text,
        lit,
        remaining: Some(remaining),
        ..ProofStep::default()
    }
}
