use super::*;

#[test]
fn a_start_is_made_given_values_moved_and_removed() {
    let mut bench = Bench::new(PAIR);
    bench.keys(&[".", "i"]);
    bench.assert_has("start p x=n y=n");
    bench.act(|session, board| session.run(board, Command::Open(Entry::Initial(1))));
    for wrong in ["-1", "2n", "", "99999999999999999999"] {
        assert!(bench.enter(wrong).is_err(), "{wrong}");
    }
    bench.enter("3").unwrap();
    bench.keys(&[".", "i"]);
    bench.assert_has("start q x=n y=3");
    bench.keys(&["i"]);
    assert_eq!(&*bench.state.source, PAIR);
}

#[test]
fn the_word_that_the_start_is_gone_goes_when_it_is_back() {
    let mut bench = Bench::new(PAIR);
    bench.keys(&[".", "i"]);
    let cut = bench.act(|_, board| board.copied()).unwrap();
    bench.keys(&["Delete"]);
    assert!(bench.state.notices[0].text.contains("The start went"));
    bench.act(|session, board| session.paste(board, &cut, None));
    bench.assert_has("start p x=n y=n");
    assert_eq!(bench.state.notices, []);
}

#[test]
fn a_guard_is_typed_after_the_effect_and_may_bring_counters() {
    let mut bench = Bench::new("");
    bench.keys(&["n", "l"]);
    bench.enter("fuel-1 if lock = 0").unwrap();
    bench.assert_has("q1 -> q1 (-1, 0) if lock = 0");
    let fields = Entry::Transition(0).fields(&bench.state.document).unwrap();
    assert_eq!(fields[0].1, "(-1, 0) if lock = 0");
    bench.keys(&[".", "Enter"]);
    bench.enter("lock+1").unwrap();
    bench.assert_has("q1 -> q1 (0, 1)");
}

#[test]
fn guards_are_pasted_and_so_is_a_start_where_there_is_none() {
    let mut from = Bench::new("counters a b c d y\nstart s a=n\nr -> s b-1 if y = 2\n");
    let copied = from.copy(Marks::new([0, 1], []));
    let mut to = Bench::new(PAIR);
    to.paste(&copied);
    to.paste(&copied);
    for line in [
        "counters x y a b",
        "start s a=n",
        "r -> s (0, 0, 0, -1) if y = 2",
        "q1 -> q2 (0, 0, 0, -1) if y = 2",
    ] {
        to.assert_has(line);
    }
}
