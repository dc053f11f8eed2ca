//! How many tokens a place begins with.

use super::element::Element;
use super::inscription::Inscriptions;
use super::vocabulary::{flag, is_marking, letters};
use crate::format::diagnostic::cite;

#[derive(Clone, Default, PartialEq, Eq)]
pub(super) enum Marking {
    #[default]
    Unstated,
    Tokens(u64),
    /// What stands in the way of knowing.
    Unread(String),
}

impl Marking {
    /// What a label says that [is a marking](is_marking).
    pub fn of(label: Element, inscriptions: &mut Inscriptions) -> Self {
        if !is_initial(label) {
            return Self::Unstated;
        }
        // `isInitial` gives no number, and `<token/>` may be one token or none.
        let is_vague = label.name() == "isinitial"
            || (label.name() == "token" && !label.is_attribute() && label.value().is_none());
        match inscriptions.marking(label).filter(|_| !is_vague) {
            Some(tokens) => tokens.map_or(Self::Unstated, Self::Tokens),
            None => Self::Unread(cite(label.value().unwrap_or(label.name()))),
        }
    }

    /// A label that is not known may be some tool's name for the marking.
    pub fn of_unknown(label: Element) -> Self {
        let has_digit = |text: &str| text.contains(|c: char| c.is_ascii_digit());
        let mut texts = label.descendants().chain([label]).filter_map(Element::text);
        let is_telling = |word: &&str| label.name().contains(word);
        if texts.any(has_digit) || ["init", "mark", "token"].iter().any(is_telling) {
            Self::Unread(format!("the unknown label {}", cite(label.name())))
        } else {
            Self::Unstated
        }
    }

    /// Takes on what another label, or another drawing of the place, says.
    pub fn join(&mut self, other: Self) {
        match (&*self, other) {
            (Self::Unread(_), _) | (_, Self::Unstated) => {}
            (Self::Tokens(one), Self::Tokens(other)) if *one != other => {
                *self = Self::Unread(format!("both {one} and {other} tokens"));
            }
            (_, other) => *self = other,
        }
    }
}

fn is_initial(marking: Element) -> bool {
    let name = marking.name();
    name == "initialmarking"
        || !(letters(name).contains("final")
            || name.ends_with("age")
            || (name == "isinitial" && flag(marking) == Some(false)))
}

/// Whether an element that is not a place says where tokens are. PIPE's `<token>` is a colour.
pub(super) fn places_tokens(element: Element) -> bool {
    is_marking(element.name())
        && element.name().contains("marking")
        && is_initial(element)
        && (element.descendants().chain([element])).any(|part| part.text().is_some())
}
