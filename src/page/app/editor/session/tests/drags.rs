use super::*;

const P: (f64, f64) = (0.0, 0.0);
const Q: (f64, f64) = (200.0, 0.0);

#[test]
fn a_handle_makes_a_transition_a_loop_or_a_new_state() {
    let mut bench = Bench::new(PAIR);
    for (q, to, effect, line) in [
        (1, P, "x-1", "q -> p (-1, 0)"),
        (0, P, "(2, 2)", "p -> p (2, 2) bend=90"),
        (1, (203.0, 148.0), "y+3", "q -> q1 (0, 3)"),
    ] {
        let handle = bench.knob([P, Q][q], Grip::Handle(q));
        bench.drag(&[handle, to]);
        bench.enter(effect).unwrap();
        bench.assert_has(line);
    }
    bench.assert_has("state q1 at (200, 150)");
}

#[test]
fn a_drag_from_a_state_or_its_outline_means_the_same_whatever_is_selected() {
    for selection in [
        Marks::default(),
        Marks::new([0], []),
        Marks::new([1], []),
        Marks::new([], [0]),
    ] {
        for x in [0.0, -20.0, -22.0, -25.0] {
            let after = |to| {
                let mut bench = Bench::new(PAIR);
                bench.state.apply(Action::Select(selection.clone()));
                bench.drag(&[(x, 0.0), to]);
                bench.state.source
            };
            assert_eq!(*after((x, 90.0)), PAIR.replace("(0, 0)", "(0, 90)"));
            assert_eq!(
                *after(Q),
                PAIR.replace("(1, 0)\n", "(1, 0)\np -> q (0, 0)\n")
            );
        }
    }
}

#[test]
fn a_state_dropped_against_another_lands_beside_it() {
    let mut bench = Bench::new(PAIR);
    bench.drag(&[P, (200.0, 30.0)]);
    bench.assert_has("state p at (200, 60)");
}

#[test]
fn a_new_transition_is_one_step_and_cancelling_its_effect_takes_it_back() {
    let mut bench = Bench::new(PAIR);
    let path = [bench.knob(Q, Grip::Handle(1)), (200.0, 150.0)];
    bench.drag(&path);
    bench.act(|session, board| session.cancel_entry(board));
    assert_eq!(&*bench.state.source, PAIR);
    bench.drag(&path);
    bench.enter("x-1").unwrap();
    bench.keys(&["Enter"]);
    bench.act(|session, board| session.cancel_entry(board));
    bench.assert_has("q -> q1 (-1, 0)");
    bench.state.apply(Action::Undo);
    assert_eq!(&*bench.state.source, PAIR);
}

#[test]
fn a_double_click_that_began_on_a_button_adds_no_state() {
    let mut bench = Bench::new(PAIR);
    bench.drag(&[P]);
    bench.click_again((100.0, 150.0));
    assert_eq!(&*bench.state.source, PAIR);
}

#[test]
fn an_edge_bends_and_either_end_goes_to_another_state_or_back() {
    let mut bench = Bench::new(&format!("{PAIR}state r at (100, 150)\n"));
    bench.drag(&[(100.0, 0.0), (100.0, -40.0)]);
    for (end, to, line) in [
        (End::Target, (400.0, 300.0), "p -> q (1, 0) bend=40"),
        (End::Target, (100.0, 150.0), "p -> r (1, 0)"),
        (End::Source, Q, "q -> r (1, 0)"),
        (End::Source, (100.0, 150.0), "r -> r (1, 0)"),
    ] {
        let middle = bench.state.graph().unwrap().edges[0].arrow.curve.at(0.5);
        let knob = bench.knob((middle.x, middle.y), Grip::End(0, end));
        bench.drag(&[knob, to]);
        bench.assert_has(line);
    }
}

#[test]
fn the_handle_of_a_state_at_the_edge_is_in_sight() {
    let mut bench = Bench::new("state p at (370, 0)");
    let (x, y) = bench.knob((370.0, 0.0), Grip::Handle(0));
    assert!(bench.session.viewport.visible().contains(Vec2::new(x, y)));
}
