//! From text to a document, or to all of its mistakes.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::counters::Counters;
use super::cursor::Name;
use super::start::WrittenStart;
use super::statement::{Statement, declares_counters, line, line_spans};
use super::transition::WrittenTransition;
use super::{cursor::Cursor, effect::effect, guard::guard};
use crate::format::diagnostic::{
    Diagnostic, MOST_MISTAKES, Mistake, Span, cite, locate, suggestion,
};
use crate::format::read::Format;
use crate::format::{c, limits, program};
use crate::model::{Document, Effect, Guard, Start, Transition};

pub(crate) fn parse(source: &str) -> Result<Document, Vec<Diagnostic>> {
    limits::BYTES
        .check(source.len())
        .map_err(|message| vec![Diagnostic::general(message)])?;
    if Format::of(source) != Format::Text {
        let message = "this looks like a Petri net: open it as a file, or use “vass convert”";
        return Err(vec![Diagnostic::general(message)]);
    }
    if program::begins(source) {
        return program::parse(source);
    }
    if c::begins(source) {
        return c::parse(source);
    }
    let mut reader = Reader::default();
    if let Err(last) = reader.read(source) {
        reader.mistakes.push(last);
    }
    if !reader.mistakes.is_empty() {
        return Err(locate(source, reader.mistakes));
    }
    reader.document.model.counters = reader.counters.names;
    Ok(reader.document)
}

/// Reads an effect and its guard typed by themselves, as in `x-1 if y = 0`. Either may be left
/// out, and `0` is the effect that changes no counter.
pub(crate) fn parse_step(text: &str, counters: &[String]) -> Result<(Effect, Guard), String> {
    let mut cursor = Cursor::new(text, 0..text.len());
    let written = effect(&mut cursor).map_err(|mistake| mistake.message)?;
    let guard = guard(&mut cursor).map_err(|mistake| mistake.message)?;
    if cursor.has_more() {
        return Err(cursor.expected("the end of the effect").message);
    }
    let mut known = Counters::default();
    for counter in counters {
        known.declare(counter.into());
    }
    let mut mistakes = Vec::new();
    let effect = match &text[written.span.clone()] {
        "0" => Effect::default(),
        _ => known.resolve(&written, &mut mistakes),
    };
    let guard = guard.map(|guard| known.resolve_guard(&guard.value, &mut mistakes));
    match mistakes.into_iter().next() {
        Some(mistake) => Err(mistake.message),
        None => Ok((effect, guard.unwrap_or_default())),
    }
}

/// Its methods fail only where reading on is of no use; other mistakes are collected.
#[derive(Default)]
struct Reader<'a> {
    document: Document,
    counters: Counters<'a>,
    counters_declared: bool,
    /// Set after a mistake that every effect would otherwise repeat.
    counters_in_doubt: bool,
    states: FxHashMap<Cow<'a, str>, usize>,
    /// It is read last, since it names a state without declaring it.
    start: Option<(WrittenStart<'a>, Span)>,
    mistakes: Vec<Mistake>,
}

impl<'a> Reader<'a> {
    fn read(&mut self, source: &'a str) -> Result<(), Mistake> {
        // Counters come first, since they may be declared below the effects that use them.
        for counters in [true, false] {
            let due = |span: &Span| declares_counters(source, span.clone()) == counters;
            for span in line_spans(source).filter(due) {
                match line(source, span.clone()) {
                    Ok(Some(line)) => self.statement(line.statement, line.code)?,
                    Ok(None) => {}
                    // What follows is a program too, and every line of it would be a mistake.
                    Err(_) if program::begins(&source[span.clone()]) => {
                        let message = "“program” must be the first statement: delete the lines above it, as a program declares no counters";
                        return Err(Mistake::new(span, message));
                    }
                    Err(mistake) => self.mistakes.push(mistake),
                }
                if self.mistakes.len() > MOST_MISTAKES {
                    return Ok(());
                }
            }
            self.counters_in_doubt |= counters && !self.mistakes.is_empty();
        }
        if let Some((written, code)) = self.start.take() {
            self.document.model.start = self.start(written, code)?;
        }
        Ok(())
    }

