//! Automatic layout by stress majorisation: states go about as far apart in the picture as they
//! are in the graph. It is deterministic, so a model always looks the same.

use super::{Node, Text};
use crate::model::{Document, Model, Point, Subgraph};
use crate::page::space::{Rect, Vec2};

const SWEEPS: usize = 80;
const MAX_STARTS: usize = 12;
/// Pairs of states over all starts; it keeps a layout within a frame or two.
const PAIR_BUDGET: usize = 6_000;
const GOLDEN_ANGLE: f64 = 137.507_764;

/// Where each state is drawn: where its author put it, or else where it fits. None covers another.
pub(crate) fn positions(document: &Document) -> Vec<Point> {
    let fixed = &document.layout.positions;
    let all: Option<Vec<Point>> = fixed.iter().copied().collect();
    let places = all.unwrap_or_else(|| lay_out(&document.model, fixed));
    let named = document.model.states.iter().zip(places);
    let mut nodes: Vec<Node> = named.map(|(name, at)| Node::new(name, at.into())).collect();
    super::room::uncover(&mut nodes);
    nodes.iter().map(Node::position).collect()
}

/// New places for all the states.
pub(crate) fn arrange(model: &Model) -> Vec<Point> {
    lay_out(model, &vec![None; model.states.len()])
}

/// Each pair of states that some transition joins.
pub(super) fn links(model: &Model) -> Vec<(usize, usize)> {
    super::routes::bundles(model)
        .iter()
        .map(|bundle| &model.transitions[bundle[0]])
        .map(|transition| (transition.source, transition.target))
        .filter(|(p, q)| p != q)
        .collect()
}

fn lay_out(model: &Model, fixed: &[Option<Point>]) -> Vec<Point> {
    let links = links(model);
    if super::grid::suits(model) {
        return super::grid::lay_out(model, &links, super::grid::usual_columns(fixed.len()));
    }
    let unit = link_length(model, links.len());
    let hops = hops(fixed.len(), &links);
    let anchor = Rect::spanning(fixed.iter().flatten().map(|&at| at.into())).center();

    let attempt = |start: usize| {
        let turn = if start == 0 {
            360.0 / fixed.len() as f64
        } else {
            GOLDEN_ANGLE * start as f64
        };
        let seed = |q: usize| {
            anchor + Vec2::heading(180.0 - turn * q as f64) * (unit * (1.0 + q as f64).sqrt())
        };
        let places = fixed
            .iter()
            .enumerate()
            .map(|(q, at)| at.map_or_else(|| seed(q), Vec2::from));
        let mut places: Vec<Vec2> = places.collect();
        let stress = relax(&mut places, fixed, &hops, unit);
        (stress + crossings(&places, &links) as f64 * 0.3, places)
    };
    let starts = (PAIR_BUDGET / fixed.len().pow(2).max(1)).clamp(1, MAX_STARTS);
    let best = (0..starts).map(attempt).min_by(|a, b| a.0.total_cmp(&b.0));
    let mut places = best.map_or_else(Vec::new, |(_, places)| places);
    if fixed.iter().all(Option::is_none) {
        level(&mut places, &links);
    }
    separate(&mut places, fixed, unit * 0.6);
    places
        .iter()
        .zip(fixed)
        .map(|(place, at)| at.unwrap_or(place.snapped()))
        .collect()
}

/// Long enough for the labels, and longer in a dense graph.
fn link_length(model: &Model, links: usize) -> f64 {
    let between = model.transitions.iter().filter(|t| t.source != t.target);
    let labels = between.map(|t| Text::of_transition(model, t).half().x);
    let names = model
        .states
        .iter()
        .map(|name| Node::new(name, Vec2::default()).half_width);
    let widest = 2.0 * (labels.fold(0.0, f64::max) + names.fold(0.0, f64::max));
    let density =
        (links + model.transitions.len()) as f64 / (3.0 * model.states.len().max(1) as f64);
    (widest + 60.0).max(190.0) * density.clamp(1.0, 4.0).sqrt()
}

