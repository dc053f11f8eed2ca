//! Mouse, pen and touch.

use super::drag::{Drag, DragKind, Outcome, target_at};
use super::grips::Grip;
use super::{Board, Command, Session, Waiting};
use crate::format::text::Edit;
use crate::page::app::editor::edits;
use crate::page::app::editor::entry::Entry;
use crate::page::app::state::Marks;
use crate::page::diagram::Item;
use crate::page::space::{Rect, Vec2};

const DOUBLE_TAP_MS: f64 = 400.0;
const DOUBLE_TAP_DISTANCE: f64 = 30.0;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pointer {
    pub id: i32,
    /// On the screen, from the canvas's corner.
    pub at: Vec2,
    pub is_touch: bool,
    /// A finger on a page that scrolls.
    pub scrolls: bool,
    pub shift: bool,
    /// The middle button, which always pans.
    pub is_middle: bool,
}

#[derive(Default)]
pub(super) struct Contacts {
    down: Vec<Pointer>,
    pub drag: Option<Drag>,
    last_tap: Option<(Vec2, f64)>,
    /// Where the last two presses were.
    presses: [Option<Vec2>; 2],
}

impl Contacts {
    /// Says whether there was a drag to give up.
    pub fn abandon(&mut self) -> bool {
        self.down.clear();
        self.drag.take().is_some()
    }
}

impl Session {
    pub fn is_pressed(&self) -> bool {
        !self.contacts.down.is_empty()
    }

    pub fn lets_page_scroll(&self) -> bool {
        let drag = self.contacts.drag.as_ref();
        drag.is_some_and(|drag| drag.kind == DragKind::Scroll)
    }

    pub fn press(&mut self, board: &mut Board, pointer: Pointer) {
        self.contacts.down.retain(|other| other.id != pointer.id);
        self.contacts.down.push(pointer);
        self.contacts.presses = [self.contacts.presses[1], Some(pointer.at)];
        if self.contacts.down.len() > 1 {
            self.cancel_scrub(board);
            self.contacts.drag = None;
            return;
        }
        let grip = self.grip(board, pointer);
        let kind = match grip.filter(|_| board.is_editable()) {
            _ if pointer.is_middle => DragKind::Pan,
            Some(Grip::State(q)) if self.connecting() == Some(q) => {
                DragKind::Hold(Grip::Handle(q), Vec::new())
            }
            Some(grip @ Grip::State(_)) if board.is_selected(grip.item()) => {
                DragKind::Hold(grip, board.state.selection.states.iter().copied().collect())
            }
            Some(grip @ Grip::State(q)) => DragKind::Hold(grip, vec![q]),
            Some(grip @ Grip::Number(..)) => DragKind::Hold(grip, Vec::new()),
            Some(grip) if !board.diagram.is_list || grip.item() == Item::State(0) => {
                DragKind::Hold(grip, Vec::new())
            }
            _ if pointer.shift || self.several => DragKind::Marquee,
            _ if pointer.scrolls => DragKind::Scroll,
            _ => DragKind::Pan,
        };
        let from = self.viewport.to_scene(pointer.at);
        self.contacts.drag = Some(Drag {
            kind,
            from,
            to: from,
            farthest: from,
            is_moving: false,
            item: grip.map(Grip::item),
        });
    }

    pub fn drag(&mut self, pointer: Pointer) {
        let Contacts { down, drag, .. } = &mut self.contacts;
        let Some(index) = down.iter().position(|other| other.id == pointer.id) else {
            return;
        };
        let before = std::mem::replace(&mut down[index], pointer).at;
        if let [first, second] = down[..] {
            let other = if index == 0 { second.at } else { first.at };
            let stretch =
                (pointer.at - other).length().max(1.0) / (before - other).length().max(1.0);
            self.viewport.pan((pointer.at - before) * 0.5);
            self.viewport
                .zoom_at(pointer.at.towards(other, 0.5), stretch);
        }
        let Some(drag) = drag else { return };
        drag.to = self.viewport.to_scene(pointer.at);
        let travel = (drag.to - drag.from) * self.viewport.zoom;
        drag.is_moving |= travel.length() > if pointer.is_touch { 10.0 } else { 4.0 };
        if (drag.to - drag.from).length() > (drag.farthest - drag.from).length() {
            drag.farthest = drag.to;
        }
        if drag.is_moving && drag.kind == DragKind::Pan {
            self.viewport.pan(travel);
        }
    }

