use fastrand::Rng;

use crate::format::text::apply::plan::Plan;
use crate::format::text::{self, Edit, parse, write};
use crate::model::{Condition, Document, Effect, Guard, Initial, Point, Start};

const NAMES: [&str; 19] = [
    "q_1", "a&b", "\"", "<b>", "%", "žluť", "state", "at", "bend", "counters", "7", "x-1", "a\nb",
    "if", "start", "n", "# no", "\\", " ",
];

fn apply(source: &str, edits: &[Edit]) -> String {
    text::apply(&parse(source).unwrap(), source, edits)
}

fn transition(source: &str, target: &str, effect: &[i32]) -> Edit {
    Edit::AddTransition {
        source: source.into(),
        target: target.into(),
        effect: Effect::from_vector(effect),
        guard: Guard::default(),
        label: None,
        bend: None,
    }
}

#[test]
fn drawing_from_nothing_gives_tidy_text() {
    let at = Point { x: 1, y: 2 };
    let edits = [
        Edit::AddState {
            name: "p".into(),
            at,
        },
        transition("p", "p", &[]),
        Edit::AddCounter("x".into()),
        Edit::AddState {
            name: "q".into(),
            at,
        },
        transition("q", "p", &[-1]),
        Edit::SetTitle(Some("Mine".into())),
    ];
    let text = edits
        .into_iter()
        .fold(String::new(), |text, edit| apply(&text, &[edit]));
    let tidy =
        "title Mine\ncounters x\nstate p at (1, 2)\nstate q at (1, 2)\np -> p\nq -> p (-1)\n";
    assert_eq!(text, tidy);
}

#[test]
fn keeps_comments_order_and_spelling() {
    let source = "# top\r\nCOUNTERS x y\r\n\r\na → b [1,0]  # one\r\nb -> b y-1 # two\r\nb -> c (0,0) # three";
    let edits = [
        Edit::RenameState {
            state: 1,
            name: "a&b".into(),
        },
        Edit::SetEffect {
            transition: 1,
            effect: Effect::from_vector(&[2, 0]),
        },
        Edit::RemoveTransition(2),
    ];
    assert_eq!(
        apply(source, &edits),
        "# top\r\nCOUNTERS x y\r\nstates a \"a&b\" c\r\n\r\na → \"a&b\" [1,0]  # one\r\n\
         \"a&b\" -> \"a&b\" x+2 # two\r\n# three\r\n"
    );
}

#[test]
fn the_papers_notations_are_kept_and_followed() {
    let edits = [
        Edit::SetEffect {
            transition: 0,
            effect: Effect::default(),
        },
        transition("q", "p", &[2]),
    ];
    assert_eq!(
        apply("counters x\n(p, x-1, q)\n", &edits),
        "counters x\n(p, (0), q)\n(q, x+2, p)\n"
    );
    assert_eq!(
        apply("counters x\np --(1)--> q\n", &edits),
        "counters x\np --(0)--> q\nq --(2)--> p\n"
    );
}

#[test]
fn the_start_and_the_guards_follow_their_states_and_counters() {
    let source = "counters x y\nstart y=n # go\np -> p x-1 if y>0 label=a\n";
    let name = || "z".to_owned();
    for (edit, after) in [
        (
            Edit::RenameCounter {
                counter: 1,
                name: name(),
            },
            "counters x z\nstart p z=n # go\np -> p x-1 if z >= 1 label=a\n",
        ),
        (
            Edit::RemoveCounter(1),
            "counters x\nstart p # go\np -> p x-1 label=a\n",
        ),
        (
            Edit::AddCounter(name()),
            "counters x y z\nstart y=n # go\np -> p x-1 if y>0 label=a\n",
        ),
        (
            transition("q", "p", &[]),
            "counters x y\nstart p y=n # go\np -> p x-1 if y>0 label=a\nq -> p\n",
        ),
        (Edit::RemoveState(0), "counters x y\n# go\n"),
    ] {
        assert_eq!(apply(source, &[edit]), after);
    }
}

#[test]
fn a_counter_can_take_the_name_of_an_option_that_follows_a_guard() {
    let rename = Edit::RenameCounter {
        counter: 1,
        name: "label".into(),
    };
    assert_eq!(
        apply("counters x y\np -> p x-1 if x>0, label=a\n", &[rename]),
        "counters x label\np -> p x-1 if x>0 label=a\n"
    );
}

