//! Runs a program by a plan, with polynomials in the scale for values, and folds what repeats.

use std::collections::BTreeSet;

use dashu_int::IBig;

use super::nesting::Nesting;
use super::plan::{Miss, Plan};
use crate::algebra::Linear;
use crate::analysis::work::Work;
use crate::certificate::program::{Choices, Point, ProgramFollower, Values, evaluate};
use crate::certificate::schedule::Item;
use crate::model::Program;
use crate::model::program::Value;

/// A run that has not folded by then does not.
const MOST_ITEMS: usize = 200;
const MOST_STEPS: usize = 3000;
/// The operations for one term that is worked out.
const PER_TERM: usize = 150;

/// Why a walk is over.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum End {
    /// No step is seen to be enabled.
    Halted,
    /// It goes on, but does not fold, or the budget is spent.
    Unfolded,
    /// A count needs the scale to be a multiple of this.
    Fraction(IBig),
    /// Nothing limits its last item, which is repeated `m` times.
    Unlimited,
}

pub(super) struct Walk<'a, 'w, 'p> {
    pub program: &'a Program,
    pub nesting: &'a Nesting,
    pub plan: &'a Plan,
    pub follower: &'a mut ProgramFollower<'p>,
    pub work: &'a mut Work<'w>,
    pub trace: Trace,
    /// For each place and each step, how many steps came before its first visit and its last turn.
    pub first_met: Vec<usize>,
    pub last_taken: Vec<Option<usize>>,
    pub had_choice: Vec<bool>,
    pub passed_over: BTreeSet<usize>,
    /// Roughly how each variable moves with the amounts of the plan.
    influences: Vec<Linear>,
}

/// A walk, and what it suggests for the next.
pub(super) struct Trace {
    pub items: Vec<Item>,
    /// Before each item, and after the last.
    pub points: Vec<Point>,
    pub data: Choices,
    pub end: End,
    /// Steps that were enabled when another was taken.
    pub passed_over: BTreeSet<usize>,
    /// Steps that were not enabled, each with why.
    pub misses: Vec<(usize, Vec<Miss>)>,
    /// The first divisor that did not divide the scale's share of a value.
    pub divisor: Option<IBig>,
}

pub(super) fn walk(
    nesting: &Nesting,
    plan: &Plan,
    follower: &mut ProgramFollower,
    work: &mut Work,
) -> Trace {
    let program = follower.program;
    let (variables, steps) = (program.variables.len(), program.steps.len());
    let influence = |x: usize| match program.variables[x].is_input {
        true => Linear::variable(x),
        false => Linear::default(),
    };
    let start = Point {
        place: 0,
        values: (0..variables).map(|x| Some(plan.amount(x))).collect(),
    };
    let mut walk = Walk {
        program,
        nesting,
        plan,
        follower,
        work,
        trace: Trace {
            items: Vec::new(),
            points: vec![start],
            data: Choices::new(),
            end: End::Halted,
            passed_over: BTreeSet::new(),
            misses: Vec::new(),
            divisor: None,
        },
        first_met: vec![usize::MAX; program.places.len()],
        last_taken: vec![None; steps],
        had_choice: vec![false; steps],
        passed_over: BTreeSet::new(),
        influences: (0..variables).map(influence).collect(),
    };
    let Err(end) = walk.go();
    Trace {
        data: std::mem::take(&mut walk.follower.data),
        passed_over: walk.passed_over,
        end,
        ..walk.trace
    }
}

impl Walk<'_, '_, '_> {
    pub fn here(&self) -> &Point {
        &self.trace.points[self.trace.items.len()]
    }

    /// Pays for what the follower has done, and for `more` terms.
    pub fn pay(&mut self, more: usize) -> Result<(), End> {
        let terms = std::mem::take(&mut self.follower.effort) + more;
        self.work.spend(PER_TERM * terms).ok_or(End::Unfolded)
    }

    fn go(&mut self) -> Result<std::convert::Infallible, End> {
        for count in 0..MOST_STEPS {
            let mut at = self.here().clone();
            self.first_met[at.place] = count.min(self.first_met[at.place]);
            let next = self.next_step();
            self.pay(self.trace.items.len() / 8)?;
            let (t, values) = next.ok_or(End::Halted)?;
            self.note_divisor(t, &values);
            self.last_taken[t] = Some(count);
            let influences = self.influences_in(t);
            for (x, value) in &self.program.steps[t].update {
                self.influences[*x] = moved(value, &influences);
            }
            self.follower.update(&mut at, t, &values);
            self.trace.items.push(Item::Transition(t));
            self.trace.points.push(at);
            while self.fold()? {}
            if self.trace.items.len() >= MOST_ITEMS {
                break;
            }
        }
        Err(End::Unfolded)
    }

    /// Of the variables, and then of the unknowns of step `t`.
    fn influences_in(&self, t: usize) -> Vec<Linear> {
        let mut all = self.influences.clone();
        for (at, unknown) in self.program.steps[t].unknowns.iter().enumerate() {
            all.push(match &unknown.value {
                Value::Data(read) => {
                    let own = Linear::variable(self.influences.len() + read);
                    let choice = self.follower.data.get(&(t, at));
                    choice.map_or(own.clone(), |choice| &own + &moved(&choice.value, &all))
                }
                Value::Quotient(above, _) => moved(above, &all),
                Value::Product(a, b) => moved(&(a + b), &all),
                Value::Unfollowed => Linear::default(),
            });
        }
        all
    }

    /// Notes why step `t` is not enabled here, the first time that it is not.
    pub fn note_miss(&mut self, t: usize) {
        if self.trace.misses.iter().any(|(other, _)| *other == t) {
            return;
        }
        let values = (self.follower).with_unknowns(t, &self.here().values, &mut drop);
        self.note_divisor(t, &values);
        let influences = self.influences_in(t);
        let misses = self.program.steps[t].guard.iter().filter_map(|condition| {
            let value = evaluate(condition, &values).filter(|it| it.eventual_sign().is_lt())?;
            Some((value, moved(condition, &influences)))
        });
        let misses = misses.filter(|(_, influence)| !influence.is_constant());
        self.trace.misses.push((t, misses.collect()));
    }

    fn note_divisor(&mut self, t: usize, values: &Values) {
        let own = &values[self.program.variables.len()..];
        for (unknown, value) in self.program.steps[t].unknowns.iter().zip(own) {
            if let (Value::Quotient(above, below), None) = (&unknown.value, value)
                && evaluate(above, values).is_some()
            {
                self.trace.divisor.get_or_insert_with(|| below.clone());
            }
        }
    }
}

/// How `linear` moves, if its variables have these influences.
fn moved(linear: &Linear, influences: &[Linear]) -> Linear {
    linear.with_constant(0).with(|x| influences.get(x))
}
