//! The counters of a run, beside the state that it has reached.

use yew::prelude::*;

use crate::page::app::picture::{number, rounded};
use crate::page::app::state::{Reading, Token};
use crate::page::diagram::Diagram;
use crate::page::space::{Rect, Vec2};

const ROW: f64 = 17.0;
const BAR: f64 = 34.0;
const LETTER: f64 = 7.5;
const PADDING: f64 = 6.0;
/// From the state's outline.
const GAP: f64 = 12.0;
const LONGEST_WORD: usize = 10;

/// It grows with the graph, but does not shrink below a size that can be read.
pub(super) fn token(token: &Token, diagram: &Diagram, visible: Rect, zoom: f64) -> Option<Html> {
    let node = diagram.nodes.get(token.state)?;
    let scale = zoom.recip().max(1.0);
    let widest = |word: fn(&Reading) -> &str| {
        let lengths = token
            .readings
            .iter()
            .map(|it| short(word(it)).chars().count());
        lengths.max().unwrap_or(0) as f64 * LETTER
    };
    // With room for a second digit, so that it does not twitch.
    let (names, values) = (
        widest(|it| &it.name),
        widest(|it| &it.value).max(2.0 * LETTER),
    );
    let size = Vec2::new(
        names + BAR + values + 4.0 * PADDING,
        ROW * token.readings.len() as f64 + PADDING,
    );
    let half = size * (0.5 * scale);
    let beside = |heading: f64| {
        let way = Vec2::heading(heading);
        let reach = (half.x / way.x.abs()).min(half.y / way.y.abs());
        let centre = node.beside(heading, GAP + reach);
        let (low, high) = (visible.min + half, visible.max - half);
        Rect::around(
            Vec2::new(
                centre.x.min(high.x).max(low.x),
                centre.y.min(high.y).max(low.y),
            ),
            half,
        )
    };
    let covered = |place: &Rect| {
        let items = diagram
            .items()
            .filter(|(_, area)| area.meets(*place))
            .count();
        let arrows = diagram
            .arrows()
            .iter()
            .map(|edge| edge.arrow.distance_to(place.center()));
        2 * items + arrows.filter(|&distance| distance < half.y).count()
    };
    let places = [90.0, 270.0, 60.0, 120.0, 240.0, 300.0, 0.0, 180.0].map(beside);
    let corner = places.into_iter().min_by_key(covered)?.min;
    let row = |(row, reading): (usize, &Reading)| {
        let y = PADDING / 2.0 + ROW * (row as f64 + 0.5);
        let bar = |share: f64| {
            let from = Vec2::new(names + 2.0 * PADDING, y - 3.5);
            Rect::spanning([from, from + Vec2::new(BAR * share, 7.0)])
        };
        html! {
            <>
                <text class="counter" x={number(PADDING)} y={number(y)}>{ short(&reading.name) }</text>
                { rounded("track", bar(1.0), 2.0) }{ rounded("level", bar(reading.share), 2.0) }
                <text class="value" x={number(size.x - PADDING)} y={number(y)}>{ short(&reading.value) }</text>
            </>
        }
    };
    let style = format!(
        "transform: translate({:.1}px, {:.1}px) scale({scale:.3})",
        corner.x, corner.y
    );
    Some(html! {
        <g class="token" data-testid="token" aria-hidden="true" {style}>
            { rounded("card", Rect::spanning([Vec2::ZERO, size]), 6.0) }
            { for token.readings.iter().enumerate().map(row) }
        </g>
    })
}

fn short(word: &str) -> String {
    match word.char_indices().nth(LONGEST_WORD) {
        Some(_) => word.chars().take(LONGEST_WORD - 1).chain(['…']).collect(),
        None => word.into(),
    }
}
