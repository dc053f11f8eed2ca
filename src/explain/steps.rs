//! The proof as a sequence of steps. They are listed cheaply, and put into words one at a time.

use super::claim::power;
use super::formula::Formula;
use super::pump_steps::inside_out;
use super::pumps::{self, NestedPump};
use super::remarks::{class, entry, explosion, total};
use super::replay::Replay;
use super::summary::endless;
use super::topic::Topic;
use super::words::{self, agree};
use super::{Finding, Part, start_steps};
use crate::certificate::rules::Goal;
use crate::certificate::{ComponentProof, Layer, Proved};
use crate::model::{Component, Model};
use crate::notation::counted;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ProofStep {
    /// `Without its guards`, if the step is about a loosened model.
    pub loosening: Option<&'static str>,
    pub title: String,
    pub text: String,
    pub formulas: Vec<Formula>,
    /// The component that the step is in, by its index.
    pub component: Option<usize>,
    /// The result of the paper that the step applies.
    pub citation: Option<&'static str>,
    /// The transitions that the step is about.
    pub lit: Vec<usize>,
    /// The parts that are still in play once the step is taken.
    pub remaining: Vec<Component>,
}

impl ProofStep {
    /// The transitions that this step or an earlier one has paid for, or that lie elsewhere.
    pub fn out_of_play(&self, model: &Model) -> Vec<usize> {
        let mut in_play = vec![false; model.transitions.len()];
        let remaining = self.remaining.iter().flat_map(|part| &part.transitions);
        remaining.for_each(|&t| in_play[t] = true);
        (0..in_play.len()).filter(|&t| !in_play[t]).collect()
    }
}

pub(crate) struct Outline {
    components: Vec<Component>,
    from_start: Vec<ProofStep>,
    pumps: Vec<NestedPump>,
    topics: Vec<Topic>,
}

fn layers_of(proof: &ComponentProof, pass: usize) -> &[Layer] {
    proof.passes[pass].layers.as_ref().unwrap_or(&proof.ranking)
}

impl Outline {
    pub fn new(model: &Model, proved: &Proved) -> Self {
        let components = model.components();
        let from_start = start_steps::all(model, proved);
        let mut topics = Vec::from_iter((0..from_start.len()).map(Topic::FromStart));
        if !model.is_one_component(&components) {
            topics.push(Topic::Components);
        }
        for (component, proof) in proved.certificate().components.iter().enumerate() {
            topics.push(Topic::Class(component));
            let explodes = |pass| {
                layers_of(proof, pass)
                    .last()
                    .is_some_and(|last| !last.counts.is_empty())
            };
            // Finite degrees prove termination by themselves.
            if (0..proof.passes.len()).all(explodes) {
                topics.extend(
                    (0..proof.ranking.len()).map(|layer| Topic::Termination { component, layer }),
                );
            }
            for pass in 0..proof.passes.len() {
                if !proof.passes[pass].start.is_empty() || proof.passes.len() > 1 {
                    topics.push(Topic::Entry { component, pass });
                }
                let layers = 0..layers_of(proof, pass).len();
                topics.extend(layers.map(|layer| Topic::Degree {
                    component,
                    pass,
                    layer,
                }));
                if explodes(pass) {
                    topics.push(Topic::Explosion { component, pass });
                }
            }
        }
        let pumps = pumps::nested(model, proved);
        topics.extend(inside_out(&pumps).into_iter().map(Topic::Pump));
        topics.push(Topic::Conclusion);
        Self {
            components,
            from_start,
            pumps,
            topics,
        }
    }

    /// Each straight before those inside it.
    pub fn pumps(&self) -> &[NestedPump] {
        &self.pumps
    }

    pub fn step_of_pump(&self, pump: usize) -> Option<usize> {
        let is_about_it = |topic: &Topic| matches!(topic, Topic::Pump(at) if *at == pump);
        self.topics.iter().position(is_about_it)
    }

    /// The proof from the model's own start comes first, and its last step leads on to the other.
    pub fn is_from_start(&self, index: usize) -> bool {
        index + 1 < self.from_start.len()
    }

    /// At least 1.
    pub fn step_count(&self) -> usize {
        self.topics.len()
    }

    /// A few words for a table of contents.
    pub fn title(&self, model: &Model, proved: &Proved, index: usize) -> String {
        let proofs = &proved.certificate().components;
        match self.topics[index] {
            Topic::FromStart(at) => self.from_start[at].title.clone(),
            Topic::Components => counted(self.components.len(), "component"),
            Topic::Class(component) => {
                let states = words::states(model, &self.components[component].states);
                format!("{states} is in class {}", proved.claim().classes[component])
            }
            Topic::Entry { .. } => "On entry".into(),
            Topic::Degree {
                component,
                pass,
                layer,
            } => {
                format!(
                    "The Θ({}) layer",
                    power(&layers_of(&proofs[component], pass)[layer].degree)
                )
            }
            Topic::Explosion { .. } => "Beyond every polynomial".into(),
            Topic::Termination { component, layer } => {
                let ranking = &proofs[component].ranking;
                let before = layer.checked_sub(1).map(|at| ranking[at].counts.len());
                let in_play = before.unwrap_or(self.components[component].transitions.len());
                if ranking[layer].counts.len() == in_play {
                    "Nothing runs out".into()
                } else {
                    format!("What runs out, layer {}", layer + 1)
                }
            }
            Topic::Pump(at) => self.pumps[at].title(model),
            Topic::Conclusion => proved.claim().to_string(),
        }
    }

