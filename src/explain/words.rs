//! Names and lists.

use std::borrow::Cow;

use dashu_int::IBig;

use crate::format::text::write_guard;
use crate::model::{Guard, Model};
use crate::notation::{counted, number, operand, vector};

/// A sentence names this many things, and counts the rest.
const NAMED: usize = 4;
/// With more counters than this, effects and normals name their non-zero entries.
const VECTOR_FORM: usize = 6;

/// `a`, `a and b`, `a, b and c`, or `a, b, c and 7 more`.
pub(super) fn list(items: impl ExactSizeIterator<Item = String>) -> String {
    joined(items, "and")
}

pub(super) fn joined(items: impl ExactSizeIterator<Item = String>, conjunction: &str) -> String {
    let count = items.len();
    let mut items: Vec<String> = items.take(NAMED).collect();
    if count > NAMED {
        items[NAMED - 1] = format!("{} more", count - NAMED + 1);
    }
    match items.pop() {
        Some(last) if items.is_empty() => last,
        Some(last) => format!("{} {conjunction} {last}", items.join(", ")),
        None => String::new(),
    }
}

/// The form of a verb or pronoun that goes with `count` things.
pub(super) fn agree<'a>(count: usize, one: &'a str, many: &'a str) -> &'a str {
    if count == 1 { one } else { many }
}

/// `{q1, q2}`.
pub(crate) fn states(model: &Model, states: &[usize]) -> String {
    let mut names = model.state_names(&states[..states.len().min(NAMED)]);
    if states.len() > NAMED {
        names.push("…".into());
    }
    format!("{{{}}}", names.join(", "))
}

pub(crate) fn counters(model: &Model, counters: &[usize]) -> String {
    list(counters.iter().map(|&x| operand(&model.counters[x])))
}

/// Its label, or else its states and its effect.
pub(crate) fn transition(model: &Model, t: usize) -> String {
    match model.transitions[t].label {
        Some(_) => transition_ends(model, t),
        None => format!("{} {}", transition_ends(model, t), effect(model, t)),
    }
}

/// Its label, or else its states, for where its effect is plain to see.
pub(crate) fn transition_ends(model: &Model, t: usize) -> String {
    let transition = &model.transitions[t];
    let [source, target] = [transition.source, transition.target].map(|q| &model.states[q]);
    (transition.label.clone()).unwrap_or_else(|| format!("{source} → {target}"))
}

/// For running text, in which a name stands in quotation marks. An effect is given only where the
/// states do not tell transitions apart.
pub(crate) fn transitions(model: &Model, transitions: &[usize]) -> String {
    list(transitions.iter().map(|&t| {
        let this = &model.transitions[t];
        let twins = model
            .transitions
            .iter()
            .filter(|other| (other.source, other.target) == (this.source, this.target));
        let (source, target) = (&model.states[this.source], &model.states[this.target]);
        let name = match (&this.label, twins.count()) {
            (None, _) if model.states.len() == 1 => {
                return format!("the loop {}", effect(model, t));
            }
            (None, 1) if source == target => return format!("the loop on {source}"),
            (None, 1) => format!("{source} → {target}"),
            _ => transition(model, t),
        };
        format!("“{}”", name.replace(['“', '”'], "\""))
    }))
}

/// With its guard, which may be all that tells two transitions apart.
fn effect(model: &Model, t: usize) -> String {
    let transition = &model.transitions[t];
    let effect = per_counter(model, &transition.effect.to_sparse());
    match write_guard(&transition.guard, &model.counters) {
        guard if guard.is_empty() => effect,
        guard => format!("{effect} {guard}"),
    }
}

/// `(1, −1)`, or `(x: 1, y: −1)` among many counters.
pub(crate) fn per_counter(model: &Model, entries: &[(usize, IBig)]) -> String {
    if model.counters.len() <= VECTOR_FORM {
        let entry = |x| {
            crate::algebra::entry(entries, x)
                .cloned()
                .unwrap_or_default()
        };
        return vector((0..model.counters.len()).map(entry));
    }
    if entries.is_empty() {
        return "(all 0)".into();
    }
    let named = entries
        .iter()
        .map(|(x, value)| format!("{}: {}", model.counters[*x], number(value)));
    let more = if entries.len() > VECTOR_FORM {
        ", …"
    } else {
        ""
    };
    format!(
        "({}{more})",
        named.take(VECTOR_FORM).collect::<Vec<_>>().join(", ")
    )
}

/// The model that the claim for `n` in every counter is about. Its transitions are named from
/// this one, so that no sentence quotes a guard and then ignores it.
pub(super) fn unguarded(model: &Model) -> Cow<'_, Model> {
    let mut model = Cow::Borrowed(model);
    if model.has_upper_guard() {
        (model.to_mut().transitions.iter_mut()).for_each(|t| t.guard = Guard::default());
    }
    model
}

/// Names one or two, and counts more.
pub(super) fn few_transitions(model: &Model, among: &[usize]) -> String {
    match among.len() {
        0..=2 => transitions(model, among),
        many => counted(many, "transition"),
    }
}
