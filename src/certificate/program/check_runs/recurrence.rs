//! Linear conditions that a cycle of steps keeps, so that it can be taken for ever.

use super::follow::{Point, evaluate};
use super::reads::quotient_facts;
use crate::algebra::Linear;
use crate::certificate::program::{Choices, Part, Recurrence};
use crate::certificate::schedule::Item;
use crate::certificate::{ProofError, ensure};
use crate::model::program::{Program, Value};

/// Some steps in a row, in terms of the values before the first. An unknown that the run does not
/// choose is a further variable.
pub(crate) struct Stretch {
    /// What holds of those further variables.
    pub facts: Vec<Linear>,
    pub guard: Vec<Linear>,
    values: Vec<Linear>,
}

impl Stretch {
    /// The `data` do not depend on the scale.
    pub fn of(program: &Program, steps: &[usize], data: &Choices) -> Self {
        let mut fresh = program.variables.len()..;
        let mut values = Vec::from_iter((0..fresh.start).map(Linear::variable));
        let (mut facts, mut guard) = (Vec::new(), Vec::new());
        for &t in steps {
            let (step, mut all) = (&program.steps[t], values.clone());
            for ((at, unknown), own) in step.unknowns.iter().enumerate().zip(&mut fresh) {
                let now = |linear: &Linear| linear.with(|x| all.get(x));
                let mut value = Linear::variable(own);
                match &unknown.value {
                    Value::Data(_) => {
                        let choice = data.get(&(t, at));
                        let chosen = choice.map(|it| now(&it.value).plus(it.plus.at(&[])));
                        value = chosen.unwrap_or_default();
                    }
                    Value::Quotient(above, below) => {
                        facts.extend(quotient_facts(&now(above), below, own));
                    }
                    Value::Product(a, b) if a == b => {
                        facts.extend([&value - &now(a), &value + &now(a)]);
                    }
                    Value::Product(..) | Value::Unfollowed => {}
                }
                all.push(value);
            }
            guard.extend(step.guard.iter().map(|it| it.with(|x| all.get(x))));
            for (x, value) in &step.update {
                values[*x] = value.with(|x| all.get(x));
            }
        }
        Self {
            facts,
            guard,
            values,
        }
    }

    /// The value of `expression` after the steps.
    pub fn after(&self, expression: &Linear) -> Linear {
        expression.with(|x| self.values.get(x))
    }

    /// What must follow from `conditions` and the facts, in the order of a recurrence's proofs.
    pub fn goals(&self, conditions: &[Linear]) -> Vec<Linear> {
        let again = conditions.iter().map(|condition| self.after(condition));
        self.guard.iter().cloned().chain(again).collect()
    }
}

/// Checks that `cycle` can be taken for ever from `at`, where every value is a number.
pub(super) fn check(
    program: &Program,
    (at, cycle): (&Point, &[Part]),
    data: &Choices,
    Recurrence { conditions, proofs }: &Recurrence,
) -> Result<(), ProofError> {
    let (mut place, mut steps) = (at.place, Vec::new());
    for item in cycle {
        match item {
            Item::Transition(t) if program.steps[*t].source == place => {
                place = program.steps[*t].target;
                steps.push(*t);
            }
            _ => return Err(ProofError::new("its cycle is not a plain walk")),
        }
    }
    ensure!(place == at.place, "its cycle is not closed");
    let holds = |it| evaluate(it, &at.values).is_some_and(|value| value.eventual_sign().is_ge());
    ensure!(
        conditions.iter().all(holds),
        "a condition may fail where its cycle begins"
    );
    let stretch = Stretch::of(program, &steps, data);
    let premises = [&conditions[..], &stretch.facts].concat();
    let goals = stretch.goals(conditions);
    ensure!(
        goals.len() == proofs.len()
            && (goals.iter().zip(proofs)).all(|(goal, proof)| proof.proves(&premises, goal)),
        "its conditions are not shown to allow the cycle and to hold again after it"
    );
    Ok(())
}
