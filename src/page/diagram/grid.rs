//! The states of a program on a wide grid, which is smaller and tidier than the general layout.

use super::layout::crossings;
use super::{Node, Text};
use crate::model::{Model, Point};
use crate::page::space::Vec2;

/// With fewer there is nothing to arrange, and with more the search would be slow.
const STATES: std::ops::RangeInclusive<usize> = 3..=18;
const ROW_GAP: f64 = 150.0;
const LEAST_COLUMN_GAP: f64 = 150.0;
const SWEEPS: usize = 4;

const PASSES_A_STATE: f64 = 5.0;
const CROSSES: f64 = 3.0;
const START_ASTRAY: f64 = 0.6;

pub(super) fn suits(model: &Model) -> bool {
    model.is_program() && STATES.contains(&model.states.len())
}

pub(super) fn usual_columns(states: usize) -> usize {
    (2.0 * states as f64).sqrt().ceil() as usize
}

/// Each attempt first winds the states through the rows, in the order of the text.
pub(super) fn lay_out(model: &Model, links: &[(usize, usize)], columns: usize) -> Vec<Point> {
    let states = model.states.len();
    let cell = |index: usize| {
        let (row, along) = (index / columns, index % columns);
        let column = if row % 2 == 0 {
            along
        } else {
            columns - 1 - along
        };
        Vec2::new(column as f64, row as f64)
    };
    // The cells past the last state are empty.
    let attempt = |skipped: usize| {
        let mut cells: Vec<Vec2> = (0..states.next_multiple_of(columns)).map(cell).collect();
        cells.rotate_left(skipped);
        (improve(&mut cells, states, links), cells)
    };
    let best = (0..columns).map(attempt).min_by(|a, b| a.0.total_cmp(&b.0));
    let cells = best.map_or_else(Vec::new, |(_, cells)| cells);
    let place = |cell: &Vec2| {
        let x = (0..cell.x as usize)
            .map(|column| column_gap(model, &cells, column))
            .sum();
        Vec2::new(x, cell.y * ROW_GAP).snapped()
    };
    cells[..states].iter().map(place).collect()
}

/// Swaps what two cells hold for as long as that makes the picture simpler. Returns its cost.
fn improve(cells: &mut [Vec2], states: usize, links: &[(usize, usize)]) -> f64 {
    let mut least = cost(&cells[..states], links);
    for _ in 0..SWEEPS {
        let before = least;
        for a in 0..states {
            for b in a + 1..cells.len() {
                cells.swap(a, b);
                match cost(&cells[..states], links) {
                    lower if lower < least => least = lower,
                    _ => cells.swap(a, b),
                }
            }
        }
        if least == before {
            break;
        }
    }
    least
}

fn cost(cells: &[Vec2], links: &[(usize, usize)]) -> f64 {
    let of_link = |&(p, q): &(usize, usize)| {
        let span = cells[q] - cells[p];
        let is_passed = |cell: &&Vec2| cell.distance_to_segment(cells[p], cells[q]) < 0.1;
        let passed = match span.dot(span) > 2.0 {
            true => cells.iter().filter(is_passed).count() - 2,
            false => 0,
        };
        span.dot(span) + passed as f64 * PASSES_A_STATE
    };
    links.iter().map(of_link).sum::<f64>()
        + crossings(cells, links) as f64 * CROSSES
        + (cells[0].x + cells[0].y) * START_ASTRAY
}

/// Wide enough for the labels between this column and the next, and for those beside either.
fn column_gap(model: &Model, cells: &[Vec2], column: usize) -> f64 {
    let half_width = |q: usize| Node::new(&model.states[q], Vec2::ZERO).half_width;
    let is_here = |q: usize| (column..=column + 1).contains(&(cells[q].x as usize));
    let near = model
        .transitions
        .iter()
        .filter(|t| is_here(t.source) && is_here(t.target));
    let needs = near.map(|t| {
        let label = 2.0 * Text::of_transition(model, t).half().x;
        match cells[t.source].x == cells[t.target].x {
            true => label + 70.0,
            false => label + half_width(t.source) + half_width(t.target) + 24.0,
        }
    });
    needs.fold(LEAST_COLUMN_GAP, f64::max)
}
