use super::*;

#[test]
fn moving_one_state_leaves_the_automatic_places_of_the_others() {
    let mut bench = Bench::new("a -> b\nb -> c\nc -> a\nc -> d\n");
    let before = bench.state.graph().unwrap().nodes;
    bench.keys(&["ArrowRight", "Shift+ArrowUp"]);
    let after = bench.state.graph().unwrap().nodes;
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
fn a_new_state_opens_for_naming_and_is_one_step_with_its_name() {
    let by_key = |bench: &mut Bench| bench.keys(&["n"]);
    let by_mouse = |bench: &mut Bench| bench.double_click((100.0, 150.0));
    for add in [by_key, by_mouse] {
        let mut bench = Bench::new(PAIR);
        add(&mut bench);
        for key in ["i", "d", "l", "e", "Enter"] {
            bench.act(|session, board| session.type_ahead(board, key));
        }
        let model = &bench.state.document.model;
        assert_eq!(model.states, ["p", "q", "idle"]);
        assert_eq!((model.transitions.len(), &model.start), (1, &None));
        bench.state.apply(Action::Undo);
        assert_eq!(&*bench.state.source, PAIR);

        add(&mut bench);
        bench.act(|session, board| session.cancel_entry(board));
        assert_eq!(bench.state.document.model.states, ["p", "q", "q1"]);
    }
}

#[test]
fn leaving_a_wrong_effect_leaves_the_model_as_it_was() {
    for keys in [&[".", "l"][..], &[".", "t", "n"], &[".", ",", "Enter"]] {
        let mut bench = Bench::new(PAIR);
        bench.keys(keys);
        bench.act(|session, board| session.leave(board, &["(1, 2, 3)".into()]));
        assert_eq!((&*bench.state.source, bench.session.entry), (PAIR, None));
        assert!(bench.state.notices[0].text.contains("“(1, 2, 3)” was not"));
    }
}

#[test]
fn a_transition_that_is_not_drawn_is_added_once_all_of_it_is_typed() {
    let add = |bench: &mut Bench, values: &[&str]| {
        let values: Vec<String> = values.iter().map(|&value| value.into()).collect();
        bench.act(|session, board| session.run(board, Command::Open(Entry::NewTransition)));
        bench.act(|session, board| session.submit(board, &values))
    };
    let mut bench = Bench::new(PAIR);
    assert_eq!(add(&mut bench, &[""; 4]), Ok(()));
    for (values, cause) in [
        (["", "go", "q", "p"], "needs an effect"),
        (["x-1", "", "q", ""], "from a state"),
        (["x-1", "", "r", "p"], "no state is called “r”"),
    ] {
        assert!(add(&mut bench, &values).unwrap_err().contains(cause));
    }
    assert_eq!(&*bench.state.source, PAIR);
    add(&mut bench, &["0", "go", "q", "p"]).unwrap();
    bench.assert_has("q -> p (0, 0) label=go");
    assert_eq!(*bench.state.selection, Marks::new([], [1]));

    let mut net = Bench::new("counters x\nnet -> net (1)\n");
    add(&mut net, &["x-1 if x >= 2", ""]).unwrap();
    net.assert_has("net -> net (-1) if x >= 2");
}

#[test]
fn keys_take_either_end_to_another_state() {
    let mut bench = Bench::new(&format!("{PAIR}state r at (100, 150)\n"));
    bench.keys(&[".", ",", "t", "ArrowDown", "Enter"]);
    bench.assert_has("p -> r (1, 0)");
    bench.keys(&["s", ".", "Enter"]);
    bench.assert_has("q -> r (1, 0)");
}

#[test]
fn a_nudged_state_steps_over_one_in_its_way() {
    let mut bench = Bench::new("state p at (0, 0)\nstate q at (60, 0)\n");
    bench.keys(&[".", "Shift+ArrowRight"]);
    bench.assert_has("state p at (120, 0)");
}

#[test]
fn a_programs_graph_is_selected_and_copied_but_changed_only_once_it_is_converted() {
    const PROGRAM: &str = "program\ninput x\nwhile x > 0 { x -= 1 }\n";
    let mut bench = Bench::new(PROGRAM);
    let Vec2 { x, y } = bench.state.graph().unwrap().nodes[0].center;
    bench.drag(&[(x, y), (x, y + 90.0)]);
    bench.keys(&["Escape", "."]);
    assert_eq!(*bench.state.selection, Marks::new([0], []));
    bench.keys(&[
        "n",
        "l",
        "t",
        "c",
        "d",
        "a",
        "i",
        "Shift+ArrowUp",
        "Enter",
        "Delete",
    ]);
    let copied = bench.copy(Marks::new([0], []));
    bench.paste(&copied);
    assert_eq!((&*bench.state.source, bench.session.entry), (PROGRAM, None));
    assert!(bench.state.notices[0].text.contains("follows the program"));

    let transitions = bench.state.document.model.transitions.clone();
    bench.act(|session, board| session.run(board, Command::Convert));
    assert_eq!(bench.state.document.model.transitions, transitions);
    bench.keys(&["c"]);
    bench.assert_has("counters x y");
}

#[test]
fn no_sequence_of_gestures_breaks_the_text_and_undo_restores_the_start() {
    const KEYS: [&str; 20] = [
        "i",
        "s",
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
            let items: Vec<_> = bench.state.graph().unwrap().items().collect();
            let mut place = || match random.choice(&items).filter(|_| random.u8(..4) > 0) {
                Some((_, area)) => (
                    area.center().x + [0.0, 41.0, -33.0][random.usize(..3)],
                    area.center().y,
                ),
                None => (random.f64() * 600.0, random.f64() * 400.0),
            };
            let path = [place(), place()];
            match random.u8(..8) {
                0 | 1 => bench.drag(&path),
                2 => bench
                    .enter(["x-1", "a b", "\"#", "(7, 7) if y = 1"][random.usize(..4)])
                    .unwrap_or(()),
                3 => bench.state.apply(Action::Undo),
                _ => bench.keys(&[KEYS[random.usize(..KEYS.len())]]),
            }
            assert_eq!(*bench.state.diagnostics, [], "seed {seed}");
            bench.assert_has("# kept");
            bench.assert_no_state_is_hidden();
        }
        while bench.state.history.can_undo() {
            bench.state.apply(Action::Undo);
        }
        assert_eq!(&*bench.state.source, PAIR, "seed {seed}");
    }
}
