//! Puts labels where they cover least, and never on one another.

use std::f64::consts::TAU;

use super::figure::{Align, Figure, Font, Ink, Label, Mark};
use super::{Point, Rect};

const DIRECTIONS: u32 = 16;
const GAPS: [f64; 4] = [8.0, 13.0, 19.0, 26.0];
/// A label that would cost more than this lies across a firm line, or far from its anchor.
const LEGIBLE: f64 = 6.5;

/// What a figure has drawn so far, as far as labels care.
pub(super) struct Placer {
    within: Rect,
    taken: Vec<Rect>,
    /// What is better left uncovered, and by how much.
    strokes: Vec<(Point, Point, f64)>,
    /// The most that a label may cost.
    tolerance: f64,
}

impl Placer {
    pub fn new(figure: &Figure, within: Rect) -> Self {
        let mut strokes = Vec::new();
        for mark in &figure.marks {
            match mark {
                Mark::Path(points, pen) if pen.ink != Ink::Grid => {
                    let weight = 3.0 * pen.opacity * pen.width.min(2.0);
                    strokes.extend(points.windows(2).map(|pair| (pair[0], pair[1], weight)));
                }
                &Mark::Circle(centre, radius, pen) => {
                    for corner in [Point::at(radius, radius), Point::at(radius, -radius)] {
                        strokes.push((centre - corner, centre + corner, 6.0 * pen.opacity));
                    }
                }
                _ => {}
            }
        }
        let taken = figure.labels().map(Label::bounds).collect();
        Self {
            within,
            taken,
            strokes,
            tolerance: f64::INFINITY,
        }
    }

    /// From now on, leaves out a label rather than draw it across a line.
    pub fn grow_fussy(&mut self) {
        self.tolerance = LEGIBLE;
    }

    /// Keeps labels off a band, which as a fill would not count.
    pub fn avoid(&mut self, from: Point, to: Point, width: f64) {
        let side = (to - from).unit().across() * (width / 2.0);
        self.strokes
            .extend([side, -side].map(|side| (from + side, to + side, 2.0)));
    }

    /// Labels `anchor`, on the side `preferred` if that is clear. Leaves the label out if every
    /// place is taken.
    pub fn beside(
        &mut self,
        figure: &mut Figure,
        text: &str,
        (font, ink): (Font, Ink),
        anchor: Point,
        preferred: Point,
    ) {
        if !self.within.contains(anchor) {
            return;
        }
        let half = Point::at(font.width(text), font.size()) * 0.5;
        let places = GAPS.iter().flat_map(|&gap| {
            (0..DIRECTIONS).map(move |step| {
                let (sin, cos) = (TAU * f64::from(step) / f64::from(DIRECTIONS)).sin_cos();
                let side = Point::at(cos, sin);
                let reach = |part: f64, half: f64| (part * 1.5).clamp(-1.0, 1.0) * half;
                let centre =
                    anchor + side * gap + Point::at(reach(cos, half.x), reach(sin, half.y));
                (centre, 1.0 - side.dot(preferred.unit()) + gap * 0.15)
            })
        });
        self.place(figure, text, (font, ink), places, self.tolerance);
    }

    /// Centres a label on the earliest of `places` where it covers next to nothing, if any.
    pub fn in_the_clear(
        &mut self,
        figure: &mut Figure,
        text: &str,
        style: (Font, Ink),
        places: impl Iterator<Item = Point>,
    ) {
        let ranked = places
            .zip(0..)
            .map(|(centre, rank)| (centre, f64::from(rank) * 0.002));
        self.place(figure, text, style, ranked, 1.5);
    }

    fn place(
        &mut self,
        figure: &mut Figure,
        text: &str,
        (font, ink): (Font, Ink),
        places: impl Iterator<Item = (Point, f64)>,
        mut least: f64,
    ) {
        let mut best = None;
        for (centre, reluctance) in places {
            let bounds = Rect::around(centre, font.width(text) + 3.0, font.size() + 3.0);
            if reluctance < least && self.is_free(bounds) {
                let covered = self
                    .strokes
                    .iter()
                    .filter(|stroke| bounds.meets(stroke.0, stroke.1));
                let cost = reluctance + covered.map(|stroke| stroke.2).sum::<f64>();
                if cost < least {
                    (least, best) = (cost, Some(bounds));
                }
            }
        }
        if let Some(bounds) = best {
            self.taken.push(bounds);
            figure.text(text, bounds.centre(), Align::Centre, font, ink);
        }
    }

    fn is_free(&self, bounds: Rect) -> bool {
        let Rect {
            left,
            top,
            right,
            bottom,
        } = self.within;
        let inside = bounds.left >= left
            && bounds.top >= top
            && bounds.right <= right
            && bounds.bottom <= bottom;
        inside && !self.taken.iter().any(|other| other.overlaps(bounds))
    }
}

/// A name short enough for a plot. Its end is kept too, since that is where names often differ.
pub(super) fn shortened(name: &str) -> String {
    const HALF: usize = 7;
    let letters: Vec<char> = name.chars().collect();
    if letters.len() <= 2 * HALF + 1 {
        return name.to_owned();
    }
    letters[..HALF]
        .iter()
        .chain(&['…'])
        .chain(&letters[letters.len() - HALF..])
        .collect()
}
