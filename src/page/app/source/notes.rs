//! What the editor is to show in and beside the text, in the editor's own units.

use std::borrow::Cow;

use serde::Serialize;

use crate::certificate::Range;
use crate::explain::{self, program};
use crate::format::Diagnostic;
use crate::format::text::{self, SourceMap};
use crate::page::app::state::{Marks, State};

const MAX_OFFERED: usize = 200;

/// The column, from 0, and the length are in UTF-16 units.
#[derive(Debug, PartialEq, Serialize)]
pub(super) struct Underline<'a> {
    pub line: usize,
    pub column: usize,
    length: usize,
    message: &'a str,
}

pub(super) fn underline<'a>(source: &str, mistake: &'a Diagnostic) -> Underline<'a> {
    let units = |text: Option<&str>| text.map_or(0, |text| text.encode_utf16().count());
    let before = source.get(..mistake.span.start).unwrap_or_default();
    Underline {
        line: mistake.line,
        column: units(before.rsplit(['\n', '\r']).next()),
        length: units(source.get(mistake.span.clone())),
        message: &mistake.message,
    }
}

/// What stands beside the lines: the growth of each loop of a program, or else of each transition.
pub(super) fn degrees(state: &State, map: &SourceMap) -> Vec<(usize, String)> {
    let firings = state.firings();
    let note = |line: usize, range: &Range| {
        let note = firings.in_short(range, explain::typed_power)?;
        Some((line, note.replace(" exponential", "exp")))
    };
    if state.subject.model.is_program() {
        let claim = firings.claim.filter(|_| state.current().is_some());
        if let Some(claim) = claim.filter(|_| state.is_c()) {
            return program::loaded(program::loop_notes(claim));
        }
        let loops = claim.into_iter().flat_map(|claim| &claim.loops);
        return loops
            .filter_map(|(line, range)| note(*line, range))
            .collect();
    }
    let lines = map.transitions.iter();
    let notes = lines.filter_map(|&(line, t)| note(line, &firings.range(t)));
    notes.collect()
}

pub(super) fn lines_of<'a>(map: &'a SourceMap, marks: &'a Marks) -> impl Iterator<Item = usize> {
    let transitions = map.transitions.iter();
    let transitions = transitions.filter(|(_, t)| marks.transitions.contains(t));
    let states = map.states.iter().filter(|(_, q)| marks.states.contains(q));
    let lines = transitions.chain(states).map(|&(line, _)| line);
    marks
        .line
        .into_iter()
        .chain(lines.filter(|_| marks.line.is_none()))
}

pub(super) fn marks_on(map: &SourceMap, line: usize) -> Marks {
    let on_line = |&(at, number): &(usize, usize)| (at == line).then_some(number);
    Marks::new(
        map.states.iter().filter_map(on_line),
        map.transitions.iter().filter_map(on_line),
    )
}

/// The lines to set apart, each with its class in `source.css`.
pub(super) fn marked_lines(state: &State, map: &SourceMap) -> Vec<(usize, &'static str)> {
    let selected = lines_of(map, &state.selection).map(|line| (line, "selected"));
    let lit = lines_of(map, &state.highlight).map(|line| (line, "lit"));
    let wrong = state.diagnostics.iter().map(|d| (d.line, "wrong"));
    selected.chain(lit).chain(wrong).collect()
}

/// The states or counters with `typed` in them, as they must be written. While the text has
/// mistakes, they are those that can still be read, and those of the last good model that it holds.
pub(super) fn names(state: &State, kind: &str, typed: &str) -> Vec<String> {
    let model = &state.document.model;
    let read = (!state.diagnostics.is_empty()).then(|| text::names(&state.source));
    let read = read.unwrap_or_default();
    let (known, read, write): (_, _, fn(&str) -> Cow<str>) = match kind {
        "counter" => (&model.counters, read.counters, text::counter_name),
        "variable" => (&model.counters, read.counters, |name| name.into()),
        _ => (&model.states, read.states, text::name),
    };
    let typed = typed.trim_start_matches('"').to_lowercase();
    let fitting = |names: &[String]| -> Vec<String> {
        let fitting = names.iter().filter(|x| x.to_lowercase().contains(&typed));
        fitting.take(MAX_OFFERED).map(|x| write(x).into()).collect()
    };
    let (mut offered, mut known) = (fitting(&read), fitting(known));
    if !state.diagnostics.is_empty() {
        known.retain(|name| !offered.contains(name) && state.source.contains(name));
    }
    offered.append(&mut known);
    offered
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::page::app::state::Action;
    use crate::page::app::state::tests::opened;

    #[test]
    fn an_underline_counts_as_the_browser_does() {
        let source = "counters 𝑥\r\n𝑝 -> q 𝑦z+1";
        let mistakes = text::parse(source).unwrap_err();
        let found = underline(source, &mistakes[0]);
        assert_eq!((found.line, found.column, found.length), (2, 8, 3));
    }

    #[test]
    fn names_are_offered_as_they_must_be_written() {
        let state = opened("counters Fuel \"2 fuses\" y\nfull -> state");
        assert_eq!(names(&state, "counter", "fu"), ["Fuel", "\"2 fuses\""]);
        assert_eq!(names(&state, "state", ""), ["full", "\"state\""]);
    }

    #[test]
    fn a_text_with_a_mistake_offers_the_names_that_it_has_now() {
        let state = opened("counters fuel\nidle -> busy fuel-1\nbusy -> ");
        assert_eq!(names(&state, "state", ""), ["idle", "busy"]);
        assert_eq!(names(&state, "counter", "f"), ["fuel"]);

        let mut state = opened("counters x\nold -> kept (1)");
        state.apply(Action::Type(
            "counters x\nnew -> new\nkept -> (".into(),
            None,
        ));
        assert_eq!(names(&state, "state", ""), ["new", "kept"]);

        let state = opened("program\ninput items\nwhile items > 0 {\n  done += 1\n  items -=");
        assert_eq!(names(&state, "variable", ""), ["items", "done"]);
    }
}
