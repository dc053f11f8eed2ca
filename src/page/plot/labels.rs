//! Puts labels where they cover least, and never on one another.

use std::f64::consts::TAU;

use super::figure::{Align, Figure, Font, Ink, Label, Mark, Pen};
use crate::page::space::{Rect, Vec2};

const DIRECTIONS: u32 = 16;
const GAPS: [f64; 3] = [8.0, 13.0, 19.0];
/// A label that would cost more than this lies across a firm line, or far from its anchor.
const LEGIBLE: f64 = 6.5;

/// A line that is better left uncovered.
struct Obstacle {
    path: Vec<Vec2>,
    bounds: Rect,
    cost: f64,
}

impl Obstacle {
    fn new(path: Vec<Vec2>, cost: f64) -> Self {
        let bounds = Rect::spanning(path.iter().copied());
        Self { path, bounds, cost }
    }

    fn meets(&self, area: Rect) -> bool {
        self.bounds.meets(area)
            && self
                .path
                .windows(2)
                .any(|pair| area.is_crossed_by(pair[0], pair[1]))
    }
}

/// What a figure has drawn so far, as far as labels care.
pub(super) struct Placer {
    within: Rect,
    taken: Vec<Rect>,
    obstacles: Vec<Obstacle>,
    /// The most that a label may cost.
    tolerance: f64,
    has_plates: bool,
}

impl Placer {
    pub fn new(figure: &Figure, within: Rect) -> Self {
        let obstacle = |mark: &Mark| match *mark {
            Mark::Path(ref points, pen) if pen.ink != Ink::Grid => {
                let weight = if pen.dash.is_some() { 1.5 } else { 2.2 };
                Some(Obstacle::new(
                    points.clone(),
                    weight * (pen.opacity * pen.width.min(2.0)).powi(2),
                ))
            }
            // Only an arrow's head is filled with a pen that has a width.
            Mark::Fill(ref head, pen) if pen.width > 0.0 => {
                let outline = head.iter().chain(head.first()).copied().collect();
                Some(Obstacle::new(outline, 2.0 * pen.opacity.powi(2)))
            }
            Mark::Circle(centre, radius, _) | Mark::Marker(_, centre, radius, _) => {
                let corners = Rect::around(centre, Vec2::new(radius, radius) * 0.85).corners();
                Some(Obstacle::new(
                    [0, 2, 1, 3].map(|i| corners[i]).into(),
                    LEGIBLE,
                ))
            }
            _ => None,
        };
        let obstacles = figure.marks.iter().filter_map(obstacle).collect();
        let taken = figure.labels().map(Label::bounds).collect();
        Self {
            within,
            taken,
            obstacles,
            tolerance: f64::INFINITY,
            has_plates: false,
        }
    }

    /// Puts some paper under each label, for a picture with dark faces.
    pub fn with_plates(self) -> Self {
        Self {
            has_plates: true,
            ..self
        }
    }

    /// From now on, leaves out a label rather than draw it across a line.
    pub fn grow_fussy(&mut self) {
        self.tolerance = LEGIBLE;
    }

    /// Keeps labels off a band, which as a fill would not count.
    pub fn avoid(&mut self, from: Vec2, to: Vec2, width: f64) {
        let side = (to - from).unit().left() * (width / 2.0);
        let outline = vec![to + side, from + side, from - side, to - side];
        self.obstacles.push(Obstacle::new(outline, 3.0));
    }

    /// Labels `anchor`, on the side `preferred` if that is clear. Leaves the label out if every
    /// place is taken.
    pub fn beside(
        &mut self,
        figure: &mut Figure,
        text: &str,
        (font, ink): (Font, Ink),
        anchor: Vec2,
        preferred: Vec2,
    ) {
        if !self.within.contains(anchor) {
            return;
        }
        let half = Vec2::new(font.width(text), font.size()) * 0.5;
        let places = GAPS.iter().flat_map(|&gap| {
            (0..DIRECTIONS).map(move |step| {
                let (sin, cos) = (TAU * f64::from(step) / f64::from(DIRECTIONS)).sin_cos();
                let side = Vec2::new(cos, sin);
                let reach = |part: f64, half: f64| (part * 1.5).clamp(-1.0, 1.0) * half;
                let centre =
                    anchor + side * gap + Vec2::new(reach(cos, half.x), reach(sin, half.y));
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
        places: impl Iterator<Item = Vec2>,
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
        places: impl Iterator<Item = (Vec2, f64)>,
        mut least: f64,
    ) {
        let mut best = None;
        for (centre, reluctance) in places {
            let bounds = Rect::around(
                centre,
                Vec2::new(font.width(text) + 3.0, font.size() + 3.0) * 0.5,
            );
            if reluctance < least && self.is_free(bounds) {
                let covered = self
                    .obstacles
                    .iter()
                    .filter(|obstacle| obstacle.meets(bounds));
                let cost = reluctance + covered.map(|obstacle| obstacle.cost).sum::<f64>();
                if cost < least {
                    (least, best) = (cost, Some(bounds));
                }
            }
        }
        if let Some(bounds) = best {
            self.taken.push(bounds);
            make_way(figure, bounds.inset(2.0, 1.0, 2.0, 1.0));
            if self.has_plates && font == Font::Math {
                figure.fill(bounds.corners(), Ink::Paper.wash(0.7));
            }
            figure.text(text, bounds.center(), Align::Centre, font, ink);
        }
    }

    fn is_free(&self, bounds: Rect) -> bool {
        self.within.encloses(bounds) && !self.taken.iter().any(|other| other.meets(bounds))
    }
}

/// Breaks the lines that run under a label, as on a map. Vectors and the grid stay whole.
fn make_way(figure: &mut Figure, label: Rect) {
    let yields = |pen: &Pen| pen.dash.is_some() || matches!(pen.ink, Ink::Muted | Ink::Cone);
    let crosses = |path: &[Vec2]| {
        path.windows(2)
            .any(|pair| label.is_crossed_by(pair[0], pair[1]))
    };
    for mark in std::mem::take(&mut figure.marks) {
        match mark {
            Mark::Path(path, pen) if yields(&pen) && crosses(&path) => {
                let pieces = label.cut_out_of(path).into_iter();
                figure
                    .marks
                    .extend(pieces.map(|piece| Mark::Path(piece, pen)));
            }
            whole => figure.marks.push(whole),
        }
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
