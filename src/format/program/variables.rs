//! A program's variables, which become counters in order of first mention.

use rustc_hash::FxHashMap;

use super::tokens::{Kind, Token};
use crate::format::diagnostic::Mistake;
use crate::format::limits;

#[derive(Default)]
pub(super) struct Variables<'a> {
    numbers: FxHashMap<&'a str, usize>,
    pub names: Vec<String>,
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
        Ok(self.names.len() - 1)
    }

    /// A name for an idiom to use, which is no variable so far and none of `others`.
    pub fn spare(&self, others: &[&str]) -> &'static str {
        let is_free = |name: &&str| !self.numbers.contains_key(name) && !others.contains(name);
        let mut names = ["t", "tmp", "spare"].into_iter();
        names.find(is_free).unwrap_or("spare_counter")
    }
}
