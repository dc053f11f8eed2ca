//! The recursion tree.

use rustc_hash::FxHashMap;

use crate::certificate::Report;
use crate::model::{Component, Model, components_of};

/// A component, or what a layer of its ranking leaves of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Part {
    pub transitions: Vec<usize>,
    pub states: Vec<usize>,
    /// 0 for a component.
    pub depth: usize,
}

/// Every part, each straight before those inside it.
pub(crate) fn parts(model: &Model, report: &Report) -> Vec<Part> {
    let mut tree = Vec::new();
    for (component, proof) in model
        .components()
        .into_iter()
        .zip(&report.certificate.components)
    {
        // Each part with its path from the root, by which they sort into tree order.
        let mut found: Vec<(Vec<usize>, Component)> = vec![(Vec::new(), component)];
        let mut innermost = FxHashMap::<usize, usize>::default();
        for layer in &proof.ranking {
            let kept: Vec<usize> = layer.counts.iter().map(|(t, _)| *t).collect();
            for part in components_of(model, &kept) {
                let (path, parent) = &found[innermost.get(&part.states[0]).copied().unwrap_or(0)];
                if parent.transitions.len() > part.transitions.len() {
                    let path = [&path[..], &part.states[..1]].concat();
                    innermost.extend(part.states.iter().map(|&state| (state, found.len())));
                    found.push((path, part));
                }
            }
        }
        found.sort_by(|a, b| a.0.cmp(&b.0));
        tree.extend(found.into_iter().map(|(path, part)| Part {
            transitions: part.transitions,
            states: part.states,
            depth: path.len(),
        }));
    }
    tree
}
