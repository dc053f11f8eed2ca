//! What buttons and keys do.

use super::{Board, End, Session, Waiting};
use crate::explain::program::STANDING_ALONE;
use crate::format::text::{self, Edit};
use crate::model::{Document, Layout, Model};
use crate::page::app::editor::clip;
use crate::page::app::editor::edits::{self, Target};
use crate::page::app::editor::entry::Entry;
use crate::page::app::state::{Action, Burst, Marks};
use crate::page::diagram::{Item, Node};
use crate::page::space::Vec2;

const NUDGE: f64 = 10.0;
const TURN: f64 = 15.0;
const PAN: f64 = 60.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Command {
    AddState,
    AddStateAt(Vec2),
    AddCounter,
    /// Asks for a target: of a new transition from the state at hand, or of the transition at hand.
    Connect,
    /// Asks for another state for this end of the transition at hand.
    Redirect(End),
    AddLoop,
    /// Opens the thing at hand for typing, or ends a transition on it.
    Confirm,
    Open(Entry),
    /// Makes the state at hand the start, or removes the start if it is there.
    ToggleStart,
    RemoveStart,
    Duplicate,
    Delete,
    Unbend,
    Arrange,
    /// Moves the selected states, or bends the selected transitions, in a direction.
    Nudge(Vec2),
    /// Goes to the nearest thing in a direction.
    Go(Vec2),
    /// Goes this many things on, in source order.
    Step(isize),
    Toggle,
    Several,
    SelectAll,
    Cancel,
    Menu,
    /// Replaces a program by its VASS.
    Convert,
    Pan(Vec2),
    Zoom(f64),
    Fit,
}

impl Session {
    pub fn run(&mut self, board: &mut Board, command: Command) {
        let (state, diagram) = (board.state, board.diagram);
        let (document, model, selection) =
            (&state.document, &state.document.model, &state.selection);
        let (at_hand, start) = (
            self.at_hand(board),
            model.start.as_ref().map(|start| start.state),
        );
        match (command, at_hand) {
            (Command::AddState, _) => self.add_state_nearby(board, at_hand),
            (Command::AddStateAt(at), _) => drop(self.add_state(board, at)),
            (Command::AddCounter, _) => {
                let edits = edits::counter_names(model).take(1).map(Edit::AddCounter);
                board.edit(edits.collect(), None);
            }
            (Command::Connect, Some(Item::State(q))) => self.wait(board, Waiting::New(q)),
            (Command::Connect, Some(Item::Transition(t))) => {
                self.wait(board, Waiting::End(t, End::Target))
            }
            (Command::Redirect(end), Some(Item::Transition(t))) => {
                self.wait(board, Waiting::End(t, end))
            }
            (Command::AddLoop, Some(Item::State(q))) => {
                self.connect(board, q, Target::State(q), None)
            }
            (Command::Confirm, Some(Item::State(q))) if self.waiting.is_some() => {
                self.attach(board, Target::State(q))
            }
            (Command::Confirm, Some(Item::State(q))) => self.open(board, Entry::State(q)),
            (Command::Confirm, Some(Item::Transition(t))) => self.open(board, Entry::Transition(t)),
            (Command::ToggleStart, Some(Item::State(q))) if start != Some(q) => {
                self.edit(board, vec![edits::start_in(model, q)], None);
            }
            (Command::ToggleStart, Some(Item::State(_))) | (Command::RemoveStart, _) => {
                self.edit(board, vec![Edit::SetStart(None)], None);
            }
            (Command::Open(entry), _) => self.open(board, entry),
            (Command::Duplicate, _) => {
                self.insert(board, &clip::copy(document, diagram, selection), None)
            }
            (Command::Delete, _) => {
                if self.edit(board, edits::remove(selection), None)
                    && start.is_some_and(|q| selection.states.contains(&q))
                {
                    board.notify("The start went with its state.".into());
                }
                (self.cursor, self.waiting) = (None, None);
            }
            (Command::Unbend, _) => {
                self.edit(
                    board,
                    selection
                        .transitions
                        .iter()
                        .map(|&t| edits::unbend(t))
                        .collect(),
                    None,
                );
            }
            (Command::Arrange, _) => {
                self.edit(board, edits::arrange(document), None);
                self.viewport.fit();
            }
            (Command::Nudge(direction), _) => {
                self.edit(
                    board,
                    nudge(board, direction),
                    Some(Burst::Nudging(board.now)),
                );
            }
            (Command::Go(direction), _) => self.go(board, at_hand, direction),
            (Command::Step(steps), _) => self.step(board, at_hand, steps),
            (Command::Toggle, Some(item)) => {
                // The first press keeps what the arrow keys selected on their way.
                if std::mem::replace(&mut self.several, true) || !board.is_selected(item) {
                    self.pick(board, item, true);
                }
            }
            (Command::Several, _) => self.several = !self.several,
            (Command::SelectAll, _) => {
                board.select(Marks::new(0..diagram.nodes.len(), 0..diagram.edges.len()))
            }
            (Command::Cancel, _) => self.cancel(board),
            (Command::Convert, _) if !state.diagnostics.is_empty() => {
                board.notify("Mend the program first.".into())
            }
            (Command::Convert, _) if state.is_c() => match state.current() {
                Some(checked) if !state.is_vass_concealed() => {
                    let vass = Document {
                        model: Model::clone(&checked.subject.model),
                        layout: Layout::automatic(&checked.subject.model),
                        title: document.title.clone(),
                        notes: vec![STANDING_ALONE.into()],
                    };
                    board
                        .actions
                        .push(Action::Replace(text::write(&vass).into()));
                }
                _ => board.notify("The VASS comes with the verdict.".into()),
            },
            (Command::Convert, _) => {
                let mut drawn = Document::clone(document);
                for (position, node) in drawn.layout.positions.iter_mut().zip(&diagram.nodes) {
                    *position = Some(node.position());
                }
                board
                    .actions
                    .push(Action::Replace(text::write(&drawn).into()));
            }
            (Command::Menu, _) => self.open_menu(board),
            (Command::Pan(direction), _) => self.viewport.pan(direction * -PAN),
            (Command::Zoom(factor), _) => self.viewport.zoom_at(self.viewport.size * 0.5, factor),
            (Command::Fit, _) => self.viewport.fit(),
            (
                Command::Connect
                | Command::Redirect(_)
                | Command::AddLoop
                | Command::Confirm
                | Command::ToggleStart
                | Command::Toggle,
                _,
            ) => {}
        }
    }

