//! The key to a figure, drawn in it so that an export carries it too.

use super::figure::{Align, Figure, Font, Ink, Marker, Pen};
use super::symbol::Symbol;
use crate::page::space::{Rect, Vec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Swatch {
    Marker(Marker, Ink),
    Line(Pen),
    Arrow(Pen),
    /// A fill and its edge.
    Patch(Pen, Pen),
    Hatch(Pen),
    Symbol(Symbol),
    /// What lies round an increment that is being moved.
    Halo,
    /// Nothing, and the text is muted.
    Heading,
}

pub(super) type Entry = (Swatch, String);

const SWATCH: f64 = 18.0;
const TEXT_AT: f64 = SWATCH + 6.0;
const ROW: f64 = 19.0;
const GAP: f64 = 14.0;

/// Lists the entries down the right-hand side, in a column `width` wide. Returns what is left.
pub(super) fn beside(figure: &mut Figure, entries: &[Entry], width: f64) -> Rect {
    let pitch = ROW + 3.0;
    let top = figure.page.center().y - pitch * (entries.len() as f64 - 1.0) / 2.0;
    for (entry, row) in entries.iter().zip(0..) {
        draw(
            figure,
            entry,
            Vec2::new(
                figure.page.max.x - width + 4.0,
                top + pitch * f64::from(row),
            ),
        );
    }
    figure.page.inset(0.0, 0.0, width, 0.0)
}

/// Flows the entries along the foot, over at least `least_rows` rows. Returns what is left.
pub(super) fn below(figure: &mut Figure, entries: &[Entry], least_rows: usize) -> Rect {
    let page = figure.page;
    let mut rows: Vec<(Vec<&Entry>, f64)> = Vec::new();
    for entry in entries {
        match rows.last_mut() {
            Some((row, used)) if *used + GAP + width_of(entry) <= page.width() => {
                row.push(entry);
                *used += GAP + width_of(entry);
            }
            _ => rows.push((vec![entry], width_of(entry))),
        }
    }
    let height = ROW * rows.len().max(least_rows) as f64;
    let mut y = page.max.y - height + ROW / 2.0;
    for (row, used) in rows {
        let mut x = (page.center().x - used / 2.0).max(0.0);
        for entry in row {
            draw(figure, entry, Vec2::new(x, y));
            x += width_of(entry) + GAP;
        }
        y += ROW;
    }
    page.inset(0.0, 0.0, 0.0, height + 2.0)
}

fn width_of((_, text): &Entry) -> f64 {
    TEXT_AT + Font::Small.width(text)
}

fn draw(figure: &mut Figure, (swatch, text): &Entry, left: Vec2) {
    let right = left + Vec2::new(SWATCH, 0.0);
    let patch = Rect::around(left.towards(right, 0.5), Vec2::new(SWATCH / 2.0 - 1.0, 5.5));
    match *swatch {
        Swatch::Marker(marker, ink) => figure.marker(marker, patch.center(), 3.8, ink),
        Swatch::Line(pen) => figure.line(left, right, pen),
        Swatch::Arrow(pen) => figure.arrow(left, right, 0.0, pen),
        Swatch::Patch(fill, edge) => {
            figure.fill(patch.corners(), fill);
            outline(figure, patch, edge);
        }
        Swatch::Hatch(pen) => hatch(figure, patch, 5.0, pen),
        Swatch::Symbol(symbol) => symbol.draw(figure, patch.center(), 0.85),
        Swatch::Halo => {
            figure.circle(patch.center(), 7.5, Ink::Lit.wash(0.3));
            figure.circle(patch.center(), 7.5, Ink::Lit.pen(1.3));
            figure.marker(Marker::Dot, patch.center(), 3.0, Ink::Increment);
        }
        Swatch::Heading => {}
    }
    let ink = match swatch {
        Swatch::Heading => Ink::Muted,
        _ => Ink::Text,
    };
    figure.text(
        text,
        left + Vec2::new(TEXT_AT, 0.0),
        Align::Left,
        Font::Small,
        ink,
    );
}

pub(super) fn outline(figure: &mut Figure, area: Rect, pen: Pen) {
    let mut corners = area.corners();
    corners.push(corners[0]);
    figure.path(corners, pen);
}

pub(super) fn hatch(figure: &mut Figure, area: Rect, pitch: f64, pen: Pen) {
    strokes(area, pitch).for_each(|stroke| figure.path(stroke, pen));
}

/// Parallel strokes that fill `area`, at a slope that a small increment seldom has.
pub(super) fn strokes(area: Rect, pitch: f64) -> impl Iterator<Item = Vec<Vec2>> {
    let lean = area.height() * 0.7;
    (0..=((area.width() + lean) / pitch) as u32).flat_map(move |stroke| {
        let x = area.min.x + f64::from(stroke) * pitch;
        area.clip_path(vec![
            Vec2::new(x - lean, area.min.y),
            Vec2::new(x, area.max.y),
        ])
    })
}
