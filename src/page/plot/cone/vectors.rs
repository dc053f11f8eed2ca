//! The increments, the vector on trial and the gain, as they are drawn.

use std::cmp::Ordering;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::Lens;
use crate::explain::{self, Finding};
use crate::model::Model;
use crate::notation;
use crate::page::geometry::{Axis, Increment, Survey, Vector, rounds};
use crate::page::plot::figure::{Ink, Marker};
use crate::page::space::{Vec2, Vec3};

/// The sign of an increment's product with the vector on trial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum ProductSign {
    Decreasing,
    Neutral,
    Violating,
}

impl ProductSign {
    pub const ALL: [Self; 3] = [Self::Decreasing, Self::Neutral, Self::Violating];

    pub fn of(increment: &Increment, vector: &[IBig]) -> Self {
        match increment.weighed(vector).cmp(&IBig::ZERO) {
            Ordering::Less => Self::Decreasing,
            Ordering::Equal => Self::Neutral,
            Ordering::Greater => Self::Violating,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Decreasing => "decreasing",
            Self::Neutral => "neutral",
            Self::Violating => "violating",
        }
    }

    pub(super) fn look(sign: Option<Self>) -> (Marker, Ink) {
        match sign {
            None | Some(Self::Decreasing) => (Marker::Dot, Ink::Increment),
            Some(Self::Neutral) => (Marker::Ring, Ink::Increment),
            Some(Self::Violating) => (Marker::Cross, Ink::Violation),
        }
    }
}

/// From whole numbers on the axes to the picture, in which the increments reach 1.
#[derive(Debug, PartialEq)]
pub(super) struct Scale {
    pub dimension: usize,
    /// The value that is drawn at 1, on each axis.
    units: [f64; 3],
    /// False where `r·v` is an axis, as it has a unit of its own.
    pub is_uniform: bool,
    /// Extreme rays are only directions.
    has_lengths: bool,
}

impl Scale {
    /// Makes room for the increments, and for the chosen normal if that is not much longer.
    pub fn of(survey: &Survey, normal: Option<&Vector>) -> Self {
        let projection = &survey.projection;
        let is_flat = projection.dimension() < 3;
        let extent = if is_flat { flat_extent } else { Vec3::length };
        let product = projection
            .axes
            .iter()
            .position(|&axis| axis == Axis::Product);
        let (mut counters, mut products) = (1.0_f64, 1.0_f64);
        for increment in &survey.increments {
            let mut entries = Vec3::from_integers(&projection.of(&increment.effect)).entries();
            if let Some(at) = product {
                products = products.max(std::mem::take(&mut entries[at]).abs());
            }
            counters = counters.max(extent(entries.into()));
        }
        let drawn = normal
            .filter(|_| is_flat)
            .and_then(|normal| survey.drawn(normal));
        let wanted = drawn.map_or(0.0, |drawn| extent(Vec3::from_integers(&drawn)));
        if wanted <= 2.0 * counters {
            counters = counters.max(wanted);
        }
        Self {
            dimension: projection.dimension(),
            units: [0, 1, 2].map(|at| {
                if product == Some(at) {
                    products
                } else {
                    counters
                }
            }),
            is_uniform: product.is_none(),
            has_lengths: survey.has_lengths(),
        }
    }

    /// With another value drawn at 1.
    pub fn held_at(self, unit: f64) -> Self {
        Self {
            units: [unit; 3],
            ..self
        }
    }

    pub fn unit(&self, axis: usize) -> Option<f64> {
        self.has_lengths.then_some(self.units[axis])
    }

    fn place(&self, entries: &[IBig]) -> Vec3 {
        match self.has_lengths {
            true => self.stretched(Vec3::from_integers(entries), -1),
            false => self.direction(entries),
        }
    }

    pub fn direction(&self, entries: &[IBig]) -> Vec3 {
        self.stretched(Vec3::direction_of(entries), -1).unit()
    }

    /// A normal stretches the other way, so that it stays at right angles to its plane.
    pub fn normal(&self, entries: &[IBig]) -> Vec3 {
        self.stretched(Vec3::direction_of(entries), 1).unit()
    }

