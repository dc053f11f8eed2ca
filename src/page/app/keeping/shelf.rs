//! The user's models and sheets in the browser's storage, one key each.
//!
//! A tab writes over an entry only with an edit of the text that is stored there, so no tab can
//! overwrite another's work. What the storage refuses stays in memory for the rest of the visit.
//! The page evicts nothing.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};

use gloo_events::EventListener;
use serde::{Deserialize, Serialize};
use web_sys::Storage;

use crate::notation::counted;
use crate::page::app::browser::{local_storage, now, stored_keys, window};
use crate::page::app::state::{Mode, Origin, State};

/// The `1` is the version of [`Entry`].
const PREFIX: &str = "vass-playground.model.1.";
/// The id of the entry that the next visit opens.
const LATEST: &str = "vass-playground.latest";
/// In session storage: the entries that this tab wrote, each with its time.
const OWNED: &str = "vass-playground.owned";
const UNTITLED: &str = "Untitled";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub name: String,
    /// Its size, in words.
    pub summary: String,
    /// Milliseconds since the epoch.
    pub changed: f64,
    pub source: String,
    /// The source is then the JSON of a sheet that is being written.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_sheet: bool,
}

impl Entry {
    pub fn of(state: &State) -> Self {
        let name = match (&state.document.title, &state.origin) {
            (Some(name), _) | (None, Origin::File(name)) => name.clone(),
            _ => UNTITLED.into(),
        };
        let model = &state.document.model;
        let sizes = [
            (model.states.len(), "state"),
            (model.transitions.len(), "transition"),
        ];
        let lines = || counted(state.source.lines().count(), "line");
        let summary = match state.diagnostics.first() {
            Some(mistake) => format!("{}, with a mistake in line {}", lines(), mistake.line),
            None if model.is_program() => format!("Program, {}", lines()),
            None => sizes.map(|(count, noun)| counted(count, noun)).join(", "),
        };
        Self {
            name,
            summary,
            changed: now(),
            source: state.source.to_string(),
            is_sheet: false,
        }
    }

