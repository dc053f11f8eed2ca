//! An exact cone, in floating point for drawing.

use super::Scale;
use crate::page::geometry::{Cone, Shape, Vector};
use crate::page::space::{NOISE, Vec3, clip_polygon};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Region {
    pub shape: Shape,
    /// Unit vectors that span it.
    pub generators: Vec<Vec3>,
    /// The outward normal of each face.
    pub walls: Vec<Vec3>,
    /// Normals of hyperplanes that hold all of it.
    pub flats: Vec<Vec3>,
}

impl Region {
    pub fn new(cone: &Cone, scale: &Scale) -> Self {
        let polar = cone.polar(scale.dimension);
        let normals = |vectors: &[Vector]| vectors.iter().map(|v| scale.normal(v)).collect();
        Self {
            shape: cone.shape(),
            generators: cone
                .generators()
                .iter()
                .map(|v| scale.direction(v))
                .collect(),
            walls: normals(&polar.rays),
            flats: normals(&polar.lines),
        }
    }

    pub fn dimension(&self) -> usize {
        match self.shape {
            Shape::Point => 0,
            Shape::Ray | Shape::Line => 1,
            Shape::Wedge | Shape::HalfPlane | Shape::Plane => 2,
            Shape::Pyramid(_) | Shape::Trough | Shape::HalfSpace | Shape::Space => 3,
        }
    }

    pub fn within_walls(&self, point: Vec3) -> bool {
        self.walls.iter().all(|wall| wall.dot(point) <= NOISE)
    }

    pub fn clip_polygon(&self, polygon: Vec<Vec3>) -> Vec<Vec3> {
        self.walls
            .iter()
            .fold(polygon, |rest, wall| clip_polygon(&rest, |p| wall.dot(p)))
    }

    /// The directions in which the boundary has an edge.
    pub fn edges(&self) -> &[Vec3] {
        match self.shape {
            Shape::Ray | Shape::Line | Shape::Wedge | Shape::Pyramid(_) => &self.generators,
            // Its line comes first.
            Shape::HalfPlane | Shape::Trough => &self.generators[..2],
            Shape::Point | Shape::Plane | Shape::HalfSpace | Shape::Space => &[],
        }
    }
}
