//! The greatest cost of a run whose inputs lie between −n and n. The steps only propose data: every
//! run that is counted is one of the interpreter.

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::choices::Chooser;
use crate::format::c::Reading;
use crate::format::c::flow::{Instruction, Source};
use crate::format::c::interpreter::{Machine, Stop};
use crate::model::program::Value;
use crate::run::{Length, Limit};

/// Trying every input for one `n` may take so many positions. After that only some are tried.
const MOST_FOR_ALL_INPUTS: usize = 120_000;
const MOST_POSITIONS: usize = 400_000;
const MOST_VALUES: usize = 4_000_000;
const MOST_SAMPLED_INPUTS: usize = 256;
const TOLD_EVERY: usize = 1 << 15;

/// A place, and the values that matter there.
type Position = (usize, Box<[IBig]>);

pub(crate) struct Costs<'a> {
    reading: &'a Reading,
    /// The place that begins at each node that matters.
    places: FxHashMap<usize, usize>,
    /// For each place, its steps that read data.
    choosers: Vec<Vec<(usize, Chooser<'a>)>>,
    /// The greatest cost from there on. It has none while its own runs are being tried.
    known: FxHashMap<Position, Option<u32>>,
    /// The most that it may hold.
    pub(super) room: usize,
    machine: Machine,
    n: u32,
    best: u32,
    work: usize,
    /// So far, no input and no data have been left out.
    is_exact: bool,
    can_try_all: bool,
}

/// A position whose runs are being tried.
struct Open {
    position: Option<Position>,
    /// Of the run up to it.
    cost: u32,
    best: u32,
    /// Each with the cost of getting there. The end has no position.
    ahead: Vec<(Option<Position>, u32)>,
}

impl<'a> Costs<'a> {
    pub fn new(reading: &'a Reading) -> Self {
        let Reading {
            program,
            origins,
            slice,
            ..
        } = reading;
        let mut choosers = Vec::from_iter(program.places.iter().map(|_| Vec::new()));
        for (t, step) in program.steps.iter().enumerate() {
            if step
                .unknowns
                .iter()
                .any(|it| matches!(it.value, Value::Data(_)))
            {
                choosers[step.source].push((t, Chooser::new(step, program.variables.len())));
            }
        }
        Self {
            reading,
            places: origins
                .places
                .iter()
                .map(|&node| slice.next[node])
                .zip(0..)
                .collect(),
            choosers,
            known: FxHashMap::default(),
            room: MOST_POSITIONS.min(MOST_VALUES / (program.variables.len() + 1)),
            machine: Machine::new(reading, |_| IBig::ZERO),
            n: 0,
            best: 0,
            work: 0,
            is_exact: true,
            can_try_all: true,
        }
    }

    /// For one `n` after another, ascending. `tell` hears now and then how many positions are known.
    pub fn measure(&mut self, n: u32, tell: &mut dyn FnMut(usize)) -> Length {
        let count = self
            .reading
            .program
            .variables
            .iter()
            .filter(|it| it.is_input)
            .count();
        if self.known.len() > self.room / 2 {
            self.known = FxHashMap::default();
        }
        self.n = n;
        let size = i64::from(n);
        let samples = combinations(&[size, 0, -size, 1, size - 1], count).take(MOST_SAMPLED_INPUTS);
        let before = self.work;
        for inputs in samples {
            if let Err(length) = self.search(&inputs, tell) {
                return length;
            }
            if self.work - before > self.room {
                break;
            }
        }
        let (before, width) = (self.work, 2 * n as usize + 1);
        let all = u32::try_from(count)
            .ok()
            .and_then(|count| width.checked_pow(count));
        self.can_try_all &= all.is_some_and(|all| all < MOST_FOR_ALL_INPUTS);
        let values = Vec::from_iter((-size..=size).take_while(|_| self.can_try_all && count > 0));
        for inputs in combinations(&values, count) {
            match self.search(&inputs, tell) {
                Err(length) => return length,
                Ok(()) if self.work - before > MOST_FOR_ALL_INPUTS => self.can_try_all = false,
                Ok(()) => continue,
            }
            break;
        }
        match self.is_exact && self.can_try_all {
            true => Length::Exactly(self.best),
            false => Length::AtLeast(self.best, Limit::Choices),
        }
    }

