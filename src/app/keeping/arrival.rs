//! Which model an address stands for.

use super::route::{Content, Route};
use super::shelf::Shelf;
use crate::app::state::Origin;
use crate::examples::{self, Example};

pub(super) struct Arrival {
    pub source: String,
    pub origin: Origin,
    /// Its id on the shelf.
    pub id: Option<String>,
}

impl Arrival {
    fn example(example: Example) -> Self {
        Self {
            source: example.source.into(),
            origin: Origin::Example(example.name.into()),
            id: None,
        }
    }

    pub fn saved(shelf: &Shelf, id: &str) -> Option<Self> {
        Some(Self {
            source: shelf.get(id)?.source,
            origin: Origin::Saved,
            id: Some(id.into()),
        })
    }

    /// What the page opens on: the model last worked on, or else the usual example.
    pub fn usual(shelf: &Shelf) -> Self {
        let latest = shelf.latest().and_then(|id| Self::saved(shelf, &id));
        latest.unwrap_or_else(|| Self::example(examples::DEFAULT))
    }

    /// `id` is the state of the history entry. An error is a message for the user.
    pub fn at(route: &Route, id: Option<&str>, shelf: &Shelf) -> Result<Self, String> {
        let saved = id.and_then(|id| Self::saved(shelf, id));
        // The shelf is ahead of the address, but another tab's entry may have moved on.
        let is_meant = |saved: &Self| match &route.content {
            Some(Content::Model(source)) => {
                *source == saved.source || id.is_some_and(|id| shelf.owns(id))
            }
            _ => true,
        };
        if let Some(saved) = saved.filter(is_meant) {
            return Ok(saved);
        }
        match (&route.content, &route.lesson) {
            (Some(Content::Model(source)), _) => Ok(Self {
                source: source.clone(),
                origin: Origin::Link,
                id: None,
            }),
            (Some(Content::Unreadable(error)), _) => Err(error.to_string()),
            (Some(Content::Example(name)), _) => examples::find(name)
                .map(Self::example)
                .ok_or_else(|| unknown("example", name)),
            (None, Some(name)) => {
                let source = route
                    .known_lesson()
                    .ok_or_else(|| unknown("lesson", name))?
                    .source();
                Ok(Self {
                    source,
                    origin: Origin::Lesson(name.clone()),
                    id: None,
                })
            }
            (None, None) => match id {
                None => Ok(Self::usual(shelf)),
                Some("") => Ok(Self::example(examples::DEFAULT)),
                Some(_) => Err(
                    "The model that was open here is no longer in this browser’s storage.".into(),
                ),
            },
        }
    }
}

fn unknown(kind: &str, name: &str) -> String {
    let name: String = name.chars().take(60).collect();
    format!("There is no {kind} called “{name}”. The link may be cut off, or for a newer version.")
}
