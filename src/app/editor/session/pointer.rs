//! Mouse, pen and touch.

use super::{Board, Session};
use crate::app::editor::edits;
use crate::app::editor::entry::Entry;
use crate::app::state::Marks;
use crate::diagram::Item;
use crate::format::text::Edit;
use crate::space::{Rect, Vec2};

/// The width of the ring round a state by which it is moved.
pub(crate) const RING: f64 = 12.0;
const DOUBLE_TAP_MS: f64 = 400.0;
const DOUBLE_TAP_DISTANCE: f64 = 30.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pointer {
    pub id: i32,
    /// On the screen, from the canvas's corner.
    pub at: Vec2,
    pub is_touch: bool,
    /// A finger on a page that scrolls.
    pub scrolls: bool,
    pub shift: bool,
    pub alt: bool,
    /// The middle button, which always pans.
    pub is_middle: bool,
}

#[derive(Default)]
pub(super) struct Contacts {
    down: Vec<Pointer>,
    pub drag: Option<Drag>,
    last_tap: Option<(Vec2, f64)>,
}

/// Places are in the scene.
pub(super) struct Drag {
    pub kind: DragKind,
    pub from: Vec2,
    pub to: Vec2,
    pub farthest: Vec2,
    /// It has gone too far to be a click.
    pub is_moving: bool,
    item: Option<Item>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum DragKind {
    /// The page scrolls, and the graph stays as it is.
    Scroll,
    Pan,
    Marquee,
    Connect(usize),
    Move(Vec<usize>),
    Bend(usize),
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
        self.contacts
            .drag
            .as_ref()
            .is_some_and(|drag| drag.kind == DragKind::Scroll)
    }

    /// What is under the pointer, and whether that is a state's ring.
    fn hit(&self, board: &Board, pointer: Pointer) -> Option<(Item, bool)> {
        let (scene, p) = (board.scene, self.viewport.to_scene(pointer.at));
        let slack = if pointer.is_touch { 16.0 } else { 7.0 } / self.viewport.zoom;
        let state =
            |slack: f64, is_ring: bool| scene.state_at(p, slack).map(|q| (Item::State(q), is_ring));
        let transition = |slack: f64| {
            scene
                .transition_at(p, slack)
                .map(|t| (Item::Transition(t), false))
        };
        state(0.0, false)
            .or_else(|| transition(0.0))
            .or_else(|| state(RING, !pointer.is_touch))
            .or_else(|| transition(slack))
    }

    pub fn press(&mut self, board: &mut Board, pointer: Pointer) {
        self.contacts.down.retain(|other| other.id != pointer.id);
        self.contacts.down.push(pointer);
        if self.contacts.down.len() > 1 {
            self.contacts.drag = None;
            return;
        }
        let hit = self.hit(board, pointer);
        let selected = || board.state.selection.states.iter().copied().collect();
        let background = if pointer.scrolls {
            DragKind::Scroll
        } else {
            DragKind::Pan
        };
        let kind = match hit {
            _ if pointer.is_middle || !board.is_editable() => background,
            Some((Item::State(q), _)) if self.connecting == Some(q) => DragKind::Connect(q),
            Some((item @ Item::State(_), _)) if board.is_selected(item) => {
                DragKind::Move(selected())
            }
            Some((Item::State(q), is_ring)) if is_ring || pointer.shift || pointer.alt => {
                DragKind::Move(vec![q])
            }
            Some((Item::State(q), _)) => DragKind::Connect(q),
            Some((Item::Transition(t), _)) => DragKind::Bend(t),
            None if pointer.shift || self.several => DragKind::Marquee,
            None => background,
        };
        let from = self.viewport.to_scene(pointer.at);
        self.contacts.drag = Some(Drag {
            kind,
            from,
            to: from,
            farthest: from,
            is_moving: false,
            item: hit.map(|(item, _)| item),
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
        self.contacts.down.retain(|other| other.id != pointer.id);
        let Some(drag) = self
            .contacts
            .drag
            .take()
            .filter(|drag| drag.fits(board.scene))
        else {
            return;
        };
        if !drag.is_moving {
            return self.tap(board, pointer, drag.item);
        }
        let scene = board.scene;
        match drag.kind {
            DragKind::Scroll | DragKind::Pan => {}
            DragKind::Marquee => {
                board.select(enclosed(board, Rect::spanning([drag.from, drag.to])))
            }
            DragKind::Connect(source) => {
                if let Some((target, bend)) = drag.destination(scene, source) {
                    self.connect(board, source, target, bend);
                }
            }
            DragKind::Move(ref states) => {
                let moves = states
                    .iter()
                    .map(|&q| edits::shift(scene, q, drag.to - drag.from));
                self.edit(board, moves.collect(), None);
            }
            DragKind::Bend(transition) => {
                let bend = Some(drag.bend(scene, transition));
                self.edit(board, vec![Edit::SetBend { transition, bend }], None);
            }
        }
    }

    /// The browser took the pointer away.
    pub fn lose_pointer(&mut self) {
        self.contacts.abandon();
    }

    fn tap(&mut self, board: &mut Board, pointer: Pointer, item: Option<Item>) {
        let is_repeat = |(at, time): (Vec2, f64)| {
            board.now - time < DOUBLE_TAP_MS && (at - pointer.at).length() < DOUBLE_TAP_DISTANCE
        };
        let is_double = self.contacts.last_tap.take().is_some_and(is_repeat);
        if let Some(source) = self.connecting.take() {
            match item {
                Some(Item::State(q)) => self.connect(board, source, Ok(q), None),
                Some(Item::Transition(_)) => {}
                None => self.connect(board, source, Err(self.viewport.to_scene(pointer.at)), None),
            }
        } else if is_double {
            self.double_click(board, pointer);
        } else {
            // A mouse has its own double click, which follows the user's settings.
            self.contacts.last_tap = pointer.is_touch.then_some((pointer.at, board.now));
            match item {
                Some(item) => self.pick(board, item, pointer.shift || self.several),
                None => self.run(board, super::Command::Cancel),
            }
        }
    }

    pub fn double_click(&mut self, board: &mut Board, pointer: Pointer) {
        match self.hit(board, pointer) {
            _ if self.entry.is_some() => {}
            Some((Item::State(q), _)) => self.open(board, Entry::State(q)),
            Some((Item::Transition(t), _)) => self.open(board, Entry::Transition(t)),
            None => {
                if self.add_state(board, self.viewport.to_scene(pointer.at)) {
                    self.cursor = Some(Item::State(board.scene.nodes.len()));
                }
            }
        }
    }
}

/// The selection, with every state and label whose middle is in `area`.
fn enclosed(board: &Board, area: Rect) -> Marks {
    let mut marks = Marks::clone(&board.state.selection);
    for (item, _) in board
        .scene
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
