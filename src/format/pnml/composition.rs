//! One net from the parts of a file: TAPAAL's components, which share nodes by name, and WoPeD's
//! subprocesses, which repeat the places around the transition that they replace.

use rustc_hash::FxHashMap;

use super::arc::Meaning;
use super::fault::Faults;
use super::graph::{Graph, Part};
use crate::format::diagnostic::{Mistake, cite};
use crate::format::net::Net;

pub(super) struct Composition {
    /// Whether each scope belongs to the net.
    pub is_used: Vec<bool>,
    /// For each node, itself or an earlier one that it repeats. `None` if it is left out.
    pub original: Vec<Option<usize>>,
}

pub(super) fn compose(graph: &mut Graph, net: &mut Net, faults: &mut Faults) -> Composition {
    let is_used = used_scopes(graph, net);
    if !is_used.contains(&true) {
        faults.add_mistake(Mistake::new(0..0, "no component of this net is active"));
    }
    let scopes = graph.scope_of_node.iter().enumerate();
    let original = scopes.map(|(node, &scope)| is_used[scope].then_some(node));
    let mut composition = Composition {
        original: original.collect(),
        is_used,
    };
    if graph.scopes.len() > 1 || !graph.shared.is_empty() {
        composition.join_components(graph);
        composition.expand_subprocesses(graph, faults);
    }
    composition
}

fn has_components(graph: &Graph) -> bool {
    let mut later = graph.scopes.iter().skip(1);
    later.any(|scope| matches!(scope.part, Part::Component { .. }))
}

fn used_scopes(graph: &Graph, net: &mut Net) -> Vec<bool> {
    let mut has_transition = vec![false; graph.scopes.len()];
    for (node, &scope) in graph.nodes.iter().zip(&graph.scope_of_node) {
        has_transition[scope] |= !node.is_place;
    }
    let has_components = has_components(graph);
    let mut is_used: Vec<bool> = Vec::new();
    for (scope, has_transition) in graph.scopes.iter().zip(has_transition) {
        is_used.push(match &scope.part {
            Part::Component { name, is_active } if has_components && !is_active => {
                net.note(format!("Left out the inactive component {}.", cite(name)));
                false
            }
            Part::Component { .. } => true,
            // One that was never filled in stays a single step.
            &Part::Subprocess { transition } => {
                has_transition && is_used[graph.scope_of_node[transition]]
            }
        });
    }
    is_used
}

impl Composition {
    fn merge(&mut self, graph: &mut Graph, repeat: usize, original: usize) {
        self.original[repeat] = Some(original);
        let repeat = graph.nodes[repeat].clone();
        graph.nodes[original].absorb(repeat);
    }

    fn join_components(&mut self, graph: &mut Graph) {
        let has_components = has_components(graph);
        let declared = std::mem::take(&mut graph.shared).into_iter();
        let mut shared: FxHashMap<_, _> = declared
            .map(|node| ((node.is_place, node.name.clone()), (node, None)))
            .collect();
        for at in 0..graph.nodes.len() {
            if self.original[at].is_none() {
                continue;
            }
            let node = &mut graph.nodes[at];
            match shared.get_mut(&(node.is_place, node.name.clone())) {
                Some((_, Some(first))) => self.merge(graph, at, *first),
                Some((declaration, first)) => {
                    node.absorb(std::mem::take(declaration));
                    *first = Some(at);
                }
                None => {
                    let part = &graph.scopes[graph.scope_of_node[at]].part;
                    if let (Part::Component { name, .. }, true) = (part, has_components) {
                        node.name = format!("{name}.{}", node.name);
                    }
                }
            }
        }
    }

    fn expand_subprocesses(&mut self, graph: &mut Graph, faults: &mut Faults) {
        let mut pages = FxHashMap::default();
        for (at, scope) in graph.scopes.iter().enumerate() {
            if let (&Part::Subprocess { transition }, true) = (&scope.part, self.is_used[at]) {
                pages.insert(transition, at);
            }
        }
        let mut repeats = Vec::new();
        for arc in &graph.arcs {
            let [Some(source), Some(target)] = arc.ends.map(|end| graph.node(end)) else {
                continue;
            };
            for (transition, place) in [(source, target), (target, source)] {
                let Some(&page) = pages.get(&transition) else {
                    continue;
                };
                let (step, outer) = (&graph.nodes[transition], &graph.nodes[place]);
                let inner = graph.node_called(page, &outer.id);
                let fault = match inner.filter(|&inner| graph.nodes[inner].is_place) {
                    Some(inner) if outer.is_place && arc.meaning == Ok(Meaning::PLAIN) => {
                        repeats.push((inner, place));
                        continue;
                    }
                    Some(_) => "must have a plain arc to or from",
                    None => "does not repeat",
                };
                let (step, outer) = (cite(&step.name), outer.mention());
                let message = format!("the subprocess {step} {fault} {outer}");
                faults.add_mistake(Mistake::new(arc.span.clone(), message));
            }
        }
        // Outer pages come first, so a place that is repeated at several depths ends as one.
        repeats.sort_unstable();
        repeats.dedup();
        for (inner, outer) in repeats {
            self.merge(graph, inner, self.original[outer].unwrap_or(outer));
        }
        for (transition, _) in pages {
            let step = &graph.nodes[transition];
            if !step.restrictions.is_empty() || step.fault.is_some() {
                let message = format!(
                    "the subprocess {} has labels of its own that bear on firing",
                    cite(&step.name)
                );
                faults.add_mistake(Mistake::new(step.span.clone(), message));
            }
            self.original[transition] = None;
        }
    }
}
