//! Where a presenter's remote leads: through a slide's paragraphs, to the verdict, along the proof
//! or the run, and on to the next slide or view. An `offset` of -1 goes back the same way.

use super::{Action, Mode, Staging, State, Tab};

/// The paragraph, the view, and the step of the proof.
pub(super) type Place = (usize, Tab, usize);

impl State {
    /// A presented slide shows its paragraphs one at a time, and then its task as the last.
    /// A lone task has nothing to walk through.
    pub fn paragraph_count(&self) -> usize {
        let presented = self.assignment().filter(|_| self.mode == Mode::Present);
        let walked = presented.filter(|it| it.slides().len() > 1 || !it.slide().text.is_empty());
        walked.map_or(0, |it| {
            (it.slide().text.len() + usize::from(it.task().is_some())).max(1)
        })
    }

    pub fn shown_paragraph(&self) -> Option<usize> {
        let last = self.paragraph_count().checked_sub(1)?;
        Some(self.scene.paragraph.min(last))
    }

    pub(super) fn place(&self) -> Place {
        (self.scene.paragraph, self.scene.tab, self.scene.step)
    }

    /// `None` leaves the press to the simulator, if that is on show.
    pub fn remote(&self, offset: isize) -> Option<Action> {
        let simulated = self.analysis.last.as_ref().map(|last| &last.subject.model);
        let has_run = self.scene.tab == Tab::Run
            && simulated.is_some_and(|model| !model.states.is_empty())
            && self.paragraph_count() == 0;
        let uncovers = offset > 0 && self.scene.hides_verdict;
        self.remote_beyond_run(offset)
            .filter(|_| uncovers || !has_run)
    }

    /// What a press does that takes no step of a run.
    pub fn remote_beyond_run(&self, offset: isize) -> Option<Action> {
        let moved = |at: usize, count| at.checked_add_signed(offset).filter(|&to| to < count);
        let paragraph =
            || moved(self.shown_paragraph()?, self.paragraph_count()).map(Action::ShowParagraph);
        let is_presented = self.mode == Mode::Present;
        // A slide that picks out a later step of the proof is about that step.
        let is_pinned = is_presented && Staging::given(self.assignment()).scene.step > 0;
        let proof = || {
            let is_on_show = self.scene.tab == Tab::Proof && !self.is_concealed() && !is_pinned;
            let count = self
                .current()
                .filter(|_| is_on_show)?
                .outline(self.scene.is_general)
                .step_count();
            let step = moved(self.scene.step.min(count - 1), count)?;
            Some(Action::ShowStep { step, sum: 0 })
        };
        let onward = || match self.assignment() {
            _ if !is_presented => None,
            Some(open) => open.neighbour(offset).map(Action::Begin),
            None => moved(self.scene.tab as usize, Tab::ALL.len())
                .map(|to| Action::ShowTab(Tab::ALL[to])),
        };
        let is_hidden = self.scene.hides_verdict;
        if offset > 0 {
            let uncover = || is_hidden.then_some(Action::HideVerdict(false));
            return paragraph().or_else(uncover).or_else(proof).or_else(onward);
        }
        let cover_if = |is_due: bool| (is_due && !is_hidden).then_some(Action::HideVerdict(true));
        cover_if(self.hiding.shown_at == Some(self.place()))
            .or_else(proof)
            .or_else(paragraph)
            .or_else(onward)
            .or_else(|| cover_if(is_presented && self.assignment().is_none()))
    }
}
