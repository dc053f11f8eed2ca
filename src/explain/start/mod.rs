//! The answer from a model's own start, in words. Every function takes a checked `from_start`.

mod steps;
mod tables;

pub(crate) use steps::steps;
pub(crate) use tables::tables;

use dashu_int::UBig;

use super::levels;
use super::words::{self, between};
use crate::certificate::{Degree, EndlessRun, FromStart, StartVerdict, Stretch};
use crate::model::Model;
use crate::notation::{counted, superscript};

/// `Θ(n²)`, `O(n²)`, `Non-terminating` or `Unknown`.
pub(crate) fn headline(answer: &FromStart) -> String {
    let whole = answer.certificate.whole.as_ref();
    let growth = whole.and_then(|whole| whole.growth.as_ref());
    match (answer.verdict, &answer.degree, answer.exact) {
        (StartVerdict::Polynomial, Some(degree), true) => format!("Θ({degree})"),
        (StartVerdict::Polynomial, Some(degree), false) => format!("O({degree})"),
        (StartVerdict::Superpolynomial, _, true) => (growth.filter(|_| answer.level.is_some()))
            .map_or("At least exponential".into(), levels::headline),
        (StartVerdict::Superpolynomial, _, false) => "Terminating".into(),
        (StartVerdict::NonTerminating, _, true) => "Non-terminating".into(),
        (StartVerdict::NonTerminating, _, false) => "May not terminate".into(),
        _ => "Unknown".into(),
    }
}

/// One sentence on why.
pub(crate) fn reason(model: &Model, answer: &FromStart) -> String {
    if let Some(run) = &answer.certificate.endless_run {
        return endless(model, run);
    }
    let Some(degrees) = &answer.transition_degrees else {
        return "No endless run was found, and no proof that every run ends.".into();
    };
    let busiest = busiest(degrees);
    let names = || match busiest.len() {
        0..=2 => words::transitions(model, &busiest),
        many => counted(many, "transition"),
    };
    match (&answer.degree, answer.steps) {
        (_, Some(0)) => "No transition can fire.".into(),
        (_, Some(steps)) => format!("The longest run has {}.", counted(steps, "step")),
        (Some(degree), _) if *degree == Degree::CONSTANT => match has_n(model) {
            true => "Every run ends within a number of steps that does not depend on n.".into(),
            false => "Every run ends.".into(),
        },
        (Some(degree), _) if !answer.exact => {
            format!("Every run ends, and no transition fires more than O({degree}) times.")
        }
        (Some(degree), _) if answer.at_least.is_some() => {
            format!("Every run ends, and the longest take Θ({degree}) steps.")
        }
        (Some(degree), _) => format!(
            "Every run ends, and {} can fire Θ({degree}) times.",
            names()
        ),
        (None, _) if !answer.exact => "Every run ends, but no polynomial bound is proved.".into(),
        (None, _) => "Every run ends, but some take exponentially many steps, or more.".into(),
    }
}

/// What a reader must know so as not to take the verdict for more than it is.
pub(crate) fn caveats(model: &Model, answer: &FromStart) -> Vec<String> {
    let mut caveats = Vec::new();
    if !model.relaxations.is_empty() {
        let real = match answer.verdict {
            StartVerdict::NonTerminating => "this run may not be one of the real net",
            _ => "what is proved is only an upper bound",
        };
        caveats.push(format!(
            "The import dropped what only restricts firing, so {real}."
        ));
    }
    let is_open = answer.at_least.is_some() || answer.verdict == StartVerdict::Unknown;
    if is_open && !answer.relaxed_guards.is_empty() {
        caveats.push(format!(
            "A counter that can be large is bounded from above by the guard of {}. Such a guard \
             is taken to hold, so {}.",
            words::transitions(model, &answer.relaxed_guards),
            match answer.verdict {
                StartVerdict::Unknown => "the endless paths that remain may not be runs",
                _ => "what is given as O is only an upper bound",
            }
        ));
    }
    caveats.extend(answer.budget.map(|budget| match budget {
        0 => "The search from the start was skipped.".into(),
        _ => format!(
            "The search from the start ran out of its budget of {}.",
            counted(budget, "configuration")
        ),
    }));
    let lower = answer.at_least.as_ref().map(|lower| &lower.degree);
    if let Some(lower) = lower.filter(|lower| !answer.exact && **lower != Degree::CONSTANT) {
        caveats.push(match lower {
            Degree::Exponential => "Some runs take at least exponentially many steps.".into(),
            _ => format!("Some runs take Ω({lower}) steps."),
        });
    }
    if let (Some(level), false) = (answer.level, answer.exact) {
        caveats.push(format!("The Grzegorczyk level is at most {level}."));
    }
    caveats
}

/// How often a transition can fire: `never`, `Θ(n)`, `O(n²)`. `None` if that is not known.
pub(crate) fn of_transition(answer: &FromStart, t: usize) -> Option<String> {
    if answer.dead_transitions.binary_search(&t).is_ok() {
        return Some("never".into());
    }
    let upper = &answer.transition_degrees.as_ref()?[t];
    match &answer.at_least {
        Some(lower) => range(&lower.transition_degrees[t], upper),
        None => range(upper, upper),
    }
    // Only a whole unfolding with nothing relaxed shows that it fires at all.
    .map(|words| match words.as_str() {
        "Θ(1)" if !lists_every_dead(answer) => "O(1)".into(),
        _ => words,
    })
}

/// How large a counter can get: `bounded`, `Θ(n)`, `O(n²)`. `None` if that is not known.
pub(crate) fn of_counter(answer: &FromStart, x: usize) -> Option<String> {
    if answer.bounded_counters.binary_search(&x).is_ok() {
        return Some("bounded".into());
    }
    let upper = &answer.counter_degrees.as_ref()?[x];
    let lower = answer.at_least.as_ref();
    range(
        lower.map_or(upper, |lower| &lower.counter_degrees[x]),
        upper,
    )
}

fn range(lower: &Degree, upper: &Degree) -> Option<String> {
    match upper {
        _ if *lower != Degree::CONSTANT || lower == upper => Some(between(lower, upper)),
        Degree::Exponential => None,
        _ => Some(format!("O({upper})")),
    }
}

fn lists_every_dead(answer: &FromStart) -> bool {
    answer.exact && answer.budget.is_none() && answer.relaxed_guards.is_empty()
}

fn has_n(model: &Model) -> bool {
    model.start.as_ref().is_some_and(|start| start.has_n())
}

fn busiest(degrees: &[Degree]) -> Vec<usize> {
    let top = degrees.iter().max();
    (0..degrees.len())
        .filter(|&t| Some(&degrees[t]) == top)
        .collect()
}

/// The number, or its order of magnitude if it would fill the line.
fn rounded(number: &UBig) -> String {
    match number.to_string() {
        digits if digits.len() <= 24 => digits,
        digits => format!("about {}·10{}", &digits[..1], superscript(digits.len() - 1)),
    }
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
