//! Place/transition nets in PNML (ISO/IEC 15909-2), and in the dialects that tools write.

mod arc;
mod node;
mod xml;

use rustc_hash::FxHashMap;

use self::arc::Kind;
use self::node::Node;
use self::xml::Element;
use super::diagnostic::{MOST_MISTAKES, Mistake, Span, cite};
use super::limits;
use super::net::{Net, Restriction};
use crate::model::Document;

pub(super) fn read(text: &str) -> Result<Document, Vec<Mistake>> {
    let mut reader = Reader::default();
    match xml::walk(text, |element, parent| reader.visit(element, parent)) {
        Ok(()) if reader.has_net => reader.connect(),
        Ok(()) => reader
            .mistakes
            .push(Mistake::new(0..0, "this is not PNML: it holds no <net>")),
        Err(mistake) => reader.mistakes.push(mistake),
    }
    if reader.mistakes.is_empty() {
        Ok(reader.net.into_document())
    } else {
        Err(reader.mistakes)
    }
}

#[derive(Clone)]
enum Named {
    Place(usize),
    Transition(usize),
    Reference(String),
    /// A reference that is being followed, or that leads nowhere.
    Nothing,
}

struct Arc {
    ends: [String; 2],
    span: Span,
    kind: Result<Kind, String>,
    is_timed: bool,
}

/// Arcs may come before their ends, so they are connected only once all is read.
#[derive(Default)]
struct Reader {
    has_net: bool,
    places: Vec<Node>,
    transitions: Vec<Node>,
    arcs: Vec<Arc>,
    ids: FxHashMap<String, Named>,
    colour: Option<String>,
    net: Net,
    mistakes: Vec<Mistake>,
}

fn required<'a>(element: &'a Element, attribute: &str) -> Result<&'a str, Mistake> {
    let missing = || {
        element.mistake(format!(
            "this {} has no {}",
            cite(&element.name),
            cite(attribute)
        ))
    };
    element.attribute(attribute).ok_or_else(missing)
}

/// The first node or arc inside an element that is not meant to hold any.
fn stray_part(element: &Element) -> Option<&Element> {
    element.children.iter().find_map(|child| {
        let is_node =
            ["place", "transition"].contains(&&*child.name) && child.attribute("id").is_some();
        if is_node || child.name == "arc" {
            Some(child)
        } else {
            stray_part(child)
        }
    })
}

impl Reader {
    /// Fails where reading on would be pointless.
    fn visit(&mut self, element: &Element, parent: &str) -> Result<(), Mistake> {
        if element.name == "net" && parent != "page" && std::mem::replace(&mut self.has_net, true) {
            return Err(
                element.mistake("the file holds more than one net: save each in a file of its own")
            );
        }
        if let Err(mistake) = self.add(element, parent) {
            if self.mistakes.len() == MOST_MISTAKES {
                return Err(mistake);
            }
            self.mistakes.push(mistake);
        }
        limits::COUNTERS.check_at(self.places.len(), &element.span)?;
        limits::TRANSITIONS.check_at(self.transitions.len(), &element.span)
    }

    fn add(&mut self, element: &Element, parent: &str) -> Result<(), Mistake> {
        match element.name.as_str() {
            "name" if parent == "net" && self.net.title.is_none() => {
                self.net.title = element.value().map(node::one_line);
            }
            "place" | "transition" if element.attribute("idref").is_none() => {
                self.add_node(element)?
            }
            "referenceplace" | "referencetransition" => {
                self.name(element, Named::Reference(required(element, "ref")?.into()))?;
            }
            "priority" => self
                .net
                .drop_restriction(Restriction::Priority, "between transitions".into()),
            "toolspecific" | "finalmarkings" => {}
            name if name.ends_with("arc") => self.add_arc(element)?,
            name => {
                if let Some(part) = stray_part(element) {
                    let message = format!(
                        "this {} is inside {}, not in a net or page",
                        part.name,
                        cite(name)
                    );
                    return Err(part.mistake(message));
                }
            }
        }
        Ok(())
    }

    fn add_node(&mut self, element: &Element) -> Result<(), Mistake> {
        let node = Node::new(element, required(element, "id")?);
        limits::NET_NAME.check_at(node.name.len().max(node.id.len()), &node.span)?;
        let colouring = node::colouring(element, &node.name);
        let named = if element.name == "place" {
            self.places.push(node);
            Named::Place(self.places.len() - 1)
        } else {
            self.transitions.push(node);
            Named::Transition(self.transitions.len() - 1)
        };
        self.name(element, named)?;
        colouring.map_or(Ok(()), |message| Err(element.mistake(message)))
    }

