//! Sorts the elements of a file into nodes, arcs, declarations and the rest.

use super::connect::connect;
use super::declarations::Declarations;
use super::element::Element;
use super::fault::Faults;
use super::graph::{Arc, Graph, Named, Part};
use super::inscription::Inscriptions;
use super::node::{self, Node};
use super::strangers::Strangers;
use super::tools::{self, Owner, Setting};
use super::xml::Visitor;
use super::{arc, marking};
use crate::format::diagnostic::{Mistake, cite};
use crate::format::limits;
use crate::format::net::{Net, Restriction};

const OPEN_PORTS: &str =
    "The module is read alone, as if its partners sent and took whatever messages it likes.";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Container {
    File,
    Net,
    Page,
}

#[derive(Default)]
pub(super) struct Reader {
    /// Whether a label may have been read before a name in it was declared.
    pub has_late_declarations: bool,
    /// The open containers, each with its scope.
    open: Vec<(Container, usize)>,
    has_net: bool,
    /// Whether the first net is marked as one of TAPAAL's components.
    has_components: bool,
    places: usize,
    strangers: Strangers,
    graph: Graph,
    inscriptions: Inscriptions,
    net: Net,
    faults: Faults,
}

fn required<'a>(element: Element<'a>, attribute: &str) -> Result<&'a str, Mistake> {
    element.attribute(attribute).ok_or_else(|| {
        let (name, attribute) = (cite(element.name()), cite(attribute));
        element.mistake(format!("this {name} has no {attribute}"))
    })
}

impl Visitor for Reader {
    fn enter(&mut self, container: Element) -> Result<(), Mistake> {
        let (parent, scope) = self.innermost();
        let opened = match container.name() {
            "net" if parent == Container::Page => (parent, scope),
            "net" => (Container::Net, self.add_net(container)?),
            "page" => (Container::Page, self.scope_of_page(container, scope)),
            _ if parent == Container::File => (parent, scope),
            name => return Err(container.mistake(format!("this {} is inside a net", cite(name)))),
        };
        self.open.push(opened);
        Ok(())
    }

    fn visit(&mut self, element: Element) -> Result<(), Mistake> {
        if let Err(mistake) = self.add(element) {
            self.faults.add_mistake(mistake);
        }
        let transitions = self.graph.nodes.len() + self.graph.shared.len() - self.places;
        limits::COUNTERS.check_at(self.places, &element.span())?;
        limits::TRANSITIONS.check_at(transitions, &element.span())
    }

    fn leave(&mut self) {
        self.open.pop();
    }
}

impl Reader {
    pub fn new(declarations: Declarations) -> Self {
        let mut reader = Self::default();
        reader.inscriptions.declarations = declarations;
        // For the first net, and for nodes that stand outside it.
        reader.graph.add_scope(Part::Component {
            name: String::new(),
            is_active: true,
        });
        reader
    }

    pub fn into_declarations(self) -> Declarations {
        self.inscriptions.declarations
    }

    pub fn finish(mut self, walked: Result<(), Mistake>) -> Result<Net, Vec<Mistake>> {
        walked.map_err(|mistake| vec![mistake])?;
        if !self.has_net {
            let message = "this is not PNML: it holds no <net>";
            return Err(vec![Mistake::new(0..0, message)]);
        }
        self.strangers
            .judge(&self.graph, &mut self.net, &mut self.faults);
        if let (Some(moved), Some(held)) =
            (&self.inscriptions.colour, &self.inscriptions.marking_colour)
            && moved != held
        {
            let (moved, held) = (cite(moved), cite(held));
            self.net
                .lose_start(format!("it has {held} tokens, and the arcs {moved} ones"));
        }
        connect(self.graph, &mut self.net, &mut self.faults);
        let mistakes = self.faults.into_mistakes();
        if mistakes.is_empty() {
            Ok(self.net)
        } else {
            Err(mistakes)
        }
    }

    fn innermost(&self) -> (Container, usize) {
        self.open.last().copied().unwrap_or((Container::File, 0))
    }

    /// Returns its scope.
    fn add_net(&mut self, net: Element) -> Result<usize, Mistake> {
        let active = net.attribute("active");
        let is_component = active.is_some() || !self.graph.shared.is_empty();
        let name = node::one_line(net.attribute("id").unwrap_or("net"));
        if is_component {
            limits::NET_NAME.check_at(name.len(), &net.span())?;
        }
        let is_active = active != Some("false");
        let part = Part::Component { name, is_active };
        self.inscriptions.numbers_are_values = net.attribute("type") == Some("RefNet");
        self.graph.is_yaspers = (net.attribute("type")).is_some_and(|kind| kind.contains("epnml"));
        if !std::mem::replace(&mut self.has_net, true) {
            self.has_components = is_component;
            self.graph.scopes[0].part = part;
            Ok(0)
        } else if self.has_components && is_component {
            Ok(self.graph.add_scope(part))
        } else {
            Err(net.mistake("the file holds more than one net: save each in a file of its own"))
        }
    }

