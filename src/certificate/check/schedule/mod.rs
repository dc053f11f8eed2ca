//! Lower bounds that are runs. They are checked for every large scale, by sums and comparisons.

mod follow;
mod sign;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use follow::UpperGuard;
pub(crate) use follow::{Follower, Standpoint};
pub(crate) use sign::Signs;

use crate::algebra::Polynomial;
use crate::certificate::schedule::{ExponentialRun, Item, Runs, Schedule, Tally, effect, firings};
use crate::certificate::{Claim, Growth, ProofError, Range, ensure};
use crate::model::Model;

/// The lower bounds that a run shows.
pub(crate) struct Reached {
    pub transitions: Vec<(usize, Growth)>,
    counters: Vec<Growth>,
}

impl Reached {
    pub fn overall(&self) -> Growth {
        let growths = self.transitions.iter().map(|(_, growth)| growth);
        growths.max().cloned().unwrap_or(Growth::CONSTANT)
    }
}

/// Checks `runs`, and gives `claim` with what they add to it.
pub(crate) fn check(model: &Model, mut claim: Claim, runs: &Runs) -> Result<Claim, ProofError> {
    let from_start = claim.is_from_start;
    let mut leading = Vec::new();
    if let Some(schedule) = &runs.worst {
        let reached = check_schedule(model, from_start, schedule);
        leading.push(("`worst_run`", reached));
    }
    if let Some(run) = &runs.exponential {
        leading.push((
            "`exponential_run`",
            check_exponential(model, from_start, run),
        ));
    }
    let others = runs.others.iter();
    let others = others.map(|run| ("`other_runs`", check_schedule(model, from_start, run)));
    let (count, mut all) = (leading.len(), Vec::new());
    for (name, reached) in leading.into_iter().chain(others) {
        all.push((name, reached.map_err(|error| error.at(name))?));
    }
    // From `n` in every counter, the layers have given every lower bound already.
    if from_start && !all.is_empty() {
        let mut shown = vec![Range::UNKNOWN; model.transitions.len()];
        for (_, reached) in &all {
            for (t, growth) in &reached.transitions {
                shown[*t].raise(growth.clone());
                claim.transitions[*t].raise(growth.clone());
            }
            let counters = claim.counters.iter_mut().zip(&reached.counters);
            counters.for_each(|(range, growth)| range.raise(growth.clone()));
            claim.overall.raise(reached.overall());
        }
        claim.loops = Claim::loops_of(model, &claim.transitions);
        claim.note_outlined(&shown);
    }
    for (name, reached) in &all[..count] {
        ensure!(
            reached.overall() >= claim.overall.lower && reached.overall() > Growth::CONSTANT,
            "{name} is shorter than the lower bound"
        );
    }
    Ok(claim)
}

fn check_schedule(
    model: &Model,
    is_from_start: bool,
    schedule: &Schedule,
) -> Result<Reached, ProofError> {
    Ok(follow_whole(model, is_from_start, schedule, schedule.from)?.0)
}

/// What `schedule` shows, and the least scale that serves, which must be at most `from`.
pub(crate) fn follow_whole(
    model: &Model,
    is_from_start: bool,
    schedule: &Schedule,
    from: u64,
) -> Result<(Reached, u64), ProofError> {
    let follower = Follower::new(model, is_from_start);
    let (end, least) = follow(&follower, schedule, &[], from)?;
    Ok((reached(&end, firings(&schedule.body, 0)?), least))
}

fn reached(end: &Standpoint, firings: Tally) -> Reached {
    let growth = |count: &Polynomial| Growth::Power(count.degree_in(0).into());
    let firing = firings.into_iter().filter(|(_, count)| !count.is_zero());
    Reached {
        transitions: firing.map(|(t, count)| (t, growth(&count))).collect(),
        counters: end.values.iter().map(growth).collect(),
    }
}

