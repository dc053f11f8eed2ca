//! The cone without listing `Inc`: ask for a cycle beyond each face, until there is none.

use rustc_hash::FxHashSet;

use super::cone::primitive;
use super::{Cone, Increment, Projection, Vector, dot};
use crate::algebra::positive;
use crate::analysis::{Weighing, weigh};
use crate::model::Model;

/// Simple cycles whose effects span the projected cone, none of them needlessly.
/// The flag is false if `questions` ran out first; they then span only a part of it.
pub(super) fn extreme_cycles(
    model: &Model,
    transitions: &[usize],
    axes: &Projection,
    questions: usize,
) -> (Vec<Increment>, bool) {
    let mut found: Vec<(Vector, Increment)> = Vec::new();
    let mut confirmed = FxHashSet::default();
    let mut faces = normals(axes, &found).generators();
    for _ in 0..questions {
        let Some(face) = faces.iter().find(|face| !confirmed.contains(*face)) else {
            break;
        };
        let weights = axes.weights_behind(face, model.counters.len());
        match weigh(model, transitions, &weights) {
            Weighing::Gaining(cycle) => {
                let increment = Increment::of(model, cycle);
                found.push((primitive(axes.of(&increment.effect)), increment));
                drop_redundant(axes, &mut found);
                faces = normals(axes, &found).generators();
            }
            Weighing::Bounded { .. } => {
                confirmed.insert(face.clone());
            }
        }
    }
    let complete = faces.iter().all(|face| confirmed.contains(face));
    (found.into_iter().map(|pair| pair.1).collect(), complete)
}

fn normals(axes: &Projection, found: &[(Vector, Increment)]) -> Cone {
    Cone::opposing(axes.dimension(), found.iter().map(|pair| &pair.0))
}

fn drop_redundant(axes: &Projection, found: &mut Vec<(Vector, Increment)>) {
    let cone = normals(axes, found).polar(axes.dimension());
    if cone.lines.is_empty() {
        return found.retain(|(direction, _)| cone.rays.contains(direction));
    }
    // A cone that holds a line has no unique generators, so try each.
    for at in (0..found.len()).rev() {
        let tried = found.remove(at);
        let faces = normals(axes, found).generators();
        if faces.iter().any(|face| positive(&dot(face, &tried.0))) {
            found.insert(at, tried);
        }
    }
}
