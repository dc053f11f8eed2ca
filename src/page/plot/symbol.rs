//! The marks of the map. The shape tells the growth, and how it is filled or struck tells the class.

use super::figure::{Align, Figure, Font, Ink};
use crate::certificate::Class;
use crate::page::geometry::Pace;
use crate::page::space::Vec2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Symbol {
    pub pace: Pace,
    pub class: Option<Class>,
}

impl Symbol {
    pub fn name(self) -> String {
        match self.class {
            Some(class) => format!("{}, {class}", self.pace.name()),
            None => self.pace.name(),
        }
    }

    pub fn ink(self) -> Ink {
        match self.pace {
            Pace::Exactly(..2) | Pace::AtMost(..2) => Ink::Series(5),
            Pace::Exactly(_) | Pace::AtMost(_) => Ink::Series(3),
            Pace::Exponential | Pace::Terminating => Ink::Series(1),
            Pace::Endless | Pace::Unknown => Ink::Series(7),
        }
    }

    /// At size 1, a large one fits round an increment's own marker.
    pub fn is_large(self) -> bool {
        !matches!(
            self.pace,
            Pace::Exactly(..2) | Pace::AtMost(..2) | Pace::Endless | Pace::Unknown
        )
    }

    pub fn draw(self, figure: &mut Figure, at: Vec2, size: f64) {
        let ink = self.ink();
        // The corners of a regular polygon, or of a star if every other one is drawn in.
        let ring = |corners: u32, radius: f64, inner: f64, first: f64| -> Vec<Vec2> {
            let corner = |k: u32| {
                let radius = radius * size * if k % 2 == 1 { inner } else { 1.0 };
                at + Vec2::heading(first + 360.0 * f64::from(k) / f64::from(corners)) * radius
            };
            (0..=corners).map(corner).collect()
        };
        let is_small = !self.is_large();
        let outline = match self.pace {
            Pace::Exactly(0) | Pace::AtMost(0) => ring(4, 3.8, 1.0, 45.0),
            Pace::Exactly(1) | Pace::AtMost(1) => ring(12, 2.3, 1.0, 0.0),
            // A diamond, a triangle, and then as many corners as one more than the degree.
            Pace::Exactly(2) | Pace::AtMost(2) => ring(4, 9.0, 1.0, 0.0),
            Pace::Exactly(3) | Pace::AtMost(3) => ring(3, 9.5, 1.0, 90.0),
            Pace::Exactly(k) | Pace::AtMost(k) => ring(k.min(11) + 1, 8.0, 1.0, 90.0),
            Pace::Exponential | Pace::Terminating => ring(10, 8.5, 0.5, 90.0),
            Pace::Endless => Vec::new(),
            Pace::Unknown => {
                if figure.clip.contains(at) {
                    figure.text("?", at, Align::Centre, Font::Small, ink);
                }
                return;
            }
        };
        let is_filled = matches!(self.class, None | Some(Class::C));
        let strokes: &[f64] = match (self.class, self.pace) {
            (Some(Class::A), _) => &[0.0, 60.0, 120.0],
            (Some(Class::B), _) | (None, Pace::Endless) => &[45.0, 135.0],
            (Some(Class::C), Pace::Endless) => &[45.0],
            (Some(Class::D), Pace::Endless) => &[135.0],
            _ => &[],
        };
        for &degrees in strokes {
            let half = Vec2::heading(degrees) * (4.0 * size.max(0.75));
            figure.line(at - half, at + half, ink.pen(1.1).faded(0.62));
        }
        if outline.is_empty() {
            return;
        }
        if is_filled {
            figure.fill(outline.clone(), ink.wash(if is_small { 0.65 } else { 0.3 }));
        }
        if !(is_filled && is_small) {
            figure.path(outline, ink.pen(1.1).faded(0.9));
        }
        // A bar over it, for a bound from above.
        if matches!(self.pace, Pace::AtMost(_) | Pace::Terminating) {
            let above = at - Vec2::new(0.0, size * if is_small { 6.0 } else { 11.5 });
            let half = Vec2::new(4.5 * size, 0.0);
            figure.line(above - half, above + half, ink.pen(1.1));
        }
    }
}
