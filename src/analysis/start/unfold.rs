//! Builds the Karp–Miller graph, breadth first.
//!
//! A loop that has once made a value large is tried at every later node, and so is every single
//! transition. Otherwise k loops that do not depend on one another would make 2^k nodes.

use super::Question;
use super::lookback::{Lookback, reach};
use super::loops::Loops;
use crate::analysis::work::Work;
use crate::certificate::rules::start::{Edge, Graph, LARGE, Position, Step};
use crate::certificate::{Acceleration, Report, Unfolding};

/// Operations for a node, for an edge, and for each value that either handles. They include what
/// the checker will spend on them.
const PER_NODE: usize = 600;
const PER_EDGE: usize = 200;
const PER_VALUE: usize = 4;
/// In a graph this small, a node looks back at least this far.
const SMALL: usize = 1000;

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub nodes: usize,
    pub edges: usize,
    pub values: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Aim<'a> {
    /// Every run, with these counters taken as large.
    Whole(&'a [usize]),
    /// Only steps that real runs can take.
    Part,
}

#[derive(Default)]
pub(super) struct Unfolded {
    pub graph: Graph,
    pub widened: Vec<usize>,
    /// With the numbers that their loops have among all [`Loops`].
    pub accelerations: Vec<Acceleration>,
    /// For each node, its depth and the edge that first reached it. The start has none.
    arrivals: Vec<(usize, Option<usize>)>,
    pub is_complete: bool,
    /// Whether real runs can follow every path.
    pub is_real: bool,
}

impl Unfolded {
    /// The edges from the start to `node`, last first.
    pub fn way_back(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        let before = |&edge: &usize| self.arrivals[self.graph.edges[edge].source].1;
        std::iter::successors(self.arrivals[node].1, before)
    }

    pub fn into_proof(self, loops: &Loops, growth: Option<Report>) -> Unfolding {
        let mut edges = vec![Vec::new(); self.graph.node_count()];
        (self.graph.edges.iter()).for_each(|edge| edges[edge.source].push(edge.transition));
        while !self.is_complete && edges.pop_if(|last| last.is_empty()).is_some() {}
        let mut used: Vec<usize> = self
            .accelerations
            .iter()
            .map(|&Acceleration(_, number)| number)
            .collect();
        used.sort_unstable();
        used.dedup();
        let renumbered = |Acceleration(after, number)| {
            Acceleration(after, used.partition_point(|&n| n < number))
        };
        Unfolding {
            widened: self.widened,
            edges,
            accelerations: self.accelerations.into_iter().map(renumbered).collect(),
            loops: used.iter().map(|&n| loops.all[n].0.clone()).collect(),
            growth,
        }
    }
}

/// Past the limits or the budget, the graph so far.
pub(super) fn unfold(
    question: Question,
    aim: Aim,
    limits: Limits,
    loops: &mut Loops,
    work: &mut Work,
) -> Unfolded {
    let Question { model, start, .. } = question;
    let mut is_tested = vec![false; model.counters.len()];
    let widened = match aim {
        Aim::Whole(widened) => widened.to_vec(),
        Aim::Part => {
            (question.steps.iter().flat_map(Step::capped)).for_each(|x| is_tested[x] = true);
            Vec::new()
        }
    };
    let mut unfolder = Unfolder {
        question,
        only_real: matches!(aim, Aim::Part),
        has_large: start.has_n() || !widened.is_empty(),
        is_tested,
        limits,
        loops,
        position: Position::at_start(model, start, LARGE, &widened),
        lookback: Lookback::new(model.counters.len()),
        result: Unfolded {
            is_real: widened.is_empty(),
            widened,
            ..Unfolded::default()
        },
    };
    let is_complete = unfolder.run(work).is_some();
    let mut result = unfolder.result;
    let edges = result.graph.edges.len();
    result
        .accelerations
        .retain(|&Acceleration(after, _)| after <= edges);
    result.is_complete = is_complete;
    result
}

struct Unfolder<'a> {
    question: Question<'a>,
    only_real: bool,
    /// Whether any node so far has a large counter.
    has_large: bool,
    /// Counters that a part does not make large unasked, as that would cut off their guards.
    is_tested: Vec<bool>,
    limits: Limits,
    loops: &'a mut Loops,
    position: Position,
    lookback: Lookback,
    result: Unfolded,
}

