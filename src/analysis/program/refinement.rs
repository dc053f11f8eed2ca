//! Finer graphs, for the components whose bounds may still improve.

use std::collections::BTreeSet;

use super::graph::Graph;
use super::implication::Reasoner;
use super::ranking;
use super::usage::Usage;
use crate::algebra::Linear;

const MOST_PHASES: usize = 4;
const MOST_SIGNS: usize = 3;
/// A larger graph would spend the whole budget on its invariants.
const MOST_EDGES: usize = 600;

#[derive(Clone, Copy, Debug)]
pub(super) enum Refinement {
    /// A node for each edge last taken.
    LastEdge,
    /// That, after dividing each edge by the sign of what it adds to a tested expression.
    Signs,
    /// That, after dividing each edge by the stages of a multiphase ranking function.
    Phases,
}

impl Refinement {
    /// `None` if it has nothing to divide. `components` are those of `graph` that need it.
    pub fn of<'a>(
        self,
        graph: &Graph<'a>,
        usage: &Usage,
        components: &[Vec<usize>],
        reasoner: &mut Reasoner,
    ) -> Option<Graph<'a>> {
        let mut conditions = vec![Vec::new(); graph.edges.len()];
        for edges in components {
            match self {
                Self::LastEdge => {}
                Self::Signs => {
                    (edges.iter()).for_each(|&e| conditions[e] = signs(graph, e, edges, reasoner));
                }
                Self::Phases => {
                    let find = |count| ranking::phases(graph, usage, edges, count, reasoner.work);
                    let mut stages = (2..=MOST_PHASES).find_map(find).unwrap_or_default();
                    stages.pop();
                    let positive = stages.iter().map(|stage| stage.plus(-1).tightened());
                    let positive = Vec::from_iter(positive.filter(|it| !it.is_constant()));
                    edges.iter().for_each(|&e| conditions[e] = positive.clone());
                }
            }
        }
        if !matches!(self, Self::LastEdge) && conditions.iter().all(Vec::is_empty) {
            return None;
        }
        let nodes = components.iter().flatten().map(|&e| graph.edges[e].target);
        let divided = graph.divided(|e| std::mem::take(&mut conditions[e]));
        let refined = divided.by_last_edge(&Vec::from_iter(nodes));
        (refined.edges.len() <= MOST_EDGES).then_some(refined)
    }
}

/// The conditions under which edge `e` does not lower what `edges` test, where that is open.
fn signs(graph: &Graph, e: usize, edges: &[usize], reasoner: &mut Reasoner) -> Vec<Linear> {
    let tests = edges.iter().flat_map(|&other| graph.tests(other));
    let tests = tests.filter(|test| graph.numbering.is_lasting(test));
    let changes = BTreeSet::from_iter(tests.map(|test| graph.change(e, test).tightened()));
    let premises = &graph.edges[e].premises;
    let is_open = |change: &Linear| {
        !reasoner.implies(premises, change) && !reasoner.implies(premises, &change.negated())
    };
    let lasting = (changes.into_iter()).filter(|change| graph.numbering.is_lasting(change));
    lasting.filter(is_open).take(MOST_SIGNS).collect()
}
