//! The declared counters, and what a written effect means given them.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::cursor::Name;
use super::effect::{Changes, WrittenEffect};
use crate::format::diagnostic::{MOST_MISTAKES, MOST_SUGGESTIONS, Mistake, cite, suggestion};
use crate::model::Effect;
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
            Changes::Named(changes) => self.resolve_named(changes, mistakes),
            Changes::Vector(entries) => {
                if entries.len() != self.names.len() {
                    let message = format!(
                        "this effect has {}, but the model has {}",
                        counted(entries.len(), "number"),
                        counted(self.names.len(), "counter"),
                    );
                    mistakes.push(Mistake::new(effect.span.clone(), message));
                }
                Effect::from_vector(entries)
            }
        }
    }

    fn resolve_named(&self, changes: &[(Name, i32)], mistakes: &mut Vec<Mistake>) -> Effect {
        let mut entries = FxHashMap::default();
        for (name, change) in changes {
            let message = match self.numbers.get(&*name.text) {
                Some(&counter) if entries.insert(counter, *change).is_none() => continue,
                Some(_) => format!("{} is changed twice in one effect", cite(&name.text)),
                None => self.unknown(&name.text, mistakes.len() < MOST_SUGGESTIONS),
            };
            mistakes.push(Mistake::new(name.span.clone(), message));
            if mistakes.len() > MOST_MISTAKES {
                break;
            }
        }
        Effect::new(entries)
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
