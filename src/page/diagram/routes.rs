//! The courses of transitions between two different states.

use rustc_hash::FxHashMap;

use super::curve::Curve;
use super::{Arrow, Node, Text};
use crate::model::Model;
use crate::page::space::Vec2;

/// A transition's bend and its arrow.
pub(super) type Course = (f64, Arrow);

const PAIR_GAP: f64 = 52.0;
const MAX_GAP: f64 = 150.0;
/// How near an arrow may pass to a state that it has nothing to do with.
const CLEARANCE: f64 = 7.0;
const DETOURS: [f64; 9] = [0.0, 45.0, -45.0, 70.0, -70.0, 100.0, -100.0, 140.0, -140.0];

/// The transitions, grouped by the states that they join in either direction.
pub(super) fn bundles(model: &Model) -> Vec<Vec<usize>> {
    let mut numbers = FxHashMap::default();
    let mut bundles: Vec<Vec<usize>> = Vec::new();
    for (t, transition) in model.transitions.iter().enumerate() {
        let (p, q) = (transition.source, transition.target);
        let number = *numbers.entry((p.min(q), p.max(q))).or_insert(bundles.len());
        bundles.resize(bundles.len().max(number + 1), Vec::new());
        bundles[number].push(t);
    }
    bundles
}

pub(crate) fn link_arrow(from: &Node, to: &Node, bend: f64) -> Arrow {
    let curve = Curve::bent(from.center, to.center, bend);
    let start = curve.exit(0.0, |p| from.distance_to(p) < 0.0);
    let end = curve.exit(1.0, |p| to.distance_to(p) < 1.0);
    Arrow::along(curve.between(start, end))
}

/// A course for every transition but the loops.
pub(super) fn route(
    model: &Model,
    nodes: &[Node],
    texts: &[Text],
    bends: &[Option<i32>],
) -> Vec<Option<Course>> {
    let mut courses = vec![None; model.transitions.len()];
    for mut bundle in bundles(model) {
        let first = &model.transitions[bundle[0]];
        let (p, q) = (first.source, first.target);
        if p == q {
            continue;
        }
        // Offsets are to the left of p → q, so a bend against that direction changes sign.
        let sign = |t: usize| {
            if model.transitions[t].source == p {
                1.0
            } else {
                -1.0
            }
        };
        let course = |t: usize, offset: f64| {
            let (transition, bend) = (&model.transitions[t], offset * sign(t));
            (
                bend,
                link_arrow(&nodes[transition.source], &nodes[transition.target], bend),
            )
        };
        bundle.sort_by_key(|&t| sign(t) < 0.0);
        let fixed = |t: usize| bends[t].map(|bend| f64::from(bend) * sign(t));
        let across = (nodes[q].center - nodes[p].center).unit().left();
        let gap = gap(across, bundle.iter().map(|&t| &texts[t]));
        let lanes = lanes(&bundle.iter().map(|&t| fixed(t)).collect::<Vec<_>>(), gap);

        let courses_at = |detour: f64| -> Vec<Course> {
            let laid = bundle.iter().zip(&lanes);
            laid.map(|(&t, lane)| course(t, lane + detour)).collect()
        };
        let is_clear = |courses: &Vec<Course>| {
            let mut others = nodes.iter().enumerate().filter(|&(r, _)| r != p && r != q);
            others.all(|(_, node)| courses.iter().all(|(_, arrow)| !grazes(arrow, node)))
        };
        let is_free = bundle.iter().all(|&t| bends[t].is_none());
        let detours = DETOURS.into_iter().filter(|_| is_free);
        let chosen = detours
            .map(courses_at)
            .find(is_clear)
            .unwrap_or_else(|| courses_at(0.0));
        for (&t, course) in bundle.iter().zip(chosen) {
            courses[t] = Some(course);
        }
    }
    courses
}

/// Two arrows have their labels outside. More need room for labels between them.
fn gap<'a>(across: Vec2, texts: impl ExactSizeIterator<Item = &'a Text>) -> f64 {
    if texts.len() <= 2 {
        return PAIR_GAP;
    }
    let depth = |half: Vec2| 2.0 * (half.x * across.x.abs() + half.y * across.y.abs()) + 36.0;
    texts
        .map(|text| depth(text.half()))
        .fold(PAIR_GAP, f64::max)
        .min(MAX_GAP)
}

/// Evenly spaced offsets, in which each free one steps aside for those fixed by hand.
fn lanes(fixed: &[Option<f64>], gap: f64) -> Vec<f64> {
    let middle = (fixed.len() - 1) as f64 / 2.0;
    let mut taken: Vec<f64> = fixed.iter().flatten().copied().collect();
    let choose = |(rank, fixed): (usize, &Option<f64>)| {
        fixed.unwrap_or_else(|| {
            let mut offset = (middle - rank as f64) * gap;
            let step = (gap / 2.0).copysign(offset);
            while taken.iter().any(|other| (other - offset).abs() < gap / 2.0) {
                offset += step;
            }
            taken.push(offset);
            offset
        })
    };
    fixed.iter().enumerate().map(choose).collect()
}

fn grazes(arrow: &Arrow, node: &Node) -> bool {
    arrow.crosses(node.area().grown(CLEARANCE))
}