    pub fn step(&self, model: &Model, proved: &Proved, index: usize) -> ProofStep {
        let model = &*words::unguarded(model);
        let proofs = &proved.certificate().components;
        let replay = |component: usize, pass: Option<usize>, wanted: Option<usize>| {
            let proof = &proofs[component];
            let (goal, layers) = match pass {
                Some(pass) => (
                    Goal::Degrees(&proof.passes[pass].start),
                    layers_of(proof, pass),
                ),
                None => (Goal::Ranking, &proof.ranking[..]),
            };
            Replay::new(model, &self.components[component], goal, layers, |at| {
                Some(at) == wanted
            })
        };
        let step = match self.topics[index] {
            Topic::FromStart(at) => return self.from_start[at].clone(),
            Topic::Components => self.overview(model),
            Topic::Class(component) => {
                let whole = Part::whole(component, self.components[component].clone());
                let text = class(model, &Finding::of(model, proved, &whole));
                self.about(component, text)
            }
            Topic::Entry { component, pass } => self.about(
                component,
                entry(model, &proofs[component].passes[pass].start),
            ),
            Topic::Degree {
                component,
                pass,
                layer,
            } => {
                let replay = replay(component, Some(pass), Some(layer));
                paying(replay.of_degrees(layer), replay, layer)
            }
            Topic::Termination { component, layer } => {
                let replay = replay(component, None, Some(layer));
                paying(replay.of_termination(layer), replay, layer)
            }
            Topic::Explosion { component, pass } => {
                explosion(model, &replay(component, Some(pass), None))
            }
            Topic::Pump(at) => self.pumps[at].step(model),
            Topic::Conclusion => self.conclusion(model, proved),
        };
        let is_last = matches!(self.topics[index], Topic::Conclusion);
        ProofStep {
            loosening: proved.claim().loosening().filter(|_| !is_last),
            title: self.title(model, proved, index),
            component: self.topics[index].component(),
            citation: self.topics[index].citation(proved),
            ..step
        }
    }

    fn about(&self, component: usize, text: String) -> ProofStep {
        let component = &self.components[component];
        ProofStep {
            text,
            remaining: vec![component.clone()],
            ..ProofStep::default()
        }
    }

    fn overview(&self, model: &Model) -> ProofStep {
        let mut on_cycle = vec![false; model.transitions.len()];
        self.components
            .iter()
            .flat_map(|c| &c.transitions)
            .for_each(|&t| on_cycle[t] = true);
        let lit: Vec<usize> = (0..on_cycle.len()).filter(|&t| !on_cycle[t]).collect();
        let names = words::list(
            self.components
                .iter()
                .map(|c| words::states(model, &c.states)),
        );
        let mut text = match self.components.len() {
            0 => "The graph has no cycle.".into(),
            1 => format!("Every cycle lies in {names}."),
            _ => format!(
                "A run cannot return to a component that it has left, so we take {names} in turn."
            ),
        };
        if !lit.is_empty() {
            let fire = agree(lit.len(), "it fires", "each fires");
            text += &format!(
                " No cycle has {}, so {fire} at most once.",
                words::transitions(model, &lit)
            );
        }
        ProofStep {
            text,
            lit,
            remaining: self.components.clone(),
            ..ProofStep::default()
        }
    }

    fn conclusion(&self, model: &Model, proved: &Proved) -> ProofStep {
        let (text, lit) = match &proved.certificate().endless_walk {
            Some(walk) => {
                let enough = walk.needs(model).into_iter().map(|(_, value)| value).max();
                let start = format!(
                    "It is enough to start in {} with every counter at {}.",
                    model.states[walk.state],
                    enough.unwrap_or(1.into())
                );
                let taken = walk.counts.iter().map(|(t, _)| *t).collect();
                (format!("{} {start}", endless(model, walk)), taken)
            }
            None => {
                let busiest = proved.claim().busiest(|range| &range.lower);
                (total(model, proved, &busiest), busiest)
            }
        };
        let remaining = vec![Component {
            states: Vec::new(),
            transitions: model.all_transitions(),
        }];
        ProofStep {
            text,
            lit,
            remaining,
            ..ProofStep::default()
        }
    }
}

fn paying(text: String, mut replay: Replay, layer: usize) -> ProofStep {
    let step = replay.trace.steps.swap_remove(layer);
    ProofStep {
        text,
        formulas: replay.formulas.swap_remove(layer),
        lit: step.paid,
        remaining: step.parts,
        ..ProofStep::default()
    }
}
