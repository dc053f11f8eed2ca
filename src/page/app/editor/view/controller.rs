//! Hands events to the session, and its actions to the page.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use web_sys::{FocusOptions, HtmlElement};
use yew::prelude::*;

use super::figure::Figure;
use crate::format::text::{self, Edit};
use crate::page::app::browser::now;
use crate::page::app::editor::session::{Board, Command, Pointer, Session};
use crate::page::app::state::{Action, App};
use crate::page::diagram::Diagram;

/// In bytes.
const LARGE_TEXT: usize = 40_000;

#[derive(Clone)]
pub(super) struct Controller {
    pub app: App,
    pub diagram: Rc<Diagram>,
    pub session: Rc<RefCell<Session>>,
    /// The element that takes the keys: the canvas, or the table in its place.
    pub surface: NodeRef,
    pub is_drawn: bool,
    figure: Rc<RefCell<Figure>>,
    redraw: UseForceUpdateHandle,
}

impl Controller {
    pub fn new(app: App, surface: NodeRef, redraw: UseForceUpdateHandle) -> Self {
        Self {
            app,
            diagram: Rc::default(),
            session: Rc::default(),
            surface,
            is_drawn: false,
            figure: Rc::default(),
            redraw,
        }
    }

    /// With the state and diagram as they are now, whether or not they have been drawn yet.
    pub fn latest(&self) -> Self {
        let app = self.app.latest().for_drawing();
        let diagram = self.figure.borrow_mut().diagram(&app);
        // A table lists every transition.
        let app = match diagram.is_some() || app.is_vass_concealed() {
            true => app,
            false => app.latest(),
        };
        Self {
            app,
            is_drawn: diagram.is_some(),
            diagram: diagram.unwrap_or_default(),
            ..self.clone()
        }
    }

    pub fn is_read_only(&self) -> bool {
        self.board().is_read_only()
    }

    pub fn board(&self) -> Board<'_> {
        Board {
            state: &self.app,
            diagram: &self.diagram,
            now: now(),
            actions: Vec::new(),
        }
    }

    pub fn act<T>(&self, act: impl FnOnce(&mut Session, &mut Board) -> T) -> T {
        let latest = self.latest();
        let mut board = latest.board();
        let outcome = act(&mut self.session.borrow_mut(), &mut board);
        for action in board.actions {
            match action {
                Action::Edit(edits, _)
                    if latest.app.source.len() > LARGE_TEXT
                        && latest.app.diagnostics.is_empty()
                        && !latest.is_drawn =>
                {
                    edit_in_two_tasks(&latest.app, &edits);
                }
                Action::Select(marks) => {
                    self.app.dispatch(Action::Select(match &latest.app.drawn {
                        Some(drawn) => drawn.folding.meant(&marks),
                        None => marks,
                    }))
                }
                action => self.app.dispatch(action),
            }
        }
        self.redraw.force_update();
        outcome
    }

    /// Draws again only if the mouse has come to something else.
    pub fn hover(&self, mouse: Option<Pointer>) {
        let latest = self.latest();
        let (board, mut session) = (latest.board(), self.session.borrow_mut());
        let before = session.outlook(&board);
        session.hover = mouse;
        let has_changed = session.waiting.is_some() || session.outlook(&board) != before;
        drop(session);
        if has_changed {
            self.redraw.force_update();
        }
    }

    pub fn commands(&self) -> Callback<Command> {
        let this = self.clone();
        Callback::from(move |command| this.act(|session, board| session.run(board, command)))
    }

    pub fn edits(&self) -> Callback<Edit> {
        let this = self.clone();
        Callback::from(move |edit| {
            this.act(|_, board| board.edit(vec![edit], None));
        })
    }

    pub fn on(&self, command: Command) -> Callback<MouseEvent> {
        self.commands().reform(move |_| command)
    }

    /// For a button after which the keys should go to the graph.
    pub fn on_and_return(&self, command: Command) -> Callback<MouseEvent> {
        let this = self.clone();
        self.commands().reform(move |_| {
            this.focus();
            command
        })
    }

    pub fn focus(&self) {
        if let Some(surface) = self.surface.cast::<HtmlElement>() {
            let options = FocusOptions::new();
            options.set_prevent_scroll(true);
            let _ = surface.focus_with_options(&options);
        }
    }
}

/// Rewriting a large text and then reading it would block the page for too long in one go.
fn edit_in_two_tasks(app: &App, edits: &[Edit]) {
    let (app, edited) = (app.clone(), text::apply(&app.document, &app.source, edits));
    let read = move || {
        if Rc::ptr_eq(&app.source, &app.latest().source) {
            app.dispatch(Action::Type(edited.into(), None));
        }
    };
    Timeout::new(0, read).forget();
}
