//! Convex cones, by the double description method (Motzkin et al., 1953).

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use crate::algebra::{negative, positive, shorten};

pub(crate) type Vector = Vec<IBig>;

/// The sums of any multiples of `lines` and non-negative multiples of `rays`. No vector is
/// redundant, and the entries of each have no common factor.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Cone {
    pub lines: Vec<Vector>,
    pub rays: Vec<Vector>,
}

/// What a cone in at most three dimensions looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Point,
    Ray,
    Line,
    Wedge,
    HalfPlane,
    Plane,
    /// Solid and pointed, with this many faces.
    Pyramid(usize),
    /// Solid, between two half-planes that meet in a line.
    Trough,
    HalfSpace,
    Space,
}

/// A ray, and the constraints so far that it meets with equality.
struct Edge {
    ray: Vector,
    tight: Vec<usize>,
}

impl Cone {
    /// All `r` with `r·v ≤ 0` for each of `vectors`: their normals, and zero.
    pub fn opposing<'a>(dimension: usize, vectors: impl IntoIterator<Item = &'a Vector>) -> Self {
        let unit = |axis| (0..dimension).map(|i| IBig::from(i == axis)).collect();
        let mut lines: Vec<Vector> = (0..dimension).map(unit).collect();
        let mut edges: Vec<Edge> = Vec::new();
        let mut cuts = 0;
        for v in vectors {
            if let Some(at) = lines.iter().position(|line| !dot(line, v).is_zero()) {
                let line = lines.remove(at);
                let ray = if positive(&dot(&line, v)) {
                    negated(&line)
                } else {
                    line
                };
                for line in &mut lines {
                    *line = slide(line, &ray, v);
                }
                for edge in &mut edges {
                    edge.ray = slide(&edge.ray, &ray, v);
                    edge.tight.push(cuts);
                }
                edges.push(Edge {
                    ray,
                    tight: (0..cuts).collect(),
                });
            } else if edges.iter().any(|edge| positive(&dot(&edge.ray, v))) {
                edges = cut(edges, v, cuts);
            } else {
                continue;
            }
            cuts += 1;
        }
        let rays = edges.into_iter().map(|edge| edge.ray).collect();
        Self { lines, rays }
    }

    /// The vectors that oppose all of this cone. The polar of the polar is the cone itself.
    pub fn polar(&self, dimension: usize) -> Self {
        Self::opposing(dimension, &self.generators())
    }

    /// Vectors whose non-negative combinations are the cone.
    pub fn generators(&self) -> Vec<Vector> {
        let both_ways = self
            .lines
            .iter()
            .flat_map(|line| [line.clone(), negated(line)]);
        both_ways.chain(self.rays.iter().cloned()).collect()
    }

    pub fn shape(&self) -> Shape {
        match (self.lines.len(), self.rays.len()) {
            (0, 0) => Shape::Point,
            (0, 1) => Shape::Ray,
            (0, 2) => Shape::Wedge,
            (0, faces) => Shape::Pyramid(faces),
            (1, 0) => Shape::Line,
            (1, 1) => Shape::HalfPlane,
            (1, _) => Shape::Trough,
            (2, 0) => Shape::Plane,
            (2, _) => Shape::HalfSpace,
            _ => Shape::Space,
        }
    }
}

/// Keeps the edges that oppose `v`, and adds one where `v`'s hyperplane crosses each face.
fn cut(mut edges: Vec<Edge>, v: &Vector, number: usize) -> Vec<Edge> {
    let sides: Vec<IBig> = edges.iter().map(|edge| dot(&edge.ray, v)).collect();
    let on_side = |test: fn(&IBig) -> bool| {
        let pairs = edges.iter().zip(&sides);
        pairs.filter_map(move |(edge, side)| test(side).then_some(edge))
    };
    let mut crossings = Vec::new();
    for outside in on_side(positive) {
        for inside in on_side(negative) {
            let mut tight = outside.tight.clone();
            tight.retain(|constraint| inside.tight.contains(constraint));
            let shares_face = |edge: &&Edge| tight.iter().all(|c| edge.tight.contains(c));
            if edges.iter().filter(shares_face).count() == 2 {
                tight.push(number);
                let ray = slide(&outside.ray, &inside.ray, v);
                crossings.push(Edge { ray, tight });
            }
        }
    }
    let mut sides = sides.iter();
    edges.retain_mut(|edge| {
        let side = sides.next().expect("a side for each edge");
        if side.is_zero() {
            edge.tight.push(number);
        }
        !positive(side)
    });
    edges.extend(crossings);
    edges
}

/// Moves `from` along `along`, for which `along·v < 0`, until it is perpendicular to `v`.
fn slide(from: &Vector, along: &Vector, v: &Vector) -> Vector {
    let (keep, add) = (-dot(along, v), dot(from, v));
    primitive(
        from.iter()
            .zip(along)
            .map(|(a, b)| &keep * a + &add * b)
            .collect(),
    )
}

pub(crate) fn dot(a: &[IBig], b: &[IBig]) -> IBig {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(super) fn negated(vector: &[IBig]) -> Vector {
    vector.iter().map(|entry| -entry).collect()
}

/// The shortest integer vector in the same direction.
pub(super) fn primitive(mut vector: Vector) -> Vector {
    shorten(&mut vector);
    vector
}
