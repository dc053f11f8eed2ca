//! The last step of each half of a proof.

use super::claim::power;
use super::levels::ceiling;
use super::{Answer, ProofStep, words};
use crate::certificate::rules::ELEMENTARY;
use crate::certificate::{Growth, Range};
use crate::model::Model;

/// `model` is the one that the claim is about.
pub(super) fn upper_bound(model: &Model, Answer { claim, .. }: Answer) -> ProofStep {
    let lit = claim.busiest(|range| &range.upper);
    let text = match claim.overall.upper.power() {
        Some(degree) => format!(
            "A run is as long as its busiest transitions make it, here {}. So no run has more than \
             O({}) steps.",
            words::transitions(model, &lit),
            power(degree)
        ),
        None => {
            let ceiling = ceiling(claim.level).map_or(String::new(), |text| format!("\n{text}"));
            format!("Every transition fires only finitely often, so every run ends.{ceiling}")
        }
    };
    ProofStep {
        text,
        lit,
        ..ProofStep::default()
    }
}

pub(super) fn conclusion(model: &Model, answer: Answer) -> ProofStep {
    let claim = answer.claim;
    let Range { lower, upper } = &claim.overall;
    let constant = claim.constant_in_words().map(|constant| {
        format!(
            "The longest mix of cycles that takes at most 1 from each counter gives {constant}."
        )
    });
    let (text, lit) = if let Some(length) = answer.run_length() {
        let rest = match (lower, upper) {
            (Growth::Power(_), _) if lower == upper => "No run is longer, so the two bounds meet.",
            (Growth::Power(_), _) => "No run has been found that reaches the upper bound.",
            _ if claim.level.at_least > Some(ELEMENTARY) => {
                "This run shows no more than that. The rest is shown by the pumps."
            }
            _ => "",
        };
        (format!("{length} {rest}").trim_end().into(), Vec::new())
    } else if let Some(run) = answer
        .start()
        .and_then(|own| own.proof.endless_run.as_ref())
    {
        let why = "The round ends in the state where it began, lowers no counter, and raises none \
                   that it bounds from above.";
        let taken = run.round.iter().flat_map(|stretch| &stretch.transitions);
        (
            format!("{} {why}", answer.reason()),
            taken.copied().collect(),
        )
    } else if let Some(walk) =
        (answer.proved.certificate().endless_walk.as_ref()).filter(|_| !claim.is_from_start)
    {
        let enough = walk.needs(model).into_iter().map(|(_, value)| value).max();
        let start = format!(
            "It is enough to start in {} with every counter at {}.",
            model.states[walk.state],
            enough.unwrap_or(1.into())
        );
        let taken = walk.counts.iter().map(|(t, _)| *t).collect();
        (format!("{} {start}", answer.reason()), taken)
    } else if *lower > Growth::CONSTANT && *upper != Growth::Endless {
        let bound = upper_bound(model, answer);
        let unshown = "The evidence for that also proves the lower bound, but no run that reaches \
                       it has been written out.";
        (format!("{}\n{unshown}", bound.text), bound.lit)
    } else {
        (answer.reason(), Vec::new())
    };
    ProofStep {
        text: Vec::from_iter([text].into_iter().chain(constant)).join(" "),
        lit,
        ..ProofStep::default()
    }
}
