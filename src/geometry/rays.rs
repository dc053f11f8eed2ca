//! The cone without listing `Inc`: ask for a cycle beyond each face, until there is none.

use dashu_int::IBig;
use rustc_hash::FxHashSet;

use super::cone::primitive;
use super::{Cone, Increment, Vector, dot};
use crate::algebra::positive;
use crate::analysis::{Weighing, weigh};
use crate::model::Model;

/// Simple cycles whose effects on `axes` span the projected cone, none of them needlessly.
/// The flag is false if `questions` ran out first; they then span only a part of it.
pub(super) fn extreme_cycles(
    model: &Model,
    transitions: &[usize],
    axes: &[usize],
    questions: usize,
) -> (Vec<Increment>, bool) {
    let mut found: Vec<(Vector, Increment)> = Vec::new();
    let mut confirmed = FxHashSet::default();
    let mut faces = normals(axes, &found).generators();
    let mut weights = vec![IBig::ZERO; model.counters.len()];
    for _ in 0..questions {
        let Some(face) = faces.iter().find(|face| !confirmed.contains(*face)) else {
            break;
        };
        for (&axis, weight) in axes.iter().zip(face) {
            weights[axis] = weight.clone();
        }
        match weigh(model, transitions, &weights) {
            Weighing::Gaining(cycle) => {
                let increment = Increment::of(model, cycle);
                found.push((
                    primitive(increment.projected(axes.iter().copied())),
                    increment,
                ));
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

fn normals(axes: &[usize], found: &[(Vector, Increment)]) -> Cone {
    Cone::opposing(axes.len(), found.iter().map(|pair| &pair.0))
}

fn drop_redundant(axes: &[usize], found: &mut Vec<(Vector, Increment)>) {
    let cone = normals(axes, found).polar(axes.len());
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
