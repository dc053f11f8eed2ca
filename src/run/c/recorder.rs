//! Runs the interpreter, and writes down its trace.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use dashu_int::IBig;
use rustc_hash::FxBuildHasher;

use super::Given;
use super::script::Script;
use super::trace::{Ending, Moment, Trace};
use crate::algebra::Linear;
use crate::certificate::program::ProgramRun;
use crate::format::c::Reading;
use crate::format::c::flow::{Instruction, Source};
use crate::format::c::interpreter::Machine;

const MOST_STATEMENTS: usize = 10_000;
/// One statement can be a great many instructions.
const MOST_INSTRUCTIONS: usize = 50 * MOST_STATEMENTS;

/// Small, and 0 often enough that a loop on data ends.
fn drawn(read: usize) -> IBig {
    let draw = FxBuildHasher.hash_one(FxBuildHasher.hash_one((read, 1)).rotate_left(29)) >> 8;
    IBig::from((draw % 9).saturating_sub(2))
}

impl Trace {
    /// The run follows `proofs` if there is one, and else what is `given`.
    pub fn new(reading: &Reading, n: u32, given: &Given, proofs: Option<&ProgramRun>) -> Self {
        let Reading {
            flow,
            program,
            origins,
            ..
        } = reading;
        let script = proofs.map(|run| Script::new(reading, run, n, MOST_STATEMENTS as u64));
        let inputs = program.variables.iter().zip(&origins.variables);
        let inputs = Vec::from_iter(inputs.filter(|(it, _)| it.is_input).map(|(_, it)| it.0));
        let mut recorder = Recorder {
            reading,
            machine: Machine::new(reading, |_| IBig::ONE),
            is_known: (0..flow.variables.len())
                .map(|x| inputs.contains(&x))
                .collect(),
            now: Moment::default(),
            trace: Self {
                inputs: Vec::new(),
                moments: Vec::new(),
                ending: Ending::Full,
                reads: Vec::new(),
                changes: Vec::new(),
                entered: Vec::new(),
            },
        };
        for (x, variable) in flow.variables.iter().enumerate() {
            let is_named = !variable.scope.is_empty() || variable.read_into.is_some();
            let scripted = script.as_ref().and_then(|script| script.inputs.get(&x));
            if is_named && (variable.is_parameter || inputs.contains(&x)) {
                let own = given.inputs.get(&recorder.trace.inputs.len());
                let own = own.map_or(n.into(), |&value| IBig::from(value));
                let value = variable.values.nearest(scripted.cloned().unwrap_or(own));
                recorder.trace.inputs.push((x, value.clone()));
                recorder.set(x, Some(value));
            } else if let Some(value) = scripted {
                recorder.machine.values[x] = value.clone();
            }
        }
        recorder.trace.ending = recorder.run(script, &given.data);
        recorder.mark();
        recorder.trace
    }
}

struct Recorder<'a> {
    reading: &'a Reading,
    machine: Machine,
    is_known: Vec<bool>,
    now: Moment,
    trace: Trace,
}

impl Recorder<'_> {
    fn set(&mut self, x: usize, value: Option<IBig>) {
        self.is_known[x] = value.is_some();
        if let Some(value) = &value {
            self.machine.values[x] = value.clone();
        }
        if !self.reading.flow.variables[x].scope.is_empty() {
            self.trace.changes.push((x, value));
        }
    }

    fn mark(&mut self) {
        let trace = &mut self.trace;
        trace.moments.push(Moment {
            node: self.machine.at,
            cost: trace.entered.len(),
            reads: trace.reads.len(),
            changes: trace.changes.len(),
            guessed: self.now.guessed.take(),
            ..self.now
        });
    }

    fn knows(&self, value: &Linear) -> bool {
        value.variables().all(|x| self.is_known[x])
    }

    fn run(&mut self, mut script: Option<Script>, given: &BTreeMap<usize, i64>) -> Ending {
        let Reading {
            flow,
            origins,
            slice,
            ..
        } = self.reading;
        for _ in 0..MOST_INSTRUCTIONS {
            let (at, read) = (self.machine.at, self.trace.reads.len());
            let instruction = &flow.nodes[at].instruction;
            self.now.place = origins.places.binary_search(&at).unwrap_or(self.now.place);
            if at == 0 || matches!(instruction, Instruction::Head(_)) {
                script = script.and_then(|mut script| script.advance().then_some(script));
            }
            match instruction {
                Instruction::Statement if self.trace.moments.len() == MOST_STATEMENTS => break,
                Instruction::Statement => self.mark(),
                Instruction::Enter(own) => self.trace.entered.push(*own),
                Instruction::Branch(test, ..) if !self.knows(test.value()) => {
                    // A checked run goes the same way whatever is not followed.
                    if slice.matters(at) && script.is_none() {
                        return Ending::Unfollowed;
                    }
                    self.now.guessed = Some(at);
                }
                _ => {}
            }
            let scripted = script
                .as_ref()
                .and_then(|script| script.data.get(&at).cloned());
            let own = || {
                given
                    .get(&read)
                    .map_or_else(|| drawn(read), |&value| value.into())
            };
            let outcome = self.machine.advance(flow, |_| scripted.unwrap_or_else(own));
            match (instruction, outcome) {
                (Instruction::Set(x, source), Ok(())) => {
                    let value = self.machine.values[*x].clone();
                    if *source == Source::Data {
                        self.trace.reads.push((at, value.clone()));
                    }
                    let is_known = source.operands().into_iter().all(|it| self.knows(it));
                    self.set(
                        *x,
                        Some(value).filter(|_| is_known && *source != Source::Unfollowed),
                    );
                }
                (Instruction::Set(x, _), Err(_)) if !slice.matters(at) => {
                    self.set(*x, None);
                    self.machine.at += 1;
                }
                (_, Err(stop)) => return Ending::Stopped(stop),
                _ => {}
            }
        }
        Ending::Full
    }
}
