//! Just enough of an XML tree: one element of the net at a time, without namespaces.
//! No entity is ever expanded but XML's own five and character references.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::format::diagnostic::{Mistake, Span, cite};
use crate::format::limits;

/// The elements whose children are handed over one by one instead of being gathered.
const CONTAINERS: [&str; 3] = ["pnml", "net", "page"];

/// Names of elements and attributes are in lower case, since writers differ in it.
pub(super) struct Element {
    pub name: String,
    /// The start tag.
    pub span: Span,
    pub children: Vec<Element>,
    attributes: Vec<(String, String)>,
    text: String,
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        let (_, value) = self.attributes.iter().find(|(key, _)| key == name)?;
        Some(value.trim()).filter(|value| !value.is_empty())
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    /// The content, in whichever of the usual places the writer put it.
    pub fn value(&self) -> Option<&str> {
        let inner = self
            .child("text")
            .or_else(|| self.child("value"))
            .unwrap_or(self);
        Some(inner.text.trim())
            .filter(|text| !text.is_empty())
            .or_else(|| self.attribute("value"))
    }

    /// The value of a child, or else of an attribute.
    pub fn property(&self, name: &str) -> Option<&str> {
        self.child(name)
            .and_then(Self::value)
            .or_else(|| self.attribute(name))
    }

    /// The [`Self::property`] of this element and of each of its tool-specific parts.
    pub fn properties<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        std::iter::once(self)
            .chain(self.tool_parts())
            .filter_map(move |part| part.property(name))
    }

    pub fn tool_parts(&self) -> impl Iterator<Item = &Self> {
        self.children
            .iter()
            .filter(|child| child.name == "toolspecific")
    }

    pub fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake::new(self.span.clone(), message)
    }

    fn new(tag: &BytesStart, span: Span) -> Result<Self, quick_xml::Error> {
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            let attribute = attribute?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
            if attribute.key.as_namespace_binding().is_none() {
                attributes.push((
                    attribute.key.local_name().as_ref().to_ascii_lowercase(),
                    value.into(),
                ));
            }
        }
        let name = tag.local_name().as_ref().to_ascii_lowercase();
        Ok(Self {
            name,
            span,
            children: Vec::new(),
            attributes,
            text: String::new(),
        })
    }
}

/// Shows `visit` each container as it opens and each other child of one when it is complete,
/// with the name of the parent. The root's parent is called "".
pub(super) fn walk(
    text: &str,
    mut visit: impl FnMut(&Element, &str) -> Result<(), Mistake>,
) -> Result<(), Mistake> {
    // The reader skips a byte-order mark without counting it, which would shift every span.
    let body = text.trim_start_matches('\u{feff}');
    let offset = |position: u64| {
        let position = text.len() - body.len() + position as usize;
        (position..text.len())
            .find(|&at| text.is_char_boundary(at))
            .unwrap_or(text.len())
    };
    let mut reader = Reader::from_str(body);
    reader.config_mut().expand_empty_elements = true;
    let mut open: Vec<Element> = Vec::new();
    // How many of the open elements, from the root down, are containers.
    let mut containers = 0;
    loop {
        let start = offset(reader.buffer_position());
        let event = reader.read_event();
        let span = start..offset(reader.buffer_position()).max(start);
        let malformed = |error: &dyn std::fmt::Display| {
            let cause: String = error
                .to_string()
                .chars()
                .filter(|c| !c.is_control())
                .take(200)
                .collect();
            Mistake::new(
                span.clone(),
                format!("this is not well-formed XML: {cause}"),
            )
        };
        let content = match event.map_err(|error| malformed(&error))? {
            Event::Start(tag) => {
                limits::NESTING.check_at(open.len() + 1, &span)?;
                let element =
                    Element::new(&tag, span.clone()).map_err(|error| malformed(&error))?;
                if containers == open.len() && CONTAINERS.contains(&element.name.as_str()) {
                    visit(&element, name_of_last(&open))?;
                    containers += 1;
                } else if open.is_empty() {
                    let found = cite(&element.name);
                    return Err(
                        element.mistake(format!("this XML is not PNML: it begins with {found}"))
                    );
                }
                open.push(element);
                continue;
            }
            Event::End(_) => {
                let element = open.pop().ok_or_else(|| malformed(&"a stray end tag"))?;
                if containers > open.len() {
                    containers -= 1;
                } else if containers == open.len() {
                    visit(&element, name_of_last(&open))?;
                } else if let Some(parent) = open.last_mut().filter(|_| element.name != "graphics")
                {
                    parent.children.push(element);
                }
                continue;
            }
            Event::Text(content) => content.into_inner(),
            Event::CData(content) => content.into_inner(),
            Event::GeneralRef(_) => {
                unescape(&text[span.clone()]).map_err(|error| malformed(&error))?
            }
            Event::DocType(_) if text[span.clone()].contains("<!ENTITY") => {
                return Err(Mistake::new(
                    span,
                    "the file defines XML entities, which are never expanded",
                ));
            }
            Event::Eof => break,
            _ => continue,
        };
        let is_gathered = open.len() > containers;
        if let Some(element) = open.last_mut().filter(|_| is_gathered) {
            element.text += &content;
        }
    }
    match open.last() {
        Some(element) => Err(element.mistake(format!(
            "the file ends before this {} is closed",
            cite(&element.name)
        ))),
        None => Ok(()),
    }
}

fn name_of_last(open: &[Element]) -> &str {
    open.last().map_or("", |element| &element.name)
}
