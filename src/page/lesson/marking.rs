//! Judges what was handed in, as the page judges work on the screen.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use super::hand_in::Given;
use super::judging::with_answer;
use super::{ChangedLines, Goal, Guess, HandIn, Run, Slide, Standing, Work};
use crate::analysis::Runner;
use crate::model::Model;
use crate::notation::{self, counted};
use crate::run::{Configuration, Player};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Grade {
    Right,
    /// Right, but only after the answer was seen.
    Later,
    Wrong,
    /// Proved neither right nor wrong, or given where nothing was asked.
    Unmarked,
    Blank,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Mark {
    pub grade: Grade,
    pub edit: ChangedLines,
    /// The vector, the run and the guesses, and then what is wrong.
    pub remarks: Vec<String>,
}

impl Grade {
    pub fn name(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Later => "right after seeing the answer",
            Self::Wrong => "wrong",
            Self::Unmarked => "not marked",
            Self::Blank => "no answer",
        }
    }

    pub fn count_in(self, marks: &[Mark]) -> usize {
        marks.iter().filter(|mark| mark.grade == self).count()
    }
}

/// One for each slide.
pub(crate) fn mark(hand_in: &HandIn) -> Vec<Mark> {
    let pairs = hand_in.sheet.slides.iter().zip(&hand_in.answers);
    pairs.map(|(slide, given)| mark_one(slide, given)).collect()
}

fn mark_one(slide: &Slide, given: &Given) -> Mark {
    let source = given.model.as_ref().unwrap_or(&slide.model);
    let [start, model] = [&slide.model, source].map(|it| it.parse::<Model>().unwrap_or_default());
    let judge = |source: &str, guess| {
        let judged = with_answer(source, Runner::default(), |answer| {
            let work = Work {
                vector: given.vector.as_deref(),
                part: slide.part(),
                guess,
                ..Work::of(source, answer)
            };
            slide.judge(&start, work)
        });
        judged.unwrap_or_else(|standing| standing)
    };
    let is_blank = *given == Given::default();
    let guesses = Vec::from_iter(given.first_guess.into_iter().chain(given.guess));
    let standings: Vec<Standing> = match slide.goal() {
        _ if is_blank => Vec::new(),
        None => Vec::new(),
        // A guess was about the model as it was set, whatever became of that afterwards.
        Some(Goal::Name { .. }) => {
            (guesses.iter().map(|&it| judge(&slide.model, Some(it)))).collect()
        }
        Some(_) => vec![judge(source, None)],
    };
    let grade = match &standings[..] {
        [Standing::Solved, ..] if !given.saw_answer => Grade::Right,
        [.., Standing::Solved] => Grade::Later,
        [.., Standing::NotYet(_) | Standing::Missed(_)] => Grade::Wrong,
        [.., Standing::Unmarked(_)] => Grade::Unmarked,
        _ if slide.task.is_none() && !is_blank => Grade::Unmarked,
        _ => Grade::Blank,
    };

    let mut remarks = Vec::new();
    let vector = given.vector.as_ref();
    remarks.extend(vector.map(|it| format!("{}.", vector_in_words(&model, it))));
    remarks.extend(given.run.as_ref().map(|run| run_in_words(&model, run)));
    let labels = if guesses.len() > 1 {
        &["First guess", "Last guess"][..]
    } else {
        &["Guess"]
    };
    let guessed = |(label, &guess)| format!("{label}: {}.", guess_in_words(guess));
    remarks.extend(labels.iter().zip(&guesses).map(guessed));
    remarks.extend(standings.last().and_then(Standing::why).map(String::from));
    if given.saw_answer && grade != Grade::Later && guesses.is_empty() {
        remarks.push("The answer was shown.".into());
    }
    Mark {
        grade,
        edit: ChangedLines::between(&slide.model, source),
        remarks,
    }
}

/// A ranking function has the weights of the states after those of the counters.
pub(crate) fn vector_in_words(model: &Model, vector: &[IBig]) -> String {
    match vector.split_at(model.counters.len().min(vector.len())) {
        ([], r) | (r, []) => format!("r = {}", notation::vector(r)),
        (r, h) => format!("r = {}, h = {}", notation::vector(r), notation::vector(h)),
    }
}

pub(crate) fn guess_in_words(Guess { class, growth }: Guess) -> String {
    let class = class.map(|class| format!("class {class}"));
    Vec::from_iter(class.into_iter().chain(growth.map(|it| it.to_string()))).join(", ")
}

/// It is fired again, step by step.
fn run_in_words(model: &Model, Run { n, from, steps }: &Run) -> String {
    let run = format!("A run of {} from n = {n}", counted(steps.len(), "step"));
    if *from >= model.states.len() || *n == 0 {
        return format!("{run}, which cannot begin.");
    }
    let start = Configuration::first(model, *from, *n);
    let player = Player::resumed(model, start, steps, steps.len());
    let is_blocked = |&t: &usize| player.simulator().now().blocks(model, t).is_some();
    match player.taken() {
        taken if taken < steps.len() => format!("{run}, whose step {} cannot fire.", taken + 1),
        _ if player.exits().iter().all(is_blocked) => format!("{run}, to its end."),
        _ => format!("{run}."),
    }
}

/// A table of students by questions. Each row has the name of its file, and all have one sheet.
pub(crate) fn csv(rows: &[(&str, &HandIn, &[Mark])]) -> String {
    let questions = rows.first().map_or(Vec::new(), |row| row.1.questions());
    let mut head = vec!["Student".to_owned(), "File".into()];
    head.extend(questions.iter().map(|at| format!("Slide {}", at + 1)));
    head.extend(["Right at the first try".into(), "Right later".into()]);
    let row = |&(file, hand_in, marks): &(&str, &HandIn, &[Mark])| {
        let mut cells = vec![hand_in.student.clone(), file.into()];
        cells.extend(questions.iter().map(|&at| marks[at].grade.name().into()));
        cells.extend([Grade::Right, Grade::Later].map(|it| it.count_in(marks).to_string()));
        cells
    };
    let line =
        |cells: Vec<String>| Vec::from_iter(cells.iter().map(|it| cell(it))).join(",") + "\r\n";
    let lines = [head].into_iter().chain(rows.iter().map(row)).map(line);
    // Without the byte-order mark, Excel garbles names that are not ASCII.
    "\u{feff}".to_owned() + &lines.collect::<String>()
}

/// A spreadsheet would take a text that begins with one of these signs for a formula.
fn cell(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    let text = format!("{}{text}", if is_formula { "'" } else { "" });
    match text.contains([',', ';', '"', '\t', '\n', '\r']) {
        true => format!("\"{}\"", text.replace('"', "\"\"")),
        false => text,
    }
}
