//! The layout of a C program's VASS. Its labels are long and nobody can move its states, so of a
//! few layouts it gets the one that leaves the type largest.

use super::{Diagram, Firings, grid, layout};
use crate::model::{Document, Layout, Model, Point};
use crate::page::space::Vec2;

/// About the room that a laptop has for the graph.
const ROOM: Vec2 = Vec2::new(550.0, 290.0);
/// Labels are hard to read in a picture that is smaller than this.
const LEGIBLE: f64 = 0.75;
/// A plainer layout is kept unless another is larger by this factor.
const WORTH: f64 = 1.06;
/// With more, the search would be felt on each key.
const MOST_STATES: usize = 12;
const LOOP_SPACING: f64 = 70.0;

/// Where no layout is legible, each copy keeps only its verb.
pub(super) fn fit(document: &mut Document) {
    if lay_out(document) >= LEGIBLE {
        return;
    }
    let transitions = document.model.transitions.iter_mut();
    for label in transitions.filter_map(|it| it.label.as_mut()) {
        let verb = if label.contains("copy ") {
            "copy"
        } else {
            "move"
        };
        *label = verb.into();
    }
    lay_out(document);
}

/// Gives the zoom at which the picture then fits.
fn lay_out(document: &mut Document) -> f64 {
    let (model, states) = (&document.model, document.model.states.len());
    let mut best = (0.0, Layout::automatic(model));
    if states > MOST_STATES || !super::is_drawable(model) {
        return best.0;
    }
    let (links, usual) = (layout::links(model), grid::usual_columns(states));
    let widths = usual.saturating_sub(2).max(2)..=(usual + 1).min(states);
    let grids = widths.map(|columns| grid::lay_out(model, &links, columns));
    for places in [layout::arrange(model)].into_iter().chain(grids) {
        let free = vec![None; model.transitions.len()];
        for bends in [free, upright_loops(model, &places)] {
            let bounds = Diagram::new(document, &places, &bends, Firings::default()).bounds;
            let zoom = (ROOM.x / bounds.width()).min(ROOM.y / bounds.height());
            // All that fit at their natural size are equally good.
            if zoom.min(1.0) > best.0 * WORTH {
                let positions = places.iter().copied().map(Some).collect();
                best = (zoom.min(1.0), Layout { positions, bends });
            }
        }
    }
    document.layout = best.1;
    best.0
}

/// The loops of the top row point up and those of the bottom row down, which takes less width.
fn upright_loops(model: &Model, places: &[Point]) -> Vec<Option<i32>> {
    let mut bends = vec![None; model.transitions.len()];
    let rows = || places.iter().map(|place| place.y);
    for (q, place) in places.iter().enumerate().filter(|_| places.len() > 1) {
        let heading = match Some(place.y) {
            row if row == rows().min() => 90.0,
            row if row == rows().max() => 270.0,
            _ => continue,
        };
        let all = model.transitions.iter().zip(&mut bends);
        let loops = Vec::from_iter(all.filter(|(it, _)| (it.source, it.target) == (q, q)));
        let middle = (loops.len() as f64 - 1.0) / 2.0;
        for (at, (_, bend)) in loops.into_iter().enumerate().filter(|_| middle <= 1.0) {
            *bend = Some((heading + (at as f64 - middle) * LOOP_SPACING) as i32);
        }
    }
    bends
}
