//! The report for a terminal.

use super::layer::Replay;
use super::summary::{self, caveats, class_meaning, headline, reason};
use super::words::{self, degree_ranges};
use crate::certificate::Report;
use crate::certificate::rules::Goal;
use crate::model::Model;

/// A longer table is cut short; the JSON report has all of it.
const LINES: usize = 40;

pub(crate) fn plain_text(model: &Model, report: &Report) -> String {
    let constant =
        summary::constant(report).map_or(String::new(), |constant| format!(", {constant}"));
    let mut text = format!(
        "{}{constant} (proof checked)\n{}\n",
        headline(report),
        reason(model, report)
    );
    for caveat in caveats(model, report) {
        text += &format!("{caveat}\n");
    }
    let components = model.components();
    let classes = components
        .iter()
        .zip(&report.components)
        .map(|(component, claim)| {
            let class = format!("class {}: {}", claim.class, class_meaning(claim.class));
            (words::states(model, &component.states), class)
        });
    text += &table("Components", classes, LINES);

    if let Some(weights) = summary::one_state_weights(model, report) {
        let weights = weights
            .iter()
            .map(|(x, weight)| (model.counters[*x].clone(), weight.to_string()));
        return text
            + &table(
                "Weights whose sum every transition lowers",
                weights,
                usize::MAX,
            );
    }
    let mut formulas = Vec::new();
    for (component, proof) in components
        .iter()
        .zip(&report.certificate.components)
        .take(LINES)
    {
        let replay = Replay::new(model, component, Goal::Ranking, &proof.ranking, |at| {
            at < LINES
        });
        for (at, in_layer) in replay.formulas.iter().enumerate() {
            if !replay.trace.steps[at].ranked.is_empty() {
                formulas.extend(
                    in_layer
                        .iter()
                        .map(|f| (format!("layer {}", at + 1), f.to_string())),
                );
            }
        }
    }
    text += &table("Ranking functions", formulas.into_iter(), LINES);

    if let Some(ranges) = degree_ranges(report) {
        let fired = |t| (words::transition(model, t), ranges.of_transition(t));
        text += &table(
            "How often each transition can fire",
            (0..model.transitions.len()).map(fired),
            LINES,
        );
        let size = |x: usize| (model.counters[x].clone(), ranges.of_counter(x));
        text += &table(
            "How large each counter can get",
            (0..model.counters.len()).map(size),
            LINES,
        );
    }
    if let Some(walk) = &report.certificate.endless_walk {
        let repeatable = summary::repeatable(report);
        let names = repeatable
            .iter()
            .map(|&t| (words::transition(model, t), String::new()));
        let lines = if model.states.len() == 1 {
            usize::MAX
        } else {
            LINES
        };
        text += &table("Transitions that can repeat for ever", names, lines);
        let heading = format!("One endless round from {}", model.states[walk.state]);
        let counts = walk
            .counts
            .iter()
            .map(|(t, n)| (words::transition(model, *t), format!("× {n}")));
        text += &match &walk.order {
            Some(order) if order.len() <= LINES => table(
                &heading,
                order
                    .iter()
                    .map(|&t| (words::transition(model, t), String::new())),
                LINES,
            ),
            _ => table(&heading, counts, LINES),
        };
        let needs = walk
            .counters
            .iter()
            .map(|(x, value)| (model.counters[*x].clone(), value.to_string()));
        text += &table("Counters that must start above 1", needs, LINES);
    }
    text
}

fn table(
    heading: &str,
    rows: impl ExactSizeIterator<Item = (String, String)>,
    lines: usize,
) -> String {
    let left_out = rows.len().saturating_sub(lines);
    let rows: Vec<_> = rows.take(lines).collect();
    let Some(width) = rows
        .iter()
        .map(|(name, _)| name.chars().count().min(60))
        .max()
    else {
        return String::new();
    };
    let mut text = format!("\n{heading}\n");
    for (name, value) in rows {
        text += format!("  {name:width$}  {value}").trim_end();
        text.push('\n');
    }
    if left_out > 0 {
        text += &format!("  … and {left_out} more\n");
    }
    text
}
