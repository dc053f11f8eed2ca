//! Ties the open model to its entry on the shelf and to its place in the browser's history.
//!
//! Opening a model adds a history entry, and editing rewrites it. A model goes on the shelf with
//! its first edit, or at once if it came from a file, so whatever replaces it destroys nothing.

use std::cell::RefCell;
use std::rc::Rc;

use super::address::{self, Address, Step};
use super::arrival::Arrival;
use super::route::{Content, Route};
use super::shelf::{Entry, Shelf, Trouble};
use crate::app::lessons::try_vector;
use crate::app::state::{Action, App, Mode, Notice, Origin, State};
use crate::examples;

const BLANK: &str = "counters x y\n";
/// A longer text is kept on the shelf alone: packing it after every edit would be felt.
const LONGEST_IN_ADDRESS: usize = 100_000;

thread_local! {
    static KEEPER: RefCell<Keeper> = RefCell::new(Keeper::new());
}

struct Keeper {
    /// An embedded page leaves the visitor's storage, and the history of its host, alone.
    embedded: bool,
    shelf: Shelf,
    address: Address,
    /// The open model's id on the shelf.
    id: Option<String>,
    /// The state's count of opened models, and its text, when last seen.
    seen: (u32, Rc<str>),
    /// Whether the user has edited the open model.
    edited: bool,
    /// Announces the next model to be opened: its id, and what becomes of the address.
    coming: Option<(Option<String>, Option<Step>)>,
    trouble_told: bool,
}

/// What makes a new page show what its address asks for.
pub(crate) fn first_actions() -> Vec<Action> {
    KEEPER.with_borrow_mut(|keeper| keeper.arrive(true))
}

/// Follows Back, Forward, or an address typed over this one.
pub(super) fn navigate(app: &App) {
    dispatch(app, KEEPER.with_borrow_mut(|keeper| keeper.arrive(false)));
}

/// Saves the page's state, and shows it in the address.
pub(super) fn follow(app: &App) {
    let notices = KEEPER.with_borrow_mut(|keeper| keeper.follow(app));
    dispatch(app, notices.into_iter().map(Action::Notify));
}

pub(super) fn open_saved(app: &App, id: &str) {
    let Some(Arrival { source, origin, id }) = with_shelf(|shelf| Arrival::saved(shelf, id)) else {
        return app.dispatch(Action::Notify(Notice::error(
            "That model has been deleted.",
        )));
    };
    KEEPER.with_borrow_mut(|keeper| keeper.coming = Some((id, Some(Step::Push))));
    app.dispatch(Action::Open { source, origin });
}

pub(super) fn start_afresh(app: &App) {
    with_shelf(|shelf| shelf.set_latest(None));
    app.dispatch(Action::Open {
        source: BLANK.into(),
        origin: Origin::Blank,
    });
}

pub(super) fn with_shelf<T>(act: impl FnOnce(&mut Shelf) -> T) -> T {
    KEEPER.with_borrow_mut(|keeper| act(&mut keeper.shelf))
}

pub(super) fn open_id() -> Option<String> {
    KEEPER.with_borrow(|keeper| keeper.id.clone())
}

fn dispatch(app: &App, actions: impl IntoIterator<Item = Action>) {
    actions.into_iter().for_each(|action| app.dispatch(action));
}

impl Keeper {
    fn new() -> Self {
        let embedded = Route::parse(&address::fragment()).mode == Mode::Embed;
        let on_leaving = || with_shelf(|shelf| shelf.leave());
        Self {
            embedded,
            shelf: if embedded {
                Shelf::in_memory()
            } else {
                Shelf::in_storage(on_leaving)
            },
            address: Address::default(),
            id: None,
            seen: Default::default(),
            edited: false,
            coming: None,
            trouble_told: false,
        }
    }

