//! What a text calls things, for when it has mistakes and so gives no model.

use rustc_hash::FxHashSet;

use super::cursor::Name;
use super::statement::{Statement, line, line_spans};
use crate::format::{c, limits, program};

/// In order of first mention.
#[derive(Default)]
pub(crate) struct Names {
    pub title: Option<String>,
    pub states: Vec<String>,
    pub counters: Vec<String>,
}

/// Those of the statements that can be read.
pub(crate) fn names(source: &str) -> Names {
    let mut found = Names::default();
    if limits::BYTES.check(source.len()).is_err() || c::begins(source) {
        return found;
    }
    if program::begins(source) {
        (found.title, found.counters) = program::names(source);
        return found;
    }
    let (mut states, mut counters) = (Vec::new(), Vec::new());
    for line in line_spans(source).filter_map(|span| line(source, span).ok()?) {
        match line.statement {
            Statement::Title(title) => _ = found.title.get_or_insert(title.text.into()),
            Statement::Counters(names) => counters.extend(names),
            Statement::States(names, _) => states.extend(names),
            Statement::Transition(written) => states.extend([written.source, written.target]),
            _ => {}
        }
    }
    (found.states, found.counters) = (distinct(&states), distinct(&counters));
    found
}

fn distinct(names: &[Name]) -> Vec<String> {
    let mut seen = FxHashSet::default();
    let texts = names.iter().map(|name| &*name.text);
    Vec::from_iter(texts.filter(|&text| seen.insert(text)).map(String::from))
}
