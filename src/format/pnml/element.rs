//! Just enough of an XML tree: one element of the net at a time, without namespaces.
//!
//! Writers differ in whether a label is an attribute or a child, and in the case of its name. So
//! both are *labels* here, and names are in lower case.

use std::borrow::Cow;

use super::vocabulary::{is_decoration, is_documentation};
use crate::format::diagnostic::{Mistake, Span};

struct Entry<'t> {
    name: Cow<'t, str>,
    text: Cow<'t, str>,
    /// The start tag of an element.
    span: Span,
    is_attribute: bool,
    /// The index after its last descendant.
    end: usize,
}

/// An element and all within it, in the order of the file. It borrows its strings from the file and
/// is used again for the next element, so a large net is read with next to no allocation.
#[derive(Default)]
pub(super) struct Tree<'t>(Vec<Entry<'t>>);

impl<'t> Tree<'t> {
    /// Returns the index by which to add text to the element, and to close it.
    pub fn open(&mut self, name: &'t str, span: Span) -> usize {
        self.push(name, Cow::Borrowed(""), span, false);
        self.0.len() - 1
    }

    pub fn add_attribute(&mut self, name: &'t str, value: Cow<'t, str>) {
        self.push(name, value, 0..0, true);
    }

    pub fn add_text(&mut self, element: usize, more: Cow<'t, str>) {
        let text = &mut self.0[element].text;
        if !text.is_empty() {
            text.to_mut().push_str(&more);
        } else if !more.trim_ascii_start().is_empty() {
            *text = more;
        }
    }

    pub fn close(&mut self, element: usize) {
        self.0[element].end = self.0.len();
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn root(&self) -> Element<'_> {
        Element {
            entries: &self.0,
            at: 0,
        }
    }

    #[inline]
    fn push(&mut self, name: &'t str, text: Cow<'t, str>, span: Span, is_attribute: bool) {
        let name = if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
            name.to_ascii_lowercase().into()
        } else {
            name.into()
        };
        self.0.push(Entry {
            name,
            text,
            span,
            is_attribute,
            end: self.0.len() + 1,
        });
    }
}

/// An element, or an attribute as an element that holds only text.
#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    entries: &'a [Entry<'a>],
    at: usize,
}

impl<'a> Element<'a> {
    fn entry(self) -> &'a Entry<'a> {
        &self.entries[self.at]
    }

    pub fn name(self) -> &'a str {
        &self.entry().name
    }

    pub fn span(self) -> Span {
        self.entry().span.clone()
    }

    pub fn is_attribute(self) -> bool {
        self.entry().is_attribute
    }

    /// Its own text, unless that is blank.
    pub fn text(self) -> Option<&'a str> {
        let text = &*self.entry().text;
        match text.as_bytes() {
            [] => None,
            [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => Some(text),
            _ => Some(text.trim()).filter(|text| !text.is_empty()),
        }
    }

    /// Its attributes, and then its children.
    pub fn labels(self) -> impl Iterator<Item = Self> {
        let (mut at, end) = (self.at + 1, self.entry().end);
        std::iter::from_fn(move || {
            let label = (at < end).then_some(Self { at, ..self })?;
            at = label.entry().end;
            Some(label)
        })
    }

    /// Its labels, theirs, and so on.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.at + 1..self.entry().end).map(move |at| Self { at, ..self })
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.labels().filter(|label| !label.is_attribute())
    }

    pub fn child(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.name() == name)
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.labels()
            .take_while(|label| label.is_attribute())
            .find(|label| label.name() == name)?
            .text()
    }

    /// The content, in whichever of the usual places the writer put it.
    pub fn value(self) -> Option<&'a str> {
        self.labels()
            .filter(|label| holds_value(label.name()))
            .find_map(Self::text)
            .or_else(|| self.text())
    }

    /// The [`Self::value`], if there is no more to this element. Otherwise, the label that says more.
    pub fn sole_value(self) -> Result<Option<&'a str>, Self> {
        let mut value = self.text();
        for label in self.labels() {
            if holds_value(label.name()) {
                match (value, label.sole_value()?) {
                    (Some(one), Some(other)) if one != other => return Err(label),
                    (one, other) => value = one.or(other),
                }
            } else if !is_decoration(label) {
                return Err(label);
            }
        }
        // Where the usual places are empty, `name="reset"` may be the value.
        let is_telling = |label: &Self| is_documentation(label.name()) && label.value().is_some();
        match value {
            None => self.labels().find(is_telling).map_or(Ok(None), Err),
            _ => Ok(value),
        }
    }

    /// The value of a child, or else of an attribute.
    pub fn property(self, name: &str) -> Option<&'a str> {
        self.child(name)
            .and_then(Self::value)
            .or_else(|| self.attribute(name))
    }

    pub fn mistake(self, message: impl Into<String>) -> Mistake {
        Mistake::new(self.span(), message)
    }
}

fn holds_value(name: &str) -> bool {
    matches!(name, "text" | "value")
}
