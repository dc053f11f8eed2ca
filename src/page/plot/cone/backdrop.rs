//! The box that a picture in space stands in. Its floor and far walls give the depth.

use super::Lens;
use crate::page::plot::figure::{Figure, Ink};
use crate::page::space::{Vec2, Vec3};

/// The points `p` with `normal·p ≤ offset`. The normal has length 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct HalfSpace {
    pub normal: Vec3,
    pub offset: f64,
}

impl HalfSpace {
    pub fn through_origin(normal: Vec3) -> Self {
        Self {
            normal,
            offset: 0.0,
        }
    }

    pub fn excess(self, point: Vec3) -> f64 {
        self.normal.dot(point) - self.offset
    }

    /// The part of its boundary that lies in all of `others`, which must bound it.
    pub fn face_within(self, others: impl IntoIterator<Item = Self>) -> Vec<Vec3> {
        const BEYOND_THE_BACKDROP: f64 = 8.0;
        let aside = Vec3::AXES[usize::from(self.normal.x.abs() > 0.7)];
        let first = self.normal.cross(aside).unit() * BEYOND_THE_BACKDROP;
        let second = self.normal.cross(first);
        let square = [first, second, -first, -second].map(|to| self.normal * self.offset + to);
        let cut = |rest: Vec<Vec3>, other: Self| {
            crate::page::space::clip_polygon(&rest, |p| other.excess(p))
        };
        others.into_iter().fold(square.into(), cut)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Backdrop {
    pub low: Vec3,
    pub high: Vec3,
}

impl Backdrop {
    /// Holds `points`, and some way round the origin.
    pub fn holding(points: &[Vec3]) -> Self {
        let extent = |axis: Vec3, least| points.iter().map(|p| p.dot(axis)).fold(least, f64::max);
        Self {
            low: Vec3::AXES.map(|axis| -extent(-axis, 0.35)).into(),
            high: Vec3::AXES.map(|axis| extent(axis, 0.45)).into(),
        }
    }

    pub fn center(&self) -> Vec3 {
        self.low.towards(self.high, 0.5)
    }

    pub fn sides(&self) -> [HalfSpace; 6] {
        let [x, y, z] = Vec3::AXES;
        [x, y, z, -x, -y, -z].map(|normal| HalfSpace {
            normal,
            offset: normal.dot(self.low).max(normal.dot(self.high)),
        })
    }

    /// The plane through the origin with this normal, as far as `overhang` beyond the sides.
    pub fn sheet(&self, normal: Vec3, overhang: f64) -> Vec<Vec3> {
        let sides = self.sides().map(|side| HalfSpace {
            offset: side.offset + overhang,
            ..side
        });
        HalfSpace::through_origin(normal).face_within(sides)
    }

    /// Where the ray from the origin along `direction` leaves.
    pub fn exit(&self, direction: Vec3) -> Vec3 {
        let reach = |side: HalfSpace| side.offset / side.normal.dot(direction).max(1e-9);
        direction
            * self
                .sides()
                .map(reach)
                .into_iter()
                .fold(f64::INFINITY, f64::min)
    }

    /// Straight below `point`.
    pub fn on_floor(&self, point: Vec3) -> Vec3 {
        Vec3 {
            z: self.low.z,
            ..point
        }
    }

    /// The three sides behind the picture, ruled every `step`, and the shadow of `solid`.
    pub fn draw(&self, figure: &mut Figure, lens: &Lens, step: f64, solid: &[Vec3]) {
        let sides = self.sides();
        for side in sides
            .into_iter()
            .filter(|side| side.normal.dot(lens.eye()) < 0.0)
        {
            let is_floor = side.normal.z != 0.0;
            let mut face = lens.show_all(&side.face_within(sides));
            figure.fill(
                face.clone(),
                Ink::Grid.wash(if is_floor { 0.6 } else { 0.2 }),
            );
            if is_floor {
                self.rule(figure, lens, step, side.normal.z * side.offset);
            }
            face.push(face[0]);
            figure.path(face, Ink::Muted.pen(0.8).faded(0.3));
        }
        if lens.eye().z > 0.0 {
            let shadow = solid.iter().map(|&corner| lens.show(self.on_floor(corner)));
            figure.fill(hull(shadow.collect()), Ink::Muted.wash(0.13));
        }
    }

    fn rule(&self, figure: &mut Figure, lens: &Lens, step: f64, z: f64) {
        let marks = |low: f64, high: f64| {
            ((low / step).ceil() as i32..=(high / step).floor() as i32).map(|k| f64::from(k) * step)
        };
        let Self { low, high } = *self;
        let across = marks(low.x, high.x).map(|x| [(x, low.y), (x, high.y)]);
        let along = marks(low.y, high.y).map(|y| [(low.x, y), (high.x, y)]);
        for ends in across.chain(along) {
            let [from, to] = ends.map(|(x, y)| lens.show(Vec3::new(x, y, z)));
            figure.line(from, to, Ink::Muted.pen(0.7).faded(0.22));
        }
    }
}

/// The convex hull, by Andrew's monotone chain.
fn hull(mut points: Vec<Vec2>) -> Vec<Vec2> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut outline: Vec<Vec2> = Vec::new();
    for _half in 0..2 {
        let start = outline.len();
        for &point in &points {
            while matches!(outline[start..], [.., a, b] if (b - a).left().dot(point - a) <= 0.0) {
                outline.pop();
            }
            outline.push(point);
        }
        outline.pop();
        points.reverse();
    }
    outline
}
