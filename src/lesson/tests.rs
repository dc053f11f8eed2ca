use dashu_int::IBig;

use super::*;
use crate::testing::model;
use crate::{analyze, examples};

fn standing(lesson: &Lesson, source: &str, vector: Option<&Vec<i32>>) -> Standing {
    let vector: Option<Vec<IBig>> =
        vector.map(|vector| vector.iter().map(|&entry| entry.into()).collect());
    let attempt = model(source);
    lesson.task.judge(
        &model(&lesson.source()),
        &attempt,
        &analyze(&attempt).unwrap(),
        vector.as_deref(),
    )
}

#[test]
fn each_task_is_solved_by_its_solution_and_not_by_its_start() {
    for lesson in ALL.iter() {
        let start = standing(lesson, &lesson.source(), lesson.vector.as_ref());
        assert_ne!(start, Standing::Solved, "{}", lesson.name);
        let vector = match &lesson.task.solution {
            Solution::Vector(vector) => Some(vector),
            Solution::Replace(..) => None,
        };
        assert_eq!(
            standing(lesson, &lesson.solved_source(), vector),
            Standing::Solved,
            "{}",
            lesson.name
        );
    }
}

#[test]
fn no_starting_model_has_the_report_that_its_task_asks_for() {
    for lesson in ALL
        .iter()
        .filter(|lesson| matches!(lesson.task.solution, Solution::Replace(..)))
    {
        // With the roles swapped, the starting model is one changed effect away.
        let (solved, start) = (model(&lesson.solved_source()), model(&lesson.source()));
        let standing = lesson
            .task
            .judge(&solved, &start, &analyze(&start).unwrap(), None);
        assert!(matches!(standing, Standing::NotYet(_)), "{}", lesson.name);
    }
}

#[test]
fn another_right_answer_passes_and_a_short_cut_does_not() {
    let lesson = find("class-a").unwrap();
    let with = |edits: &[(&str, &str)]| {
        let source = edits.iter().fold(lesson.source(), |source, (from, to)| {
            source.replace(from, to)
        });
        standing(lesson, &source, None)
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
fn every_example_that_a_lesson_names_exists() {
    let mut named = ALL.iter().flat_map(|lesson| &lesson.see).peekable();
    assert!(named.peek().is_some() && named.all(|name| examples::find(name).is_some()));
}
