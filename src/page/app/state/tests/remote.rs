use super::*;
use crate::page::lesson::Place;

/// What is on show before each press that does something, and after the last. No run has a step.
fn walk(state: &mut State, offset: isize) -> Vec<Scene> {
    let mut scenes = vec![state.scene.clone()];
    while let Some(action) = (state.remote(offset)).or_else(|| state.remote_beyond_run(offset)) {
        state.apply(action);
        scenes.push(state.scene.clone());
    }
    scenes
}

#[test]
fn page_up_goes_back_the_way_that_page_down_came() {
    let mut state = example("quadratic");
    state.apply(Action::SetMode(Mode::Present));
    state.apply(Action::HideVerdict(true));
    let there = walk(&mut state, 1);
    assert!(there.iter().any(|scene| scene.step > 1));
    assert_eq!(state.scene.tab, Tab::Classes);
    let mut back = walk(&mut state, -1);
    back.reverse();
    assert_eq!(back, there);
}

#[test]
fn the_verdict_is_hidden_again_where_it_was_shown() {
    let mut proof = example("quadratic");
    proof.apply(Action::ShowTab(Tab::Proof));
    proof.apply(Action::ShowStep { step: 1, sum: 0 });
    let mut lesson = State::default();
    lesson.apply(Action::SetMode(Mode::Present));
    lesson.apply(Action::Begin(Place::lesson(2)));
    lesson.apply(Action::ShowParagraph(lesson.paragraph_count() - 1));
    for mut state in [proof, lesson] {
        state.apply(Action::HideVerdict(true));
        let hidden = state.scene.clone();
        state.apply(state.remote(1).unwrap());
        assert!(!state.is_concealed());
        state.apply(state.remote(-1).unwrap());
        assert_eq!(state.scene, hidden);
    }
}

#[test]
fn only_a_simulator_that_is_on_show_gets_the_keys() {
    for (source, has_run) in [(START, true), ("counters x", false), ("p ->", false)] {
        let mut state = opened(source);
        analyse(&mut state);
        state.apply(Action::SetMode(Mode::Present));
        state.apply(Action::ShowTab(Tab::Run));
        for offset in [-1, 1] {
            assert_eq!(state.remote(offset).is_none(), has_run, "{source}");
        }
    }
}

#[test]
fn the_remote_walks_a_sheet_and_leaves_a_chosen_step_of_the_proof_alone() {
    let mut state = super::teaching::playing(
        r#"{"slides": [{"model": "counters x\nq -> q (-1)", "scene": "view=run", "text": ["a", "b"]},
            {"model": "counters x\nq -> q (-1)", "scene": "view=proof&step=2"},
            {"model": "counters x\nq -> q (-1)", "scene": "verdict=hidden"}]}"#,
    );
    state.apply(Action::SetMode(Mode::Present));
    let place = |it: &Scene| {
        (
            it.assignment.as_ref().unwrap().at,
            it.paragraph,
            it.hides_verdict,
        )
    };
    let places = Vec::from_iter(walk(&mut state, 1).iter().map(place));
    let expected = [
        (0, 0, false),
        (0, 1, false),
        (1, 0, false),
        (2, 0, true),
        (2, 0, false),
    ];
    assert_eq!(places, expected);
}