    fn statement(&mut self, statement: Statement<'a>, code: Span) -> Result<(), Mistake> {
        match statement {
            Statement::Version => {}
            Statement::Title(title) => {
                if self.document.title.replace(title.text.into()).is_some() {
                    self.note(code, "the model already has a title");
                }
            }
            Statement::Relaxed(note) => self.document.model.relaxations.push(note.text.into()),
            Statement::Note(note) => self.document.notes.push(note.text.into()),
            Statement::Counters(names) => {
                self.counters_declared = true;
                for Name { text, span } in names {
                    if !self.counters.declare(text.clone()) {
                        let message = format!("the counter {} is declared twice", cite(&text));
                        self.note(span.clone(), message);
                    }
                    limits::COUNTERS.check_at(self.counters.names.len(), &span)?;
                }
            }
            Statement::States(names, position) => {
                for name in names {
                    let state = self.state(&name)?;
                    if let Some(position) = &position
                        && self.document.layout.positions[state]
                            .replace(position.value)
                            .is_some()
                    {
                        let message = format!("{} already has a position", cite(&name.text));
                        self.note(name.span, message);
                    }
                }
            }
            Statement::Start(_) if self.start.is_some() => {
                self.note(code, "the model already has a start");
            }
            Statement::Start(written) => self.start = Some((written, code)),
            Statement::Transition(written) => {
                let count = self.document.model.transitions.len() + 1;
                limits::TRANSITIONS.check_at(count, &code)?;
                self.transition(written)?;
            }
        }
        Ok(())
    }

    fn transition(&mut self, written: WrittenTransition<'a>) -> Result<(), Mistake> {
        let transition = Transition {
            source: self.state(&written.source)?,
            target: self.state(&written.target)?,
            effect: self.effect(&written),
            guard: match &written.guard {
                Some(guard) if !self.counters_in_doubt => {
                    (self.counters).resolve_guard(&guard.value, &mut self.mistakes)
                }
                _ => Guard::default(),
            },
            label: written.label.map(|label| label.value.text.into()),
        };
        self.document.model.transitions.push(transition);
        self.document
            .layout
            .bends
            .push(written.bend.map(|bend| bend.value));
        Ok(())
    }

    fn start(&mut self, written: WrittenStart<'a>, code: Span) -> Result<Option<Start>, Mistake> {
        // A line with a mistake may be the one that mentions the state.
        let has_every_state = self.mistakes.is_empty();
        let values = match self.counters_in_doubt {
            true => Vec::new(),
            false => (self.counters).resolve_values(&written.values, &mut self.mistakes),
        };
        let (span, message) = match (&written.state, self.states.len()) {
            (None, 1) => return Ok(Some(Start::new(0, values))),
            (Some(name), count) if count == 0 || self.states.contains_key(&name.text) => {
                return Ok(Some(Start::new(self.state(name)?, values)));
            }
            _ if !has_every_state => return Ok(None),
            (None, _) => (
                code,
                "name the state to start in, as in “start q x=n”".into(),
            ),
            (Some(name), _) => (name.span.clone(), self.unknown_state(&name.text)),
        };
        self.note(span, message);
        Ok(None)
    }

    fn unknown_state(&self, name: &str) -> String {
        let states = self.document.model.states.iter().map(String::as_str);
        let hint = match self.counters.contains(name) {
            true => Some("; a counter needs “=” and a value".into()),
            false => suggestion(name, states),
        };
        format!("unknown state {}{}", cite(name), hint.unwrap_or_default())
    }

    fn effect(&mut self, written: &WrittenTransition) -> Effect {
        if self.counters_in_doubt {
            return Effect::default();
        }
        let target = &written.target;
        if target.is_bare()
            && let Some((counter, size)) = target.text.rsplit_once('-')
            && size.bytes().all(|byte| byte.is_ascii_digit())
            && self.counters.contains(counter)
        {
            let message = format!(
                "expected the target state, found the change {}; quote it if it is a state",
                cite(&target.text)
            );
            self.note(target.span.clone(), message);
        }
        let known = self.mistakes.len();
        let effect = self.counters.resolve(&written.effect, &mut self.mistakes);
        if self.mistakes.len() > known && !self.counters_declared {
            self.mistakes.truncate(known);
            let message = "no counters are declared: add a line such as “counters x y”";
            self.note(written.effect.span.clone(), message);
            self.counters_in_doubt = true;
        }
        effect
    }

    fn state(&mut self, name: &Name<'a>) -> Result<usize, Mistake> {
        if let Some(&state) = self.states.get(&*name.text) {
            return Ok(state);
        }
        let state = self.states.len();
        limits::STATES.check_at(state + 1, &name.span)?;
        self.states.insert(name.text.clone(), state);
        self.document.model.states.push(name.text.to_string());
        self.document.layout.positions.push(None);
        Ok(state)
    }

    fn note(&mut self, span: Span, message: impl Into<String>) {
        self.mistakes.push(Mistake::new(span, message));
    }
}
