//! The bounds that one graph gives, with ever more counters.

use std::collections::BTreeSet;

use super::counters::{Choice, Habit, choose};
use super::graph::Graph;
use super::implication::Reasoner;
use super::ranking::{self, Ranking};
use super::usage::Usage;
use crate::algebra::positive;
use crate::analysis::work::Work;
use crate::analysis::{gave_up, layer};
use crate::certificate::program::{Bounds, Vass, WithLogs};
use crate::certificate::{Degree, Growth, Layer, ProofError};

/// What the layers spend on a transition, apart from their solvers.
const PER_TRANSITION: usize = 3_000;

pub(super) struct Attempt {
    pub habits: Vec<Habit>,
    pub rankings: Vec<Ranking>,
    pub choice: Choice,
    pub layers: Vec<Layer>,
    /// For each edge of the graph. One that is never taken has none.
    pub edges: Vec<Option<WithLogs>>,
    /// The same for each loop of the program.
    pub loops: Vec<Option<WithLogs>>,
    pub beyond: Growth,
}

impl Attempt {
    pub fn new(
        graph: &Graph,
        usage: &Usage,
        habits: &[Habit],
        rankings: &[Ranking],
        reasoner: &mut Reasoner,
    ) -> Option<Self> {
        let choice = choose(graph, usage, habits, rankings, reasoner)?;
        let vass = Vass::of(graph.program, &choice.nodes);
        let (bounds, layers) = bounds_of(&vass, reasoner.work).ok()?;
        let mut edges = vec![None; graph.edges.len()];
        for (origin, bound) in vass.origins.iter().zip(&bounds.transitions) {
            if !origin.is_transfer {
                edges[choice.edges[origin.node][origin.case]] = Some(bound.clone());
            }
        }
        let loops = graph.program.loops.iter();
        Some(Self {
            habits: habits.to_vec(),
            rankings: rankings.to_vec(),
            choice,
            layers,
            edges,
            loops: Vec::from_iter(loops.map(|it| bounds.of_steps(&vass, &it.entries))),
            beyond: bounds.beyond(),
        })
    }

    /// Less is better.
    pub fn rank(&self) -> impl Ord + use<> {
        let mut loops = self.loops.clone();
        loops.sort_by(|a, b| b.cmp(a));
        (self.beyond.clone(), loops)
    }

    pub fn is_polynomial(&self) -> bool {
        !self.loops.contains(&Some(WithLogs::NONE))
    }

    pub fn has_logarithm(&self) -> bool {
        self.loops.iter().flatten().any(|bound| bound.logs > 0)
    }

    /// The edges that may enter a loop more often than its `floor` shows.
    pub fn loose(&self, graph: &Graph, floors: &[Growth]) -> Vec<usize> {
        let mut loose = Vec::new();
        for (each, floor) in graph.program.loops.iter().zip(floors) {
            let floor = match floor {
                Growth::Zero => Degree::CONSTANT,
                floor => floor.power().cloned().into(),
            };
            let is_loose = |&e: &usize| {
                let is_above = |bound: &WithLogs| bound.degree > floor || bound.logs > 0;
                each.entries.contains(&graph.edges[e].step) && self.edges[e].iter().any(is_above)
            };
            loose.extend((0..graph.edges.len()).filter(is_loose));
        }
        loose
    }

    /// Ranking functions that may lower the bounds of the `loose` edges. Each search is `tried` once.
    pub fn rankings(
        &self,
        graph: &Graph,
        usage: &Usage,
        loose: &[usize],
        tried: &mut BTreeSet<(usize, [Vec<usize>; 2])>,
        reasoner: &mut Reasoner,
    ) -> Vec<Ranking> {
        let mut found = Vec::new();
        for component in graph.components(&graph.possible()) {
            let loose = loose.iter().filter(|e| component.contains(e));
            let Some(top) = loose.filter_map(|&e| self.edges[e].as_ref()).max() else {
                continue;
            };
            if *top <= WithLogs::power(1) {
                continue;
            }
            // Where an edge is two degrees rarer, it may even refill the function.
            let is_near = |&e: &usize| {
                let own = self.edges[e].as_ref().and_then(|it| it.degree.finite());
                Degree::from(own.map(|own| own + 1_u8)) >= top.degree
            };
            let near = Vec::from_iter(component.iter().copied().filter(is_near));
            let is_steady = |&e: &usize| self.edges[e].as_ref() >= Some(top);
            let mut open = BTreeSet::from_iter(component.iter().copied().filter(is_steady));
            for edges in [component].into_iter().chain(graph.components(&near)) {
                let (steady, other): (Vec<_>, Vec<_>) = edges.into_iter().partition(is_steady);
                for &e in &steady {
                    if !open.contains(&e) || !tried.insert((e, [steady.clone(), other.clone()])) {
                        continue;
                    }
                    let ranking = ranking::find(graph, usage, e, [&steady, &other], reasoner.work);
                    if let Some(ranking) = ranking {
                        open.retain(|&e| !is_ranked(graph, e, &ranking, reasoner));
                        found.push(ranking);
                    }
                }
            }
        }
        found
    }
}

pub(super) fn bounds_of(vass: &Vass, work: &mut Work) -> Result<(Bounds, Vec<Layer>), ProofError> {
    let mut layers = Vec::new();
    let bounds = Bounds::of(vass, |question| {
        let spent = work.spend(PER_TRANSITION * question.transitions.len());
        let layer = spent.and_then(|()| layer::answer(question, work));
        layers.extend(layer.clone());
        layer.ok_or_else(gave_up)
    })?;
    Ok((bounds, layers))
}

fn is_ranked(graph: &Graph, e: usize, ranking: &Ranking, reasoner: &mut Reasoner) -> bool {
    let edge = &graph.edges[e];
    let (Some(before), Some(after)) = (ranking.get(&edge.source), ranking.get(&edge.target)) else {
        return false;
    };
    let fall = before - &graph.step(e).after(after);
    [&fall, before].into_iter().all(|it| {
        let least = reasoner.least(&edge.premises, it);
        least.is_some_and(|least| positive(&least))
    })
}
