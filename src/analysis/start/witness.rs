//! Turns a round in an unfolding into a real run. Going backwards from the round, each loop is
//! repeated as often as what follows it needs, and `n` pays for the rest.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::Question;
use super::cycles::Round;
use super::loops::Loops;
use super::unfold::Unfolded;
use crate::certificate::rules::start::{LARGE, Position, Step};
use crate::certificate::{Acceleration, EndlessRun, Stretch, check_run};

/// A transition that comes this often in a row gets a stretch of its own.
const MANY: usize = 4;
/// How many bits the numbers on the way to a run may take together. Each loop can multiply them.
const MOST_BITS: usize = 1 << 24;

pub(super) fn stretches(walk: &[usize]) -> Vec<Stretch> {
    let stretch = |same: &[usize]| match same.len() {
        ..MANY => (same.to_vec(), UBig::ONE),
        times => (vec![same[0]], times.into()),
    };
    let parts = walk.chunk_by(|a, b| a == b).map(stretch);
    joined(parts.map(|(transitions, times)| Stretch { transitions, times }))
}

/// Drops what is never taken, and joins what is taken once.
fn joined(stretches: impl Iterator<Item = Stretch>) -> Vec<Stretch> {
    let mut joined: Vec<Stretch> = Vec::new();
    for stretch in stretches.filter(|stretch| !stretch.times.is_zero()) {
        match joined.last_mut() {
            Some(last) if last.times.is_one() && stretch.times.is_one() => {
                last.transitions.extend(stretch.transitions);
            }
            _ => joined.push(stretch),
        }
    }
    joined
}

/// A step or an accelerated loop on the way to the round.
struct Leg<'a> {
    transitions: Vec<usize>,
    step: &'a Step,
    /// For a loop, the counters that it makes large, each with its value and its gain.
    raised: Option<Vec<(usize, i64, i64)>>,
}

/// `None` if a guard from above gets in the way, or the run is too long to write down.
pub(super) fn realise(
    question: Question,
    unfolded: &Unfolded,
    loops: &Loops,
    round: Round,
) -> Option<EndlessRun> {
    let Question {
        model,
        start,
        steps,
        ..
    } = question;
    let mut needed = vec![IBig::ZERO; model.counters.len()];
    for Stretch { transitions, times } in round.stretches.iter().rev() {
        precede(&mut needed, &steps.walk(transitions).ok()?, times);
    }
    let (mut prefix, mut bits_left) = (Vec::new(), MOST_BITS);
    for leg in legs(question, unfolded, loops, round.node)
        .into_iter()
        .rev()
    {
        let enough = |&(x, value, gain): &(usize, i64, i64)| {
            let lacking = (&needed[x] - value).max(IBig::ZERO);
            ((lacking + (gain - 1)) / gain).unsigned_abs()
        };
        let times =
            (leg.raised).map_or(Some(UBig::ONE), |raised| raised.iter().map(enough).max())?;
        bits_left = bits_left
            .checked_sub((times.bit_len().saturating_sub(64)).saturating_mul(leg.step.size()))?;
        precede(&mut needed, leg.step, &times);
        let transitions = leg.transitions;
        prefix.push(Stretch { transitions, times });
    }
    let sized = start.values().filter(|(_, value)| value.grows_with_n());
    let lacking = sized.map(|(x, value)| &needed[x] - value.at(IBig::ONE));
    let n = lacking.map(|lacking| lacking.max(IBig::ZERO).unsigned_abs() + UBig::ONE);
    let run = EndlessRun {
        n: n.max(),
        prefix: joined(prefix.into_iter().rev()),
        round: joined(round.stretches.into_iter()),
    };
    check_run(model, start, steps, &run).is_ok().then_some(run)
}

fn legs<'a>(
    question: Question<'a>,
    unfolded: &Unfolded,
    loops: &'a Loops,
    to: usize,
) -> Vec<Leg<'a>> {
    let mut position = Position::at_start(question.model, question.start, LARGE, &[]);
    let backwards: Vec<_> = unfolded.way_back(to).map(Some).chain([None]).collect();
    let mut legs = Vec::new();
    for edge in backwards.into_iter().rev() {
        if let Some(edge) = edge {
            let t = unfolded.graph.edges[edge].transition;
            position.take(&question.steps[t]);
            legs.push(Leg {
                transitions: vec![t],
                step: &question.steps[t],
                raised: None,
            });
        }
        let (edges, accelerations) = (edge.map_or(0, |edge| edge + 1), &unfolded.accelerations);
        let later = &accelerations
            [accelerations.partition_point(|&Acceleration(after, _)| after < edges)..];
        for &Acceleration(_, number) in later
            .iter()
            .take_while(|&&Acceleration(after, _)| after == edges)
        {
            let (walk, step) = &loops.all[number];
            let changes = step.changes.iter();
            let changes = changes.map(|&(x, gain)| (x, position.value(x), gain));
            legs.push(Leg {
                transitions: walk.clone(),
                step,
                raised: Some(changes.filter(|&(_, value, _)| value != LARGE).collect()),
            });
            position.accelerate(step);
        }
    }
    legs
}

/// From what is needed after taking `step` so many times, to what is needed before.
fn precede(needed: &mut [IBig], step: &Step, times: &UBig) {
    if times.is_zero() {
        return;
    }
    // The last time, and then the others.
    for times in [IBig::ONE, IBig::from(times.clone()) - 1] {
        for &(x, change) in &step.changes {
            needed[x] = (&needed[x] - &times * change).max(IBig::ZERO);
        }
        for need in &step.needs {
            let least = IBig::from(need.least);
            if needed[need.counter] < least {
                needed[need.counter] = least;
            }
        }
    }
}