    fn name(&mut self, element: &Element, named: Named) -> Result<(), Mistake> {
        let id = required(element, "id")?;
        match self.ids.insert(id.into(), named) {
            Some(_) => Err(element.mistake(format!("the id {} is used twice", cite(id)))),
            None => Ok(()),
        }
    }

    fn add_arc(&mut self, element: &Element) -> Result<(), Mistake> {
        // One element can stand for two arcs, into a transition and out of it.
        let mut path = vec![required(element, "source")?];
        path.extend(element.attribute("transition"));
        path.push(required(element, "target")?);
        for ends in path.windows(2) {
            self.arcs.push(Arc {
                ends: [ends[0].into(), ends[1].into()],
                span: element.span.clone(),
                kind: arc::kind(element, &mut self.colour),
                is_timed: arc::is_timed(element),
            });
        }
        Ok(())
    }

    /// Follows references, and shortens them so that none is followed twice.
    fn resolve(&mut self, id: &str) -> Named {
        let mut followed = Vec::new();
        let mut id = id.to_owned();
        let found = loop {
            match self.ids.get(&id).cloned() {
                Some(Named::Reference(next)) => {
                    self.ids.insert(id.clone(), Named::Nothing);
                    followed.push(std::mem::replace(&mut id, next));
                }
                other => break other.unwrap_or(Named::Nothing),
            }
        };
        self.ids
            .extend(followed.into_iter().map(|id| (id, found.clone())));
        found
    }

    fn connect(&mut self) {
        node::tell_apart(&mut self.places);
        node::tell_apart(&mut self.transitions);
        node::rank(&mut self.transitions);
        self.net.places = self.places.iter().map(|place| place.name.clone()).collect();
        for node in self.places.iter().chain(&self.transitions) {
            for &restriction in &node.restrictions {
                self.net.drop_restriction(restriction, cite(&node.name));
            }
        }
        let mut changes = vec![Vec::new(); self.transitions.len()];
        for arc in std::mem::take(&mut self.arcs) {
            match self.follow(&arc) {
                Ok((transition, change)) => changes[transition].push(change),
                Err(message) => self.mistakes.push(Mistake::new(arc.span, message)),
            }
        }
        for (node, changes) in self.transitions.drain(..).zip(changes) {
            if let Err(message) = self.net.add_transition(node.name, changes) {
                self.mistakes.push(Mistake::new(node.span, message));
            }
        }
    }

    /// The arc's transition, its place, and the change to that place.
    fn follow(&mut self, arc: &Arc) -> Result<(usize, (usize, i64)), String> {
        let [source, target] = &arc.ends;
        let (place, transition, sign) = match [self.resolve(source), self.resolve(target)] {
            [Named::Place(place), Named::Transition(t)] => (place, t, -1),
            [Named::Transition(t), Named::Place(place)] => (place, t, 1),
            [Named::Nothing, _] => {
                return Err(format!(
                    "{} is no place or transition of the net",
                    cite(source)
                ));
            }
            [_, Named::Nothing] => {
                return Err(format!(
                    "{} is no place or transition of the net",
                    cite(target)
                ));
            }
            _ => {
                let (source, target) = (cite(source), cite(target));
                return Err(format!(
                    "the arc from {source} to {target} must join a place and a transition"
                ));
            }
        };
        let route = || {
            let [place, transition] =
                [&self.places[place], &self.transitions[transition]].map(|node| cite(&node.name));
            if sign < 0 {
                format!("from {place} to {transition}")
            } else {
                format!("from {transition} to {place}")
            }
        };
        if arc.is_timed {
            self.net.drop_restriction(Restriction::Time, route());
        }
        let weight = match arc
            .kind
            .as_ref()
            .map_err(|fault| format!("the arc {} {fault}", route()))?
        {
            Kind::Flow(weight) => *weight,
            Kind::Read => 0,
            Kind::Restricts(restriction) => {
                self.net.drop_restriction(*restriction, route());
                0
            }
        };
        Ok((transition, (place, sign * i64::from(weight))))
    }
}
