//! Runs the model from its start with polynomials in `m` for values, and folds what repeats.
//!
//! After each step, the last few rounds of a loop may be alike. They are then taken as the first
//! of a repeat, which is as long as the checker lets it be, and the run goes on from its end.

use dashu_int::IBig;

use super::fit::{are_alike, body_through, most_rounds};
use crate::algebra::Polynomial;
use crate::analysis::work::Work;
use crate::certificate::schedule::{Item, Schedule, effect, firings};
use crate::certificate::{Claim, Follower, Signs, Standpoint};
use crate::model::Model;

/// Among the enabled transitions that may fire most often, which goes first.
pub(super) const PREFERENCES: [fn(usize) -> usize; 2] = [|t| !t, |t| t];

/// Each item keeps the value of every counter.
const MOST_COUNTERS: usize = 64;
/// A run that has not folded by then does not.
const MOST_ITEMS: usize = 300;
const LONGEST_ROUND: usize = 80;
/// So many rounds fit counts that are cubic in the index.
const MOST_ROUNDS: usize = 4;
/// The last rounds of a loop may differ from the others.
const ODD_ROUNDS: i8 = 3;
/// How often `n` may be made a multiple, so that a count comes out whole.
const RESCALINGS: usize = 4;
/// The operations for one polynomial that is looked at.
const PER_POLYNOMIAL: usize = 2500;

/// The run up to where it has its full degree, and up to where no transition gains a degree any more.
pub(super) fn run(
    model: &Model,
    claim: &Claim,
    preference: fn(usize) -> usize,
    work: &mut Work,
) -> Vec<Schedule> {
    let follower = Follower::new(model, true);
    let Some(start) = model
        .start
        .as_ref()
        .filter(|_| model.counters.len() <= MOST_COUNTERS)
    else {
        return Vec::new();
    };
    let mut leaving = vec![Vec::new(); model.states.len()];
    let mut order = model.all_transitions();
    order.sort_by_key(|&t| std::cmp::Reverse((&claim.transitions[t].upper, preference(t))));
    (order.into_iter()).for_each(|t| leaving[model.transitions[t].source].push(t));

    let (mut n, mut schedules) = (Polynomial::variable(0), Vec::new());
    for _ in 0..=RESCALINGS {
        let (state, values) = (start.state, follower.first_values(&n));
        let mut run = Run {
            follower: &follower,
            items: Vec::new(),
            points: vec![Standpoint { state, values }],
            first_met: vec![usize::MAX; model.states.len()],
            work,
        };
        let stop = run.go(&leaving);
        schedules.extend(telling_prefixes(&run.items).map(|body| Schedule {
            n: n.clone(),
            from: u64::MAX,
            body: body.to_vec(),
        }));
        match stop {
            Stop::Rescale(factor) => n = &n * &factor,
            Stop::Over => break,
        }
    }
    schedules
}

fn telling_prefixes(items: &[Item]) -> impl Iterator<Item = &[Item]> {
    let (mut ends, mut highest) = ([0; 2], 0);
    let mut degrees = std::collections::BTreeMap::new();
    for (item, end) in items.chunks(1).zip(1..) {
        for (t, count) in firings(item, 0).unwrap_or_default() {
            let (degree, known) = (count.degree_in(0), degrees.entry(t).or_insert(0));
            if degree > highest {
                (ends[0], highest) = (end, degree);
            }
            if degree > *known {
                (ends[1], *known) = (end, degree);
            }
        }
    }
    let distinct = if ends[0] == ends[1] { 1 } else { 2 };
    let ends = ends.into_iter().take(distinct).filter(|&end| end > 0);
    ends.map(|end| &items[..end])
}

enum Stop {
    /// A count needs `m` to be a multiple of this.
    Rescale(IBig),
    Over,
}

struct Run<'a, 'w> {
    follower: &'a Follower<'a>,
    items: Vec<Item>,
    /// Before each item, and after the last.
    points: Vec<Standpoint>,
    /// For each state, how many steps came before it was first left.
    first_met: Vec<usize>,
    work: &'a mut Work<'w>,
}

