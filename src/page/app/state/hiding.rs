//! Keeping the verdict back, from an audience or until a task is answered.

use dashu_int::IBig;

use super::remote::Place;
use super::{State, Tab};
use crate::page::lesson::Goal;

/// What it takes to undo hiding the verdict, or showing it.
#[derive(Clone, Default)]
pub(super) struct Hiding {
    /// The part and the vector that were on show when it was hidden.
    pub put_away: Option<(Option<usize>, Option<Vec<IBig>>)>,
    pub shown_at: Option<Place>,
}

impl State {
    /// Whether the verdict, and all that would give it away, is kept back.
    pub fn is_concealed(&self) -> bool {
        self.scene.hides_verdict || self.secret_task().is_some()
    }

    /// The cone shows the class.
    pub fn is_cone_concealed(&self) -> bool {
        self.secret_task()
            .is_some_and(|task| matches!(task.goal, Goal::Name { .. }))
    }

    /// The model's title, unless it is kept back: “Quadratic” gives the verdict away.
    pub fn told_title(&self) -> Option<&str> {
        let title = self.document.title.as_deref();
        title.filter(|_| !self.is_concealed())
    }

    pub(super) fn hide_verdict(&mut self) {
        let chosen = (self.scene.part, self.scene.vector.take());
        self.scene.hides_verdict = true;
        self.leave_sub_component();
        self.hiding.put_away = Some(chosen);
        if self.scene.tab == Tab::Proof {
            self.clear_emphasis();
        }
        self.judge_task();
    }

    pub(super) fn show_verdict(&mut self) {
        self.scene.hides_verdict = false;
        self.hiding.shown_at = Some(self.place());
        // A vector that the audience has proposed stays, to be compared.
        let put_away = self.hiding.put_away.take();
        if let Some(chosen) = put_away.filter(|_| self.scene.vector.is_none()) {
            (self.scene.part, self.scene.vector) = chosen;
        }
        self.judge_task();
    }

    /// Sub-components are part of the proof, and their depth tells the degree.
    pub(super) fn leave_sub_component(&mut self) {
        if let Some(component) = self.chosen_component().filter(|_| self.is_concealed()) {
            self.select_part(component);
        }
    }
}
