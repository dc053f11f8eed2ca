//! Cutting paths and polygons, by half-spaces and by rectangles.

use super::space::NOISE;
use super::{Point, Rect};

impl Rect {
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

    /// The pieces of a path that lie outside.
    pub fn cut_out_of(self, path: Vec<Point>) -> Vec<Vec<Point>> {
        let (mut outside, mut rest) = (Vec::new(), vec![path]);
        for side in 0..4 {
            for piece in std::mem::take(&mut rest) {
                outside.extend(clip_path(&piece, |p| -self.beyond(side, p)));
                rest.extend(clip_path(&piece, |p| self.beyond(side, p)));
            }
        }
        outside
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
