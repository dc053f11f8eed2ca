//! Some effects laid tip to tail over the cone.

use super::{Camera, ConePicture};
use crate::algebra::Sparse;
use crate::page::geometry::Survey;
use crate::page::plot::figure::{Figure, Ink};
use crate::page::space::{Rect, Vec2, Vec3};

/// How far each arrow is moved to its left, so that one there and one back both show.
const ASIDE: f64 = 7.0;

impl ConePicture {
    /// The corners of the path that `effects` make from the origin, shrunk to fit if it must be.
    pub fn chain(&self, survey: &Survey, effects: &[Sparse]) -> Vec<Vec3> {
        let mut corners = vec![Vec3::ZERO];
        for effect in effects {
            let entries = Vec3::from_integers(&survey.projection.of(effect)).entries();
            let step =
                [0, 1, 2].map(|at| self.scale.unit(at).map_or(0.0, |unit| entries[at] / unit));
            corners.push(corners[corners.len() - 1] + step.into());
        }
        let reach = corners.iter().flat_map(|corner| corner.entries());
        let reach = reach.fold(1.0, |reach, entry| entry.abs().max(reach));
        corners
            .into_iter()
            .map(|corner| corner * reach.recip())
            .collect()
    }

    pub fn figure_with(&self, page: Rect, camera: Camera, chain: &[Vec3]) -> Figure {
        let (mut figure, lens) = (self.figure(page, camera, None), self.lens(page, camera));
        for ends in chain.windows(2) {
            let [tail, tip] = [lens.show(ends[0]), lens.show(ends[1])];
            let way = tip - tail;
            if way.length() > ASIDE {
                let aside = Vec2::new(way.y, -way.x) * (ASIDE / way.length());
                figure.arrow(tail + aside, tip + aside, 0.0, Ink::Text.pen(2.6));
            }
        }
        figure
    }
}
