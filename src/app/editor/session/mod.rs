//! What the editor remembers between events. None of it is part of the model or its history.

mod commands;
mod keys;
mod pointer;
mod preview;
#[cfg(test)]
mod tests;

use super::edits;
use super::entry::Entry;
use super::viewport::Viewport;
use crate::app::state::{Action, Burst, Marks, State};
use crate::diagram::{Item, Scene};
use crate::format::text::Edit;

pub(super) use commands::Command;
pub(super) use keys::{Modifiers, command_for};
pub(super) use pointer::{Pointer, RING};
pub(super) use preview::Sketch;

#[derive(Default)]
pub(super) struct Session {
    pub viewport: Viewport,
    /// Where the keyboard is.
    pub cursor: Option<Item>,
    /// Picking adds to the selection, as if Shift were held.
    pub several: bool,
    /// The state from which a transition waits for its target.
    pub connecting: Option<usize>,
    pub entry: Option<Entry>,
    /// Counts the entries opened, so that each gets a form of its own.
    pub entries: u32,
    /// What was typed for the entry before its form had the focus.
    pub typed: String,
    contacts: pointer::Contacts,
}

/// What an event finds, and what it asks of the rest of the page.
pub(super) struct Board<'a> {
    pub state: &'a State,
    /// Empty for a graph too large to draw.
    pub scene: &'a Scene,
    pub now: f64,
    pub actions: Vec<Action>,
}

impl Board<'_> {
    fn select(&mut self, marks: Marks) {
        self.actions.push(Action::Select(marks));
    }

    fn is_selected(&self, item: Item) -> bool {
        self.state.selection.contains(item)
    }

    fn is_editable(&self) -> bool {
        self.state.diagnostics.is_empty()
    }
}

impl Session {
    /// Starts afresh for another model.
    pub fn reset(&mut self) {
        *self = Self {
            viewport: self.viewport,
            ..Self::default()
        };
        self.viewport.fit();
    }

    /// Makes one step of the history. Says whether the page will accept it.
    fn edit(&mut self, board: &mut Board, mut edits: Vec<Edit>, burst: Option<Burst>) -> bool {
        if edits.is_empty() {
            return false;
        }
        edits.extend(edits::pin(&board.state.document, board.scene, &edits));
        board.actions.push(Action::Edit(edits, burst));
        self.viewport.hold();
        board.is_editable()
    }

    fn pick(&mut self, board: &mut Board, item: Item, is_adding: bool) {
        let mut marks = if is_adding {
            Marks::clone(&board.state.selection)
        } else {
            Marks::default()
        };
        let (set, index) = match item {
            Item::State(q) => (&mut marks.states, q),
            Item::Transition(t) => (&mut marks.transitions, t),
        };
        if !set.remove(&index) {
            set.insert(index);
        }
        self.cursor = Some(item);
        board.select(marks);
    }

    fn begin(&mut self, entry: Entry) {
        self.entry = Some(entry);
        self.entries += 1;
        self.typed.clear();
    }

    /// Keeps a quick typist's first keys from being taken for commands.
    pub fn type_ahead(&mut self, board: &mut Board, key: &str) {
        match key {
            "Enter" if !self.typed.is_empty() => {
                let values = [self.typed.clone()];
                // A mistake stays in the form, which is about to open.
                let _ = self.submit(board, &values);
            }
            "Enter" | "Escape" => self.entry = None,
            "Backspace" => drop(self.typed.pop()),
            _ if key.chars().count() == 1 => self.typed += key,
            _ => {}
        }
    }

    /// Takes what was typed in place. On a mistake the entry stays open.
    pub fn submit(&mut self, board: &mut Board, values: &[String]) -> Result<(), String> {
        let document = &board.state.document;
        if let Some(entry) = self.entry.filter(|entry| entry.fields(document).is_some()) {
            board
                .actions
                .push(Action::Edit(entry.edits(document, values)?, None));
        }
        self.entry = None;
        Ok(())
    }
}
