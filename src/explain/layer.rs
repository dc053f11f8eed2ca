//! One layer of a decomposition, in words.

use dashu_int::UBig;

use super::formula::Formula;
use super::words::{self, agree, power};
use crate::certificate::rules::{Goal, Question, Step, Trace, decompose};
use crate::certificate::{Layer, ProofError};
use crate::model::{Component, Model};

/// The stored layers of one ranking or pass, with all that the rules derive from them.
pub(super) struct Replay<'a> {
    model: &'a Model,
    pub trace: Trace<&'a Layer>,
    /// For each layer.
    pub formulas: Vec<Vec<Formula>>,
}

impl<'a> Replay<'a> {
    /// Works out the formulas of the layers that are `wanted`, for the first few parts of each.
    pub fn new(
        model: &'a Model,
        component: &'a Component,
        goal: Goal,
        layers: &'a [Layer],
        wanted: impl Fn(usize) -> bool,
    ) -> Self {
        const PARTS: usize = 8;
        let mut formulas = Vec::new();
        let answer = |question: &Question| {
            let at = formulas.len();
            let layer = layers
                .get(at)
                .ok_or_else(|| ProofError::new("a layer is missing"))?;
            let mut parts = Vec::new();
            if wanted(at) {
                parts = crate::model::components_of(model, &question.transitions);
            }
            let in_parts = parts
                .iter()
                .filter_map(|part| Formula::of(model, question, layer, part));
            formulas.push(in_parts.take(PARTS).collect());
            Ok(layer)
        };
        let trace = decompose(model, &component.transitions, goal, answer);
        let trace = trace.expect("the report has been checked");
        Self {
            model,
            trace,
            formulas,
        }
    }

    fn sum_name(&self, at: usize) -> &'static str {
        agree(self.formulas[at].len(), "this sum", "these sums")
    }

    /// What the layer shows of termination alone.
    pub fn of_termination(&self, at: usize) -> String {
        let Step { ranked, .. } = &self.trace.steps[at];
        if ranked.is_empty() {
            return "Here the cycles make up for one another: together they take every remaining \
                    transition and lower no counter, so no weighted sum pays for any of them."
                .into();
        }
        format!(
            "No transition here raises {}, and {} so a run that stays here takes {} only finitely often. {}",
            self.sum_name(at),
            self.lowered_by(at),
            agree(ranked.len(), "it", "them"),
            self.what_remains(at)
        )
    }

    fn lowered_by(&self, at: usize) -> String {
        let ranked = &self.trace.steps[at].ranked;
        let object = agree(self.formulas[at].len(), "it", "one");
        let verb = agree(ranked.len(), "lowers", "lower");
        format!(
            "{} {verb} {object},",
            words::transitions(self.model, ranked)
        )
    }

    fn what_remains(&self, at: usize) -> String {
        let parts = &self.trace.steps[at].parts;
        let names = words::list(
            parts
                .iter()
                .map(|part| words::states(self.model, &part.states)),
        );
        match parts.len() {
            0 => "No cycle remains.".into(),
            _ => format!("Cycles remain in {names}."),
        }
    }

    /// What the layer shows of degrees.
    pub fn of_degrees(&self, at: usize) -> String {
        let Step {
            layer,
            ranked,
            bounded,
            ..
        } = &self.trace.steps[at];
        let size = power(&layer.level);
        if ranked.is_empty() && bounded.is_empty() {
            return format!(
                "The remaining cycles still make up for one another, so each can fire more than Θ({size}) times."
            );
        }
        let mut findings = Vec::new();
        if !ranked.is_empty() {
            let they = agree(ranked.len(), "it fires", "they fire");
            findings.push(format!("{} so {they} Θ({size}) times", self.lowered_by(at)));
        }
        if !bounded.is_empty() {
            let names = words::counters(self.model, bounded);
            findings.push(format!(
                "{names} {} within Θ({size})",
                agree(bounded.len(), "stays", "stay")
            ));
        }
        format!("{} Now {}.", self.supply(at), findings.join("; "))
    }

    /// Why the sum has `n^level` to spend.
    fn supply(&self, at: usize) -> String {
        let Step { layer, bounded, .. } = &self.trace.steps[at];
        let (sum, size) = (self.sum_name(at), power(&layer.level));
        if layer.level.is_one() {
            return format!("No transition raises {sum}, which starts at Θ(n).");
        }
        let renewed = layer
            .weights
            .iter()
            .filter(|(row, _)| !bounded.contains(&row.counter));
        let degree_of = |counter| {
            let found = self
                .trace
                .counter_degrees
                .binary_search_by_key(&counter, |(x, _)| *x);
            self.trace.counter_degrees[found.ok()?].1.finite()
        };
        let largest = renewed
            .filter_map(|(row, _)| Some((degree_of(row.counter)?, row.counter)))
            .max_by_key(|(d, x)| (*d, std::cmp::Reverse(*x)));
        let Some((degree, counter)) = largest.filter(|_| !self.renews_nothing(at)) else {
            return format!(
                "No remaining transition raises {sum}, and a run can bring in only Θ({size}) from outside."
            );
        };
        let visits: UBig = &layer.level - degree;
        format!(
            "No remaining transition raises {sum}, but {} can be refilled to Θ({}) on each of O({}) visits: {} · {} = {size} in all.",
            self.model.counters[counter],
            power(degree),
            power(&visits),
            power(degree),
            power(&visits),
        )
    }

    fn renews_nothing(&self, at: usize) -> bool {
        self.trace.steps[..at]
            .iter()
            .all(|step| step.ranked.is_empty())
    }
}
