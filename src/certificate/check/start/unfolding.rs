//! Follows the edges that an unfolding lists, and no others.

use super::idle::members;
use crate::certificate::rules::start::{Edge, Graph, LARGE, MOST_VALUES, Position, Step, Steps};
use crate::certificate::{Acceleration, Bounds, Degree, Degrees, ProofError, Unfolding, ensure};
use crate::model::{Model, Start};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// Every enabled transition must have its edge.
    Whole,
    Part,
}

/// What follows from an unfolding, in the model's own numbers.
pub(super) struct Shown {
    pub has_edge: Vec<bool>,
    pub large_counters: Vec<usize>,
    pub relaxed_guards: Vec<usize>,
    /// Whether real runs can follow every path.
    pub is_real: bool,
    pub longest_path: Option<usize>,
    /// Of the graph, if it is shown to terminate.
    pub bounds: Option<Bounds>,
}

pub(super) fn check(
    model: &Model,
    start: &Start,
    steps: &Steps,
    unfolding: &Unfolding,
    extent: Extent,
) -> Result<Shown, ProofError> {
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
    let graph = &replay.graph;
    ensure!(
        replay.accelerations.is_empty(),
        "an acceleration is out of order"
    );
    ensure!(
        extent == Extent::Part || unfolding.edges.len() == graph.node_count(),
        "the edges of node {} are missing",
        unfolding.edges.len()
    );

    let (large_counters, longest_path) = (graph.large_counters(model), graph.longest_path());
    let in_model = |of_graph: Option<&Degrees>| degrees(model, graph, &large_counters, of_graph);
    let sides = match &unfolding.growth {
        Some(report) => {
            crate::certificate::check(&graph.to_vass(model, &mut replay.position), report)?;
            let bounds = report.degree_bounds();
            let Bounds { lower, upper } =
                bounds.ok_or_else(|| ProofError::new("`growth` is of a graph that has no end"))?;
            Some((in_model(Some(&lower)), in_model(Some(&upper))))
        }
        None => longest_path.map(|_| (in_model(None), in_model(None))),
    };
    let mut has_edge = vec![false; model.transitions.len()];
    (graph.edges.iter()).for_each(|edge| has_edge[edge.transition] = true);
    Ok(Shown {
        has_edge,
        relaxed_guards: super::where_true(&replay.is_relaxed),
        is_real: replay.is_real,
        longest_path,
        bounds: sides.map(|(lower, upper)| Bounds { lower, upper }),
        large_counters,
    })
}

/// A transition has the largest degree of its edges. A graph without cycles needs no report.
fn degrees(model: &Model, graph: &Graph, large: &[usize], of_graph: Option<&Degrees>) -> Degrees {
    let mut degrees = Degrees::constant(model);
    for (at, &x) in large.iter().enumerate() {
        degrees.counter_degrees[x] =
            of_graph.map_or(Degree::LINEAR, |graph| graph.counter_degrees[at].clone());
    }
    if let Some(of_graph) = of_graph {
        degrees.degree = of_graph.degree.clone();
        for (edge, degree) in graph.edges.iter().zip(&of_graph.transition_degrees) {
            let largest = &mut degrees.transition_degrees[edge.transition];
            *largest = degree.max(largest).clone();
        }
    }
    degrees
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
