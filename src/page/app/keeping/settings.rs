//! The arrangement of the panes, and the student's work on tasks, in the browser's storage.
//! Each has a key of its own, so that two tabs do not undo each other's work.

use std::rc::Rc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::shelf::ask_to_persist;
use crate::page::app::browser::{local_storage, stored_keys};
use crate::page::app::state::State;
use crate::page::lesson::Attempt;

/// Each `1` is the version of what is stored.
const LAYOUT: &str = "vass-playground.layout.1";
const ATTEMPT: &str = "vass-playground.attempt.1.";

pub(super) fn read<T: DeserializeOwned>(key: &str) -> Option<T> {
    serde_json::from_str(&local_storage()?.get_item(key).ok()??).ok()
}

/// Without storage, the value lasts for this visit.
pub(super) fn write(key: &str, value: &impl Serialize) {
    if let (Some(storage), Ok(json)) = (local_storage(), serde_json::to_string(value)) {
        let _ = storage.set_item(key, &json);
    }
}

pub(super) fn erase(key: &str) {
    let _ = local_storage().map(|storage| storage.remove_item(key));
}

pub(super) fn load(state: &mut State) {
    state.layout = read(LAYOUT).unwrap_or_default();
    let attempt = |name: String| {
        let stored: Attempt = read(&format!("{ATTEMPT}{name}"))?;
        Some((name, stored.migrated()))
    };
    state.attempts = Rc::new(
        stored_keys(ATTEMPT)
            .into_iter()
            .filter_map(attempt)
            .collect(),
    );
}

pub(super) fn store_changes(before: &State, state: &State) {
    // The first state has only just been read.
    if before.opened == 0 {
        return;
    }
    if before.layout != state.layout {
        write(LAYOUT, &state.layout);
    }
    if !Rc::ptr_eq(&before.attempts, &state.attempts) {
        for (name, attempt) in state.attempts.iter() {
            if before.attempts.get(name) != Some(attempt) {
                write(&format!("{ATTEMPT}{name}"), attempt);
            }
        }
        ask_to_persist();
    }
}
