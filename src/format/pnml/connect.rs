//! From the nodes and arcs of the file to the effects of its transitions.

use std::mem::take;

use super::arc::{Kind, Meaning};
use super::composition::{Composition, compose};
use super::fault::Faults;
use super::graph::{Arc, Graph};
use super::marking::Marking;
use super::node::{self, Node};
use crate::format::diagnostic::{Mistake, cite};
use crate::format::net::{Net, Restriction};
use crate::model::{Condition, Initial};

#[derive(Clone, Copy)]
enum End {
    Place(usize),
    Transition(usize),
    LeftOut,
}

/// What the arcs of a transition do and ask.
#[derive(Clone, Default)]
struct Firing {
    changes: Vec<(usize, i64)>,
    conditions: Vec<Condition>,
}

struct Connector<'a> {
    graph: Graph,
    /// What became of each node of the graph.
    ends: Vec<End>,
    places: Vec<&'a mut Node>,
    transitions: Vec<&'a mut Node>,
    net: &'a mut Net,
    faults: &'a mut Faults,
}

pub(super) fn connect(mut graph: Graph, net: &mut Net, faults: &mut Faults) {
    graph.follow_references();
    let Composition { is_used, original } = compose(&mut graph, net, faults);
    let (mut nodes, arcs) = (take(&mut graph.nodes), take(&mut graph.arcs));
    let mut connector = Connector {
        graph,
        ends: Vec::new(),
        places: Vec::new(),
        transitions: Vec::new(),
        net,
        faults,
    };
    connector.add_nodes(&mut nodes, &original);
    let mut firings = vec![Firing::default(); connector.transitions.len()];
    for arc in arcs.into_iter().filter(|arc| is_used[arc.scope as usize]) {
        connector.follow(&arc, &mut firings);
    }
    for (transition, firing) in firings.iter_mut().enumerate() {
        connector.respect_capacities(transition, firing);
    }
    let Connector {
        places,
        transitions,
        net,
        faults,
        ..
    } = connector;
    for (at, place) in places.iter().enumerate() {
        match &place.marking {
            Marking::Unstated => {}
            Marking::Tokens(count) => net.marking.push((at, Initial::Number(*count))),
            Marking::Unread(what) => net.lose_start(format!("{} has {what}", place.mention())),
        }
    }
    net.places = places
        .into_iter()
        .map(|place| take(&mut place.name))
        .collect();
    for (
        node,
        Firing {
            changes,
            conditions,
        },
    ) in transitions.into_iter().zip(firings)
    {
        if let Err(message) = net.add_transition(take(&mut node.name), changes, conditions) {
            faults.add_mistake(Mistake::new(node.span.clone(), message));
        }
    }
}

impl<'a> Connector<'a> {
    fn add_nodes(&mut self, nodes: &'a mut [Node], original: &[Option<usize>]) {
        for (at, node) in nodes.iter_mut().enumerate() {
            self.ends.push(match original[at] {
                None => End::LeftOut,
                Some(earlier) if earlier < at => self.ends[earlier],
                Some(_) if node.is_place => {
                    self.places.push(node);
                    End::Place(self.places.len() - 1)
                }
                Some(_) => {
                    self.transitions.push(node);
                    End::Transition(self.transitions.len() - 1)
                }
            });
        }
        node::tell_apart(&mut self.places);
        node::tell_apart(&mut self.transitions);
        node::rank(&mut self.transitions);
        for node in self.places.iter().chain(&self.transitions) {
            if let Some(fault) = &node.fault {
                self.faults.add(fault, &node.span, || node.mention());
            }
            for &restriction in &node.restrictions {
                self.net.drop_restriction(restriction, || cite(&node.name));
            }
            for label in &node.unknown_labels {
                let place = || format!("{} on {}", cite(label), cite(&node.name));
                self.net.drop_restriction(Restriction::Unknown, place);
            }
        }
    }

    /// A transition that gives to a place must not leave more there than it can hold.
    fn respect_capacities(&mut self, transition: usize, firing: &mut Firing) {
        firing.changes.sort_unstable();
        for arcs in firing.changes.chunk_by(|a, b| a.0 == b.0) {
            let ((at, least), (_, greatest)) = (arcs[0], arcs[arcs.len() - 1]);
            let place = &self.places[at];
            let Some(capacity) = place.capacity.filter(|_| greatest > 0) else {
                continue;
            };
            let change: i64 = arcs.iter().map(|&(_, change)| change).sum();
            let limit = (capacity.tokens + 1).saturating_add_signed(-change);
            firing.conditions.push(Condition::below(at, limit));
            if least < 0 && !capacity.is_pipes {
                let names = [&self.transitions[transition], place].map(|node| &node.name);
                let route = || format!("from {} to {}", cite(names[0]), cite(names[1]));
                self.net
                    .drop_restriction(Restriction::StrictCapacity, route);
            }
        }
    }

    fn follow(&mut self, arc: &Arc, firings: &mut [Firing]) {
        let ends = arc.ends.map(|end| Some(self.ends[self.graph.node(end)?]));
        let (place, transition, sign) = match ends {
            [Some(End::Place(place)), Some(End::Transition(t))] => (place, t, -1),
            [Some(End::Transition(t)), Some(End::Place(place))] => (place, t, 1),
            [Some(End::LeftOut), Some(_)] | [Some(_), Some(End::LeftOut)] => return,
            _ => {
                let [source, target] = arc.ends.map(|end| cite(self.graph.id(end)));
                let message = match ends {
                    [None, _] => format!("{source} is no place or transition of the net"),
                    [_, None] => format!("{target} is no place or transition of the net"),
                    _ => format!(
                        "the arc from {source} to {target} must join a place and a transition"
                    ),
                };
                self.faults
                    .add_mistake(Mistake::new(arc.span.clone(), message));
                return;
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
        let Meaning { kind, weight, also } = match &arc.meaning {
            Ok(meaning) => *meaning,
            Err(fault) => {
                self.faults
                    .add(fault, &arc.span, || format!("the arc {}", route()));
                return;
            }
        };
        if let Some(restriction) = also {
            self.net.drop_restriction(restriction, route);
        }
        let (
            Firing {
                changes,
                conditions,
            },
            moved,
        ) = (&mut firings[transition], weight as i64);
        match kind {
            Kind::Flow => changes.push((place, sign * moved)),
            Kind::Both => changes.extend([(place, -moved), (place, moved)]),
            Kind::Read => conditions.push(Condition::at_least(place, weight)),
            Kind::Inhibitor if sign < 0 || self.graph.is_yaspers => {
                conditions.push(Condition::below(place, weight));
            }
            // No other tool says what one means that leaves a transition.
            Kind::Inhibitor => self.net.drop_restriction(Restriction::Inhibitor, route),
            Kind::Restricts(restriction) => self.net.drop_restriction(restriction, route),
        }
    }
}
