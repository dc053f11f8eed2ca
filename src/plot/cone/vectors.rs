//! The increments and the vector on trial, as they are drawn.

use std::cmp::Ordering;

use dashu_int::IBig;
use rustc_hash::FxHashSet;

use crate::geometry::{Coverage, Increment, Survey, Vector};
use crate::notation;
use crate::plot::Point;
use crate::plot::figure::{Ink, Marker};

/// The sign of an increment's product with the vector on trial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Standing {
    Decreasing,
    Neutral,
    Violating,
}

impl Standing {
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

    pub(super) fn look(standing: Option<Self>) -> (Marker, Ink) {
        match standing {
            None | Some(Self::Decreasing) => (Marker::Dot, Ink::Increment),
            Some(Self::Neutral) => (Marker::Ring, Ink::Increment),
            Some(Self::Violating) => (Marker::Cross, Ink::Violation),
        }
    }
}

/// An increment as drawn.
#[derive(Debug, PartialEq)]
pub(super) struct Spot {
    pub increment: usize,
    pub at: Point,
    pub label: String,
    pub standing: Option<Standing>,
}

/// The vector on trial as drawn.
#[derive(Debug, PartialEq)]
pub(super) struct Pointer {
    pub direction: Point,
    /// Its true length, if that shows well. Only its direction matters, so any other will do.
    pub length: Option<f64>,
    pub label: String,
}

impl Spot {
    /// At their counter values. Increments that would look the same get one spot.
    pub fn all(survey: &Survey, vector: Option<&Vector>) -> Vec<Self> {
        let mut seen = FxHashSet::default();
        let spot = |(index, increment): (usize, &Increment)| {
            let entries = increment.projected(survey.axes.iter().copied());
            let standing = vector.map(|vector| Standing::of(increment, vector));
            let (at, label) = (Point::from_integers(&entries), written(&entries));
            seen.insert((entries, standing)).then_some(Self {
                increment: index,
                at,
                label,
                standing,
            })
        };
        survey
            .increments
            .iter()
            .enumerate()
            .filter_map(spot)
            .collect()
    }
}

impl Pointer {
    /// True to the scale `unit`, if there is one and the vector suits it. Zero has no pointer.
    pub fn new(entries: &[IBig], unit: Option<f64>) -> Option<Self> {
        let direction = Some(Point::direction_of(entries)).filter(|&d| d != Point::ORIGIN)?;
        let tip = unit.map(|unit| Point::from_integers(entries) * unit.recip());
        let length = tip
            .filter(|&tip| (0.3..=1.001).contains(&flat_extent(tip)))
            .map(Point::length);
        let relation = if length.is_some() { '=' } else { '∝' };
        let label = Some(format!("r {relation} {}", written(entries)))
            .filter(|label| label.chars().count() < 24);
        Some(Self {
            direction,
            length,
            label: label.unwrap_or("r".into()),
        })
    }
}

/// The counter value to draw at 1: enough for the increments, and for the chosen normal if that
/// is not much longer. Extreme rays are only directions, and have none.
pub(super) fn unit_of(survey: &Survey, spots: &[Spot]) -> Option<f64> {
    let is_flat = survey.axes.len() < 3;
    let extent = if is_flat { flat_extent } else { Point::length };
    let needed = spots.iter().map(|spot| extent(spot.at)).fold(1.0, f64::max);
    let normal = survey
        .normal
        .as_ref()
        .filter(|normal| is_flat && survey.shows_hyperplane_of(normal));
    let wanted = normal.map_or(0.0, |normal| {
        extent(Point::from_integers(&survey.on_axes(normal)))
    });
    let unit = if wanted <= 2.0 * needed {
        needed.max(wanted)
    } else {
        needed
    };
    (survey.coverage == Coverage::Listed).then_some(unit)
}

fn flat_extent(point: Point) -> f64 {
    point.x.abs().max(point.y.abs())
}

fn written(entries: &[IBig]) -> String {
    match entries {
        [only] => notation::number(only),
        _ => notation::vector(entries),
    }
}
