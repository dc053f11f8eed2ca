//! Cutting paths and polygons, by half-spaces and by rectangles.

use super::{NOISE, Rect, Vec2};

/// A point of the plane or of space.
pub(crate) trait Corner: Copy + PartialEq {
    fn between(self, other: Self, share: f64) -> Self;
    fn is_at(self, other: Self) -> bool;
}

impl Rect {
    pub fn clip_polygon(self, polygon: Vec<Vec2>) -> Vec<Vec2> {
        (0..4).fold(polygon, |rest, side| {
            clip_polygon(&rest, |p| self.beyond(side, p))
        })
    }

    pub fn clip_path(self, path: Vec<Vec2>) -> Vec<Vec<Vec2>> {
        (0..4).fold(vec![path], |pieces, side| {
            pieces
                .iter()
                .flat_map(|piece| clip_path(piece, |p| self.beyond(side, p)))
                .collect()
        })
    }

    /// The pieces of a path that lie outside.
    pub fn cut_out_of(self, path: Vec<Vec2>) -> Vec<Vec<Vec2>> {
        let (mut outside, mut rest) = (Vec::new(), vec![path]);
        for side in 0..4 {
            for piece in std::mem::take(&mut rest) {
                outside.extend(clip_path(&piece, |p| -self.beyond(side, p)));
                rest.extend(clip_path(&piece, |p| self.beyond(side, p)));
            }
        }
        outside
    }

    fn beyond(self, side: usize, p: Vec2) -> f64 {
        [
            self.min.x - p.x,
            self.min.y - p.y,
            p.x - self.max.x,
            p.y - self.max.y,
        ][side]
    }
}

/// The part of a segment on which the affine function `excess` is not positive.
fn clip_segment<P: Corner>(from: P, to: P, excess: &impl Fn(P) -> f64) -> Option<(P, P)> {
    let (a, b) = (excess(from), excess(to));
    let crossing = || from.between(to, (a / (a - b)).clamp(0.0, 1.0));
    match (a <= NOISE, b <= NOISE) {
        (true, true) => Some((from, to)),
        (true, false) => Some((from, crossing())),
        (false, true) => Some((crossing(), to)),
        (false, false) => None,
    }
}

/// The same for a path, which may fall into pieces.
pub(crate) fn clip_path<P: Corner>(path: &[P], excess: impl Fn(P) -> f64) -> Vec<Vec<P>> {
    let mut pieces: Vec<Vec<P>> = Vec::new();
    let kept = path
        .windows(2)
        .filter_map(|pair| clip_segment(pair[0], pair[1], &excess));
    for (from, to) in kept.filter(|&(from, to)| !from.is_at(to)) {
        match pieces.last_mut() {
            Some(piece) if piece.last() == Some(&from) => piece.push(to),
            _ => pieces.push(vec![from, to]),
        }
    }
    pieces
}

/// The same for a convex polygon.
pub(crate) fn clip_polygon<P: Corner>(polygon: &[P], excess: impl Fn(P) -> f64) -> Vec<P> {
    let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
    let kept = sides.filter_map(|(&from, &to)| clip_segment(from, to, &excess));
    let mut corners: Vec<P> = kept.flat_map(|(from, to)| [from, to]).collect();
    corners.dedup_by(|a, b| a.is_at(*b));
    if corners.len() > 1 && corners[0].is_at(corners[corners.len() - 1]) {
        corners.pop();
    }
    corners
}
