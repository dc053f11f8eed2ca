//! Where a label writes the change of each counter.

use super::text::{Span, Style, ems};
use super::{Edge, names_counters};
use crate::model::Model;
use crate::page::space::{Rect, Vec2};

impl Edge {
    /// Each counter whose change the label of this `transition` shows, with the box of the number.
    pub fn changes(&self, model: &Model, transition: usize) -> Vec<(usize, Rect)> {
        let size = self.text.size;
        let width = |text: &str| ems(&[Style::Upright.of(text)]) * size;
        let mut areas = Vec::new();
        for (anchor, line) in self.text.set_at(self.label.center()) {
            let indent = if self.text.is_flush { 0.0 } else { 0.5 };
            for (at, span) in line.iter().enumerate() {
                let left = anchor.x + (ems(&line[..at]) - ems(line) * indent) * size;
                areas.extend(numbers(span).into_iter().map(|(before, number)| {
                    let from = Vec2::new(left + width(before), anchor.y - 0.85 * size);
                    Rect::spanning([from, from + Vec2::new(width(number), 1.1 * size)])
                }));
            }
        }
        if !names_counters(model) {
            return areas.into_iter().enumerate().collect();
        }
        let changed = model.transitions[transition].effect.iter();
        changed.map(|(counter, _)| counter).zip(areas).collect()
    }
}

/// The changes in a span, each with the text before it. A guard's numbers follow a relation.
fn numbers(Span { text, style }: &Span) -> Vec<(&str, &str)> {
    match text.chars().next().filter(|_| *style == Style::Upright) {
        Some('+' | '−') => vec![("", text)],
        Some('(') => {
            let starts = text.match_indices(['(', ' ']).map(|(at, _)| at + 1);
            let ends = text.match_indices([',', ')']).map(|(at, _)| at);
            let cut = |(start, end)| (&text[..start], &text[start..end]);
            starts.zip(ends).map(cut).collect()
        }
        _ => Vec::new(),
    }
}
