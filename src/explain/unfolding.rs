//! A small unfolding as a VASS with telling names, so that it can be drawn and proved like any other.

use super::words;
use crate::certificate::rules::start::{LARGE, Position};
use crate::certificate::{Proved, ProvedFromStart, unfolded};
use crate::model::Model;

/// A larger graph could not be read.
const MOST_NODES: usize = 16;
const MOST_EDGES: usize = 40;
/// With more counters than this, a node has a number in place of their values.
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
        let has_values = (1..=MOST_VALUES).contains(&model.counters.len());
        for (node, name) in vass.states.iter_mut().enumerate() {
            graph.visit(node, &mut position);
            let value = |x| match position.value(x) {
                LARGE => "ω".into(),
                number => number.to_string(),
            };
            let values = Vec::from_iter((0..model.counters.len()).map(value));
            let state = &model.states[position.state];
            *name = match has_values {
                true if model.states.len() == 1 => format!("({})", values.join(",")),
                true => format!("{state}({})", values.join(",")),
                false => format!("{state}·{}", node + 1),
            };
        }
        let transitions = Vec::from_iter(graph.edges.iter().map(|edge| edge.transition));
        for (edge, &t) in vass.transitions.iter_mut().zip(&transitions) {
            edge.label.clone_from(&model.transitions[t].label);
        }
        let mut caption = String::from("The unfolding.");
        if has_values {
            let names = words::counters(model, &Vec::from_iter(0..model.counters.len()));
            caption += &format!(" A node gives {names}, and ω is large.");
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
