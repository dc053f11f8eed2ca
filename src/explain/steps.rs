//! The proof as a sequence of steps. They are listed cheaply, and put into words one at a time.

use super::formula::Formula;
use super::layer::Replay;
use super::summary::{constant, endless, headline};
use super::words::{self, agree, between, power};
use crate::algebra::sum;
use crate::certificate::rules::{Goal, chosen_normal};
use crate::certificate::{Class, ComponentProof, Degree, Layer, Report, Sizes, Verdict};
use crate::model::{Component, Model};
use crate::notation::counted;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Step {
    pub title: String,
    pub text: String,
    pub formulas: Vec<Formula>,
    /// The transitions that the step is about.
    pub lit: Vec<usize>,
    /// The parts that are still in play once the step is taken.
    pub remaining: Vec<Component>,
}

impl Step {
    /// The transitions that this step or an earlier one has paid for, or that lie elsewhere.
    pub fn out_of_play(&self, model: &Model) -> Vec<usize> {
        let mut in_play = vec![false; model.transitions.len()];
        let remaining = self.remaining.iter().flat_map(|part| &part.transitions);
        remaining.for_each(|&t| in_play[t] = true);
        (0..in_play.len()).filter(|&t| !in_play[t]).collect()
    }
}

#[derive(Clone, Copy)]
enum Topic {
    Components,
    Class(usize),
    Entry {
        component: usize,
        pass: usize,
    },
    Degree {
        component: usize,
        pass: usize,
        layer: usize,
    },
    Explosion {
        component: usize,
        pass: usize,
    },
    Termination {
        component: usize,
        layer: usize,
    },
    Conclusion,
}

pub(crate) struct Outline {
    components: Vec<Component>,
    topics: Vec<Topic>,
}

fn layers_of(proof: &ComponentProof, pass: usize) -> &[Layer] {
    proof.passes[pass].layers.as_ref().unwrap_or(&proof.ranking)
}

