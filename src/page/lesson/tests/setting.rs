use super::fairness::reaching;
use super::*;

fn examined(slide: &Slide) -> Examination {
    let mut last = None;
    examine(&slide.to_examine().unwrap(), &|| false, &mut |it| {
        last = Some(it)
    });
    last.unwrap()
}

fn unsolved(slide: &Slide) -> Slide {
    let mut slide = slide.clone();
    slide.task.as_mut().unwrap().solution = None;
    slide
}

#[test]
fn every_shipped_task_is_fair_and_the_search_solves_each_change_of_one_effect() {
    let homework = OpenSheet::of(&SheetId::Homework).unwrap().sheet.clone();
    assert_eq!(homework.task_count(), 6);
    for slide in lessons().iter().chain(&homework.slides) {
        let examination = examined(slide);
        assert_eq!(examination.fault, None, "{}", slide.model);
        let Some(Goal::Reach(target)) = slide.goal() else {
            continue;
        };
        assert_eq!(examination.supplied, Some(Standing::Solved));
        if target.changes == Some(1) {
            let found = slide.finished(Some(&examined(&unsolved(slide))));
            let task = slide.task.as_ref().unwrap();
            let standing = standing(task, &slide.model, &found.solved_model(), None, None);
            assert_eq!(standing, Standing::Solved, "{}", slide.model);
        }
    }
}

#[test]
fn the_search_edits_a_program_as_its_text() {
    let task = reaching(Some(Verdict::NonTerminating), None);
    let program = slide("program\ninput x\nwhile x > 0 { x -= 1 } # down\n", task);
    let solved = program.finished(Some(&examined(&program))).solved_model();
    assert_eq!(solved, "program\ninput x\nwhile x > 0 { x += 0 } # down\n");
}

#[test]
fn a_program_in_c_is_searched_and_judged_by_its_statements() {
    let task = reaching(Some(Verdict::NonTerminating), None);
    let model = "void f(int n) {\n  while (n > 0) { puts(\"// #\"); n--; }\n}\n";
    let program = slide(model, task);
    let solved = program.finished(Some(&examined(&program))).solved_model();
    assert_eq!(solved, model.replace("n--", "n += 0"));
    let with = |from, to| {
        let edited = model.replace(from, to);
        search::standing_of(&program, &Default::default(), &edited, Default::default())
    };
    assert_eq!(with("n--; }", "\n    n++; /* up */\n  }"), Standing::Solved);
    assert!(matches!(with("n > 0", "1"), Standing::NotYet(_)));
}

#[test]
fn a_task_that_needs_two_changes_is_solved_only_if_it_allows_them() {
    let mut task = reaching(Some(Verdict::Polynomial), None);
    let model = "counters x\nq -> q (0)\nq -> q (1)\n";
    let mut one = slide(model, task.clone());
    one.task.as_mut().unwrap().solution = Some(Solution::between(model, "counters x\n"));
    let examination = examined(&one);
    assert!(matches!(examination.search, Search::Failed(tried) if tried > 100));
    assert!(matches!(examination.supplied, Some(Standing::NotYet(_))));
    assert_eq!(one.finished(Some(&examination)).solved_model(), model);

    if let Goal::Reach(target) = &mut task.goal {
        target.changes = Some(2);
    }
    let two = slide(model, task);
    let solved = two.finished(Some(&examined(&two))).solved_model();
    assert_eq!(solved, "counters x\nq -> q (-1)\nq -> q (-1)\n");
}

#[test]
fn a_task_that_its_model_solves_or_cannot_carry_is_refused() {
    let model = "counters x y\nq -> q (0, 1)\n";
    for (model, task, said) in [
        (
            model,
            reaching(None, Some(Class::D)),
            "in that class already",
        ),
        (
            model,
            reaching(Some(Verdict::NonTerminating), Some(Class::D)),
            "that verdict already",
        ),
        (
            model,
            Task::new("?".into(), Goal::GoodNormal),
            "Only class C",
        ),
        ("q ->", naming(), "Line 1 of the text has a mistake"),
    ] {
        assert!(
            examined(&slide(model, task)).fault.unwrap().contains(said),
            "{said}"
        );
    }
}

