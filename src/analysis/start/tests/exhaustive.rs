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
    if transition.source != *state {
        return None;
    }
    let is_guarded = transition.guard.iter().any(|condition| {
        !(condition.least..=condition.most.unwrap_or(u64::MAX))
            .contains(&(values[condition.counter] as u64))
    });
    if is_guarded {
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

/// The most that any run reaches, each by itself.
#[derive(Clone)]
pub struct Records {
    pub steps: usize,
    pub firings: Vec<usize>,
    pub values: Vec<usize>,
}

impl Records {
    fn of_empty_run(model: &Model, (_, values): &Configuration) -> Self {
        Self {
            steps: 0,
            firings: vec![0; model.transitions.len()],
            values: values.iter().map(|&value| value as usize).collect(),
        }
    }

    /// Takes in the runs that begin with transition `t`, and go on as `later`.
    fn include(&mut self, t: usize, later: &Self) {
        self.steps = self.steps.max(later.steps + 1);
        for (u, (most, &later)) in self.firings.iter_mut().zip(&later.firings).enumerate() {
            *most = (*most).max(later + usize::from(u == t));
        }
        for (most, &later) in self.values.iter_mut().zip(&later.values) {
            *most = (*most).max(later);
        }
    }
}

pub struct Explored {
    pub has_fired: Vec<bool>,
    pub has_cycle: bool,
    /// `None` if there is a cycle, or more configurations than were visited.
    pub records: Option<Records>,
}

pub fn explore(model: &Model, n: i64, most_configurations: usize) -> Explored {
    let mut explored = Explored {
        has_fired: vec![false; model.transitions.len()],
        has_cycle: false,
        records: None,
    };
    let begun = |now: Configuration| (0, Records::of_empty_run(model, &now), now);
    // A configuration on the stack has no records yet.
    let mut known = FxHashMap::from_iter([(first(model, n), None)]);
    let mut stack = vec![begun(first(model, n))];
    while let Some((t, records, now)) = stack.last_mut() {
        if *t == model.transitions.len() {
            let (_, records, now) = stack.pop().unwrap();
            known.insert(now, Some(records));
        } else if let Some(next) = after(model, now, *t) {
            explored.has_fired[*t] = true;
            match known.get(&next) {
                Some(Some(later)) => {
                    records.include(*t, later);
                    *t += 1;
                }
                None if known.len() < most_configurations => {
                    known.insert(next.clone(), None);
                    stack.push(begun(next));
                }
                met => {
                    explored.has_cycle = met.is_some();
                    return explored;
                }
            }
        } else {
            *t += 1;
        }
    }
    explored.records = known.remove(&first(model, n)).flatten();
    explored
}
