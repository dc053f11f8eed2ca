//! How many effects a student has changed. The order of the lines does not count, and in a program
//! neither does what the compiler makes of a change.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::statements::Statements;
use crate::model::{Effect, Model};

/// A text, and the model that it describes.
type Written<'a> = (&'a str, &'a Model);

/// `None` if anything else that runs heed differs.
pub(super) fn changed_effects((given, start): Written, (edited, model): Written) -> Option<usize> {
    // The model of a C program is whichever VASS its analysis chose, so only its text can tell.
    if model.program.is_some() {
        return Statements::of(given).changed_effects(&Statements::of(edited));
    }
    let same = |count: usize| Some(Vec::from_iter(0..count));
    let by_places = || {
        let counters = same(model.counters.len())?;
        count(start, model, &same(model.states.len())?, &counters)
    };
    let by_names = || {
        let counters = places(&model.counters, &start.counters);
        count(
            start,
            model,
            &places(&model.states, &start.states),
            &counters,
        )
    };
    // The models differ where this decides, so something has changed.
    let in_the_text = || {
        let is_program = start.is_program() && model.is_program();
        let [given, edited] = [given, edited].map(|text| is_program.then(|| Statements::of(text)));
        Some(given?.changed_effects(&edited?)?.max(1))
    };
    if start == model {
        return Some(0);
    }
    let counts = [by_places(), by_names(), in_the_text()];
    counts.into_iter().flatten().min()
}

/// The lines that an edit has taken out and put in, wherever they stand.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct ChangedLines {
    pub removed: Vec<String>,
    pub added: Vec<String>,
}

impl ChangedLines {
    pub fn between(given: &str, edited: &str) -> Self {
        let only_in = |text: &str, other: &str| {
            let mut others: FxHashMap<&str, isize> = FxHashMap::default();
            (other.lines()).for_each(|line| *others.entry(line.trim()).or_default() += 1);
            let mut lines = Vec::from_iter(text.lines().map(str::trim));
            lines.retain(|line| {
                let left = others.entry(line).or_default();
                *left -= 1;
                *left < 0 && !line.is_empty()
            });
            lines.into_iter().map(String::from).collect()
        };
        Self {
            removed: only_in(given, edited),
            added: only_in(edited, given),
        }
    }
}

/// Where each of `names` is among `others`. A new name gets a place beyond them.
fn places(names: &[String], others: &[String]) -> Vec<usize> {
    let place_of: FxHashMap<&String, usize> = others.iter().zip(0..).collect();
    let place = |(name, beyond)| place_of.get(name).copied().unwrap_or(beyond);
    names.iter().zip(others.len()..).map(place).collect()
}

/// With `model`'s states and counters taken for those of `start` that the two lists give.
fn count(start: &Model, model: &Model, states: &[usize], counters: &[usize]) -> Option<usize> {
    let counter = |x: usize| Some(counters[x]);
    let begins = (model.start.as_ref()).map(|it| it.renumbered(states[it.state], counter));
    let has_same_counters = counters.len() == start.counters.len()
        && counters.iter().all(|&x| x < start.counters.len());
    if !has_same_counters
        || begins != start.start
        || model.transitions.len() != start.transitions.len()
    {
        return None;
    }
    // For each kind of arrow, how many more of each effect the start has.
    let mut arrows: FxHashMap<_, FxHashMap<Effect, isize>> = FxHashMap::default();
    for it in &start.transitions {
        let effects = arrows.entry((it.source, it.target, it.guard.clone()));
        *effects.or_default().entry(it.effect.clone()).or_default() += 1;
    }
    for it in &model.transitions {
        let guard = it.guard.renumbered(counter);
        let effects = arrows.get_mut(&(states[it.source], states[it.target], guard))?;
        *effects.entry(it.effect.renumbered(counter)).or_default() -= 1;
    }
    let changed = |effects: &FxHashMap<Effect, isize>| {
        let gone = effects.values().map(|&more| more.max(0).unsigned_abs());
        (effects.values().sum::<isize>() == 0).then(|| gone.sum::<usize>())
    };
    arrows.values().map(changed).sum()
}
