//! From text to a document, or to all of its mistakes.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::counters::Counters;
use super::cursor::{Cursor, Name};
use super::effect::effect;
use super::statement::{Statement, declares_counters, line, line_spans};
use super::transition::WrittenTransition;
use crate::format::diagnostic::{Diagnostic, MOST_MISTAKES, Mistake, Span, cite, locate};
use crate::format::limits;
use crate::format::read::Format;
use crate::model::{Document, Effect, Transition};

pub(crate) fn parse(source: &str) -> Result<Document, Vec<Diagnostic>> {
    limits::BYTES
        .check(source.len())
        .map_err(|message| vec![Diagnostic::general(message)])?;
    if Format::of(source) != Format::Text {
        let message = "this looks like a Petri net: open it as a file, or use “vass convert”";
        return Err(vec![Diagnostic::general(message)]);
    }
    let mut reader = Reader::default();
    if let Err(too_large) = reader.read(source) {
        reader.mistakes.push(too_large);
    }
    if !reader.mistakes.is_empty() {
        return Err(locate(source, reader.mistakes));
    }
    reader.document.model.counters = reader.counters.names;
    Ok(reader.document)
}

/// Reads an effect typed by itself. Nothing, or `0`, is the effect that changes no counter.
pub(crate) fn parse_effect(text: &str, counters: &[String]) -> Result<Effect, String> {
    if text.trim() == "0" {
        return Ok(Effect::default());
    }
    let mut cursor = Cursor::new(text, 0..text.len());
    let written = effect(&mut cursor).map_err(|mistake| mistake.message)?;
    if cursor.has_more() {
        return Err(cursor.expected("the end of the effect").message);
    }
    let mut known = Counters::default();
    for counter in counters {
        known.declare(counter.into());
    }
    let mut mistakes = Vec::new();
    let effect = known.resolve(&written, &mut mistakes);
    match mistakes.into_iter().next() {
        Some(mistake) => Err(mistake.message),
        None => Ok(effect),
    }
}

/// Its methods fail only on passing a limit; other mistakes are collected.
#[derive(Default)]
struct Reader<'a> {
    document: Document,
    counters: Counters<'a>,
    counters_declared: bool,
    /// Set after a mistake that every effect would otherwise repeat.
    counters_in_doubt: bool,
    states: FxHashMap<Cow<'a, str>, usize>,
    mistakes: Vec<Mistake>,
}

impl<'a> Reader<'a> {
    fn read(&mut self, source: &'a str) -> Result<(), Mistake> {
        // Counters come first, since they may be declared below the effects that use them.
        for counters in [true, false] {
            let due = |span: &Span| declares_counters(source, span.clone()) == counters;
            for span in line_spans(source).filter(due) {
                match line(source, span) {
                    Ok(Some(line)) => self.statement(line.statement, line.code)?,
                    Ok(None) => {}
                    Err(mistake) => self.mistakes.push(mistake),
                }
                if self.mistakes.len() > MOST_MISTAKES {
                    return Ok(());
                }
            }
            self.counters_in_doubt = !self.mistakes.is_empty();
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
            label: written.label.map(|label| label.value.text.into()),
        };
        self.document.model.transitions.push(transition);
        self.document
            .layout
            .bends
            .push(written.bend.map(|bend| bend.value));
        Ok(())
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
