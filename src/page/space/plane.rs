//! Points on the page, where `y` grows downwards.

use crate::model::Point;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vec2 {
    pub x: f64,
    pub y: f64,
}

super::vector_arithmetic!(Vec2 { x, y });

impl Vec2 {
    /// The unit vector at this many degrees anticlockwise from east, as seen on the screen.
    pub fn heading(degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Self::new(cos, -sin)
    }

    /// The inverse of [`Self::heading`], from 0 to 360.
    pub fn degrees(self) -> f64 {
        (-self.y).atan2(self.x).to_degrees().rem_euclid(360.0)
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
