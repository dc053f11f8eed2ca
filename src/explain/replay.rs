//! What the proof rules derive from stored layers.

use dashu_int::UBig;

use super::formula::Formula;
use crate::certificate::rules::{Goal, Question, Trace, decompose};
use crate::certificate::{Layer, ProofError};
use crate::model::{Component, Model};

/// The stored layers of one ranking or pass, with all that the rules derive from them.
pub(super) struct Replay<'a> {
    pub model: &'a Model,
    pub trace: Trace<&'a Layer>,
    /// For each layer.
    pub formulas: Vec<Vec<Formula>>,
    /// How to write a degree of a cover, which is not just a power of n.
    pub digits: Option<fn(&UBig) -> String>,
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
            Ok::<_, ProofError>(layer)
        };
        let trace = decompose(model, &component.transitions, goal, answer);
        let trace = trace.expect("the layers have been checked");
        Self {
            model,
            trace,
            formulas,
            digits: None,
        }
    }
}
