//! Points and boxes.

use std::ops::{Add, Mul, Sub};

use crate::model::Point;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vec2 {
    pub x: f64,
    pub y: f64,
}

impl Vec2 {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at this many degrees anticlockwise from east, as seen on the screen.
    pub fn heading(degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Self::new(cos, -sin)
    }

    /// The inverse of [`Self::heading`], from 0 to 360.
    pub fn degrees(self) -> f64 {
        (-self.y).atan2(self.x).to_degrees().rem_euclid(360.0)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// East, for the zero vector.
    pub fn unit(self) -> Self {
        match self.length() {
            length if length > 1e-9 => self * length.recip(),
            _ => Self::new(1.0, 0.0),
        }
    }

    /// A quarter turn to the left, as seen on the screen.
    pub fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }

    pub fn towards(self, other: Self, part: f64) -> Self {
        self + (other - self) * part
    }

    pub fn distance_to_segment(self, from: Self, to: Self) -> f64 {
        let along = to - from;
        let part = (self - from).dot(along) / along.dot(along).max(1e-9);
        (self - from.towards(to, part.clamp(0.0, 1.0))).length()
    }

    /// The nearest point of the grid that states sit on.
    pub fn snapped(self) -> Point {
        const GRID: f64 = 10.0;
        const FARTHEST: f64 = 100_000.0;
        let snap = |value: f64| ((value.clamp(-FARTHEST, FARTHEST) / GRID).round() * GRID) as i32;
        Point {
            x: snap(self.x),
            y: snap(self.y),
        }
    }
}

impl From<Point> for Vec2 {
    fn from(point: Point) -> Self {
        Self::new(point.x.into(), point.y.into())
    }
}

impl Add for Vec2 {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vec2 {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Vec2 {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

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

    pub fn contains(self, p: Vec2) -> bool {
        (self.min.x..=self.max.x).contains(&p.x) && (self.min.y..=self.max.y).contains(&p.y)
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
