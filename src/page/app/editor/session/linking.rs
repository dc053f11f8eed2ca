//! New transitions, and arrows that wait for a state to be picked.

use super::drag::Outcome;
use super::{Board, End, Session};
use crate::format::text::Edit;
use crate::page::app::editor::edits::{self, Target};
use crate::page::app::editor::entry::Entry;
use crate::page::app::state::Marks;
use crate::page::diagram::{Diagram, Item};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Waiting {
    /// A new transition from this state.
    New(usize),
    /// That end of this transition.
    End(usize, End),
}

impl Waiting {
    /// `None` if an undo took away what waits.
    pub(super) fn outcome(self, diagram: &Diagram, target: Target) -> Option<Outcome> {
        match (self, target) {
            (Self::New(q), _) => {
                (q < diagram.nodes.len()).then_some(Outcome::Connect(q, target, None))
            }
            (Self::End(t, end), Target::State(q)) => {
                Some(Outcome::Reattach(t, end.moved(diagram.edges.get(t)?, q)))
            }
            (Self::End(..), Target::New(_)) => None,
        }
    }
}

impl Session {
    /// The state from which a new transition waits for its target.
    pub fn connecting(&self) -> Option<usize> {
        match self.waiting? {
            Waiting::New(q) => Some(q),
            Waiting::End(..) => None,
        }
    }

    pub(super) fn wait(&mut self, board: &mut Board, waiting: Waiting) {
        if !board.is_editable() {
            return board.refuse();
        }
        self.waiting = Some(waiting);
        self.cursor = Some(Item::State(match waiting {
            Waiting::New(q) => q,
            Waiting::End(t, End::Source) => board.diagram.edges[t].source,
            Waiting::End(t, End::Target) => board.diagram.edges[t].target,
        }));
    }

    /// Ends the wait.
    pub(super) fn attach(&mut self, board: &mut Board, target: Target) {
        if let Some(outcome) = self
            .waiting
            .take()
            .and_then(|waiting| waiting.outcome(board.diagram, target))
        {
            self.carry_out(board, outcome);
        }
    }

    pub(super) fn reattach(&mut self, board: &mut Board, t: usize, ends: [usize; 2]) {
        self.edit(board, edits::reattach(board.diagram, t, ends), None);
        self.pick(board, Item::Transition(t), false);
    }

    /// Adds a transition, and opens its effect.
    pub(super) fn connect(
        &mut self,
        board: &mut Board,
        source: usize,
        target: Target,
        bend: Option<i32>,
    ) {
        let model = &board.state.document.model;
        self.waiting = None;
        if source >= model.states.len() {
            return;
        }
        let (edits, end) = match target {
            Target::State(q) => (
                vec![edits::connect(model, source, &model.states[q], bend)],
                q,
            ),
            Target::New(at) => {
                let name: String = edits::state_names(model).take(1).collect();
                let transition = edits::connect(model, source, &name, bend);
                (
                    vec![Edit::AddState { name, at }, transition],
                    model.states.len(),
                )
            }
        };
        if self.draw(board, edits, Entry::Transition(model.transitions.len())) {
            self.cursor = Some(Item::State(end));
            board.select(Marks::default());
        }
    }
}
