//! The open slide, and what is kept of the student's work on it.

use std::rc::Rc;

use dashu_int::IBig;

use super::{Checked, Origin, Staging, State};
use crate::examples;
use crate::page::lesson::{
    Assignment, Attempt, Goal, Run, Slide, Standing, Task, Term, component_at,
};

impl State {
    pub fn assignment(&self) -> Option<&Assignment> {
        self.scene.assignment.as_deref()
    }

    pub fn task(&self) -> Option<&Task> {
        self.assignment()?.task()
    }

    pub fn attempt_at(&self, key: &str) -> Attempt {
        self.attempts.get(key).cloned().unwrap_or_default()
    }

    /// The open task, if its answer is still to be kept back.
    pub fn secret_task(&self) -> Option<&Task> {
        self.unanswered_task().filter(|task| task.is_secret())
    }

    /// The open task, until it is solved or given up.
    pub(super) fn unanswered_task(&self) -> Option<&Task> {
        let assignment = self.assignment()?;
        let attempt = self.attempts.get(assignment.key());
        let is_revealed = attempt.is_some_and(|attempt| attempt.revealed);
        (assignment.task()).filter(|_| !is_revealed && self.standing != Standing::Solved)
    }

    /// False on a slide before the one that introduces `term`.
    pub fn may_use(&self, term: Term) -> bool {
        let teaches = |slide: &Slide| slide.introduces.contains(&term);
        (self.assignment()).is_none_or(|it| Some(it.at) >= it.slides().iter().position(teaches))
    }

    /// The open assignment, unless one of its examples is on show.
    pub(super) fn task_at_hand(&self) -> Option<&Assignment> {
        self.assignment().filter(|_| !self.scene.is_excursion)
    }

    /// Whether the text is the one that the open task was set with.
    pub fn is_at_start(&self) -> bool {
        self.assignment()
            .is_some_and(|open| open.slide().model == *self.source)
    }

    /// Whether the task is on show with an edit or a vector.
    pub fn shows_an_attempt(&self) -> bool {
        self.task_at_hand().is_some() && (!self.is_at_start() || self.own_vector().is_some())
    }

    /// Whether what is on show is the attempt that the browser keeps.
    pub fn shows_own_attempt(&self) -> bool {
        self.task_at_hand().is_some() && !self.is_borrowed
    }

    /// Whether the student has a saved attempt, and another version of the task is on show.
    pub fn has_attempt_waiting(&self) -> bool {
        let borrowed = self.task_at_hand().filter(|_| self.is_borrowed);
        let attempt = borrowed.and_then(|open| self.attempts.get(open.key()));
        attempt.is_some_and(|attempt| attempt.source.is_some() || attempt.vector.is_some())
    }

    /// The vector on show, unless the slide came with it.
    pub(super) fn own_vector(&self) -> Option<&Vec<IBig>> {
        let vector = self.scene.vector.as_ref();
        vector.filter(|&it| Staging::given(self.assignment()).scene.vector.as_ref() != Some(it))
    }

    /// The part that the slide is about.
    pub(super) fn given_part(&self) -> Option<usize> {
        self.assignment()?.slide().part()
    }

    /// Whether a vector that is tried now is one for the slide's own component.
    fn is_on_given_part(&self) -> bool {
        let (shown, given) = (self.scene.part, self.given_part());
        let is_its_component = |checked: &Checked| {
            shown.or(checked.main_part()) == component_at(&checked.proved, checked.parts(), given)
        };
        let needs_no_part = self
            .task()
            .is_some_and(|it| it.goal == Goal::RankingFunction);
        shown == given || needs_no_part || self.checked().is_some_and(is_its_component)
    }

    fn tried_vector(&self) -> Option<&Vec<IBig>> {
        self.own_vector().filter(|_| self.is_on_given_part())
    }

    /// The steps taken in the simulator, unless the slide came with them.
    fn own_run(&self) -> Option<Run> {
        let (scene, given) = (&self.scene, Staging::given(self.assignment()).scene);
        let steps = scene.run.get(..scene.at).filter(|it| !it.is_empty())?;
        let is_given =
            (scene.n, scene.from) == (given.n, given.from) && given.run.starts_with(steps);
        (!is_given).then_some(Run {
            n: scene.n?,
            from: scene.from,
            steps: steps.into(),
        })
    }

