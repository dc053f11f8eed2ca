//! Elements of a net or page that are neither nodes nor arcs, and that no known tool writes. One that
//! names a node may fuse places or add an arc, and is refused. Any other gets a note.

use std::collections::BTreeMap;

use super::element::Element;
use super::fault::Faults;
use super::graph::Graph;
use super::vocabulary::{is_decoration, is_idle_in_net};
use crate::format::diagnostic::{Mistake, Span, cite};
use crate::format::net::Net;

struct Stranger {
    span: Span,
    scope: usize,
    /// Its values, a line each. The nodes that they may name can come later in the file.
    values: String,
}

/// By name.
#[derive(Default)]
pub(super) struct Strangers(BTreeMap<String, Vec<Stranger>>);

/// The first node or arc inside an element that is not meant to hold any.
fn stray_part(element: Element) -> Option<Element> {
    let mut inside = element.descendants().filter(|inner| !inner.is_attribute());
    inside.find(|inner| match inner.name() {
        "place" | "transition" => inner.attribute("id").is_some(),
        name => name == "arc",
    })
}

impl Strangers {
    pub fn add(&mut self, element: Element, scope: usize) -> Result<(), Mistake> {
        let name = element.name();
        if let Some(part) = stray_part(element) {
            let (inner, outer) = (part.name(), cite(name));
            let message = format!("this {inner} is inside {outer}, not in a net or page");
            return Err(part.mistake(message));
        }
        if is_decoration(element) || is_idle_in_net(name) {
            return Ok(());
        }
        let labels = element
            .descendants()
            .filter(|&label| matches!(label.name(), "id" | "name") || !is_decoration(label));
        let values = labels.chain([element]).filter_map(Element::text);
        let values: String = values.flat_map(|value| [value, "\n"]).collect();
        let namesakes = self.0.entry(name.into()).or_default();
        if namesakes.is_empty() || !values.is_empty() {
            let span = element.span();
            namesakes.push(Stranger {
                span,
                scope,
                values,
            });
        }
        Ok(())
    }

    pub fn judge(&self, graph: &Graph, net: &mut Net, faults: &mut Faults) {
        for (name, namesakes) in &self.0 {
            let naming = namesakes.iter().find_map(
                |Stranger {
                     span,
                     scope,
                     values,
                 }| {
                    let mut words = values.lines().chain(values.split([' ', ',', '\n']));
                    let id = words.find(|id| graph.node_called(*scope, id).is_some())?;
                    Some((span.clone(), cite(id)))
                },
            );
            let name = cite(name);
            match naming {
                Some((span, id)) => faults.add_mistake(Mistake::new(
                    span,
                    format!(
                        "the unknown element {name} names {id}, and may change what firing does"
                    ),
                )),
                None => net.note(format!("Ignored the unknown element {name}.")),
            }
        }
    }
}
