//! What holds still while an increment moves: the scale, the box in space, and the legend's room.

use super::solid::Staging;
use super::{Camera, ConePicture, flat, key};
use crate::page::plot::legend::Entry;
use crate::page::space::Vec3;

/// The least unit that leaves room for a map: in the plane, and in space.
const ROOMY: [f64; 2] = [4.0, 3.0];
/// The map has at least this many points on each side of the origin, and at most so many that it
/// stays legible: in the plane, and in space.
const LEAST_POINTS: f64 = 7.0;
const MOST_POINTS: [f64; 2] = [9.5, 6.0];
/// Beyond what any effect can add up to.
const WIDEST: f64 = 1e13;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Frame {
    /// The value that is drawn at 1.
    pub(super) unit: f64,
    pub(super) staging: Option<Staging>,
    pub(super) key: Vec<Entry>,
    dimension: usize,
}

impl ConePicture {
    /// Its present frame. `None` if the increments are drawn only as directions.
    pub fn as_framed(&self) -> Option<Frame> {
        let own = || {
            Some(Frame {
                unit: self.scale.unit(0)?,
                staging: self.solid.as_ref().map(|solid| solid.staging.clone()),
                key: key::entries(self),
                dimension: self.names.len(),
            })
        };
        self.held_frame().cloned().or_else(own)
    }
}

impl Frame {
    /// With room for a map.
    pub fn widened(&self) -> Self {
        Self {
            unit: self.unit.max(ROOMY[usize::from(self.staging.is_some())]),
            staging: self.staging.as_ref().map(Staging::widened),
            ..self.clone()
        }
    }

    /// For a drag that has reached the edge.
    pub fn grown(&self) -> Self {
        self.with_unit((self.unit * 1.25).ceil().min(WIDEST))
    }

    /// With room for all that `other` shows.
    pub fn holding(&self, other: &Self) -> Self {
        self.with_unit(self.unit.max(other.unit))
    }

    /// With room for a point, in counter values.
    pub fn reaching(&self, point: Vec3) -> Self {
        let extent = point
            .entries()
            .into_iter()
            .map(f64::abs)
            .fold(0.0, f64::max);
        match extent > self.reach() - 0.2 {
            true => self.with_unit(extent),
            false => self.clone(),
        }
    }

    fn with_unit(&self, unit: f64) -> Self {
        Self {
            unit,
            ..self.clone()
        }
    }

    /// How far from the origin a tip can surely be seen, in counter values.
    pub(super) fn reach(&self) -> f64 {
        match self.staging {
            Some(_) => self.unit.floor() + 0.5,
            None => flat::reach(self.unit) * self.unit,
        }
    }

    pub fn home(&self) -> Camera {
        self.staging
            .as_ref()
            .map_or_else(Camera::default, |it| it.home)
    }

    /// The axes along which a tip moves. In space they span the plane that faces the eye most.
    pub fn free_axes(&self, camera: Camera) -> Vec<usize> {
        let fixed = self.staging.as_ref().map(|_| camera.axis_ahead());
        (0..self.dimension)
            .filter(|&axis| Some(axis) != fixed)
            .collect()
    }

    /// How far the map extends along its two axes, and how many effects lie between its points.
    pub fn map_size(&self, times: f64) -> ([f64; 2], f64) {
        let is_solid = self.staging.is_some();
        let stride = (self.reach() / times / MOST_POINTS[usize::from(is_solid)]).ceil();
        let stretch = if is_solid { [1.0; 2] } else { flat::STRETCH };
        let least = LEAST_POINTS * stride * times;
        (stretch.map(|by| (by * self.reach()).max(least)), stride)
    }
}
