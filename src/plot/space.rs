//! Points, rectangles and clipping, in floating point. Nothing here decides a verdict.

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

    pub fn contains(self, point: Point) -> bool {
        (0..4).all(|side| self.beyond(side, point) <= NOISE)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    pub fn clip_polygon(self, polygon: Vec<Point>) -> Vec<Point> {
        (0..4).fold(polygon, |rest, side| {
            clip_polygon(&rest, |p| self.beyond(side, p))
        })
    }

    pub fn clip_path(self, path: Vec<Point>) -> Vec<Vec<Point>> {
        (0..4).fold(vec![path], |pieces, side| {
            pieces
                .iter()
                .flat_map(|piece| clip_path(piece, |p| self.beyond(side, p)))
                .collect()
        })
    }

    pub fn meets(self, from: Point, to: Point) -> bool {
        // Most segments are nowhere near, and this is asked of each for every label of every frame.
        if from.x < self.left && to.x < self.left
            || from.x > self.right && to.x > self.right
            || from.y < self.top && to.y < self.top
            || from.y > self.bottom && to.y > self.bottom
        {
            return false;
        }
        let clip = |(a, b), side| clip_segment(a, b, &|p| self.beyond(side, p));
        (0..4).try_fold((from, to), clip).is_some()
    }

    fn beyond(self, side: usize, p: Point) -> f64 {
        [
            self.left - p.x,
            self.top - p.y,
            p.x - self.right,
            p.y - self.bottom,
        ][side]
    }
}

/// The part of a segment on which the affine function `excess` is not positive.
fn clip_segment(from: Point, to: Point, excess: &impl Fn(Point) -> f64) -> Option<(Point, Point)> {
    let (a, b) = (excess(from), excess(to));
    let crossing = || from.towards(to, (a / (a - b)).clamp(0.0, 1.0));
    match (a <= NOISE, b <= NOISE) {
        (true, true) => Some((from, to)),
        (true, false) => Some((from, crossing())),
        (false, true) => Some((crossing(), to)),
        (false, false) => None,
    }
}

/// The same for a path, which may fall into pieces.
pub(super) fn clip_path(path: &[Point], excess: impl Fn(Point) -> f64) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    let kept = path
        .windows(2)
        .filter_map(|pair| clip_segment(pair[0], pair[1], &excess));
    for (from, to) in kept.filter(|&(from, to)| (to - from).length() > NOISE) {
        match pieces.last_mut() {
            Some(piece) if piece.last() == Some(&from) => piece.push(to),
            _ => pieces.push(vec![from, to]),
        }
    }
    pieces
}

/// The same for a convex polygon.
pub(super) fn clip_polygon(polygon: &[Point], excess: impl Fn(Point) -> f64) -> Vec<Point> {
    let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
    let kept = sides.filter_map(|(&from, &to)| clip_segment(from, to, &excess));
    let mut corners: Vec<Point> = kept.flat_map(|(from, to)| [from, to]).collect();
    corners.dedup_by(|a, b| (*a - *b).length() <= NOISE);
    if corners.len() > 1 && (corners[0] - corners[corners.len() - 1]).length() <= NOISE {
        corners.pop();
    }
    corners
}

/// The convex hull of points on the page, by Andrew's monotone chain.
pub(super) fn hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut outline: Vec<Point> = Vec::new();
    for _half in 0..2 {
        let start = outline.len();
        for &point in &points {
            while matches!(outline[start..], [.., a, b] if (b - a).cross(point - a).z <= 0.0) {
                outline.pop();
            }
            outline.push(point);
        }
        outline.pop();
        points.reverse();
    }
    outline
}
