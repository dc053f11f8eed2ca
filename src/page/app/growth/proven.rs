//! What the proof says of `L(n)`: the curves beside the points, and the caption.

use dashu_int::IBig;

use crate::certificate::{Degree, Verdict};
use crate::explain::Answer;
use crate::page::plot::{Reference, Scale};

/// The curves that the report proves `L(n)` to follow, or to lie between.
pub(super) fn references(answer: Answer) -> Vec<Reference> {
    let named = |what: &str, degree: &Degree| {
        Some(Reference {
            name: format!("{what} {degree}, scaled to fit"),
            degree: degree.finite()?.to_f64().value(),
            constant: None,
        })
    };
    let bounds = answer.report.bounds.as_ref();
    let curves = match (answer.degree(), answer.is_exact()) {
        (Some(degree), true) => [linear(answer).or(named("proven rate", degree)), None],
        (Some(degree), false) => [named("at most", degree), None],
        (None, is_exact) => match bounds.filter(|_| answer.from_start.is_none()) {
            Some(bounds) => [
                named("at least", &bounds.lower.degree).filter(|_| is_exact),
                named("at most", &bounds.upper.degree),
            ],
            None => [None, None],
        },
    };
    curves.into_iter().flatten().collect()
}

fn linear(answer: Answer) -> Option<Reference> {
    let (name, fraction) = (answer.constant()?, answer.report.constant.as_ref()?);
    let (above, below) = fraction.split_once('/').unwrap_or((fraction, "1"));
    let [above, below] = [above, below].map(|digits| {
        digits
            .parse()
            .map_or(f64::NAN, |value: IBig| value.to_f64().value())
    });
    let name = if name.len() > 32 {
        "L(n) ~ c·n"
    } else {
        &name
    };
    Some(Reference {
        name: format!("proven: {name}"),
        degree: 1.0,
        constant: Some(above / below).filter(|constant| constant.is_finite()),
    })
}

/// `answer` is `None` while it is hidden or not yet known.
pub(super) fn caption(has_start: bool, answer: Option<Answer>, scale: Scale) -> String {
    let meaning = match has_start {
        true => "L(n) is the longest run from the start.",
        false => "L(n) is the longest run with every counter starting at n.",
    };
    let degree = answer.filter(|answer| answer.is_exact());
    let axes = match (scale, degree.and_then(|answer| answer.degree()?.finite())) {
        (Scale::Linear, _) => None,
        (Scale::Log, _) => Some("On this axis, exponential growth is a straight line.".into()),
        (Scale::LogLog, Some(k)) => Some(format!("On these axes the slope tends to {k}.")),
        (Scale::LogLog, None) => Some("On these axes, a power of n is a straight line.".into()),
    };
    let sentences = [Some(meaning.into()), answer.and_then(proven), axes];
    Vec::from_iter(sentences.into_iter().flatten()).join(" ")
}

fn proven(answer: Answer) -> Option<String> {
    Some(match (answer.verdict()?, answer.is_exact()) {
        (Verdict::NonTerminating, true) => endless(answer)?,
        (Verdict::Superpolynomial, true) => "It is proven to outgrow every power of n.".into(),
        (Verdict::Polynomial, true) => format!("Proven: {}.", answer.headline()),
        (Verdict::Polynomial, false) => format!("Proven: O({}).", answer.degree()?),
        (Verdict::Superpolynomial, false) => "It is proven finite.".into(),
        (Verdict::NonTerminating, false) => return None,
    })
}

fn endless(answer: Answer) -> Option<String> {
    if let Some(own) = answer.from_start {
        let n = own.certificate.endless_run.as_ref()?.n.as_ref()?;
        return Some(format!("L({n}) is proven infinite."));
    }
    let walk = answer.report.certificate.endless_walk.as_ref()?;
    let start = crate::page::run::Configuration::start_of(answer.model, walk);
    let enough = start.counters.into_iter().max().unwrap_or(IBig::ONE);
    Some(format!("It is proven infinite for every n ≥ {enough}."))
}
