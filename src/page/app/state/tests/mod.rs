mod covering;
mod hiding;
mod moving;
mod remote;
mod teaching;

use super::*;
use crate::format::text::Edit;
use crate::model::Point;

const START: &str = "counters x\np -> q (-1) # down\n";

pub(crate) fn opened(source: &str) -> State {
    let mut state = State::default();
    state.apply(Action::Open {
        source: source.into(),
        origin: Origin::Blank,
    });
    state
}

/// Does what a worker would.
pub(crate) fn analyse(state: &mut State) {
    let proved = crate::testing::proved(&state.subject.model);
    let done = Action::Analysed(state.subject.clone(), Ok(proved.into()));
    if !state.is_unmoved_by(&done) {
        state.apply(done);
    }
}

fn example(name: &str) -> State {
    let mut state = opened(crate::examples::find(name).unwrap().source);
    analyse(&mut state);
    state
}

fn type_at(state: &mut State, source: &str, time: f64) {
    state.apply(Action::Type(source.into(), Some(Burst::Typing(time))));
}

fn move_first_state(state: &mut State) {
    let to = Point { x: 40, y: 80 };
    state.apply(Action::Edit(vec![Edit::MoveState { state: 0, to }], None));
}

#[test]
fn moving_a_state_keeps_the_subject_of_the_analysis() {
    let mut state = opened(START);
    let subject = state.subject.clone();
    move_first_state(&mut state);
    assert!(state.edited() && state.source.contains("# down"));
    assert!(state.subject == subject);
}

#[test]
fn only_a_change_made_in_the_text_counts_as_typed() {
    let mut state = opened(START);
    type_at(&mut state, "counters x\np -> q (1)\n", 0.0);
    assert!(state.is_typed);
    move_first_state(&mut state);
    assert!(!state.is_typed);
}

#[test]
fn an_answer_for_an_older_model_is_dropped() {
    let mut state = opened(START);
    let late = Action::Analysed(state.subject.clone(), Err("late".into()));
    assert!(!state.is_unmoved_by(&late));
    type_at(&mut state, "counters x\np -> q (1)\n", 0.0);
    assert!(state.is_unmoved_by(&late));
}

#[test]
fn a_mistake_keeps_the_last_good_graph_and_refuses_graph_edits() {
    let mut state = opened(START);
    type_at(&mut state, "counters x\np -> q (-1, \n", 0.0);
    move_first_state(&mut state);
    assert_eq!(state.document.model.states, ["p", "q"]);
    assert_eq!(&*state.source, "counters x\np -> q (-1, \n");
    assert!(state.notices[0].text.contains("line 2"));
}

#[test]
fn opening_a_broken_text_does_not_show_the_model_before() {
    let mut state = opened(START);
    state.apply(Action::Open {
        source: "p -> ".into(),
        origin: Origin::Link,
    });
    assert!(state.document.model.states.is_empty() && !state.history.can_undo());
}

#[test]
fn a_text_that_is_opened_with_a_mistake_has_its_title_but_no_verdict() {
    for (broken, mended) in [
        ("title Mine\ncounters x\np -> ", "counters x\np -> p (-1)"),
        ("program Mine\nloop {", "program\nloop { x-- }"),
        ("title Mine\n->", ""),
    ] {
        let mut state = opened(broken);
        analyse(&mut state);
        assert!(state.is_unread && state.analysis.last.is_none());
        assert_eq!(state.told_title(), Some("Mine"));
        assert_eq!(state.is_program(), broken.starts_with("program"));

        let unread = state.subject.clone();
        type_at(&mut state, mended, 0.0);
        assert!(state.subject != unread, "a worker is asked again");
        analyse(&mut state);
        assert!(state.current().is_some());
    }
}

#[test]
fn a_replacement_leaves_the_saved_text_alone_and_so_does_undoing_it() {
    let mut state = opened("program\nloop { x-- }");
    let replace = Action::Replace(START.into());
    let edit = Action::Type("counters y".into(), None);
    for (action, keeps_entry) in [
        (replace, false),
        (edit, true),
        (Action::Undo, true),
        (Action::Undo, false),
        (Action::Redo, false),
    ] {
        state.apply(Action::Stored("id".into()));
        state.apply(action);
        assert_eq!(state.entry.is_some(), keeps_entry);
    }
    assert_eq!((&*state.source, state.replaced), (START, 3));
}

#[test]
fn a_notice_about_the_text_goes_with_the_next_edit() {
    let mut state = opened(START);
    state.apply(Action::Notify(Notice::info("about the model")));
    type_at(&mut state, "p -> ", 0.0);
    move_first_state(&mut state);
    assert_eq!(state.notices.len(), 2);
    state.apply(Action::Undo);
    assert_eq!(state.notices, [Notice::info("about the model")]);
}

#[test]
fn a_burst_of_typing_is_one_step_and_a_pause_starts_another() {
    let mut state = opened(START);
    for (source, time) in [
        ("#", 0.0),
        ("# a", 600.0),
        ("# ab", 1200.0),
        ("# abc", 5000.0),
    ] {
        type_at(&mut state, source, time);
    }
    state.apply(Action::Undo);
    assert_eq!(&*state.source, "# ab");
    state.apply(Action::Undo);
    assert_eq!(&*state.source, START);
    state.apply(Action::Redo);
    assert_eq!(&*state.source, "# ab");
    type_at(&mut state, "# abd", 5001.0);
    assert!(!state.history.can_redo());
    state.apply(Action::Undo);
    assert_eq!(&*state.source, "# ab");
}

#[test]
fn the_selection_survives_a_new_effect_but_not_a_new_graph() {
    let mut state = opened(START);
    state.apply(Action::Select(Marks::transitions([0])));
    type_at(&mut state, "counters x\np -> q (-2)\n", 0.0);
    assert_eq!(*state.selection, Marks::transitions([0]));
    type_at(&mut state, "counters x\np -> p (0)\np -> q (-2)\n", 0.0);
    assert!(state.selection.is_empty());
}

#[test]
fn a_selection_from_a_view_that_trails_keeps_only_what_still_exists() {
    let mut state = opened(START);
    state.apply(Action::Select(Marks::transitions([0, 1])));
    assert_eq!(
        state.selection.transitions,
        Marks::transitions([0]).transitions
    );
}
