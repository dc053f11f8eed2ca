//! The report for a terminal.

use super::summary::{self, caveats, headline, reason};
use super::tables::{Table, tables};
use crate::certificate::Report;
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
