//! An exact cone, in floating point for drawing.

use crate::geometry::{Cone, Shape, Vector};
use crate::plot::Point;
use crate::plot::clip::{clip_path, clip_polygon};
use crate::plot::space::NOISE;

#[derive(Debug, PartialEq)]
pub(super) struct Region {
    pub shape: Shape,
    /// Unit vectors that span it.
    pub generators: Vec<Point>,
    /// The outward normal of each face.
    pub walls: Vec<Point>,
    /// Normals of hyperplanes that hold all of it.
    pub flats: Vec<Point>,
}

impl Region {
    pub fn new(cone: &Cone, polar: &Cone) -> Self {
        let directions =
            |vectors: &[Vector]| vectors.iter().map(|v| Point::direction_of(v)).collect();
        Self {
            shape: cone.shape(),
            generators: directions(&cone.generators()),
            walls: directions(&polar.rays),
            flats: directions(&polar.lines),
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

    pub fn within_walls(&self, point: Point) -> bool {
        self.walls.iter().all(|wall| wall.dot(point) <= NOISE)
    }

    pub fn clip_polygon(&self, polygon: Vec<Point>) -> Vec<Point> {
        self.walls
            .iter()
            .fold(polygon, |rest, wall| clip_polygon(&rest, |p| wall.dot(p)))
    }

    pub fn clip_path(&self, path: Vec<Point>) -> Vec<Vec<Point>> {
        self.walls.iter().fold(vec![path], |pieces, wall| {
            pieces
                .iter()
                .flat_map(|piece| clip_path(piece, |p| wall.dot(p)))
                .collect()
        })
    }

    /// The directions in which the boundary has an edge.
    pub fn edges(&self) -> &[Point] {
        match self.shape {
            Shape::Ray | Shape::Line | Shape::Wedge | Shape::Pyramid(_) => &self.generators,
            // Its line comes first.
            Shape::HalfPlane | Shape::Trough => &self.generators[..2],
            Shape::Point | Shape::Plane | Shape::HalfSpace | Shape::Space => &[],
        }
    }
}
