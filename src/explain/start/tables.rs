//! All that is known from the start, as tables of two columns.

use super::{of_counter, of_transition, rounded};
use crate::certificate::{FromStart, Stretch};
use crate::explain::loops::loops_table;
use crate::explain::tables::{Table, table};
use crate::explain::words;
use crate::model::Model;

/// None of them is empty.
pub(crate) fn tables(model: &Model, answer: &FromStart) -> Vec<Table> {
    let fired = |t| of_transition(answer, t).map(|often| (words::transition(model, t), often));
    let size = |x| of_counter(answer, x).map(|size| (model.counters[x].clone(), size));
    let mut tables = vec![loops_table(model, answer)];
    if let Some(run) = &answer.certificate.endless_run {
        tables.push(walk("The endless run begins with", model, &run.prefix));
        tables.push(walk("The endless run repeats", model, &run.round));
    }
    tables.push(table(
        "How often each transition can fire from the start",
        (0..model.transitions.len()).filter_map(fired),
    ));
    tables.push(table(
        "How large each counter can get from the start",
        (0..model.counters.len()).filter_map(size),
    ));
    tables.retain(|table| !table.rows.is_empty());
    tables
}

fn walk(heading: &str, model: &Model, stretches: &[Stretch]) -> Table {
    let rows = stretches.iter().flat_map(|Stretch { transitions, times }| {
        transitions.iter().enumerate().map(move |(at, &t)| {
            let repeats = match transitions.len() {
                _ if times.is_one() || at + 1 < transitions.len() => String::new(),
                1 => format!("× {}", rounded(times)),
                steps => format!("the last {steps} steps × {}", rounded(times)),
            };
            (words::transition(model, t), repeats)
        })
    });
    table(heading, rows)
}
