use crate::format::text::{parse, write};
use crate::model::{Condition, Guard, Initial, Start};

const FIXTURE: &str = include_str!("../../../../tests/fixtures/model-v1-start.vass");

#[test]
fn reads_and_writes_a_start_and_guards() {
    let document = parse(FIXTURE).unwrap();
    let model = &document.model;
    let values = [(0, Initial::N), (2, Initial::Number(1))];
    assert_eq!(model.start, Some(Start::new(0, values)));
    let guards = [
        Guard::new([Condition::at_least(2, 1)]),
        Guard::new([Condition::between(1, 0, 2), Condition::between(2, 0, 0)]),
    ];
    assert!(model.transitions.iter().map(|t| &t.guard).eq(&guards));
    assert_eq!(
        crate::format::text::SourceMap::of(FIXTURE, model).start,
        Some(3)
    );
    assert_eq!(parse(&write(&document)), Ok(document));
}

#[test]
fn other_spellings_give_the_clean_result() {
    let clean = parse("counters x y\nstart q x=n y=2\nq -> q if x >= 1, y = 2 label=a").unwrap();
    for lines in [
        "start x=n, y = 2\nq -> q (0, 0) if x>0 && y==2 label=a",
        "q -> q label=a IF x≥1 ∧ y≤2 and y≥2\nStart: q (n, 2)",
        "start (n 2)\n(q, (0, 0), q) if x != 0; y < 3 y > 1, label=a",
        "start q: y=2 x=n # why\nq --x+0--> q, if x!=0&&y=2, x >= 0 label=a",
    ] {
        assert_eq!(parse(&format!("counters x y\n{lines}")), Ok(clean.clone()));
    }
}

#[test]
fn a_counter_may_start_at_any_number_from_some_one_up() {
    let values = [Initial::AtLeast(2), Initial::AtLeast(0), Initial::N];
    for start in ["x>=2 y >= 0, z>=1", "q (>=2, >= 0, n)"] {
        let document = parse(&format!("counters x y z\nstart {start}\nq -> q")).unwrap();
        assert_eq!(document.model.start, Some(Start::new(0, (0..).zip(values))));
        assert!(write(&document).contains("start q x>=2 y>=0 z=n\n"));
    }
}

#[test]
fn a_converted_net_reads_and_writes_as_it_always_did() {
    let source = include_str!("../../../../tests/fixtures/model-v1-import.vass");
    let document = parse(source).unwrap();
    assert_eq!(
        (document.notes.len(), document.model.relaxations.len()),
        (1, 1)
    );
    assert_eq!(write(&document), source);
}

#[test]
fn the_new_words_are_still_names() {
    let released = "counters if n\nstart -> program if+1 n-1\nprogram -> if if -= 2 label=if\n\
        start => start\nstart --if+1--> if\n(start, if-1, if)";
    let model = parse(released).unwrap().model;
    assert_eq!(model.states, ["start", "program", "if"]);
    assert_eq!(model.start, None);
    assert!(model.transitions.iter().all(|t| t.guard.is_empty()));
    assert_eq!(model.transitions[1].effect.to_vector(2), [-2, 0]);

    assert_eq!(
        parse("note -> q\nnote --()--> q").unwrap().model.states,
        ["note", "q"]
    );

    let source = "counters if n and label \"a≥b\"\nstart start if=n n=n\n\
        start -> start if+1 if if < 0 and and > 1, n = 1, \"label\" = 1, \"a≥b\" >= 1 label=x";
    let document = parse(source).unwrap();
    assert_eq!(document.model.transitions[0].guard.iter().len(), 5);
    assert_eq!(parse(&write(&document)), Ok(document));
}

#[test]
fn a_start_does_not_renumber_the_states() {
    let model = parse("start q\np -> q").unwrap().model;
    assert_eq!(model.states, ["p", "q"]);
    assert_eq!(model.start.unwrap().state, 1);
}

#[test]
fn names_the_cause_of_each_mistake() {
    for (line, cause) in [
        ("start x=n", "name the state to start in"),
        ("start idel", "unknown state “idel”; did you mean “idle”?"),
        ("start x", "a counter needs “=” and a value"),
        ("start idle\nstart idle", "already has a start"),
        ("start idle z=1", "unknown counter “z”"),
        ("start idle x=1 x=2", "given two values"),
        ("start idle x", "expected “=” and a value after “x”"),
        ("start idle x=-1", "expected “n” or a number from 0 up"),
        ("start idle x=2n", "found “2n”"),
        ("start idle x=1.5", "found “1.5”"),
        ("start idle x=n+1", "not at a formula"),
        ("start idle (n)", "this start has 1 number"),
        ("start idle x=1000000000000000001", "the limit is 10^18"),
        ("strat idle x=1", "did you mean “start”?"),
        ("a -> b if", "expected a condition"),
        ("a -> b if x", "expected “>=”, “<=” or “=” after “x”"),
        ("a -> b if x >= bend", "compares a counter with a number"),
        ("a -> b if 1 <= x", "with the counter first"),
        ("a -> b if x != 2", "write two transitions"),
        ("a -> b if x = 0 and", "expected a condition"),
        ("a -> b if z = 0", "unknown counter “z”"),
        ("a -> b if x = 0, bend = 1", "the counter or the option"),
        ("a -> b x >= 1", "a test follows “if”"),
    ] {
        let found = parse(&format!("counters x bend\nidle -> done\n{line}")).expect_err(line);
        assert!(
            found.len() == 1 && found[0].message.contains(cause),
            "{line}: {found:?}"
        );
    }
}

#[test]
fn reads_a_guarded_effect_by_itself() {
    use crate::format::text::parse::parse_step;
    use crate::model::Effect;

    let counters = ["x".to_owned(), "y".to_owned()];
    let zero = Guard::new([Condition::below(1, 1)]);
    for (text, effect) in [
        ("x-1 if y = 0", [-1, 0]),
        ("-1, 0 if y<1", [-1, 0]),
        ("0 if y = 0", [0, 0]),
        ("if y = 0", [0, 0]),
    ] {
        let step = (Effect::from_vector(&effect), zero.clone());
        assert_eq!(parse_step(text, &counters), Ok(step));
    }
}
