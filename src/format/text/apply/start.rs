//! Rewrites the start, whose line names a state and counters.

use super::Rewriter;
use super::outline::Outline;
use crate::format::text::start::{Values, WrittenStart};
use crate::format::text::statement::Statement;
use crate::format::text::write;
use crate::model::{Initial, Model, Start};

impl Rewriter<'_> {
    pub fn start(&mut self, outline: &Outline) {
        let model = &self.plan.after.model;
        let written = outline.lines.iter().find_map(|line| match &line.statement {
            Statement::Start(written) => Some((line, written)),
            _ => None,
        });
        match (written, &model.start) {
            (None, None) => {}
            (Some((line, _)), None) => self.splices.remove_line(line),
            (None, Some(start)) => {
                let at = outline.below_head(&self.splices);
                self.splices
                    .insert_lines(at, [write::start_line(start, model)]);
            }
            (Some((line, written)), Some(start)) => {
                match (&written.state, self.values_hold(written)) {
                    (Some(name), true) => self.respell(name, start.state),
                    (None, true) if model.states.len() == 1 => {}
                    _ => self
                        .splices
                        .replace(line.code.clone(), line_like(written, start, model)),
                }
            }
        }
    }

    /// Whether the values, as they are written, are still right.
    fn values_hold(&self, written: &WrittenStart) -> bool {
        let (before, after) = (&self.before.model, &self.plan.after.model);
        let still_fit = !self.counters_change
            || matches!(&written.values, Values::Named(values) if self.are_counters(values.iter().map(|(name, _)| name)));
        still_fit && named_values(before).eq(named_values(after))
    }
}

fn named_values(model: &Model) -> impl Iterator<Item = (&String, Initial)> {
    let values = model.start.iter().flat_map(Start::values);
    values.map(|(x, value)| (&model.counters[x], value))
}

/// A vector stays a vector.
fn line_like(written: &WrittenStart, start: &Start, model: &Model) -> String {
    if matches!(written.values, Values::Named(_)) || model.counters.is_empty() {
        return write::start_line(start, model);
    }
    let values: Vec<String> = (0..model.counters.len())
        .map(|x| start.value(x).to_string())
        .collect();
    format!(
        "start {} ({})",
        write::name(&model.states[start.state]),
        values.join(", ")
    )
}
