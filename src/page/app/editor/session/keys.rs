//! The keyboard: which key is which command, and how the cursor finds its way.

use super::{Board, Command, End, Session};
use crate::page::diagram::Item;
use crate::page::space::{Rect, Vec2};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Modifiers {
    pub shift: bool,
    pub alt: bool,
    /// Ctrl, or ⌘.
    pub command: bool,
}

pub(crate) fn command_for(key: &str, held: Modifiers) -> Option<Command> {
    let arrows = ["ArrowRight", "ArrowUp", "ArrowLeft", "ArrowDown"];
    if let Some(quarter) = arrows.iter().position(|&arrow| arrow == key) {
        let direction = Vec2::heading(90.0 * quarter as f64);
        return Some(match held {
            Modifiers { alt: true, .. } => Command::Pan(direction),
            Modifiers { shift: true, .. } => Command::Nudge(direction),
            _ => Command::Go(direction),
        });
    }
    Some(match (key.to_ascii_lowercase().as_str(), held.command) {
        ("a", true) => Command::SelectAll,
        ("d", _) if !held.alt => Command::Duplicate,
        _ if held.command || held.alt => return None,
        ("n", _) => Command::AddState,
        ("c", _) => Command::AddCounter,
        ("t", _) => Command::Connect,
        ("s", _) => Command::Redirect(End::Source),
        ("m" | "contextmenu", _) => Command::Menu,
        ("f10", _) if held.shift => Command::Menu,
        ("i", _) => Command::ToggleStart,
        ("l", _) => Command::AddLoop,
        ("enter" | "f2", _) => Command::Confirm,
        ("delete" | "backspace", _) => Command::Delete,
        ("b", _) => Command::Unbend,
        ("a", _) => Command::Arrange,
        (".", _) => Command::Step(1),
        (",", _) => Command::Step(-1),
        (" ", _) => Command::Toggle,
        ("escape", _) => Command::Cancel,
        ("+" | "=", _) => Command::Zoom(1.25),
        ("-", _) => Command::Zoom(0.8),
        ("f" | "0", _) => Command::Fit,
        _ => return None,
    })
}

impl Session {
    /// Where the cursor may go: only to states while an arrow waits for one.
    fn stops(&self, board: &Board) -> Vec<(Item, Rect)> {
        let is_open =
            |(item, _): &(Item, Rect)| self.waiting.is_none() || matches!(item, Item::State(_));
        board.diagram.items().filter(is_open).collect()
    }

    pub(super) fn go(&mut self, board: &mut Board, from: Option<Item>, direction: Vec2) {
        let Some(origin) = from.and_then(|item| board.diagram.area_of(item)) else {
            return self.step(board, None, 1);
        };
        let effort = |stop: (Item, Rect)| {
            let offset = stop.1.center() - origin.center();
            let (ahead, aside) = (offset.dot(direction), offset.dot(direction.left()).abs());
            (ahead > 8.0).then_some((ahead + 3.0 * aside, stop))
        };
        let nearest = self
            .stops(board)
            .into_iter()
            .filter_map(effort)
            .min_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((_, stop)) = nearest {
            self.arrive(board, stop);
        }
    }

    pub(super) fn step(&mut self, board: &mut Board, from: Option<Item>, steps: isize) {
        let stops = self.stops(board);
        let next = match stops.iter().position(|&(item, _)| Some(item) == from) {
            Some(at) => (at as isize + steps).rem_euclid(stops.len() as isize) as usize,
            None => 0,
        };
        if let Some(&stop) = stops.get(next) {
            self.arrive(board, stop);
        }
    }

    fn arrive(&mut self, board: &mut Board, (item, area): (Item, Rect)) {
        self.viewport.reveal(area);
        self.cursor = Some(item);
        if !self.is_roaming() {
            self.pick(board, item, false);
        }
    }
}