/// Where `schedule` ends, and the least scale that serves, which must be at most `from`. Without a
/// start, it begins where its first transition does, or else the first of `later`.
pub(crate) fn follow(
    follower: &Follower,
    schedule: &Schedule,
    later: &[Item],
    from: u64,
) -> Result<(Standpoint, u64), ProofError> {
    let Schedule { n, body, .. } = schedule;
    let model = follower.model;
    let start = model.start.as_ref().filter(|_| follower.floor == 0);
    ensure!(
        n.degree_in(0) == 1 && start.is_none_or(|start| start.has_n()),
        "`n` must be linear in m, and the start must have an n"
    );
    let lines = [Item::lines(body), Item::lines(later)].concat();
    let is_whole = |(_, item): &(usize, &Item)| !matches!(item, Item::Repeat(count, _) if !count.denominator().is_one());
    ensure!(lines.iter().all(is_whole), "a count may be a fraction");
    let first = lines.into_iter().find_map(|(_, item)| match item {
        Item::Transition(t) => Some(model.transitions.get(*t)?.source),
        Item::Repeat(..) => None,
    });
    let state = start.map(|start| start.state).or(first);
    let mut at = Standpoint {
        state: state.ok_or_else(|| ProofError::new("it has no transition"))?,
        values: follower.first_values(n),
    };
    let mut signs = Signs::new();
    (signs.show(&(n - &Polynomial::constant(1)), &[]))
        .ok_or_else(|| ProofError::new("`n` must grow with m"))?;
    follower.take(&mut at, body, &mut signs)?;
    ensure!(
        signs.from <= from,
        "it is a run only from m = {}",
        signs.from
    );
    Ok((at, signs.from))
}

/// The round can be taken with k = Ω(n) at first. Each time it adds Ω(k) to what it multiplies, and
/// the other counters last for Ω(n) rounds. So k reaches 2^Ω(n).
fn check_exponential(
    model: &Model,
    is_from_start: bool,
    run: &ExponentialRun,
) -> Result<Reached, ProofError> {
    let (before, _) = follow_round(model, is_from_start, run)?;
    let mut reached = reached(&before, firings(&run.prefix.body, 0)?);
    for (t, count) in firings(&run.round.body, 0)? {
        if count.degree_in(0) > 0 {
            reached.transitions.push((t, Growth::Superpolynomial));
        }
    }
    for (x, _) in (run.round.needs.iter()).filter(|(_, need)| !need.is_constant()) {
        reached.counters[*x] = Growth::Superpolynomial;
    }
    Ok(reached)
}

/// Where the round begins, and the least `k` that serves.
pub(crate) fn follow_round(
    model: &Model,
    is_from_start: bool,
    ExponentialRun { prefix, round }: &ExponentialRun,
) -> Result<(Standpoint, u64), ProofError> {
    let mut follower = Follower::new(model, is_from_start);
    let (before, _) = follow(&follower, prefix, &round.body, prefix.from)?;
    let exists = |(_, item): &(usize, &Item)| !matches!(item, Item::Transition(t) if *t >= model.transitions.len());
    ensure!(
        Item::lines(&round.body).iter().all(exists)
            && round.needs.is_sorted_by(|a, b| a.0 < b.0)
            && round.needs.iter().all(|(x, _)| *x < model.counters.len()),
        "the round has a transition or a counter that does not exist, or is out of order"
    );
    let changes = effect(model, &firings(&round.body, 0)?);
    let (mut at, mut signs) = (before.clone(), Signs::new());
    let (zero, floor) = (Polynomial::ZERO, Polynomial::constant(follower.floor));
    for (x, value) in at.values.iter_mut().enumerate() {
        let listed = round.needs.binary_search_by_key(&x, |(x, _)| *x);
        let need = listed.map_or(&floor, |at| &round.needs[at].1);
        let change = changes.get(&x).unwrap_or(&zero);
        if listed.is_err() && value.is_constant() && change.is_zero() {
            continue;
        }
        let slope = change.coefficient(0, 1).eventual_sign();
        let name = &model.counters[x];
        ensure!(
            need.degree_in(0) <= 1
                && change.degree_in(0) <= 1
                && signs.show(&(need - &floor), &[]).is_some()
                && (slope == Ordering::Greater || need.is_constant() && slope == Ordering::Equal),
            "the round does not multiply counter {name}, or costs it more than a constant"
        );
        ensure!(
            !value.is_constant() || *need == floor && signs.show(change, &[]).is_some(),
            "counter {name} does not grow with n before the round"
        );
        *value = need.clone();
        if is_from_start {
            follower.upper_guards[x] = UpperGuard::Refused;
        }
    }
    follower.take(&mut at, &round.body, &mut signs)?;
    ensure!(
        at.state == before.state && round.needs.iter().any(|(_, need)| !need.is_constant()),
        "the round is not a closed walk that multiplies a counter"
    );
    ensure!(
        signs.from <= round.from,
        "the round is a run only from k = {}",
        signs.from
    );
    Ok((before, signs.from))
}