    /// The one thing selected, or else the one under the cursor.
    pub fn at_hand(&self, board: &Board) -> Option<Item> {
        let only = board.only_selected();
        let cursor = self
            .cursor
            .filter(|&item| board.diagram.area_of(item).is_some());
        if self.is_roaming() {
            cursor.or(only)
        } else {
            only.or(cursor)
        }
    }

    /// Whether the cursor moves without taking the selection along.
    pub fn is_roaming(&self) -> bool {
        self.several || self.waiting.is_some()
    }

    fn cancel(&mut self, board: &mut Board) {
        self.cancel_scrub(board);
        if !self.contacts.abandon() && self.waiting.take().is_none() {
            (self.cursor, self.several) = (None, false);
            board.select(Marks::default());
        }
    }

    pub(super) fn open(&mut self, board: &mut Board, entry: Entry) {
        let copy = match entry {
            Entry::State(q) => board.state.copy_at(Item::State(q)),
            Entry::Transition(t) => board.state.copy_at(Item::Transition(t)),
            _ => None,
        };
        if let Some(copy) = copy {
            let open = &board.state.scene.open_copies ^ &[copy].into();
            board.actions.push(Action::OpenCopies(open));
            self.cursor = None;
        } else if board.is_editable() {
            self.begin(entry);
        } else {
            board.refuse();
        }
    }

    fn add_state_nearby(&mut self, board: &mut Board, at_hand: Option<Item>) {
        let near = self
            .connecting()
            .map(Item::State)
            .or(at_hand)
            .and_then(|item| board.diagram.area_of(item));
        let start = near.unwrap_or(self.viewport.visible()).center();
        let at = start + edits::free_offset(board.diagram, &[start], 0.0);
        if let Some(source) = self.connecting() {
            self.connect(board, source, Target::New(at.snapped()), None);
        } else if self.add_state(board, at) {
            self.pick(board, Item::State(board.diagram.nodes.len()), false);
        }
        self.viewport.reveal(Node::new("", at).area());
    }

    fn add_state(&mut self, board: &mut Board, at: Vec2) -> bool {
        let at = edits::free_place(board.diagram, at);
        let name = edits::state_names(&board.state.document.model)
            .take(1)
            .collect();
        let new = board.diagram.nodes.len();
        self.cursor = Some(Item::State(new));
        self.draw(board, vec![Edit::AddState { name, at }], Entry::State(new))
    }
}

fn nudge(board: &Board, direction: Vec2) -> Vec<Edit> {
    let (
        diagram,
        Marks {
            states,
            transitions,
            ..
        },
    ) = (board.diagram, &*board.state.selection);
    if !states.is_empty() {
        let group: Vec<usize> = states.iter().copied().collect();
        return edits::moves(edits::nudged(diagram, &group, direction * NUDGE));
    }
    if diagram.is_list {
        return Vec::new();
    }
    let bend = |&transition: &usize| {
        let edge = &diagram.edges[transition];
        let (sideways, step) = match edge.is_loop() {
            true => (Vec2::heading(edge.bend).left(), TURN),
            false => (edge.arrow.curve.direction(0.5).left(), NUDGE),
        };
        // A key that points along the arrow still does something, and its opposite undoes it.
        let lean = sideways.dot(direction) + 0.01 * sideways.left().dot(direction);
        let bend = Some(edge.rounded_bend(edge.bend + step.copysign(lean)));
        Edit::SetBend { transition, bend }
    };
    transitions.iter().map(bend).collect()
}
