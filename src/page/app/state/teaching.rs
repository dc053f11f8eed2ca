//! How the student stands with the open task, and what is kept of their work.

use std::rc::Rc;

use dashu_int::IBig;

use super::{Checked, Means, Origin, State, Status};
use crate::examples;
use crate::page::lesson::{Assignment, Attempt, Goal, Kind, LESSONS, Standing, Task, Term, Work};

impl State {
    pub fn assignment(&self) -> Option<&Assignment> {
        self.scene.assignment.as_deref()
    }

    pub fn attempt_at(&self, kind: &Kind) -> Attempt {
        self.attempts.get(&kind.key()).cloned().unwrap_or_default()
    }

    /// The open task, if its answer is still to be kept back.
    pub fn secret_task(&self) -> Option<&Task> {
        self.unanswered_task().filter(|task| task.is_secret())
    }

    /// The open task, until it is solved or given up.
    pub(super) fn unanswered_task(&self) -> Option<&Task> {
        let assignment = self.assignment()?;
        let attempt = self.attempts.get(&assignment.kind.key());
        let is_revealed = attempt.is_some_and(|attempt| attempt.revealed);
        (!is_revealed && self.standing != Standing::Solved).then(|| assignment.task())
    }

    /// False in a lesson before the one that introduces `term`.
    pub fn may_use(&self, term: Term) -> bool {
        let taught = (LESSONS.iter()).position(|lesson| lesson.introduces.contains(&term));
        !matches!(self.assignment().map(|open| &open.kind), Some(&Kind::Lesson(at)) if Some(at) < taught)
    }

    /// The open assignment, unless one of its examples is on show.
    fn task_at_hand(&self) -> Option<&Assignment> {
        self.assignment().filter(|_| !self.scene.is_excursion)
    }

    /// Whether the text is the one that the open task was set with.
    pub fn is_at_start(&self) -> bool {
        self.assignment()
            .is_some_and(|open| open.exercise.model == *self.source)
    }

    /// Whether the task is on show with an edit or a vector.
    pub fn shows_an_attempt(&self) -> bool {
        self.task_at_hand().is_some() && (!self.is_at_start() || self.scene.vector.is_some())
    }

    /// Whether what is on show is the attempt that the browser keeps.
    pub fn shows_own_attempt(&self) -> bool {
        self.task_at_hand().is_some() && !self.is_borrowed
    }

    /// Whether the student has a saved attempt, and another version of the task is on show.
    pub fn has_attempt_waiting(&self) -> bool {
        let borrowed = self.task_at_hand().filter(|_| self.is_borrowed);
        let attempt = borrowed.and_then(|open| self.attempts.get(&open.kind.key()));
        attempt.is_some_and(|attempt| attempt.source.is_some() || attempt.vector.is_some())
    }

    /// A task is answered on the component that accounts for the verdict.
    fn tried_vector(&self) -> Option<&Vec<IBig>> {
        let vector = self.scene.vector.as_ref();
        vector.filter(|_| self.scene.part.is_none())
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

    /// Finds out how a text that has just been opened stands to the student's saved attempt.
    pub(super) fn meet_attempt(&mut self) {
        (self.is_borrowed, self.has_worked) = (false, false);
        let Some(assignment) = self.scene.assignment.clone() else {
            return;
        };
        // Older links do not say so, and their example may now go with another lesson.
        let offered = LESSONS.iter().flat_map(|it| &it.see);
        let mut offered = offered.filter_map(|name| examples::find(name));
        let is_example = matches!(self.origin, Origin::Example(_))
            || offered.any(|example| example.source == &*self.source);
        self.scene.is_excursion =
            assignment.lesson().is_some() && (self.scene.is_excursion || is_example);

        let attempt = self.attempt_at(&assignment.kind);
        let text = attempt.source.as_ref();
        self.is_borrowed = *text.unwrap_or(&assignment.exercise.model) != *self.source
            || (self.tried_vector()).is_some_and(|tried| Some(tried) != attempt.vector.as_ref());
        if !self.is_borrowed && self.scene.part.is_none() && !self.scene.hides_verdict {
            self.scene.vector = attempt.vector;
        }
    }

    /// Keeps the student's text and vector for when they come back, but never over another attempt.
    pub(super) fn note_work(&mut self) {
        self.has_worked = true;
        if self.task_at_hand().is_none() || self.has_attempt_waiting() {
            return;
        }
        self.is_borrowed = false;
        let source = (!self.is_at_start()).then(|| self.source.to_string());
        let vector = self.tried_vector().cloned();
        self.update_attempt(|attempt| (attempt.source, attempt.vector) = (source, vector));
    }

    pub(super) fn start_again(&mut self) {
        let Some(assignment) = self.scene.assignment.clone() else {
            return;
        };
        self.replace(assignment.exercise.model.as_str().into());
        (self.scene.part, self.scene.vector, self.scene.step) = (None, None, 0);
        self.update_attempt(|attempt| {
            *attempt = Attempt {
                solved: attempt.solved,
                ..Attempt::default()
            }
        });
        (self.standing, self.is_borrowed) = (Standing::Untried, false);
        self.clear_emphasis();
    }

    /// The model stays, as a copy, so that Back finds the attempt as it was left.
    pub(super) fn leave_assignment(&mut self) {
        (self.scene.assignment, self.scene.is_excursion) = (None, false);
        (self.scene.slide, self.entry) = (0, None);
        self.standing = Standing::Untried;
    }

    fn show_linear_test(&mut self) {
        let test = self
            .checked()
            .and_then(|checked| checked.outline(true).linear_test());
        if let Some((step, _)) = test {
            (self.scene.is_general, self.scene.step) = (true, step);
        }
    }

    pub(super) fn judge_task(&mut self) {
        // A drag answers a task where it ends, and not on its way.
        let is_dragged = self.moved_by() == Some(Means::Pointer);
        if let Some(standing) = self.standing_now().filter(|_| !is_dragged) {
            // The proof that a ranking function uncovers opens where it was typed.
            let was_secret = self
                .secret_task()
                .is_some_and(|task| task.goal == Goal::RankingFunction);
            if was_secret && standing == Standing::Solved {
                self.show_linear_test();
            }
            self.standing = standing;
            // Looking at someone else's solution earns no tick.
            if self.standing == Standing::Solved && (self.has_worked || !self.is_borrowed) {
                self.update_attempt(|attempt| (attempt.solved, attempt.revealed) = (true, true));
            }
        }
    }

    /// `None` while an edit is analysed. The standing before it stays, so the words do not flicker.
    fn standing_now(&self) -> Option<Standing> {
        let Some(assignment) = self.task_at_hand() else {
            return Some(Standing::Untried);
        };
        if let Some(mistake) = self.diagnostics.first() {
            let why = format!("Line {} of the text has a mistake.", mistake.line);
            return Some(Standing::NotYet(why));
        }
        let Some(answer) = self.current().and_then(Checked::answer) else {
            let is_coming = matches!(self.analysis.status, Status::Pending(_));
            return (!is_coming).then_some(Standing::Untried);
        };
        let work = Work {
            answer,
            vector: self.tried_vector().map(Vec::as_slice),
            guess: self.attempt_at(&assignment.kind).guess,
        };
        Some(assignment.task().judge(&assignment.start, work))
    }
}
