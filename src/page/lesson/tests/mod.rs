mod captions;
mod fairness;
mod hand_ins;
mod setting;
mod sheets;

use std::collections::BTreeSet;

use dashu_int::IBig;

use super::*;
use crate::certificate::{Class, Verdict};
use crate::examples;
use crate::explain::Answer;
use crate::testing::{model, proved};

fn standing(
    task: &Task,
    start: &str,
    source: &str,
    vector: Option<&Vec<i32>>,
    guess: Option<Guess>,
) -> Standing {
    let vector: Option<Vec<IBig>> =
        vector.map(|vector| vector.iter().map(|&entry| entry.into()).collect());
    let attempt = model(source);
    let report = proved(&attempt);
    let work = Work {
        source,
        answer: Answer::of(&attempt, &report).unwrap(),
        vector: vector.as_deref(),
        part: None,
        guess,
    };
    slide(start, task.clone()).judge(&model(start), work)
}

fn slide(model: &str, task: Task) -> Slide {
    Slide {
        model: model.into(),
        task: Some(task),
        ..Slide::default()
    }
}

fn lessons() -> Vec<Slide> {
    OpenSheet::course().sheet.slides.clone()
}

fn lesson(name: &str) -> (String, Task) {
    let slide = lessons().remove(Place::of_lesson(name).unwrap().slide);
    (slide.model, slide.task.unwrap())
}

fn naming() -> Task {
    let (class, growth) = (true, true);
    Task::new("?".into(), Goal::Name { class, growth })
}

#[test]
fn each_task_starts_untried_and_is_solved_by_its_solution() {
    for slide in lessons() {
        let (model, task) = (&slide.model, slide.task.as_ref().unwrap());
        assert_eq!(
            standing(task, model, model, task.vector.as_ref(), None),
            Standing::Untried,
            "{model}"
        );
        let vector = match task.solution.as_ref().unwrap() {
            Solution::Vector(vector) => Some(vector),
            Solution::Replace(..) => None,
        };
        assert_eq!(
            standing(task, model, &slide.solved_model(), vector, None),
            Standing::Solved,
            "{model}"
        );
    }
}

#[test]
fn no_starting_model_has_the_report_that_its_task_asks_for() {
    for exercise in lessons() {
        if let Some(Goal::Reach(target)) = exercise.goal() {
            let start = model(&exercise.model);
            let report = proved(&start);
            let answer = Answer::of(&start, &report).unwrap();
            assert!(target.shortfall(answer).is_some(), "{}", exercise.model);
        }
    }
}

#[test]
fn another_right_answer_passes_and_a_short_cut_does_not() {
    let (model, task) = lesson("class-a");
    let with = |edits: &[(&str, &str)]| {
        let source = edits
            .iter()
            .fold(model.clone(), |source, (from, to)| source.replace(from, to));
        standing(&task, &model, &source, None, None)
    };
    assert_eq!(with(&[("(1, -1)", "(1, -3)")]), Standing::Solved);
    for short_cut in [
        &[("(1, -1)", "(-1, -1)"), ("(-1, 2)", "(-1, 0)")][..],
        &[("q -> q (-1, 2)", "#")],
    ] {
        assert!(matches!(with(short_cut), Standing::NotYet(_)));
    }
}

#[test]
fn a_program_is_judged_by_its_runs_from_the_start() {
    let (model, task) = lesson("programs");
    let with = |line: &str| {
        let source = model.replace("t += 1 }", &format!("t += 1 }}\n{line}"));
        standing(&task, &model, &source, None, None)
    };
    // This one is quadratic only from n in every counter: `u` starts at 0.
    assert_eq!(
        with("loop { u -= 1; v += 1 }; loop { v -= 1; u += 1 }"),
        Standing::NotYet("The verdict is now “Θ(n)”.".into())
    );
    assert_eq!(with("loop { t--; y++ }"), Standing::Solved);
}

#[test]
fn every_example_that_a_lesson_names_exists() {
    let mut named = lessons()
        .into_iter()
        .flat_map(|lesson| lesson.see)
        .peekable();
    assert!(named.peek().is_some() && named.all(|name| examples::find(&name).is_some()));
}

#[test]
fn no_lesson_uses_a_term_before_one_defines_it() {
    let mut told = String::new();
    for lesson in lessons() {
        let task = lesson.task.unwrap();
        let after = [Some(task.ask), task.hint, task.moral]
            .into_iter()
            .flatten();
        told += &lesson
            .text
            .iter()
            .cloned()
            .chain(after)
            .collect::<Vec<_>>()
            .join(" ");
    }
    for term in [
        "effect",
        "L(n)",
        "cycle",
        "increment",
        "cone",
        "normal",
        "neutral",
        "good",
        "component",
        "singular",
        "depth",
    ] {
        let first = told.to_lowercase().find(&term.to_lowercase()).unwrap();
        assert!(told[..first].ends_with('*'), "{term}");
    }
}

