//! How often the body of each loop of a program is entered.

use super::tables::{Table, table};
use super::words::between;
use crate::certificate::{Degree, FromStart};
use crate::model::Model;

/// Each loop's line, with a proven lower and upper degree. Empty unless every run is known to end.
pub(crate) fn loop_ranges(model: &Model, answer: &FromStart) -> Vec<(usize, [Degree; 2])> {
    let Some(upper) = &answer.transition_degrees else {
        return Vec::new();
    };
    let lower = (answer.at_least.as_ref()).map_or(upper, |lower| &lower.transition_degrees);
    let loops = model.loops.iter().flatten();
    let ranges = loops.map(|each| {
        (
            each.line,
            [lower, upper].map(|all| Degree::of_loop(each, all)),
        )
    });
    ranges.collect()
}

pub(super) fn loops_table(model: &Model, answer: &FromStart) -> Table {
    let row = |(line, [lower, upper]): (usize, [Degree; 2])| {
        let often = match (&lower, &upper) {
            _ if lower != Degree::CONSTANT => between(&lower, &upper),
            (_, Degree::Exponential) => "finitely often".into(),
            _ => format!("O({upper})"),
        };
        (format!("line {line}"), often)
    };
    let rows = loop_ranges(model, answer).into_iter().map(row);
    table("How often the body of each loop is entered", rows)
}
