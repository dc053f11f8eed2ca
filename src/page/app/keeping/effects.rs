//! The browser's storage and its address bar, as effects of the state.
//!
//! Opening a model or leaving a task adds a history entry, and editing rewrites it. A model goes on
//! the shelf with its first edit, or at once if it came from a file, so whatever replaces it
//! destroys nothing.

use super::arrival::open_saved;
use super::route::Route;
use super::shelf::{Entry, Trouble, with_shelf};
use super::{address, bookmark, settings};
use crate::page::app::state::{Action, App, Mode, Notice, Origin, State, Visit};

pub(crate) fn follow(before: &State, app: &App) {
    if app.mode != Mode::Embed {
        settings::store_changes(before, app);
        if app.visit != Visit::Astray || before.opened == app.opened {
            bookmark::follow(before, app);
        }
    }
    let has_left_task = before.assignment().is_some() && app.assignment().is_none();
    if before.opened != app.opened {
        follow_opening(before, app);
    } else if before.replaced != app.replaced {
        follow_replacement(before, app);
    } else if has_left_task && app.mode != Mode::Embed {
        address::push(app.entry.as_deref(), &Route::address_of(app));
    } else if before.source != app.source {
        // Packing the text for the address can wait for a pause in the typing. Saving cannot.
        address::replace_soon(app.entry.as_deref(), Route::address_of(app));
        save(app, &before.source);
    } else if before.is_awaiting_the_reader() && !app.is_awaiting_the_reader() && app.edited() {
        // Only now is its name known.
        save(app, &app.source);
    } else if before.entry != app.entry {
        address::replace(app.entry.as_deref(), &Route::address_of(app));
    } else if before.scene != app.scene
        || before.mode != app.mode
        || before.varied() != app.varied()
        || before.plotted_selection() != app.plotted_selection()
    {
        address::replace_unless_busy(app.entry.as_deref(), Route::address_of(app));
    }
}

fn follow_opening(before: &State, app: &App) {
    let (entry, route) = (app.entry.as_deref(), Route::address_of(app));
    match app.visit {
        // An embedded page leaves the history of its host alone.
        Visit::New if app.mode != Mode::Embed => address::push(entry, &route),
        Visit::New | Visit::Arrived => address::replace(entry, &route),
        Visit::Astray => {}
    }
    // From one task to the next, the reminder would only nag.
    let reminds = before.edited() && app.mode != Mode::Embed && app.assignment().is_none();
    if let Some(left) = before
        .entry
        .clone()
        .filter(|_| reminds && before.entry != app.entry)
    {
        let back = app.clone();
        let kept = Notice::info("Your model is kept under Open › My models.");
        app.dispatch(Action::Notify(kept.with_action(
            "Bring it back",
            (move |()| open_saved(&back, &left)).into(),
        )));
    }
    let is_file = matches!(app.origin, Origin::File(_));
    let is_resumed = app.origin == Origin::Assignment && !app.is_at_start();
    if (is_file || is_resumed) && recognise(app) {
        return;
    }
    if is_file {
        save(app, "");
    } else if entry.is_some() {
        with_shelf(|shelf| shelf.set_latest(entry));
    }
}

/// Each of the two texts has an entry of its own, unless it is a task as it was set.
fn follow_replacement(before: &State, app: &App) {
    let is_kept = || with_shelf(|shelf| shelf.find(&before.source)).is_some();
    if !before.is_at_start() && !is_kept() {
        shelve(app, None, Entry::of(before));
    }
    if app.is_at_start() {
        address::replace(None, &Route::address_of(app));
    } else if !recognise(app) {
        save(app, "");
    }
    if before.is_program() && !app.is_program() && app.mode != Mode::Embed {
        let kept = Notice::info("The program is kept under Open › My models.");
        app.dispatch(Action::Notify(kept.until_edit()));
    }
}

/// Goes on with the entry that has this very text, if there is one.
fn recognise(app: &App) -> bool {
    let Some(id) = with_shelf(|shelf| shelf.find(&app.source)) else {
        return false;
    };
    with_shelf(|shelf| shelf.set_latest(Some(&id)));
    app.dispatch(Action::Stored(id));
    true
}

/// `earlier` is the text that this one is an edit of.
fn save(app: &App, earlier: &str) {
    // One can come back to one's own model by its link, too.
    let is_linked = app.origin == Origin::Link && app.assignment().is_none() && !earlier.is_empty();
    let twin = || is_linked.then(|| with_shelf(|shelf| shelf.find(earlier)))?;
    let id = app.entry.clone().or_else(twin);
    let edited = id.as_deref().map(|id| (id, earlier));
    let id = shelve(app, edited, Entry::of(app));
    if app.entry.as_ref() != Some(&id) {
        app.dispatch(Action::Stored(id));
    }
}

/// Returns the id of the entry that now has the text.
pub(crate) fn shelve(app: &App, edited: Option<(&str, &str)>, entry: Entry) -> String {
    let (id, trouble) = with_shelf(|shelf| shelf.put(edited, entry));
    if let Some(trouble) = trouble {
        let advice = match trouble {
            Trouble::Disabled => {
                "turned off, so your work is not saved for later. Export it to keep it."
            }
            Trouble::Full => {
                "full, so your work is not saved for later. Export it, or delete some under Open › My models."
            }
        };
        let notice = Notice::error(format!("This browser’s storage is {advice}"));
        app.dispatch(Action::Notify(notice.lasting()));
    }
    id
}
