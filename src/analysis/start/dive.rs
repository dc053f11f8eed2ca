//! A depth-first search, with a number for `n`, for a run that covers a configuration of its own.

use rustc_hash::FxHashMap;

use super::Question;
use super::lookback::{Lookback, reach};
use super::witness::stretches;
use crate::analysis::work::Work;
use crate::certificate::rules::start::Position;
use crate::certificate::{EndlessRun, check_run};

/// Operations for a configuration, and for looking one up.
const PER_VISIT: usize = 150;
const PER_LOOKUP: usize = 30;

/// Which transition goes first. A fixed preference keeps one part of a system busy while the
/// others stand still, and so closes a cycle long before the configurations run out.
const PREFERENCES: [fn(usize) -> u32; 4] = [
    |t| t as u32,
    |t| !(t as u32),
    |t| (t as u32).wrapping_mul(0x9e37_79b9),
    |t| (t as u32).reverse_bits(),
];

enum Outcome {
    Endless(EndlessRun),
    AllRunsEnd,
    GaveUp,
}

/// The configurations and operations are shared among the attempts.
pub(super) fn endless_run(
    question: Question,
    configurations: usize,
    operations: u64,
    work: &mut Work,
) -> Option<EndlessRun> {
    let sizes = sizes(question);
    let attempts = sizes.len() * PREFERENCES.len();
    let (configurations, operations) = (configurations / attempts, operations / attempts as u64);
    for n in sizes {
        for preference in PREFERENCES {
            let attempt = |work: &mut Work| dive(question, n, preference, configurations, work);
            match work.within(operations, attempt) {
                Outcome::Endless(run) => return Some(run),
                Outcome::AllRunsEnd => break,
                Outcome::GaveUp => {}
            }
        }
    }
    None
}

/// Small values of `n`, and one that passes every guard from below.
fn sizes(Question { start, steps, .. }: Question) -> Vec<i64> {
    if !start.has_n() {
        return vec![0];
    }
    let needs = steps.iter().flat_map(|step| &step.needs);
    let ample = needs.map(|need| need.least).fold(8, i64::max);
    vec![1, 2, 3, 4, ample]
}

fn dive(
    question: Question,
    n: i64,
    preference: fn(usize) -> u32,
    configurations: usize,
    work: &mut Work,
) -> Outcome {
    let Question {
        model,
        start,
        steps,
        ..
    } = question;
    let mut position = Position::at_start(model, start, n, &[]);
    let mut lookback = Lookback::new(model.counters.len());
    // Only keys are kept: the depth of each on the path, or `None` once it has been left.
    let mut seen = FxHashMap::from_iter([(position.key(), Some(0))]);
    let (mut path, mut moments, mut enabled) = (Vec::new(), Vec::new(), Vec::new());
    let round_begins = 'search: loop {
        let compared = steps.enabled(&position, &mut enabled);
        let lookups: usize = enabled.iter().map(|&t| PER_LOOKUP + steps[t].size()).sum();
        if seen.len() > configurations || work.spend(PER_VISIT + 2 * compared + lookups).is_none() {
            return Outcome::GaveUp;
        }
        let mut next = None;
        for &t in &enabled {
            match seen.get(&position.key_after(&steps[t])) {
                Some(&Some(depth)) => {
                    path.push(t);
                    break 'search depth;
                }
                None if next.is_none_or(|best| preference(t) < preference(best)) => next = Some(t),
                _ => {}
            }
        }
        if let Some(t) = next {
            moments.push(position.now());
            path.push(t);
            position.take(&steps[t]);
            seen.insert(position.key(), Some(path.len()));
            let backwards = path.iter().rev().copied().take(reach(path.len()));
            if let Some(length) = lookback.find(steps, &position, backwards, work) {
                break path.len() - length;
            }
        } else if let Some(moment) = moments.pop() {
            seen.insert(position.key(), None);
            path.pop();
            position.go_back(moment);
        } else {
            return Outcome::AllRunsEnd;
        }
    };
    let run = EndlessRun {
        n: start.has_n().then(|| n.unsigned_abs().into()),
        prefix: stretches(&path[..round_begins]),
        round: stretches(&path[round_begins..]),
    };
    // Two configurations can share a key.
    check_run(model, start, steps, &run).map_or(Outcome::GaveUp, |()| Outcome::Endless(run))
}
