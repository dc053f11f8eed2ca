//! All that is known from the start, as tables of two columns.

use crate::certificate::{ProvedFromStart, Stretch};
use crate::explain::tables::{Table, firings, sizes, table};
use crate::explain::{how_often, words};
use crate::model::Model;
use crate::notation::rounded;

pub(crate) fn tables(model: &Model, own: &ProvedFromStart) -> Vec<Table> {
    let claim = &own.claim;
    let loops = claim.loops.iter();
    let loops = loops.filter_map(|(line, range)| Some((format!("line {line}"), how_often(range)?)));
    let mut tables = vec![table("How often the body of each loop is entered", loops)];
    if let Some(run) = &own.proof.endless_run {
        tables.push(walk("The endless run begins with", model, &run.prefix));
        tables.push(walk("The endless run repeats", model, &run.round));
    }
    tables.extend([
        firings(
            "How often each transition can fire from the start",
            model,
            claim,
        ),
        sizes(
            "How large each counter can get from the start",
            model,
            claim,
        ),
    ]);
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
