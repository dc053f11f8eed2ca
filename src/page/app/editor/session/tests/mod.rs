mod clipboard;
mod drags;
mod keys;
mod scrubs;
mod starts;

use super::*;
use crate::page::app::state::Origin;
use crate::page::diagram::{Node, has_room};

const PAIR: &str = "# kept\ncounters x y\np -> q (1, 0)\nstate p at (0, 0)\nstate q at (200, 0)\n";

/// The editor and the page's state, without a browser.
#[derive(Default)]
struct Bench {
    state: State,
    session: Session,
    now: f64,
}

impl Bench {
    fn new(source: &str) -> Self {
        let mut bench = Self::default();
        let (source, origin) = (source.into(), Origin::Blank);
        bench.state.apply(Action::Open { source, origin });
        bench
    }

    fn act<T>(&mut self, act: impl FnOnce(&mut Session, &mut Board) -> T) -> T {
        let diagram = self.state.graph().unwrap();
        self.now += 2_000.0;
        let mut board = Board {
            state: &self.state,
            diagram: &diagram,
            now: self.now,
            actions: Vec::new(),
        };
        let outcome = act(&mut self.session, &mut board);
        for action in board.actions {
            self.state.apply(action);
        }
        outcome
    }

    fn pointer(&self, (x, y): (f64, f64)) -> Pointer {
        Pointer {
            at: self.session.viewport.to_screen(Vec2::new(x, y)),
            ..Pointer::default()
        }
    }

    fn drag(&mut self, path: &[(f64, f64)]) {
        let pointers: Vec<Pointer> = path.iter().map(|&at| self.pointer(at)).collect();
        self.act(|session, board| {
            session.press(board, pointers[0]);
            for &pointer in &pointers {
                session.drag(pointer);
                session.preview(board.state, board.diagram);
                session.sketch(board.diagram);
            }
            session.release(board, pointers[pointers.len() - 1]);
        });
    }

    fn double_click(&mut self, at: (f64, f64)) {
        self.drag(&[at]);
        self.click_again(at);
    }

    /// The click that the browser takes for the second of a double-click.
    fn click_again(&mut self, at: (f64, f64)) {
        self.drag(&[at]);
        let pointer = self.pointer(at);
        self.act(|session, board| session.double_click(board, pointer));
    }

    /// Where a knob is, once the mouse has come to `near`.
    fn knob(&mut self, near: (f64, f64), grip: Grip) -> (f64, f64) {
        self.session.hover = Some(self.pointer(near));
        let knobs = self.act(|session, board| session.outlook(board)).knobs;
        let Vec2 { x, y } = knobs.iter().find(|knob| knob.grip == grip).unwrap().at;
        (x, y)
    }

    fn copy(&mut self, marks: Marks) -> String {
        self.state.apply(Action::Select(marks));
        self.act(|_, board| board.copied()).unwrap()
    }

    fn paste(&mut self, text: &str) {
        self.act(|session, board| session.paste(board, text, None));
    }

    /// As the text places them, not only as they are drawn.
    fn assert_no_state_is_hidden(&self) {
        let document = &self.state.document;
        let places = document.layout.positions.iter().flatten();
        let nodes: Vec<Node> = places.map(|&at| Node::new("", at.into())).collect();
        for q in 0..nodes.len() {
            assert!(
                has_room(&nodes[q..=q], Vec2::ZERO, &nodes[..q], 0.0),
                "{}",
                self.state.source
            );
        }
    }

    fn keys(&mut self, keys: &[&str]) {
        for key in keys {
            let bare = key.trim_start_matches("Shift+").trim_start_matches("Ctrl+");
            let held = Modifiers {
                shift: key.starts_with("Shift+"),
                command: key.starts_with("Ctrl+"),
                alt: false,
            };
            self.act(|session, board| session.run(board, command_for(bare, held).unwrap()));
        }
    }

    fn enter(&mut self, text: &str) -> Result<(), String> {
        self.act(|session, board| session.submit(board, &[text.into()]))
    }

    fn assert_has(&self, line: &str) {
        assert!(
            self.state.source.lines().any(|l| l == line),
            "no `{line}` in\n{}",
            self.state.source
        );
    }
}
