//! The rules of the proof system: which questions a certificate must answer, and what follows
//! from the answers. They search for nothing. The checker replays them on the stored answers,
//! and the analysis follows them to learn what to answer.
//!
//! They are part of the report format: a change here must still accept every saved report.

mod flow;
mod layers;
mod levels;
mod span;
pub(crate) mod start;

pub(crate) use flow::{ComponentDegrees, degrees_of_model, greatest_width, largest_sizes, size_of};
pub(crate) use layers::{Goal, Question, Trace, decompose};
pub(crate) use levels::{ELEMENTARY, Pump, level_of_model};
pub(crate) use span::cycle_span;

use dashu_int::IBig;

use super::{Class, ComponentProof, Layer, SpanProof};
use crate::algebra::{common_divisor, dense};
use crate::model::Model;

/// The class that the first layer of a ranking shows; `None` stands for A or B.
///
/// That layer weighs every counter that any non-negative normal weighs. It leaves out the
/// counters that `transitions` never change, which can have any weight.
pub(crate) fn class_shown(model: &Model, transitions: &[usize], first: &Layer) -> Option<Class> {
    let gaining = model.counters_changed_by(transitions).len() - first.weights.len();
    if gaining == model.counters.len() {
        None
    } else if gaining == 0 {
        Some(Class::C)
    } else {
        Some(Class::D)
    }
}

/// The normal behind the class, as short as can be. Class A has none.
pub(crate) fn chosen_normal(
    model: &Model,
    transitions: &[usize],
    first: &Layer,
    span: Option<&SpanProof>,
) -> Option<Vec<IBig>> {
    let mut chosen = vec![IBig::ONE; model.counters.len()];
    for counter in model.counters_changed_by(transitions) {
        chosen[counter] = IBig::ZERO;
    }
    let entries: Vec<(usize, &IBig)> = match span {
        None => first
            .weights
            .iter()
            .map(|(row, r)| (row.counter, r))
            .collect(),
        Some(SpanProof::HalfSpace { normal, .. }) => normal.iter().map(|(x, r)| (*x, r)).collect(),
        Some(SpanProof::Everything { .. }) => return None,
    };
    let divisor = common_divisor(entries.iter().map(|(_, weight)| *weight));
    for (counter, weight) in entries {
        chosen[counter] = weight / &divisor;
    }
    Some(chosen)
}

/// The normal in a checked proof for the component of these `transitions`.
pub(crate) fn proven_normal(
    model: &Model,
    transitions: &[usize],
    proof: &ComponentProof,
) -> Option<Vec<IBig>> {
    match &proof.brief {
        Some(brief) => Some(dense(brief.normal.clone(), model.counters.len())),
        None => chosen_normal(model, transitions, &proof.ranking[0], proof.span.as_ref()),
    }
}

/// FNV-1a over the graph and its effects. It catches a mix-up of files; no proof rests on it.
pub(crate) fn fingerprint(model: &Model) -> String {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    let mut add = |number: i64| {
        for byte in number.to_le_bytes() {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    };
    add(model.counters.len() as i64);
    for transition in &model.transitions {
        add(transition.source as i64);
        add(transition.target as i64);
        add(transition.effect.iter().len() as i64);
        for (counter, change) in transition.effect.iter() {
            add(counter as i64);
            add(change.into());
        }
    }
    format!("{hash:016x}")
}
