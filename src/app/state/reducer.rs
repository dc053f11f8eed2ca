//! Every way in which the state can change.

use std::rc::Rc;

use dashu_int::IBig;
use yew::AttrValue;

use super::{Burst, Checked, History, Marks, Mode, Notice, Origin, State, Status, Subject, Tab};
use crate::certificate::Report;
use crate::format::text::{self, Edit};
use crate::model::Model;

const MAX_NOTICES: usize = 3;

pub(crate) enum Action {
    /// Replaces the model and starts a new undo history.
    Open {
        source: String,
        origin: Origin,
    },
    /// The whole text after a keystroke.
    Type(Rc<str>, Option<Burst>),
    /// One step in the graph.
    Edit(Vec<Edit>, Option<Burst>),
    Undo,
    Redo,
    Progress(Subject, String),
    Analysed(Subject, Result<Rc<Report>, String>),
    Select(Marks),
    Highlight(Marks),
    Fade(Vec<usize>),
    SelectPart(Option<Rc<[usize]>>),
    TryNormal(Option<Vec<IBig>>),
    ShowTab(Tab),
    SetMode(Mode),
    SetLesson(Option<String>),
    SetDark(bool),
    Notify(Notice),
    /// Removes the notice with this text.
    Dismiss(AttrValue),
}

impl State {
    /// Spares a render, and lets an effect repeat itself without looping.
    pub(super) fn is_unmoved_by(&self, action: &Action) -> bool {
        match action {
            Action::Progress(subject, _) | Action::Analysed(subject, _) => *subject != self.subject,
            Action::Select(marks) => *marks == *self.selection,
            Action::Highlight(marks) => *marks == *self.highlight,
            Action::Fade(faded) => faded.iter().eq(&self.faded.transitions),
            Action::SelectPart(part) => *part == self.part,
            Action::TryNormal(normal) => *normal == self.tried_normal,
            Action::ShowTab(tab) => *tab == self.tab,
            Action::SetMode(mode) => *mode == self.mode,
            Action::SetLesson(lesson) => *lesson == self.lesson,
            _ => false,
        }
    }

    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Open { source, origin } => self.open(source.into(), origin),
            Action::Type(source, burst) => self.change(source, burst),
            Action::Edit(edits, burst) => self.edit(&edits, burst),
            Action::Undo => {
                if let Some(source) = self.history.undo(&self.source) {
                    self.set_source(source);
                }
            }
            Action::Redo => {
                if let Some(source) = self.history.redo(&self.source) {
                    self.set_source(source);
                }
            }
            Action::Progress(_, progress) => self.analysis.status = Status::Pending(Some(progress)),
            Action::Analysed(subject, outcome) => self.conclude(subject, outcome),
            Action::Select(marks) => self.selection = marks.into(),
            Action::Highlight(marks) => self.highlight = marks.into(),
            Action::Fade(transitions) => self.faded = Marks::transitions(transitions).into(),
            Action::SelectPart(part) => self.part = part,
            Action::TryNormal(normal) => self.tried_normal = normal,
            Action::ShowTab(tab) => {
                self.tab = tab;
                self.clear_emphasis();
            }
            Action::SetMode(mode) => self.mode = mode,
            Action::SetLesson(lesson) => self.lesson = lesson,
            Action::SetDark(dark) => self.dark = dark,
            Action::Notify(notice) => self.notify(notice),
            Action::Dismiss(text) => self.notices.retain(|notice| notice.text != text),
        }
    }

    fn open(&mut self, source: Rc<str>, origin: Origin) {
        self.history = History::default();
        self.lesson = match &origin {
            Origin::Lesson(name) => Some(name.clone()),
            _ => None,
        };
        self.origin = origin;
        self.opened += 1;
        self.opened_source = source.clone();
        self.set_source(source);
        if !self.diagnostics.is_empty() {
            // The graph of the model before would pass for this text's.
            self.document = Rc::default();
            self.set_model(Model::default(), "".into());
            self.analysis.last = None;
        }
        self.selection = Rc::default();
        self.part = None;
        self.tried_normal = None;
    }

    fn edit(&mut self, edits: &[Edit], burst: Option<Burst>) {
        if let Some(mistake) = self.diagnostics.first() {
            let line = mistake.line;
            let advice = format!("Mend line {line} of the text, or undo, to edit the graph again.");
            return self.notify(Notice::info(advice));
        }
        self.change(
            text::apply(&self.document, &self.source, edits).into(),
            burst,
        );
    }

    fn change(&mut self, source: Rc<str>, burst: Option<Burst>) {
        if source != self.source {
            self.history.record(&self.source, burst);
            self.set_source(source);
        }
    }

    fn set_source(&mut self, source: Rc<str>) {
        match text::parse(&source) {
            Ok(document) => {
                if document.model != *self.subject.model {
                    self.set_model(document.model.clone(), source.clone());
                }
                self.document = document.into();
                self.diagnostics = Rc::default();
            }
            Err(diagnostics) => self.diagnostics = diagnostics.into(),
        }
        self.source = source;
    }

    fn set_model(&mut self, model: Model, source: Rc<str>) {
        let old = &self.subject.model;
        self.selection = self.selection.carried_over(old, &model).into();
        self.part = None;
        self.tried_normal = None;
        self.clear_emphasis();
        self.analysis.status = Status::Pending(None);
        self.subject = Subject {
            model: model.into(),
            source,
        };
    }

    fn conclude(&mut self, subject: Subject, outcome: Result<Rc<Report>, String>) {
        (self.analysis.status, self.analysis.last) = match outcome {
            Ok(report) => (Status::Done, Some(Checked { subject, report })),
            Err(why) => (Status::Failed(why), None),
        };
    }

    fn clear_emphasis(&mut self) {
        self.highlight = Rc::default();
        self.faded = Rc::default();
    }

    fn notify(&mut self, notice: Notice) {
        self.notices.retain(|shown| shown.text != notice.text);
        if self.notices.len() == MAX_NOTICES {
            self.notices.remove(0);
        }
        self.notices.push(notice);
    }
}
