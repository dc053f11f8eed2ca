use super::*;
use crate::format::link;

const ANSWERS: &str = include_str!("../../../../tests/fixtures/answers-v1.json");

fn grades(json: &str) -> Vec<Grade> {
    let marks = mark(&HandIn::read(json).unwrap());
    marks.iter().map(|mark| mark.grade).collect()
}

#[test]
fn answers_of_version_1_are_judged_afresh() {
    use Grade::{Later, Right, Unmarked, Wrong};
    let hand_in = HandIn::unpack(&link::packed(ANSWERS).unwrap()).unwrap();
    assert_eq!(HandIn::read(&hand_in.json().unwrap()).unwrap(), hand_in);
    let marks = mark(&hand_in);
    assert_eq!(marks[0].remarks, ["A run of 3 steps from n = 7."]);
    assert_eq!(marks[1].edit.added, ["q -> q (0, 1)"]);
    assert_eq!(marks[2].remarks, ["r = (1, 1)."]);
    assert_eq!(
        marks[3].remarks,
        ["First guess: Θ(n²).", "Last guess: Θ(n)."]
    );
    assert_eq!(grades(ANSWERS), [Unmarked, Right, Right, Later]);

    let changed = ANSWERS
        .replace("(0, 1)", "(0, 1")
        .replace(r#"["1", "1"]"#, r#"["5", "1"], "solved": true"#)
        .replace(r#"{"power": 1}"#, r#""endless""#)
        .replace("[0, 1, 0]", "[0, 0, 99]");
    assert_eq!(grades(&changed), [Unmarked, Wrong, Wrong, Wrong]);
    let remarks = &mark(&HandIn::read(&changed).unwrap())[0].remarks;
    assert!(remarks[0].ends_with("whose step 2 cannot fire."));
}

#[test]
fn a_hand_in_holds_the_work_and_no_tick() {
    let open = OpenSheet::course();
    let solution = |at: usize| Some(open.sheet.slides[at].solved_model());
    let attempt_at = |key: &str| match open.keys.iter().position(|it| it == key).unwrap() {
        0 => Attempt {
            solved: true,
            ..Attempt::default()
        },
        at @ (2 | 3) => Attempt {
            source: solution(at),
            has_seen_answer: at == 3,
            ..Attempt::default()
        },
        _ => Attempt::default(),
    };
    let json = HandIn::new("A", &open, attempt_at).json().unwrap();
    use Grade::{Blank, Later, Right};
    assert_eq!(grades(&json)[..4], [Blank, Blank, Right, Later]);
}

#[test]
fn only_the_same_questions_share_a_table() {
    let [one, reworded, eased] = [
        ("", ""),
        ("Reach class D.", "Do it."),
        (r#""class": "D""#, r#""class": "C""#),
    ]
    .map(|(from, to)| HandIn::read(&ANSWERS.replace(from, to)).unwrap());
    assert!(one.has_questions_of(&reworded) && !one.has_questions_of(&eased));
}

#[test]
fn a_name_stays_text_in_the_table() {
    let mut hand_in = HandIn::read(ANSWERS).unwrap();
    let marks = mark(&hand_in);
    for (name, cell) in [
        ("=1+1", "'=1+1"),
        ("\t@x", "\"'\t@x\""),
        ("Nováková, \"Eva\"", "\"Nováková, \"\"Eva\"\"\""),
    ] {
        hand_in.student = name.into();
        let head =
            "\u{feff}Student,File,Slide 2,Slide 3,Slide 4,Right at the first try,Right later";
        let row = format!("{cell},'-a.json,right,right,right after seeing the answer,2,1");
        assert_eq!(
            csv(&[("-a.json", &hand_in, &marks)]),
            format!("{head}\r\n{row}\r\n")
        );
    }
}

#[test]
fn bad_answers_are_refused_with_the_cause() {
    for (from, to, said) in [
        (r#""version": 1"#, r#""version": 2"#, "newer version"),
        (
            r#""answers": ["#,
            r#""answers": [{},"#,
            "not one for each slide",
        ),
        (r#""student": "Eva""#, r#""student": 1"#, "at line 3"),
    ] {
        let why = HandIn::read(&ANSWERS.replace(from, to)).unwrap_err();
        assert!(why.contains(said), "{why}");
    }
}
