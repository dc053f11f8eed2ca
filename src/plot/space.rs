//! Points and rectangles, in floating point. Nothing here decides a verdict.

use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::BitTest;
use dashu_int::IBig;

/// A point in space; or on the page, where `y` grows downwards and `z` is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

/// Rounding error, among points about 1 from the origin.
pub(super) const NOISE: f64 = 1e-9;

impl Point {
    pub const ORIGIN: Self = Self::at(0.0, 0.0);
    pub const AXES: [Self; 3] = [
        Self::at(1.0, 0.0),
        Self::at(0.0, 1.0),
        Self::new(0.0, 0.0, 1.0),
    ];

    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    pub const fn at(x: f64, y: f64) -> Self {
        Self::new(x, y, 0.0)
    }

    pub fn from_integers(entries: &[IBig]) -> Self {
        let [x, y, z] = [0, 1, 2].map(|i| entries.get(i).map_or(0.0, approximate));
        Self { x, y, z }
    }

    /// The unit vector along `entries`, however large they are.
    pub fn direction_of(entries: &[IBig]) -> Self {
        let bits = entries.iter().map(IBig::bit_len).max().unwrap_or(0);
        let scaled: Vec<IBig> = entries
            .iter()
            .map(|entry| entry >> bits.saturating_sub(200))
            .collect();
        Self::from_integers(&scaled).unit()
    }

    pub fn entries(self) -> [f64; 3] {
        [self.x, self.y, self.z]
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    pub fn cross(self, o: Self) -> Self {
        Self::new(
            self.y * o.z - self.z * o.y,
            self.z * o.x - self.x * o.z,
            self.x * o.y - self.y * o.x,
        )
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// Zero stays zero.
    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::MIN_POSITIVE))
    }

    /// A quarter turn within the page.
    pub fn across(self) -> Self {
        Self::at(-self.y, self.x)
    }

    pub fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

/// The nearest float, kept far enough from infinity to be squared.
pub(super) fn approximate(value: &IBig) -> f64 {
    value.to_f64().value().clamp(-1e150, 1e150)
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor, self.z * factor)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn sized(width: f64, height: f64) -> Self {
        Self {
            left: 0.0,
            top: 0.0,
            right: width,
            bottom: height,
        }
    }

    pub fn around(centre: Point, width: f64, height: f64) -> Self {
        let (left, top) = (centre.x - width / 2.0, centre.y - height / 2.0);
        Self {
            left,
            top,
            right: left + width,
            bottom: top + height,
        }
    }

    /// Never turns inside out.
    pub fn inset(self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        let (left, top) = (self.left + left, self.top + top);
        let (right, bottom) = (
            (self.right - right).max(left + 1.0),
            (self.bottom - bottom).max(top + 1.0),
        );
        Self {
            left,
            top,
            right,
            bottom,
        }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(self) -> Point {
        Point::at(self.left + self.right, self.top + self.bottom) * 0.5
    }

    pub fn corners(self) -> Vec<Point> {
        let Self {
            left,
            top,
            right,
            bottom,
        } = self;
        [(left, top), (right, top), (right, bottom), (left, bottom)]
            .map(|(x, y)| Point::at(x, y))
            .into()
    }
}
