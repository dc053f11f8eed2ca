//! One component: its ranking, its class and its passes.

use rustc_hash::FxHashMap;

use super::{arithmetic, class};
use crate::certificate::rules::{ComponentDegrees, Goal, Trace, decompose};
use crate::certificate::{Class, ComponentProof, Degree, Layer, Pass, ProofError, Sizes, ensure};
use crate::model::{Component, Model};

pub(super) struct CheckedComponent<'a> {
    model: &'a Model,
    component: &'a Component,
    pub class: Class,
    /// A brief proof has none.
    ranking: Option<Trace<&'a Layer>>,
    unused_passes: FxHashMap<&'a [(usize, Degree)], &'a Pass>,
}

impl<'a> CheckedComponent<'a> {
    pub fn new(
        model: &'a Model,
        component: &'a Component,
        proof: &'a ComponentProof,
    ) -> Result<Self, ProofError> {
        let checked = || {
            ensure!(
                proof.state == component.states[0],
                "its proof is missing or out of order"
            );
            let (class, ranking) = if let Some(brief) = &proof.brief {
                ensure!(
                    proof.ranking.is_empty() && proof.span.is_none(),
                    "`brief` takes the place of `ranking` and `span`"
                );
                (class::from_brief(model, component, brief)?, None)
            } else {
                let ranking = replay(model, component, Goal::Ranking, &proof.ranking)?;
                let (first, span) = (&proof.ranking[0], proof.span.as_ref());
                (
                    class::from_layer(model, component, first, span)?,
                    Some(ranking),
                )
            };
            let passes = proof.passes.iter().map(|pass| (&pass.start[..], pass));
            let unused_passes: FxHashMap<_, _> = passes.collect();
            ensure!(
                unused_passes.len() == proof.passes.len(),
                "a pass is given twice"
            );
            Ok(Self {
                model,
                component,
                class,
                ranking,
                unused_passes,
            })
        };
        checked().map_err(|error| within(model, component, error))
    }

    pub fn is_shown_to_terminate(&self) -> bool {
        (self.ranking.as_ref()).is_some_and(|ranking| ranking.unpaid().is_empty())
    }

    pub fn pass(&mut self, start: &Sizes) -> Result<ComponentDegrees, ProofError> {
        let pass = self.unused_passes.remove(&start[..]);
        match (pass.map(|pass| &pass.layers), &self.ranking) {
            (Some(Some(layers)), _) => {
                replay(self.model, self.component, Goal::Degrees(start), layers)
                    .map(|trace| ComponentDegrees::of(&trace))
            }
            (Some(None), Some(ranking)) if self.class == Class::C && start.is_empty() => {
                Ok(ComponentDegrees::of(ranking))
            }
            _ => Err(ProofError::new(
                "the layers for one way to enter it are missing",
            )),
        }
        .map_err(|error| within(self.model, self.component, error))
    }

    pub fn used_every_pass(&self) -> bool {
        self.unused_passes.is_empty()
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
            .map_err(|error| error.at(format_args!("the layer of degree {}", question.degree)))
    })?;
    ensure!(layers.next().is_none(), "there is a layer too many");
    Ok(trace)
}
