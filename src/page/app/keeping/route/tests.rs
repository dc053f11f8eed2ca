use fastrand::Rng;

use super::*;
use crate::page::app::state::tests::analyse;
use crate::page::app::state::{Action, Pane};
use crate::page::geometry::Axis;
use crate::page::plot::{Camera, Scale};

fn random_route(rng: &mut Rng) -> Route {
    let camera = Camera::new(
        rng.f64() * 720.0 - 360.0,
        rng.f64() * 200.0 - 100.0,
        rng.f64() * 9.0,
    );
    let kinds = [
        Kind::Lesson(rng.usize(..LESSONS.len())),
        Kind::Practice {
            seed: rng.u32(..),
            round: rng.usize(..lesson::ROUNDS),
        },
        Kind::Linked(link::packed("{}").unwrap()),
    ];
    Route {
        content: Some(Content::Model("a -> b # ž&=".into())),
        assignment: rng.choice(kinds).filter(|_| rng.bool()).map(Ok),
        tab: rng.choice(Tab::ALL).copied().filter(|_| rng.bool()),
        mode: *rng.choice(Mode::ALL).unwrap(),
        selection: Marks::new(0..rng.usize(..3), 4..rng.usize(4..7)),
        varied: rng.bool().then(|| rng.usize(..9)),
        scene: Scene {
            is_excursion: rng.bool(),
            slide: rng.usize(..3),
            filled: rng.choice(Pane::ALL).copied().filter(|_| rng.bool()),
            hides_verdict: rng.bool(),
            part: rng.bool().then(|| rng.usize(..9)),
            axes: rng
                .bool()
                .then(|| vec![Axis::Counter(rng.usize(..9)), Axis::Product]),
            vector: rng
                .bool()
                .then(|| (0..3).map(|_| rng.i128(..).into()).collect()),
            camera: rng.bool().then_some(camera),
            step: rng.usize(..5),
            sum: rng.usize(..2),
            n: rng.bool().then(|| rng.u32(1..)),
            from: rng.usize(..3),
            plane: rng.bool().then(|| [rng.usize(..3), rng.usize(3..9)]),
            up_to: rng.bool().then(|| rng.u32(1..)),
            scale: rng
                .choice([Scale::Linear, Scale::Log, Scale::LogLog])
                .filter(|_| rng.bool()),
            ..Scene::default()
        },
    }
}

#[test]
fn a_route_reads_back_even_when_escaped() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..200 {
        let route = random_route(&mut rng);
        let fragment = route.fragment().unwrap();
        for spelling in [
            format!("#{fragment}&later=1"),
            format!(
                "{fragment}&view=unheard-of&view={}).",
                route.tab.map_or("", Tab::name)
            ),
            fragment
                .replace('=', "%3D")
                .replace('&', "%26")
                .replace(',', "%2C"),
            fragment.replace('&', "&amp;"),
        ] {
            assert_eq!(Route::parse(&spelling), route);
        }
    }
}

#[test]
fn a_detail_that_makes_no_sense_is_passed_over() {
    let route = Route::parse("#part=0&axes=1,x&r=1,,2&eye=NaN,1,1&eye=1,2&step=-1&n=0&fill=all");
    assert_eq!(route, Route::default());
    let route = Route::parse("#from=0&plane=2,2&plane=1&plane=1,2,3&states=1,x&transitions=0");
    assert_eq!(route, Route::default());
}

#[test]
fn a_link_cut_before_its_value_is_cut_off() {
    for key in OPENING_KEYS {
        let cut = (1..=key.len()).map(|end| key[..end].to_owned());
        for fragment in cut.chain([format!("{key}="), format!("{key}&mode=present")]) {
            let route = Route::parse(&fragment);
            assert!(
                route.content == Some(Content::Unreadable(LinkError::CutOff))
                    || route.assignment == Some(Err(LinkError::CutOff.to_string())),
                "{fragment}"
            );
        }
    }
    assert_eq!(Route::parse("#"), Route::default());
}

#[test]
fn a_solved_task_is_handed_out_as_it_was_set() {
    for (at, lesson) in LESSONS.iter().enumerate() {
        let mut state = State::default();
        state.apply(Action::Begin(Kind::Lesson(at)));
        let exercise = state.assignment().unwrap().exercise.clone();
        let linked = Kind::Linked(exercise.packed().unwrap());
        for kind in [Kind::Lesson(at), linked] {
            state.apply(Action::Begin(kind.clone()));
            state.apply(Action::Replace(exercise.solved_model().into()));
            analyse(&mut state);
            if let Some(lesson::Solution::Vector(vector)) = &exercise.task.solution {
                let vector = vector.iter().map(|&entry| entry.into());
                state.apply(Action::TryVector(Some(vector.collect())));
            }
            let as_set = Route {
                assignment: Some(Ok(kind)),
                ..Route::default()
            };
            let route = |with_attempt| Route::handing_out(&state, Mode::Normal, with_attempt);
            let usual = route(Route::usually_has_attempt(&state));
            assert_eq!(usual, as_set, "{}", lesson.name);
            assert_ne!(route(true), as_set, "{}", lesson.name);
        }
    }
}

#[test]
fn a_runs_choices_follow_an_edit_and_a_link_has_the_selection_where_it_is_plotted() {
    let mut state = State::default();
    state.apply(Action::Open {
        source: "counters x y\np -> q (-1, 0)\nq -> p (0, -1)\n".into(),
        origin: Origin::Blank,
    });
    let keys = |state: &State| Route::scene_of(state, Mode::Normal).fragment().unwrap();
    state.apply(Action::RunFrom(1));
    state.apply(Action::SetPlane([1, 0]));
    state.apply(Action::Select(Marks::new([0], [1])));
    assert_eq!(keys(&state), "from=2&plane=2,1");
    state.apply(Action::ShowTab(Tab::Growth));
    assert_eq!(
        keys(&state),
        "view=growth&from=2&plane=2,1&states=1&transitions=2"
    );

    state.apply(Action::Type(
        "counters x\no -> p (0)\np -> q (-1)\n".into(),
        None,
    ));
    assert_eq!(keys(&state), "view=growth&from=3");
    state.apply(Action::Type("counters x\no -> p (0)\n".into(), None));
    assert_eq!(keys(&state), "view=growth");
}
