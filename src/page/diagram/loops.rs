//! Loops share out the room that a state's other arrows leave.

use super::curve::Curve;
use super::routes::Course;
use super::{Arrow, Entrance, Node, RADIUS, Text};
use crate::model::Model;
use crate::page::space::Vec2;

/// Half the angle between the ends of a loop that has room, in degrees.
const OPENING: f64 = 22.0;
const LENGTH: f64 = 44.0;
const MAX_LENGTH: f64 = 480.0;
const NORTH: f64 = 90.0;

/// Fills in the loops' courses, given those of the other transitions.
pub(super) fn route(
    model: &Model,
    nodes: &[Node],
    texts: &[Text],
    bends: &[Option<i32>],
    entrance: Option<&Entrance>,
    courses: &mut [Option<Course>],
) {
    let mut loops = vec![Vec::new(); nodes.len()];
    let mut taken = vec![Vec::new(); nodes.len()];
    if let Some(entrance) = entrance {
        taken[entrance.state].push(entrance.heading);
    }
    for (t, transition) in model.transitions.iter().enumerate() {
        let Some((_, arrow)) = &courses[t] else {
            loops[transition.source].push(t);
            taken[transition.source].extend(bends[t].map(|bend| f64::from(bend).rem_euclid(360.0)));
            continue;
        };
        for (q, near) in [(transition.source, 0.15), (transition.target, 0.85)] {
            taken[q].push((arrow.curve.at(near) - nodes[q].center).degrees());
        }
    }
    for ((node, loops), taken) in nodes.iter().zip(loops).zip(taken) {
        let free = loops.iter().filter(|&&t| bends[t].is_none()).count();
        let mut spread = spread(taken, free).into_iter();
        let choose = |&t: &usize| bends[t].map(f64::from).or_else(|| spread.next());
        let headings: Vec<f64> = loops.iter().filter_map(choose).collect();
        // A crowded fan grows until its labels have room round the rim.
        let widths = loops.iter().map(|&t| texts[t].half().x + texts[t].half().y);
        let tip_gap = widths.fold(0.0, f64::max) + 16.0;
        for (rank, (&t, &heading)) in loops.iter().zip(&headings).enumerate() {
            let apart = |other: &f64| 180.0 - ((other - heading).rem_euclid(360.0) - 180.0).abs();
            // Loops turned the same way by hand nest instead of narrowing.
            let is_stacked = |apart: &f64| *apart < 5.0;
            let inside = headings[..rank]
                .iter()
                .map(apart)
                .filter(is_stacked)
                .count();
            let room = headings
                .iter()
                .map(apart)
                .filter(|a| !is_stacked(a))
                .fold(360.0, f64::min);
            let length = (tip_gap / room.to_radians() - RADIUS).clamp(LENGTH, MAX_LENGTH);
            let opening = (room * 0.3).min(OPENING);
            let arrow = loop_arrow(node, heading, opening, length + inside as f64 * 48.0);
            courses[t] = Some((heading, arrow));
        }
    }
}

/// Headings for `count` loops, as far as may be from each other and from those `taken`.
fn spread(mut taken: Vec<f64>, count: usize) -> Vec<f64> {
    if taken.is_empty() {
        let first = if count == 2 { 180.0 } else { NORTH };
        return (0..count)
            .map(|i| (first - 360.0 * i as f64 / count as f64).rem_euclid(360.0))
            .collect();
    }
    taken.sort_by(f64::total_cmp);
    taken.push(taken[0] + 360.0);
    let mut shares = vec![0_u32; taken.len() - 1];
    for _ in 0..count {
        // A slight preference for the top breaks ties the way a person would.
        let room = |gap: usize| {
            let height = -Vec2::heading(f64::midpoint(taken[gap], taken[gap + 1])).y;
            (taken[gap + 1] - taken[gap]) / f64::from(shares[gap] + 2) + height
        };
        let widest = (0..shares.len()).max_by(|&a, &b| room(a).total_cmp(&room(b)));
        shares[widest.unwrap_or(0)] += 1;
    }
    let fill = |(gap, &share): (&[f64], &u32)| {
        let (start, step) = (gap[0], (gap[1] - gap[0]) / f64::from(share + 1));
        (1..=share)
            .rev()
            .map(move |i| (start + step * f64::from(i)).rem_euclid(360.0))
    };
    taken.windows(2).zip(&shares).flat_map(fill).collect()
}

/// A loop that has the state to itself.
pub(crate) fn plain_loop(node: &Node, heading: f64) -> Arrow {
    loop_arrow(node, heading, OPENING, LENGTH)
}

/// A clockwise teardrop whose tip lies about `length` from the outline.
fn loop_arrow(node: &Node, heading: f64, opening: f64, length: f64) -> Arrow {
    let base = node.core_near(node.center + Vec2::heading(heading) * node.half_width);
    let end = |side: f64| {
        let foot = Vec2::heading(heading + side * opening);
        let flare = opening * 1.5;
        let handle = Vec2::heading(heading + side * flare);
        let mut foot_at = base + foot * RADIUS;
        // On the straight part of a stretched outline the circle lies inside it.
        for _ in 0..4 {
            foot_at = foot_at + foot * (0.5 - node.distance_to(foot_at));
        }
        (
            foot_at,
            foot_at + handle * (length * 4.0 / 3.0 / flare.to_radians().cos()),
        )
    };
    let ((start, out), (finish, back)) = (end(1.0), end(-1.0));
    Arrow::along(Curve([start, out, back, finish]))
}
