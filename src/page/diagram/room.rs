//! Keeps states from covering each other.

use super::{Node, RADIUS};
use crate::page::space::Vec2;

const STEP: f64 = 10.0;

/// Whether each of `moved`, shifted `by`, leaves `gap` between its outline and those of `others`.
pub(crate) fn has_room(moved: &[Node], by: Vec2, others: &[Node], gap: f64) -> bool {
    let are_apart = |a: &Node, b: &Node| {
        let offset = a.center + by - b.center;
        let stretch = a.half_width + b.half_width - 2.0 * RADIUS;
        let across = (offset.x.abs() - stretch).max(0.0);
        Vec2::new(across, offset.y).length() >= 2.0 * RADIUS + gap
    };
    moved.iter().all(|a| others.iter().all(|b| are_apart(a, b)))
}

/// About the shortest shift on the grid that gives `moved` room.
pub(crate) fn way_out(moved: &[Node], others: &[Node], gap: f64) -> Vec2 {
    let ring = |steps: u32| {
        let count = (8 * steps).clamp(1, 24);
        (0..count).map(move |i| {
            let heading = Vec2::heading(-360.0 * f64::from(i) / f64::from(count));
            let whole = heading * f64::from(steps);
            Vec2::new(whole.x.round(), whole.y.round()) * STEP
        })
    };
    let shortest = |steps| {
        let free = ring(steps).filter(|&by| has_room(moved, by, others, gap));
        free.min_by(|a, b| a.length().total_cmp(&b.length()))
    };
    (0..).find_map(shortest).unwrap_or_default()
}

/// Moves aside each state that would cover an earlier one.
pub(super) fn uncover(nodes: &mut [Node]) {
    for q in 1..nodes.len() {
        if !has_room(&nodes[q..=q], Vec2::ZERO, &nodes[..q], 0.0) {
            let by = way_out(&nodes[q..=q], nodes, 2.0 * STEP);
            nodes[q].center = nodes[q].center + by;
        }
    }
}
