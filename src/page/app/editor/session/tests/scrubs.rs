use super::*;

/// Selects the first transition, and presses the last number of its label.
fn pressed(source: &str) -> (Bench, Pointer) {
    let mut bench = Bench::new(source);
    bench.state.apply(Action::Select(Marks::transitions([0])));
    let (_, area) = bench.act(|_, board| board.numbers()).pop().unwrap();
    let pointer = bench.pointer((area.center().x, area.center().y));
    bench.act(|session, board| session.press(board, pointer));
    (bench, pointer)
}

fn slide(bench: &mut Bench, from: Pointer, right: f64) -> Pointer {
    let at = from.at + Vec2::new(right, 0.0);
    let pointer = Pointer { at, ..from };
    bench.act(|session, board| {
        session.drag(pointer);
        session.scrub(board);
    });
    pointer
}

#[test]
fn the_text_follows_a_scrubbed_number_and_one_undo_takes_it_back() {
    let (mut bench, from) = pressed(PAIR);
    for (right, line) in [
        (28.0, "p -> q (1, 2)"),
        (0.0, "p -> q (1, 0)"),
        (-14.0, "p -> q (1, -1)"),
    ] {
        slide(&mut bench, from, right);
        bench.assert_has(line);
    }
    let last = slide(&mut bench, from, -42.0);
    bench.act(|session, board| session.release(board, last));
    assert_eq!(*bench.state.source, PAIR.replace("(1, 0)", "(1, -3)"));
    bench.state.apply(Action::Undo);
    assert_eq!(&*bench.state.source, PAIR);
    assert!(!bench.state.history.can_undo());
}

#[test]
fn a_named_change_is_scrubbed_through_zero_and_escape_gives_it_up() {
    let source = "counters a b c d e\np -> q b+2 e-1 if a >= 7 label=go\n";
    let (mut bench, from) = pressed(source);
    slide(&mut bench, from, 14.0);
    slide(&mut bench, from, 28.0);
    bench.assert_has("p -> q b+2 e+1 if a >= 7 label=go");
    bench.keys(&["Escape"]);
    slide(&mut bench, from, 56.0);
    assert_eq!(&*bench.state.source, source);
}
