//! The steps of a proof that take a model apart, component by component and sum by sum.

use super::claim::power;
use super::remarks::{class, entry, explosion};
use super::replay::Replay;
use super::topic::{Topic, layers_of};
use super::words::{self, agree};
use super::{Finding, Part, ProofStep};
use crate::certificate::Proved;
use crate::certificate::rules::Goal;
use crate::model::{Component, Model};
use crate::notation::counted;

pub(super) struct Decomposition<'a> {
    pub model: &'a Model,
    pub proved: &'a Proved,
    pub components: &'a [Component],
}

impl Decomposition<'_> {
    fn place(&self, component: usize) -> String {
        words::states(self.model, &self.components[component].states)
    }

    pub fn title(&self, topic: Topic) -> String {
        let proofs = &self.proved.certificate().components;
        let within = |component| match self.components.len() {
            1 => String::new(),
            _ => format!(" in {}", self.place(component)),
        };
        match topic {
            Topic::Class(component) => {
                let class = self.proved.claim().classes[component];
                format!("{} is in class {class}", self.place(component))
            }
            Topic::Degree {
                component,
                pass,
                layer,
            } => {
                let degree = power(&layers_of(&proofs[component], pass)[layer].degree);
                format!("What is O({degree}){}", within(component))
            }
            Topic::Explosion { .. } => "Beyond every polynomial".into(),
            Topic::Termination { component, layer } => {
                let ranking = &proofs[component].ranking;
                let before = layer.checked_sub(1).map(|at| ranking[at].counts.len());
                let in_play = before.unwrap_or(self.components[component].transitions.len());
                match (ranking[layer].counts.len() == in_play, layer) {
                    (true, _) => "Nothing runs out".into(),
                    (false, 0) => format!("What runs out first{}", within(component)),
                    (false, _) => format!("What runs out next{}", within(component)),
                }
            }
            _ => counted(self.components.len(), "component"),
        }
    }

    pub fn step(&self, topic: Topic) -> ProofStep {
        let (model, proofs) = (self.model, &self.proved.certificate().components);
        let replay = |component: usize, pass: Option<usize>, wanted: Option<usize>| {
            let proof = &proofs[component];
            let (goal, layers) = match pass {
                Some(pass) => (
                    Goal::Degrees(&proof.passes[pass].start),
                    layers_of(proof, pass),
                ),
                None => (Goal::Ranking, &proof.ranking[..]),
            };
            let component = &self.components[component];
            Replay::new(model, component, goal, layers, |at| Some(at) == wanted)
        };
        let step = match topic {
            Topic::Class(component) => {
                let whole = self.components[component].clone();
                let finding =
                    Finding::of(model, self.proved, &Part::whole(component, whole.clone()));
                ProofStep {
                    text: class(model, &finding),
                    remaining: Some(vec![whole]),
                    ..ProofStep::default()
                }
            }
            Topic::Degree {
                component,
                pass,
                layer,
            } => {
                let (passes, replay) = (
                    &proofs[component].passes,
                    replay(component, Some(pass), Some(layer)),
                );
                let is_news = layer == 0 && (passes.len() > 1 || !passes[pass].start.is_empty());
                let opening = is_news.then(|| entry(model, &passes[pass].start) + "\n");
                lowering(
                    opening.unwrap_or_default() + &replay.of_degrees(layer),
                    replay,
                    layer,
                )
            }
            Topic::Termination { component, layer } => {
                let replay = replay(component, None, Some(layer));
                lowering(replay.of_termination(layer), replay, layer)
            }
            Topic::Explosion { component, pass } => {
                explosion(model, &replay(component, Some(pass), None))
            }
            _ => self.overview(),
        };
        ProofStep {
            component: topic.component(),
            citation: topic.citation(self.proved),
            ..step
        }
    }

    fn overview(&self) -> ProofStep {
        let mut on_cycle = vec![false; self.model.transitions.len()];
        let inside = self.components.iter().flat_map(|c| &c.transitions);
        inside.for_each(|&t| on_cycle[t] = true);
        let lit: Vec<usize> = (0..on_cycle.len()).filter(|&t| !on_cycle[t]).collect();
        let names = words::list((0..self.components.len()).map(|at| self.place(at)));
        let mut text = match self.components.len() {
            0 => "The graph has no cycle.".into(),
            1 => format!("Every cycle lies in {names}."),
            _ => format!(
                "A run cannot return to a component that it has left, so we take {names} in turn."
            ),
        };
        if !lit.is_empty() {
            let fire = agree(lit.len(), "it fires", "each fires");
            let names = words::transitions(self.model, &lit);
            text += &format!(" No cycle has {names}, so {fire} at most once.");
        }
        ProofStep {
            text,
            lit,
            remaining: Some(self.components.to_vec()),
            ..ProofStep::default()
        }
    }
}

fn lowering(text: String, mut replay: Replay, layer: usize) -> ProofStep {
    let step = replay.trace.steps.swap_remove(layer);
    ProofStep {
        text,
        formulas: replay.formulas.swap_remove(layer),
        lit: step.paid,
        remaining: Some(step.parts),
        ..ProofStep::default()
    }
}
