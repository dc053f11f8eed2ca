//! Moving an increment in the picture. All the steps of one move are one edit of the text.

use std::rc::Rc;

use super::history::Step;
use super::{Checked, History, State, Subject, Tab};
use crate::format::text::{self, Edit};
use crate::model::{Document, Effect};
use crate::page::lesson::{Goal, Task};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Means {
    Pointer,
    Keys,
}

/// The latest move, for as long as its transition stays selected and nothing else is edited.
#[derive(Clone)]
pub(crate) struct Move {
    pub from: Rc<Outset>,
    /// `None` once it has ended.
    pub means: Option<Means>,
}

/// How things stood before a move.
pub(crate) struct Outset {
    pub subject: Subject,
    pub checked: Option<Checked>,
    transition: usize,
    source: Rc<str>,
    document: Rc<Document>,
    history: History,
}

impl State {
    /// Why the picture cannot change the model, if it cannot.
    pub fn why_unmovable(&self) -> Option<&'static str> {
        if self.is_c() {
            Some("These cycles follow from the C program: change that to move them.")
        } else if self.is_program() {
            Some("The increments follow the program: change that, or choose “Edit as a VASS”.")
        } else if !self.diagnostics.is_empty() {
            Some("Mend the text to move an increment.")
        } else if self.open_task().is_some_and(Task::asks_for_a_vector) {
            Some("The increments stay put in this task.")
        } else {
            None
        }
    }

    /// The transition whose effect the picture changes: the only thing that is selected.
    pub fn varied(&self) -> Option<usize> {
        let selection = &self.selection;
        let is_alone = selection.states.is_empty() && selection.transitions.len() == 1;
        let is_ready =
            is_alone && self.scene.tab == Tab::Geometry && self.why_unmovable().is_none();
        selection.transitions.first().copied().filter(|_| is_ready)
    }

    /// The map tells the verdict, and shows where to go in a task that asks for another one.
    pub fn is_map_concealed(&self) -> bool {
        let gives_away = |task: &Task| matches!(task.goal, Goal::Reach(_)) && !task.open;
        self.is_concealed() || self.open_task().is_some_and(gives_away)
    }

    /// The unanswered task, unless one of its examples is on show.
    fn open_task(&self) -> Option<&Task> {
        self.unanswered_task().filter(|_| !self.scene.is_excursion)
    }

    /// What moves the increment just now.
    pub fn moved_by(&self) -> Option<Means> {
        self.moving.as_ref()?.means
    }

    /// How things stood before the latest move, unless that has changed nothing.
    pub fn before_move(&self) -> Option<&Outset> {
        let from = &*self.moving.as_ref()?.from;
        (from.source != self.source).then_some(from)
    }

    /// Whether the step would change nothing.
    pub(super) fn is_idle_move(&self, transition: usize, effect: &Effect) -> bool {
        let present = self.subject.model.transitions.get(transition);
        self.why_unmovable().is_some() || present.is_none_or(|it| it.effect == *effect)
    }

    pub(super) fn move_effect(&mut self, transition: usize, effect: Effect, means: Means) {
        let going_on = (self.moving.take())
            .filter(|it| it.means == Some(means) && it.from.transition == transition);
        let from = going_on.map(|it| it.from).unwrap_or_else(|| {
            Rc::new(Outset {
                subject: self.subject.clone(),
                checked: self.checked().cloned(),
                transition,
                source: self.source.clone(),
                document: self.document.clone(),
                history: self.history.clone(),
            })
        });
        self.history = from.history.clone();
        let mut source = from.source.clone();
        if effect != from.subject.model.transitions[transition].effect {
            let edit = Edit::SetEffect { transition, effect };
            source = text::apply(&from.document, &from.source, &[edit]).into();
            self.history.record(Step::edit(from.source.clone()), None);
        }
        let means = Some(means);
        self.moving = Some(Move { from, means });
        self.take_text(Step::edit(source));
    }

    pub(super) fn end_move(&mut self) {
        if let Some(moving) = &mut self.moving {
            moving.means = None;
        }
        self.judge_task();
    }

    pub(super) fn cancel_move(&mut self) {
        if let Some(Move { from, .. }) = self.moving.take() {
            self.history = from.history.clone();
            self.rewrite(Step::edit(from.source.clone()));
        }
    }
}
