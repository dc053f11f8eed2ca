//! The VASS whose layers a schedule is built from: the model itself, or an unfolding of it.

use std::borrow::Cow;

use petgraph::algo::astar;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::certificate::schedule::Item;
use crate::certificate::{StartProof, Unfolding, unfolded};
use crate::model::Model;

pub(super) struct Terrain<'m> {
    pub model: &'m Model,
    pub vass: Cow<'m, Model>,
    /// The model's number for each transition and each counter of the VASS.
    pub transitions: Vec<usize>,
    pub counters: Vec<usize>,
    /// A run along one begins at node 0.
    pub unfolding: Option<&'m Unfolding>,
    graph: DiGraph<(), usize>,
}

impl<'m> Terrain<'m> {
    /// With a `proof`, its unfoldings. None has more transitions than `largest`.
    pub fn all(model: &'m Model, proof: Option<&'m StartProof>, largest: usize) -> Vec<Self> {
        let Some(proof) = proof else {
            let counters = (0..model.counters.len()).collect();
            let itself = || {
                Self::new(
                    model,
                    Cow::Borrowed(model),
                    model.all_transitions(),
                    counters,
                    None,
                )
            };
            return Vec::from_iter((model.transitions.len() <= largest).then(itself));
        };
        let is_of_use = |unfolding: &&Unfolding| {
            let edges: usize = unfolding.edges.iter().map(Vec::len).sum();
            unfolding.widened.is_empty() && edges <= largest
        };
        let terrain = |unfolding: &'m Unfolding| {
            let (graph, vass) = unfolded(model, unfolding)?;
            let transitions = graph.edges.iter().map(|edge| edge.transition).collect();
            let counters = graph.large_counters(model);
            Some(Self::new(
                model,
                Cow::Owned(vass),
                transitions,
                counters,
                Some(unfolding),
            ))
        };
        let unfoldings = proof.whole.iter().chain(&proof.part);
        unfoldings.filter(is_of_use).filter_map(terrain).collect()
    }

    fn new(
        model: &'m Model,
        vass: Cow<'m, Model>,
        transitions: Vec<usize>,
        counters: Vec<usize>,
        unfolding: Option<&'m Unfolding>,
    ) -> Self {
        let mut graph = DiGraph::new();
        for _ in &vass.states {
            graph.add_node(());
        }
        // Of parallel edges petgraph finds the last, and an earlier one reads better.
        for (edge, t) in vass.transitions.iter().enumerate().rev() {
            graph.add_edge(NodeIndex::new(t.source), NodeIndex::new(t.target), edge);
        }
        Self {
            model,
            vass,
            transitions,
            counters,
            unfolding,
            graph,
        }
    }

    pub fn item(&self, edge: usize) -> Item {
        Item::Transition(self.transitions[edge])
    }

    /// The edges of a shortest path to a state that is a goal.
    pub fn path(&self, from: usize, is_goal: &dyn Fn(usize) -> bool) -> Option<Vec<usize>> {
        let is_goal = |state: NodeIndex| is_goal(state.index());
        let (_, states) = astar(&self.graph, NodeIndex::new(from), is_goal, |_| 1, |_| 0)?;
        let edge = |ends: &[NodeIndex]| Some(self.graph[self.graph.find_edge(ends[0], ends[1])?]);
        states.windows(2).map(edge).collect()
    }

    /// The closed walks of the model that accelerate after so many edges of the unfolding.
    pub fn accelerating(&self, edges: usize) -> impl DoubleEndedIterator<Item = &[usize]> {
        self.unfolding.into_iter().flat_map(move |unfolding| {
            let all = &unfolding.accelerations;
            let before = |edges| all.partition_point(|each| each.0 < edges);
            let own = all[before(edges)..before(edges + 1)].iter();
            own.map(|each| &unfolding.loops[each.1][..])
        })
    }

    /// Whether a run can bring Ω(n) to this state in a counter of the model.
    pub fn is_large(&self, state: usize, counter: usize) -> bool {
        let Some(start) = self.unfolding.and(self.model.start.as_ref()) else {
            return true;
        };
        let raises = |walk: &[usize]| {
            let changes = walk
                .iter()
                .map(|&t| self.model.transitions[t].effect.on(counter));
            changes.map(i64::from).sum::<i64>() > 0
        };
        let path = self.path(0, &|other| other == state).unwrap_or_default();
        let mut stops = [0].into_iter().chain(path.into_iter().map(|edge| edge + 1));
        start.value(counter).grows_with_n() || stops.any(|stop| self.accelerating(stop).any(raises))
    }
}