#[test]
fn a_guess_is_told_what_it_got_wrong() {
    let source = examples::DEFAULT.source;
    let task = naming();
    let guessed = |class, degree| {
        let guess = Guess {
            class: Some(class),
            growth: Some(NamedGrowth::Power(degree)),
        };
        standing(&task, source, source, None, Some(guess))
    };
    assert_eq!(
        standing(&task, source, source, None, None),
        Standing::Untried
    );
    assert_eq!(guessed(Class::C, 2), Standing::Solved);
    assert_eq!(
        guessed(Class::C, 1),
        Standing::Missed("It is Θ(n²), not Θ(n).".into())
    );
    assert_eq!(
        guessed(Class::D, 2),
        Standing::Missed("It is in class C, not D.".into())
    );
}

#[test]
fn a_guess_is_marked_only_by_what_is_proved_of_the_model_with_its_guards() {
    let task = Task {
        goal: Goal::Name {
            class: false,
            growth: true,
        },
        ..naming()
    };
    let guessed = |source, growth| {
        let guess = Guess {
            class: None,
            growth: Some(growth),
        };
        standing(&task, source, source, None, Some(guess))
    };
    let (rising, falling) = (
        "counters x\nq -> q x+1 if x < 5",
        "counters x\nq -> q x-1 if x <= 3",
    );
    for (source, growth) in [
        (rising, NamedGrowth::Power(0)),
        (rising, NamedGrowth::Endless),
        (falling, NamedGrowth::Power(0)),
        (falling, NamedGrowth::Power(1)),
    ] {
        assert!(matches!(guessed(source, growth), Standing::Unmarked(_)));
    }
    assert!(matches!(
        guessed(falling, NamedGrowth::Endless),
        Standing::Missed(_)
    ));
    let started = "counters x\nstart q\nq -> q x+1 if x < 5";
    assert_eq!(guessed(started, NamedGrowth::Power(0)), Standing::Solved);
}

#[test]
fn any_weights_that_pass_the_linear_test_are_a_ranking_function() {
    let source = "counters x y\np -> q x-1 y+1\nq -> p y-2";
    let task = Task {
        goal: Goal::RankingFunction,
        ..naming()
    };
    let tried = |weights: &[i32]| standing(&task, source, source, Some(&weights.to_vec()), None);
    assert_eq!(tried(&[2, 1, 0, 0]), Standing::Solved);
    assert_eq!(tried(&[2, 0, -1, 0]), Standing::Solved);
    for wrong in [[1, 1, 0, 0], [9, -1, 0, 5], [0; 4]] {
        assert!(matches!(tried(&wrong), Standing::NotYet(_)));
    }
    assert_eq!(tried(&[2, 1]), Standing::Untried);
}

#[test]
fn the_lesson_on_programs_accepts_while_loops() {
    let (model, task) = lesson("programs");
    let source = "program\ninput x, y\nwhile x > 0 { x--; while y > 0 { y--; t++ }; while t > 0 { t--; y++ } }";
    assert_eq!(
        standing(&task, &model, source, None, None),
        Standing::Solved
    );
}

#[test]
fn practice_deals_two_of_each_class_and_every_growth_in_time() {
    let mut growths = BTreeSet::new();
    for seed in 0..12 {
        let answer = |slide: &Slide| {
            let start = model(&slide.model);
            Guess::right(Answer::of(&start, &proved(&start)).unwrap())
        };
        let set: Vec<Guess> = practice::deal(seed).slides.iter().map(answer).collect();
        for class in [Class::A, Class::B, Class::C, Class::D] {
            assert_eq!(
                set.iter()
                    .filter(|answer| answer.class == Some(class))
                    .count(),
                2
            );
        }
        growths.extend(set.iter().map(|answer| (answer.class, answer.growth)));
    }
    assert_eq!(growths.len(), 8);
}

#[test]
fn a_seed_of_version_1_deals_the_same_set() {
    let set: Vec<String> = (practice::deal(2026).slides.into_iter())
        .map(|slide| slide.model)
        .collect();
    assert_eq!(
        set.join("---\n"),
        include_str!("../../../../tests/fixtures/practice-v1.txt")
    );
}
