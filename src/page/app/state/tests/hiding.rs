use super::*;

fn first_sub_component(state: &State) -> usize {
    let parts = state.checked().unwrap().parts();
    parts.iter().position(|part| part.depth > 0).unwrap()
}

#[test]
fn hiding_puts_the_vector_and_the_sub_component_away_until_the_verdict_is_shown() {
    let mut state = example("quadratic");
    state.apply(Action::SelectPart(first_sub_component(&state)));
    state.apply(Action::TryVector(Some(vec![1.into(), 1.into()])));
    let chosen = state.scene.clone();
    state.apply(Action::HideVerdict(true));
    assert_eq!((state.scene.part, &state.scene.vector), (None, &None));
    assert_eq!(state.told_title(), None);
    state.apply(Action::HideVerdict(false));
    assert_eq!(state.scene, chosen);
}

#[test]
fn what_was_put_away_does_not_come_back_over_a_new_vector_or_model() {
    let [old, new] = [1, 2].map(|x| Some(vec![x.into(), 1.into()]));
    let edit = Action::Type("counters x y\nq -> q (-1, 0)".into(), None);
    for (action, expected) in [(Action::TryVector(new.clone()), new), (edit, None)] {
        let mut state = example("quadratic");
        state.apply(Action::TryVector(old.clone()));
        state.apply(Action::HideVerdict(true));
        state.apply(action);
        state.apply(Action::HideVerdict(false));
        assert_eq!(state.scene.vector, expected);
    }
}

#[test]
fn a_link_cannot_show_a_sub_component_with_the_verdict_hidden() {
    let known = example("quadratic");
    // With its report still to come, and with it at hand.
    for mut state in [State::default(), known.clone()] {
        let mut opening = state.opening(known.source.to_string(), Origin::Link);
        opening.scene.hides_verdict = true;
        opening.scene.part = Some(first_sub_component(&known));
        state.apply(Action::OpenAs(opening.into()));
        if state.checked().is_none() {
            analyse(&mut state);
        }
        assert_eq!(state.scene.part, None);
    }
}
