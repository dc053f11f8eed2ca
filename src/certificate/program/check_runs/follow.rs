//! Follows a program's steps with a polynomial in each variable, and notes what must not be negative.
//!
//! A value is either right or missing. Inside a repeat, the values are fitted to its first rounds,
//! and only those are kept that one round, taken with the index left open, is seen to preserve.

use dashu_base::BitTest;

use super::notes::Notes;
use super::reads::{fixes_a_quotient, live_variables};
use crate::algebra::{Linear, Polynomial};
use crate::certificate::program::{Choice, Choices, Part};
use crate::certificate::schedule::{Count, Item, ProgramCount};
use crate::certificate::{ProofError, ensure};
use crate::model::program::{Program, Value};

/// The degrees in the index that are fitted, in turn.
const DEGREES: [usize; 3] = [1, 3, 6];
/// A value with a longer coefficient, a higher degree or more terms is missing.
const MOST_BITS: usize = 512;
const MOST_DEGREE: u32 = 12;
const MOST_TERMS: usize = 48;
/// How many terms one check may work out.
pub(crate) const MOST_EFFORT: usize = 2_000_000;

pub(crate) type Values = Vec<Option<Polynomial>>;

/// Where a run stands, for every large value of the scale.
#[derive(Clone, PartialEq)]
pub(crate) struct Point {
    pub place: usize,
    pub values: Values,
}

pub(crate) struct ProgramFollower<'p> {
    pub program: &'p Program,
    pub data: Choices,
    /// How many terms it has worked out.
    pub effort: usize,
    /// For each place, the variables that a guard may read before they are overwritten.
    live: Vec<Vec<bool>>,
}

/// The value of `linear`, if those that it reads are there.
pub(crate) fn evaluate(linear: &Linear, values: &[Option<Polynomial>]) -> Option<Polynomial> {
    let multiples = (linear.terms().iter()).map(|(x, by)| Some((values.get(*x)?.as_ref()?, by)));
    let multiples: Vec<_> = multiples.collect::<Option<_>>()?;
    Some(Polynomial::combination(&multiples, &linear.constant))
}

/// With `index` in the place of the index at this `depth`.
pub(crate) fn at_round(values: &Values, depth: usize, index: &Polynomial) -> Values {
    let at = |value: &Option<Polynomial>| tame(value.as_ref()?.with(depth, index));
    values.iter().map(at).collect()
}

fn tame(value: Polynomial) -> Option<Polynomial> {
    let is_small = value.terms().iter().all(|(monomial, number)| {
        number.bit_len() <= MOST_BITS && monomial.iter().sum::<u32>() <= MOST_DEGREE
    });
    (is_small && value.terms().len() <= MOST_TERMS).then_some(value)
}

/// About as many terms as it takes to put a polynomial into these, or to fit them.
fn weight(values: &Values) -> usize {
    (values.iter().flatten().map(|it| it.terms().len().pow(2))).sum()
}

impl<'p> ProgramFollower<'p> {
    pub fn new(program: &'p Program, data: Choices) -> Self {
        Self {
            program,
            data,
            effort: 0,
            live: live_variables(program),
        }
    }

    /// The values of the variables and then of the unknowns of step `t`. `demand` is told what
    /// makes a quotient right.
    pub fn with_unknowns(
        &self,
        t: usize,
        values: &Values,
        demand: &mut dyn FnMut(Polynomial),
    ) -> Values {
        let mut values = values.clone();
        for (at, unknown) in self.program.steps[t].unknowns.iter().enumerate() {
            let value = |linear| evaluate(linear, &values);
            let value = match (&unknown.value, self.data.get(&(t, at))) {
                (Value::Data(_), None) => Some(Polynomial::ZERO),
                (Value::Data(_), Some(Choice { value: own, plus })) => {
                    value(own).map(|value| &value + plus)
                }
                (Value::Product(a, b), _) => value(a).zip(value(b)).map(|(a, b)| &a * &b),
                (Value::Quotient(above, below), _) => value(above).and_then(|above| {
                    let quotient = above.whole_part_over(below);
                    let rest = &above - &(&quotient * below);
                    // A rest that has an index may stay small enough for some rounds.
                    (rest.degree_in(0) == 0).then(|| {
                        demand(&Polynomial::constant(below - 1) - &rest);
                        demand(rest);
                        quotient
                    })
                }),
                (Value::Unfollowed, _) => None,
            };
            values.push(value.and_then(tame));
        }
        values
    }

    /// Moves `at` past step `t`, whose unknowns are among these `values`.
    pub fn update(&mut self, at: &mut Point, t: usize, values: &Values) {
        let step = &self.program.steps[t];
        let live = &self.live[step.target];
        for (x, value) in step.update.iter().filter(|(x, _)| live[*x]) {
            at.values[*x] = evaluate(value, values).and_then(tame);
        }
        for (value, is_live) in at.values.iter_mut().zip(live) {
            value.take_if(|_| !is_live);
        }
        at.place = step.target;
        self.effort += weight(values) + values.len() + step.guard.len() + step.update.len();
    }

