//! How the student stands with the open task, and what the page must keep back.

use std::rc::Rc;

use dashu_int::IBig;

use super::{Checked, Origin, State};
use crate::examples;
use crate::page::lesson::{Assignment, Attempt, Goal, Kind, LESSONS, Standing, Task, Work};

impl State {
    pub fn assignment(&self) -> Option<&Assignment> {
        self.scene.assignment.as_deref()
    }

    pub fn attempt_at(&self, kind: &Kind) -> Attempt {
        self.attempts.get(&kind.key()).cloned().unwrap_or_default()
    }

    /// The open task, if its answer is still to be kept back.
    pub fn secret_task(&self) -> Option<&Task> {
        let assignment = self.assignment().filter(|open| open.task().is_secret())?;
        let attempt = self.attempts.get(&assignment.kind.key());
        (!attempt.is_some_and(|attempt| attempt.revealed)).then(|| assignment.task())
    }

    /// Whether the verdict, and all that would give it away, is kept back.
    pub fn is_concealed(&self) -> bool {
        self.scene.hides_verdict || self.secret_task().is_some()
    }

    /// The cone shows the class.
    pub fn is_cone_concealed(&self) -> bool {
        self.secret_task()
            .is_some_and(|task| matches!(task.goal, Goal::Name { .. }))
    }

    /// Whether the open lesson comes before the one of this name, whose terms it must not use.
    pub fn is_before_lesson(&self, name: &str) -> bool {
        let taught = LESSONS.iter().position(|lesson| lesson.name == name);
        matches!(self.assignment().map(|open| &open.kind), Some(&Kind::Lesson(at)) if Some(at) < taught)
    }

    /// Whether one of a lesson's examples is open in place of its own model.
    pub fn is_on_excursion(&self) -> bool {
        let Some(lesson) = self.assignment().and_then(Assignment::lesson) else {
            return false;
        };
        let mut offered = lesson.see.iter().filter_map(|name| examples::find(name));
        matches!(self.origin, Origin::Example(_))
            || offered.any(|example| example.source == &*self.opened_source)
    }

    /// The vector that the task starts from, while its own model is on show.
    pub fn given_vector(&self) -> Option<Vec<IBig>> {
        let assignment = self
            .assignment()
            .filter(|open| open.start == *self.subject.model)?;
        assignment
            .task()
            .first_vector()
            .filter(|_| self.scene.part.is_none())
    }

    pub(super) fn update_attempt(&mut self, change: impl FnOnce(&mut Attempt)) {
        let Some(kind) = self.assignment().map(|open| open.kind.clone()) else {
            return;
        };
        let mut attempt = self.attempt_at(&kind);
        change(&mut attempt);
        if attempt != self.attempt_at(&kind) {
            Rc::make_mut(&mut self.attempts).insert(kind.key(), attempt);
        }
    }

    /// Keeps the student's text and vector for when they come back.
    pub(super) fn note_work(&mut self) {
        let Some(assignment) = self.assignment().filter(|_| !self.is_on_excursion()) else {
            return;
        };
        let source = (*self.source != assignment.exercise.model).then(|| self.source.to_string());
        let vector = self
            .scene
            .vector
            .clone()
            .filter(|_| self.scene.part.is_none());
        self.update_attempt(|attempt| (attempt.source, attempt.vector) = (source, vector));
    }

    /// While an edit is analysed, the standing before it stays, so that the words do not flicker.
    pub(super) fn judge_task(&mut self) {
        let Some(assignment) = self.assignment().filter(|_| !self.is_on_excursion()) else {
            self.standing = Standing::Untried;
            return;
        };
        let Some(answer) = self.current().and_then(Checked::answer) else {
            return;
        };
        let work = Work {
            answer,
            vector: self
                .scene
                .vector
                .as_deref()
                .filter(|_| self.scene.part.is_none()),
            guess: self.attempt_at(&assignment.kind).guess,
        };
        self.standing = assignment.task().judge(&assignment.start, work);
        if self.standing == Standing::Solved {
            self.update_attempt(|attempt| (attempt.solved, attempt.revealed) = (true, true));
        }
    }
}
