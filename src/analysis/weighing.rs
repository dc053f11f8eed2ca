//! How cycles fare under weights that a user chooses.

use dashu_int::IBig;

use super::class::changes;
use super::graph::{Graph, Search};
use super::split::Tight;
use crate::model::{Model, Subgraph};

pub(crate) enum Weighing {
    /// The weights are no normal: this simple cycle, in order, gains.
    Gaining(Vec<usize>),
    /// No cycle gains. The transitions on cycles of weight 0 ascend.
    Bounded { neutral: Vec<usize> },
}

/// How the cycles among `transitions` fare under a weight for each counter.
pub(crate) fn weigh(model: &Model, transitions: &[usize], weights: &[IBig]) -> Weighing {
    let graph = Graph::new(Subgraph::of(model, transitions));
    let changes = changes(model, transitions, weights);
    let named = |edges: &[usize]| {
        edges
            .iter()
            .map(|&edge| transitions[edge])
            .collect::<Vec<_>>()
    };
    match graph.search(&changes, 1) {
        Search::Gaining(cycles) => Weighing::Gaining(named(&cycles[0])),
        Search::Potentials(potentials) => {
            let tight = Tight::new(&graph.edges, changes, &potentials);
            let mut neutral = named(&tight.components().concat());
            neutral.sort_unstable();
            Weighing::Bounded { neutral }
        }
    }
}