    /// Moves `at` past `items`. Each repeat around them is in a given round, or else in any.
    /// Without `notes` nothing is shown, and the values are only a guess.
    pub fn take(
        &mut self,
        at: &mut Point,
        items: &[Part],
        around: &mut Values,
        mut notes: Option<&mut Notes>,
    ) -> Result<(), ProofError> {
        for item in items {
            let (count, body) = match item {
                Item::Transition(t) => {
                    self.step(at, *t, notes.as_deref_mut())?;
                    continue;
                }
                Item::Repeat(count, body) => (count, body),
            };
            let given = (1..)
                .zip(&*around)
                .filter_map(|(d, it)| Some((d, it.as_ref()?)));
            let limit = given.fold(count.limit.clone(), |it, (depth, index)| {
                it.with(depth, index)
            });
            let (count, depth) = (count.with_limit(limit), around.len() + 1);
            let inside = self.rounds(at, (&count, body), around, notes.is_some())?;
            let past = count.powers.map(|powers| powers.past(&count.limit));
            at.values = at_round(
                &inside.rounds[0],
                depth,
                past.as_ref().unwrap_or(&count.limit),
            );
            if let Some(notes) = &mut notes {
                notes.rounds.extend(inside.rounds);
                (notes.demands).extend(inside.demands.iter().map(|it| it.within(&count, depth)));
                notes.demand(count.limit, None);
            }
        }
        Ok(())
    }

    fn step(
        &mut self,
        at: &mut Point,
        t: usize,
        mut notes: Option<&mut Notes>,
    ) -> Result<(), ProofError> {
        let step = &self.program.steps[t];
        ensure!(step.source == at.place, "the steps are not a walk");
        ensure!(self.effort <= MOST_EFFORT, "it takes too long to follow");
        let values = self.with_unknowns(t, &at.values, &mut |value| {
            if let Some(notes) = &mut notes {
                notes.demand(value, Some(t));
            }
        });
        if let Some(notes) = notes {
            for (condition, value) in step.guard.iter().map(|it| (it, evaluate(it, &values))) {
                if value.is_some() || !fixes_a_quotient(self.program, t, condition) {
                    notes.demand(value.unwrap_or_else(|| Polynomial::constant(-1)), Some(t));
                }
            }
        }
        self.update(at, t, &values);
        Ok(())
    }

    /// The notes on any one round of `body`, if the first begins at `entry`. Their first values are
    /// those with which that round begins, and their demands lack the count of this repeat.
    pub fn rounds(
        &mut self,
        entry: &Point,
        (count, body): (&ProgramCount, &[Part]),
        around: &mut Values,
        is_shown: bool,
    ) -> Result<Notes, ProofError> {
        let depth = around.len() + 1;
        let (index, one) = (Polynomial::variable(depth), Polynomial::constant(1));
        let (next, degrees) = match count.powers {
            None => (&index + &one, &DEGREES[..]),
            Some(powers) => (powers.after(&index), &DEGREES[..1]),
        };
        let (mut samples, mut degrees) = (vec![entry.clone()], degrees.iter());
        let mut values = Values::new();
        loop {
            if let Some(&degree) = degrees.next() {
                for round in samples.len() - 1..degree {
                    let first = count.powers.map(|powers| powers.first(&count.limit));
                    let index = first.unwrap_or_else(|| Polynomial::constant(round));
                    let mut at = samples[round].clone();
                    self.round(&mut at, body, (around, Some(index)), None)?;
                    samples.push(at);
                }
                let fitted = |x| fit(&samples, x, count, depth);
                values = Vec::from_iter((0..entry.values.len()).map(fitted));
            }
            let (mut at, mut notes) = (entry.clone(), Notes::default());
            at.values.clone_from(&values);
            notes.rounds.push(values.clone());
            self.round(
                &mut at,
                body,
                (around, None),
                is_shown.then_some(&mut notes),
            )?;
            self.effort += 2 * weight(&values) + samples.len() * weight(&at.values);
            let mut is_preserved = true;
            for (value, after) in values.iter_mut().zip(at.values) {
                let differs = |value: &mut Polynomial| Some(value.with(depth, &next)) != after;
                is_preserved &= value.take_if(differs).is_none();
            }
            if is_preserved {
                return Ok(notes);
            }
        }
    }

    fn round(
        &mut self,
        at: &mut Point,
        body: &[Part],
        (around, round): (&mut Values, Option<Polynomial>),
        notes: Option<&mut Notes>,
    ) -> Result<(), ProofError> {
        let place = at.place;
        around.push(round);
        self.take(at, body, around, notes)?;
        around.pop();
        ensure!(at.place == place, "what is repeated is not a closed walk");
        Ok(())
    }
}

fn fit(
    samples: &[Point],
    variable: usize,
    count: &ProgramCount,
    depth: usize,
) -> Option<Polynomial> {
    let first = &samples[0].values[variable];
    if samples.iter().all(|it| it.values[variable] == *first) {
        return first.clone();
    }
    let values = samples.iter().map(|it| it.values[variable].clone());
    let values: Vec<_> = values.collect::<Option<_>>()?;
    tame(match count.powers {
        None => Polynomial::through(values, depth),
        Some(powers) => powers.through(&count.limit, [&values[0], &values[1]], depth),
    })
}
