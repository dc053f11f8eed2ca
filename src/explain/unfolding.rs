//! A small unfolding as a VASS with telling names, so that it can be drawn and proved like any other.

use super::words;
use crate::certificate::rules::start::{LARGE, Position};
use crate::certificate::{Proved, ProvedFromStart, unfolded};
use crate::model::Model;

/// A larger graph could not be read.
const MOST_NODES: usize = 16;
const MOST_EDGES: usize = 40;
/// With more counters than this that differ between nodes, a node has a number in place of their values.
const MOST_VALUES: usize = 4;

pub(crate) struct SmallUnfolding {
    pub vass: Model,
    /// The model's transition for each edge.
    pub transitions: Vec<usize>,
    /// Of the VASS, if it has cycles and they end.
    pub(super) proved: Option<Proved>,
    pub caption: String,
}

impl SmallUnfolding {
    pub(super) fn of(model: &Model, own: &ProvedFromStart) -> Option<Self> {
        let whole = own.proof.whole.as_ref()?;
        let edges: usize = whole.edges.iter().map(Vec::len).sum();
        if whole.edges.len() > MOST_NODES || edges > MOST_EDGES {
            return None;
        }
        let (graph, mut vass) = unfolded(model, whole)?;
        let mut position = Position::at_start(model, model.start.as_ref()?, LARGE, &[]);
        let mut nodes = Vec::new();
        for node in 0..graph.node_count() {
            graph.visit(node, &mut position);
            let values = (0..model.counters.len()).map(|x| position.value(x));
            nodes.push((position.state, Vec::from_iter(values)));
        }
        let varies = |&x: &usize| nodes.iter().any(|(_, values)| values[x] != nodes[0].1[x]);
        let shown = Vec::from_iter((0..model.counters.len()).filter(varies));
        for (node, (state, values)) in nodes.iter().enumerate() {
            let value = |&x: &usize| match values[x] {
                LARGE => "ω".into(),
                number => number.to_string(),
            };
            let (state, values) = (
                &model.states[*state],
                Vec::from_iter(shown.iter().map(value)),
            );
            vass.states[node] = match values.len() {
                0 => state.clone(),
                1..=MOST_VALUES => format!("{state}({})", values.join(",")),
                _ => format!("{state}·{}", node + 1),
            };
        }
        let transitions = Vec::from_iter(graph.edges.iter().map(|edge| edge.transition));
        for (edge, &t) in vass.transitions.iter_mut().zip(&transitions) {
            edge.label.clone_from(&model.transitions[t].label);
        }
        let mut caption = String::from("The unfolding.");
        if (1..=MOST_VALUES).contains(&shown.len()) {
            let names = words::counters(model, &shown);
            let is_large = nodes
                .iter()
                .any(|(_, values)| shown.iter().any(|&x| values[x] == LARGE));
            let omega = if is_large { ", and ω is large" } else { "" };
            caption += &format!(" A node gives its state, with {names}{omega}.");
        }
        if !vass.counters.is_empty() {
            let names = words::list(vass.counters.iter().cloned());
            caption += &format!(" An edge gives its effect on {names}, once large.");
        }
        let growth = whole.growth.as_ref();
        let proved = growth.and_then(|report| Proved::new(&vass, report.certificate.clone()).ok());
        Some(Self {
            vass,
            transitions,
            proved,
            caption,
        })
    }

    /// The edges that are some of these transitions of the model.
    pub(super) fn edges_of(&self, transitions: &[usize]) -> Vec<usize> {
        let edges = 0..self.transitions.len();
        (edges.filter(|&edge| transitions.contains(&self.transitions[edge]))).collect()
    }
}
