//! The declared counters, and what a written effect, guard or start means given them.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::cursor::Name;
use super::effect::{Changes, WrittenEffect};
use super::guard::WrittenGuard;
use super::start::Values;
use crate::format::diagnostic::{MOST_MISTAKES, MOST_SUGGESTIONS, Mistake, Span, cite, suggestion};
use crate::model::{Condition, Effect, Guard, Initial};
use crate::notation::counted;

#[derive(Default)]
pub(super) struct Counters<'a> {
    pub names: Vec<String>,
    numbers: FxHashMap<Cow<'a, str>, usize>,
}

impl<'a> Counters<'a> {
    /// False if the name is taken.
    pub fn declare(&mut self, name: Cow<'a, str>) -> bool {
        let fresh = !self.contains(&name);
        if fresh {
            self.numbers.insert(name.clone(), self.names.len());
            self.names.push(name.into_owned());
        }
        fresh
    }

    pub fn contains(&self, name: &str) -> bool {
        self.numbers.contains_key(name)
    }

    /// The result is of no use if this adds to `mistakes`.
    pub fn resolve(&self, effect: &WrittenEffect, mistakes: &mut Vec<Mistake>) -> Effect {
        match &effect.changes {
            Changes::Named(changes) => {
                Effect::new(self.numbered(changes, "changed twice in one effect", mistakes))
            }
            Changes::Vector(entries) => {
                mistakes.extend(self.misfit("effect", entries.len(), &effect.span));
                Effect::from_vector(entries)
            }
        }
    }

    pub fn resolve_guard(&self, guard: &WrittenGuard, mistakes: &mut Vec<Mistake>) -> Guard {
        let mut conditions = Vec::new();
        for &(ref name, condition) in &guard.conditions {
            match self.numbers.get(&*name.text) {
                Some(&counter) => conditions.push(Condition {
                    counter,
                    ..condition
                }),
                None if mistakes.len() > MOST_MISTAKES => break,
                None => {
                    let message = self.unknown(&name.text, mistakes.len() < MOST_SUGGESTIONS);
                    mistakes.push(Mistake::new(name.span.clone(), message));
                }
            }
        }
        let option = guard.option_after_comma.as_ref();
        if let Some(option) = option.filter(|option| self.contains(&option.text)) {
            let message = format!(
                "{} could be the counter or the option: quote the counter, or drop the comma",
                cite(&option.text)
            );
            mistakes.push(Mistake::new(option.span.clone(), message));
        }
        Guard::new(conditions)
    }

    pub fn resolve_values(
        &self,
        values: &Values,
        mistakes: &mut Vec<Mistake>,
    ) -> Vec<(usize, Initial)> {
        match values {
            Values::Named(values) => {
                Vec::from_iter(self.numbered(values, "given two values", mistakes))
            }
            Values::Vector(values, span) => {
                mistakes.extend(self.misfit("start", values.len(), span));
                values.iter().copied().enumerate().collect()
            }
        }
    }

    fn misfit(&self, vector: &str, length: usize, span: &Span) -> Option<Mistake> {
        (length != self.names.len()).then(|| {
            let message = format!(
                "this {vector} has {}, but the model has {}",
                counted(length, "number"),
                counted(self.names.len(), "counter"),
            );
            Mistake::new(span.clone(), message)
        })
    }

    fn numbered<T: Copy>(
        &self,
        named: &[(Name, T)],
        if_repeated: &str,
        mistakes: &mut Vec<Mistake>,
    ) -> FxHashMap<usize, T> {
        let mut entries = FxHashMap::default();
        for (name, value) in named {
            let message = match self.numbers.get(&*name.text) {
                Some(&counter) if entries.insert(counter, *value).is_none() => continue,
                Some(_) => format!("{} is {if_repeated}", cite(&name.text)),
                None => self.unknown(&name.text, mistakes.len() < MOST_SUGGESTIONS),
            };
            mistakes.push(Mistake::new(name.span.clone(), message));
            if mistakes.len() > MOST_MISTAKES {
                break;
            }
        }
        entries
    }

    fn unknown(&self, name: &str, suggest: bool) -> String {
        const MOST_LISTED: usize = 8;
        let known = || self.names.iter().map(String::as_str);
        let near = suggest.then(|| suggestion(name, known())).flatten();
        let hint = near.unwrap_or_else(|| match self.names.len() {
            0 => "; the model has no counters".into(),
            1..=MOST_LISTED => {
                let cited: Vec<String> = known().map(cite).collect();
                format!("; the model has {}", cited.join(", "))
            }
            _ => String::new(),
        });
        format!("unknown counter {}{hint}", cite(name))
    }
}
