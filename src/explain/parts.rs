//! The recursion tree.

use crate::model::Component;
use {
    crate::certificate::Proved,
    crate::model::{Model, components_of},
    rustc_hash::FxHashMap,
};

/// A component, or what a layer of its ranking leaves of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Part {
    pub transitions: Vec<usize>,
    pub states: Vec<usize>,
    /// 0 for a component.
    pub depth: usize,
    /// The index of the component that it lies in.
    pub(super) component: usize,
    /// The layer of that component's ranking that splits it.
    pub(super) layer: usize,
    /// The state after which its rows in that layer are named.
    pub(super) rows_of: usize,
}

impl Part {
    pub(super) fn whole(index: usize, component: Component) -> Self {
        Self {
            rows_of: component.states[0],
            transitions: component.transitions,
            states: component.states,
            depth: 0,
            component: index,
            layer: 0,
        }
    }
}

/// Every part, each straight before those inside it.
pub(crate) fn parts(model: &Model, proved: &Proved) -> Vec<Part> {
    let mut tree = Vec::new();
    for (index, component) in model.components().into_iter().enumerate() {
        let ranking = &proved.certificate().components[index].ranking;
        // Each part with its path from the root, by which they sort into tree order.
        let mut found = vec![(Vec::new(), Part::whole(index, component))];
        let mut innermost = FxHashMap::<usize, usize>::default();
        for (at, layer) in ranking.iter().enumerate() {
            let kept: Vec<usize> = layer.counts.iter().map(|(t, _)| *t).collect();
            for inner in components_of(model, &kept) {
                let (path, parent) = &found[innermost.get(&inner.states[0]).copied().unwrap_or(0)];
                if parent.transitions.len() == inner.transitions.len() {
                    continue;
                }
                let path: Vec<usize> = [&path[..], &inner.states[..1]].concat();
                // The last layer also answers for what it leaves, as that shares no counter.
                let (layer, rows_of) = match ranking.get(at + 1) {
                    Some(_) => (at + 1, inner.states[0]),
                    None => (at, parent.states[0]),
                };
                innermost.extend(inner.states.iter().map(|&state| (state, found.len())));
                let part = Part {
                    depth: path.len(),
                    layer,
                    rows_of,
                    ..Part::whole(index, inner)
                };
                found.push((path, part));
            }
        }
        found.sort_by(|a, b| a.0.cmp(&b.0));
        tree.extend(found.into_iter().map(|(_, part)| part));
    }
    tree
}