/// The distances in the undirected graph. Far and unconnected states count as nearer than they
/// are, which curls a long chain and keeps the picture compact.
fn hops(states: usize, links: &[(usize, usize)]) -> Vec<Vec<f64>> {
    let edges = Vec::from_iter(links.iter().flat_map(|&(p, q)| [(p, q), (q, p)]));
    let from = |origin: usize| {
        let mut hops = vec![None; states];
        hops[origin] = Some(0.0);
        for edge in Subgraph::spanning_tree(states, &edges, origin) {
            let (nearer, farther) = edges[edge];
            hops[farther] = hops[nearer].map(|hops| hops + 1.0);
        }
        let side = (states as f64).sqrt();
        let (apart, farthest) = (side.max(1.5) * 0.8, (side * 1.25).max(3.0));
        let capped = |hops: Option<f64>| hops.map_or(apart, |hops| hops.min(farthest));
        hops.into_iter().map(capped).collect()
    };
    (0..states).map(from).collect()
}

/// Moves each free state in turn to where the others want it. Returns the stress that remains.
fn relax(places: &mut [Vec2], fixed: &[Option<Point>], hops: &[Vec<f64>], unit: f64) -> f64 {
    let mut stress = 0.0;
    for _ in 0..SWEEPS {
        stress = 0.0;
        for q in (0..places.len()).filter(|&q| fixed[q].is_none()) {
            let (mut wish, mut weights) = (Vec2::default(), 0.0);
            for (&other, &hops) in places.iter().zip(&hops[q]).filter(|(_, hops)| **hops > 0.0) {
                let (offset, weight) = (places[q] - other, (hops * hops).recip());
                let length = offset.length().max(1e-6);
                wish = wish + (other + offset * (hops * unit / length)) * weight;
                weights += weight;
                stress += (length / unit - hops).powi(2) * weight;
            }
            if weights > 0.0 {
                places[q] = wish * weights.recip();
            }
        }
    }
    stress
}

pub(super) fn crossings(places: &[Vec2], links: &[(usize, usize)]) -> usize {
    let splits = |(p, q): (usize, usize), (r, s): (usize, usize)| {
        let side = |x: usize| (places[q] - places[p]).left().dot(places[x] - places[p]);
        side(r) * side(s) < 0.0
    };
    let pairs = links
        .iter()
        .enumerate()
        .flat_map(|(i, &a)| links[..i].iter().map(move |&b| (a, b)));
    pairs.filter(|&(a, b)| splits(a, b) && splits(b, a)).count()
}

/// Turns the picture so that some link is level and it lies wide, with the first state top left.
fn level(places: &mut [Vec2], links: &[(usize, usize)]) {
    let seen_along = |east: Vec2| {
        places
            .iter()
            .map(move |p| Vec2::new(p.dot(east), -p.dot(east.left())))
    };
    let ends = links
        .iter()
        .copied()
        .chain((places.len() > 1).then_some((0, 1)));
    let directions = ends.map(|(p, q)| (places[q] - places[p]).unit());
    let height = |east: Vec2| Rect::spanning(seen_along(east)).height();
    let east = directions.min_by(|&a, &b| height(a).total_cmp(&height(b)));
    let turned: Vec<Vec2> = seen_along(east.unwrap_or(Vec2::new(1.0, 0.0))).collect();
    let Some(&first) = turned.first() else { return };
    let area = Rect::spanning(turned.iter().copied());
    let from_corner = |value: f64, first: f64, low: f64, high: f64| {
        if first <= f64::midpoint(low, high) + 1.0 {
            value - low
        } else {
            high - value
        }
    };
    // A short chain straightens only slowly under stress.
    let rise = f64::from(area.height() > area.width() / 6.0);
    for (place, p) in places.iter_mut().zip(turned) {
        *place = Vec2::new(
            from_corner(p.x, first.x, area.min.x, area.max.x),
            from_corner(p.y, first.y, area.min.y, area.max.y) * rise,
        );
    }
}

/// Pushes apart states that are nearer than `least`, as the many neighbours of a hub are.
fn separate(places: &mut [Vec2], fixed: &[Option<Point>], least: f64) {
    for _ in 0..SWEEPS / 2 {
        let mut moved = false;
        for q in (0..places.len()).filter(|&q| fixed[q].is_none()) {
            for other in (0..places.len()).filter(|&other| other != q) {
                let offset = places[q] - places[other];
                if offset.length() < least - 1.0 {
                    places[q] = places[q] + offset.unit() * ((least - offset.length()) * 0.7);
                    moved = true;
                }
            }
        }
        if !moved {
            return;
        }
    }
}