#[test]
fn edits_that_do_not_fit_change_nothing() {
    let taken = Edit::RenameState {
        state: 0,
        name: "b".into(),
    };
    let absent = Edit::SetBend {
        transition: 1,
        bend: Some(1),
    };
    for edit in [taken, absent, Edit::AddCounter(String::new())] {
        assert_eq!(apply("a -> b", &[edit]), "a -> b");
    }
}

fn random_edit(rng: &mut Rng, document: &Document) -> Edit {
    let model = &document.model;
    let [state, transition, counter, to] = [
        model.states.len(),
        model.transitions.len(),
        model.counters.len(),
        model.counters.len(),
    ]
    .map(|count| rng.usize(..count.max(1)));
    let [name, other] = [(); 2].map(|()| rng.choice(NAMES).unwrap().to_owned());
    let at = Point {
        x: rng.i32(-9..9),
        y: rng.i32(-9..9),
    };
    let effect = Effect::new((0..model.counters.len()).map(|x| (x, rng.i32(-1..=1))));
    let condition = |x| Condition {
        counter: x,
        least: rng.u64(..2),
        most: rng.bool().then(|| rng.u64(..3)),
    };
    let guard = Guard::new((0..model.counters.len()).step_by(2).map(condition));
    let value = |x| {
        (
            x,
            [
                Initial::N,
                Initial::AtLeast(0),
                Initial::Number(0),
                Initial::Number(7),
            ][rng.usize(..4)],
        )
    };
    let values: Vec<_> = (0..model.counters.len()).map(value).collect();
    let (label, bend) = (
        rng.bool().then(|| other.clone()),
        rng.bool().then_some(at.x),
    );
    match rng.u8(..19) {
        0 => Edit::AddState { name, at },
        1 => Edit::MoveState { state, to: at },
        2 => Edit::RenameState { state, name },
        3 => Edit::RemoveState(state),
        4 => Edit::SetEffect { transition, effect },
        5 => Edit::SetLabel { transition, label },
        6 => Edit::SetBend { transition, bend },
        7 => Edit::RemoveTransition(transition),
        8 => Edit::AddCounter(name),
        9 => Edit::RenameCounter { counter, name },
        10 => Edit::RemoveCounter(counter),
        11 => Edit::MoveCounter { counter, to },
        14 => Edit::SetGuard { transition, guard },
        15 => Edit::SetStart(Some(Start::new(state, values))),
        16 => Edit::SetStart(None),
        12 => Edit::SetTitle(label),
        13 => Edit::SetEnds {
            transition,
            ends: [state, rng.usize(..=model.states.len())],
        },
        _ => Edit::AddTransition {
            source: name,
            target: other,
            effect,
            guard,
            label,
            bend,
        },
    }
}

#[test]
fn edited_text_means_the_edited_document() {
    let starts = [
        "",
        "counters x y #!\na -> b (1, 0) #!\nb -> c x+0 y-1\nc -> a; #!",
        "title\"T\"#!\na->b(1,0)label=l bend=2#!\nstate\"b\"at(1,2)\nstates c,a;\ncounter x\ncounter y\nb->a:x--",
        "#!\r\nstates a b\r\nstate c\r\ncounters\r\n  c -> d () bend=1, label=\"l\"#!\r\n",
        "counters x y\n(a,x-1,b)#!\nb--(0,1)-->c label=l\n(c, 1, 0, a)",
        "counter x\n⟨a, (1), a⟩ bend=3\na --x+1--> b #!",
        "counters x y\nstart x=n y=0 #!\na -> a x-1 if y=0,x>=0 label=l #!\na -> a label=m if x>1",
        "counters x y\n(a,x-1,b)if y<2 #!\nb->a if x!=0 bend=4\nstart b:(n, 3)#!",
        "start a x=1 #!\ncounter x",
        "counters x y\na -> a x-1 if y=0, bend=2, label=l #!\na -> a, bend=3\na -> a label=l if x>0, bend=4",
    ];
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let mut text = rng.choice(starts).unwrap().to_owned();
        let comments = text.matches("#!").count();
        for _ in 0..20 {
            let before = parse(&text).unwrap();
            let edits: Vec<Edit> = (0..rng.usize(1..4))
                .map(|_| random_edit(rng, &before))
                .collect();
            let expected = Plan::new(&before, &edits).map_or(before, |plan| plan.after);
            let edited = apply(&text, &edits);
            assert_eq!(
                parse(&edited).as_ref(),
                Ok(&expected),
                "{text}\n{edits:?}\n{edited}"
            );
            assert_eq!(parse(&write(&expected)), Ok(expected));
            assert_eq!(edited.matches("#!").count(), comments);
            text = edited;
        }
    }
}
