//! The recursion tree.

use rustc_hash::{FxHashMap, FxHashSet};

use super::summary::repeatable;
use super::words::degree_ranges;
use crate::notation::counted;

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

/// What becomes of the transitions that lie in the first of `parts` and in none inside it.
pub(crate) fn cost(report: &Report, parts: &[Part]) -> String {
    let (part, later) = parts.split_first().expect("there is a first part");
    let inside = later.iter().take_while(|other| other.depth > part.depth);
    let children = inside.filter(|other| other.depth == part.depth + 1);
    let deeper: FxHashSet<usize> = children
        .flat_map(|child| child.transitions.iter().copied())
        .collect();
    let own: Vec<usize> = part
        .transitions
        .iter()
        .copied()
        .filter(|t| !deeper.contains(t))
        .collect();
    let subject = counted(own.len(), "transition");
    let Some(ranges) = degree_ranges(report) else {
        let is_endless = repeatable(report).binary_search(&own[0]).is_ok();
        return format!(
            "{subject}, {}",
            if is_endless {
                "for ever"
            } else {
                "finitely often"
            }
        );
    };
    let degree = |t: &&usize| &ranges.lower_transitions()[**t];
    let (least, most) = (own.iter().min_by_key(degree), own.iter().max_by_key(degree));
    let up_to = if least.map(|t| degree(&t)) == most.map(|t| degree(&t)) {
        ""
    } else {
        "up to "
    };
    format!(
        "{subject}, {up_to}{}",
        most.map_or(String::new(), |&t| ranges.of_transition(t))
    )
}