    /// The vector that the task starts from, while its own model is on show.
    pub fn given_vector(&self) -> Option<Vec<IBig>> {
        let vector = self.task()?.first_vector()?;
        let is_own_model = self.assignment()?.start() == Some(&self.subject.model);
        (is_own_model && self.is_on_given_part()).then_some(vector)
    }

    pub(super) fn update_attempt(&mut self, change: impl FnOnce(&mut Attempt)) {
        let Some(key) = self.assignment().map(|open| open.key().to_owned()) else {
            return;
        };
        let mut attempt = self.attempt_at(&key);
        change(&mut attempt);
        if attempt != self.attempt_at(&key) {
            Rc::make_mut(&mut self.attempts).insert(key, attempt);
        }
    }

    /// Finds out how a text that has just been opened stands to the student's saved attempt.
    pub(super) fn meet_attempt(&mut self) {
        (self.is_borrowed, self.has_worked) = (false, false);
        let Some(assignment) = self.scene.assignment.clone() else {
            return;
        };
        // Older links do not say so, and their example may now go with another lesson.
        let offered = assignment.slides().iter().flat_map(|it| &it.see);
        let mut offered = offered.filter_map(|name| examples::find(name));
        let is_example = matches!(self.origin, Origin::Example(_))
            || offered.any(|example| example.source == &*self.source);
        self.scene.is_excursion |= assignment.is_lesson() && is_example;

        let attempt = self.attempt_at(assignment.key());
        let text = attempt.source.as_ref();
        self.is_borrowed = *text.unwrap_or(&assignment.slide().model) != *self.source
            || (self.tried_vector()).is_some_and(|tried| Some(tried) != attempt.vector.as_ref());
        if self.is_borrowed {
            return;
        }
        if attempt.vector.is_some() && self.is_on_given_part() && !self.scene.hides_verdict {
            self.scene.vector = attempt.vector;
        }
        let is_as_given = self.scene.n == Staging::of_slide(assignment.slide()).scene.n;
        if let Some(run) = attempt
            .run
            .filter(|_| is_as_given && self.own_run().is_none())
        {
            (self.scene.n, self.scene.from) = (Some(run.n), run.from);
            (self.scene.at, self.scene.run) = (run.steps.len(), run.steps);
        }
    }

    /// Keeps the student's work for when they come back, but never over another attempt.
    pub(super) fn note_work(&mut self) {
        self.has_worked = true;
        if self.task_at_hand().is_none() || self.has_attempt_waiting() {
            return;
        }
        self.is_borrowed = false;
        let source = (!self.is_at_start()).then(|| self.source.to_string());
        let is_elsewhere = self.scene.vector.is_some() && !self.is_on_given_part();
        let vector = self.tried_vector().cloned();
        self.update_attempt(|attempt| {
            attempt.source = source;
            if !is_elsewhere {
                attempt.vector = vector;
            }
        });
        self.note_run();
    }

    pub(super) fn note_run(&mut self) {
        if self.shows_own_attempt() {
            let run = self.own_run();
            self.update_attempt(|attempt| attempt.run = run);
        }
    }

    pub(super) fn start_again(&mut self) {
        let Some(assignment) = self.scene.assignment.clone() else {
            return;
        };
        self.replace(assignment.slide().model.as_str().into());
        let given = Staging::of_slide(assignment.slide()).scene;
        (self.scene.part, self.scene.vector) = (given.part, given.vector);
        self.scene.step = given.step;
        self.update_attempt(Attempt::start_again);
        (self.standing, self.is_borrowed) = (Standing::Untried, false);
        self.clear_emphasis();
    }

    /// The model stays, as a copy, so that Back finds the attempt as it was left.
    pub(super) fn leave_assignment(&mut self) {
        (self.scene.assignment, self.scene.is_excursion) = (None, false);
        (self.scene.paragraph, self.entry) = (0, None);
        self.standing = Standing::Untried;
    }
}
