//! Runs a program by a plan, with polynomials in the scale for values, and folds what repeats.

use std::collections::BTreeSet;

use dashu_int::IBig;

use super::mend::{Condition, Miss};
use super::nesting::Nesting;
use super::plan::Plan;
use crate::algebra::Linear;
use crate::analysis::work::Work;
use crate::certificate::program::{Choices, Part, Point, ProgramFollower, Values, evaluate};
use crate::certificate::schedule::Item;
use crate::model::Program;
use crate::model::program::Value;

/// A run that has not folded by so many items, for each level of its loops, does not.
const MOST_ITEMS: usize = 100;
const MOST_STEPS: usize = 3000;
/// The conditions of so many first steps are kept.
const LONGEST_PATH: usize = 8;
/// The operations for one term that is worked out.
const PER_TERM: usize = 150;

/// Why a walk is over.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum End {
    /// No step is enabled.
    Halted,
    /// It may go on, but does not fold, or lacks a value, or the budget is spent.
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
    /// Of its repeats over powers.
    pub base: Option<u32>,
    /// Roughly how each variable moves with the amounts of the plan.
    influences: Vec<Linear>,
}

/// A walk, and what it suggests for the next.
pub(super) struct Trace {
    pub items: Vec<Part>,
    /// Before each item, and after the last.
    pub points: Vec<Point>,
    pub data: Choices,
    pub end: End,
    /// Steps that were enabled when another was taken.
    pub passed_over: BTreeSet<usize>,
    /// Steps that were not enabled, each with why.
    pub misses: Vec<Miss>,
    /// The conditions that held, up to the first repeat.
    pub path: Vec<Condition>,
    /// For each condition of a loop's step, when that was first taken: the degrees of how far it was
    /// from failing, and of how much the step changed that.
    pub slack: Vec<(u32, u32)>,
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
            path: Vec::new(),
            slack: Vec::new(),
            divisor: None,
        },
        first_met: vec![usize::MAX; program.places.len()],
        last_taken: vec![None; steps],
        had_choice: vec![false; steps],
        base: None,
        influences: (0..variables).map(influence).collect(),
    };
    let Err(end) = walk.go();
    Trace {
        data: std::mem::take(&mut walk.follower.data),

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
        let levels = self.nesting.depth.iter().max().map_or(1, |depth| depth + 1);
        for count in 0..MOST_STEPS {
            let mut at = self.here().clone();
            self.first_met[at.place] = count.min(self.first_met[at.place]);
            let next = self.next_step();
            self.pay(self.trace.items.len() / 2)?;
            let (t, values) = next.ok_or_else(|| self.why_stuck())?;
            self.note_divisor(t, &values);
            if self.last_taken[t].replace(count).is_none() && self.nesting.depth[t] > 0 {
                self.note_slack(t, &values);
            }
            let influences = self.influences_in(t);
            if count == self.trace.items.len() && count < LONGEST_PATH {
                let held = self.conditions(t, &values, &influences);
                self.trace.path.extend(held);
            }
            for (x, value) in &self.program.steps[t].update {
                self.influences[*x] = moved(value, &influences);
            }
            self.follower.update(&mut at, t, &values);
            self.trace.items.push(Item::Transition(t));
            self.trace.points.push(at);
            while self.fold()? {}
            if self.trace.items.len() >= MOST_ITEMS * levels {
                break;
            }
        }
        Err(End::Unfolded)
    }

    fn why_stuck(&self) -> End {
        let is_undecided = |&t: &usize| {
            let values = (self.follower).with_unknowns(t, &self.here().values, &mut drop);
            (self.program.steps[t].guard.iter()).any(|it| evaluate(it, &values).is_none())
        };
        match self.nesting.leaving[self.here().place]
            .iter()
            .any(is_undecided)
        {
            true => End::Unfolded,
            false => End::Halted,
        }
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
        if self.trace.misses.iter().any(|miss| miss.step == t) {
            return;
        }
        let values = (self.follower).with_unknowns(t, &self.here().values, &mut drop);
        self.note_divisor(t, &values);
        let miss = Miss {
            step: t,
            guard: self.conditions(t, &values, &self.influences_in(t)),
            path: (self.trace.items.len() < LONGEST_PATH).then_some(self.trace.path.len()),
        };
        self.trace.misses.push(miss);
    }

    /// Those in the guard of step `t` that the plan has an influence on.
    fn conditions(&self, t: usize, values: &Values, influences: &[Linear]) -> Vec<Condition> {
        let conditions = self.program.steps[t].guard.iter().filter_map(|condition| {
            let influence = Some(moved(condition, influences)).filter(|it| !it.is_constant())?;
            let value = evaluate(condition, values)?;
            Some(Condition { value, influence })
        });
        conditions.collect()
    }

    fn note_slack(&mut self, t: usize, values: &Values) {
        let step = &self.program.steps[t];
        let degree = |it: &Linear| evaluate(it, values).map_or(0, |value| value.degree_in(0));
        let slack = (step.guard.iter()).map(|it| (degree(it), degree(&(&step.after(it) - it))));
        self.trace.slack.extend(slack);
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
