//! The proof of one claim as a sequence of steps: that no run is longer, and then that one run is
//! that long. The steps are listed cheaply, and put into words one at a time.

use super::conclusion::{conclusion, upper_bound};
use super::decomposition::Decomposition;
use super::formula::Formula;
use super::pump_steps::inside_out;
use super::pumps::{self, NestedPump};
use super::start::{self, StartStep};
use super::topic::{self, Topic};
use super::unfolding::SmallUnfolding;
use super::{Answer, Line, LinearTest, Mix, Table, program};
use crate::certificate::Growth;
use crate::model::{Component, Model};

/// What is drawn beside a step.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Beside {
    /// That of the step's component, or else of the one that accounts for the verdict.
    #[default]
    Cone,
    Tree,
    Pumps(Option<usize>),
    Tables,
    /// With these edges lit.
    Unfolding(Vec<usize>),
    LinearTest(LinearTest),
    Mix(Mix),
    Run,
    /// Tables of the step's own.
    Listing(Vec<Table>),
    /// The run of a C program, each line with the transitions that it takes.
    Schedule(Vec<(Vec<usize>, Line)>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ProofStep {
    /// `Without its guards`, if the step is about a loosened model.
    pub loosening: Option<&'static str>,
    pub title: String,
    pub text: String,
    pub formulas: Vec<Formula>,
    /// The component of the model that the step is in, by its index.
    pub component: Option<usize>,
    /// The result of the paper that the step applies.
    pub citation: Option<&'static str>,
    /// The transitions that the step is about.
    pub lit: Vec<usize>,
    /// The parts that are still in play once the step is taken. `None` if everything is.
    pub remaining: Option<Vec<Component>>,
    pub beside: Beside,
}

impl ProofStep {
    /// The transitions that this step or an earlier one has bounded, or that lie elsewhere.
    pub fn out_of_play(&self, model: &Model) -> Vec<usize> {
        let mut in_play = vec![self.remaining.is_none(); model.transitions.len()];
        let parts = self.remaining.iter().flatten();
        (parts.flat_map(|part| &part.transitions)).for_each(|&t| in_play[t] = true);
        (0..in_play.len()).filter(|&t| !in_play[t]).collect()
    }
}

pub(crate) struct Outline {
    from_start: Vec<StartStep>,
    of_program: Vec<ProofStep>,
    second_half: Option<usize>,
    unfolding: Option<SmallUnfolding>,
    /// Of the model that is taken apart: the unfolding, if the claim is from the start.
    components: Vec<Component>,
    pumps: Vec<NestedPump>,
    linear_test: Option<LinearTest>,
    topics: Vec<Topic>,
}

impl Outline {
    pub fn new(answer: Answer) -> Self {
        let Answer {
            model,
            proved,
            claim,
        } = answer;
        let mut outline = Self {
            from_start: Vec::new(),
            of_program: Vec::new(),
            second_half: None,
            unfolding: None,
            components: Vec::new(),
            pumps: Vec::new(),
            linear_test: None,
            topics: Vec::new(),
        };
        let mut taken_apart = Some((model, proved));
        if let Some(own) = answer.start() {
            outline.from_start = start::steps(model, own);
            outline.topics = (0..outline.from_start.len())
                .map(Topic::FromStart)
                .collect();
            match own.proof.cover {
                Some(_) => outline.add_cover(answer),
                None => outline.unfolding = SmallUnfolding::of(model, own),
            }
            if answer.is_of_c() {
                return outline;
            }
            let graph = outline.unfolding.as_ref();
            taken_apart = graph.and_then(|graph| Some((&graph.vass, graph.proved.as_ref()?)));
        }
        if let Some((model, proved)) = taken_apart {
            outline.components = model.components();
            outline.topics.extend(topic::decomposition(model, proved));
            outline.pumps = pumps::nested(model, proved);
            let pumps = inside_out(&outline.pumps).into_iter();
            outline.topics.extend(pumps.map(Topic::Pump));
        }
        if !claim.is_from_start {
            outline.linear_test = LinearTest::of(model, proved);
            (outline.topics).extend(outline.linear_test.as_ref().map(|_| Topic::LinearTest));
        }
        if answer.run().is_some() {
            let has_bound = claim.overall.upper != Growth::Endless;
            outline
                .topics
                .extend(has_bound.then_some(Topic::UpperBound));
            outline.second_half = Some(outline.topics.len());
            outline.topics.push(Topic::Mix);
        }
        outline.topics.push(Topic::Conclusion);
        outline
    }

    /// Its steps follow the one on the start, if there is such a step.
    fn add_cover(&mut self, answer: Answer) {
        let proof = program::loaded(program::proof(answer)).expect("it has a cover");
        let is_endless = answer.claim.overall.lower == Growth::Endless;
        self.second_half = (proof.run.is_some() && !is_endless).then_some(proof.from_above.len());
        self.of_program = proof.from_above.into_iter().chain(proof.run).collect();
        let (at, own) = (self.topics.len().min(1), 0..self.of_program.len());
        self.topics.splice(at..at, own.map(Topic::OfProgram));
    }

    /// Each straight before those inside it.
    pub fn pumps(&self) -> &[NestedPump] {
        &self.pumps
    }

    pub fn step_of_pump(&self, pump: usize) -> Option<usize> {
        self.topics
            .iter()
            .position(|topic| *topic == Topic::Pump(pump))
    }

    pub fn is_about_a_class(&self, index: usize) -> bool {
        matches!(self.topics[index], Topic::Class(_))
    }

    /// With its step.
    pub fn linear_test(&self) -> Option<(usize, &LinearTest)> {
        let step = self
            .topics
            .iter()
            .position(|topic| *topic == Topic::LinearTest);
        step.zip(self.linear_test.as_ref())
    }

    pub fn unfolding(&self) -> Option<&SmallUnfolding> {
        self.unfolding.as_ref()
    }

    /// The first step of the half that shows a run, if there is such a half.
    pub fn second_half(&self) -> Option<usize> {
        self.second_half
    }

    /// At least 1.
    pub fn step_count(&self) -> usize {
        self.topics.len()
    }

    fn decomposition<'a>(&'a self, model: &'a Model, answer: Answer<'a>) -> Decomposition<'a> {
        let graph = self.unfolding.as_ref();
        let graph = graph.and_then(|graph| Some((&graph.vass, graph.proved.as_ref()?)));
        let (model, proved) = graph.unwrap_or((model, answer.proved));
        Decomposition {
            model,
            proved,
            components: &self.components,
        }
    }

    /// A few words for a table of contents.
    pub fn title(&self, answer: Answer, index: usize) -> String {
        let decomposition = self.decomposition(answer.model, answer);
        match self.topics[index] {
            Topic::FromStart(at) => self.from_start[at].title.clone(),
            Topic::OfProgram(at) => self.of_program[at].title.clone(),
            Topic::Pump(at) => self.pumps[at].title(decomposition.model),
            Topic::UpperBound => match answer.claim.overall.upper.power() {
                Some(degree) => format!("So every run has O({}) steps", super::power(degree)),
                None => "So every run ends".into(),
            },
            Topic::LinearTest => "The linear test".into(),
            Topic::Mix => "The cycles that it takes most".into(),
            Topic::Conclusion => answer.claim.to_string(),
            topic => decomposition.title(topic),
        }
    }

    pub fn step(&self, answer: Answer, index: usize) -> ProofStep {
        let (model, topic) = (&*answer.model_as_claimed(), self.topics[index]);
        let decomposition = self.decomposition(model, answer);
        let overview = || match (&self.unfolding, answer.start()) {
            (None, None) if self.pumps.is_empty() => Beside::Tree,
            (None, None) => Beside::Pumps(None),
            _ => Beside::Tables,
        };
        let step = match topic {
            Topic::FromStart(at) => self.start_step(&self.from_start[at]),
            Topic::OfProgram(at) => self.of_program[at].clone(),
            Topic::LinearTest => {
                let test = self.linear_test.clone().expect("the topic comes with it");
                test.step(model.is_one_component(&self.components))
            }
            Topic::UpperBound => ProofStep {
                beside: overview(),
                ..upper_bound(model, answer)
            },
            Topic::Mix => {
                let mix = answer.mix().unwrap_or_default();
                ProofStep {
                    text: mix.text.clone(),
                    lit: mix.transitions.clone(),
                    beside: Beside::Mix(mix),
                    ..ProofStep::default()
                }
            }
            Topic::Conclusion => ProofStep {
                beside: match answer.run() {
                    Some(_) => Beside::Run,
                    None if answer.start().is_none()
                        && answer.claim.degree().is_none()
                        && self.pumps.is_empty() =>
                    {
                        Beside::Cone
                    }
                    None => overview(),
                },
                ..conclusion(model, answer)
            },
            Topic::Pump(at) => self.in_the_model(ProofStep {
                beside: Beside::Pumps(Some(at)),
                ..self.pumps[at].step(decomposition.model)
            }),
            topic => self.in_the_model(decomposition.step(topic)),
        };
        ProofStep {
            loosening: (answer.claim.loosening()).filter(|_| topic != Topic::Conclusion),
            title: self.title(answer, index),
            ..step
        }
    }

    fn start_step(&self, step: &StartStep) -> ProofStep {
        let graph = self.unfolding.as_ref();
        ProofStep {
            text: step.text.clone(),
            lit: step.lit.clone(),
            beside: graph.map_or(Beside::Tables, |it| {
                Beside::Unfolding(it.edges_of(&step.lit))
            }),
            ..ProofStep::default()
        }
    }

    /// A step about the unfolding lights its edges there, and their transitions in the model.
    fn in_the_model(&self, step: ProofStep) -> ProofStep {
        let Some(graph) = &self.unfolding else {
            return step;
        };
        ProofStep {
            lit: step
                .lit
                .iter()
                .map(|&edge| graph.transitions[edge])
                .collect(),
            beside: Beside::Unfolding(step.lit.clone()),
            component: None,
            remaining: None,
            ..step
        }
    }
}
