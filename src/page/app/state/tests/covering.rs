use super::*;
use crate::page::diagram::Item;

fn labels(state: &State) -> Vec<String> {
    let edges = state.graph().unwrap().edges;
    Vec::from_iter(edges.iter().map(|edge| edge.text.plain()))
}

fn badges(state: &State) -> Vec<String> {
    let edges = state.graph().unwrap().edges;
    Vec::from_iter(
        edges
            .iter()
            .filter_map(|edge| Some(edge.badge.as_ref()?.text.plain())),
    )
}

#[test]
fn the_last_vass_and_its_badges_stay_until_the_next_is_there() {
    let mut state = example("bubble-sort");
    let (source, before) = (state.source.clone(), state.graph());
    assert!(state.current().is_some() && badges(&state).contains(&"n²".into()));
    type_at(&mut state, &source.replace("j++", "j = 2 * j + 1"), 0.0);
    assert!(state.current().is_none() && state.graph() == before);
    analyse(&mut state);
    assert!(
        badges(&state).contains(&"≤n log n".into()),
        "{:?}",
        badges(&state)
    );
}

#[test]
fn a_failure_leaves_no_vass_of_another_program() {
    let mut state = example("bubble-sort");
    type_at(&mut state, "while (x > 0) x--;", 0.0);
    state.apply(Action::Analysed(
        state.subject.clone(),
        Err("failed".into()),
    ));
    assert!(state.document.model == *state.subject.model && state.covering().is_none());
}

#[test]
fn a_copy_is_one_arrow_that_stands_for_all_of_its_transitions() {
    let mut state = example("bubble-sort");
    let transfer = state.covering().unwrap().transfers[0].clone();
    state.apply(Action::Highlight(Marks::transitions([transfer
        .transitions
        .start
        + 1])));
    let drawn = state.as_drawn().unwrap();
    let arrow = *drawn.highlight.transitions.first().unwrap();
    assert_eq!(drawn.document.model.states, ["for4", "for5"]);
    assert!(labels(&state)[arrow].starts_with("copy [n − i"));
    assert_eq!(drawn.copy_at(Item::Transition(arrow)), Some(0));
    let meant = drawn
        .drawn
        .as_ref()
        .unwrap()
        .folding
        .meant(&drawn.highlight);
    assert_eq!(meant, Marks::transitions(transfer.transitions));

    let closed = state.graph().unwrap().nodes.len();
    state.apply(Action::OpenCopies([0].into()));
    assert_eq!(state.graph().unwrap().nodes.len(), closed + 2);
    assert_eq!(
        state.as_drawn().unwrap().copy_at(Item::State(closed)),
        Some(0)
    );
}

#[test]
fn steps_that_look_alike_share_an_arrow() {
    let state = example("string-matching");
    let edges = state.graph().unwrap().edges;
    assert!(edges.len() + 3 <= state.document.model.transitions.len());
}

#[test]
fn a_hidden_verdict_leaves_only_the_steps() {
    let mut state = example("binary-search");
    assert!(labels(&state).concat().contains("log"));
    state.apply(Action::HideVerdict(true));
    assert!(labels(&state).concat().is_empty() && badges(&state).is_empty());
    assert!(state.as_drawn().unwrap().document.model.counters.is_empty());
}

#[test]
fn a_link_selects_in_the_vass_once_that_is_there() {
    let source = crate::examples::find("bubble-sort").unwrap().source;
    let mut state = State::default();
    let last = example("bubble-sort").document.model.transitions.len() - 1;
    let mut opening = state.opening(source.into(), Origin::Link);
    opening.selection = Marks::transitions([last]);
    state.apply(Action::OpenAs(opening.into()));
    assert!(state.selection.is_empty());
    analyse(&mut state);
    assert_eq!(*state.selection, Marks::transitions([last]));
}

#[test]
fn a_long_program_is_laid_out_to_stay_legible() {
    let nest = "for (int i = 0; i < n; i++)\n for (int j = i; j < m; j++) total++;\n";
    let source = format!("int total = 0;\n{nest}{nest}while (total > 0) total--;");
    let mut state = opened(&source);
    analyse(&mut state);
    let bounds = state.graph().unwrap().bounds;
    assert!(
        bounds.width() < 900.0 && bounds.height() < 470.0,
        "{bounds:?}"
    );
}
