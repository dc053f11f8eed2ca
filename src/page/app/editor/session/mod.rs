//! What the editor remembers between events. None of it is part of the model or its history.

mod commands;
mod drag;
mod grips;
mod keys;
mod linking;
mod menu;
mod pointer;
mod preview;
mod scrub;
#[cfg(test)]
mod tests;

use super::entry::Entry;
use super::viewport::Viewport;
use super::{clip, edits};
use crate::format::text::{self, Edit};
use crate::model::Document;
use crate::page::app::state::{Action, Burst, Marks, Notice, State};
use crate::page::diagram::{Diagram, Item};
use crate::page::space::Vec2;

pub(super) use commands::Command;
pub(super) use grips::{End, Grip, Knob};
pub(super) use keys::{Modifiers, command_for};
pub(super) use linking::Waiting;
pub(super) use menu::{Choice, Offer};
pub(super) use pointer::Pointer;
pub(super) use preview::{Outlook, Sketch};

#[derive(Default)]
pub(super) struct Session {
    pub viewport: Viewport,
    /// Where the keyboard is.
    pub cursor: Option<Item>,
    /// Picking adds to the selection, as if Shift were held.
    pub several: bool,
    /// An arrow that waits for a state to be picked.
    pub waiting: Option<Waiting>,
    /// The mouse, while it is over the canvas and no key has been pressed since it moved.
    pub hover: Option<Pointer>,
    /// Where on the screen the context menu is open.
    pub menu: Option<Vec2>,
    pub entry: Option<Entry>,
    /// The entry is for a state or transition just drawn, and makes one step of the history with it.
    is_entry_new: bool,
    /// Counts the entries and scrubs, so that each gets a form and a step of the history of its own.
    pub entries: u32,
    /// What was typed for the entry before its form had the focus.
    pub typed: String,
    contacts: pointer::Contacts,
    scrub: Option<scrub::Scrub>,
}

/// What an event finds, and what it asks of the rest of the page.
pub(super) struct Board<'a> {
    pub state: &'a State,
    /// Empty for a graph too large to draw.
    pub diagram: &'a Diagram,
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

    pub fn only_selected(&self) -> Option<Item> {
        let Marks {
            states,
            transitions,
            ..
        } = &*self.state.selection;
        let states = states.iter().map(|&q| Item::State(q));
        let mut selected = states.chain(transitions.iter().map(|&t| Item::Transition(t)));
        selected.next().filter(|_| selected.next().is_none())
    }

    /// No gesture can rewrite a program.
    pub fn is_read_only(&self) -> bool {
        self.state.document.model.is_program()
    }

    pub fn is_editable(&self) -> bool {
        self.state.diagnostics.is_empty() && !self.is_read_only()
    }

    /// Says whether the page will accept it. If not, the user is told why.
    pub fn edit(&mut self, edits: Vec<Edit>, burst: Option<Burst>) -> bool {
        if self.is_read_only() {
            self.notify(
                "This graph follows the program. Change that, or choose “Edit as a VASS”.".into(),
            );
        } else {
            self.actions.push(Action::Edit(edits, burst));
        }
        self.is_editable()
    }

    /// Tells the user why the graph cannot be edited.
    fn refuse(&mut self) {
        self.edit(Vec::new(), None);
    }

    /// Says something of the model as it stands, until that changes.
    fn notify(&mut self, text: String) {
        let notice = Notice::info(text).until_edit();
        self.actions.push(Action::Notify(notice));
    }

    /// The selection as `.vass` text.
    pub fn copied(&self) -> Option<String> {
        let State {
            document,
            selection,
            ..
        } = self.state;
        (!selection.is_empty()).then(|| text::write(&clip::copy(document, self.diagram, selection)))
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
        edits.extend(edits::pin(&board.state.document, board.diagram, &edits));
        self.viewport.hold();
        board.edit(edits, burst)
    }

    /// Adds the model that `text` describes, round `at` if that is given.
    pub fn paste(&mut self, board: &mut Board, text: &str, at: Option<Vec2>) {
        match text::parse(text) {
            Ok(clip) if clip.model.states.is_empty() => {
                board.notify(
                    "Nothing was pasted: the clipboard holds no state or transition.".into(),
                );
            }
            Ok(clip) => self.insert(board, &clip, at),
            Err(mistakes) => {
                let cause = mistakes
                    .first()
                    .map(ToString::to_string)
                    .unwrap_or_default();
                board.notify(format!(
                    "Nothing was pasted, as the clipboard holds no model: {cause}"
                ));
            }
        }
    }

    fn insert(&mut self, board: &mut Board, clip: &Document, at: Option<Vec2>) {
        let (edits, added) = clip::paste(&board.state.document, board.diagram, clip, at);
        if !added.is_empty() && self.edit(board, edits, None) {
            self.cursor = None;
            board.select(added);
            if at.is_none() {
                self.viewport.keep_all_in_view();
            }
        }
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
        (self.entry, self.is_entry_new) = (Some(entry), false);
        self.entries += 1;
        self.typed.clear();
    }

    /// Makes the `edits` that draw something, and opens it for typing. Says whether that went well.
    fn draw(&mut self, board: &mut Board, edits: Vec<Edit>, entry: Entry) -> bool {
        let is_drawn = self.edit(board, edits, Some(Burst::Drawing(self.entries + 1)));
        if is_drawn {
            self.begin(entry);
            self.is_entry_new = true;
        }
        is_drawn
    }

    /// Keeps a quick typist's first keys from being taken for commands.
    pub fn type_ahead(&mut self, board: &mut Board, key: &str) {
        match key {
            "Enter" if !self.typed.is_empty() => {
                let values = [self.typed.clone()];
                // A mistake stays in the form, which is about to open.
                let _ = self.submit(board, &values);
            }
            "Enter" => self.entry = None,
            "Escape" => self.cancel_entry(board),
            "Backspace" => drop(self.typed.pop()),
            _ if key.chars().count() == 1 => self.typed += key,
            _ => {}
        }
    }

    /// A new state keeps the name that it was given. A new transition goes again, since an effect
    /// that nobody chose would change the verdict.
    pub fn cancel_entry(&mut self, board: &mut Board) {
        let transitions = &board.state.document.model.transitions;
        let is_drawn = |entry| matches!(entry, Entry::Transition(t) if t < transitions.len());
        if self.entry.take().is_some_and(is_drawn) && self.is_entry_new {
            board.actions.push(Action::Undo);
        }
    }

    /// Takes what was typed, as the focus goes elsewhere. A mistake cancels the entry.
    pub fn leave(&mut self, board: &mut Board, values: &[String]) {
        if let Err(mistake) = self.submit(board, values) {
            self.cancel_entry(board);
            // The click that took the focus may make an edit, which this must outlast.
            let notice = Notice::info(format!("“{}” was not applied: {mistake}", values[0]));
            board.actions.push(Action::Notify(notice));
        }
    }

    /// Takes what was typed in place. On a mistake the entry stays open.
    pub fn submit(&mut self, board: &mut Board, values: &[String]) -> Result<(), String> {
        let document = &board.state.document;
        if let Some(entry) = self.entry.filter(|entry| entry.fields(document).is_some()) {
            let burst = self.is_entry_new.then_some(Burst::Drawing(self.entries));
            let edits = entry.edits(document, values)?;
            let is_adding = entry == Entry::NewTransition && !edits.is_empty();
            if board.edit(edits, burst) && is_adding {
                board.select(Marks::transitions([document.model.transitions.len()]));
            }
        }
        self.entry = None;
        Ok(())
    }
}
