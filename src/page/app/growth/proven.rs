//! What the proof says of `L(n)`: the curves beside the points, and the caption.

use dashu_base::UnsignedAbs;
use dashu_int::IBig;

use crate::certificate::program::{WithLogs, check_runs};
use crate::certificate::{Claim, Growth, Range};
use crate::explain::{self, Answer};
use crate::model::Model;
use crate::page::plot::{Reference, Scale};
use crate::page::space::{Vec2, approximate};
use crate::parts::in_part;

/// Of the line of the worst run.
const POINTS: u64 = 200;

/// The curves that `L(n)` is proved to follow, or to lie between.
pub(crate) fn references(Answer { claim, .. }: Answer) -> Vec<Reference> {
    let named = |what: &str, growth: &Growth| {
        let degree = growth.power()?;
        Some(Reference {
            name: format!("{what} {}, scaled to fit", explain::power(degree)),
            degree: degree.to_f64().value(),
            logs: 0.0,
            constant: None,
        })
    };
    let Range { lower, upper } = claim.as_written(&claim.overall);
    let curves = match claim.exact() {
        Some(growth) => [linear(claim).or(named("proven rate", growth)), None],
        None => [
            named("at least", &lower).filter(|_| lower > Growth::CONSTANT),
            logarithmic(claim).or(named("at most", &upper)),
        ],
    };
    curves.into_iter().flatten().collect()
}

pub(super) fn worst_run(answer: Answer, up_to: u32) -> Vec<Vec2> {
    let point = |(n, length): (IBig, IBig)| Vec2::new(approximate(&n), approximate(&length));
    let lengths = match answer.is_of_c() {
        true => costs_of_run(answer, up_to)
            .ok()
            .flatten()
            .unwrap_or_default(),
        false => answer.run_lengths(up_to, POINTS),
    };
    let points = lengths.into_iter().map(point);
    points.filter(|point| point.y >= 1.0).collect()
}

in_part! { Programs:
    /// The `n` and the cost of a C program's worst run, at evenly spaced scales.
    fn costs_of_run(answer: Answer, up_to: u32) -> Option<Vec<(IBig, IBig)>> {
        let runs = &answer.start()?.program_runs;
        let run = runs.worst.as_ref()?;
        let shown = check_runs(answer.model.program.as_ref()?, runs).ok()?.worst?;
        let scales = (run.schedule.from..).step_by((u64::from(up_to) / POINTS + 1) as usize);
        let scales = scales.map(|m| run.scale_from(m));
        let costs = scales.map(|scale| (run.schedule.n.at(&scale), shown.cost.at(&scale)));
        let mut costs = Vec::from_iter(costs.take_while(|(n, _)| *n <= up_to.into()));
        costs.dedup();
        Some(costs)
    }
}

/// The upper bound of a C program, where a logarithm makes it sharper, and its words.
fn with_logs(claim: &Claim) -> Option<(&WithLogs, String)> {
    let bound = claim.with_logs()?;
    Some((bound, explain::program::bound(bound).ok()?))
}

fn logarithmic(claim: &Claim) -> Option<Reference> {
    let (bound, words) = with_logs(claim)?;
    Some(Reference {
        name: format!("at most {words}, scaled to fit"),
        degree: bound.degree.finite()?.to_f64().value(),
        logs: bound.logs.into(),
        constant: None,
    })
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
        logs: 0.0,
        constant: Some(above / below).filter(|constant| constant.is_finite()),
    })
}

/// `answer` is `None` while it is hidden or not yet known.
pub(super) fn caption(model: &Model, answer: Option<Answer>, scale: Scale) -> String {
    let meaning = match model.start.is_some() {
        _ if model.program.is_some() => {
            "L(n) is the most rounds of all loops together, for inputs between −n and n."
        }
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
    if let Some((_, words)) = with_logs(answer.claim) {
        return Some(format!("Proven: O({words})."));
    }
    let range = answer.claim.as_written(&answer.claim.overall);
    Some(match (&range.lower, &range.upper) {
        (Growth::Endless, _) => endless(answer)?,
        (Growth::Superpolynomial, _) => "It is proven to outgrow every power of n.".into(),
        (_, Growth::Superpolynomial) => "It is proven finite.".into(),
        (_, Growth::Endless) => return None,
        _ => format!("Proven: {}.", explain::how_often(&range)?),
    })
}

/// The least `n` that the inputs of a C program's endless run lie within.
pub(super) fn endless_from(answer: Answer) -> Option<u32> {
    let run = answer.start()?.program_runs.endless.as_ref()?;
    let sizes = run
        .inputs
        .values()
        .map(|value| value.at(&[]).unsigned_abs());
    u32::try_from(sizes.max().unwrap_or_default()).ok()
}

fn endless(answer: Answer) -> Option<String> {
    if let Some(n) = endless_from(answer) {
        return Some(format!("It is proven infinite for every n ≥ {}.", n.max(1)));
    }
    if let Some(own) = answer.start() {
        let n = own.proof.endless_run.as_ref()?.n.as_ref()?;
        return Some(format!("L({n}) is proven infinite."));
    }
    let walk = answer.proved.certificate().endless_walk.as_ref()?;
    let needs = walk.needs(answer.model).into_iter();
    let enough = needs.map(|(_, value)| value).max().unwrap_or(IBig::ONE);
    Some(format!("It is proven infinite for every n ≥ {enough}."))
}
