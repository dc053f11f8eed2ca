//! Finds linear conditions that the cycle at the end of a walk keeps.

use rustc_hash::FxHashSet;

use super::fold::like_rounds;
use super::walk::Trace;
use crate::algebra::Linear;
use crate::analysis::program::implication::Reasoner;
use crate::analysis::work::Work;
use crate::certificate::program::{Point, Recurrence, Stretch, evaluate};
use crate::certificate::schedule::Item;
use crate::model::Program;

/// A cycle counts as one from so many rounds on.
const ROUNDS: usize = 4;
const LONGEST_CYCLE: usize = 12;
/// Pairs of variables are compared among at most so many.
const MOST_PAIRED: usize = 4;

/// The cycles that have been tried, each with the conditions that held.
pub(super) type Tried = FxHashSet<(Vec<usize>, Vec<Linear>)>;

/// The plain steps that a walk ends by repeating, and where each of their rounds begins.
pub(super) fn last_cycle(trace: &Trace) -> Option<(Vec<usize>, Vec<usize>)> {
    let items = &trace.items;
    let lengths = 1..=LONGEST_CYCLE.min(items.len() / ROUNDS);
    let spans = lengths.map(|length| (length, like_rounds(items, length)));
    let (length, rounds) = spans.into_iter().find(|(_, rounds)| *rounds >= ROUNDS)?;
    let mut first = items.len() - length * rounds;
    while first > 0 && items[first - 1] == items[first - 1 + length] {
        first -= 1;
    }
    let steps = items[first..first + length].iter().map(|item| match item {
        Item::Transition(t) => Some(*t),
        Item::Repeat(..) => None,
    });
    let starts = (first..items.len()).step_by(length);
    Some((steps.collect::<Option<_>>()?, starts.collect()))
}

/// With the first of the `starts` at which they hold. The walk has only numbers for values.
pub(super) fn find(
    program: &Program,
    trace: &Trace,
    (cycle, starts): (&[usize], &[usize]),
    tried: &mut Tried,
    work: &mut Work,
) -> Option<(usize, Recurrence)> {
    let holds = |condition: &Linear, start: &usize| {
        let value = evaluate(condition, &trace.points[*start].values);
        value.is_some_and(|value| value.eventual_sign().is_ge())
    };
    let stretch = Stretch::of(program, cycle, &trace.data);
    let late = &starts[starts.len() / 2..];
    let mut conditions = candidates(program, &stretch, &trace.points[late[0]]);
    conditions.retain(|it| late.iter().take(ROUNDS).all(|start| holds(it, start)));
    if !tried.insert((cycle.to_vec(), conditions.clone())) {
        return None;
    }
    let reasoner = &mut Reasoner::new(work);
    let mut conditions = kept(reasoner, &stretch, conditions)?;
    for at in (0..conditions.len()).rev() {
        let fewer = [&conditions[..at], &conditions[at + 1..]].concat();
        let premises = [&fewer[..], &stretch.facts].concat();
        let goals = stretch.goals(&fewer);
        if goals.iter().all(|goal| reasoner.implies(&premises, goal)) {
            conditions = fewer;
        }
    }
    let premises = [&conditions[..], &stretch.facts].concat();
    let goals = stretch.goals(&conditions);
    let proofs = goals.iter().map(|goal| reasoner.prove(&premises, goal));
    let proofs = proofs.collect::<Option<_>>()?;
    let start = (starts.iter()).find(|start| conditions.iter().all(|it| holds(it, start)))?;
    Some((*start, Recurrence { conditions, proofs }))
}

/// The most of these `conditions` that the cycle keeps, if they allow it.
fn kept(
    reasoner: &mut Reasoner,
    stretch: &Stretch,
    mut conditions: Vec<Linear>,
) -> Option<Vec<Linear>> {
    loop {
        let (count, premises) = (conditions.len(), [&conditions[..], &stretch.facts].concat());
        if !(stretch.guard.iter()).all(|goal| reasoner.implies(&premises, goal)) {
            return None;
        }
        conditions.retain(|it| reasoner.implies(&premises, &stretch.after(it)));
        if conditions.len() == count {
            return Some(conditions);
        }
    }
}

/// Those that read best come first: the guard, signs, and what the guard says of later rounds.
fn candidates(program: &Program, stretch: &Stretch, at: &Point) -> Vec<Linear> {
    let is_plain = |it: &Linear| it.variables().all(|x| x < program.variables.len());
    let guard = Vec::from_iter(stretch.guard.iter().filter(|it| is_plain(it)).cloned());
    let known = (0..at.values.len()).filter(|&x| at.values[x].is_some());
    let variables = Vec::from_iter(known.map(Linear::variable));
    let signed = Vec::from_iter(variables.iter().flat_map(|x| [x.clone(), -x]));
    let mut all = guard.clone();
    all.extend(signed.iter().flat_map(|x| [0, -1, -2].map(|by| x.plus(by))));
    for condition in &guard {
        let next = stretch.after(condition);
        let gain = &next - condition;
        if is_plain(&next) {
            let more = &stretch.after(&gain) - &gain;
            all.extend([gain.plus(-1), gain, stretch.after(&next), next, more]);
        }
    }
    for (count, x) in signed.iter().enumerate().take(2 * MOST_PAIRED) {
        all.extend(signed[..count].iter().map(|y| x + y));
    }
    let fixed = signed.iter().filter(|x| stretch.after(x) == **x);
    all.extend(fixed.filter_map(|x| Some(x.plus(-evaluate(x, &at.values)?.at(&[])))));
    let mut distinct = Vec::new();
    for condition in all.iter().map(Linear::tightened) {
        if is_plain(&condition) && !condition.is_constant() && !distinct.contains(&condition) {
            distinct.push(condition);
        }
    }
    distinct
}
