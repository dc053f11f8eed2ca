//! How components reach the state.

use std::cell::RefCell;
use std::ops::Deref;
use std::rc::Rc;

use yew::prelude::*;

use super::{Action, State};

/// The state as of one render, and the way to change it.
#[derive(Clone)]
pub(crate) struct App {
    state: Rc<State>,
    store: Rc<Store>,
}

struct Store {
    state: RefCell<Rc<State>>,
    redraw: UseForceUpdateHandle,
    effects: Effects,
}

/// Brings the world outside the page in line with a new state, given the state before. It runs at
/// once and not with the next render, which a reload could overtake.
type Effects = fn(&State, &App);

impl App {
    pub fn dispatch(&self, action: Action) {
        self.store.dispatch(action);
    }

    pub fn callback<E>(&self, action: impl Fn(E) -> Action + 'static) -> Callback<E> {
        let store = self.store.clone();
        Callback::from(move |event| store.dispatch(action(event)))
    }

    /// With the state [as the graph draws it](State::as_drawn).
    pub fn for_drawing(self) -> Self {
        match self.as_drawn() {
            Some(state) => Self {
                state: state.into(),
                ..self
            },
            None => self,
        }
    }

    /// With every action so far applied. On a busy page an event can come before the render
    /// that the event before it asked for.
    pub fn latest(&self) -> Self {
        self.store.snapshot()
    }
}

impl Store {
    fn snapshot(self: &Rc<Self>) -> App {
        App {
            state: self.state.borrow().clone(),
            store: self.clone(),
        }
    }

    fn dispatch(self: &Rc<Self>, action: Action) {
        if !self.state.borrow().is_unmoved_by(&action) {
            let mut state = State::clone(&self.state.borrow());
            state.apply(action);
            let before = self.state.replace(state.into());
            self.redraw.force_update();
            (self.effects)(&before, &self.snapshot());
        }
    }
}

impl Deref for App {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl PartialEq for App {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

#[hook]
pub(crate) fn use_app() -> App {
    use_context().expect("the page provides the state")
}

/// For the root of the page, which provides the result to all the rest.
#[hook]
pub(crate) fn use_new_app(initial: fn() -> State, effects: Effects) -> App {
    let redraw = use_force_update();
    let store = use_memo((), |()| Store {
        state: RefCell::new(initial().into()),
        redraw,
        effects,
    });
    use_effect_with((), {
        let store = store.clone();
        move |()| effects(&State::default(), &store.snapshot())
    });
    store.snapshot()
}
