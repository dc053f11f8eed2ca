//! Which line says what, so that the text and the other views can light each other.

use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::statement::{Statement, line, line_spans};
use super::transition::opening;
use crate::format::program;
use crate::model::{Model, Program};

/// Pairs of a line, counted from 1, and the number of a thing on it, in the order of the lines.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct SourceMap {
    pub transitions: Vec<(usize, usize)>,
    /// The lines that declare or place a state.
    pub states: Vec<(usize, usize)>,
    /// The line of the start.
    pub start: Option<usize>,
}

impl SourceMap {
    /// `model` is what `source` parses to. Effects are not read again, which keeps this quick.
    pub fn of(source: &str, model: &Model) -> Self {
        if let Some(program) = &model.program {
            return Self::of_steps(program);
        }
        if program::begins(source) {
            return program::source_map(source);
        }
        let mut map = Self::default();
        let mut declared = Vec::new();
        let (mut number, mut end) = (1, 0);
        for span in line_spans(source) {
            let breaks = &source[end..span.start];
            number += breaks.len() - breaks.matches("\r\n").count();
            end = span.end;
            let mut cursor = Cursor::new(source, span.clone());
            if cursor.has_more() && matches!(opening(&mut cursor), Ok((_, Some(_)))) {
                map.transitions.push((number, map.transitions.len()));
            } else if let Ok(Some(line)) = line(source, span) {
                match line.statement {
                    Statement::States(names, _) => {
                        declared.extend(names.into_iter().map(|name| (number, name.text)));
                    }
                    Statement::Start(_) => map.start = Some(number),
                    _ => {}
                }
            }
        }
        if !declared.is_empty() {
            let states: FxHashMap<&str, usize> =
                model.states.iter().map(String::as_str).zip(0..).collect();
            let numbered = declared.iter();
            map.states = numbered
                .filter_map(|(number, name)| Some((*number, *states.get(&**name)?)))
                .collect();
        }
        map
    }

    fn of_steps(program: &Program) -> Self {
        let mut map = Self::default();
        for (t, step) in program.steps.iter().enumerate() {
            map.transitions
                .extend(step.lines.iter().map(|&line| (line, t)));
        }
        let places = program.places.iter().zip(0..);
        map.states
            .extend(places.filter_map(|(place, state)| Some((place.line?, state))));
        map.transitions.sort_unstable();
        map.states.sort_unstable();
        map
    }
}
