//! Which model and scene an address stands for.

use std::rc::Rc;

use super::route::{Content, Route};
use super::shelf::with_shelf;
use super::{address, bookmark, saved_page, settings};
use crate::examples::{self, Example};
use crate::page::app::state::{
    Action, App, Errand, Mode, Notice, Opening, Origin, Staging, State, Visit,
};
use crate::page::lesson::Assignment;

const BLANK: &str = "counters x y\n";

/// Makes a new page show what its address asks for.
pub(crate) fn restore(state: &mut State) {
    let route = route_here();
    state.mode = route.mode;
    if route.mode != Mode::Embed {
        settings::load(state);
    }
    let complaint = complaint_about(&route);
    let (opening, then) = match arrive(state, route) {
        Ok(opening) => (opening, complaint),
        Err(instead) => {
            let opening = Opening {
                visit: Visit::Astray,
                ..usual(state)
            };
            (opening, Some(instead))
        }
    };
    state.apply(Action::OpenAs(opening.into()));
    then.into_iter().for_each(|it| state.apply(it));
}

/// Follows Back, Forward, or an address typed over this one.
pub(super) fn navigate(app: &App) {
    address::cancel();
    let (app, route) = (app.latest(), route_here());
    let (mode, complaint) = (route.mode, complaint_about(&route));
    if (mode == Mode::Embed) != (app.mode == Mode::Embed) {
        return address::reload();
    }
    match arrive(&app, route) {
        Ok(opening) => {
            app.dispatch(Action::OpenAs(opening.into()));
            app.dispatch(Action::SetMode(mode));
            complaint.into_iter().for_each(|it| app.dispatch(it));
        }
        Err(instead) => app.dispatch(instead),
    }
}

pub(super) fn open_saved(app: &App, id: &str) {
    app.dispatch(match saved(&app.latest(), id) {
        Some(opening) => Action::OpenAs(opening.into()),
        None => Action::Notify(Notice::error("That model has been deleted.")),
    });
}

pub(super) fn start_afresh(app: &App) {
    with_shelf(|shelf| shelf.set_latest(None));
    bookmark::forget();
    app.dispatch(Action::Open {
        source: BLANK.into(),
        origin: Origin::Blank,
    });
}

/// A saved page has a route of its own, for when its address has none.
pub(super) fn route_here() -> Route {
    let fragment = address::fragment();
    let own = fragment.is_empty().then(saved_page::route).flatten();
    own.unwrap_or_else(|| Route::parse(&fragment))
}

/// What to say if a model opens without the task that it came with.
fn complaint_about(route: &Route) -> Option<Action> {
    let why = route.sheet.clone()?.err()?;
    Some(Action::Notify(Notice::error(why)))
}

/// An error is what to do where the address stands for no model.
fn arrive(state: &State, route: Route) -> Result<Opening, Action> {
    match route.answers {
        Some(packed) => Err(Action::Do(Errand::Mark(packed))),
        None => opening_at(state, route).map_err(|why| Action::Notify(Notice::error(why))),
    }
}

/// An error is a message for the user.
fn opening_at(state: &State, route: Route) -> Result<Opening, String> {
    let is_new_visit = address::history_state().is_none() && route.mode != Mode::Embed;
    let assignment = match &route.sheet {
        // A model is worth opening even without the lesson that it came with.
        Some(Err(why)) if route.content.is_none() => return Err(why.clone()),
        None if route.content.is_none() && is_new_visit => {
            bookmark::place().and_then(|left| slide_at(state, &left).ok()?)
        }
        _ => slide_at(state, &route)?,
    };
    let staging = (route.staging).over(&Staging::given(assignment.as_deref()));
    Ok(Opening {
        visit: Visit::Arrived,
        ..model_at(state, route.content, assignment.clone())?.staged(staging, assignment)
    })
}

fn slide_at(state: &State, route: &Route) -> Result<Option<Rc<Assignment>>, String> {
    let Some(Ok(id)) = &route.sheet else {
        return Ok(None);
    };
    let open = state.sheet(id)?;
    // A presentation starts at its beginning, wherever the rehearsal ended.
    let left = || bookmark::slide_in(&open).filter(|_| route.mode == Mode::Normal);
    let at = route.slide.or_else(left).unwrap_or(0);
    Ok(Some(Assignment::new(open, at)))
}

fn model_at(
    state: &State,
    content: Option<Content>,
    assignment: Option<Rc<Assignment>>,
) -> Result<Opening, String> {
    let id = address::history_state();
    // The shelf is ahead of the address, but another tab's entry may have moved on.
    let is_meant = |saved: &Opening| match (&content, &saved.entry) {
        (Some(Content::Model(source)), Some(id)) => {
            *source == saved.source || with_shelf(|shelf| shelf.owns(id))
        }
        _ => true,
    };
    if let Some(saved) = id
        .as_deref()
        .and_then(|id| saved(state, id))
        .filter(is_meant)
    {
        return Ok(saved);
    }
    match (content, assignment, id.as_deref()) {
        (Some(Content::Model(source)), ..) => Ok(state.opening(source, Origin::Link)),
        (Some(Content::Unreadable(error)), ..) => Err(error.to_string()),
        (Some(Content::Example(name)), ..) => match examples::find(&name) {
            Some(found) => Ok(example(state, found)),
            None => Err(super::route::unknown("example", &name)),
        },
        (None, Some(assignment), _) => Ok(state.resuming(assignment)),
        (None, None, None) => Ok(usual(state)),
        (None, None, Some("")) => Ok(example(state, examples::DEFAULT)),
        (None, None, Some(_)) => {
            Err("The model that was open here is no longer in this browser’s storage.".into())
        }
    }
}

fn example(state: &State, example: Example) -> Opening {
    state.opening(example.source.into(), Origin::Example(example.name.into()))
}

fn saved(state: &State, id: &str) -> Option<Opening> {
    let source = with_shelf(|shelf| shelf.get(id))?.source;
    Some(Opening {
        entry: Some(id.into()),
        ..state.opening(source, Origin::Saved)
    })
}

/// What the page opens on: the model last worked on, or else the usual example.
fn usual(state: &State) -> Opening {
    let latest = with_shelf(|shelf| shelf.latest()).and_then(|id| saved(state, &id));
    latest.unwrap_or_else(|| example(state, examples::DEFAULT))
}
