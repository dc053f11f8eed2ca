//! Everything that the picture of one component needs.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use super::increments::{Budget, increments};
use super::rays::extreme_cycles;
use super::{Axis, Cone, Increment, Projection, Vector};
use crate::model::Model;

/// More increments than this make no picture.
const LISTING: Budget = Budget {
    increments: 400,
    work: 400_000,
};
/// Transitions handed to the search for a cycle, over all the questions put to it.
const RAY_WORK: usize = 6_000_000;

/// What a survey's increments are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Coverage {
    /// All of `Inc`.
    Listed,
    /// Just enough to span the cone on the axes.
    ExtremeRays,
    /// The budget ran out, so the true cone may be wider.
    Partial,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Survey {
    pub projection: Projection,
    /// The counters that the transitions change, and that have no axis.
    pub hidden: Vec<usize>,
    pub increments: Vec<Increment>,
    pub coverage: Coverage,
    /// The increments' cone, on the axes.
    pub cone: Cone,
    /// Its polar. In a faithful picture, these are the normals and zero.
    pub normals: Cone,
    /// The effects that lower no counter, on the axes.
    pub positive: Cone,
}

impl Survey {
    /// For a strongly connected set of transitions.
    pub fn of(model: &Model, transitions: &[usize], projection: Projection) -> Self {
        let mut hidden = model.counters_changed_by(transitions);
        hidden.retain(|&counter| !projection.axes.contains(&Axis::Counter(counter)));
        let (increments, coverage) = match increments(model, transitions, LISTING) {
            Some(all) => (all, Coverage::Listed),
            None => {
                let questions = (RAY_WORK / transitions.len()).clamp(30, 600);
                match extreme_cycles(model, transitions, &projection, questions) {
                    (rays, true) => (rays, Coverage::ExtremeRays),
                    (rays, false) => (rays, Coverage::Partial),
                }
            }
        };
        let points: Vec<Vector> = increments
            .iter()
            .map(|v| projection.of(&v.effect))
            .collect();
        let normals = Cone::opposing(projection.dimension(), &points);
        Self {
            cone: normals.polar(projection.dimension()),
            positive: projection.positive_side(model.counters.len()),
            normals,
            projection,
            hidden,
            increments,
            coverage,
        }
    }

    /// False where the increments are only directions.
    pub fn has_lengths(&self) -> bool {
        self.coverage == Coverage::Listed
    }

    /// Whether the axes are counters, and all that the transitions change.
    pub fn is_faithful(&self) -> bool {
        self.hidden.is_empty() && self.projection.r.is_none()
    }

    /// `vector` as drawn. `None` if an increment could appear on the wrong side of its hyperplane.
    pub fn drawn(&self, vector: &Vector) -> Option<Vector> {
        let is_an_axis = self.projection.r.as_ref() == Some(vector);
        let entry = |axis: &Axis| match *axis {
            Axis::Counter(x) if !is_an_axis => vector[x].clone(),
            Axis::Counter(_) => IBig::ZERO,
            Axis::Product => is_an_axis.into(),
        };
        let is_true = is_an_axis || self.hidden.iter().all(|&x| vector[x].is_zero());
        is_true.then(|| self.projection.axes.iter().map(entry).collect())
    }
}
