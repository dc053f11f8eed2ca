//! The steps of a program and the interpreter agree, from each loop head to the next.

use std::collections::{BTreeMap, BTreeSet};

use dashu_base::DivEuclid;
use dashu_int::IBig;
use fastrand::Rng;

use super::{listing, random_programs, reading};
use crate::algebra::Linear;
use crate::format::c::Reading;
use crate::format::c::flow::Instruction;
use crate::format::c::interpreter::{Machine, Stop};
use crate::model::program::{Program, Step, Value};

/// Where a run is, and what it has cost.
#[derive(Clone, Debug, PartialEq)]
struct Position {
    place: usize,
    values: Vec<IBig>,
    entries: Vec<u64>,
}

/// The value that each node gave.
type Results = BTreeMap<usize, IBig>;

/// The values to try for an unknown, given its node and those at the edges of its conditions.
type Choices<'a> = dyn Fn(&Value, usize, Vec<IBig>) -> Vec<IBig> + 'a;

struct Trial<'a> {
    reading: &'a Reading,
    live: Vec<BTreeSet<usize>>,
}

fn liveness(program: &Program) -> Vec<BTreeSet<usize>> {
    let mut live = vec![BTreeSet::<usize>::new(); program.places.len()];
    for step in std::iter::repeat_n(&program.steps, program.places.len() * 3)
        .flatten()
        .rev()
    {
        let later = live[step.target]
            .iter()
            .map(|&x| step.after(&Linear::variable(x)));
        let mut needed = Vec::from_iter(later.chain(step.guard.iter().cloned()));
        for unknown in &step.unknowns {
            if let Value::Product(a, b) = &unknown.value {
                needed.extend([a.clone(), b.clone()]);
            }
        }
        let variables = needed.iter().flat_map(|it| it.variables());
        live[step.source].extend(variables.filter(|&x| x < program.variables.len()));
    }
    live
}

impl Trial<'_> {
    fn is_head(&self, node: usize) -> bool {
        matches!(
            self.reading.flow.nodes[node].instruction,
            Instruction::Head(_) | Instruction::End
        )
    }

    fn position(&self, machine: &Machine) -> Position {
        let origins = &self.reading.origins;
        let own = |&(first, later): &(usize, usize)| if machine.at == 0 { first } else { later };
        Position {
            place: origins
                .places
                .binary_search(&machine.at)
                .expect("a place that is reached is kept"),
            values: origins
                .variables
                .iter()
                .map(|it| machine.values[own(it)].clone())
                .collect(),
            entries: machine.entries.clone(),
        }
    }

    fn is_same(&self, a: &Position, b: &Position) -> bool {
        (a.place, &a.entries) == (b.place, &b.entries)
            && self.live[a.place]
                .iter()
                .all(|&x| a.values[x] == b.values[x])
    }

    fn run_to_head(
        &self,
        machine: &mut Machine,
        given: &Results,
        rng: &mut Rng,
    ) -> Result<Results, Stop> {
        let (flow, mut results) = (&self.reading.flow, Results::new());
        loop {
            let at = machine.at;
            machine.advance(flow, |node| {
                given
                    .get(&node)
                    .cloned()
                    .unwrap_or_else(|| rng.i8(-2..3).into())
            })?;
            if let Instruction::Set(x, _) = flow.nodes[at].instruction {
                results.insert(at, machine.values[x].clone());
            }
            if self.is_head(machine.at) {
                return Ok(results);
            }
        }
    }

    /// Every way by steps to the next head, with the values that `choices` offers for an unknown.
    fn ways(&self, from: &Position, choices: &Choices) -> Vec<(Position, Results)> {
        let Reading {
            program, origins, ..
        } = self.reading;
        let mut found = Vec::new();
        for (t, step) in program
            .steps
            .iter()
            .enumerate()
            .filter(|(_, it)| it.source == from.place)
        {
            let nodes = &origins.unknowns[t];
            for values in solutions(step, from.values.clone(), nodes, choices) {
                let mut to = from.clone();
                to.place = step.target;
                step.update
                    .iter()
                    .for_each(|(x, value)| to.values[*x] = value.at(&values));
                for (count, own) in to.entries.iter_mut().zip(&program.loops) {
                    *count += u64::from(own.entries.contains(&t));
                }
                let chosen = Results::from_iter(
                    nodes
                        .iter()
                        .copied()
                        .zip(values[from.values.len()..].to_vec()),
                );
                if self.is_head(origins.places[to.place]) {
                    found.push((to, chosen));
                } else {
                    let later = self.ways(&to, choices).into_iter();
                    found.extend(
                        later.map(|(to, more)| {
                            (to, chosen.clone().into_iter().chain(more).collect())
                        }),
                    );
                }
            }
        }
        found
    }

    fn nothing_is_invented(&self, machine: &Machine, rng: &mut Rng) -> Result<(), String> {
        let offered = Vec::from_iter([rng.i8(-5..6)].map(IBig::from));
        let choices = |value: &Value, _, edges: Vec<IBig>| match value {
            Value::Data(_) => [offered.clone(), edges].concat(),
            _ => Vec::new(),
        };
        let mut ways = self.ways(&self.position(machine), &choices);
        rng.shuffle(&mut ways);
        for (to, data) in ways.into_iter().take(5) {
            let mut machine = machine.clone();
            if self.run_to_head(&mut machine, &data, rng).is_ok()
                && !self.is_same(&to, &self.position(&machine))
            {
                return Err(format!("the steps invent {to:?} with {data:?}"));
            }
        }
        Ok(())
    }

    fn nothing_is_lost(
        &self,
        from: &Position,
        to: &Position,
        results: &Results,
    ) -> Result<(), String> {
        // A division's unknown is its size, and one case of data may stand for others.
        let has = |may_differ: bool| {
            let choices = |value: &Value, node, edges: Vec<IBig>| {
                let own = results
                    .get(&node)
                    .into_iter()
                    .flat_map(|it| [it.clone(), -it]);
                let is_free = may_differ && matches!(value, Value::Data(_));
                BTreeSet::from_iter(own.chain(edges.into_iter().filter(|_| is_free)))
                    .into_iter()
                    .collect()
            };
            self.ways(from, &choices)
                .iter()
                .any(|(end, _)| self.is_same(end, to))
        };
        (has(false) || has(true))
            .then_some(())
            .ok_or_else(|| format!("the steps lose {to:?}"))
    }

    /// The number of stretches compared.
    fn compare(&self, rng: &mut Rng) -> Result<usize, String> {
        let mut machine = Machine::new(self.reading, |_| rng.i8(-4..8).into());
        for count in 0..25 {
            let from = self.position(&machine);
            let placed = |error: String| format!("from {from:?}, {error}");
            self.nothing_is_invented(&machine, rng).map_err(placed)?;
            let Ok(results) = self.run_to_head(&mut machine, &Results::new(), rng) else {
                return Ok(count);
            };
            self.nothing_is_lost(&from, &self.position(&machine), &results)
                .map_err(placed)?;
        }
        Ok(25)
    }
}

