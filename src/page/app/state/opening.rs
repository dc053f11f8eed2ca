//! A model about to take the page.

use std::rc::Rc;

use super::{Marks, Origin, Scene, State, Tab};
use crate::page::lesson::{Assignment, Goal, Kind};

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

/// The view that a task opens on.
pub(crate) fn first_tab(assignment: Option<&Assignment>) -> Tab {
    if assignment.is_some_and(|open| open.task().goal == Goal::RankingFunction) {
        return Tab::Proof;
    }
    let view = assignment
        .and_then(Assignment::lesson)
        .map(|lesson| &lesson.view);
    view.and_then(|view| Tab::from_name(view))
        .unwrap_or_default()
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

    /// An assignment, as the student left it.
    pub fn resuming(&self, assignment: Rc<Assignment>) -> Opening {
        let saved = self.attempt_at(&assignment.kind).source;
        let source = saved.unwrap_or_else(|| assignment.exercise.model.clone());
        Opening {
            scene: Scene {
                tab: first_tab(Some(&assignment)),
                assignment: Some(assignment),
                ..Scene::default()
            },
            ..self.opening(source, Origin::Assignment)
        }
    }

    pub(super) fn begin(&mut self, kind: &Kind) {
        match Assignment::of(kind) {
            Ok(assignment) => self.open(self.resuming(assignment.into())),
            Err(error) => self.notify(super::Notice::error(error.to_string())),
        }
    }
}
