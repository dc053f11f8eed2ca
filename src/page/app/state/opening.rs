//! A model about to take the page.

use std::rc::Rc;

use super::{Marks, Origin, Scene, Staging, State, Tab};
use crate::page::lesson::{Assignment, OpenSheet, Place, SheetId};

pub(crate) struct Opening {
    pub source: String,
    pub origin: Origin,
    /// Its id in the browser's storage.
    pub entry: Option<String>,
    pub scene: Scene,
    pub selection: Marks,
    pub visit: Visit,
}

/// What opening a model does to the browser's history.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Visit {
    #[default]
    New,
    /// The browser is there already, and the address is only tidied.
    Arrived,
    /// The address could not be opened. It stays, to be looked at or reloaded.
    Astray,
}

impl Opening {
    pub fn staged(self, staging: Staging, assignment: Option<Rc<Assignment>>) -> Self {
        let varied = staging.varied.map(|t| Marks::transitions([t]));
        Self {
            scene: Scene {
                tab: staging.tab.unwrap_or_default(),
                assignment,
                ..staging.scene
            },
            selection: varied.unwrap_or(staging.selection),
            ..self
        }
    }
}

impl State {
    /// The selection, while the view plots it. A link then holds it.
    pub fn plotted_selection(&self) -> Option<&Marks> {
        matches!(self.scene.tab, Tab::Run | Tab::Growth).then_some(&self.selection)
    }

    pub fn opening(&self, source: String, origin: Origin) -> Opening {
        Opening {
            source,
            origin,
            entry: None,
            scene: self.scene.frame(),
            selection: Marks::default(),
            visit: Visit::New,
        }
    }

    /// A slide, as the student left it.
    pub fn resuming(&self, assignment: Rc<Assignment>) -> Opening {
        let saved = self.attempt_at(assignment.key()).source;
        let source = saved.unwrap_or_else(|| assignment.slide().model.clone());
        let given = Staging::of_slide(assignment.slide());
        (self.opening(source, Origin::Assignment)).staged(given, Some(assignment))
    }

    /// An error is a message for the user.
    pub fn sheet(&self, id: &SheetId) -> Result<Rc<OpenSheet>, String> {
        match self.assignment().filter(|it| it.open.id == *id) {
            Some(assignment) => Ok(assignment.open.clone()),
            None => OpenSheet::of(id),
        }
    }

    pub(super) fn begin(&mut self, place: &Place) {
        match self.sheet(&place.sheet) {
            Ok(open) => self.open(self.resuming(Assignment::new(open, place.slide))),
            Err(why) => self.notify(super::Notice::error(why)),
        }
    }
}
