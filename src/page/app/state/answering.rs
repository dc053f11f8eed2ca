//! How the student stands with the open task.

use dashu_int::IBig;

use super::{Checked, Means, State, Status, Tab};
use crate::model::Model;
use crate::page::lesson::{Attempt, Goal, Standing, Task, Work};

impl State {
    /// Shows the task's own solution, or else what the proof has.
    pub(super) fn show_answer(&mut self) {
        let Some(assignment) = self.scene.assignment.clone() else {
            return;
        };
        let Some(task) = assignment.task() else {
            return;
        };
        self.update_attempt(|attempt| (attempt.has_seen_answer, attempt.revealed) = (true, true));
        self.replace(assignment.slide().solved_model().into());
        if task.goal == Goal::RankingFunction {
            self.show_linear_test();
        } else if task.asks_for_a_vector() {
            self.show(Tab::Geometry);
            self.scene.part = self.given_part();
        }
        self.scene.vector = task.solving_vector();
        self.note_work();
        self.judge_task();
    }

    /// Where the page's own normal answers the task, to ask for it is to ask for the answer.
    pub(super) fn try_chosen(&mut self, normal: Option<Vec<IBig>>) {
        self.scene.vector = normal;
        let asks_for_it = self.task().is_some_and(Task::asks_for_a_vector);
        if asks_for_it && self.standing_now() == Some(Standing::Solved) {
            self.update_attempt(|attempt| attempt.has_seen_answer = true);
        }
        self.note_work();
        self.judge_task();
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
                self.update_attempt(Attempt::solve);
            }
        }
    }

    /// `None` while an edit is analysed. The standing before it stays, so the words do not flicker.
    fn standing_now(&self) -> Option<Standing> {
        let Some(assignment) = self.task_at_hand().filter(|it| it.task().is_some()) else {
            return Some(Standing::Untried);
        };
        if let Some(mistake) = self.diagnostics.first() {
            return Some(Standing::of_mistake(mistake));
        }
        let Some(answer) = self.current().and_then(Checked::answer) else {
            let is_coming = matches!(self.analysis.status, Status::Pending(_));
            return (!is_coming).then_some(Standing::Untried);
        };
        let work = Work {
            source: &self.source,
            answer,
            vector: self.own_vector().map(Vec::as_slice),
            part: self.scene.part,
            guess: self.attempt_at(assignment.key()).guess,
        };
        let unread = Model::default();
        Some((assignment.slide()).judge(assignment.start().unwrap_or(&unread), work))
    }
}