impl Run<'_, '_> {
    fn go(&mut self, leaving: &[Vec<usize>]) -> Stop {
        for step in 0.. {
            let (end, state) = (self.items.len(), self.points[self.items.len()].state);
            self.first_met[state] = step.min(self.first_met[state]);
            let mut next = leaving[state].iter().map(|&t| Item::Transition(t));
            if end >= MOST_ITEMS || !next.any(|item| self.replace(end, item)) {
                break;
            }
            loop {
                match self.fold() {
                    Ok(true) => {}
                    Ok(false) => break,
                    Err(stop) => return stop,
                }
            }
        }
        Stop::Over
    }

    fn after(&mut self, from: usize, item: &Item) -> Option<Standpoint> {
        let (mut at, mut signs) = (self.points[from].clone(), Signs::new());
        let taken = (self.follower).take(&mut at, std::slice::from_ref(item), &mut signs);
        (self.work).spend(PER_POLYNOMIAL * (signs.seen + at.values.len() / 8))?;
        taken.ok().map(|()| at)
    }

    /// Puts `item` in the place of all `from` there on, if it is a run.
    fn replace(&mut self, from: usize, item: Item) -> bool {
        let Some(after) = self.after(from, &item) else {
            return false;
        };
        self.items.truncate(from);
        self.points.truncate(from + 1);
        self.items.push(item);
        self.points.push(after);
        true
    }

    /// Says whether it has folded the last items into one.
    fn fold(&mut self) -> Result<bool, Stop> {
        let end = self.items.len();
        let head = self.points[end].state;
        for length in 1..=end.min(LONGEST_ROUND) {
            let state = self.points[end - length].state;
            // A round begins where its loop was entered, so it passes no state that was met earlier.
            if self.first_met[state] < self.first_met[head] {
                break;
            }
            for rounds in (1..=MOST_ROUNDS.min(end / length)).filter(|_| state == head) {
                let from = end - rounds * length;
                let stretches = Vec::from_iter(self.items[from..].chunks(length));
                if rounds > 1 && !are_alike(stretches[0], stretches[1]) {
                    break;
                }
                let is_news = rounds == 1 || stretches[0] != stretches[1];
                if let Some(body) = body_through(&stretches).filter(|_| is_news)
                    && self.repeat(from, rounds, body)?
                {
                    self.take_in_earlier_rounds();
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Says whether `body` can be repeated more often than it has been `from` there on.
    fn repeat(&mut self, from: usize, rounds: usize, body: Vec<Item>) -> Result<bool, Stop> {
        let mut looked_at = 0;
        let most = most_rounds(self.follower, &self.points[from], &body, &mut looked_at);
        (self.work.spend(2 * PER_POLYNOMIAL * looked_at)).ok_or(Stop::Over)?;
        let Some(most) = most else { return Ok(false) };
        for fewer in 0..=ODD_ROUNDS {
            let count = &most - &Polynomial::constant(fewer);
            if count.eventual_cmp(&Polynomial::constant(rounds)).is_le() {
                break;
            }
            let factor = count.denominator().clone();
            let repeat = Item::Repeat(count, body.clone());
            if !factor.is_one() && self.after(from, &repeat).is_some() {
                return Err(Stop::Rescale(factor));
            } else if factor.is_one() && self.replace(from, repeat) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Rounds in which an inner loop was short did not look like the rest, and may be all the same.
    fn take_in_earlier_rounds(&mut self) {
        while let Some(Item::Repeat(count, body)) = self.items.last() {
            let one = Polynomial::constant(1);
            let earlier = &Polynomial::variable(1) - &one;
            let shifted = |item: &Item| item.with_counts(&|count| count.with(1, &earlier));
            let body = Vec::from_iter(body.iter().map(shifted));
            let Ok(firings) = firings(&body, 1) else {
                return;
            };
            let last = self.items.len() - 1;
            let mut before = self.points[last].clone();
            for (x, change) in effect(self.follower.model, &firings) {
                before.values[x] = &before.values[x] - &change.coefficient(1, 0);
            }
            let from = self.points[..last]
                .iter()
                .rposition(|point| *point == before);
            let longer = Item::Repeat(count + &one, body);
            if !from.is_some_and(|from| self.replace(from, longer)) {
                return;
            }
        }
    }
}
