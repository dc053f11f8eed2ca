//! Everything that the picture of one component needs.

use serde::{Deserialize, Serialize};

use super::increments::{Budget, increments};
use super::rays::extreme_cycles;
use super::{Cone, Increment, Vector};
use crate::analysis::classify;
use crate::certificate::Class;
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
    /// The one to three counters shown.
    pub axes: Vec<usize>,
    /// The other counters that the transitions change.
    pub hidden: Vec<usize>,
    pub increments: Vec<Increment>,
    pub coverage: Coverage,
    /// The increments' cone, on the axes.
    pub cone: Cone,
    /// Its polar: the normals that are zero off the axes, and zero.
    pub normals: Cone,
    pub class: Class,
    /// The analysis's normal, on all counters.
    pub normal: Option<Vector>,
    /// The transitions that a good normal leaves neutral.
    pub kept: Vec<usize>,
}

impl Survey {
    /// For a strongly connected set of transitions. Without `axes`, it picks telling ones.
    pub fn of(model: &Model, transitions: &[usize], axes: Option<Vec<usize>>) -> Self {
        let mut hidden = model.counters_changed_by(transitions);
        let axes = axes.unwrap_or_else(|| default_axes(model, &hidden));
        hidden.retain(|counter| !axes.contains(counter));
        let (increments, coverage) = match increments(model, transitions, LISTING) {
            Some(all) => (all, Coverage::Listed),
            None => {
                let questions = (RAY_WORK / transitions.len()).clamp(30, 600);
                match extreme_cycles(model, transitions, &axes, questions) {
                    (rays, true) => (rays, Coverage::ExtremeRays),
                    (rays, false) => (rays, Coverage::Partial),
                }
            }
        };
        let points: Vec<Vector> = increments
            .iter()
            .map(|v| v.projected(axes.iter().copied()))
            .collect();
        let normals = Cone::opposing(axes.len(), &points);
        let found = classify(model, transitions);
        Self {
            cone: normals.polar(axes.len()),
            normals,
            axes,
            hidden,
            increments,
            coverage,
            class: found.class,
            normal: found.normal,
            kept: found.kept,
        }
    }

    /// The entries of `vector` that the picture shows.
    pub fn on_axes(&self, vector: &Vector) -> Vector {
        self.axes.iter().map(|&axis| vector[axis].clone()).collect()
    }

    /// Whether the picture tells which side of `vector`'s hyperplane each increment is on.
    pub fn shows_hyperplane_of(&self, vector: &Vector) -> bool {
        self.hidden.iter().all(|&counter| vector[counter].is_zero())
    }
}

/// Every counter if they fit; otherwise the first that change, and at least two.
fn default_axes(model: &Model, changed: &[usize]) -> Vec<usize> {
    let all = 0..model.counters.len();
    if all.len() <= 3 {
        return all.collect();
    }
    let idle = all.filter(|counter| changed.binary_search(counter).is_err());
    let candidates = changed.iter().copied().chain(idle);
    let mut axes: Vec<usize> = candidates.take(changed.len().clamp(2, 3)).collect();
    axes.sort_unstable();
    axes
}
