//! A program over whole numbers, cut at its loops into steps with linear guards and updates.
//!
//! Saved reports number the variables, places and steps, so a text must always become the same ones.

use dashu_int::IBig;

use super::{Initial, Loop, Model};
use crate::algebra::{Linear, negative};

/// A run begins at place 0, which no step enters, and goes on while some step's guard holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Program {
    /// Those that some test depends on.
    pub variables: Vec<Variable>,
    pub places: Vec<Place>,
    pub steps: Vec<Step>,
    /// In source order. Their `entries` are steps, and every cycle of steps has one of those.
    pub loops: Vec<Loop>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Variable {
    /// No two have the same.
    pub name: String,
    /// An input begins anywhere between −n and n, and any other variable at 0.
    pub is_input: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    /// No two have the same.
    pub name: String,
    /// Counted from 1.
    pub line: Option<usize>,
}

/// A path from one place to the next. In its expressions, the variables have their values from
/// before the step, and its own unknowns are numbered after them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Step {
    pub source: usize,
    pub target: usize,
    /// Each speaks only of the variables and of the unknowns before it.
    pub unknowns: Vec<Unknown>,
    /// Each of these is at least 0.
    pub guard: Vec<Linear>,
    /// The variables that change, ascending, with their new values.
    pub update: Vec<(usize, Linear)>,
    /// The lines that it passes, ascending.
    pub lines: Vec<usize>,
}

/// A value that a step needs, and that is not linear in the variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Unknown {
    pub value: Value,
    /// Where the source has it, and in which words, such as `a[j]`.
    pub line: usize,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    /// Any that the guard allows, so a run may choose it. The number tells the reads in a text apart.
    Data(usize),
    /// By a positive number, rounded down. The guard has the two conditions that fix it.
    Quotient(Linear, IBig),
    Product(Linear, Linear),
    /// One that the guard allows, but not every one: a run may not choose it.
    Unfollowed,
}

impl Program {
    /// The runs from the start of `model`, which has one. Its transitions keep their numbers, and
    /// a last step sets the counters from the one input.
    pub fn of(model: &Model) -> Self {
        let start = model.start.as_ref().expect("it has one");
        let (counters, n) = (model.counters.len(), Linear::variable(model.counters.len()));
        let variable = |(x, name): (usize, String)| Variable {
            name,
            is_input: x == counters,
        };
        let names = model.counters.iter().cloned().chain(["|n|".into()]);
        let places = ["start".into()].into_iter().chain(model.states.clone());
        let steps = model.transitions.iter().map(|transition| {
            let changed = transition.effect.iter();
            let update = Vec::from_iter(changed.map(|(x, by)| (x, Linear::variable(x).plus(by))));
            let lowered = update.iter().filter(|(_, value)| negative(&value.constant));
            let mut guard = Vec::from_iter(lowered.map(|(_, value)| value.clone()));
            for condition in transition.guard.iter() {
                let x = Linear::variable(condition.counter);
                guard.extend((condition.least > 0).then(|| x.plus(-IBig::from(condition.least))));
                guard.extend(condition.most.map(|most| (-&x).plus(most)));
            }
            Step {
                source: transition.source + 1,
                target: transition.target + 1,
                guard,
                update,
                ..Step::default()
            }
        });
        let first = start.values().map(|(x, value)| match value {
            Initial::Number(number) => (x, Linear::constant(number)),
            Initial::AtLeast(least) => (x, n.plus(least).plus(-1)),
        });
        let first = Step {
            target: start.state + 1,
            guard: vec![n.plus(-1)],
            update: first.collect(),
            ..Step::default()
        };
        Self {
            variables: names.enumerate().map(variable).collect(),
            places: places.map(|name| Place { name, line: None }).collect(),
            steps: steps.chain([first]).collect(),
            loops: model.loops.clone().unwrap_or_default(),
        }
    }
}

impl Step {
    /// The value of `expression` after this step, in terms of those before it.
    pub fn after(&self, expression: &Linear) -> Linear {
        expression.with(|x| {
            let found = self.update.binary_search_by_key(&x, |(y, _)| *y);
            found.ok().map(|at| &self.update[at].1)
        })
    }
}
