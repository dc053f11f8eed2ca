//! One component: its ranking, its class and its passes.

use dashu_int::IBig;

use super::arithmetic::{self, climb, dense, listing, multi_cycle};
use crate::algebra::positive;
use crate::certificate::rules::{Goal, Growth, Trace, class_shown, cycle_span, decompose};
use crate::certificate::{
    Class, ComponentClass, ComponentProof, Layer, ProofError, Sizes, SpanProof, ensure,
};
use crate::model::{Component, Model};

pub(super) struct CheckedComponent<'a> {
    model: &'a Model,
    component: &'a Component,
    proof: &'a ComponentProof,
    class: Class,
    ranking: Trace<&'a Layer>,
    passes_used: usize,
}

impl<'a> CheckedComponent<'a> {
    /// `proofs` ascend by state.
    pub fn new(
        model: &'a Model,
        component: &'a Component,
        proofs: &[&'a ComponentProof],
    ) -> Result<Self, ProofError> {
        let checked = || {
            let at = proofs.binary_search_by_key(&component.states[0], |proof| proof.state);
            let proof = proofs[at.map_err(|_| ProofError::new("its proof is missing"))?];
            let ranking = replay(model, component, Goal::Ranking, &proof.ranking)?;
            let shown = class_shown(model, &component.transitions, ranking.steps[0].layer);
            let class = match (shown, &proof.span) {
                (Some(class), None) => class,
                (None, Some(span)) => class_from_span(model, component, span)?,
                _ => {
                    return Err(ProofError::new(
                        "`span` belongs to classes A and B, and to no other",
                    ));
                }
            };
            Ok(Self {
                model,
                component,
                proof,
                class,
                ranking,
                passes_used: 0,
            })
        };
        checked().map_err(|error| within(model, component, error))
    }

    pub fn claim(&self) -> ComponentClass {
        ComponentClass {
            states: self.model.state_names(&self.component.states),
            class: self.class,
        }
    }

    pub fn terminates(&self) -> bool {
        self.ranking.unpaid().is_empty()
    }

    pub fn pass(&mut self, start: &Sizes) -> Result<Growth, ProofError> {
        self.passes_used += 1;
        let pass = self.proof.passes.iter().find(|pass| pass.start == *start);
        match pass.map(|pass| &pass.layers) {
            Some(Some(layers)) => replay(self.model, self.component, Goal::Degrees(start), layers)
                .map(|trace| Growth::of(&trace)),
            Some(None) if self.class == Class::C && start.is_empty() => {
                Ok(Growth::of(&self.ranking))
            }
            _ => Err(ProofError::new(
                "the layers for one way to enter it are missing",
            )),
        }
        .map_err(|error| within(self.model, self.component, error))
    }

    pub fn used_every_pass(&self) -> bool {
        self.passes_used == self.proof.passes.len()
    }
}

fn within(model: &Model, component: &Component, error: ProofError) -> ProofError {
    error.at(format_args!(
        "the component of {}",
        model.states[component.states[0]]
    ))
}

fn replay<'a>(
    model: &Model,
    component: &Component,
    goal: Goal,
    layers: &'a [Layer],
) -> Result<Trace<&'a Layer>, ProofError> {
    let mut layers = layers.iter();
    let trace = decompose(model, &component.transitions, goal, |question| {
        let layer = layers
            .next()
            .ok_or_else(|| ProofError::new("the layer is missing"));
        layer
            .and_then(|layer| arithmetic::layer(model, question, layer).map(|()| layer))
            .map_err(|error| error.at(format_args!("level {}", question.level)))
    })?;
    ensure!(layers.next().is_none(), "there is a layer too many");
    Ok(trace)
}

/// For a component that is known to have no non-negative normal.
fn class_from_span(
    model: &Model,
    component: &Component,
    span: &SpanProof,
) -> Result<Class, ProofError> {
    match span {
        SpanProof::Everything { counts } => {
            ensure!(
                multi_cycle(model, counts)?.is_empty()
                    && counts.iter().map(|(t, _)| t).eq(&component.transitions),
                "class A needs a multi-cycle on all transitions that has no effect"
            );
            ensure!(
                cycle_span(model, &component.transitions).spans_everything(),
                "class A needs cycle effects of full rank"
            );
            Ok(Class::A)
        }
        SpanProof::HalfSpace { normal, potentials } => {
            let normal = dense(model, normal)?;
            let potentials = listing(potentials, model.states.len())?;
            let mut transitions = component.transitions.iter().map(|&t| &model.transitions[t]);
            ensure!(
                !normal.iter().all(IBig::is_zero)
                    && !transitions
                        .any(|t| positive(&(t.effect.weighted(&normal) + climb(potentials, t)))),
                "the vector given for class B is not a normal"
            );
            Ok(Class::B)
        }
    }
}