    fn arrive(&mut self, is_first: bool) -> Vec<Action> {
        self.address.cancel();
        let route = Route::parse(&address::fragment());
        if (route.mode == Mode::Embed) != self.embedded {
            address::reload();
            return Vec::new();
        }
        let mut actions = vec![Action::SetMode(route.mode)];
        let (arrival, step) =
            match Arrival::at(&route, address::history_state().as_deref(), &self.shelf) {
                Ok(arrival) => (arrival, Some(Step::Replace)),
                // The bad address stays, to be looked at or reloaded.
                Err(why) if is_first => {
                    actions.push(Action::Notify(Notice::error(why)));
                    (Arrival::usual(&self.shelf), None)
                }
                Err(why) => return vec![Action::Notify(Notice::error(why))],
            };
        let Arrival { source, origin, id } = arrival;
        self.coming = Some((id, step));
        let lesson = route.known_lesson();
        actions.extend([
            Action::Open { source, origin },
            Action::SetLesson(lesson.map(|lesson| lesson.name.clone())),
            Action::ShowTab(route.tab.unwrap_or_else(|| route.usual_tab())),
            try_vector(lesson.and_then(|lesson| lesson.vector.as_deref())),
        ]);
        actions
    }

    fn follow(&mut self, app: &App) -> Vec<Notice> {
        let (opened, source) = std::mem::replace(&mut self.seen, (app.opened, app.source.clone()));
        if opened != app.opened {
            self.follow_opening(app)
        } else if source != app.source {
            self.edited = true;
            let trouble = self.save(app);
            self.address
                .set_soon(self.id.as_deref().unwrap_or(""), self.route(app));
            Vec::from_iter(trouble)
        } else {
            self.show(Step::Replace, app);
            Vec::new()
        }
    }

    fn follow_opening(&mut self, app: &App) -> Vec<Notice> {
        let (id, step) = self.coming.take().unwrap_or((None, Some(Step::Push)));
        let left = std::mem::replace(&mut self.id, id);
        let left_own_work = std::mem::take(&mut self.edited) && left != self.id;
        // From one lesson to the next, the reminder would only nag.
        let reminds = left_own_work && !self.embedded && app.lesson.is_none();
        let mut notices = Vec::from_iter(left.filter(|_| reminds).map(|id| kept(app, id)));

        let is_file = matches!(app.origin, Origin::File(_));
        if is_file {
            self.id = self.shelf.find(&app.source);
        }
        if app.edited() || (is_file && self.id.is_none()) {
            notices.extend(self.save(app));
        } else if self.id.is_some() {
            self.shelf.set_latest(self.id.as_deref());
        }
        if let Some(step) = step {
            self.show(if self.embedded { Step::Replace } else { step }, app);
        }
        notices
    }

    fn show(&mut self, step: Step, state: &State) {
        self.address
            .set(step, self.id.as_deref().unwrap_or(""), &self.route(state));
    }

    fn save(&mut self, state: &State) -> Option<Notice> {
        let (id, trouble) = self.shelf.put(self.id.take(), Entry::of(state));
        self.shelf.set_latest(Some(&id));
        self.id = Some(id);
        let trouble = trouble
            .filter(|_| !self.embedded && !std::mem::replace(&mut self.trouble_told, true))?;
        Some(Notice::error(match trouble {
            Trouble::Disabled => {
                "This browser’s storage is turned off, so your work is not saved for later. Export it to keep it."
            }
            Trouble::Full => {
                "This browser’s storage is full, so your work is not saved for later. Export it, or delete some under Open › My models."
            }
        }))
    }

    fn route(&self, state: &State) -> Route {
        let mut route = Route::view_of(state);
        let is_bare =
            address::fragment().is_empty() && route.fragment().is_ok_and(|view| view.is_empty());
        let starts_lesson = route
            .known_lesson()
            .is_some_and(|lesson| lesson.source() == *state.source);
        route.content = match (&state.origin, &self.id) {
            (Origin::Example(name), None) if is_bare && name == examples::DEFAULT.name => None,
            (Origin::Example(name), None) => Some(Content::Example(name.clone())),
            (_, None) if starts_lesson => None,
            (_, Some(_)) if state.source.len() > LONGEST_IN_ADDRESS => None,
            _ => Some(Content::Model(state.source.to_string())),
        };
        route
    }
}

fn kept(app: &App, id: String) -> Notice {
    let app = app.clone();
    Notice::info("Your model is kept under Open › My models.")
        .with_action("Bring it back", (move |()| open_saved(&app, &id)).into())
}
