//! Boxes on the page.

use super::{NOISE, Vec2};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rect {
    pub min: Vec2,
    pub max: Vec2,
}

impl Rect {
    pub fn around(center: Vec2, half: Vec2) -> Self {
        Self {
            min: center - half,
            max: center + half,
        }
    }

    /// With its top left corner at the origin.
    pub fn sized(width: f64, height: f64) -> Self {
        Self::spanning([Vec2::ZERO, Vec2::new(width, height)])
    }

    /// The least box that holds the points; with none, the origin.
    pub fn spanning(points: impl IntoIterator<Item = Vec2>) -> Self {
        let boxes = points.into_iter().map(|p| Self { min: p, max: p });
        let join = |a: Self, b: Self| Self {
            min: Vec2::new(a.min.x.min(b.min.x), a.min.y.min(b.min.y)),
            max: Vec2::new(a.max.x.max(b.max.x), a.max.y.max(b.max.y)),
        };
        boxes.reduce(join).unwrap_or_default()
    }

    pub fn width(self) -> f64 {
        self.max.x - self.min.x
    }

    pub fn height(self) -> f64 {
        self.max.y - self.min.y
    }

    pub fn center(self) -> Vec2 {
        self.min.towards(self.max, 0.5)
    }

    pub fn grown(self, margin: f64) -> Self {
        let margin = Vec2::new(margin, margin);
        Self {
            min: self.min - margin,
            max: self.max + margin,
        }
    }

    /// Never turns inside out.
    pub fn inset(self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        let min = self.min + Vec2::new(left, top);
        let max = self.max - Vec2::new(right, bottom);
        let max = Vec2::new(max.x.max(min.x + 1.0), max.y.max(min.y + 1.0));
        Self { min, max }
    }

    /// Clockwise from the top left.
    pub fn corners(self) -> Vec<Vec2> {
        let Self { min, max } = self;
        vec![min, Vec2::new(max.x, min.y), max, Vec2::new(min.x, max.y)]
    }

    pub fn contains(self, p: Vec2) -> bool {
        let Self { min, max } = self.grown(NOISE);
        (min.x..=max.x).contains(&p.x) && (min.y..=max.y).contains(&p.y)
    }

    pub fn encloses(self, other: Self) -> bool {
        self.contains(other.min) && self.contains(other.max)
    }

    pub fn meets(self, other: Self) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }

    /// Whether the segment passes through the box.
    pub fn is_crossed_by(self, from: Vec2, to: Vec2) -> bool {
        let across = (to - from).left();
        let reach = (across.x.abs() * self.width() + across.y.abs() * self.height()) / 2.0;
        self.meets(Self::spanning([from, to])) && across.dot(self.center() - from).abs() <= reach
    }
}
