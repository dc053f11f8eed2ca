//! All that a report says, as tables of two columns.

use super::replay::Replay;
use super::summary::{class_meaning, one_state_weights, repeatable};
use super::words::{self, degree_ranges};
use super::{Finding, Part, pumps};
use crate::algebra::sum;
use crate::certificate::rules::Goal;
use crate::certificate::{EndlessWalk, Report};
use crate::model::{Component, Model};

/// Formulas are worked out for this many components and layers, and a round is listed up to
/// this length. The JSON report has the rest.
const SPELLED_OUT: usize = 40;

pub(crate) struct Table {
    pub heading: String,
    pub rows: Vec<(String, String)>,
}

pub(super) fn table(
    heading: impl Into<String>,
    rows: impl Iterator<Item = (String, String)>,
) -> Table {
    Table {
        heading: heading.into(),
        rows: rows.collect(),
    }
}

/// None of them is empty.
pub(crate) fn tables(model: &Model, report: &Report) -> Vec<Table> {
    let components = model.components();
    let classes = components
        .iter()
        .zip(&report.components)
        .map(|(component, claim)| {
            let class = format!("class {}: {}", claim.class, class_meaning(claim.class));
            (words::states(model, &component.states), class)
        });
    let dropped = model
        .relaxations
        .iter()
        .map(|note| (note.clone(), String::new()));
    let mut tables = vec![
        table("Dropped on import", dropped),
        table("Components", classes),
        normals(model, report, &components),
    ];

    if let Some(weights) = one_state_weights(model, report) {
        let weights = weights
            .iter()
            .map(|(x, weight)| (model.counters[*x].clone(), weight.to_string()));
        tables.push(table("Weights whose sum every transition lowers", weights));
    } else {
        tables.push(ranking_functions(model, report, &components));
        if let Some(ranges) = degree_ranges(report) {
            let fired = |t| (words::transition(model, t), ranges.of_transition(t));
            tables.push(table(
                "How often each transition can fire",
                (0..model.transitions.len()).map(fired),
            ));
            let mut pumped = pumps::counter_sizes(model, report);
            let size = |x: usize| {
                let size = pumped[x].take().unwrap_or_else(|| ranges.of_counter(x));
                (model.counters[x].clone(), size)
            };
            tables.push(table(
                "How large each counter can get",
                (0..model.counters.len()).map(size),
            ));
        }
    }
    let nested = pumps::nested(model, report).into_iter().map(|pump| {
        let place = "› ".repeat(pump.depth) + &pump.place(model);
        (place, pump.summary(model))
    });
    tables.push(table(
        "Pumps: each round of one runs those inside it",
        nested,
    ));
    if let Some(walk) = &report.certificate.endless_walk {
        let names = repeatable(report)
            .into_iter()
            .flatten()
            .map(|t| (words::transition(model, t), String::new()));
        tables.push(table("Transitions that can repeat for ever", names));
        tables.push(round(model, walk));
        let needs = walk
            .counters
            .iter()
            .map(|(x, value)| (model.counters[*x].clone(), value.to_string()));
        tables.push(table("Counters that must start above 1", needs));
    }
    tables.retain(|table| !table.rows.is_empty());
    tables
}

fn normals(model: &Model, report: &Report, components: &[Component]) -> Table {
    let row = |(index, component): (usize, &Component)| {
        let normal = Finding::of(model, report, &Part::whole(index, component.clone())).normal?;
        let normal = words::per_counter(model, &sum(normal.into_iter().enumerate()));
        Some((words::states(model, &component.states), normal))
    };
    let first = components.iter().enumerate().take(SPELLED_OUT);
    table(
        "Normals: weights under which no cycle gains",
        first.filter_map(row),
    )
}

fn ranking_functions(model: &Model, report: &Report, components: &[Component]) -> Table {
    let mut rows = Vec::new();
    for (component, proof) in components
        .iter()
        .zip(&report.certificate.components)
        .filter(|(_, proof)| proof.brief.is_none())
        .take(SPELLED_OUT)
    {
        let replay = Replay::new(model, component, Goal::Ranking, &proof.ranking, |at| {
            at < SPELLED_OUT
        });
        for (at, formulas) in replay.formulas.iter().enumerate() {
            if !replay.trace.steps[at].paid.is_empty() {
                let place = |place| format!("layer {} in {place}", at + 1);
                rows.extend(
                    formulas
                        .iter()
                        .map(|formula| (place(&formula.place), formula.to_string())),
                );
            }
        }
    }
    table(
        "Ranking functions: sums that no step raises, with a bonus h for the state",
        rows.into_iter(),
    )
}

fn round(model: &Model, walk: &EndlessWalk) -> Table {
    let heading = format!("One endless round from {}", model.states[walk.state]);
    match &walk.order {
        Some(order) if order.len() <= SPELLED_OUT => table(
            heading,
            order
                .iter()
                .map(|&t| (words::transition(model, t), String::new())),
        ),
        _ => table(
            heading,
            walk.counts
                .iter()
                .map(|(t, n)| (words::transition(model, *t), format!("× {n}"))),
        ),
    }
}
