//! Judges hand-ins in a worker, and shows one student's answers.

use serde::{Deserialize, Serialize};
use yew::prelude::*;

use super::{changed_lines, use_own_job};
use crate::model::Model;
use crate::page::app::guide::words;
use crate::page::app::keeping::{Content, Route, link_to};
use crate::page::app::state::{Staging, Tab};
use crate::page::app::worker::{Job, JobStatus};
use crate::page::lesson::{Grade, HandIn, Mark, mark};

pub(super) const NO_PROOF: &str = "This is for learning. It is not proof against cheating: anyone can look the verdict up, or change what they hand in.";

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct MarkAll(Vec<HandIn>);

impl Job for MarkAll {
    const NAME: &'static str = "mark";
    type Reply = Vec<Mark>;

    fn run(self, _: &Model, reply: &mut dyn FnMut(Vec<Mark>)) {
        self.0.iter().map(mark).for_each(reply);
    }
}

/// Those of the first hand-ins so far, and what to say if the rest will not come.
#[hook]
pub(super) fn use_marks(hand_ins: Vec<HandIn>) -> (Vec<Vec<Mark>>, Option<String>) {
    let job = (!hand_ins.is_empty()).then_some(MarkAll(hand_ins));
    let job = use_own_job(job);
    let failure = match &job.status {
        JobStatus::Failed(why) => Some(format!("Internal error: not all could be judged ({why}).")),
        _ => None,
    };
    (job.replies().clone(), failure)
}

/// A sign that does without its colour.
pub(super) fn sign(grade: Grade) -> Html {
    let (class, sign) = match grade {
        Grade::Right => ("well-done", "✓"),
        Grade::Later => ("muted", "(✓)"),
        Grade::Wrong => ("not-yet", "✗"),
        Grade::Unmarked => ("muted", "?"),
        Grade::Blank => ("muted", "–"),
    };
    html! { <b {class} role="img" aria-label={grade.name()} title={grade.name()}>{ sign }</b> }
}

/// A link to the work shows its verdict, so it is for the lecturer.
pub(super) fn answers(hand_in: &HandIn, marks: Option<&Vec<Mark>>, with_links: bool) -> Html {
    let Some(marks) = marks else {
        return html! { <p role="status">{ "Judging…" }</p> };
    };
    let row = |(at, mark): (usize, &Mark)| {
        let slide = &hand_in.sheet.slides[at];
        let ask = slide.task.as_ref().map(|task| &*task.ask);
        (ask.is_some() || mark.grade != Grade::Blank).then(|| html! {
            <li data-grade={format!("{:?}", mark.grade).to_lowercase()}>
                <span aria-hidden="true">{ sign(mark.grade) }</span>
                <div>
                    <p><span class="muted">{ format!("{}. ", at + 1) }</span>{ words(ask.unwrap_or(slide.label())) }</p>
                    { changed_lines(&mark.edit) }
                    <p>
                        <b>{ sentence(mark.grade.name()) }</b>{ " " }{ mark.remarks.join(" ") }{ " " }
                        if let Some(link) = (with_links && mark.grade != Grade::Blank).then(|| link_to_work(hand_in, at)).flatten() {
                            <a href={link} target="_blank">{ "Open it" }</a>
                        }
                    </p>
                </div>
            </li>
        })
    };
    let [right, later] = [Grade::Right, Grade::Later].map(|grade| grade.count_in(marks));
    let tasks = hand_in.sheet.task_count();
    html! {
        <>
            if tasks > 0 {
                <p>
                    { format!("{right} of {tasks} right at the first try") }
                    { (later > 0).then(|| format!(", and {later} more after seeing the answer")) }{ "." }
                </p>
            }
            <ol class="answers words">{ for marks.iter().enumerate().filter_map(row) }</ol>
        </>
    }
}

fn sentence(words: &str) -> String {
    let mut letters = words.chars();
    let initial = letters.next().into_iter().flat_map(char::to_uppercase);
    initial.chain(letters).chain(['.']).collect()
}

/// As a model with no task, so that it touches no attempt of whoever opens it.
fn link_to_work(hand_in: &HandIn, at: usize) -> Option<String> {
    let (slide, given) = (&hand_in.sheet.slides[at], &hand_in.answers[at]);
    let mut staging = Staging::default();
    (staging.scene.part, staging.scene.vector) = (slide.part(), given.vector.clone());
    if let Some(run) = &given.run {
        let scene = &mut staging.scene;
        (scene.n, scene.from) = (Some(run.n), run.from);
        (scene.at, scene.run) = (run.steps.len(), run.steps.clone());
        staging.tab = given.vector.is_none().then_some(Tab::Run);
    }
    let model = given.model.as_ref().unwrap_or(&slide.model);
    link_to(&Route {
        content: Some(Content::Model(model.clone())),
        staging,
        ..Route::default()
    })
}
