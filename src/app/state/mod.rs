//! Everything that the views share. The source text is the single truth: the model, the layout
//! and the analysis all follow from it.

mod analysis;
mod context;
mod history;
mod marks;
mod notice;
mod reducer;
#[cfg(test)]
mod tests;
mod view;

use std::rc::Rc;

use dashu_int::IBig;

use crate::certificate::Degree;
use crate::diagram::Scene;
use crate::format::Diagnostic;
use crate::model::Document;

pub(crate) use analysis::{Analysis, Checked, Status, Subject};
pub(crate) use context::{App, use_app, use_new_app};
pub(crate) use history::{Burst, History};
pub(crate) use marks::Marks;
pub(crate) use notice::Notice;
pub(crate) use reducer::Action;
pub(crate) use view::{Mode, Tab};

#[derive(Clone, Default)]
pub(crate) struct State {
    pub source: Rc<str>,
    /// From the last text without mistakes.
    pub document: Rc<Document>,
    /// The document's model. It keeps its identity while only the layout or comments change.
    pub subject: Subject,
    pub diagnostics: Rc<[Diagnostic]>,
    pub history: History,
    pub origin: Origin,
    /// How many models have been opened. Views start afresh when it changes.
    pub opened: u32,
    opened_source: Rc<str>,
    pub analysis: Analysis,

    /// What the user picked in the graph or its table.
    pub selection: Rc<Marks>,
    /// What some view is pointing at.
    pub highlight: Rc<Marks>,
    pub faded: Rc<Marks>,
    /// The transitions of the selected component or sub-component.
    pub part: Option<Rc<[usize]>>,
    pub tried_normal: Option<Vec<IBig>>,

    pub tab: Tab,
    pub mode: Mode,
    pub lesson: Option<String>,
    pub dark: bool,
    pub notices: Vec<Notice>,
}

/// Where the open model came from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Blank,
    Example(String),
    Lesson(String),
    Link,
    File(String),
    /// The browser's storage.
    Saved,
}

impl State {
    /// The checked report, if it answers the text as it now stands.
    pub fn current(&self) -> Option<&Checked> {
        self.checked().filter(|_| self.diagnostics.is_empty())
    }

    /// The checked report, if it is for the model that the graph shows.
    fn checked(&self) -> Option<&Checked> {
        let last = self.analysis.last.as_ref();
        last.filter(|checked| checked.subject == self.subject)
    }

    /// How often each transition of the graph on show can fire, where that is known.
    pub fn transition_degrees(&self) -> Option<&[Degree]> {
        self.checked()?.report.transition_degrees.as_deref()
    }

    /// The graph as the editor shows it. `None` if it is too large to draw.
    pub fn scene(&self) -> Option<Scene> {
        Scene::of(&self.document, self.transition_degrees())
    }

    /// Whether the text differs from what was opened.
    pub fn edited(&self) -> bool {
        self.source != self.opened_source
    }
}
