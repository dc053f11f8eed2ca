//! Plays a checked run of a program at one scale, step by step and with plain numbers.

use dashu_base::{BitTest, DivEuclid};
use dashu_int::IBig;

use crate::algebra::{Linear, Polynomial, positive};
use crate::certificate::program::{Part, ProgramRun};
use crate::certificate::schedule::{Item, Powers};
use crate::model::program::{Program, Value};

/// A longer value is not worked out, as squaring it again and again would fill the memory.
const MOST_BITS: usize = 4096;

/// A value is missing if it comes from what is not followed, or is too long.
pub(crate) type Numbers = Vec<Option<IBig>>;

pub(crate) struct ProgramPlayer<'a> {
    program: &'a Program,
    run: &'a ProgramRun,
    /// Of the variables, before the next step. At first these are the inputs.
    pub values: Numbers,
    /// The scale, and the index of each repeat that is open.
    indices: Vec<IBig>,
    /// The schedule in reading order, with the depth of each line.
    lines: Vec<(usize, &'a Part)>,
    next: usize,
    /// The line of each repeat that is open, and the values of its index.
    open: Vec<(usize, IBig, Option<Powers>)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Played {
    pub step: usize,
    /// Its place in the schedule, in reading order.
    pub line: usize,
    /// Of the step's unknowns, among them the data that the run chooses.
    pub unknowns: Numbers,
    /// Of the variables, after the step.
    pub values: Numbers,
}

pub(crate) fn number_of(linear: &Linear, values: &[Option<IBig>]) -> Option<IBig> {
    let mut terms = linear.terms().iter();
    terms.try_fold(linear.constant.clone(), |total, (x, by)| {
        Some(total + by * values[*x].as_ref()?)
    })
}

impl<'a> ProgramPlayer<'a> {
    /// At the least scale from `m` on that serves. An endless run takes `m` rounds.
    pub fn new(program: &'a Program, run: &'a ProgramRun, m: u64) -> Self {
        let indices = run.scale_from(m)[..1].to_vec();
        let values = run.start(program).values.into_iter();
        Self {
            program,
            run,
            values: values.map(|value| Some(value?.at(&indices))).collect(),
            indices,
            lines: Item::lines(&run.schedule.body),
            next: 0,
            open: Vec::new(),
        }
    }

    fn depth_of_next(&self) -> usize {
        self.lines.get(self.next).map_or(0, |(depth, _)| *depth)
    }

    fn take(&mut self, t: usize, line: usize) -> Played {
        let (step, mut all) = (&self.program.steps[t], self.values.clone());
        let is_short = |value: &IBig| value.bit_len() <= MOST_BITS;
        for (at, unknown) in step.unknowns.iter().enumerate() {
            let number = |linear| number_of(linear, &all);
            let value = match (&unknown.value, self.run.data.get(&(t, at))) {
                (Value::Data(_), None) => Some(IBig::ZERO),
                (Value::Data(_), Some(choice)) => {
                    number(&choice.value).map(|value| value + choice.plus.at(&self.indices))
                }
                (Value::Quotient(above, below), _) => number(above).map(|it| it.div_euclid(below)),
                (Value::Product(a, b), _) => number(a).zip(number(b)).map(|(a, b)| a * b),
                (Value::Unfollowed, _) => None,
            };
            all.push(value.filter(is_short));
        }
        for (x, value) in &step.update {
            self.values[*x] = number_of(value, &all).filter(is_short);
        }
        Played {
            step: t,
            line,
            unknowns: all.split_off(self.values.len()),
            values: self.values.clone(),
        }
    }
}

impl Iterator for ProgramPlayer<'_> {
    type Item = Played;

    fn next(&mut self) -> Option<Played> {
        loop {
            let depth = self.open.len();
            if self.depth_of_next() < depth {
                let ((line, limit, powers), index) =
                    (&self.open[depth - 1], &mut self.indices[depth]);
                match powers {
                    None => *index += 1,
                    Some(powers) if powers.is_falling => *index /= powers.base,
                    Some(powers) => *index *= powers.base,
                }
                if positive(index) && *index < *limit {
                    self.next = line + 1;
                } else {
                    self.open.pop();
                    self.indices.pop();
                }
                continue;
            }
            let (line, item) = (self.next, self.lines.get(self.next)?.1);
            self.next += 1;
            let (limit, powers) = match item {
                Item::Transition(t) => return Some(self.take(*t, line)),
                Item::Repeat(count, _) => (count.limit.at(&self.indices), count.powers),
            };
            if limit > IBig::from(powers.is_some()) {
                let first = powers.map(|it| it.first(&Polynomial::constant(limit.clone())).at(&[]));
                self.indices.push(first.unwrap_or_default());
                self.open.push((line, limit, powers));
            }
            while self.depth_of_next() > self.open.len() {
                self.next += 1;
            }
        }
    }
}
