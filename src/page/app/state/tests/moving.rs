use super::*;
use crate::model::Effect;
use crate::page::lesson::Place;

fn drag(state: &mut State, transition: usize, path: &[[i32; 2]]) {
    for effect in path {
        let step = Action::Move(transition, Effect::from_vector(effect), Means::Pointer);
        if !state.is_unmoved_by(&step) {
            state.apply(step);
            analyse(state);
        }
    }
}

fn lesson(name: &str) -> State {
    let mut state = State::default();
    state.apply(Action::Begin(Place::of_lesson(name).unwrap()));
    analyse(&mut state);
    state
}

#[test]
fn each_drag_is_one_undo() {
    let mut state = example("quadratic");
    let mut texts = Vec::new();
    for path in [[[1, -2], [2, -3]], [[3, -3], [4, -3]]] {
        texts.push(state.source.clone());
        drag(&mut state, 3, &path);
        state.apply(Action::EndMove);
    }
    assert!(state.source.contains("q2 -> q2 (4, -3)"));
    for text in texts.into_iter().rev() {
        state.apply(Action::Undo);
        assert!(state.source == text && state.before_move().is_none());
    }
    assert!(!state.history.can_undo());
}

#[test]
fn a_drag_that_is_cancelled_or_comes_back_leaves_no_trace() {
    let source = "counters x y\nq -> q ( 1,-1 ) # mine\n";
    for is_cancelled in [true, false] {
        let mut state = opened(source);
        type_at(&mut state, "counters x", 0.0);
        state.apply(Action::Undo);
        drag(&mut state, 0, &[[2, 2], [3, 3]]);
        match is_cancelled {
            true => state.apply(Action::CancelMove),
            false => drag(&mut state, 0, &[[1, -1]]),
        }
        assert_eq!(&*state.source, source);
        assert!(!state.history.can_undo() && state.history.can_redo());
    }
}

#[test]
fn a_program_a_mistake_and_a_task_about_a_vector_refuse_a_drag() {
    let mut mistaken = example("quadratic");
    type_at(&mut mistaken, "counters x y\nq ->", 0.0);
    for mut state in [example("nested-loops"), mistaken, lesson("good-normal")] {
        let source = state.source.clone();
        drag(&mut state, 0, &[[5, 5]]);
        assert!(state.source == source && state.why_unmovable().is_some());
    }
}

#[test]
fn a_task_is_judged_where_the_drag_ends_and_only_then_has_a_map() {
    let mut state = lesson("class-b");
    drag(&mut state, 1, &[[-1, 1], [-1, 0]]);
    state.apply(Action::EndMove);
    assert!(state.is_map_concealed() && state.standing != Standing::Solved);
    drag(&mut state, 1, &[[-1, 1]]);
    state.apply(Action::EndMove);
    assert!(!state.is_map_concealed() && state.standing == Standing::Solved);
    state.apply(Action::HideVerdict(true));
    assert!(state.is_map_concealed());
}
