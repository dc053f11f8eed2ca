//! How components reach the state.

use std::ops::Deref;
use std::rc::Rc;

use yew::prelude::*;

use super::{Action, State};

/// The state as of one render, and the way to change it.
#[derive(Clone)]
pub(crate) struct App {
    state: Rc<State>,
    dispatcher: UseReducerDispatcher<Store>,
}

impl App {
    pub fn dispatch(&self, action: Action) {
        self.dispatcher.dispatch(action);
    }

    pub fn callback<E>(&self, action: impl Fn(E) -> Action + 'static) -> Callback<E> {
        let dispatcher = self.dispatcher.clone();
        Callback::from(move |event| dispatcher.dispatch(action(event)))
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

struct Store(Rc<State>);

impl Reducible for Store {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        if self.0.is_unmoved_by(&action) {
            return self;
        }
        let mut state = State::clone(&self.0);
        state.apply(action);
        Rc::new(Self(Rc::new(state)))
    }
}

#[hook]
pub(crate) fn use_app() -> App {
    use_context().expect("the page provides the state")
}

/// For the root of the page, which provides the result to all the rest.
#[hook]
pub(crate) fn use_new_app(initial: fn() -> State) -> App {
    let store = use_reducer(move || Store(Rc::new(initial())));
    App {
        state: store.0.clone(),
        dispatcher: store.dispatcher(),
    }
}