    /// Whether it is still the work that `older` was, and not another put in its place.
    fn continues(&self, older: &Self) -> bool {
        let lines: BTreeSet<&str> = self.source.lines().collect();
        let kept = older.source.lines().filter(|line| lines.contains(line));
        let is_like = self.name != UNTITLED || 2 * kept.count() >= older.source.lines().count();
        self.is_sheet || self.name == older.name && is_like
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trouble {
    Disabled,
    Full,
}

pub(crate) struct Shelf {
    storage: Option<Storage>,
    unsaved: BTreeMap<String, Entry>,
    /// When this tab last wrote each entry.
    owned: BTreeMap<String, f64>,
    is_trouble_told: bool,
}

thread_local! {
    /// An embedded page leaves the visitor's storage alone.
    static SHELF: RefCell<Shelf> = RefCell::new(match super::arrival::route_here().mode {
        Mode::Embed => Shelf { is_trouble_told: true, ..Shelf::in_memory() },
        _ => Shelf::in_storage(),
    });
    static HAS_ASKED: Cell<bool> = Cell::default();
}

pub(crate) fn with_shelf<T>(act: impl FnOnce(&mut Shelf) -> T) -> T {
    SHELF.with_borrow_mut(act)
}

/// Asks the browser not to clear the storage of its own accord. Some then ask the user, so this
/// waits until there is work to keep.
pub(super) fn ask_to_persist() {
    let manager = window().navigator().storage();
    // There is none on a page served over plain HTTP.
    if !HAS_ASKED.replace(true)
        && !manager.is_undefined()
        && let Ok(asking) = manager.persist()
    {
        wasm_bindgen_futures::spawn_local(async {
            drop(wasm_bindgen_futures::JsFuture::from(asking).await)
        });
    }
}

fn session() -> Option<Storage> {
    window().session_storage().ok()?
}

fn new_id() -> String {
    let random = (js_sys::Math::random() * 1e9) as u32;
    format!("{:x}-{random:x}", now() as u64)
}

impl Shelf {
    fn in_memory() -> Self {
        Self {
            storage: None,
            unsaved: BTreeMap::new(),
            owned: BTreeMap::new(),
            is_trouble_told: false,
        }
    }

    /// A duplicated tab gets a copy of session storage. So the list of owned entries lies there
    /// only between leaving the page and loading it again.
    fn in_storage() -> Self {
        let take_owned = || {
            let owned = session()?.get_item(OWNED).ok()??;
            session()?.remove_item(OWNED).ok()?;
            serde_json::from_str::<BTreeMap<_, _>>(&owned).ok()
        };
        EventListener::new(&window(), "pagehide", |_| with_shelf(|shelf| shelf.leave())).forget();
        EventListener::new(&window(), "pageshow", move |_| drop(take_owned())).forget();
        Self {
            storage: local_storage(),
            owned: take_owned().unwrap_or_default(),
            ..Self::in_memory()
        }
    }

    fn leave(&self) {
        let owned = serde_json::to_string(&self.owned).expect("the keys are strings");
        let _ = session().map(|session| session.set_item(OWNED, &owned));
    }

    /// Whether all that was put on it will be there after a reload.
    pub fn is_lasting(&self) -> bool {
        self.storage.is_some() && self.unsaved.is_empty()
    }

    /// Whether this tab was the last to write the entry.
    pub fn owns(&self, id: &str) -> bool {
        let is_last = |&time: &f64| self.get(id).is_none_or(|entry| entry.changed == time);
        self.owned.get(id).is_some_and(is_last)
    }

    fn stored(&self, key: &str) -> Option<String> {
        self.storage.as_ref()?.get_item(key).ok()?
    }

    fn erase(&self, key: &str) {
        let _ = self
            .storage
            .as_ref()
            .map(|storage| storage.remove_item(key));
    }

    pub fn get(&self, id: &str) -> Option<Entry> {
        let stored = || serde_json::from_str(&self.stored(&format!("{PREFIX}{id}"))?).ok();
        self.unsaved.get(id).cloned().or_else(stored)
    }

    /// Newest first.
    pub fn entries(&self) -> Vec<(String, Entry)> {
        let stored = self.storage.iter().flat_map(|_| stored_keys(PREFIX));
        let ids: BTreeSet<String> = stored.chain(self.unsaved.keys().cloned()).collect();
        let mut entries: Vec<_> = ids
            .into_iter()
            .filter_map(|id| self.get(&id).map(|entry| (id, entry)))
            .collect();
        entries.sort_by(|(_, a), (_, b)| b.changed.total_cmp(&a.changed));
        entries
    }

    /// The id of an entry with this text.
    pub fn find(&self, source: &str) -> Option<String> {
        self.entries()
            .into_iter()
            .find_map(|(id, entry)| (entry.source == source && !entry.is_sheet).then_some(id))
    }

    pub fn latest(&self) -> Option<String> {
        self.stored(LATEST)
    }

    pub fn set_latest(&self, id: Option<&str>) {
        match (id, &self.storage) {
            (Some(id), Some(storage)) => drop(storage.set_item(LATEST, id)),
            _ => self.erase(LATEST),
        }
    }

    /// Writes over the entry that was `edited`, given by its id and the text that it had, if that is
    /// safe, and otherwise to a new one. The next visit opens it, if it is a model. Returns the id
    /// used, and what is wrong with the storage if that is news.
    pub fn put(&mut self, edited: Option<(&str, &str)>, entry: Entry) -> (String, Option<Trouble>) {
        let is_safe = |&(id, earlier): &(&str, &str)| {
            let is_edited = |stored: Entry| stored.source == earlier && entry.continues(&stored);
            self.owns(id) || self.get(id).is_some_and(is_edited)
        };
        let mut id = (edited.filter(is_safe)).map_or_else(new_id, |(id, _)| id.into());
        let Err(trouble) = self.write(&id, &entry) else {
            self.unsaved.remove(&id);
            self.owned.insert(id.clone(), entry.changed);
            if !entry.is_sheet {
                self.set_latest(Some(&id));
            }
            ask_to_persist();
            return (id, None);
        };
        // An older text under this id would pass for the newest after a reload.
        if !self.unsaved.contains_key(&id) {
            id = new_id();
        }
        self.owned.insert(id.clone(), entry.changed);
        self.unsaved.insert(id.clone(), entry);
        let is_news = !std::mem::replace(&mut self.is_trouble_told, true);
        (id, is_news.then_some(trouble))
    }

    /// Undoes [`Self::remove`].
    pub fn restore(&mut self, id: &str, entry: Entry) {
        if self.get(id).is_none() && self.write(id, &entry).is_err() {
            self.unsaved.insert(id.into(), entry);
        }
    }

    fn write(&self, id: &str, entry: &Entry) -> Result<(), Trouble> {
        let storage = self.storage.as_ref().ok_or(Trouble::Disabled)?;
        let json = serde_json::to_string(entry).expect("an entry has only string keys");
        storage
            .set_item(&format!("{PREFIX}{id}"), &json)
            .map_err(|_| Trouble::Full)
    }

    pub fn remove(&mut self, id: &str) {
        self.unsaved.remove(id);
        self.erase(&format!("{PREFIX}{id}"));
    }
}
