//! Depth order, which plotters lacks. Every face lies in a plane through the origin, so splitting
//! everything by those planes gives an order that is right from any side (Fuchs et al., 1980).

use crate::plot::Point;
use crate::plot::clip::{clip_path, clip_polygon};
use crate::plot::figure::Pen;

/// Closer than this to a plane is on it.
const THICKNESS: f64 = 1e-7;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Item<T> {
    /// A convex polygon in the plane with this normal.
    Face(Vec<Point>, Point, Pen),
    Path(Vec<Point>, Pen),
    /// Something along the ray from the origin through a point, which no plane can split.
    Radial(Point, T),
}

#[derive(Debug, PartialEq)]
pub(super) struct Partition<T> {
    /// In the dividing plane, in the order given; everything, if there is no such plane.
    level: Vec<Item<T>>,
    /// The plane's normal, what lies on that side, and what lies on the other.
    sides: Option<Box<(Point, Self, Self)>>,
}

impl<T> Partition<T> {
    pub fn new(items: Vec<Item<T>>) -> Self {
        let first_face = items
            .iter()
            .enumerate()
            .find_map(|(index, item)| match item {
                Item::Face(_, normal, _) => Some((index, *normal)),
                _ => None,
            });
        let Some((divider, normal)) = first_face else {
            return Self {
                level: items,
                sides: None,
            };
        };
        let (mut level, mut front, mut back) = (Vec::new(), Vec::new(), Vec::new());
        for (index, item) in items.into_iter().enumerate() {
            let reaches = |side: Point| {
                index != divider && item.points().iter().any(|p| p.dot(side) > THICKNESS)
            };
            match (reaches(normal), reaches(-normal)) {
                (false, false) => level.push(item),
                (true, false) => front.push(item),
                (false, true) => back.push(item),
                (true, true) => {
                    front.extend(item.behind(-normal));
                    back.extend(item.behind(normal));
                }
            }
        }
        let sides = Some(Box::new((normal, Self::new(front), Self::new(back))));
        Self { level, sides }
    }

    /// Visits the items from the farthest to the nearest.
    pub fn visit(&self, eye: Point, visitor: &mut dyn FnMut(&Item<T>)) {
        let Some((normal, front, back)) = self.sides.as_deref() else {
            return self.level.iter().for_each(visitor);
        };
        let (far, near) = if normal.dot(eye) > 0.0 {
            (back, front)
        } else {
            (front, back)
        };
        far.visit(eye, visitor);
        self.level.iter().for_each(&mut *visitor);
        near.visit(eye, visitor);
    }
}

impl<T> Item<T> {
    pub fn points(&self) -> &[Point] {
        match self {
            Self::Face(points, ..) | Self::Path(points, _) => points,
            Self::Radial(point, _) => std::slice::from_ref(point),
        }
    }

    /// The pieces on the side that `normal` points away from.
    fn behind(&self, normal: Point) -> Vec<Self> {
        let height = |point: Point| point.dot(normal);
        match self {
            Self::Face(points, own, pen) => {
                vec![Self::Face(clip_polygon(points, height), *own, *pen)]
            }
            Self::Path(points, pen) => clip_path(points, height)
                .into_iter()
                .map(|piece| Self::Path(piece, *pen))
                .collect(),
            Self::Radial(..) => Vec::new(),
        }
    }
}
