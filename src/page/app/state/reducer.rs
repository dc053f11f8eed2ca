//! Every way in which the state can change.

use std::collections::BTreeSet;
use std::rc::Rc;

use dashu_int::IBig;
use yew::AttrValue;

use super::hiding::Hiding;
use super::history::Step;
use super::notice::About;
use super::{
    ArrowNotes, Burst, Checked, Errand, History, Layout, Marks, Means, Mode, Notice, Opening,
    Origin, Pane, State, Status, Subject, Tab, Token,
};
use crate::certificate::Proved;
use crate::examples::Example;
use crate::explain::Part;
use crate::format::c;
use crate::format::text::{self, Edit};
use crate::model::{Document, Effect, Model};
use crate::page::geometry::Axis;
use crate::page::lesson::{Guess, Place, Standing};
use crate::page::plot::{Camera, Scale};
use crate::parts;
use crate::run::c::Given;

const MAX_NOTICES: usize = 3;

pub(crate) enum Action {
    /// Replaces the model and starts a new undo history.
    Open {
        source: String,
        origin: Origin,
    },
    /// The same, with a scene of its own.
    OpenAs(Box<Opening>),
    /// The open model now has this id in the browser's storage.
    Stored(String),
    /// The whole text after a keystroke.
    Type(Rc<str>, Option<Burst>),
    /// A text of the page's own making. The user's stays saved, and undo brings it back.
    Replace(Rc<str>),
    /// One step in the graph.
    Edit(Vec<Edit>, Option<Burst>),
    /// A step in moving an increment, which gives a transition this effect.
    Move(usize, Effect, Means),
    EndMove,
    CancelMove,
    Undo,
    Redo,
    Progress(Subject, String),
    /// What is proved so far, to which more will be added.
    Interim(Subject, Rc<Proved>),
    Analysed(Subject, Result<Rc<Proved>, String>),
    FindExtras,
    StopAnalysis,
    ResumeAnalysis,
    Select(Marks),
    Highlight(Marks),
    Fade(Vec<usize>),
    Annotate(Option<ArrowNotes>),
    PlaceToken(Option<Token>),
    /// Opens the Run view, which then plays.
    Watch,
    Watching,
    ShowTab(Tab),
    Fill(Option<Pane>),
    HideVerdict(bool),
    OpenCopies(BTreeSet<usize>),
    SelectPart(usize),
    SetAxes(Vec<Axis>),
    TryVector(Option<Vec<IBig>>),
    /// Tries the normal that the analysis has chosen.
    TryChosen(Option<Vec<IBig>>),
    Look(Option<Camera>),
    Rest(Option<Camera>),
    ShowStep {
        step: usize,
        sum: usize,
    },
    Ask {
        is_general: bool,
    },
    PlayTo(IBig),
    /// The simulator, with this `n`, is so far along this run.
    RecordRun(u32, Vec<usize>, usize),
    /// The run of a C program is so many statements along.
    RecordStatement(usize),
    /// With the `n` of the other inputs.
    Give(u32, Given),
    SetN(u32),
    /// The reader of C has loaded, or has failed to.
    Reread,
    RunFrom(usize),
    SetPlane([usize; 2]),
    SetRange(u32),
    SetScale(Scale),
    /// Opens a slide, as the student left it.
    Begin(Place),
    ShowParagraph(usize),
    Guess(Guess),
    /// Gives up the open task.
    ShowAnswer,
    StartAgain,
    LeaveAssignment,
    Do(Errand),
    SetMode(Mode),
    Arrange(Layout),
    SetDark(bool),
    Notify(Notice),
    /// Removes the notice with this text.
    Dismiss(AttrValue),
}

impl Action {
    pub fn open_example(example: Example) -> Self {
        Self::Open {
            source: example.source.into(),
            origin: Origin::Example(example.name.into()),
        }
    }
}

