//! Everything that the views share. The source text is the single truth: the model, the layout
//! and the analysis all follow from it.

mod analysis;
mod answering;
mod context;
mod covering;
mod errand;
mod hiding;
mod history;
mod layout;
mod marks;
mod moving;
mod notice;
mod opening;
mod reducer;
mod remote;
mod scene;
mod scene_keys;
mod staging;
mod teaching;
#[cfg(test)]
pub(super) mod tests;

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::explain::Answer;
use crate::format::{Diagnostic, c, program};
use crate::model::Document;
use crate::page::diagram;
use crate::page::lesson::{Attempt, Standing};
use crate::page::plot::Camera;
use crate::run::has_size;

pub(crate) use analysis::{Analysis, Checked, Status, Subject};
pub(crate) use context::{App, use_app, use_new_app};
pub(crate) use covering::Covering;
pub(crate) use errand::Errand;
pub(crate) use history::{Burst, History};
pub(crate) use layout::Layout;
pub(crate) use marks::{ArrowNotes, Marks, Reading, Token};
pub(crate) use moving::{Means, Move};
pub(crate) use notice::Notice;
pub(crate) use opening::{Opening, Visit};
pub(crate) use reducer::Action;
pub(crate) use scene::{Mode, Pane, Scene, Tab};
pub(crate) use scene_keys::index as place_index;
pub(crate) use staging::Staging;

#[derive(Clone, Default)]
pub(crate) struct State {
    pub source: Rc<str>,
    /// The last change of the text was made in the text itself, not by a gesture or an undo.
    pub is_typed: bool,
    /// From the last text without mistakes. That of a C program has the last VASS as its model.
    pub document: Rc<Document>,
    pub drawn: Option<Rc<covering::Drawn>>,
    /// The text has had mistakes since it was opened, so the document has no model of it.
    pub is_unread: bool,
    /// The model as it was read. It keeps its identity while only the layout or comments change.
    pub subject: Subject,
    pub diagnostics: Rc<[Diagnostic]>,
    pub history: History,
    pub origin: Origin,
    /// How many models have been opened. Views start afresh when it changes.
    pub opened: u32,
    opened_source: Rc<str>,
    /// How often the page has put another text in place of the user's, or taken that back.
    pub replaced: u32,
    pub visit: Visit,
    /// The open model's id in the browser's storage.
    pub entry: Option<String>,
    pub analysis: Analysis,

    /// What the user picked in the graph or its table.
    pub selection: Rc<Marks>,
    /// What a link selects in the VASS of a C program, until that is there.
    due_selection: Option<Marks>,
    /// What some view is pointing at.
    pub highlight: Rc<Marks>,
    pub faded: Rc<Marks>,
    pub moving: Option<Move>,
    pub arrow_notes: Option<Rc<ArrowNotes>>,
    pub token: Option<Rc<Token>>,
    /// The Run view is to play as soon as it is there.
    pub is_watch_due: bool,

    pub scene: Scene,
    /// The view that the page chose for the cone. An edit fixes it, so that the picture holds still.
    resting_camera: Option<Camera>,
    hiding: hiding::Hiding,
    /// The student's work on every slide, by its key.
    pub attempts: Rc<BTreeMap<String, Attempt>>,
    pub standing: Standing,
    /// The task came with a text or a vector that is not the student's saved attempt.
    is_borrowed: bool,
    /// The student has changed something since the task was opened.
    has_worked: bool,
    /// What the tools for sheets were last asked to do.
    pub errand: Option<Rc<Errand>>,

    pub mode: Mode,
    pub layout: Layout,
    pub dark: bool,
    pub notices: Vec<Notice>,
}

/// Where the open model came from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Blank,
    Example(String),
    Assignment,
    Link,
    File(String),
    /// The browser's storage.
    Saved,
}

impl State {
    /// What is proved, if it answers the text as it now stands.
    pub fn current(&self) -> Option<&Checked> {
        self.checked().filter(|_| self.diagnostics.is_empty())
    }

    /// What is proved, if it is for the model that the graph shows.
    pub fn checked(&self) -> Option<&Checked> {
        let last = self.analysis.last.as_ref();
        last.filter(|checked| checked.subject == self.subject)
    }

    /// The answer for the graph on show, if it is known and may be told.
    fn told_answer(&self) -> Option<Answer<'_>> {
        let awaited = self
            .analysis
            .last
            .as_ref()
            .filter(|_| self.is_awaiting_a_vass());
        let checked = self.checked().or(awaited);
        checked.filter(|_| !self.is_concealed())?.answer()
    }

    /// How often each transition of the graph on show can fire.
    pub fn firings(&self) -> diagram::Firings<'_> {
        let answer = self.told_answer();
        let badges = answer
            .and(self.covering())
            .map(|covering| match &self.drawn {
                Some(drawn) => &drawn.badges[..],
                None => &covering.badges[..],
            });
        diagram::Firings {
            claim: answer.map(|answer| answer.claim),
            notes: (self.arrow_notes.as_ref().map(|notes| &notes.values[..])).or(badges),
            grows: answer.is_some_and(|answer| has_size(answer.model)),
        }
    }

    #[cfg(test)]
    pub fn graph(&self) -> Option<diagram::Diagram> {
        self.graph_with(true)
    }

    /// The graph as the editor shows it. `None` if it is too large to draw.
    pub fn graph_with(&self, degrees: bool) -> Option<diagram::Diagram> {
        let drawn = self.as_drawn();
        let state = drawn.as_ref().unwrap_or(self);
        let firings = degrees.then(|| state.firings());
        diagram::Diagram::of(&state.document, firings.unwrap_or_default())
    }

    /// Whether the text is a counter program or C, with mistakes or without.
    pub fn is_program(&self) -> bool {
        self.document.model.is_program()
            || self.is_unread && (program::begins(&self.source) || c::begins(&self.source))
    }

    /// The text is C, and the code that reads it is on its way.
    pub fn is_awaiting_the_reader(&self) -> bool {
        self.is_unread && self.diagnostics.is_empty()
    }

    /// Whether the text differs from what was opened.
    pub fn edited(&self) -> bool {
        self.source != self.opened_source
    }
}
