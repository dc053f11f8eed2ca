//! Looks for a solution of a task that asks for an edit, the smallest edits first.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::judging::with_answer;
use super::statements::{Meaning, Statement, Statements};
use super::{Slide, Solution, Standing, Target, Work};
use crate::analysis::Runner;
use crate::explain::Answer;
use crate::format::text::{self, Edit};
use crate::model::{Document, Effect, Model};

/// Edits to try, times the transitions of the model. That is a few seconds.
const EFFORT: usize = 24_000;
const FEWEST_TRIES: usize = 20;
const MOST_TRIES: usize = 3_000;

/// What is added to each entry that changes, by its effect and its counter.
type Nudges = BTreeMap<(usize, usize), i32>;

/// An error has the number of edits that were tried.
pub(super) fn search(
    slide: &Slide,
    target: &Target,
    start: &Document,
    is_late: &dyn Fn() -> bool,
) -> Result<Solution, usize> {
    let effects = Effects::of(&slide.model, start);
    let share = (EFFORT / start.model.transitions.len().max(1)).clamp(FEWEST_TRIES, MOST_TRIES);
    let runner = match target.constant {
        Some(_) => Runner::default(),
        None => Runner::VERDICT_ONLY,
    };
    let most = target.changes.unwrap_or(usize::MAX);
    // Far moves of one effect would otherwise never get their turn among the near ones of several.
    let single = nudges(&effects, 1).take(share);
    let several = (most > 1).then(|| nudges(&effects, most).take(4 * share));
    let several = several.into_iter().flatten().filter(|it| touched(it) > 1);
    let mut tried = 0;
    for nudges in single.chain(several.take(share)) {
        tried += 1;
        let edited = effects.nudged(&nudges);
        if standing_of(slide, &start.model, &edited, runner) == Standing::Solved {
            return Ok(Solution::between(&slide.model, &edited));
        }
        if is_late() {
            break;
        }
    }
    Err(tried)
}

/// How the text `edited` would stand as an answer.
pub(super) fn standing_of(slide: &Slide, start: &Model, edited: &str, runner: Runner) -> Standing {
    let judge = |answer: Answer| slide.judge(start, Work::of(edited, answer));
    with_answer(edited, runner, judge).unwrap_or_else(|standing| standing)
}

fn touched(nudges: &Nudges) -> usize {
    BTreeSet::from_iter(nudges.keys().map(|&(effect, _)| effect)).len()
}

/// Every way to change at most `most` effects, by rising distance.
fn nudges(effects: &Effects, most: usize) -> impl Iterator<Item = Nudges> {
    let (count, counters) = (effects.count(), effects.names.len());
    let steps = move || {
        let entries = (0..count).flat_map(move |effect| (0..counters).map(move |x| (effect, x)));
        entries.flat_map(|entry| [(entry, 1), (entry, -1)])
    };
    let (mut from, mut to_take) = (Nudges::new(), steps());
    let mut waiting = VecDeque::new();
    std::iter::from_fn(move || {
        loop {
            let Some((entry, by)) = to_take.next() else {
                (from, to_take) = (waiting.pop_front()?, steps());
                continue;
            };
            // Only the last entry moves on, or a later one begins to, so none comes twice.
            let is_new = (from.last_key_value())
                .is_none_or(|(&last, &so_far)| entry > last || entry == last && so_far * by > 0);
            if is_new {
                let mut next = from.clone();
                *next.entry(entry).or_default() += by;
                if touched(&next) <= most {
                    waiting.push_back(next.clone());
                    return Some(next);
                }
            }
        }
    })
}

/// The effects of a text as its reader sees them: transitions, or a program's rows of statements.
struct Effects<'a> {
    source: &'a str,
    start: &'a Document,
    rows: Option<Vec<Vec<Statement<'a>>>>,
    /// Of the counters.
    names: Vec<&'a str>,
}

impl<'a> Effects<'a> {
    fn of(source: &'a str, start: &'a Document) -> Self {
        let rows: Option<Vec<_>> = start.model.is_program().then(|| {
            let rows = Statements::of(source).effects.into_iter();
            rows.filter(|row| !row.is_empty()).collect()
        });
        // C has no counters until it is analysed, so it offers what its statements add to.
        let mut names = Vec::from_iter(start.model.counters.iter().map(String::as_str));
        for statement in rows.iter().flatten().flatten() {
            match statement.meaning {
                Meaning::Adds(name, _) if !names.contains(&name) => names.push(name),
                _ => {}
            }
        }
        Self {
            source,
            start,
            rows,
            names,
        }
    }

    fn count(&self) -> usize {
        (self.rows.as_ref()).map_or(self.start.model.transitions.len(), Vec::len)
    }

    fn nudged(&self, nudges: &Nudges) -> String {
        match &self.rows {
            Some(rows) => self.with_statements(rows, nudges),
            None => self.with_transitions(nudges),
        }
    }

    fn with_transitions(&self, nudges: &Nudges) -> String {
        let model = &self.start.model;
        let mut vectors = BTreeMap::new();
        for (&(t, x), &by) in nudges {
            let effect = || model.transitions[t].effect.to_vector(model.counters.len());
            let vector = vectors.entry(t).or_insert_with(effect);
            vector[x] = vector[x].saturating_add(by);
        }
        let edit = |(transition, vector): (usize, Vec<i32>)| Edit::SetEffect {
            transition,
            effect: Effect::from_vector(&vector),
        };
        let edits = Vec::from_iter(vectors.into_iter().map(edit));
        text::apply(self.start, self.source, &edits)
    }

    fn with_statements(&self, rows: &[Vec<Statement>], nudges: &Nudges) -> String {
        let adding = |name: &str, by: i64| {
            let sign = if by < 0 { '-' } else { '+' };
            format!("{name} {sign}= {}", by.unsigned_abs())
        };
        let patch = |(&(row, x), &by): (&(usize, usize), &i32)| {
            let (name, row) = (self.names[x], &rows[row]);
            let rewritten = row.iter().find_map(|it| match it.meaning {
                Meaning::Adds(to, old) if to == name => {
                    Some((it.span.clone(), adding(name, old.saturating_add(by.into()))))
                }
                _ => None,
            });
            let end = row[row.len() - 1].span.end;
            rewritten.unwrap_or_else(|| (end..end, format!("; {}", adding(name, by.into()))))
        };
        let mut patches = Vec::from_iter(nudges.iter().map(patch));
        patches.sort_by_key(|(span, _)| span.start);
        let mut source = self.source.to_owned();
        for (span, statement) in patches.into_iter().rev() {
            source.replace_range(span, &statement);
        }
        source
    }
}
