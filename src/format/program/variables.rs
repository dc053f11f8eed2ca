//! A program's variables, which become counters in order of first mention.

use rustc_hash::FxHashMap;

use super::tokens::{Kind, Token};
use crate::format::diagnostic::{MOST_SUGGESTIONS, Mistake, Span, cite, suggestion};
use crate::format::limits;

#[derive(Default)]
pub(super) struct Variables<'a> {
    numbers: FxHashMap<&'a str, usize>,
    pub names: Vec<String>,
    /// The first mention of each, until it is found to be an input or to be raised.
    stuck_at_zero: Vec<Option<Span>>,
}

impl<'a> Variables<'a> {
    pub fn number(&mut self, name: &Token<'a>) -> Result<usize, Mistake> {
        if name.kind != Kind::Word {
            return Err(name.instead_of("a variable"));
        }
        if let Some(&known) = self.numbers.get(name.text) {
            return Ok(known);
        }
        limits::COUNTERS.check_at(self.names.len() + 1, &name.span)?;
        self.numbers.insert(name.text, self.names.len());
        self.names.push(name.text.into());
        self.stuck_at_zero.push(Some(name.span.clone()));
        Ok(self.names.len() - 1)
    }

    pub fn raise(&mut self, variable: usize) {
        self.stuck_at_zero[variable] = None;
    }

    /// A variable needs no declaration, so this is how a misspelt one shows.
    pub fn never_raised(&self) -> Vec<Mistake> {
        let all = || self.names.iter().zip(&self.stuck_at_zero);
        let warning = |(name, mention): (&String, &Option<Span>)| {
            let span = mention.clone()?;
            let raised = all().filter(|(_, mention)| mention.is_none());
            let hint = suggestion(name, raised.map(|(name, _)| name.as_str()));
            let hint = hint
                .as_deref()
                .unwrap_or("; to start it at n, list it after “input”");
            let message = format!("{} is never raised, so it stays 0{hint}", cite(name));
            Some(Mistake::new(span, message))
        };
        all().filter_map(warning).take(MOST_SUGGESTIONS).collect()
    }

    /// A name for an idiom to use, which is no variable so far and none of `others`.
    pub fn spare(&self, others: &[&str]) -> &'static str {
        let is_free = |name: &&str| !self.numbers.contains_key(name) && !others.contains(name);
        let mut names = ["t", "tmp", "spare"].into_iter();
        names.find(is_free).unwrap_or("spare_counter")
    }
}
