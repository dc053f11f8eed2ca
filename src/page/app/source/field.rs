//! Keeps the editor and the page's state in step.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Object, Reflect};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::Element;

use super::bindings::{Module, TextEditor};
use super::notes;
use crate::format::text::SourceMap;
use crate::format::{Diagnostic, c};
use crate::page::app::browser::now;
use crate::page::app::editor::stepping;
use crate::page::app::state::{Action, App, Burst, Checked, Marks};

pub(super) struct Field {
    pub editor: TextEditor,
    shown: RefCell<Shown>,
    text: Rc<RefCell<Text>>,
    _handlers: Handlers,
}

/// What the editor was last told, so that it is told only what has changed.
#[derive(Default)]
struct Shown {
    opened: Option<u32>,
    /// The text whose language it has.
    source: Rc<str>,
    diagnostics: Rc<[Diagnostic]>,
    selection: Rc<Marks>,
    map: Rc<SourceMap>,
    /// The report that the gutter speaks of.
    told: Option<Checked>,
    are_degrees_due: bool,
    marks: Vec<(usize, &'static str)>,
}

/// The text that the editor holds.
#[derive(Default)]
struct Text {
    source: Rc<str>,
    map: Option<Rc<SourceMap>>,
}

impl Text {
    /// Says whether the text is a new one.
    fn follow(&mut self, source: &Rc<str>) -> bool {
        let is_new = !Rc::ptr_eq(&self.source, source);
        if is_new {
            (self.source, self.map) = (source.clone(), None);
        }
        is_new
    }

    /// Empty while the text has mistakes, since the graph is then of another text.
    fn map(&mut self, app: &App) -> Rc<SourceMap> {
        if !app.diagnostics.is_empty() || !Rc::ptr_eq(&self.source, &app.source) {
            return Rc::default();
        }
        if let Some(covering) = app.covering() {
            return app
                .checked()
                .map_or_else(Rc::default, |_| covering.map.clone());
        }
        let read = || SourceMap::of(&app.source, &app.document.model).into();
        self.map.get_or_insert_with(read).clone()
    }
}

/// The `Page` of `www/text-editor/index.js`.
struct Handlers {
    edited: Closure<dyn Fn(String, bool)>,
    moved: Closure<dyn Fn(Option<usize>)>,
    undo: Closure<dyn Fn(bool)>,
    names: Closure<dyn Fn(String, String) -> JsValue>,
    step: Closure<dyn Fn(String, usize, i32) -> JsValue>,
}

impl Handlers {
    fn new(app: &App, text: &Rc<RefCell<Text>>) -> Self {
        let shared = || (app.clone(), text.clone());
        let (app, text) = shared();
        let edited = Closure::new(move |source: String, is_typing: bool| {
            let burst = is_typing.then(|| Burst::Typing(now()));
            app.dispatch(Action::Type(source.into(), burst));
            text.borrow_mut().follow(&app.latest().source);
        });
        let (app, text) = shared();
        let moved = Closure::new(move |line: Option<usize>| {
            let map = text.borrow_mut().map(&app.latest());
            let marks = line.map(|line| notes::marks_on(&map, line));
            app.dispatch(Action::Select(marks.unwrap_or_default()));
        });
        let (app, _) = shared();
        let undo = Closure::new(move |is_redo: bool| {
            app.dispatch(if is_redo { Action::Redo } else { Action::Undo });
        });
        let (app, _) = shared();
        let names = Closure::new(move |kind: String, typed: String| {
            to_js(&notes::names(&app.latest(), &kind, &typed))
        });
        let step = Closure::new(|line: String, cursor: usize, by: i32| {
            to_js(&stepping::step(&line, cursor, by).filter(|step| step.is_at_cursor))
        });
        Self {
            edited,
            moved,
            undo,
            names,
            step,
        }
    }

    fn to_object(&self) -> Object {
        let object = Object::new();
        for (name, handler) in [
            ("edited", self.edited.as_ref()),
            ("moved", self.moved.as_ref()),
            ("undo", self.undo.as_ref()),
            ("names", self.names.as_ref()),
            ("step", self.step.as_ref()),
        ] {
            let _ = Reflect::set(&object, &name.into(), handler);
        }
        object
    }
}

fn to_js(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).expect("numbers and strings have a JavaScript form")
}

impl Field {
    pub fn mount(module: &Module, parent: &Element, app: &App) -> Self {
        let text = Rc::default();
        let handlers = Handlers::new(app, &text);
        Self {
            editor: module.mount(parent, &handlers.to_object()),
            shown: RefCell::default(),
            text,
            _handlers: handlers,
        }
    }

    /// Brings the editor up to date. New degrees force a layout, so they wait until the verdict
    /// `is_painted`.
    pub fn show(&self, app: &App, is_painted: bool) {
        let (app, editor, mut shown) = (app.latest(), &self.editor, self.shown.borrow_mut());
        let is_new = self.text.borrow_mut().follow(&app.source);
        if shown.opened != Some(app.opened) {
            *shown = Shown::default();
            shown.opened = Some(app.opened);
            editor.open(&app.source);
        } else if is_new {
            editor.set_text(&app.source);
        }
        if !Rc::ptr_eq(&shown.source, &app.source) {
            shown.source = app.source.clone();
            editor.set_c(c::begins(&app.source));
        }
        let is_clean = app.diagnostics.is_empty() && shown.diagnostics.is_empty();
        if !is_clean && !Rc::ptr_eq(&shown.diagnostics, &app.diagnostics) {
            shown.diagnostics = app.diagnostics.clone();
            let mistakes = app.diagnostics.iter();
            let underlines = mistakes.map(|mistake| notes::underline(&app.source, mistake));
            editor.set_mistakes(to_js(&Vec::from_iter(underlines)));
        }

        let map = self.text.borrow_mut().map(&app);
        // An edit can take a line's notes with it, even where the line's number stays.
        let is_edited = !Rc::ptr_eq(&std::mem::replace(&mut shown.map, map.clone()), &map);
        let told = app.current().filter(|_| !app.is_concealed());
        shown.are_degrees_due |= told != shown.told.as_ref() || (is_edited && told.is_some());
        // The old ones move with their lines for the moment that a C program's answer takes.
        let may_stay = app.is_awaiting_a_vass() && !app.is_concealed();
        if shown.are_degrees_due && !may_stay && (is_painted || told.is_none()) {
            (shown.told, shown.are_degrees_due) = (told.cloned(), false);
            editor.set_degrees(to_js(&notes::degrees(&app, &map)));
        }
        let marks = notes::marked_lines(&app, &map);
        if marks != shown.marks || (is_edited && !marks.is_empty()) {
            editor.set_marks(to_js(&marks));
            app.highlight.line.inspect(|&line| editor.reveal(line));
            shown.marks = marks;
        }
        if shown.selection != app.selection {
            shown.selection = app.selection.clone();
            if let Some(line) = notes::lines_of(&map, &app.selection).next() {
                editor.reveal(line);
            }
        }
    }
}

impl Drop for Field {
    /// The editor must be gone before its handlers are.
    fn drop(&mut self) {
        self.editor.destroy();
    }
}
