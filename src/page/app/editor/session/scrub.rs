//! Dragging a number on the selected transition's label. The model follows as it moves.

use super::{Board, Grip, Session};
use crate::format::text::Edit;
use crate::model::Effect;
use crate::page::app::state::{Action, Burst};
use crate::page::diagram::Item;
use crate::page::space::Rect;

/// On the screen.
const PIXELS_A_STEP: f64 = 14.0;

/// The step of the history that a scrub is making.
pub(super) struct Scrub {
    /// The number's value when it was pressed.
    first: i32,
    /// Tells this scrub's edits from all others.
    burst: Burst,
}

impl Board<'_> {
    /// The numbers that can be scrubbed.
    pub(super) fn numbers(&self) -> Vec<(Grip, Rect)> {
        let Some(Item::Transition(t)) = self.only_selected().filter(|_| self.is_editable()) else {
            return Vec::new();
        };
        let edge = self.diagram.edges.get(t).into_iter();
        let changes = edge.flat_map(|edge| edge.changes(&self.state.document.model, t));
        changes
            .map(|(x, area)| (Grip::Number(t, x), area))
            .collect()
    }
}

impl Session {
    /// Gives the number that is held the value for where the pointer is: more to the right or above.
    pub fn scrub(&mut self, board: &mut Board) -> Option<()> {
        let drag = self.contacts.drag.as_ref().filter(|drag| drag.is_moving)?;
        let Grip::Number(transition, counter) = drag.grip()? else {
            return None;
        };
        let model = &board.state.document.model;
        let effect = &model.transitions.get(transition)?.effect;
        let now = *effect.to_vector(model.counters.len()).get(counter)?;
        let travel = (drag.to - drag.from) * self.viewport.zoom;
        let steps = ((travel.x - travel.y) / PIXELS_A_STEP).round() as i32;
        let first = self.scrub.as_ref().map_or(now, |scrub| scrub.first);
        let value = first.saturating_add(steps).max(-i32::MAX);
        if value == now {
            return None;
        }
        if value == first {
            self.cancel_scrub(board);
            return None;
        }
        let scrub = self.scrub.get_or_insert_with(|| {
            self.entries += 1;
            let burst = Burst::Drawing(self.entries);
            Scrub { first, burst }
        });
        let others = effect.iter().filter(|&(x, _)| x != counter);
        let effect = Effect::new(others.chain([(counter, value)]));
        board.edit(
            vec![Edit::SetEffect { transition, effect }],
            Some(scrub.burst),
        );
        Some(())
    }

    /// Puts the text back as it was.
    pub(super) fn cancel_scrub(&mut self, board: &mut Board) {
        if self.scrub.take().is_some() {
            board.actions.push(Action::Undo);
        }
    }
}
