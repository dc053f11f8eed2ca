//! What the proof and the search say of `L(n)`.

use dashu_int::IBig;

use crate::app::worker::JobStatus;
use crate::certificate::{Degree, Report, Verdict};
use crate::explain;
use crate::notation::counted;
use crate::plot::Reference;
use crate::run::Length;

/// The curves that the report proves `L(n)` to follow, or to lie between.
pub(super) fn references(report: &Report) -> Vec<Reference> {
    let curve = |degree: &Degree, name: String, constant| {
        Some(Reference {
            name,
            degree: degree.finite()?.to_f64().value(),
            constant,
        })
    };
    if let Some((fraction, name)) = report.constant.as_ref().zip(explain::constant(report)) {
        let (above, below) = fraction.split_once('/').unwrap_or((fraction, "1"));
        let [above, below] = [above, below].map(|digits| {
            digits
                .parse()
                .map_or(f64::NAN, |value: IBig| value.to_f64().value())
        });
        let constant = Some(above / below).filter(|constant| constant.is_finite());
        let name = if name.len() > 32 {
            "proven: L(n) ~ c·n".into()
        } else {
            format!("proven: {name}")
        };
        return Vec::from_iter(curve(&Degree::LINEAR, name, constant));
    }
    let named = |what: &str, degree: &Degree| {
        curve(degree, format!("{what} {degree}, scaled to fit"), None)
    };
    match (&report.degree, &report.bounds) {
        (Some(degree), _) => Vec::from_iter(named("proven rate", degree)),
        (None, Some(bounds)) => {
            let both = [
                named("at least", &bounds.lower.degree),
                named("at most", &bounds.upper.degree),
            ];
            both.into_iter().flatten().collect()
        }
        (None, None) => Vec::new(),
    }
}

pub(super) fn caption(report: Option<&Report>, logarithmic: bool) -> String {
    const MEANING: &str = "L(n) is the longest run with every counter starting at n.";
    let Some(report) = report else {
        return MEANING.into();
    };
    let proven = match (report.verdict, &report.certificate.endless_walk) {
        (_, Some(walk)) => {
            let enough = walk
                .counters
                .iter()
                .map(|(_, value)| value)
                .max()
                .cloned()
                .unwrap_or(IBig::ONE);
            format!("L(n) is proven infinite for every n ≥ {enough}.")
        }
        (Verdict::Superpolynomial, _) => {
            "L(n) is proven to outgrow every power of n, so no curve is drawn.".into()
        }
        _ => format!("Proven: {}.", explain::headline(report)),
    };
    match report
        .degree
        .as_ref()
        .and_then(Degree::finite)
        .filter(|_| logarithmic)
    {
        Some(k) => {
            format!("{proven} On these axes the slope tends to {k}. A length of 0 is not shown.")
        }
        None => format!("{MEANING} {proven}"),
    }
}

/// `next` is the `n` being searched, and `known` the configurations met so far.
pub(super) fn progress(
    status: &JobStatus,
    last: Option<(u32, Length)>,
    next: Option<u32>,
    known: Option<usize>,
) -> String {
    match (status, last, next) {
        (JobStatus::Failed(why), ..) => format!("Internal error: the search failed ({why})."),
        (_, Some((n, Length::Infinite)), _) => format!("From n = {n} on, some run never ends."),
        (_, Some((n, Length::AtLeast(steps, limit))), _) => {
            format!("The search reached {limit} at n = {n}, where L({n}) ≥ {steps}.")
        }
        (JobStatus::Running, _, Some(n)) => match known {
            Some(known) => format!(
                "Searching n = {n}: {} so far.",
                counted(known, "configuration")
            ),
            None => format!("Searching n = {n}."),
        },
        (JobStatus::Stopped, _, Some(n)) => format!("Stopped at n = {n}."),
        (_, Some((n, Length::Exactly(steps))), _) => {
            format!("Every run was tried: L({n}) = {steps}.")
        }
        (_, None, _) => String::new(),
    }
}

/// How `L(n)` relates to a value, and that value.
pub(super) fn length(length: Length) -> (char, String) {
    match length {
        Length::Exactly(steps) => ('=', steps.to_string()),
        Length::AtLeast(steps, _) => ('≥', steps.to_string()),
        Length::Infinite => ('=', "∞".into()),
    }
}
