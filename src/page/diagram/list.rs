//! One state with many loops, as a Petri net has: the loops share one arrow, and their labels
//! stand beside it in a list.

use super::graph::Badge;
use super::labels::badge_half;
use super::{Edge, Firings, Node, Text, plain_loop};
use crate::model::Model;
use crate::page::space::{Rect, Vec2};

/// So many loops can stand round a state: with a short label each, and with taller ones.
const MAX_LOOPS: usize = 4;
const MAX_TALL_LOOPS: usize = 2;
const ROW_GAP: f64 = 3.5;
const INDENT: f64 = 8.0;

/// Loops that were all turned by hand stay as their author drew them.
pub(super) fn suits(model: &Model, bends: &[Option<i32>]) -> bool {
    let loops = model.transitions.len();
    let is_tall = |t| Text::of_transition(model, t).lines.len() > 1;
    let is_crowded =
        || loops > MAX_LOOPS || loops > MAX_TALL_LOOPS && model.transitions.iter().any(is_tall);
    model.states.len() == 1 && bends.contains(&None) && is_crowded()
}

pub(super) fn edges(model: &Model, node: &Node, firings: Firings) -> Vec<Edge> {
    let arrow = plain_loop(node, 0.0);
    let rows: Vec<(Text, Option<Text>)> = (model.transitions.iter().enumerate())
        .map(|(t, transition)| {
            let badge = firings.badge(t);
            (Text::of_row(model, transition), badge)
        })
        .collect();
    let badge_widths = rows.iter().map(|(_, badge)| badge_half(badge.as_ref()).x);
    let badge_width = badge_widths.fold(0.0, f64::max);
    let badge_x = arrow.bounds.max.x + INDENT + badge_width;
    let height = |text: &Text| 2.0 * text.half().y + ROW_GAP;
    let mut top = node.center.y - rows.iter().map(|(text, _)| height(text)).sum::<f64>() / 2.0;
    let row = |(text, badge): (Text, Option<Text>)| {
        let (half, y) = (text.padded_half(), top + height(&text) / 2.0);
        top += height(&text);
        Edge {
            label: Rect::around(Vec2::new(badge_x + badge_width + 2.0 + half.x, y), half),
            badge: badge.map(|text| Badge {
                area: Rect::around(Vec2::new(badge_x, y), badge_half(Some(&text))),
                text,
            }),
            ..Edge::unlabelled([0, 0], (0.0, arrow.clone()), text)
        }
    };
    rows.into_iter().map(row).collect()
}