impl State {
    /// Spares a render, and lets an effect repeat itself without looping.
    pub(super) fn is_unmoved_by(&self, action: &Action) -> bool {
        match action {
            Action::Progress(subject, _)
            | Action::Interim(subject, _)
            | Action::Analysed(subject, _) => *subject != self.subject || self.is_unread,
            Action::Move(transition, effect, _) => self.is_idle_move(*transition, effect),
            Action::EndMove | Action::CancelMove => self.moved_by().is_none(),
            Action::Select(marks) => *marks == *self.selection,
            Action::Highlight(marks) => *marks == *self.highlight,
            Action::Fade(faded) => faded.iter().eq(&self.faded.transitions),
            Action::Annotate(notes) => notes.as_ref() == self.arrow_notes.as_deref(),
            Action::RecordRun(_, run, at) => (run, at) == (&self.scene.run, &self.scene.at),
            Action::Reread => !self.is_awaiting_the_reader(),
            Action::RecordStatement(at) => *at == self.scene.at,
            Action::TryVector(vector) => *vector == self.scene.vector,
            Action::Look(camera) => *camera == self.scene.camera,
            Action::Rest(camera) => *camera == self.resting_camera,
            Action::RunFrom(state) => *state == self.scene.from,
            Action::ShowTab(tab) => *tab == self.scene.tab,
            Action::HideVerdict(hidden) => *hidden == self.scene.hides_verdict,
            Action::SetMode(mode) => *mode == self.mode,
            _ => false,
        }
    }

    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Open { source, origin } => self.open(self.opening(source, origin)),
            Action::OpenAs(opening) => self.open(*opening),
            Action::Stored(id) => self.entry = Some(id),
            Action::Type(source, burst) => {
                self.change(source, burst);
                self.is_typed = true;
            }
            Action::Replace(source) => self.replace(source),
            Action::Edit(edits, burst) => self.edit(&edits, burst),
            Action::Move(transition, effect, means) => self.move_effect(transition, effect, means),
            Action::EndMove => self.end_move(),
            Action::CancelMove => self.cancel_move(),
            Action::Undo => {
                if let Some(step) = self.history.undo(&self.source) {
                    self.rewrite(step);
                }
            }
            Action::Redo => {
                if let Some(step) = self.history.redo(&self.source) {
                    self.rewrite(step);
                }
            }
            Action::Progress(_, progress) => self.analysis.status = Status::Pending(Some(progress)),
            Action::Interim(subject, proved) => self.take_proved(subject, proved),
            Action::Analysed(subject, Ok(proved)) => {
                self.analysis.status = Status::Done;
                self.take_proved(subject, proved);
            }
            Action::Analysed(_, Err(why)) => {
                self.analysis.status = Status::Failed(why);
                self.set_checked(self.checked().cloned());
                self.judge_task();
            }
            Action::FindExtras => {
                (self.analysis.wants_extras, self.analysis.status) = (true, Status::Pending(None))
            }
            Action::StopAnalysis => {
                self.analysis.status = Status::Stopped;
                self.judge_task();
            }
            Action::ResumeAnalysis => self.analysis.status = Status::Pending(None),
            Action::Select(marks) => {
                self.moving = None;
                self.selection = marks.within(&self.document.model).into();
                self.follow_selection();
            }
            Action::Highlight(marks) => self.highlight = marks.into(),
            Action::Fade(transitions) => self.faded = Marks::transitions(transitions).into(),
            Action::Annotate(notes) => self.arrow_notes = notes.map(Rc::new),
            Action::PlaceToken(token) => self.token = token.map(Rc::new),
            Action::Watch => {
                if self.scene.tab != Tab::Run {
                    self.show(Tab::Run);
                }
                self.is_watch_due = true;
            }
            Action::Watching => self.is_watch_due = false,
            Action::ShowTab(tab) => self.show(tab),
            Action::Fill(pane) => self.scene.filled = pane,
            Action::HideVerdict(true) => self.hide_verdict(),
            Action::HideVerdict(false) => self.show_verdict(),
            Action::OpenCopies(open) => self.scene.open_copies = open,
            Action::SelectPart(part) => {
                (self.selection, self.moving) = (Rc::default(), None);
                self.select_part(part);
            }
            Action::SetAxes(axes) => self.scene.axes = Some(axes),
            Action::TryVector(vector) => {
                self.scene.vector = vector;
                self.note_work();
                self.judge_task();
            }
            Action::TryChosen(normal) => self.try_chosen(normal),
            Action::Look(camera) => self.scene.camera = camera,
            Action::Rest(camera) => self.resting_camera = camera,
            Action::ShowStep { step, sum } => (self.scene.step, self.scene.sum) = (step, sum),
            Action::Ask { is_general } => {
                (self.scene.is_general, self.scene.step, self.scene.played) =
                    (is_general, 0, IBig::ZERO);
            }
            Action::PlayTo(step) => self.scene.played = step,
            Action::RecordRun(n, run, at) => {
                self.scene.n = self.scene.n.or((!run.is_empty()).then_some(n));
                (self.scene.run, self.scene.at) = (run, at);
                self.note_run();
            }
            Action::RecordStatement(at) => self.scene.at = at,
            Action::Give(n, given) => (self.scene.n, self.scene.given) = (Some(n), given),
            Action::Reread => self.reread(),
            Action::SetN(n) => {
                self.scene.n = Some(n);
                self.scene.forget_runs();
                self.note_run();
            }
            Action::RunFrom(state) => self.scene.from = state,
            Action::SetPlane(pair) => self.scene.plane = Some(pair),
            Action::SetRange(up_to) => self.scene.up_to = Some(up_to),
            Action::SetScale(scale) => self.scene.scale = Some(scale),
            Action::Begin(place) => self.begin(&place),
            Action::ShowParagraph(paragraph) => self.scene.paragraph = paragraph,
            Action::Guess(guess) => {
                self.has_worked = true;
                self.update_attempt(|attempt| attempt.take_guess(guess));
                self.show(Tab::Geometry);
                self.judge_task();
            }
            Action::ShowAnswer => self.show_answer(),
            Action::StartAgain => self.start_again(),
            Action::LeaveAssignment => self.leave_assignment(),
            Action::Do(errand) => self.errand = Some(errand.into()),
            Action::Arrange(layout) => self.layout = layout,
            Action::SetMode(mode) => self.mode = mode,
            Action::SetDark(dark) => self.dark = dark,
            Action::Notify(notice) => self.notify(notice),
            Action::Dismiss(text) => self.notices.retain(|notice| notice.text != text),
        }
    }

    pub(super) fn open(&mut self, opening: Opening) {
        let source: Rc<str> = opening.source.into();
        (self.history, self.moving) = (History::default(), None);
        (self.origin, self.entry, self.visit) = (opening.origin, opening.entry, opening.visit);
        self.opened += 1;
        self.opened_source = source.clone();
        self.set_source(source);
        if !self.diagnostics.is_empty() {
            // The graph of the model before would pass for this text's.
            self.set_model(Model::default(), "".into());
            self.leave_unread();
        }
        if (self.is_program() || self.is_unread) && self.layout.is_collapsed(Pane::Text) {
            self.layout = self.layout.toggled(Pane::Text);
        }
        // Nor may the views lay the new scene over the old report.
        self.set_checked(self.checked().cloned());
        let is_due = self.covering().is_none() && (self.is_c() || self.is_unread);
        self.due_selection = is_due.then(|| opening.selection.clone());
        self.selection = match is_due {
            true => Rc::default(),
            false => opening.selection.within(&self.document.model).into(),
        };
        self.clear_emphasis();
        (self.scene, self.resting_camera) = (opening.scene, None);
        self.hiding = Hiding::default();
        self.notices.retain(|notice| notice.about == About::Page);
        self.standing = Standing::Untried;
        self.meet_attempt();
        self.leave_sub_component();
        self.judge_task();
    }

    fn edit(&mut self, edits: &[Edit], burst: Option<Burst>) {
        if let Some(mistake) = self.diagnostics.first() {
            let line = mistake.line;
            let advice = format!("Mend line {line} of the text, or undo, to edit the graph again.");
            return self.notify(Notice::info(advice).until_edit());
        }
        self.change(
            text::apply(&self.document, &self.source, edits).into(),
            burst,
        );
    }

    fn change(&mut self, source: Rc<str>, burst: Option<Burst>) {
        self.step_to(source, false, burst);
    }

    pub(super) fn replace(&mut self, source: Rc<str>) {
        self.step_to(source, true, None);
    }

    fn step_to(&mut self, source: Rc<str>, is_replacement: bool, burst: Option<Burst>) {
        let step = |text| Step {
            text,
            is_replacement,
        };
        if source != self.source {
            self.history.record(step(self.source.clone()), burst);
            self.rewrite(step(source));
        }
    }

    pub(super) fn rewrite(&mut self, step: Step) {
        self.moving = None;
        self.take_text(step);
    }

    pub(super) fn take_text(&mut self, step: Step) {
        self.due_selection = None;
        if step.is_replacement {
            (self.entry, self.replaced) = (None, self.replaced + 1);
        }
        self.set_source(step.text);
        if self.is_unread {
            self.leave_unread();
        }
        self.notices.retain(|notice| notice.about != About::Text);
        self.note_work();
        self.judge_task();
    }

    pub(super) fn show(&mut self, tab: Tab) {
        self.scene.tab = tab;
        self.clear_emphasis();
    }

    pub(super) fn select_part(&mut self, part: usize) {
        let main = self.checked().and_then(Checked::main_part);
        let part = Some(part).filter(|&part| Some(part) != main);
        if part != self.scene.part {
            (self.scene.part, self.scene.vector) = (part, None);
            self.hiding.put_away = None;
            self.judge_task();
        }
    }

    /// The component that the chosen part is, or lies in.
    pub(super) fn chosen_component(&self) -> Option<usize> {
        let up_to_it = self.checked()?.parts().get(..=self.scene.part?)?;
        up_to_it.iter().rposition(|part| part.depth == 0)
    }

    /// Brings the selected component into the Geometry view, unless a part of it is there.
    fn follow_selection(&mut self) {
        let Some(checked) = self.checked().filter(|_| !self.selection.is_empty()) else {
            return;
        };
        let parts = checked.parts();
        let is_selected = |part: &Part| self.selection.meets(&part.states, &part.transitions);
        let shown = self.chosen_component();
        if let Some(selected) = parts
            .iter()
            .position(is_selected)
            .filter(|&at| Some(at) != shown)
        {
            self.select_part(selected);
        }
    }

    fn set_source(&mut self, source: Rc<str>) {
        if parts::Part::Programs.is_loaded() || !c::begins(&source) {
            return self.read(source);
        }
        (self.source, self.is_typed, self.diagnostics) = (source, false, Rc::default());
        self.set_model(Model::default(), "".into());
        self.leave_unread();
    }

    /// This is no edit, so the scene stays.
    fn reread(&mut self) {
        let scene = self.scene.clone();
        self.read(self.source.clone());
        self.scene = scene;
        self.judge_task();
    }

    fn read(&mut self, source: Rc<str>) {
        match text::parse(&source) {
            Ok(document) => {
                if std::mem::take(&mut self.is_unread) || document.model != *self.subject.model {
                    self.set_model(document.model.clone(), source.clone());
                }
                self.document = document.into();
                self.diagnostics = Rc::default();
                self.follow_covering();
            }
            Err(diagnostics) => self.diagnostics = diagnostics.into(),
        }
        (self.source, self.is_typed) = (source, false);
    }

    /// Of a text that gives no model, only the title is known.
    fn leave_unread(&mut self) {
        (self.is_unread, self.analysis.status) = (true, Status::Done);
        self.document = Rc::new(Document {
            title: text::names(&self.source).title,
            ..Document::default()
        });
    }

    fn set_model(&mut self, model: Model, source: Rc<str>) {
        let old = &self.subject.model;
        // The graph of a C program stays until its next VASS is there.
        if self.covering().is_none() || model.program.is_none() {
            self.selection = (self.selection.carried_over(&self.document.model, &model)).into();
        }
        (self.scene.part, self.scene.vector) = (None, None);
        self.hiding.put_away = None;
        self.scene.camera = self.scene.camera.or(self.resting_camera);
        self.scene.follow_edit(old, &model);
        self.clear_emphasis();
        (self.analysis.wants_extras, self.analysis.status) = (false, Status::Pending(None));
        self.subject = Subject {
            model: model.into(),
            source,
        };
    }

    fn set_checked(&mut self, checked: Option<Checked>) {
        self.analysis.last = checked;
        let old = self.document.clone();
        self.follow_covering();
        if !Rc::ptr_eq(&old, &self.document) {
            self.selection = (self
                .selection
                .carried_over(&old.model, &self.document.model))
            .into();
        }
    }

    fn take_proved(&mut self, subject: Subject, proved: Rc<Proved>) {
        self.set_checked(Some(Checked::new(subject, proved)));
        if let Some(due) = self.due_selection.take().filter(|due| !due.is_empty()) {
            self.selection = due.within(&self.document.model).into();
        }
        self.follow_selection();
        self.leave_sub_component();
        self.judge_task();
    }

    pub(super) fn clear_emphasis(&mut self) {
        self.highlight = Rc::default();
        self.faded = Rc::default();
        (self.arrow_notes, self.token) = (None, None);
    }

    pub(super) fn notify(&mut self, notice: Notice) {
        self.notices.retain(|shown| shown.text != notice.text);
        if self.notices.len() == MAX_NOTICES {
            self.notices.remove(0);
        }
        self.notices.push(notice);
    }
}
