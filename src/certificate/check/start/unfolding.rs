//! Follows the edges that an unfolding lists, and no others.

use super::idle::members;
use crate::certificate::rules::start::{Edge, Graph, LARGE, MOST_VALUES, Position, Step, Steps};
use crate::certificate::{
    Acceleration, Growth, Level, ProofError, Range, Unfolding, claims, ensure,
};
use crate::model::{Model, Start};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// Every enabled transition must have its edge.
    Whole,
    Part,
}

/// What holds of an unfolding's paths, in the model's own numbers.
pub(super) struct Shown {
    /// Whether real runs can follow every path.
    pub is_real: bool,
    /// Whether every path is shown to end.
    pub ends: bool,
    pub transitions: Vec<Range>,
    pub counters: Vec<Range>,
    pub level: Level,
    pub relaxed_guards: Vec<usize>,
    /// The length of the longest, if no counter is large.
    pub steps: Option<usize>,
}

pub(super) fn check(
    model: &Model,
    start: &Start,
    steps: &Steps,
    unfolding: &Unfolding,
    extent: Extent,
) -> Result<Shown, ProofError> {
    let mut replay = replay(model, start, steps, unfolding, extent)?;
    let graph = &replay.graph;
    let (large, longest_path) = (graph.large_counters(model), graph.longest_path());
    let mut of_graph = None;
    if let Some(report) = &unfolding.growth {
        let claim = claims(&graph.to_vass(model, &mut replay.position), report)?.from_n;
        ensure!(
            claim.overall.upper != Growth::Endless,
            "`growth` is of a graph that has no end"
        );
        of_graph = Some(claim);
    }
    let mut transitions = vec![Range::exactly(Growth::Zero); model.transitions.len()];
    // A graph without cycles needs no report.
    let once = Range {
        lower: Growth::CONSTANT,
        upper: longest_path.map_or(Growth::Endless, |_| Growth::CONSTANT),
    };
    for (at, edge) in graph.edges.iter().enumerate() {
        let of_edge = (of_graph.as_ref()).map_or(&once, |claim| &claim.transitions[at]);
        let range = &mut transitions[edge.transition];
        *range = Range::largest([&*range, of_edge]);
    }
    let mut counters = vec![Range::exactly(Growth::CONSTANT); model.counters.len()];
    for (at, &x) in large.iter().enumerate() {
        counters[x] = match (&of_graph, longest_path) {
            (Some(claim), _) => claim.counters[at].clone(),
            (None, Some(_)) => Range::exactly(Growth::LINEAR),
            (None, None) => Range::UNKNOWN,
        };
    }
    Ok(Shown {
        is_real: replay.is_real,
        ends: of_graph.is_some() || longest_path.is_some(),
        transitions,
        counters,
        level: of_graph.map(|claim| claim.level).unwrap_or_default(),
        relaxed_guards: super::where_true(&replay.is_relaxed),
        steps: longest_path.filter(|_| large.is_empty()),
    })
}

/// The graph of a checked unfolding, and the VASS that it is.
pub(crate) fn unfolded(model: &Model, unfolding: &Unfolding) -> Option<(Graph, Model)> {
    let (start, steps) = (model.start.as_ref()?, Steps::new(model));
    let mut replay = replay(model, start, &steps, unfolding, Extent::Part).ok()?;
    let vass = replay.graph.to_vass(model, &mut replay.position);
    Some((replay.graph, vass))
}

fn replay<'a>(
    model: &Model,
    start: &Start,
    steps: &'a Steps,
    unfolding: &'a Unfolding,
    extent: Extent,
) -> Result<Replay<'a>, ProofError> {
    members(&unfolding.widened, model.counters.len())?;
    let loops = unfolding.loops.iter().map(|walk| steps.walk(walk));
    let mut replay = Replay {
        steps,
        loops: loops.collect::<Result<_, _>>()?,
        accelerations: &unfolding.accelerations,
        position: Position::at_start(model, start, LARGE, &unfolding.widened),
        graph: Graph::default(),
        is_relaxed: vec![false; model.transitions.len()],
        is_real: unfolding.widened.is_empty(),
    };
    replay.arrive(0)?;
    for (node, transitions) in unfolding.edges.iter().enumerate() {
        (replay.leave(node, transitions, extent))
            .map_err(|error| error.at(format_args!("node {node}")))?;
    }
    ensure!(
        replay.accelerations.is_empty(),
        "an acceleration is out of order"
    );
    ensure!(
        extent == Extent::Part || unfolding.edges.len() == replay.graph.node_count(),
        "the edges of node {} are missing",
        unfolding.edges.len()
    );
    Ok(replay)
}

struct Replay<'a> {
    steps: &'a Steps,
    loops: Vec<Step>,
    /// Those still to come.
    accelerations: &'a [Acceleration],
    position: Position,
    graph: Graph,
    is_relaxed: Vec<bool>,
    is_real: bool,
}

impl Replay<'_> {
    fn leave(&mut self, source: usize, listed: &[usize], extent: Extent) -> Result<(), ProofError> {
        ensure!(source < self.graph.node_count(), "no edge leads to it");
        self.graph.visit(source, &mut self.position);
        let mut enabled = Vec::new();
        self.steps.enabled(&self.position, &mut enabled);
        ensure!(
            listed.is_sorted_by(|a, b| a < b)
                && listed.iter().all(|t| enabled.binary_search(t).is_ok()),
            "an edge is out of order, or its transition is not enabled"
        );
        ensure!(
            extent == Extent::Part || listed.len() == enabled.len(),
            "an edge is missing"
        );
        let here = self.position.now();
        for &transition in listed {
            let step = &self.steps[transition];
            if step.is_relaxed(&self.position) {
                (self.is_relaxed[transition], self.is_real) = (true, false);
            }
            self.position.take(step);
            let target = self.arrive(self.graph.edges.len() + 1)?;
            self.graph.edges.push(Edge {
                source,
                transition,
                target,
            });
            self.position.go_back(here);
        }
        Ok(())
    }

    /// The node that is reached after this many edges.
    fn arrive(&mut self, edges: usize) -> Result<usize, ProofError> {
        while let [Acceleration(after, number), later @ ..] = self.accelerations
            && *after == edges
        {
            let repeated = self.loops.get(*number);
            let repeated = repeated.filter(|repeated| repeated.can_accelerate(&self.position));
            let repeated = repeated.ok_or_else(|| {
                ProofError::new(format!("loop {number} cannot make a value large here"))
            })?;
            self.is_real &= !repeated.is_relaxed(&self.position);
            self.position.accelerate(repeated);
            self.accelerations = later;
        }
        ensure!(
            self.graph.stored <= MOST_VALUES,
            "the nodes hold more than {MOST_VALUES} values"
        );
        let known = self.graph.find(&self.position);
        Ok(known.unwrap_or_else(|| self.graph.add(&self.position)))
    }
}