    fn scope_of_page(&mut self, page: Element, outer: usize) -> usize {
        let namesake = page
            .attribute("id")
            .and_then(|id| self.graph.node_called(outer, id));
        match namesake {
            // The mark is taken, so that a second page of this id is not a second subprocess.
            Some(transition) if std::mem::take(&mut self.graph.nodes[transition].is_subprocess) => {
                self.graph.add_scope(Part::Subprocess { transition })
            }
            _ => outer,
        }
    }

    fn add(&mut self, element: Element) -> Result<(), Mistake> {
        let (parent, scope) = self.innermost();
        match element.name() {
            "place" | "transition" if element.attribute("idref").is_some() => {}
            "place" | "transition" => self.add_node(element, scope)?,
            name if name.ends_with("arc") || name == "edge" => self.add_arc(element, scope)?,
            "referenceplace" | "referencetransition" => {
                let id = self.graph.number(scope, required(element, "id")?);
                let meant = self.graph.number(scope, required(element, "ref")?);
                if element.labels().any(marking::places_tokens) {
                    let id = cite(self.graph.id(id));
                    self.net
                        .lose_start(format!("the reference {id} has tokens of its own"));
                }
                self.graph
                    .declare(id, Named::Reference(meant), element.span())?;
            }
            "shared-place" | "shared-transition" => {
                let name = required(element, "name")?.into();
                let node = Node::new(element, name, &mut self.inscriptions);
                self.places += usize::from(node.is_place);
                self.graph.shared.push(node);
            }
            "constant" => self.declarations().add_constant(element),
            "declaration" => self.declarations().add_sorts(element),
            "name" if parent == Container::Net && self.net.title.is_none() => {
                self.net.title = element.value().map(node::one_line);
            }
            "priority" | "priorities" => {
                let place = || "between transitions".into();
                self.net.drop_restriction(Restriction::Priority, place);
            }
            "feature" => {
                self.declarations().is_uncoloured = element.attribute("iscolored") == Some("false");
                if element.attribute("isstochastic") == Some("true") {
                    let place = || "the distributions of the delays".into();
                    self.net.drop_restriction(Restriction::Time, place);
                }
            }
            "ports" => self.net.note(OPEN_PORTS.into()),
            "instance" => {
                let message = "this is an instance of a module: save the net flattened";
                return Err(element.mistake(message));
            }
            "toolspecific" => self.add_tools_part(element),
            "finalmarkings" => {}
            name => {
                if marking::places_tokens(element) {
                    self.net
                        .lose_start(format!("{} stands outside the places", cite(name)));
                }
                self.strangers.add(element, scope)?;
            }
        }
        Ok(())
    }

    fn add_tools_part(&mut self, part: Element) {
        for setting in tools::settings(part, Owner::Net) {
            let place = || "in a tool-specific part".into();
            match setting {
                Setting::Restricts(restriction) => self.net.drop_restriction(restriction, place),
                Setting::Priority(_) | Setting::Immediate => {
                    self.net.drop_restriction(Restriction::Priority, place);
                }
                Setting::Refused(fault) => {
                    self.faults.add(&fault, &part.span(), || "the net".into())
                }
            }
        }
    }

    fn declarations(&mut self) -> &mut Declarations {
        let Graph {
            nodes,
            arcs,
            shared,
            ..
        } = &self.graph;
        self.has_late_declarations |= nodes.len() + arcs.len() + shared.len() > 0;
        &mut self.inscriptions.declarations
    }

    fn add_node(&mut self, element: Element, scope: usize) -> Result<(), Mistake> {
        let number = self.graph.number(scope, required(element, "id")?);
        let id = self.graph.id(number).clone();
        let node = Node::new(element, id, &mut self.inscriptions);
        limits::NET_NAME.check_at(node.name.len().max(node.id.len()), &node.span)?;
        let named = Named::Node(self.graph.nodes.len());
        self.graph.declare(number, named, element.span())?;
        self.places += usize::from(node.is_place);
        self.graph.nodes.push(node);
        self.graph.scope_of_node.push(scope);
        Ok(())
    }

    fn add_arc(&mut self, element: Element, scope: usize) -> Result<(), Mistake> {
        let mut source = self.graph.number(scope, required(element, "source")?);
        // One element can stand for two arcs, into a transition and out of it.
        let stops = [
            element.attribute("transition"),
            Some(required(element, "target")?),
        ];
        for stop in stops.into_iter().flatten() {
            let target = self.graph.number(scope, stop);
            self.graph.arcs.push(Arc {
                ends: [std::mem::replace(&mut source, target), target],
                scope: scope as u32,
                span: element.span(),
                meaning: arc::meaning(element, &mut self.inscriptions).map_err(Box::new),
            });
        }
        Ok(())
    }
}
