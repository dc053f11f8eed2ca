use fastrand::Rng;

use super::*;
use crate::page::app::state::tests::analyse;
use crate::page::app::state::{Action, Marks, Pane, Scene, Tab};
use crate::page::geometry::Axis;
use crate::page::plot::{Camera, Scale};

fn random_route(rng: &mut Rng) -> Route {
    let camera = Camera::new(
        rng.f64() * 720.0 - 360.0,
        rng.f64() * 200.0 - 100.0,
        rng.f64() * 9.0,
    );
    let packed = link::packed("{}").unwrap();
    let sheets = [
        SheetId::Course,
        SheetId::Homework,
        SheetId::Practice(rng.u32(..)),
        SheetId::Exercise(packed.as_str().into()),
        SheetId::Linked(packed.into()),
    ];
    let (sheet, slide) = (rng.choice(sheets).unwrap(), rng.usize(..ROUNDS));
    let place = rng.bool().then(|| Route::to(Place { sheet, slide }));
    let staging = Staging {
        tab: rng.choice(Tab::ALL).copied().filter(|_| rng.bool()),
        selection: Marks::new(0..rng.usize(..3), 4..rng.usize(4..7)),
        varied: rng.bool().then(|| rng.usize(..9)),
        scene: Scene {
            is_excursion: rng.bool(),
            paragraph: rng.usize(..3),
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
    };
    Route {
        content: Some(Content::Model("a -> b # ž&=".into())),
        mode: *rng.choice(Mode::ALL).unwrap(),
        staging,
        ..place.unwrap_or_default()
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
                route.staging.tab.map_or("", Tab::name)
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
                    || route.sheet == Some(Err(LinkError::CutOff.to_string())),
                "{fragment}"
            );
        }
    }
    assert_eq!(Route::parse("#"), Route::default());
}

#[test]
fn a_solved_task_is_handed_out_as_it_was_set() {
    for (at, lesson) in OpenSheet::course().sheet.slides.iter().enumerate() {
        let mut state = State::default();
        let sheet = SheetId::Exercise(lesson.packed().unwrap().into());
        for place in [Place::lesson(at), Place { sheet, slide: 0 }] {
            state.apply(Action::Begin(place.clone()));
            state.apply(Action::ShowAnswer);
            analyse(&mut state);
            let as_set = Route::to(place);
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

#[test]
fn a_released_link_counts_a_lessons_paragraphs_and_a_sheets_link_its_slides() {
    let lesson = Route::parse("#slide=3&lesson=class-a&mode=present");
    assert_eq!((lesson.slide, lesson.staging.scene.paragraph), (Some(2), 2));
    let sheet = Route::parse("#sheet=homework&slide=4");
    assert_eq!((sheet.slide, sheet.staging.scene.paragraph), (Some(3), 0));
}

#[test]
fn keys_add_to_a_slides_scene_unless_they_name_a_view() {
    let given = Staging::parse("view=run&n=7&verdict=hidden");
    let opened = |keys| Staging::parse(keys).over(&given).keys();
    assert_eq!(opened("n=3"), "view=run&n=3&verdict=hidden");
    assert_eq!(opened("view=run"), "view=run");

    let mut rng = Rng::with_seed(5);
    for _ in 0..100 {
        let [shown, given] = [(); 2].map(|()| Staging {
            tab: Some(Tab::Geometry),
            ..random_route(&mut rng).staging
        });
        for given in [given, shown.clone(), Staging::given(None)] {
            assert_eq!(shown.clone().beyond(&given).over(&given), shown);
        }
    }
}
