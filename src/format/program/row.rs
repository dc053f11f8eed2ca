//! A small program is drawn in a row, in the order of its text: a state's own loop above it, and
//! the transitions that jump over states below.

use rustc_hash::FxHashSet;

use crate::model::{Layout, Model, Point, Transition};

const MOST_STATES: usize = 5;
const UPWARDS: i32 = 90;
/// In pixels, as a label is roughly set.
const STATE_WIDTH: usize = 80;
const LETTER_WIDTH: usize = 10;
const LABEL_WIDTHS: (usize, usize) = (60, 160);
const GUARD_WIDTH: usize = 50;
const DEPTH_PER_STATE: i32 = 45;

/// Where a row would be crowded, everything is left to the automatic layout.
pub(super) fn layout(model: &Model) -> Layout {
    let mut taken = FxHashSet::default();
    let has_room = |t: &Transition| {
        let ends = (t.source.min(t.target), t.source.max(t.target));
        ends.1 - ends.0 == 1 || taken.insert(ends)
    };
    if !(3..=MOST_STATES).contains(&model.states.len()) || !model.transitions.iter().all(has_room) {
        return Layout {
            positions: vec![None; model.states.len()],
            bends: vec![None; model.transitions.len()],
        };
    }
    let conditions = model.transitions.iter().map(|t| t.guard.iter().len());
    let guard = GUARD_WIDTH * conditions.max().unwrap_or(0).min(3);
    let letters = |t: &Transition| {
        t.effect
            .iter()
            .map(|(x, _)| model.counters[x].chars().count() + 3)
            .sum()
    };
    let between = model
        .transitions
        .iter()
        .filter(|t| t.source.abs_diff(t.target) == 1);
    let effect = LETTER_WIDTH * between.map(letters).max().unwrap_or(0);
    let gap = STATE_WIDTH + guard.max(effect.clamp(LABEL_WIDTHS.0, LABEL_WIDTHS.1));
    let place = |state: usize| {
        Some(Point {
            x: (gap * state) as i32,
            y: 0,
        })
    };
    let bend = |t: &Transition| match t.source as i32 - t.target as i32 {
        0 => Some(UPWARDS),
        -1 | 1 => None,
        back => Some(DEPTH_PER_STATE * (back - back.signum())),
    };
    Layout {
        positions: (0..model.states.len()).map(place).collect(),
        bends: model.transitions.iter().map(bend).collect(),
    }
}