#[test]
fn a_new_goal_gets_its_own_question_and_a_scene_that_gives_nothing_away() {
    let old = Slide {
        scene: "view=proof&part=2&r=3,2&step=4&n=7&verdict=hidden".into(),
        ..slide("counters x", naming())
    };
    let new = old.with_goal(Goal::GoodNormal);
    assert_eq!(new.scene, "part=2&n=7");
    let task = new.task.unwrap();
    assert_eq!(
        (task.wording(), &task.ask),
        (None, &Goal::GoodNormal.usual_question())
    );
    assert_eq!(task.worded(old.task.unwrap().wording().unwrap()).ask, "?");
}

#[test]
fn an_anonymous_model_is_the_same_model() {
    for example in examples::all() {
        let unnamed = anonymous(example.source);
        assert!(!unnamed.contains(example.description()) && anonymous(&unnamed) == unnamed);
        let changed = changes::changed_effects(
            (example.source, &model(example.source)),
            (&unnamed, &model(&unnamed)),
        );
        assert_eq!(changed, Some(0), "{}", example.name);
    }
}

#[test]
fn a_solution_gives_back_the_text_that_it_was_made_from() {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut text =
        || String::from_iter((0..rng.usize(..6)).map(|_| rng.choice(["a\n", "b\n", "a"]).unwrap()));
    for _ in 0..500 {
        let (given, solved) = (text(), text());
        let task = Task {
            solution: Some(Solution::between(&given, &solved)),
            ..naming()
        };
        assert_eq!(slide(&given, task).solved_model(), solved);
    }
}

fn named(model: &str) -> Slide {
    Slide {
        model: model.into(),
        ..Slide::default()
    }
}

#[test]
fn every_change_of_a_draft_is_undone_and_redone_and_typing_is_one_step() {
    let order = |draft: &Draft| String::from_iter(draft.sheet.slides.iter().map(|it| &*it.model));
    let (mut draft, mut seen) = (Draft::default(), vec![String::new()]);
    for (changes, expected) in [
        (vec![Change::Add(named("a"))], "a"),
        (vec![Change::Add(named("b"))], "ab"),
        (vec![Change::Move(-1), Change::Move(-1)], "ba"),
        (vec![Change::Add(named("c"))], "bca"),
        (
            ["x", "xy"]
                .map(|it| Change::Edit(named(it), Some("text")))
                .into(),
            "bxya",
        ),
        (
            vec![Change::Select(0), Change::Edit(named("z"), Some("text"))],
            "zxya",
        ),
        (vec![Change::Select(2), Change::Delete], "zxy"),
    ] {
        changes.into_iter().for_each(|it| draft.apply(it).unwrap());
        assert_eq!(order(&draft), expected);
        seen.push(expected.into());
    }
    for expected in seen.iter().rev().skip(1) {
        draft.apply(Change::Undo).unwrap();
        assert_eq!(order(&draft), *expected);
    }
    for expected in &seen[1..] {
        draft.apply(Change::Redo).unwrap();
        assert_eq!(order(&draft), *expected);
    }
    let why = draft.apply(Change::Add(named(&"#".repeat(1_000_000))));
    assert!(why.unwrap_err().contains("too large"));
    assert_eq!((order(&draft), draft.at), ("zxy".into(), 1));
}

#[test]
fn a_search_that_is_out_of_time_says_how_far_it_came() {
    let slide = slide("counters x\nq -> q (-9)", reaching(None, Some(Class::D)));
    let mut last = None;
    examine(&slide, &|| true, &mut |it| last = Some(it.search));
    assert_eq!(last, Some(Search::Failed(1)));
}
