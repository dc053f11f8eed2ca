//! The context menu: where it opens, and what it offers.

use super::grips::{End, Grip};
use super::{Board, Command, Pointer, Session};
use crate::page::app::state::Marks;
use crate::page::diagram::Item;
use crate::page::space::Vec2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Choice {
    Run(Command),
    Copy,
    Cut,
    /// Round this place in the diagram, if one was pointed at.
    Paste(Option<Vec2>),
}

/// Its label, the key that does the same, and what it does.
pub(crate) type Offer = (&'static str, &'static str, Choice);

impl Session {
    /// For what is under the pointer, which becomes the selection unless it is a part of it.
    pub fn open_menu_at(&mut self, board: &mut Board, pointer: Pointer) {
        self.cancel_scrub(board);
        self.contacts.abandon();
        self.waiting = None;
        match self.grip(board, pointer).map(Grip::item) {
            Some(item) if board.is_selected(item) => {}
            Some(item) => self.pick(board, item, false),
            None => board.select(Marks::default()),
        }
        self.menu = Some(pointer.at);
    }

    /// For the selection, beside the thing at hand.
    pub(super) fn open_menu(&mut self, board: &Board) {
        let area = self
            .at_hand(board)
            .and_then(|item| board.diagram.area_of(item));
        let visible = self.viewport.visible();
        let corner = area
            .map(|area| area.max)
            .filter(|&corner| visible.contains(corner));
        self.waiting = None;
        self.menu = Some(self.viewport.to_screen(corner.unwrap_or(visible.center())));
    }

    /// In groups, none of them empty.
    pub fn offers(&self, board: &Board) -> Vec<Vec<Offer>> {
        let run = |label, key, command| (label, key, Choice::Run(command));
        let (selection, here) = (
            &board.state.selection,
            self.menu.map(|at| self.viewport.to_scene(at)),
        );
        let copy = ("Copy", "Ctrl C", Choice::Copy);
        let looking = vec![
            run("Select all", "Ctrl A", Command::SelectAll),
            run("Fit to view", "F", Command::Fit),
        ];
        let start = board.state.document.model.start.iter();
        let mut groups = match (board.is_editable(), selection.is_empty()) {
            (false, true) => vec![looking],
            (false, false) => vec![vec![copy], looking],
            (true, true) => vec![
                vec![
                    run(
                        "Add a state",
                        "N",
                        here.map_or(Command::AddState, Command::AddStateAt),
                    ),
                    run("Add a counter", "C", Command::AddCounter),
                    ("Paste", "Ctrl V", Choice::Paste(here)),
                ],
                start
                    .map(|_| run("Remove the start", "", Command::RemoveStart))
                    .collect(),
                [
                    looking,
                    vec![run("Arrange automatically", "A", Command::Arrange)],
                ]
                .concat(),
            ],
            (true, false) => vec![
                own_offers(board),
                vec![
                    ("Cut", "Ctrl X", Choice::Cut),
                    copy,
                    ("Paste", "Ctrl V", Choice::Paste(None)),
                    run("Duplicate", "D", Command::Duplicate),
                ],
                vec![run("Delete", "Delete", Command::Delete)],
            ],
        };
        groups.retain(|group| !group.is_empty());
        groups
    }
}

/// What only some kinds of selection allow.
fn own_offers(board: &Board) -> Vec<Offer> {
    let (document, selection) = (&board.state.document, &board.state.selection);
    let mut commands = match board.only_selected() {
        Some(Item::State(q)) => vec![
            ("Rename", "Enter", Command::Confirm),
            ("Add a transition", "T", Command::Connect),
            ("Add a loop", "L", Command::AddLoop),
            match &document.model.start {
                Some(start) if start.state == q => ("Remove the start", "I", Command::ToggleStart),
                _ => ("Start here", "I", Command::ToggleStart),
            },
        ],
        Some(Item::Transition(_)) => {
            let mut commands = vec![("Edit", "Enter", Command::Confirm)];
            if board.diagram.nodes.len() > 1 {
                commands.push(("Change the source", "S", Command::Redirect(End::Source)));
                commands.push(("Change the target", "T", Command::Redirect(End::Target)));
            }
            commands
        }
        None => Vec::new(),
    };
    if selection
        .transitions
        .iter()
        .any(|&t| document.layout.bends[t].is_some())
    {
        commands.push(("Unbend", "B", Command::Unbend));
    }
    let offer = |(label, key, command)| (label, key, Choice::Run(command));
    commands.into_iter().map(offer).collect()
}
