use super::*;

#[test]
fn duplicating_copies_the_transitions_among_the_states() {
    let mut bench = Bench::new(PAIR);
    bench.keys(&[".", " ", ".", " ", "d"]);
    bench.assert_has("q1 -> q2 (1, 0)");
    assert_eq!(*bench.state.selection, Marks::new([2, 3], [1]));
}

#[test]
fn what_is_cut_comes_back_under_its_name_and_in_its_place() {
    let mut bench = Bench::new(PAIR);
    let before = bench.state.document.clone();
    for marks in [Marks::new([], [0]), Marks::new([0, 1], [])] {
        let copied = bench.copy(marks);
        bench.keys(&["Delete"]);
        assert_ne!(bench.state.document, before);
        bench.paste(&copied);
        assert_eq!(bench.state.document, before);
    }
}

#[test]
fn counters_are_matched_by_name_and_only_needed_ones_are_added() {
    let mut from = Bench::new("counters idle y fuel\np -> r (0, -1, 2) label=go\n");
    let mut to = Bench::new(PAIR);
    to.paste(&from.copy(Marks::new([0, 1], [])));
    to.assert_has("counters x y fuel");
    to.assert_has("p -> q (1, 0, 0)");
    to.assert_has("q1 -> r (0, -1, 2) label=go");
    to.assert_no_state_is_hidden();
}

#[test]
fn a_text_that_is_no_model_is_refused_with_its_cause() {
    let mut bench = Bench::new(PAIR);
    for (text, cause) in [
        ("p -> (1", "target state"),
        ("# a note", "no state or transition"),
    ] {
        bench.paste(text);
        let notice = &bench.state.notices.last().unwrap().text;
        assert!(notice.contains(cause), "{notice}");
        assert_eq!(&*bench.state.source, PAIR);
    }
}
