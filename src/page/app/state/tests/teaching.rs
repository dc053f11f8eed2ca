use super::*;
use crate::page::lesson::{self, Exercise, Kind};

fn begun(name: &str) -> (State, Kind, Exercise) {
    let (mut state, kind) = (State::default(), Kind::Lesson(lesson::find(name).unwrap()));
    state.apply(Action::Begin(kind.clone()));
    analyse(&mut state);
    let exercise = state.assignment().unwrap().exercise.clone();
    (state, kind, exercise)
}

fn write(state: &mut State, source: &str) {
    state.apply(Action::Type(source.into(), None));
    analyse(state);
}

/// Opens the same task from a link that holds this text and scene.
fn follow_link(state: &mut State, source: &str, scene: Scene) {
    let opening = Opening {
        scene: Scene {
            assignment: state.scene.assignment.clone(),
            ..scene
        },
        ..state.opening(source.into(), Origin::Link)
    };
    state.apply(Action::OpenAs(opening.into()));
    analyse(state);
}

#[test]
fn work_on_the_model_of_a_link_leaves_the_saved_attempt() {
    let (mut state, kind, exercise) = begun("class-a");
    let mine = format!("{}# mine\n", exercise.model);
    write(&mut state, &mine);
    follow_link(&mut state, &exercise.model, Scene::default());
    assert!(state.has_attempt_waiting());
    state.apply(Action::TryVector(Some(vec![1.into(), 1.into()])));
    write(&mut state, &exercise.solved_model());
    assert!(state.attempt_at(&kind).solved);

    state.apply(Action::Begin(kind));
    assert_eq!(*state.source, mine);
    assert!(!state.has_attempt_waiting());
}

#[test]
fn a_saved_vector_comes_back_under_a_link_unless_that_has_its_own() {
    let (mut state, kind, exercise) = begun("good-normal");
    let [mine, theirs] = [5, 7].map(|x| Some(vec![x.into(), 1.into()]));
    state.apply(Action::TryVector(mine.clone()));
    follow_link(&mut state, &exercise.model, Scene::default());
    assert_eq!(state.scene.vector, mine);

    let scene = Scene {
        vector: theirs.clone(),
        ..Scene::default()
    };
    follow_link(&mut state, &exercise.model, scene);
    assert_eq!(state.scene.vector, theirs);
    state.apply(Action::TryVector(None));
    assert_eq!(state.attempt_at(&kind).vector, mine);
}

#[test]
fn a_solution_in_a_link_earns_no_tick_and_becomes_an_attempt_only_by_an_edit() {
    let (mut state, kind, exercise) = begun("class-a");
    follow_link(&mut state, &exercise.solved_model(), Scene::default());
    assert_eq!(state.standing, Standing::Solved);
    assert_eq!(state.attempt_at(&kind), Attempt::default());
    write(&mut state, "counters x y");
    assert_eq!(state.attempt_at(&kind).source.unwrap(), "counters x y");
}

#[test]
fn an_edited_example_of_a_lesson_is_no_attempt_even_after_a_reload() {
    let (mut state, kind, _) = begun("class-d");
    let example = crate::examples::find("exponential").unwrap().source;
    follow_link(&mut state, example, Scene::default());
    let edited = format!("{example}# edited\n");
    write(&mut state, &edited);
    let scene = state.scene.clone();
    follow_link(&mut state, &edited, scene);
    write(&mut state, &format!("{edited}# again\n"));
    assert_eq!(state.standing, Standing::Untried);
    assert_eq!(state.attempt_at(&kind), Attempt::default());
}

#[test]
fn solved_is_said_only_of_the_text_as_it_stands() {
    let (mut state, _, exercise) = begun("class-a");
    write(&mut state, &exercise.solved_model());
    state.apply(Action::Type("counters x\nq ->".into(), None));
    let mistake = Standing::NotYet("Line 2 of the text has a mistake.".into());
    assert_eq!(state.standing, mistake);
    state.apply(Action::Undo);
    assert_eq!(state.standing, Standing::Solved);

    state.apply(Action::Type("counters z".into(), None));
    state.apply(Action::StopAnalysis);
    assert_eq!(state.standing, Standing::Untried);
}
