//! Which values the guards of a program, or of a run, depend on.

use std::collections::BTreeSet;

use dashu_int::IBig;

use crate::algebra::Linear;
use crate::certificate::program::Choices;
use crate::model::program::{Program, Value};

/// For the variables and then the unknowns of step `t`: whether its guard depends on it, or one of
/// the variables that are `needed` after it does.
fn read_by(program: &Program, t: usize, needed: &[bool], data: &Choices) -> Vec<bool> {
    let step = &program.steps[t];
    let mut is_read = [needed, &vec![false; step.unknowns.len()]].concat();
    step.update.iter().for_each(|(x, _)| is_read[*x] = false);
    let tests = (step.guard.iter()).filter(|it| !fixes_a_quotient(program, t, it));
    let updates = step.update.iter().filter(|(x, _)| needed[*x]);
    for linear in tests.chain(updates.map(|(_, value)| value)) {
        linear.variables().for_each(|x| is_read[x] = true);
    }
    for (at, unknown) in step.unknowns.iter().enumerate().rev() {
        let sources = match &unknown.value {
            _ if !is_read[needed.len() + at] => [None, None],
            Value::Data(_) => [data.get(&(t, at)).map(|choice| &choice.value), None],
            Value::Quotient(above, _) => [Some(above), None],
            Value::Product(a, b) => [Some(a), Some(b)],
            Value::Unfollowed => [None, None],
        };
        let sources = sources.into_iter().flatten();
        (sources.flat_map(|it| it.variables())).for_each(|x| is_read[x] = true);
    }
    is_read
}

/// For each place, the variables that the guards of these `steps` may depend on from there.
fn needed(program: &Program, steps: &[usize], data: &Choices) -> Vec<Vec<bool>> {
    let mut needed = vec![vec![false; program.variables.len()]; program.places.len()];
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for &t in steps.iter().rev() {
            let step = &program.steps[t];
            let is_read = read_by(program, t, &needed[step.target], data);
            for (is_needed, is_read) in needed[step.source].iter_mut().zip(is_read) {
                has_grown |= is_read && !*is_needed;
                *is_needed |= is_read;
            }
        }
    }
    needed
}

pub(super) fn live_variables(program: &Program) -> Vec<Vec<bool>> {
    let steps = Vec::from_iter(0..program.steps.len());
    needed(program, &steps, &Choices::new())
}

/// The data that the guards of these `steps` depend on, by step and by place among its unknowns.
pub(super) fn steering(program: &Program, steps: &[usize], data: &Choices) -> Vec<(usize, usize)> {
    let (needed, mut found) = (needed(program, steps, data), BTreeSet::new());
    for &t in steps {
        let step = &program.steps[t];
        let is_read = read_by(program, t, &needed[step.target], data);
        for (at, unknown) in step.unknowns.iter().enumerate() {
            if matches!(unknown.value, Value::Data(_)) && is_read[program.variables.len() + at] {
                found.insert((t, at));
            }
        }
    }
    found.into_iter().collect()
}

/// Whether `condition` holds just because some quotient of step `t` is what it is.
pub(crate) fn fixes_a_quotient(program: &Program, t: usize, condition: &Linear) -> bool {
    let unknowns = (program.variables.len()..).zip(&program.steps[t].unknowns);
    let mut facts = unknowns.filter_map(|(own, unknown)| match &unknown.value {
        Value::Quotient(above, below) => Some(quotient_facts(above, below, own)),
        _ => None,
    });
    facts.any(|two| two.iter().any(|it| it.tightened() == condition.tightened()))
}

/// The two conditions that make variable `own` the quotient.
pub(super) fn quotient_facts(above: &Linear, below: &IBig, own: usize) -> [Linear; 2] {
    let rest = above - &(&Linear::variable(own) * below);
    [(-&rest).plus(below - 1), rest]
}
