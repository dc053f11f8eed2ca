//! Runs of a program's own steps, with the inputs and the data that cause them.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::Value;

use super::Refutation;
use crate::algebra::{Linear, Polynomial};
use crate::certificate::ProofError;
use crate::certificate::schedule::json::{read_body, text, write_body};
use crate::certificate::schedule::{Item, Names, ProgramCount, Schedule, read};

/// A step of a program, or a repeat.
pub(crate) type Part = Item<ProgramCount>;

/// The runs behind the lower bounds of a program.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct ProgramRuns {
    /// The longest, if it is Ω(n) and none is endless.
    pub worst: Option<ProgramRun>,
    /// Each enters some loop more often than the runs before it do.
    pub others: Vec<ProgramRun>,
    /// Its last item is repeated `m` times, and nothing else in it depends on `m`.
    pub endless: Option<ProgramRun>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ProgramRun {
    /// Its transitions are the program's steps.
    pub schedule: Schedule<ProgramCount>,
    /// By name, as polynomials in the scale. One that is not listed is 0.
    pub inputs: BTreeMap<String, Polynomial>,
    pub data: Choices,
    /// Only for an endless run, and only where its values are no polynomials in the round.
    pub keeps: Option<Recurrence>,
}

/// By step, and by the place of an unknown among that step's own. Data that are not listed are 0.
pub(crate) type Choices = BTreeMap<(usize, usize), Choice>;

/// What a run reads as data, each time that it takes a step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Choice {
    /// In the variables, and in the step's earlier unknowns.
    pub value: Linear,
    /// In the scale.
    pub plus: Polynomial,
}

/// Conditions under which a cycle of steps can be taken, and which hold again after it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Recurrence {
    pub conditions: Vec<Linear>,
    /// For each condition in the cycle's guards, and then for each of `conditions` after the cycle.
    pub proofs: Vec<Refutation>,
}

#[derive(Serialize, Deserialize)]
struct WrittenRun<Body> {
    n: String,
    from: u64,
    inputs: BTreeMap<String, String>,
    data: Vec<WrittenChoice>,
    body: Vec<Body>,
    #[serde(skip_serializing_if = "Option::is_none")]
    keeps: Option<Recurrence>,
}

#[derive(Serialize, Deserialize)]
struct WrittenChoice {
    step: usize,
    unknown: usize,
    value: Linear,
    plus: String,
}

impl Serialize for ProgramRun {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let names = &Names::of_scale("m");
        let inputs = (self.inputs.iter()).map(|(name, value)| (name.clone(), text(value, names)));
        let choice = |(&(step, unknown), choice): (_, &Choice)| WrittenChoice {
            step,
            unknown,
            value: choice.value.clone(),
            plus: text(&choice.plus, names),
        };
        let written = WrittenRun {
            n: text(&self.schedule.n, names),
            from: self.schedule.from,
            inputs: inputs.collect(),
            data: self.data.iter().map(choice).collect(),
            body: write_body(&self.schedule.body, names),
            keeps: self.keeps.clone(),
        };
        written.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for ProgramRun {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        (WrittenRun::deserialize(deserializer)?.read()).map_err(de::Error::custom)
    }
}

impl WrittenRun<Value> {
    fn read(self) -> Result<ProgramRun, ProofError> {
        let names = &Names::of_scale("m");
        let mut run = ProgramRun {
            schedule: Schedule {
                n: read(&self.n, names)?,
                from: self.from,
                body: read_body(&self.body, names)?,
            },
            inputs: BTreeMap::new(),
            data: Choices::new(),
            keeps: self.keeps,
        };
        for (name, value) in self.inputs {
            run.inputs.insert(name, read(&value, names)?);
        }
        for choice in self.data {
            let (value, plus) = (choice.value, read(&choice.plus, names)?);
            (run.data).insert((choice.step, choice.unknown), Choice { value, plus });
        }
        Ok(run)
    }
}
