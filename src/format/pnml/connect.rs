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

/// PIPE asks of every transition whether it is timed, also in a net that is not meant as stochastic.
const MIXED_TIMING: &str =
    "Immediate and timed transitions are read alike: neither kind goes first.";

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
        let some_are = |timed| self.transitions.iter().any(|t| t.is_timed == Some(timed));
        if some_are(true) && some_are(false) {
            self.net.note(MIXED_TIMING.into());
        }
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
        let Meaning {
            kind,
            weight,
            is_timed,
        } = match &arc.meaning {
            Ok(meaning) => *meaning,
            Err(fault) => {
                self.faults
                    .add(fault, &arc.span, || format!("the arc {}", route()));
                return;
            }
        };
        if is_timed {
            self.net.drop_restriction(Restriction::Time, route);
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
            Kind::Inhibitor if sign < 0 => conditions.push(Condition::below(place, weight)),
            // No tool says what one means that leaves a transition.
            Kind::Inhibitor => self.net.drop_restriction(Restriction::Inhibitor, route),
            Kind::Restricts(restriction) => self.net.drop_restriction(restriction, route),
        }
    }
}