    fn stretched(&self, point: Vec3, power: i32) -> Vec3 {
        [0, 1, 2]
            .map(|at| point.entries()[at] * self.units[at].powi(power))
            .into()
    }
}

/// The increments that are drawn at one place.
#[derive(Debug, PartialEq)]
pub(super) struct Spot {
    pub increments: Vec<usize>,
    pub at: Vec3,
    pub label: String,
    pub sign: Option<ProductSign>,
    /// Each is the effect of a shorter cycle, taken several times.
    pub is_repeat: bool,
}

impl Spot {
    pub fn all(
        model: &Model,
        survey: &Survey,
        scale: &Scale,
        vector: Option<&Vector>,
    ) -> Vec<Self> {
        let (mut spots, mut seen) = (Vec::<Self>::new(), FxHashMap::default());
        for (index, increment) in survey.increments.iter().enumerate() {
            let entries = survey.projection.of(&increment.effect);
            let sign = vector.map(|vector| ProductSign::of(increment, vector));
            let at = *seen.entry((entries.clone(), sign)).or_insert_with(|| {
                // A label is an effect, never a pair that could be mistaken for one.
                let label = match survey.is_faithful() {
                    true => written(&entries),
                    false => explain::per_counter(model, &increment.effect),
                };
                spots.push(Self {
                    increments: Vec::new(),
                    at: scale.place(&entries),
                    label,
                    sign,
                    is_repeat: true,
                });
                spots.len() - 1
            });
            if spots[at].increments.len() == 1 {
                spots[at].label += ", …";
            }
            spots[at].is_repeat &= rounds(&increment.cycle) > 1;
            spots[at].increments.push(index);
        }
        spots
    }

    pub fn is(&self, increment: Option<usize>) -> bool {
        increment.is_some_and(|increment| self.increments.contains(&increment))
    }
}

/// The vector on trial as drawn.
#[derive(Debug, PartialEq)]
pub(super) struct Pointer {
    pub direction: Vec3,
    /// Its true length, if that shows well. Only its direction matters, so any other will do.
    pub length: Option<f64>,
    pub label: String,
}

impl Pointer {
    /// `None` for zero, and where its hyperplane would mislead.
    pub fn new(survey: &Survey, scale: &Scale, vector: &Vector, held: bool) -> Option<Self> {
        let entries = survey.drawn(vector)?;
        let direction = Some(scale.normal(&entries)).filter(|&d| d != Vec3::ZERO)?;
        let is_to_scale = scale.has_lengths && scale.is_uniform && scale.dimension < 3 && !held;
        let length = Some(scale.place(&entries))
            .filter(|&tip| is_to_scale && (0.24..=1.001).contains(&flat_extent(tip)))
            .map(Vec3::length);
        let relation = if length.is_some() { '=' } else { '∝' };
        let label = Some(format!("r {relation} {}", written(vector)))
            .filter(|label| label.chars().count() < 24);
        Some(Self {
            direction,
            length,
            label: label.unwrap_or("r".into()),
        })
    }
}

/// The direction of a mix of cycles that raises counters and lowers none.
#[derive(Debug, PartialEq)]
pub(super) struct Gain {
    pub direction: Vec3,
    pub label: String,
}

impl Gain {
    pub fn new(model: &Model, survey: &Survey, scale: &Scale, finding: &Finding) -> Option<Self> {
        let direction = scale.direction(&survey.projection.of(&finding.gain));
        let gaining = finding.gaining();
        let names = explain::counters(model, &gaining);
        let label = match names.chars().count() {
            _ if gaining.len() > 1 && gaining.len() == model.counters.len() => {
                "all can grow".into()
            }
            ..=12 => format!("{names} can grow"),
            _ => format!("{} can grow", notation::counted(gaining.len(), "counter")),
        };
        (direction != Vec3::ZERO).then_some(Self { direction, label })
    }

    pub fn tip(&self, lens: &Lens) -> Vec2 {
        lens.show(self.direction * (1.15 * lens.pointer_length))
    }
}

fn flat_extent(point: Vec3) -> f64 {
    point.x.abs().max(point.y.abs())
}

fn written(entries: &[IBig]) -> String {
    match entries {
        [only] => notation::number(only),
        _ => notation::vector(entries),
    }
}