/// The values of the next unknown at which one of its conditions just holds, and some small ones.
fn edges(step: &Step, values: &[IBig]) -> Vec<IBig> {
    let edge = |condition: &Linear| {
        let (_, factor) = condition.terms().last().filter(|it| it.0 == values.len())?;
        Some(-condition.at(&[values, &[IBig::ZERO]].concat()) / factor)
    };
    let found = Vec::from_iter(step.guard.iter().filter_map(edge));
    let is_plain = step
        .guard
        .iter()
        .all(|it| it.coefficient(values.len()).is_none() || edge(it).is_some());
    let small = (-3..4).filter(|_| !is_plain).map(IBig::from);
    found.into_iter().chain(small).collect()
}

/// The values of the variables, followed by those of the unknowns, for which the guard holds.
fn solutions(step: &Step, values: Vec<IBig>, nodes: &[usize], choices: &Choices) -> Vec<Vec<IBig>> {
    let may_hold = |values: &Vec<IBig>| {
        let mut known = step
            .guard
            .iter()
            .filter(|it| it.variables().all(|x| x < values.len()));
        known.all(|condition| condition.at(values) >= IBig::ZERO)
    };
    let mut all = Vec::from_iter(Some(values).filter(may_hold));
    for (at, unknown) in step.unknowns.iter().enumerate() {
        let extend = |values: &Vec<IBig>| {
            let own = match &unknown.value {
                Value::Quotient(a, by) => vec![a.at(values).div_euclid(by)],
                Value::Product(a, b) => vec![a.at(values) * b.at(values)],
                other => choices(other, nodes[at], edges(step, values)),
            };
            Vec::from_iter(own.into_iter().map(|own| [&values[..], &[own]].concat()))
        };
        all = all.iter().flat_map(extend).filter(may_hold).collect();
    }
    all
}

/// The number of stretches compared.
pub(super) fn assert_agreement(source: &str, rng: &mut Rng) -> usize {
    let reading = &reading(source);
    let live = liveness(&reading.program);
    let trial = Trial { reading, live };
    let fail = |error| {
        panic!(
            "{error}\n{source}\n{}",
            listing(&reading.program).join("\n")
        )
    };
    (0..4)
        .map(|_| trial.compare(rng).unwrap_or_else(fail))
        .sum()
}

#[test]
fn steps_neither_lose_nor_invent_a_run() {
    let mut rng = Rng::with_seed(1);
    let programs = random_programs(1, 200);
    let compared: usize = programs
        .iter()
        .map(|source| assert_agreement(source, &mut rng))
        .sum();
    assert!(compared > 3_000, "{compared}");
}

#[test]
fn every_cycle_of_steps_enters_a_loop_and_none_comes_back_to_the_start() {
    for source in random_programs(2, 100) {
        let program = reading(&source).program;
        let is_entry = |t: usize| program.loops.iter().any(|it| it.entries.contains(&t));
        let others = program
            .steps
            .iter()
            .enumerate()
            .filter(|(t, _)| !is_entry(*t));
        let graph = petgraph::graph::DiGraph::<(), (), usize>::from_edges(
            others.map(|(_, it)| (it.source, it.target)),
        );
        assert!(!petgraph::algo::is_cyclic_directed(&graph), "{source}");
        let end = program.places.len() - 1;
        assert!(
            program
                .steps
                .iter()
                .all(|it| it.target != 0 && it.source != end),
            "{source}"
        );
    }
}
