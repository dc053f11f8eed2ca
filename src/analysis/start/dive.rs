//! A depth-first search, with a number for `n`, for a run that covers a configuration of its own.

use std::ops::{ControlFlow, Range};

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

/// So many orders of firing get a fair share of the budget, and all the others a small one.
const FIRST_ORDERS: u32 = 4;
const ORDERS: u32 = 36;
/// Every `n` up to this one is tried, for as long as the budget lasts.
const SMALL: i64 = 64;

/// Which transition goes first. A fixed preference keeps one part of a system busy while the
/// others stand still, and so closes a cycle long before the configurations run out.
fn preference(order: u32, t: usize) -> u32 {
    let t = t as u32;
    match order {
        0 => t,
        1 => !t,
        2 => t.wrapping_mul(0x9e37_79b9),
        3 => t.reverse_bits(),
        _ => {
            let mixed = (t ^ order.wrapping_mul(0x85eb_ca6b)).wrapping_mul(0x9e37_79b9);
            (mixed ^ mixed >> 15).wrapping_mul(0xc2b2_ae35)
        }
    }
}

enum Outcome {
    Endless(EndlessRun),
    AllRunsEnd,
    GaveUp,
}

/// The first orders at a few sizes share the budget. Half as much again goes to further orders,
/// and to further sizes.
pub(super) fn endless_run(
    question: Question,
    configurations: usize,
    operations: u64,
    work: &mut Work,
) -> Option<EndlessRun> {
    let (first, further) = sizes(question);
    let attempts = first.len() * FIRST_ORDERS as usize;
    // Says whether every run of this size ends.
    let try_orders = |n, orders: Range<u32>, share: usize, work: &mut Work| {
        for order in orders {
            let attempt = |work: &mut Work| dive(question, n, order, configurations / share, work);
            match work.within(operations / share as u64, attempt) {
                Outcome::Endless(run) => return ControlFlow::Break(run),
                Outcome::AllRunsEnd => return ControlFlow::Continue(true),
                Outcome::GaveUp => {}
            }
        }
        ControlFlow::Continue(false)
    };
    let mut search = || {
        let mut open = Vec::new();
        for &n in &first {
            if !try_orders(n, 0..FIRST_ORDERS, attempts, work)? {
                open.push(n);
            }
        }
        work.within(operations / 4, |work| {
            (further.iter())
                .try_for_each(|&n| try_orders(n, 0..2, attempts, work).map_continue(drop))
        })?;
        let share = 4 * (ORDERS - FIRST_ORDERS) as usize * open.len();
        (open.iter())
            .try_for_each(|&n| try_orders(n, FIRST_ORDERS..ORDERS, share, work).map_continue(drop))
    };
    search().break_value()
}

/// Small values of `n` and one that passes every guard from below. Then each number that a step
/// asks for, and the rest of the small ones.
fn sizes(Question { start, steps, .. }: Question) -> (Vec<i64>, Vec<i64>) {
    if !start.has_n() {
        return (vec![0], Vec::new());
    }
    let needs = || steps.iter().flat_map(|step| &step.needs);
    let first = vec![1, 2, 3, 4, needs().map(|need| need.least).fold(8, i64::max)];
    let asked = needs().flat_map(|need| [need.least, need.most.map_or(0, |most| most + 1)]);
    let mut further = Vec::from_iter(asked.chain(5..=SMALL).filter(|n| *n > 4 && *n != first[4]));
    further.sort_unstable();
    further.dedup();
    (first, further)
}

fn dive(question: Question, n: i64, order: u32, configurations: usize, work: &mut Work) -> Outcome {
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
                None if next.is_none_or(|best| preference(order, t) < preference(order, best)) => {
                    next = Some(t)
                }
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
