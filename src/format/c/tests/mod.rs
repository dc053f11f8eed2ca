//! Tests of the reader, and what other modules need to test with C.

mod agreement;
mod meaning;
mod mistakes;
mod random;
mod reading;

pub(crate) use self::random::random_programs;

use super::{Reading, read};
use crate::algebra::Linear;
use crate::model::program::{Program, Step, Value};

pub(crate) fn reading(source: &str) -> Reading {
    read(source).unwrap_or_else(|mistakes| panic!("{}\n{source}", mistakes[0]))
}

/// One line for each step: `for2 -> for2 [-i + n - 1] i = i + 1`, with a `*` if it enters a loop.
pub(crate) fn listing(program: &Program) -> Vec<String> {
    let line = |(at, step): (usize, &Step)| {
        let variables = program.variables.iter().map(|it| it.name.clone());
        let unknowns = step.unknowns.iter().map(|unknown| match unknown.value {
            Value::Unfollowed => format!("?{{{}}}", unknown.text),
            _ => format!("{{{}}}", unknown.text),
        });
        let names = Vec::from_iter(variables.chain(unknowns));
        let guard = Vec::from_iter(step.guard.iter().map(|it| written(it, &names)));
        let update = step
            .update
            .iter()
            .map(|(x, value)| format!(" {} = {}", names[*x], written(value, &names)));
        let enters = program.loops.iter().filter(|it| it.entries.contains(&at));
        format!(
            "{} ->{} {} [{}]{}",
            program.places[step.source].name,
            "*".repeat(enters.count()),
            program.places[step.target].name,
            guard.join(", "),
            Vec::from_iter(update).join(",")
        )
    };
    program.steps.iter().enumerate().map(line).collect()
}

fn written(value: &Linear, names: &[String]) -> String {
    let terms = value
        .terms()
        .iter()
        .map(|(x, factor)| match factor.to_string().as_str() {
            "1" => names[*x].clone(),
            "-1" => format!("-{}", names[*x]),
            factor => format!("{factor}{}", names[*x]),
        });
    let has_constant = value.is_constant() || !value.constant.is_zero();
    let constant = has_constant.then(|| value.constant.to_string());
    Vec::from_iter(terms.chain(constant))
        .join(" + ")
        .replace("+ -", "- ")
}
