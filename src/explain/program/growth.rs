//! The growth of a program and of its loops, with logarithms.

use dashu_int::UBig;

use super::Covered;
use crate::certificate::program::WithLogs;
use crate::certificate::rules::ELEMENTARY;
use crate::certificate::schedule::Item;
use crate::certificate::{Claim, Growth, Range};
use crate::explain::{self, power, words};
use crate::notation::{number, superscript};

/// `n²`, `log n` or `n log² n`, for a bound that is polynomial.
pub(super) fn bound(bound: &WithLogs) -> String {
    written(bound, power, superscript)
}

fn written(bound: &WithLogs, power: fn(&UBig) -> String, raised: fn(u32) -> String) -> String {
    let degree = bound.degree.finite().cloned().unwrap_or_default();
    let logs = match bound.logs {
        0 => return power(&degree),
        1 => "log n".into(),
        logs => format!("log{} n", raised(logs)),
    };
    match degree.is_zero() {
        true => logs,
        false => format!("{} {logs}", power(&degree)),
    }
}

/// `Θ(n²)`, `O(log n)` or `Ω(n) and O(n log n)`. `None` if nothing is known.
pub(super) fn how_often(range: &Range, with_logs: Option<&WithLogs>) -> Option<String> {
    let Some(upper) = with_logs.map(bound) else {
        return explain::how_often(range)
            .filter(|_| range.lower > Growth::CONSTANT || is_bounded(range));
    };
    Some(match range.lower.power().filter(|k| !k.is_zero()) {
        Some(least) => format!("Ω({}) and O({upper})", power(least)),
        None => format!("O({upper})"),
    })
}

fn is_bounded(range: &Range) -> bool {
    range.upper != Growth::Endless
}

pub(super) fn headline(claim: &Claim) -> (String, Option<String>) {
    let own = claim.of_program.as_ref().expect("it is about a C program");
    let data = (!own.steers_by.is_empty()).then(|| words::list(own.steers_by.iter().cloned()));
    let Range { lower, upper } = &claim.overall;
    match (lower, upper) {
        (Growth::Endless, _) => {
            let inputs = own.endless_for.iter();
            let inputs = inputs.map(|(name, value)| format!("{name} = {}", number(value)));
            let data = data.map(|data| format!("some values of {data}"));
            // Every input is named, since the headline is not true without one of them.
            let causes = super::runs::all_of(inputs.chain(data).collect());
            let proviso = (!causes.is_empty()).then(|| format!("for {causes}"));
            ("Runs for ever".into(), proviso)
        }
        (_, Growth::Endless) => ("Unknown".into(), None),
        (_, Growth::Superpolynomial) if claim.level.at_most == Some(ELEMENTARY) => {
            ("At most a fixed tower of exponentials".into(), None)
        }
        (_, Growth::Superpolynomial) => ("Terminating".into(), None),
        _ => (
            how_often(&claim.overall, claim.with_logs()).unwrap_or_default(),
            (data.filter(|_| *lower > Growth::CONSTANT))
                .map(|data| format!("for the worst values of {data}")),
        ),
    }
}

/// `n²`, `≤log n`, `∞` for what can go on for ever, or `?`.
fn in_short(
    range: &Range,
    with_logs: Option<&WithLogs>,
    power: fn(&UBig) -> String,
    raised: fn(u32) -> String,
) -> String {
    match with_logs {
        _ if range.lower == Growth::Endless => "∞".into(),
        Some(bound) => format!("≤{}", written(bound, power, raised)),
        None if range.upper == Growth::Superpolynomial => "<∞".into(),
        None => explain::in_short(range, power).unwrap_or_else(|| "?".into()),
    }
}

/// With powers as they can be typed.
pub(super) fn loop_notes(claim: &Claim) -> Vec<(usize, String)> {
    let note = |(at, (line, range)): (usize, &(usize, Range))| {
        let (with_logs, raised) = (claim.loop_with_logs(at), |logs| format!("^{logs}"));
        (
            *line,
            in_short(range, with_logs, explain::typed_power, raised),
        )
    };
    claim.loops.iter().enumerate().map(note).collect()
}

impl Covered<'_> {
    fn with_logs(&self, t: usize) -> Option<&WithLogs> {
        Some(&self.bounds.transitions[t]).filter(|bound| bound.logs > 0)
    }

    /// The claim's, unless the endless run repeats a step that became only this transition.
    fn range(&self, t: usize) -> Range {
        let endless = (self.answer.start()).and_then(|own| own.program_runs.endless.as_ref());
        let round = endless.and_then(|run| run.schedule.body.last());
        let step = self.vass.origins[t].step;
        let is_repeated =
            matches!(round, Some(Item::Repeat(_, body)) if body.contains(&Item::Transition(step)));
        match is_repeated && self.transitions_of(&[step]) == [t] {
            true => Range::exactly(Growth::Endless),
            false => self.answer.claim.transitions[t].clone(),
        }
    }

    /// For a transition of a C program's VASS.
    pub(super) fn how_often(&self, t: usize) -> Option<String> {
        how_often(&self.range(t), self.with_logs(t))
    }

    /// What its arrow says. One that is taken only a fixed number of times says nothing.
    pub fn badge(&self, t: usize) -> String {
        match &self.range(t) {
            range if range.upper <= Growth::CONSTANT => String::new(),
            range => in_short(range, self.with_logs(t), power, superscript),
        }
    }
}
