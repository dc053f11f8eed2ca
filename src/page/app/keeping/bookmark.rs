//! Where a student left off, in the browser's storage.

use super::route::Route;
use super::settings::{erase, read, write};
use crate::page::app::state::State;
use crate::page::lesson::{Assignment, OpenSheet};

/// The address of the slide that the next visit opens. Each `1` is the version of what is stored.
const PLACE: &str = "vass-playground.place.1";
/// For each sheet, the slide that its link opens.
const SLIDE: &str = "vass-playground.slide.1.";

pub(super) fn place() -> Option<Route> {
    Some(Route::parse(&read::<String>(PLACE)?))
}

pub(super) fn slide_in(open: &OpenSheet) -> Option<usize> {
    read(&format!("{SLIDE}{}", open.key()))
}

pub(super) fn forget() {
    erase(PLACE);
}

pub(super) fn follow(before: &State, state: &State) {
    let is_other_work = state.entry.is_some() && before.entry != state.entry;
    match state.assignment() {
        Some(open) if before.assignment() != Some(open) => keep(open),
        None if before.assignment().is_some() || is_other_work => forget(),
        _ => {}
    }
}

fn keep(assignment: &Assignment) {
    // If the storage is full, an older place must not pass for this one.
    forget();
    let route = Route::to(assignment.place());
    write(PLACE, &route.fragment().unwrap_or_default());
    if route.counts_slides() && assignment.slides().len() > 1 {
        write(&format!("{SLIDE}{}", assignment.open.key()), &assignment.at);
    }
}
