use super::*;
use crate::app::state::Origin;
use crate::space::Vec2;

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
        let scene = self.state.scene().unwrap();
        self.now += 2_000.0;
        let mut board = Board {
            state: &self.state,
            scene: &scene,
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
            id: 1,
            at: self.session.viewport.to_screen(Vec2::new(x, y)),
            is_touch: false,
            scrolls: false,
            shift: false,
            alt: false,
            is_middle: false,
        }
    }

    fn drag(&mut self, path: &[(f64, f64)]) {
        let pointers: Vec<Pointer> = path.iter().map(|&at| self.pointer(at)).collect();
        self.act(|session, board| {
            session.press(board, pointers[0]);
            for &pointer in &pointers {
                session.drag(pointer);
                session.preview(board.state, board.scene);
                session.sketch(board.scene);
            }
            session.release(board, pointers[pointers.len() - 1]);
        });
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

#[test]
fn a_drag_from_a_state_makes_a_transition_a_loop_or_a_new_state() {
    let mut bench = Bench::new(PAIR);
    for (path, effect, line) in [
        (&[(200.0, 0.0), (0.0, 0.0)][..], "x-1", "q -> p (-1, 0)"),
        (
            &[(0.0, 0.0), (0.0, -70.0), (0.0, 0.0)],
            "(2, 2)",
            "p -> p (2, 2) bend=90",
        ),
        (&[(200.0, 0.0), (203.0, 148.0)], "y+3", "q -> q1 (0, 3)"),
    ] {
        bench.drag(path);
        bench.enter(effect).unwrap();
        bench.assert_has(line);
    }
    bench.assert_has("state q1 at (200, 150)");
}

#[test]
fn a_state_moves_by_its_ring_or_once_selected_and_an_edge_bends() {
    let mut bench = Bench::new(PAIR);
    bench.drag(&[(100.0, 0.0), (100.0, 40.0)]);
    bench.assert_has("p -> q (1, 0) bend=-40");
    bench.drag(&[(-28.0, 0.0), (-68.0, 0.0)]);
    bench.assert_has("state p at (-40, 0)");
    bench.drag(&[(200.0, 0.0)]);
    bench.drag(&[(200.0, 0.0), (250.0, 30.0)]);
    bench.assert_has("state q at (250, 30)");
}

#[test]
fn moving_one_state_leaves_the_automatic_places_of_the_others() {
    let mut bench = Bench::new("a -> b\nb -> c\nc -> a\nc -> d\n");
    let before = bench.state.scene().unwrap().nodes;
    bench.keys(&["ArrowRight", "Shift+ArrowUp"]);
    let after = bench.state.scene().unwrap().nodes;
    assert_eq!(after[0].center, before[0].center - Vec2::new(0.0, 10.0));
    assert_eq!(after[1..], before[1..]);
}

#[test]
fn the_first_effect_of_an_empty_page_brings_its_counters() {
    for (effect, counters) in [
        ("(-1, 1)", "counters x y"),
        ("fuel-1 km+20", "counters fuel km"),
    ] {
        let mut bench = Bench::new("");
        bench.keys(&["n", "l"]);
        bench.enter(effect).unwrap();
        bench.assert_has(counters);
        assert_eq!(
            bench.state.document.model.transitions[0]
                .effect
                .iter()
                .len(),
            2
        );
    }
}

#[test]
fn a_bad_entry_is_refused_with_its_cause_and_stays_open() {
    let mut bench = Bench::new(PAIR);
    bench.keys(&[".", "Enter"]);
    assert_eq!(bench.enter("q"), Err("another state is called “q”".into()));
    assert_eq!(bench.enter(" "), Err("a state needs a name".into()));
    assert_eq!(
        (&*bench.state.source, bench.session.entry),
        (PAIR, Some(Entry::State(0)))
    );
}

#[test]
fn keys_that_come_before_the_form_are_its_text() {
    let mut bench = Bench::new(PAIR);
    bench.keys(&[".", "l"]);
    for key in ["y", "Shift", "+", "d", "Backspace", "4", "Enter"] {
        bench.act(|session, board| session.type_ahead(board, key));
    }
    bench.assert_has("p -> p (0, 4)");
}

#[test]
fn duplicating_copies_the_transitions_among_the_states() {
    let mut bench = Bench::new(PAIR);
    bench.keys(&[".", " ", ".", " ", "d"]);
    bench.assert_has("q1 -> q2 (1, 0)");
    assert_eq!(*bench.state.selection, Marks::new([2, 3], [1]));
}

#[test]
fn no_sequence_of_gestures_breaks_the_text_and_undo_restores_the_start() {
    const KEYS: [&str; 18] = [
        "n",
        "c",
        "t",
        "l",
        "Enter",
        "Delete",
        "d",
        "b",
        "a",
        ".",
        ",",
        " ",
        "Escape",
        "ArrowLeft",
        "ArrowDown",
        "Shift+ArrowUp",
        "Shift+ArrowRight",
        "Ctrl+a",
    ];
    for seed in 0..40 {
        let (mut random, mut bench) = (fastrand::Rng::with_seed(seed), Bench::new(PAIR));
        for _ in 0..40 {
            let items: Vec<_> = bench.state.scene().unwrap().items().collect();
            let mut place = || match random.choice(&items).filter(|_| random.u8(..4) > 0) {
                Some((_, area)) => (area.center().x, area.center().y),
                None => (random.f64() * 600.0, random.f64() * 400.0),
            };
            let path = [place(), place()];
            match random.u8(..8) {
                0 | 1 => bench.drag(&path),
                2 => bench
                    .enter(["x-1", "a b", "\"#", "(7, 7)"][random.usize(..4)])
                    .unwrap_or(()),
                3 => bench.state.apply(Action::Undo),
                _ => bench.keys(&[KEYS[random.usize(..KEYS.len())]]),
            }
            assert_eq!(*bench.state.diagnostics, [], "seed {seed}");
            bench.assert_has("# kept");
        }
        while bench.state.history.can_undo() {
            bench.state.apply(Action::Undo);
        }
        assert_eq!(&*bench.state.source, PAIR, "seed {seed}");
    }
}
