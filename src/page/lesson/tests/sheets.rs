use std::collections::BTreeMap;

use super::*;
use crate::format::link::{self, LinkError};

fn fixture(link: &str) -> &str {
    link.trim().split_once('=').unwrap().1
}

#[test]
fn a_sheet_of_version_1_opens_whole_and_keeps_the_names_of_its_attempts() {
    let packed = fixture(include_str!("../../../../tests/fixtures/sheet-v1.txt"));
    let open = OpenSheet::of(&SheetId::Linked(packed.into())).unwrap();
    let file = include_str!("../../../../tests/fixtures/sheet-v1.json");
    let whole = Sheet::read(file).unwrap();
    let value = |json: &str| serde_json::from_str::<serde_json::Value>(json).unwrap();
    assert_eq!(value(&whole.json()), value(file));
    assert_eq!(open.sheet, whole.for_students());
    assert_ne!(open.sheet, whole);
    assert_eq!(
        open.keys,
        [
            "sheet.bc6df74f55b6e89a.0",
            "sheet.57a5f26f2be6cb95.0",
            "sheet.0921ceb31fd71dc1.0",
            "sheet.fc03e0602a16fd06.0"
        ]
    );
}

#[test]
fn released_attempts_are_found_under_their_names_and_keep_their_first_tries() {
    let packed = fixture(include_str!("../../../../tests/fixtures/exercise-v1.txt"));
    let key = |id, at: usize| OpenSheet::of(&id).unwrap().keys[at].clone();
    let exercise = key(SheetId::Exercise(packed.into()), 0);
    assert_eq!(exercise, "exercise.242.Ge7WQ-wIPH_XhAJTegMWZEd0");

    let stored = include_str!("../../../../tests/fixtures/progress-v1.json");
    let stored: BTreeMap<String, String> = serde_json::from_str(stored).unwrap();
    let read = |json: &str| serde_json::from_str::<Attempt>(json).unwrap().migrated();
    let attempt = |key| read(&stored[&format!("vass-playground.attempt.1.{key}")]);
    let ticked = attempt(key(SheetId::Course, 2));
    assert!(ticked.solved && !ticked.has_seen_answer && ticked.source.is_some());

    let missed = attempt(key(SheetId::Practice(2026), 0));
    assert!(missed.guess.is_some() && missed.first_guess == missed.guess);
    for mut attempt in [missed, read(r#"{"revealed": true}"#)] {
        attempt.start_again();
        attempt.solve();
        assert!(!attempt.solved && attempt.solved_later);
    }
}

#[test]
fn an_attempt_outlasts_new_captions_and_a_new_order_but_not_a_new_question() {
    let keys = |slides: &[&Slide]| {
        let slides = slides.iter().copied().cloned().collect();
        let title = "Week 1".into();
        OpenSheet::own(Sheet { title, slides })
            .unwrap()
            .keys
            .clone()
    };
    let [a, b] = ["counters x", "counters y"].map(|model| slide(model, naming()));
    let reworded = Slide {
        text: vec!["New".into()],
        ..a.clone()
    };
    let other = slide(&a.model, Task::new("?".into(), Goal::GoodNormal));
    let (old, new) = (keys(&[&a, &b]), keys(&[&b, &reworded, &a, &other]));
    assert_eq!([&new[1], &new[0]], [&old[0], &old[1]]);
    assert_eq!(BTreeSet::from_iter(new).len(), 4);
}

#[test]
fn twenty_slides_on_the_gallery_fit_a_link_of_4000_characters() {
    let slide = |(at, example): (usize, examples::Example)| Slide {
        model: example.source.into(),
        text: vec![format!(
            "Slide {at}: how long can *{}* run? Is it n^{at}?",
            example.title()
        )],
        scene: format!("view=run&n={at}"),
        ..Slide::default()
    };
    let models = examples::all().chain(examples::all()).take(20);
    let (title, slides) = ("A lecture".into(), models.enumerate().map(slide).collect());
    let length = Sheet { title, slides }.packed().unwrap().len();
    assert!(length < 3_900, "{length}");
}

#[test]
fn a_bad_sheet_is_refused_with_the_place_and_the_cause() {
    let many = format!(
        r#"{{"slides": [{}{{"model": ""}}]}}"#,
        r#"{"model": ""},"#.repeat(200)
    );
    let large = format!(
        r#"{{"slides": [{{"model": "{}"}}]}}"#,
        "#".repeat(1_000_000)
    );
    let with_goal =
        |goal| format!(r#"{{"slides": [{{"model": "", "task": {{"ask": "", "goal": {goal}}}}}]}}"#);
    for (json, said) in [
        (
            r#"{"slides": [{"model": ""#,
            "damaged: EOF while parsing a string at line 1",
        ),
        (r#"{"title": "T"}"#, "missing field `slides`"),
        (r#"{"slides": []}"#, "has no slides"),
        (
            r#"{"slides": [{"model": ""}, {}]}"#,
            "Slide 2 of this sheet cannot be read: missing field `model`.",
        ),
        (&with_goal(r#""prove-it""#), "unknown variant `prove-it`"),
        (
            &with_goal(r#"{"reach": {"changes": 1}}"#),
            "asks for nothing",
        ),
        (&many, "the limit is 200 slides"),
        (&large, "the limit is 1,000,000 bytes"),
    ] {
        let why = Sheet::unpack(&link::packed(json).unwrap()).unwrap_err();
        assert!(why.contains(said), "{why}");
    }
    let later = link::packed(r#"{"model":"","task":{"ask":"?","goal":"prove-it"}}"#).unwrap();
    let why = OpenSheet::of(&SheetId::Exercise(later.into())).unwrap_err();
    assert_eq!(why, LinkError::UnknownExercise.to_string());
}
