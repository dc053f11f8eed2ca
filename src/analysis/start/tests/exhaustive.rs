//! Runs from a start by their definition, sharing no code with the analysis or the checker.

use rustc_hash::FxHashMap;

use crate::certificate::{EndlessRun, Stretch};
use crate::model::{Initial, Model};

type Configuration = (usize, Vec<i64>);

fn first(model: &Model, n: i64) -> Configuration {
    let start = model.start.as_ref().unwrap();
    let mut values = vec![0; model.counters.len()];
    for (x, value) in start.values() {
        values[x] = match value {
            Initial::Number(number) => number as i64,
            Initial::AtLeast(least) => least as i64 + n - 1,
        };
    }
    (start.state, values)
}

fn after(model: &Model, (state, values): &Configuration, t: usize) -> Option<Configuration> {
    let transition = &model.transitions[t];
    let is_guarded = transition.guard.iter().any(|condition| {
        !(condition.least..=condition.most.unwrap_or(u64::MAX))
            .contains(&(values[condition.counter] as u64))
    });
    if transition.source != *state || is_guarded {
        return None;
    }
    let mut values = values.clone();
    (transition.effect.iter()).for_each(|(x, change)| values[x] += i64::from(change));
    (values.iter().all(|&value| value >= 0)).then_some((transition.target, values))
}

/// Whether the prefix and three rounds can be taken. `None` if they are too long to try.
pub fn replays(model: &Model, run: &EndlessRun) -> Option<bool> {
    let steps = Stretch::steps(&run.prefix) + Stretch::steps(&run.round);
    let n = i64::try_from(run.n.clone().unwrap_or_default()).ok()?;
    (steps < 100_000_u32.into()).then(|| {
        let stretches = [&run.prefix, &run.round, &run.round, &run.round];
        let mut transitions = stretches.into_iter().flatten().flat_map(|stretch| {
            let times = usize::try_from(&stretch.times).unwrap();
            stretch.transitions.repeat(times)
        });
        let end = transitions.try_fold(first(model, n), |now, t| after(model, &now, t));
        end.is_some()
    })
}

pub struct Explored {
    pub has_fired: Vec<bool>,
    pub has_cycle: bool,
    /// `None` if there is a cycle, or more configurations than were visited.
    pub longest_run: Option<usize>,
}

pub fn explore(model: &Model, n: i64, most_configurations: usize) -> Explored {
    let mut explored = Explored {
        has_fired: vec![false; model.transitions.len()],
        has_cycle: false,
        longest_run: None,
    };
    // A configuration on the stack has no length yet.
    let mut lengths = FxHashMap::from_iter([(first(model, n), None)]);
    let mut stack = vec![(first(model, n), 0, 0)];
    while let Some((now, t, longest)) = stack.last_mut() {
        if *t == model.transitions.len() {
            lengths.insert(now.clone(), Some(*longest));
            stack.pop();
        } else if let Some(next) = after(model, now, *t) {
            explored.has_fired[*t] = true;
            match lengths.get(&next) {
                Some(Some(length)) => (*t, *longest) = (*t + 1, (length + 1).max(*longest)),
                None if lengths.len() < most_configurations => {
                    lengths.insert(next.clone(), None);
                    stack.push((next, 0, 0));
                }
                known => {
                    explored.has_cycle = known.is_some();
                    return explored;
                }
            }
        } else {
            *t += 1;
        }
    }
    explored.longest_run = lengths[&first(model, n)];
    explored
}
