//! What the proof says of `L(n)`: the curves beside the points, and the caption.

use dashu_int::IBig;

use crate::certificate::{Claim, Growth, Range};
use crate::explain::{self, Answer};
use crate::page::plot::{Reference, Scale};
use crate::page::space::{Vec2, approximate};

/// The curves that `L(n)` is proved to follow, or to lie between.
pub(crate) fn references(Answer { claim, .. }: Answer) -> Vec<Reference> {
    let named = |what: &str, growth: &Growth| {
        let degree = growth.power()?;
        Some(Reference {
            name: format!("{what} {}, scaled to fit", explain::power(degree)),
            degree: degree.to_f64().value(),
            constant: None,
        })
    };
    let Range { lower, upper } = claim.as_written(&claim.overall);
    let curves = match claim.exact() {
        Some(growth) => [linear(claim).or(named("proven rate", growth)), None],
        None => [
            named("at least", &lower).filter(|_| lower > Growth::CONSTANT),
            named("at most", &upper),
        ],
    };
    curves.into_iter().flatten().collect()
}

pub(super) fn worst_run(answer: Answer, up_to: u32) -> Vec<Vec2> {
    let point = |(n, length): (IBig, IBig)| Vec2::new(approximate(&n), approximate(&length));
    let points = answer.run_lengths(up_to, 200).into_iter().map(point);
    points.filter(|point| point.y >= 1.0).collect()
}

fn linear(claim: &Claim) -> Option<Reference> {
    let (name, fraction) = (claim.constant_in_words()?, claim.constant.as_ref()?);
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
    let degree = answer.and_then(|answer| answer.claim.exact()?.power());
    let axes = match (scale, degree) {
        (Scale::Linear, _) => None,
        (Scale::Log, _) => Some("On this axis, exponential growth is a straight line.".into()),
        (Scale::LogLog, Some(k)) => Some(format!("On these axes the slope tends to {k}.")),
        (Scale::LogLog, None) => Some("On these axes, a power of n is a straight line.".into()),
    };
    let sentences = [Some(meaning.into()), answer.and_then(proven), axes];
    Vec::from_iter(sentences.into_iter().flatten()).join(" ")
}

fn proven(answer: Answer) -> Option<String> {
    let range = answer.claim.as_written(&answer.claim.overall);
    Some(match (&range.lower, &range.upper) {
        (Growth::Endless, _) => endless(answer)?,
        (Growth::Superpolynomial, _) => "It is proven to outgrow every power of n.".into(),
        (_, Growth::Superpolynomial) => "It is proven finite.".into(),
        (_, Growth::Endless) => return None,
        _ => format!("Proven: {}.", explain::how_often(&range)?),
    })
}

fn endless(answer: Answer) -> Option<String> {
    if let Some(own) = answer.start() {
        let n = own.proof.endless_run.as_ref()?.n.as_ref()?;
        return Some(format!("L({n}) is proven infinite."));
    }
    let walk = answer.proved.certificate().endless_walk.as_ref()?;
    let needs = walk.needs(answer.model).into_iter();
    let enough = needs.map(|(_, value)| value).max().unwrap_or(IBig::ONE);
    Some(format!("It is proven infinite for every n ≥ {enough}."))
}