    pub fn release(&mut self, board: &mut Board, pointer: Pointer) {
        self.drag(pointer);
        self.scrub(board);
        self.scrub = None;
        self.contacts.down.retain(|other| other.id != pointer.id);
        self.hover = (!pointer.is_touch).then_some(pointer);
        let diagram = board.diagram;
        let Some(drag) = self.contacts.drag.take().filter(|drag| drag.fits(diagram)) else {
            return;
        };
        match drag.outcome(diagram) {
            Some(outcome) => self.carry_out(board, outcome),
            None if drag.is_moving => {}
            None => self.tap(board, pointer, &drag),
        }
    }

    pub(super) fn carry_out(&mut self, board: &mut Board, outcome: Outcome) {
        self.waiting = None;
        match outcome {
            Outcome::Dangle(..) => {}
            Outcome::Select(area) => board.select(enclosed(board, area)),
            Outcome::Connect(source, target, bend) => self.connect(board, source, target, bend),
            Outcome::Move(landings) => {
                self.edit(board, edits::moves(landings), None);
            }
            Outcome::Bend(transition, bend) => {
                let bend = Some(bend);
                self.edit(board, vec![Edit::SetBend { transition, bend }], None);
            }
            Outcome::Reattach(t, ends) => self.reattach(board, t, ends),
        }
    }

    /// The browser took the pointer away.
    pub fn lose_pointer(&mut self, board: &mut Board) {
        self.cancel_scrub(board);
        self.contacts.abandon();
    }

    /// A finger has been down for a while. If it has not moved, that asks for the menu.
    pub fn linger(&mut self, board: &mut Board) {
        let is_still = self
            .contacts
            .drag
            .as_ref()
            .is_some_and(|drag| !drag.is_moving);
        if let ([finger], true) = (&self.contacts.down[..], is_still) {
            self.open_menu_at(board, *finger);
        }
    }

    fn tap(&mut self, board: &mut Board, pointer: Pointer, press: &Drag) {
        let is_repeat = |(at, time): (Vec2, f64)| {
            board.now - time < DOUBLE_TAP_MS && (at - pointer.at).length() < DOUBLE_TAP_DISTANCE
        };
        let is_double = self.contacts.last_tap.take().is_some_and(is_repeat);
        if self.waiting.is_some() {
            self.attach(board, target_at(board.diagram, press.to));
        } else if let Some(Grip::Handle(q)) = press.grip() {
            self.wait(board, Waiting::New(q));
        } else if is_double {
            self.double_click(board, pointer);
        } else {
            // A mouse has its own double click, which follows the user's settings.
            self.contacts.last_tap = pointer.is_touch.then_some((pointer.at, board.now));
            match press.item {
                Some(item) => self.pick(board, item, pointer.shift || self.several),
                None => self.run(board, Command::Cancel),
            }
        }
    }

    pub fn double_click(&mut self, board: &mut Board, pointer: Pointer) {
        // The first click may have been on a button or a menu, which has gone since.
        let is_here = |at: Vec2| (at - pointer.at).length() < DOUBLE_TAP_DISTANCE;
        let is_whole = self.contacts.presses[0].is_some_and(is_here);
        match self.grip(board, pointer).map(Grip::item) {
            _ if self.entry.is_some() || !is_whole => {}
            Some(Item::State(q)) => self.open(board, Entry::State(q)),
            Some(Item::Transition(t)) => self.open(board, Entry::Transition(t)),
            None => self.run(
                board,
                Command::AddStateAt(self.viewport.to_scene(pointer.at)),
            ),
        }
    }
}

/// The selection, with every state and label whose middle is in `area`.
fn enclosed(board: &Board, area: Rect) -> Marks {
    let mut marks = Marks::clone(&board.state.selection);
    for (item, _) in board
        .diagram
        .items()
        .filter(|(_, item)| area.contains(item.center()))
    {
        match item {
            Item::State(q) => marks.states.insert(q),
            Item::Transition(t) => marks.transitions.insert(t),
        };
    }
    marks
}
