//! What is under the pointer, and which whole vector a drag means.

use dashu_int::IBig;

use super::{Camera, ConePicture};
use crate::page::geometry::{Survey, Vector, dot};
use crate::page::space::{Rect, Vec2, Vec3};

/// A drag settles on a simpler direction within this many radians.
const SNAP: f64 = 0.045;
const LARGEST_ENTRY: i32 = 24;

impl ConePicture {
    /// The increment drawn nearest to `pixel`, if it is within `reach`.
    pub fn increment_at(
        &self,
        page: Rect,
        camera: Camera,
        pixel: Vec2,
        reach: f64,
    ) -> Option<usize> {
        let lens = self.lens(page, camera);
        let distances = self
            .spots
            .iter()
            .map(|spot| ((lens.show(spot.at) - pixel).length(), spot.increments[0]));
        let nearest = distances.min_by(|a, b| a.0.total_cmp(&b.0))?;
        (nearest.0 <= reach).then_some(nearest.1)
    }

    /// Where the tip of the vector on trial is drawn.
    pub fn tip(&self, page: Rect, camera: Camera) -> Option<Vec2> {
        self.pointer_tip(&self.lens(page, camera))
    }

    /// Whether `pixel` is on the picture rather than its legend or margins.
    pub fn covers(&self, page: Rect, camera: Camera, pixel: Vec2) -> bool {
        self.lens(page, camera).area.contains(pixel)
    }

    /// The entries on the survey's axes of a vector whose tip is dragged to `pixel`.
    pub fn dragged_to(
        &self,
        survey: &Survey,
        chosen: Option<&Vector>,
        page: Rect,
        camera: Camera,
        pixel: Vec2,
    ) -> Option<Vector> {
        let lens = self.lens(page, camera);
        let mut aim = lens.locate(pixel) * lens.pointer_length.recip();
        match self.names.len() {
            1 => aim.y = 0.0,
            2 => {}
            // The tip slides over a sphere, on the half that it is on now.
            _ => {
                let side = self
                    .pointer
                    .as_ref()
                    .map_or(1.0, |pointer| pointer.direction.dot(lens.eye()) + SNAP);
                aim = aim + lens.eye() * (1.0 - aim.dot(aim)).max(0.0).sqrt().copysign(side);
            }
        }
        (aim.length() > 0.03).then(|| snapped(survey, chosen, aim.unit()))
    }

    /// The next simple direction anticlockwise from the vector on trial, or clockwise.
    pub fn turned(&self, survey: &Survey, chosen: Option<&Vector>, anticlockwise: bool) -> Vector {
        let from = self
            .pointer
            .as_ref()
            .map_or(Vec3::AXES[0], |pointer| pointer.direction);
        let sense = if anticlockwise { 1.0 } else { -1.0 };
        if self.names.len() == 1 {
            return vec![IBig::from(-sense as i32)];
        }
        let small =
            (-3..=3).flat_map(|x| (-3..=3).map(move |y| vec![IBig::from(x), IBig::from(y)]));
        let mut stops: Vec<Vector> = small.collect();
        // Shortest first, so that (1, 1) is met before (2, 2).
        stops.sort_by_key(|stop| dot(stop, stop));
        let mut best = (f64::INFINITY, vec![IBig::ONE, IBig::ZERO]);
        for stop in stops.into_iter().skip(1).chain(telling(survey, chosen)) {
            let to = Vec3::direction_of(&stop);
            let angle = sense * from.cross(to).z.atan2(from.dot(to));
            if angle > 1e-6 && angle < best.0 - 1e-6 {
                best = (angle, stop);
            }
        }
        best.1
    }
}

/// Directions at which the judgement changes, and which a hand could never hit exactly.
fn telling(survey: &Survey, chosen: Option<&Vector>) -> impl Iterator<Item = Vector> {
    let chosen = chosen.and_then(|normal| survey.drawn(normal));
    survey.normals.generators().into_iter().chain(chosen)
}

/// A telling direction near the unit vector `aim`, or else the simplest one near it.
fn snapped(survey: &Survey, chosen: Option<&Vector>, aim: Vec3) -> Vector {
    let miss = |vector: &Vector| (Vec3::direction_of(vector) - aim).length();
    let nearest = telling(survey, chosen).min_by(|a, b| miss(a).total_cmp(&miss(b)));
    let largest = aim.entries().into_iter().map(f64::abs).fold(0.0, f64::max);
    let rounded = |size: i32| -> Vector {
        let entries = aim
            .entries()
            .map(|entry| IBig::from((entry / largest * f64::from(size)).round() as i32));
        entries[..survey.projection.dimension()].to_vec()
    };
    let mut candidates = nearest.into_iter().chain((1..LARGEST_ENTRY).map(rounded));
    candidates
        .find(|vector| miss(vector) < SNAP)
        .unwrap_or_else(|| rounded(LARGEST_ENTRY))
}
