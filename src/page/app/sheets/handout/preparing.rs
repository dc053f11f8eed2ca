//! What a handout needs to know of each slide, worked out in a worker.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::picture::{Cone, LONGEST_RANGE};
use crate::analysis::Runner;
use crate::explain::{Answer, LinearTest};
use crate::model::Model;
use crate::page::app::sheets::examining::deadline;
use crate::page::app::state::{Staging, Tab};
use crate::page::app::worker::Job;
use crate::page::geometry::Survey;
use crate::page::lesson::{
    ChangedLines, Goal, Guess, Slide, Task, examine, guess_in_words, vector_in_words,
};
use crate::run::{Budget, Length, Search, has_size};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Prepare {
    pub slides: Vec<Slide>,
    pub with_answers: bool,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Prepared {
    /// As JSON.
    pub proved: Option<String>,
    /// Whether the picture may give the verdict away.
    pub is_told: bool,
    pub verdict: Option<String>,
    pub scope: Option<String>,
    pub answer: Option<(String, ChangedLines)>,
    pub survey: Option<Survey>,
    pub lengths: Vec<(u32, Length)>,
}

impl Job for Prepare {
    const NAME: &'static str = "handout";
    type Reply = Rc<Prepared>;

    fn run(self, _: &Model, reply: &mut dyn FnMut(Rc<Prepared>)) {
        for slide in &self.slides {
            reply(prepare(slide, self.with_answers).unwrap_or_default().into());
        }
    }
}

fn prepare(slide: &Slide, with_answers: bool) -> Option<Prepared> {
    let model: Model = slide.model.parse().ok()?;
    let proved = Runner::default().prove(&model).ok()?;
    let model = proved.subject(&model).into_owned();
    let (answer, staging) = (Answer::of(&model, &proved)?, Staging::of_slide(slide));
    let task = slide.task.as_ref();
    let is_secret = task.is_some_and(Task::is_secret);
    let is_told = with_answers || !is_secret && !staging.scene.hides_verdict;
    // The cone shows the class.
    let has_cone = is_told || !is_secret || !matches!(slide.goal(), Some(Goal::Name { .. }));
    // That of a C program is a part of its proof.
    let has_cone =
        has_cone && (is_told || !answer.is_of_c() || task.is_some_and(Task::asks_for_a_vector));
    let cone = Cone::of(slide, answer, is_told).filter(|_| has_cone);
    let is_measured =
        staging.tab == Some(Tab::Growth) && is_told && has_size(&model) && !answer.is_of_c();
    let up_to = staging
        .scene
        .up_to
        .unwrap_or(LONGEST_RANGE)
        .min(LONGEST_RANGE);
    Some(Prepared {
        is_told,
        verdict: is_told.then(|| verdict(answer)),
        scope: slide.scope(&model, &proved),
        answer: task
            .filter(|_| with_answers)
            .map(|task| right_answer(slide, task, answer)),
        survey: cone.map(|it| it.survey(&model)),
        lengths: if is_measured {
            lengths(&model, up_to)
        } else {
            Vec::new()
        },
        proved: serde_json::to_string(&proved.clone().abridged()).ok(),
    })
}

fn verdict(answer: Answer) -> String {
    let mut sentences = vec![
        format!("{}: {}.", answer.claim.origin(), answer.claim),
        answer.reason(),
    ];
    sentences.extend(answer.caveats());
    sentences.join(" ")
}

fn lengths(model: &Model, up_to: u32) -> Vec<(u32, Length)> {
    let (mut search, mut lengths) = (Search::new(model, Budget::default()), Vec::new());
    for n in 1..=up_to {
        let (length, _) = search.measure(n, &mut |_| ());
        lengths.push((n, length));
        if !matches!(length, Length::Exactly(_)) {
            break;
        }
    }
    lengths
}

/// A vector or an edit is given only if the task's own judge passes it.
fn right_answer(slide: &Slide, task: &Task, answer: Answer) -> (String, ChangedLines) {
    let mut edit = ChangedLines::default();
    let words = match task.goal {
        Goal::Name { class, growth } => {
            let right = Guess::right(answer);
            let asked = Guess {
                class: right.class.filter(|_| class),
                growth: right.growth.filter(|_| growth),
            };
            Some(guess_in_words(asked))
                .filter(|it| !it.is_empty())
                .map(|it| format!("It is {it}."))
        }
        Goal::Reach(_) => {
            let mut examination = None;
            examine(slide, &deadline(), &mut |so_far| examination = Some(so_far));
            let fair = examination.filter(|it| it.fault.is_none());
            let solved = fair.map(|it| slide.finished(Some(&it)).solved_model());
            edit = ChangedLines::between(&slide.model, solved.as_ref().unwrap_or(&slide.model));
            (edit != ChangedLines::default()).then(|| "For example:".into())
        }
        _ => {
            let normal = Cone::of(slide, answer, true).and_then(|it| it.finding.normal);
            let weights = LinearTest::of(answer.model, answer.proved).map(|it| it.first_sum);
            let mut vectors = [task.solving_vector(), normal, weights]
                .into_iter()
                .flatten();
            let right = vectors.find(|vector| slide.is_solved_by(answer, vector));
            right.map(|it| format!("For example, {}.", vector_in_words(answer.model, &it)))
        }
    };
    (words.unwrap_or_else(|| "None is known.".into()), edit)
}
