use super::*;
use crate::page::lesson::{
    Assignment, Guess, NamedGrowth, OpenSheet, Place, Sheet, SheetId, Slide,
};

fn begun(name: &str) -> (State, Place, Slide) {
    let (mut state, place) = (State::default(), Place::of_lesson(name).unwrap());
    state.apply(Action::Begin(place.clone()));
    analyse(&mut state);
    let slide = state.assignment().unwrap().slide().clone();
    (state, place, slide)
}

pub(super) fn playing(json: &str) -> State {
    let mut state = State::default();
    let open = OpenSheet::own(Sheet::read(json).unwrap()).unwrap();
    state.apply(Action::OpenAs(
        state.resuming(Assignment::new(open, 0)).into(),
    ));
    analyse(&mut state);
    state
}

fn attempt(state: &State) -> Attempt {
    state.attempt_at(state.assignment().unwrap().key())
}

fn try_vector(state: &mut State, entries: &[i32]) {
    let vector = entries.iter().map(|&entry| entry.into()).collect();
    state.apply(Action::TryVector(Some(vector)));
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
    let (mut state, place, exercise) = begun("class-a");
    let mine = format!("{}# mine\n", exercise.model);
    write(&mut state, &mine);
    follow_link(&mut state, &exercise.model, Scene::default());
    assert!(state.has_attempt_waiting());
    state.apply(Action::TryVector(Some(vec![1.into(), 1.into()])));
    write(&mut state, &exercise.solved_model());
    assert!(attempt(&state).solved);

    state.apply(Action::Begin(place));
    assert_eq!(*state.source, mine);
    assert!(!state.has_attempt_waiting());
}

#[test]
fn a_saved_vector_comes_back_under_a_link_unless_that_has_its_own() {
    let (mut state, _, exercise) = begun("good-normal");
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
    assert_eq!(attempt(&state).vector, mine);
}

#[test]
fn a_solution_in_a_link_earns_no_tick_and_becomes_an_attempt_only_by_an_edit() {
    let (mut state, _, exercise) = begun("class-a");
    follow_link(&mut state, &exercise.solved_model(), Scene::default());
    assert_eq!(state.standing, Standing::Solved);
    assert_eq!(attempt(&state), Attempt::default());
    write(&mut state, "counters x y");
    assert_eq!(attempt(&state).source.unwrap(), "counters x y");
}

#[test]
fn an_edited_example_of_a_lesson_is_no_attempt_even_after_a_reload() {
    let (mut state, _, _) = begun("class-d");
    let example = crate::examples::find("exponential").unwrap().source;
    follow_link(&mut state, example, Scene::default());
    let edited = format!("{example}# edited\n");
    write(&mut state, &edited);
    let scene = state.scene.clone();
    follow_link(&mut state, &edited, scene);
    write(&mut state, &format!("{edited}# again\n"));
    assert_eq!(state.standing, Standing::Untried);
    assert_eq!(attempt(&state), Attempt::default());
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

#[test]
fn a_solution_that_was_shown_earns_no_tick_even_after_starting_again() {
    for name in ["class-a", "good-normal"] {
        let (mut state, _, slide) = begun(name);
        state.apply(Action::ShowAnswer);
        analyse(&mut state);
        assert_eq!(state.standing, Standing::Solved);
        let vector = state.scene.vector.clone();
        state.apply(Action::StartAgain);
        write(&mut state, &slide.solved_model());
        state.apply(Action::TryVector(vector));
        assert_eq!(state.standing, Standing::Solved);
        assert!(!attempt(&state).solved && attempt(&state).solved_later);
    }
}

#[test]
fn the_chosen_normal_costs_the_tick_only_where_it_is_the_answer() {
    let (mut state, ..) = begun("good-normal");
    state.apply(Action::TryChosen(Some(vec![3.into(), 2.into()])));
    assert!(state.standing == Standing::Solved && !attempt(&state).solved);

    let (mut state, ..) = begun("cycles-and-the-cone");
    state.apply(Action::TryChosen(Some(vec![1.into(), 1.into()])));
    try_vector(&mut state, &[1, 2]);
    assert!(attempt(&state).solved);
}

#[test]
fn only_a_first_guess_earns_the_tick() {
    let mut state = State::default();
    let sheet = SheetId::Practice(2026);
    state.apply(Action::Begin(Place { sheet, slide: 0 }));
    analyse(&mut state);
    let right = Guess::right(state.current().unwrap().answer().unwrap());
    let wrong = Guess {
        growth: Some(NamedGrowth::Power(9)),
        ..right
    };
    let mut lucky = state.clone();
    lucky.apply(Action::Guess(right));
    assert!(attempt(&lucky).solved);

    for action in [
        Action::Guess(wrong),
        Action::StartAgain,
        Action::Guess(right),
    ] {
        state.apply(action);
    }
    assert!(!attempt(&state).solved && attempt(&state).solved_later);
    assert_eq!(attempt(&state).first_guess, Some(wrong));
}

#[test]
fn a_slide_opens_on_its_scene_which_is_no_attempt() {
    let mut state = playing(
        r#"{"slides": [{"model": "counters x y\nq -> q (-1, 0)", "scene": "view=run&n=7&run=1x3&at=2&r=1,1",
            "task": {"ask": "?", "goal": "good-normal"}}, {"model": ""}]}"#,
    );
    assert_eq!((state.scene.tab, state.scene.n), (Tab::Run, Some(7)));
    state.apply(Action::RecordRun(7, vec![0; 3], 3));
    assert_eq!(state.standing, Standing::Untried);
    assert_eq!(attempt(&state), Attempt::default());

    state.apply(Action::RecordRun(7, vec![0; 6], 5));
    for offset in [1, -1] {
        state.apply(Action::Begin(
            state.assignment().unwrap().neighbour(offset).unwrap(),
        ));
    }
    assert_eq!((state.scene.run.len(), state.scene.at), (5, 5));
}

#[test]
fn a_normal_is_asked_of_one_component_and_a_try_on_another_is_answered() {
    let mut state = playing(
        r#"{"slides": [{"model": "counters x y\np -> p (-1, 0)\np -> q (0, 0)\nq -> q (1, -2)",
            "scene": "part=2", "task": {"ask": "?", "goal": "good-normal"}}]}"#,
    );
    let checked = state.current().unwrap();
    let scope = (state.assignment().unwrap().slide()).scope(&state.subject.model, &checked.proved);
    assert_eq!(scope.unwrap(), "It is about the cycles in {q}.");
    try_vector(&mut state, &[5, 1]);
    state.apply(Action::SelectPart(0));
    try_vector(&mut state, &[1, 1]);
    let said = "That is a try on the cycles in {p}. Choose those in {q} above the picture.";
    assert_eq!(state.standing, Standing::NotYet(said.into()));
    assert_eq!(attempt(&state).vector, Some(vec![5.into(), 1.into()]));
    state.apply(Action::SelectPart(1));
    try_vector(&mut state, &[1, 1]);
    assert!(attempt(&state).solved);
}
