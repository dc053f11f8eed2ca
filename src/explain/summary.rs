//! Why the claim for `n` in every counter holds, in a few words.

use dashu_int::IBig;

use super::claim::power;
use super::levels;
use super::words::{self, agree};
use crate::algebra::{Sparse, sum};
use crate::certificate::{Class, EndlessWalk, Growth, Proved, Range};
use crate::model::Model;

/// The classes that occur, in order.
pub(crate) fn classes(proved: &Proved) -> Vec<Class> {
    let all = [Class::A, Class::B, Class::C, Class::D].into_iter();
    all.filter(|class| proved.claim().classes.contains(class))
        .collect()
}

pub(crate) fn class_meaning(class: Class) -> &'static str {
    match class {
        Class::A => "no normal",
        Class::B => "every normal has a negative entry",
        Class::C => "a positive normal",
        Class::D => "a non-negative normal, none positive",
    }
}

pub(super) fn reason(model: &Model, proved: &Proved) -> String {
    let claim = proved.claim();
    if let Some(walk) = &proved.certificate().endless_walk {
        return endless(model, walk);
    }
    let Range { lower, upper } = &claim.overall;
    let sizes = || claim.counters.iter().map(|range| &range.lower).enumerate();
    let Some(degree) = lower.power() else {
        let pumped = sizes().filter(|(_, size)| *size == lower).map(|(x, _)| x);
        let pumped = words::counters(model, &Vec::from_iter(pumped));
        return levels::reason(claim.level, &pumped);
    };
    if model.transitions.is_empty() {
        return "There is no transition yet, so every run is empty.".into();
    } else if degree.is_zero() {
        return "No transition lies on a cycle, so a run takes each at most once.".into();
    } else if *upper == Growth::LINEAR {
        let place = agree(claim.classes.len(), "Every", "In each component, every");
        return format!("{place} cycle lowers a weighted sum of the counters that starts at Θ(n).");
    }
    let often = format!(
        "{} can fire {}({}) times",
        words::few_transitions(model, &claim.busiest(|range| &range.lower)),
        if lower == upper { "Θ" } else { "Ω" },
        power(degree)
    );
    match sizes().rev().max_by_key(|(_, size)| *size) {
        Some((x, size)) if *size > Growth::LINEAR => format!(
            "Counter {} swells to {}, and {often}.",
            model.counters[x],
            size.power().map_or("an exponential size".into(), power)
        ),
        _ => format!("Some cycles give back what others take, so {often}."),
    }
}

pub(super) fn endless(model: &Model, walk: &EndlessWalk) -> String {
    let round = match walk.order.as_deref() {
        Some(&[only]) => format!("Firing {}", words::transitions(model, &[only])),
        Some(order) if model.states.len() == 1 && order.len() <= 4 => {
            format!("Firing {} in turn", words::transitions(model, order))
        }
        Some(order) if model.states.len() > 1 && order.len() <= 8 => {
            let targets = order.iter().map(|&t| model.transitions[t].target);
            let states: Vec<usize> = [walk.state].into_iter().chain(targets).collect();
            format!("The closed walk {}", model.state_names(&states).join(" → "))
        }
        _ => {
            let length: IBig = walk.counts.iter().map(|(_, count)| count).sum();
            format!(
                "A closed walk of {length} steps from {}",
                model.states[walk.state]
            )
        }
    };
    let effect = sum(walk
        .counts
        .iter()
        .flat_map(|(t, n)| model.transitions[*t].effect.times(n.clone())));
    let outcome = match &effect[..] {
        [] => "leaves every counter as it was".into(),
        _ if walk.order.as_ref().is_some_and(|order| order.len() == 1) => {
            "lowers no counter".into()
        }
        effect => format!(
            "adds {} and lowers no counter",
            words::per_counter(model, effect)
        ),
    };
    format!("{round} {outcome}, so it can repeat for ever.")
}

pub(super) fn caveats(model: &Model, proved: &Proved) -> Vec<String> {
    let claim = proved.claim();
    let mut caveats = Vec::new();
    let mut ranges = claim.transitions.iter().chain(&claim.counters);
    if ranges.any(|range| range.exact().is_none()) {
        caveats.push(format!(
            "There are more than {} ways to carry growth between the components, so some degrees are given as proven ranges.",
            proved.certificate().width
        ));
    }
    if claim.exact() == Some(&Growth::LINEAR)
        && claim.constant.is_none()
        && model.is_one_component(&model.components())
    {
        caveats.push("The exact constant was beyond the budget.".into());
    }
    caveats.extend(levels::caveat(claim.level));
    if !proved.certificate().has_every_ranking() {
        caveats.push("The list of all transitions that can repeat was beyond the budget.".into());
    }
    caveats
}

/// For a terminating model with one state, such as a Petri net: counter weights whose sum every
/// transition lowers.
pub(super) fn one_state_weights(model: &Model, proved: &Proved) -> Option<Sparse> {
    let first = proved.certificate().components.first()?.ranking.first()?;
    let weights = first
        .weights
        .iter()
        .map(|(row, weight)| (row.counter, weight.clone()));
    (model.states.len() == 1 && first.counts.is_empty()).then(|| weights.collect())
}

/// The transitions that some run takes infinitely often, ascending, if the report has them.
pub(super) fn repeatable(proved: &Proved) -> Option<Vec<usize>> {
    let last_layers = proved
        .certificate()
        .components
        .iter()
        .filter_map(|proof| proof.ranking.last());
    let mut transitions: Vec<usize> = last_layers
        .flat_map(|layer| &layer.counts)
        .map(|(t, _)| *t)
        .collect();
    transitions.sort_unstable();
    proved
        .certificate()
        .has_every_ranking()
        .then_some(transitions)
}