    fn search(&mut self, inputs: &[i64], tell: &mut dyn FnMut(usize)) -> Result<(), Length> {
        let mut inputs = inputs.iter();
        self.machine = Machine::new(self.reading, |_| inputs.next().copied().unwrap_or(0).into());
        self.machine.at = self.reading.slice.next[0];
        let mut open = vec![Open {
            position: None,
            cost: 0,
            best: 0,
            ahead: vec![(self.position(), 0)],
        }];
        while let Some(last) = open.last_mut() {
            let Some((next, more)) = last.ahead.pop() else {
                let Open {
                    position,
                    cost,
                    best,
                    ..
                } = open.pop().expect("it is the last");
                self.known
                    .extend(position.map(|position| (position, Some(best))));
                if let Some(before) = open.last_mut() {
                    before.best = before.best.max(cost - before.cost + best);
                }
                continue;
            };
            let cost = last.cost + more;
            match (
                next.as_ref()
                    .map_or(Some(&Some(0)), |next| self.known.get(next)),
                next,
            ) {
                (Some(None), _) => return Err(Length::Infinite),
                (Some(Some(rest)), _) => {
                    last.best = last.best.max(more + rest);
                    self.best = self.best.max(cost + rest);
                }
                (None, position) => {
                    self.best = self.best.max(cost);
                    if self.known.len() >= self.room {
                        return Err(Length::AtLeast(self.best, Limit::Memory));
                    }
                    let ahead = position
                        .iter()
                        .flat_map(|it| self.successors(it, tell))
                        .collect();
                    self.known
                        .extend(position.clone().map(|position| (position, None)));
                    open.push(Open {
                        position,
                        cost,
                        best: 0,
                        ahead,
                    });
                }
            }
        }
        Ok(())
    }

    /// That of the machine, unless its run has ended.
    fn position(&self) -> Option<Position> {
        let (at, values) = (self.machine.at, &self.machine.values);
        let live = self.reading.slice.live[at].iter();
        let is_end = self.reading.flow.nodes[at].instruction == Instruction::End;
        (!is_end).then(|| (at, live.map(|&x| values[x].clone()).collect()))
    }

    fn go_to(&mut self, (at, values): &Position) {
        self.machine.at = *at;
        for (&x, value) in self.reading.slice.live[*at].iter().zip(values) {
            self.machine.values[x] = value.clone();
        }
    }

    fn successors(
        &mut self,
        from: &Position,
        tell: &mut dyn FnMut(usize),
    ) -> Vec<(Option<Position>, u32)> {
        self.work += 1;
        if self.work.is_multiple_of(TOLD_EVERY) {
            tell(self.known.len());
        }
        let Reading {
            program, origins, ..
        } = self.reading;
        let place = self.places[&from.0];
        // A step that reads no data is taken with any.
        let mut all = vec![(&[][..], Vec::new())];
        self.go_to(from);
        for (t, chooser) in &self.choosers[place] {
            let own = |&(first, later): &(usize, usize)| if place == 0 { first } else { later };
            let values = origins
                .variables
                .iter()
                .map(|it| self.machine.values[own(it)].clone());
            let choices = chooser.choices(&Vec::from_iter(values), self.n);
            let mut unknowns = program.steps[*t].unknowns.iter();
            self.is_exact &= choices.are_all && unknowns.all(|it| it.value != Value::Unfollowed);
            all.extend(
                choices
                    .found
                    .into_iter()
                    .map(|data| (&origins.unknowns[*t][..], data)),
            );
        }
        let mut found = Vec::new();
        for (nodes, data) in all {
            self.go_to(from);
            let next = self.run_to_place(nodes, &data);
            if !found.contains(&next) {
                found.push(next);
            }
        }
        found
    }

    fn run_to_place(&mut self, nodes: &[usize], data: &[IBig]) -> (Option<Position>, u32) {
        let Reading { flow, slice, .. } = self.reading;
        let mut cost = 0;
        loop {
            let outcome = match flow.nodes[self.machine.at].instruction {
                Instruction::Set(_, Source::Unfollowed) => Err(Stop::TooLarge),
                ref instruction => {
                    cost += u32::from(matches!(instruction, Instruction::Enter(_)));
                    let given = |node| Some(data[nodes.iter().position(|&it| it == node)?].clone());
                    self.machine
                        .advance(flow, |node| given(node).unwrap_or_default())
                }
            };
            if let Err(stop) = outcome {
                self.is_exact &= stop != Stop::TooLarge;
                return (None, cost);
            }
            self.machine.at = slice.next[self.machine.at];
            if self.places.contains_key(&self.machine.at) {
                return (self.position(), cost);
            }
        }
    }
}

/// Every list of `count` of the `values`, those with the first values first.
fn combinations(values: &[i64], count: usize) -> impl Iterator<Item = Vec<i64>> + use<> {
    let values = values.to_vec();
    (0..).map_while(move |mut number: usize| {
        let mut digit = || {
            let own = values[number.checked_rem(values.len())?];
            number /= values.len();
            Some(own)
        };
        let list: Option<Vec<i64>> = (0..count).map(|_| digit()).collect();
        list.filter(|_| number == 0)
    })
}