impl Outline {
    pub fn new(model: &Model, report: &Report) -> Self {
        let components = model.components();
        let mut topics = Vec::new();
        if !model.is_one_component(&components) {
            topics.push(Topic::Components);
        }
        for (component, proof) in report.certificate.components.iter().enumerate() {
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
        topics.push(Topic::Conclusion);
        Self { components, topics }
    }

    /// At least 1.
    pub fn step_count(&self) -> usize {
        self.topics.len()
    }

    /// A few words for a table of contents.
    pub fn title(&self, model: &Model, report: &Report, index: usize) -> String {
        let proofs = &report.certificate.components;
        match self.topics[index] {
            Topic::Components => counted(self.components.len(), "component"),
            Topic::Class(component) => {
                let states = words::states(model, &self.components[component].states);
                format!(
                    "{states} is in class {}",
                    report.components[component].class
                )
            }
            Topic::Entry { .. } => "On entry".into(),
            Topic::Degree {
                component,
                pass,
                layer,
            } => {
                format!(
                    "The Θ({}) layer",
                    power(&layers_of(&proofs[component], pass)[layer].level)
                )
            }
            Topic::Explosion { .. } => "Beyond every polynomial".into(),
            Topic::Termination { layer, .. } => format!("Termination, layer {}", layer + 1),
            Topic::Conclusion => headline(report),
        }
    }

    pub fn step(&self, model: &Model, report: &Report, index: usize) -> Step {
        let proofs = &report.certificate.components;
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
            Topic::Components => self.overview(model),
            Topic::Class(component) => {
                let text = class(model, report, component, &self.components[component]);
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
            Topic::Conclusion => self.conclusion(model, report),
        };
        Step {
            title: self.title(model, report, index),
            ..step
        }
    }

    fn about(&self, component: usize, text: String) -> Step {
        let component = &self.components[component];
        Step {
            text,
            remaining: vec![component.clone()],
            ..Step::default()
        }
    }

    fn overview(&self, model: &Model) -> Step {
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
        Step {
            text,
            lit,
            remaining: self.components.clone(),
            ..Step::default()
        }
    }

    fn conclusion(&self, model: &Model, report: &Report) -> Step {
        let (text, lit) = match (
            &report.certificate.endless_walk,
            words::degree_ranges(report),
        ) {
            (Some(walk), _) => {
                let enough = walk.counters.iter().map(|(_, value)| value).max();
                let start = format!(
                    "It is enough to start in {} with every counter at {}.",
                    model.states[walk.state],
                    enough.unwrap_or(&1.into())
                );
                let taken = walk.counts.iter().map(|(t, _)| *t).collect();
                (format!("{} {start}", endless(model, walk)), taken)
            }
            (None, ranges) => {
                let degrees = ranges
                    .as_ref()
                    .map_or(&[][..], |ranges| ranges.lower_transitions());
                let top = degrees.iter().max();
                let busiest: Vec<usize> = (0..degrees.len())
                    .filter(|&t| Some(&degrees[t]) == top)
                    .collect();
                (total(model, report, &busiest), busiest)
            }
        };
        let remaining = vec![Component {
            states: Vec::new(),
            transitions: model.all_transitions(),
        }];
        Step {
            text,
            lit,
            remaining,
            ..Step::default()
        }
    }
}

fn paying(text: String, mut replay: Replay, layer: usize) -> Step {
    let step = replay.trace.steps.swap_remove(layer);
    Step {
        text,
        formulas: replay.formulas.swap_remove(layer),
        lit: step.ranked,
        remaining: step.parts,
        ..Step::default()
    }
}

fn class(model: &Model, report: &Report, index: usize, component: &Component) -> String {
    let proof = &report.certificate.components[index];
    let normal = chosen_normal(
        model,
        &component.transitions,
        &proof.ranking[0],
        proof.span.as_ref(),
    );
    let normal = normal.unwrap_or_default();
    let unweighted: Vec<usize> = (0..normal.len()).filter(|&x| normal[x].is_zero()).collect();
    let vector = words::per_counter(model, &sum(normal.into_iter().enumerate()));
    match report.components[index].class {
        Class::A => {
            "The effects of its cycles point in every direction, so it has no normal.".into()
        }
        Class::B => format!(
            "No cycle gains under the weights {vector}, so that is a normal. But its cycles together \
             can raise every counter, so each normal has a negative entry."
        ),
        Class::C => format!(
            "No cycle gains under the positive weights {vector}. That normal is good: a cycle leaves \
             the weighted sum unchanged only if other cycles can undo its effect."
        ),
        Class::D => format!(
            "No cycle gains under the weights {vector}, so that is a normal. No normal is positive, \
             since its cycles together can raise {} and lower nothing.",
            words::counters(model, &unweighted)
        ),
    }
}

fn entry(model: &Model, start: &Sizes) -> String {
    if start.is_empty() {
        return "A run may arrive with all the counters that matter here at Θ(n).".into();
    }
    let sizes = start.iter().map(|(x, size)| match size {
        Degree::Exponential => format!("{} exponentially large", model.counters[*x]),
        finite => format!("{} at Θ({finite})", model.counters[*x]),
    });
    format!(
        "Growth carries over: earlier components can leave {}. Such a counter holds nothing back \
         until the layer of its own size.",
        words::list(sizes)
    )
}

fn explosion(model: &Model, replay: &Replay) -> Step {
    let remaining = replay.trace.unpaid().to_vec();
    let lit: Vec<usize> = remaining
        .iter()
        .flat_map(|part| part.transitions.clone())
        .collect();
    let pumped = replay
        .trace
        .counter_degrees
        .iter()
        .filter(|(_, size)| *size == Degree::Exponential);
    let pumped: Vec<usize> = pumped.map(|(x, _)| *x).collect();
    let text = format!(
        "No further layer can pay for {}: only {} could, and {} to an exponential size. So {} \
         exponentially often, or more.",
        words::transitions(model, &lit),
        words::counters(model, &pumped),
        agree(pumped.len(), "it can be pumped", "they can be pumped"),
        agree(lit.len(), "it can fire", "they can fire"),
    );
    Step {
        text,
        lit,
        remaining,
        ..Step::default()
    }
}

fn total(model: &Model, report: &Report, busiest: &[usize]) -> String {
    if report.components.is_empty() {
        return "With no cycle, the length of a run does not depend on the counters.".into();
    }
    let names = words::transitions(model, busiest);
    let growth = match (&report.degree, &report.bounds) {
        _ if report.verdict == Verdict::Superpolynomial => {
            return format!(
                "Every run ends, by the ranking functions, yet {names} can fire at least exponentially often."
            );
        }
        (Some(degree), _) => between(degree, degree),
        (None, _) => headline(report),
    };
    let exactly = constant(report).map_or(String::new(), |constant| {
        format!(" The longest multi-cycle that takes at most 1 from each counter gives the constant: {constant}.")
    });
    format!(
        "A run is as long as its busiest transitions make it, here {names}, so L(n) is {growth}.{exactly}"
    )
}
