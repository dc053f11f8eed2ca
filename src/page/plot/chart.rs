//! A pair of axes with ticks and a grid, for quantities that are never negative.

use super::figure::{Align, Figure, Font, Ink};
use super::ticks;
use crate::page::space::{Rect, Vec2};

#[derive(Clone, Copy)]
pub(super) struct Axis<'a> {
    pub name: &'a str,
    pub font: Font,
    /// Ignored on a logarithmic axis, which starts at 1.
    pub start: f64,
    pub end: f64,
    pub logarithmic: bool,
}

impl<'a> Axis<'a> {
    /// From 0 to `end`, named after a variable.
    pub fn up_to(name: &'a str, end: f64) -> Self {
        Self {
            name,
            font: Font::Name,
            start: 0.0,
            end: end.max(1.0),
            logarithmic: false,
        }
    }

    /// How far along `value` lies, with a margin at the far end.
    fn share(self, value: f64) -> f64 {
        if self.logarithmic {
            0.03 + 0.93 * value.ln() / self.end.max(2.0).ln()
        } else {
            0.96 * (value - self.start) / (self.end - self.start)
        }
    }

    fn ticks(self, most: f64) -> Vec<f64> {
        if self.logarithmic {
            return ticks::decades(self.end.max(2.0), most);
        }
        let step = ticks::step(self.end - self.start, most);
        let first = (self.start / step).ceil() * step;
        ticks::multiples(step, self.end - first)
            .map(|offset| first + offset)
            .collect()
    }
}

pub(super) struct Chart<'a> {
    pub area: Rect,
    across: Axis<'a>,
    up: Axis<'a>,
}

impl<'a> Chart<'a> {
    /// Draws the axes within `room`, and clips what follows to their area.
    pub fn draw(figure: &mut Figure, room: Rect, across: Axis<'a>, up: Axis<'a>) -> Self {
        let widest = |values: &[f64]| {
            values
                .iter()
                .map(|&v| Font::Small.width(&ticks::written(v)))
                .fold(0.0, f64::max)
        };
        let heights = up.ticks(((room.height() - 60.0) / 30.0).min(8.0));
        let area = room.inset(widest(&heights) + 10.0, 26.0, 12.0, 41.0);
        let chart = Self { area, across, up };
        for value in heights {
            let y = chart.at(across.end, value).y;
            figure.line(
                Vec2::new(area.min.x, y),
                Vec2::new(area.max.x, y),
                Ink::Grid.pen(1.0),
            );
            figure.text(
                ticks::written(value),
                Vec2::new(area.min.x - 6.0, y),
                Align::Right,
                Font::Small,
                Ink::Muted,
            );
        }
        let mut written_to = f64::NEG_INFINITY;
        for value in across.ticks(area.width() / (widest(&[across.end]) + 22.0)) {
            let (x, text) = (chart.at(value, up.end).x, ticks::written(value));
            figure.line(
                Vec2::new(x, area.min.y),
                Vec2::new(x, area.max.y),
                Ink::Grid.pen(1.0),
            );
            let half = Font::Small.width(&text) / 2.0;
            if x - half > written_to && x + half <= room.max.x {
                written_to = x + half + 4.0;
                figure.text(
                    text,
                    Vec2::new(x, area.max.y + 14.0),
                    Align::Centre,
                    Font::Small,
                    Ink::Muted,
                );
            }
        }
        let (corner, pen) = (Vec2::new(area.min.x, area.max.y), Ink::Muted.pen(1.0));
        figure.arrow(corner, Vec2::new(area.max.x + 8.0, area.max.y), 0.0, pen);
        figure.arrow(corner, Vec2::new(area.min.x, area.min.y - 4.0), 0.0, pen);
        figure.text(
            across.name,
            Vec2::new(room.max.x - 3.0, room.max.y - 10.0),
            Align::Right,
            across.font,
            Ink::Text,
        );
        let left = (area.min.x - up.font.width(up.name) / 2.0).max(room.min.x + 1.0);
        figure.text(
            up.name,
            Vec2::new(left, room.min.y + 9.5),
            Align::Left,
            up.font,
            Ink::Text,
        );
        figure.clip = area;
        chart
    }

    pub fn at(&self, across: f64, up: f64) -> Vec2 {
        let x = self.area.min.x + self.area.width() * self.across.share(across);
        Vec2::new(x, self.area.max.y - self.area.height() * self.up.share(up))
    }
}
