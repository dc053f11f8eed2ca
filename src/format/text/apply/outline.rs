//! Where things stand in a text, and so where new lines go.

use rustc_hash::FxHashSet;

use super::splice::Splices;
use crate::format::text::statement::{Line, Statement, line, line_spans};
use crate::format::text::transition::WrittenTransition;

/// The statements of a valid text.
pub(super) struct Outline<'a> {
    pub lines: Vec<Line<'a>>,
    /// How many come before the first transition.
    pub head: usize,
    pub end: usize,
}

impl<'a> Outline<'a> {
    pub fn of(source: &'a str) -> Self {
        let lines: Vec<Line> = line_spans(source)
            .filter_map(|span| line(source, span).ok()?)
            .collect();
        let head = lines
            .iter()
            .take_while(|line| transition_of(line).is_none())
            .count();
        Self {
            lines,
            head,
            end: source.len(),
        }
    }

    pub fn start(&self) -> usize {
        self.lines.first().map_or(self.end, |line| line.span.start)
    }

    /// Where declarations go: below the last one that precedes the transitions.
    pub fn below_head(&self, splices: &Splices) -> usize {
        self.lines[..self.head]
            .last()
            .map_or(self.start(), |line| splices.after(line))
    }

    pub fn below_last(&self, splices: &Splices, wanted: fn(&Statement) -> bool) -> Option<usize> {
        let last = self.lines.iter().rfind(|line| wanted(&line.statement))?;
        Some(splices.after(last))
    }
}

pub(super) fn transition_of<'a>(line: &'a Line) -> Option<&'a WrittenTransition<'a>> {
    match &line.statement {
        Statement::Transition(transition) => Some(transition),
        _ => None,
    }
}

/// The states that the lines mention, in order of first mention.
pub(super) fn states_in<'a>(lines: &'a [Line]) -> Vec<&'a str> {
    let mut states = Vec::new();
    for line in lines {
        match &line.statement {
            Statement::States(names, _) => states.extend(names.iter().map(|name| &*name.text)),
            Statement::Transition(t) => states.extend([&*t.source.text, &*t.target.text]),
            _ => {}
        }
    }
    let mut seen = FxHashSet::default();
    states.retain(|&state| seen.insert(state));
    states
}
