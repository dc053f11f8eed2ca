//! The verdict in a few words.

use dashu_int::IBig;

use super::levels;
use super::words::{self, agree, between, degree_ranges};
use crate::algebra::{Sparse, sum};
use crate::certificate::{Class, Degree, EndlessWalk, Report, Verdict};
use crate::model::Model;
use crate::notation::counted;

/// `Θ(n²)`, `At least exponential, but elementary` or `Non-terminating`.
pub(crate) fn headline(report: &Report) -> String {
    match (report.verdict, &report.degree, &report.bounds) {
        (Verdict::NonTerminating, ..) => "Non-terminating".into(),
        (_, Some(degree), _) => between(degree, degree),
        (Verdict::Polynomial, _, Some(bounds)) => {
            between(&bounds.lower.degree, &bounds.upper.degree)
        }
        _ => levels::headline(report),
    }
}

/// What the verdict is about, when it follows the answer from a start.
pub(crate) fn general_question(model: &Model) -> &'static str {
    match model.has_upper_guard() {
        true => "From n in every counter, without the guards",
        false => "From n in every counter",
    }
}

/// `L(n) ~ 5n`.
pub(crate) fn constant(report: &Report) -> Option<String> {
    Some(match report.constant.as_deref()? {
        "1" => "L(n) ~ n".into(),
        fraction if fraction.contains('/') => format!("L(n) ~ ({fraction})n"),
        whole => format!("L(n) ~ {whole}n"),
    })
}

/// The classes that occur, in order.
pub(crate) fn classes(report: &Report) -> Vec<Class> {
    let occurs = |class: &Class| report.components.iter().any(|c| c.class == *class);
    [Class::A, Class::B, Class::C, Class::D]
        .into_iter()
        .filter(occurs)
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

/// One sentence on why.
pub(crate) fn reason(model: &Model, report: &Report) -> String {
    if let Some(walk) = &report.certificate.endless_walk {
        return endless(model, walk);
    }
    let Some(ranges) = degree_ranges(report) else {
        return String::new();
    };
    let Some(top) = ranges.lower_transitions().iter().max() else {
        return "There is no transition yet, so every run is empty.".into();
    };
    let with_top = |degrees: &[Degree]| {
        (0..degrees.len())
            .filter(|&i| degrees[i] == *top)
            .collect::<Vec<_>>()
    };
    let proofs = &report.certificate.components;
    if *top == Degree::CONSTANT {
        return "No transition lies on a cycle, so a run takes each at most once.".into();
    }
    if *top == Degree::Exponential {
        let pumped = with_top(ranges.lower_counters());
        return levels::reason(report, &words::counters(model, &pumped));
    }
    if *top == Degree::LINEAR && report.bounds.is_none() {
        let place = agree(proofs.len(), "Every", "In each component, every");
        return format!("{place} cycle lowers a weighted sum of the counters that starts at Θ(n).");
    }
    let busiest = with_top(ranges.lower_transitions());
    let often = format!(
        "{} can fire {}({top}) times",
        match busiest.len() {
            0..=2 => words::transitions(model, &busiest),
            many => counted(many, "transition"),
        },
        if report.bounds.is_some() { "Ω" } else { "Θ" }
    );
    let swollen = ranges
        .lower_counters()
        .iter()
        .enumerate()
        .rev()
        .max_by_key(|(_, degree)| *degree);
    match swollen.filter(|(_, degree)| **degree > Degree::LINEAR) {
        Some((x, size)) => format!(
            "Counter {} swells to {size}, and {often}.",
            model.counters[x]
        ),
        None => format!("Some cycles give back what others take, so {often}."),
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

/// What a reader must know so as not to take the verdict for more than it is.
pub(crate) fn caveats(model: &Model, report: &Report) -> Vec<String> {
    let mut caveats = Vec::new();
    if report.relaxed {
        let (cause, real) = match model.relaxations.is_empty() {
            true => (
                "The answer for n in every counter leaves out guards from above",
                "the model with them",
            ),
            false => (
                "The import dropped what only restricts firing",
                "the real net",
            ),
        };
        caveats.push(match report.verdict {
            Verdict::NonTerminating => format!("{cause}, so {real} may still terminate."),
            _ => format!("{cause}, so {real} terminates too, and may be quicker."),
        });
    }
    if report.bounds.is_some() {
        caveats.push(format!(
            "There are more than {} ways to carry growth between the components, so some degrees are given as proven ranges.",
            report.certificate.width
        ));
    }
    if report.degree == Some(Degree::LINEAR)
        && report.constant.is_none()
        && matches!(&report.components[..], [only] if only.states.len() == model.states.len())
    {
        caveats.push("The exact constant was beyond the budget.".into());
    }
    caveats.extend(levels::caveat(report));
    if !report.has_every_ranking() {
        caveats.push("The list of all transitions that can repeat was beyond the budget.".into());
    }
    caveats
}

/// For a terminating model with one state, such as a Petri net: counter weights whose sum every
/// transition lowers.
pub(super) fn one_state_weights(model: &Model, report: &Report) -> Option<Sparse> {
    let first = report.certificate.components.first()?.ranking.first()?;
    let weights = first
        .weights
        .iter()
        .map(|(row, weight)| (row.counter, weight.clone()));
    (model.states.len() == 1 && first.counts.is_empty()).then(|| weights.collect())
}

/// The transitions that some run takes infinitely often, ascending, if the report has them.
pub(super) fn repeatable(report: &Report) -> Option<Vec<usize>> {
    let last_layers = report
        .certificate
        .components
        .iter()
        .filter_map(|proof| proof.ranking.last());
    let mut transitions: Vec<usize> = last_layers
        .flat_map(|layer| &layer.counts)
        .map(|(t, _)| *t)
        .collect();
    transitions.sort_unstable();
    report.has_every_ranking().then_some(transitions)
}
