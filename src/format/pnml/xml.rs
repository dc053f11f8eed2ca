//! Walks through the XML of a net. No entity is ever expanded but XML's own five and character
//! references.

use std::fmt::Display;

use quick_xml::escape::unescape;
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::element::{Element, Tree};
use crate::format::diagnostic::{Mistake, Span, cite};
use crate::format::{foreign, limits};

/// The elements whose children are handed over one by one instead of being gathered.
const CONTAINERS: [&str; 4] = ["pnml", "module", "net", "page"];

pub(super) trait Visitor {
    /// A container begins. It has its attributes, but no children.
    fn enter(&mut self, container: Element) -> Result<(), Mistake>;
    /// Any other child of a container, complete but for its graphics.
    fn visit(&mut self, element: Element) -> Result<(), Mistake>;
    fn leave(&mut self);
}

#[derive(Clone, Copy)]
enum Role {
    Container,
    /// At this index of the tree.
    Gathered(usize),
    Skipped,
}

struct Open<'t> {
    role: Role,
    name: &'t str,
    span: Span,
}

struct Walk<'t, 'v, V> {
    text: &'t str,
    open: Vec<Open<'t>>,
    tree: Tree<'t>,
    visitor: &'v mut V,
}

pub(super) fn walk(text: &str, visitor: &mut impl Visitor) -> Result<(), Mistake> {
    // The reader skips a byte-order mark without counting it, which would shift every span.
    let body = text.trim_start_matches('\u{feff}');
    let offset = |position: u64| {
        let position = text.len() - body.len() + position as usize;
        if text.is_char_boundary(position) {
            return position;
        }
        (position..text.len())
            .find(|&at| text.is_char_boundary(at))
            .unwrap_or(text.len())
    };
    let mut reader = Reader::from_str(body);
    let mut walk = Walk {
        text,
        open: Vec::new(),
        tree: Tree::default(),
        visitor,
    };
    let mut start = offset(0);
    loop {
        let event = reader.read_event();
        let span = start..offset(reader.buffer_position()).max(start);
        start = span.end;
        let content = match event.map_err(|error| malformed(&span, error))? {
            Event::Start(tag) => {
                walk.begin(&tag, span)?;
                continue;
            }
            Event::Empty(tag) => {
                walk.begin(&tag, span.clone())?;
                walk.end(&span)?;
                continue;
            }
            Event::End(_) => {
                walk.end(&span)?;
                continue;
            }
            Event::Text(content) => content.into_inner(),
            Event::CData(content) => content.into_inner(),
            Event::GeneralRef(_) => {
                unescape(&text[span.clone()]).map_err(|error| malformed(&span, error))?
            }
            Event::DocType(_) if text[span.clone()].contains("<!ENTITY") => {
                let message = "the file defines XML entities, which are never expanded";
                return Err(Mistake::new(span, message));
            }
            Event::Eof => break,
            _ => continue,
        };
        if let Some(Role::Gathered(element)) = walk.role() {
            walk.tree.add_text(element, content);
        }
    }
    walk.open.pop().map_or(Ok(()), |Open { name, span, .. }| {
        let message = format!("the file ends before this {} is closed", cite(name));
        Err(Mistake::new(span, message))
    })
}

impl<'t, V: Visitor> Walk<'t, '_, V> {
    fn role(&self) -> Option<Role> {
        self.open.last().map(|open| open.role)
    }

    fn begin(&mut self, tag: &BytesStart, span: Span) -> Result<(), Mistake> {
        limits::NESTING.check_at(self.open.len() + 1, &span)?;
        // The same characters as `tag`, but borrowed for as long as the text.
        let content = &self.text[span.start + 1..][..tag.len()];
        let (name, attributes) = content.split_at(tag.name().as_ref().len());
        let name = without_prefix(name);
        let role = match self.role() {
            Some(Role::Skipped) => Role::Skipped,
            Some(Role::Gathered(_)) if name == "graphics" => Role::Skipped,
            None | Some(Role::Container)
                if CONTAINERS.iter().any(|c| c.eq_ignore_ascii_case(name)) =>
            {
                let container = self.gather(name, attributes, &span)?;
                self.tree.close(container);
                self.visitor.enter(self.tree.root())?;
                self.tree.clear();
                Role::Container
            }
            Some(_) => Role::Gathered(self.gather(name, attributes, &span)?),
            None => {
                let message = foreign::by_root(name, self.text).unwrap_or_else(|| {
                    format!("this XML is not PNML: it begins with {}", cite(name))
                });
                return Err(Mistake::new(span, message));
            }
        };
        self.open.push(Open { role, name, span });
        Ok(())
    }

    fn gather(&mut self, name: &'t str, attributes: &'t str, at: &Span) -> Result<usize, Mistake> {
        let element = self.tree.open(name, at.clone());
        // Most tags need no second look. This first one is quick because it never stops early.
        let is_plain = attributes.bytes().fold(true, |is_plain, byte| {
            is_plain & (byte >= b' ') & (byte != b'&') & (byte != b':')
        });
        for attribute in Attributes::new(attributes, 0) {
            let attribute = attribute.map_err(|error| malformed(at, error))?;
            let name = attribute.key.into_inner();
            if is_plain && name != "xmlns" {
                self.tree.add_attribute(name, attribute.value);
            } else if attribute.key.as_namespace_binding().is_none() {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                let value = value.map_err(|error| malformed(at, error))?;
                self.tree.add_attribute(without_prefix(name), value);
            }
            limits::LABELS.check_at(self.tree.len(), at)?;
        }
        limits::LABELS.check_at(self.tree.len(), at)?;
        Ok(element)
    }

    fn end(&mut self, span: &Span) -> Result<(), Mistake> {
        match self.open.pop().map(|open| open.role) {
            None => return Err(malformed(span, "a stray end tag")),
            Some(Role::Skipped) => {}
            Some(Role::Container) => self.visitor.leave(),
            Some(Role::Gathered(element)) => {
                self.tree.close(element);
                if element == 0 {
                    self.visitor.visit(self.tree.root())?;
                    self.tree.clear();
                }
            }
        }
        Ok(())
    }
}

fn without_prefix(name: &str) -> &str {
    let colon = name.bytes().position(|byte| byte == b':');
    colon.map_or(name, |colon| &name[colon + 1..])
}

#[cold]
fn malformed(span: &Span, error: impl Display) -> Mistake {
    let error = error.to_string();
    let cause: String = error
        .chars()
        .filter(|c| !c.is_control())
        .take(200)
        .collect();
    Mistake::new(
        span.clone(),
        format!("this is not well-formed XML: {cause}"),
    )
}