impl Unfolder<'_> {
    /// `None` if it stops short.
    fn run(&mut self, work: &mut Work) -> Option<()> {
        self.apply_known_loops(0, work);
        self.result.graph.add(&self.position);
        self.result.arrivals.push((0, None));
        let (steps, mut enabled, mut source) = (self.question.steps, Vec::new(), 0);
        while source < self.result.graph.node_count() {
            self.result.graph.visit(source, &mut self.position);
            let compared = steps.enabled(&self.position, &mut enabled);
            work.spend(PER_NODE + PER_VALUE * (compared + 2 * self.position.marked().len()))?;
            let here = self.position.now();
            for &transition in &enabled {
                let is_relaxed = steps[transition].is_relaxed(&self.position);
                if !(is_relaxed && self.only_real) {
                    self.result.is_real &= !is_relaxed;
                    self.follow(source, transition, work)?;
                    self.position.go_back(here);
                }
            }
            source += 1;
        }
        Some(())
    }

    fn follow(&mut self, source: usize, transition: usize, work: &mut Work) -> Option<()> {
        let step = &self.question.steps[transition];
        self.position.take(step);
        let handled = match self.position.is_unchanged() {
            true => step.size(),
            false => 4 * step.size() + self.position.marked().len(),
        };
        work.spend(PER_EDGE + PER_VALUE * handled)?;
        let (graph, limits) = (&self.result.graph, self.limits);
        (graph.edges.len() < limits.edges && graph.stored < limits.values).then_some(())?;
        let known = graph.find(&self.position).or_else(|| {
            let has_accelerated = self.accelerate_all(source, transition, work);
            has_accelerated.then(|| self.result.graph.find(&self.position))?
        });
        let Unfolded {
            graph, arrivals, ..
        } = &mut self.result;
        let target = known.or_else(|| {
            (graph.node_count() < limits.nodes).then(|| {
                arrivals.push((arrivals[source].0 + 1, Some(graph.edges.len())));
                graph.add(&self.position)
            })
        })?;
        graph.edges.push(Edge {
            source,
            transition,
            target,
        });
        Some(())
    }

    /// Makes large what can be, after `transition` from `source`. False if nothing can.
    fn accelerate_all(&mut self, source: usize, transition: usize, work: &mut Work) -> bool {
        let (after, before) = (
            self.result.graph.edges.len() + 1,
            self.result.accelerations.len(),
        );
        loop {
            self.apply_known_loops(after, work);
            let Some(walk) = self.loop_behind(source, transition, work) else {
                break;
            };
            let number = self.loops.number(self.question, walk);
            if self.only_real && self.loops.all[number].1.is_relaxed(&self.position) {
                break;
            }
            self.accelerate(after, number);
        }
        self.result.accelerations.len() > before
    }

    fn loop_behind(&mut self, source: usize, last: usize, work: &mut Work) -> Option<Vec<usize>> {
        // The first such loop would lose nothing, and so be endless.
        (self.has_large || self.question.may_be_endless).then_some(())?;
        let Unfolded {
            graph, arrivals, ..
        } = &self.result;
        let backwards = || {
            let earlier = self.result.way_back(source);
            std::iter::once(last).chain(earlier.map(|edge| graph.edges[edge].transition))
        };
        let least = if graph.node_count() < SMALL { SMALL } else { 0 };
        let within_reach = backwards().take(reach(arrivals[source].0 + 1).max(least));
        let length =
            (self.lookback).find(self.question.steps, &self.position, within_reach, work)?;
        let mut walk: Vec<usize> = backwards().take(length).collect();
        walk.reverse();
        Some(walk)
    }

    fn apply_known_loops(&mut self, after: usize, work: &mut Work) {
        let (steps, mut enabled) = (self.question.steps, Vec::new());
        loop {
            let (before, mut compared) = (self.result.accelerations.len(), 0);
            // Without a large counter, such a loop is rare, and looking back will find it.
            if self.has_large {
                compared += steps.enabled(&self.position, &mut enabled);
            }
            // One that is accelerated may enable others, as along a chain.
            enabled.reverse();
            while let Some(t) = enabled.pop() {
                compared += steps[t].size();
                if self.wants(&steps[t]) {
                    let changed = steps[t].changes.iter().map(|&(x, _)| x);
                    let raised = changed.filter(|&x| self.position.value(x) != LARGE);
                    enabled.extend(raised.flat_map(|x| steps.needing(x)));
                    let number = self.loops.number(self.question, vec![t]);
                    self.accelerate(after, number);
                }
            }
            let state = self.position.state;
            for at in 0..self.loops.by_state.get(&state).map_or(0, Vec::len) {
                let number = self.loops.by_state[&state][at];
                compared += self.loops.all[number].1.size();
                if self.wants(&self.loops.all[number].1) {
                    self.accelerate(after, number);
                }
            }
            let accelerated = self.result.accelerations.len() - before;
            if work
                .spend(PER_VALUE * compared + PER_NODE * accelerated)
                .is_none()
                || accelerated == 0
            {
                return;
            }
        }
    }

    fn wants(&self, step: &Step) -> bool {
        let spoils = |&(x, _): &(usize, i64)| self.is_tested[x] && self.position.value(x) != LARGE;
        step.can_accelerate(&self.position)
            && !(self.only_real
                && (step.is_relaxed(&self.position) || step.changes.iter().any(spoils)))
    }

    fn accelerate(&mut self, after: usize, number: usize) {
        let step = &self.loops.all[number].1;
        self.result.is_real &= !step.is_relaxed(&self.position);
        self.position.accelerate(step);
        self.has_large = true;
        self.result.accelerations.push(Acceleration(after, number));
    }
}
