//! The report for a terminal.

use super::start;
use super::summary::{self, caveats, headline, reason};
use super::tables::{Table, tables};
use crate::certificate::{FromStart, Report, StartVerdict};
use crate::model::Model;

/// A longer table is cut short; the JSON report has all of it.
const LINES: usize = 40;

const FROM_N: &str = "From n in every counter";

/// One line, or with a start two. `detail` follows the verdict for `n` in every counter.
pub(crate) fn verdict_lines(report: &Report, detail: &str) -> String {
    let general = format!("{}{detail} (proof checked)\n", headline(report));
    let Some(answer) = &report.from_start else {
        return general;
    };
    let proof = match answer.verdict {
        StartVerdict::Unknown => "",
        _ => " (proof checked)",
    };
    let own = start::headline(answer);
    format!("From the start: {own}{proof}\n{FROM_N}: {general}")
}

/// The `notes` say how the model was read.
pub(crate) fn plain_text(model: &Model, report: &Report, notes: &[String]) -> String {
    let constant =
        summary::constant(report).map_or(String::new(), |constant| format!(", {constant}"));
    let verdicts = verdict_lines(report, &constant);
    let mut notes = lines(notes.iter().cloned());
    if !notes.is_empty() {
        notes.push('\n');
    }
    let mut text = match &report.from_start {
        Some(answer) => format!(
            "{verdicts}\n{notes}{}\n— {FROM_N} —\n",
            from_start(model, answer)
        ),
        None => notes + &verdicts,
    };
    text += &lines([reason(model, report)]);
    text += &lines(caveats(model, report));
    // A net's weights, or its repeatable transitions, are the answer, so they are given whole.
    let lines = if model.states.len() == 1 {
        usize::MAX
    } else {
        LINES
    };
    for table in tables(model, report) {
        text += &aligned(&table, lines);
    }
    text
}

fn from_start(model: &Model, answer: &FromStart) -> String {
    let mut steps = start::steps(model, answer);
    // The last repeats the reason.
    steps.pop();
    let mut text = lines([start::reason(model, answer)]) + &lines(start::caveats(model, answer));
    text += "\nHow this is known\n";
    text += &lines(
        steps
            .iter()
            .map(|step| format!("  {}. {}", step.title, step.text)),
    );
    for table in start::tables(model, answer) {
        text += &aligned(&table, LINES);
    }
    text
}

fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

fn aligned(table: &Table, lines: usize) -> String {
    let (rows, left_out) = table.rows.split_at(lines.min(table.rows.len()));
    let width = rows
        .iter()
        .map(|(name, _)| name.chars().count().min(60))
        .max()
        .unwrap_or(0);
    let mut text = format!("\n{}\n", table.heading);
    for (name, value) in rows {
        text += format!("  {name:width$}  {value}").trim_end();
        text.push('\n');
    }
    if !left_out.is_empty() {
        text += &format!("  … and {} more\n", left_out.len());
    }
    text
}
