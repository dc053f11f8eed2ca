//! Finds each label a place beside its arrow where it covers nothing.

use super::graph::Badge;
use super::{Edge, Firings, Node, Text};
use crate::page::space::{Rect, Vec2};

/// A badge's room is kept even when there is none, so labels stay put when the analysis arrives.
const BADGE_RADIUS: f64 = 11.0;
const ALONG_LINK: [f64; 7] = [0.5, 0.41, 0.59, 0.32, 0.68, 0.23, 0.77];
const ALONG_LOOP: [f64; 5] = [0.5, 0.42, 0.58, 0.33, 0.67];
/// How far a label may stray, on a leader line.
const STRAYS: [f64; 6] = [0.0, 22.0, 46.0, 76.0, 112.0, 160.0];

const COVERS_TEXT: f64 = 1000.0;
const COVERS_BADGE: f64 = 400.0;
const COVERS_ARROW: f64 = 30.0;
const BADGE_ON_ARROW: f64 = 8.0;

#[derive(Clone, Copy)]
struct Spot {
    badge: Rect,
    label: Rect,
    along: f64,
    is_astray: bool,
    /// What the spot costs even when it is free.
    awkwardness: f64,
}

/// `entrance` is the room that the arrow at the start takes.
pub(super) fn place(nodes: &[Node], entrance: Option<Rect>, edges: &mut [Edge], firings: Firings) {
    let badges: Vec<Option<Text>> = (0..edges.len()).map(|t| firings.badge(t)).collect();
    let taken: Vec<Rect> = nodes.iter().map(Node::area).chain(entrance).collect();
    let middle = Rect::spanning(nodes.iter().map(|node| node.center)).center();
    let choices = edges.iter().zip(&badges);
    let choices: Vec<Vec<Spot>> = choices
        .map(|(edge, badge)| spots(edge, badge.as_ref(), middle))
        .collect();

    let mut chosen: Vec<Option<Spot>> = vec![None; edges.len()];
    // In the second round the early labels make way for the later ones.
    for t in (0..edges.len()).chain(0..edges.len()) {
        chosen[t] = None;
        let mut best = (f64::INFINITY, None);
        for spot in &choices[t] {
            if spot.awkwardness >= best.0 {
                continue;
            }
            let cost = spot.awkwardness + clashes(spot, t, &taken, edges, &chosen);
            if cost < best.0 {
                best = (cost, Some(*spot));
            }
        }
        chosen[t] = best.1;
    }

    for ((edge, spot), text) in edges
        .iter_mut()
        .zip(chosen.into_iter().flatten())
        .zip(badges)
    {
        let (anchor, Rect { min, max }) = (spot.badge.center(), spot.label);
        let nearest = Vec2::new(anchor.x.clamp(min.x, max.x), anchor.y.clamp(min.y, max.y));
        (edge.label, edge.along) = (spot.label, spot.along);
        edge.leader = spot.is_astray.then_some([anchor, nearest]);
        edge.badge = text.map(|text| Badge {
            text,
            area: spot.badge,
        });
    }
}

pub(super) fn badge_half(badge: Option<&Text>) -> Vec2 {
    let width = badge.map_or(0.0, |text| text.half().x + 3.5);
    Vec2::new(width.max(BADGE_RADIUS), BADGE_RADIUS)
}

/// The places that a label could take, roughly from best to worst.
fn spots(edge: &Edge, badge: Option<&Text>, middle: Vec2) -> Vec<Spot> {
    let curve = &edge.arrow.curve;
    let half = edge.text.padded_half();
    let badge_half = badge_half(badge);
    let outward = curve.direction(0.5).left().dot(curve.at(0.5) - middle);
    let (along, sides): (&[f64], &[f64]) = match edge.bend {
        _ if edge.is_loop() => (&ALONG_LOOP, &[1.0]),
        bend if bend < -4.0 || (bend <= 4.0 && outward < -1.0) => (&ALONG_LINK, &[-1.0, 1.0]),
        _ => (&ALONG_LINK, &[1.0, -1.0]),
    };
    let mut spots = Vec::new();
    for stray in STRAYS {
        for (rank, &side) in sides.iter().enumerate() {
            for &t in along {
                let (anchor, away) = (curve.at(t), curve.direction(t).left() * side);
                let distance = if edge.is_loop() {
                    clearing(half + badge_half + Vec2::new(1.0, 1.0), away)
                } else {
                    let off_line = half.x * away.x.abs() + half.y * away.y.abs() + 3.0;
                    off_line.max(clearing(half + badge_half + Vec2::new(1.0, 1.0), away))
                };
                let straying = if stray > 0.0 { 20.0 + stray / 3.0 } else { 0.0 };
                spots.push(Spot {
                    badge: Rect::around(anchor, badge_half),
                    label: Rect::around(anchor + away * (distance + stray), half),
                    along: t,
                    is_astray: stray > 0.0,
                    awkwardness: (t - 0.5).abs() * 20.0 + rank as f64 * 3.0 + straying,
                });
            }
        }
    }
    spots
}

/// How far one must go from the centre of a box, in the direction `away`, to leave it.
fn clearing(half: Vec2, away: Vec2) -> f64 {
    (half.x / away.x.abs()).min(half.y / away.y.abs())
}

fn clashes(
    spot: &Spot,
    own: usize,
    taken: &[Rect],
    edges: &[Edge],
    chosen: &[Option<Spot>],
) -> f64 {
    let cost = |clash: bool, cost: f64| if clash { cost } else { 0.0 };
    let padded = spot.label.grown(2.0);
    let reach = Rect::spanning([padded.min, padded.max, spot.badge.min, spot.badge.max]);
    let on_states = taken.iter().map(|area| {
        cost(area.meets(padded), COVERS_TEXT) + cost(area.meets(spot.badge), COVERS_BADGE)
    });
    let on_labels = chosen.iter().flatten().map(|other| {
        cost(other.label.meets(padded), COVERS_TEXT)
            + cost(
                other.badge.meets(spot.label) || other.label.meets(spot.badge),
                COVERS_BADGE,
            )
            + cost(other.badge.meets(spot.badge), COVERS_BADGE)
    });
    let near = edges
        .iter()
        .enumerate()
        .filter(|(_, edge)| edge.arrow.bounds.meets(reach));
    let on_arrows = near.map(|(t, edge)| {
        cost(edge.arrow.crosses(spot.label), COVERS_ARROW)
            + cost(t != own && edge.arrow.crosses(spot.badge), BADGE_ON_ARROW)
    });
    on_states.chain(on_labels).chain(on_arrows).sum()
}
