//! The report for a terminal.

use super::{Answer, Beside, ProofStep, Table, program, start};
use crate::certificate::{Proved, ProvedFromStart};
use crate::model::Model;

/// A longer table is cut short; the JSON report has all of it.
const LINES: usize = 40;

/// One line, or with a start two. `detail` follows the verdict for `n` in every counter.
pub(crate) fn verdict_lines(proved: &Proved, detail: &str) -> String {
    let general = proved.claim();
    let Some(own) = proved.start() else {
        return format!("{general}{detail} (proof checked)\n");
    };
    if own.claim.of_program.is_some() {
        let proof = own.claim.is_decided().then_some(" (proof checked)");
        return format!(
            "{}{}\n{}\n",
            own.claim,
            proof.unwrap_or_default(),
            program::MEANING
        );
    }
    lines(
        [(&own.claim, ""), (general, detail)].map(|(claim, detail)| {
            let proof = if claim.is_decided() {
                " (proof checked)"
            } else {
                ""
            };
            let (question, growth) = (claim.question(), claim.growth_in_words());
            format!("{question}: {growth}{detail}{proof}")
        }),
    )
}

/// The `notes` say how the model was read.
pub(crate) fn plain_text(model: &Model, proved: &Proved, notes: &[String]) -> String {
    let general = Answer::general(model, proved);
    let constant = general.claim.constant_in_words();
    let constant = constant.map_or(String::new(), |constant| format!(", {constant}"));
    let verdicts = verdict_lines(proved, &constant);
    let mut notes = lines(notes.iter().cloned());
    if !notes.is_empty() {
        notes.push('\n');
    }
    let mut text = match Answer::of(model, proved).zip(proved.start()) {
        // What holds of the VASS alone would only be taken for the program's answer.
        Some((answer, _)) if answer.is_of_c() => {
            return format!("{verdicts}\n{notes}{}", of_c(answer));
        }
        Some((answer, own)) => format!(
            "{verdicts}\n{notes}{}\n— {} —\n",
            from_start(answer, own),
            general.claim.question()
        ),
        None => notes + &verdicts,
    };
    text += &why(general);
    // A net's weights, or its repeatable transitions, are the answer, so they are given whole.
    let lines = if model.states.len() == 1 {
        usize::MAX
    } else {
        LINES
    };
    for table in general.tables() {
        text += &aligned(&table, lines);
    }
    text
}

fn why(answer: Answer) -> String {
    let outlined = answer.claim.outline_note().map(String::from);
    lines([answer.reason()]) + &lines(answer.caveats()) + &lines(outlined)
}

fn from_start(answer: Answer, own: &ProvedFromStart) -> String {
    let steps = start::steps(answer.model, own);
    let mut text = why(answer) + "\nHow this is known\n";
    text += &lines(
        steps
            .iter()
            .map(|step| format!("  {}. {}", step.title, step.text)),
    );
    if own.proof.cover.is_some() {
        text += &of_cover(answer);
    }
    for table in answer.tables() {
        text += &aligned(&table, LINES);
    }
    text
}

fn of_c(answer: Answer) -> String {
    let loops = answer
        .bounds()
        .into_iter()
        .take(usize::from(!answer.claim.loops.is_empty()));
    let tables = loops.chain(program::loaded(program::run_table(answer)));
    let tables: String = tables.map(|table| aligned(&table, LINES)).collect();
    format!(
        "{}{tables}\nHow this is known\n{}",
        why(answer),
        of_cover(answer)
    )
}

/// Each step with its sums or its table. For a C program, the last would repeat the verdict.
fn of_cover(answer: Answer) -> String {
    let proof = program::loaded(program::proof(answer));
    let mut steps = proof.map_or_else(Vec::new, |proof| proof.from_above);
    steps.truncate((steps.len() - usize::from(answer.is_of_c())).max(1));
    let told = |step: &ProofStep| {
        let mut text = format!("  {}. {}\n", step.title, step.text.replace('\n', " "));
        let sums = step.formulas.iter();
        let mut rows = Vec::from_iter(sums.map(|it| (format!("in {}", it.place), it.to_string())));
        if let (Beside::Listing(tables), true) = (&step.beside, rows.is_empty()) {
            rows.extend(tables.iter().flat_map(|table| table.rows.clone()));
        }
        let heading = String::new();
        let table = aligned(&Table { heading, rows }, LINES);
        text += &lines(table.lines().skip(2).map(|row| format!("  {row}")));
        text
    };
    steps.iter().map(told).collect()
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
        text += format!("  {name:width$}  {value}")
            .replace('\u{a0}', " ")
            .trim_end();
        text.push('\n');
    }
    if !left_out.is_empty() {
        text += &format!("  … and {} more\n", left_out.len());
    }
    text
}
