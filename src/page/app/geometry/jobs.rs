//! The geometry that is computed off the main thread.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use yew::prelude::*;

use crate::explain::Finding;
use crate::model::Model;
use crate::page::app::state::{Subject, use_app};
use crate::page::app::worker::{Job, JobStatus, use_job};
use crate::page::geometry::{Judgement, Projection, Survey, Vector, judge};

/// A component up to this size is judged at once, so that the words keep up with a drag.
const JUDGED_IN_PLACE: usize = 150;
/// While one of up to so many increments is moved, they are listed at once, to keep up with it.
const LISTED_IN_PLACE: usize = 40;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct SurveyJob {
    transitions: Rc<[usize]>,
    projection: Projection,
}

impl Job for SurveyJob {
    const NAME: &'static str = "survey";
    const IS_ABOUT_THE_VASS: bool = true;
    type Reply = Rc<Survey>;

    fn run(self, model: &Model, reply: &mut dyn FnMut(Self::Reply)) {
        reply(Survey::of(model, &self.transitions, self.projection).into());
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct JudgeJob {
    transitions: Rc<[usize]>,
    kept: Option<Vec<usize>>,
    vector: Rc<Vector>,
}

impl JudgeJob {
    fn answer(self, model: &Model) -> Judgement {
        judge(model, &self.transitions, self.kept.as_deref(), &self.vector)
    }
}

impl Job for JudgeJob {
    const NAME: &'static str = "judge";
    const IS_ABOUT_THE_VASS: bool = true;
    type Reply = Judgement;

    fn run(self, model: &Model, reply: &mut dyn FnMut(Judgement)) {
        reply(self.answer(model));
    }
}

/// A survey, with what it is a survey of. Compared by identity.
#[derive(Clone)]
pub(super) struct Surveyed {
    pub subject: Subject,
    pub transitions: Rc<[usize]>,
    pub finding: Rc<Finding>,
    pub survey: Rc<Survey>,
}

impl PartialEq for Surveyed {
    fn eq(&self, other: &Self) -> bool {
        // Steps of a proof share a survey if they are about the same transitions, but not their `r`.
        Rc::ptr_eq(&self.survey, &other.survey) && Rc::ptr_eq(&self.finding, &other.finding)
    }
}

pub(super) struct Surveying {
    /// Stays while the next is computed, so that the picture does not flicker.
    pub last: Option<Surveyed>,
    is_current: bool,
    failure: Option<String>,
}

impl Surveying {
    /// `view` of the last survey, marked if it is out of date; or else why there is none.
    pub fn show(&self, dimmed: bool, view: impl FnOnce(&Surveyed) -> Html) -> Html {
        let content = match (&self.failure, &self.last) {
            (Some(why), _) => {
                html! {
                    <p class="view-note" role="alert">
                        { format!("Internal error: the cone could not be computed ({why}).") }
                    </p>
                }
            }
            (None, None) => html! { <p class="view-note slow">{ "Finding the cone…" }</p> },
            (None, Some(surveyed)) => view(surveyed),
        };
        let class = classes!("survey", dimmed.then_some("stale"));
        html! { <div {class} aria-busy={self.is_busy().to_string()}>{ content }</div> }
    }

    pub fn is_busy(&self) -> bool {
        !self.is_current && self.failure.is_none()
    }
}

#[hook]
pub(super) fn use_survey(
    subject: &Subject,
    transitions: &Rc<[usize]>,
    finding: &Rc<Finding>,
    projection: Projection,
) -> Surveying {
    let last = use_mut_ref(|| None::<Surveyed>);
    let is_moved = use_app().moving.is_some();
    let job = SurveyJob {
        transitions: transitions.clone(),
        projection,
    };
    let at_once = use_memo((subject.clone(), job.clone()), |(_, job)| {
        let is_quick = |last: &Surveyed| {
            let is_few =
                last.survey.has_lengths() && last.survey.increments.len() <= LISTED_IN_PLACE;
            is_few && last.transitions == *transitions && transitions.len() <= LISTED_IN_PLACE
        };
        (is_moved && last.borrow().as_ref().is_some_and(is_quick)).then(|| {
            Rc::new(Survey::of(
                &subject.model,
                transitions,
                job.projection.clone(),
            ))
        })
    });
    let job = use_job(subject, at_once.is_none().then_some(job));
    let survey = (*at_once).clone().or(job.replies().first().cloned());
    let is_current = survey.is_some();
    if let Some(survey) = survey {
        last.replace(Some(Surveyed {
            subject: subject.clone(),
            transitions: transitions.clone(),
            finding: finding.clone(),
            survey,
        }));
    }
    let failure = match job.status {
        JobStatus::Failed(why) => Some(why),
        _ => None,
    };
    let last = last.borrow().clone();
    Surveying {
        last,
        is_current,
        failure,
    }
}

/// `Ok(None)` while a worker is still judging.
#[hook]
pub(super) fn use_judgement(
    surveyed: &Surveyed,
    vector: &Rc<Vector>,
) -> Result<Option<Judgement>, String> {
    let job = JudgeJob {
        transitions: surveyed.transitions.clone(),
        kept: surveyed.finding.kept.clone(),
        vector: vector.clone(),
    };
    let small = surveyed.transitions.len() <= JUDGED_IN_PLACE;
    let worker = use_job(&surveyed.subject, (!small).then(|| job.clone()));
    let at_once = use_memo((surveyed.subject.clone(), job), |(subject, job)| {
        small.then(|| job.clone().answer(&subject.model))
    });
    match &worker.status {
        JobStatus::Failed(why) => Err(why.clone()),
        _ => Ok((*at_once)
            .clone()
            .or_else(|| worker.replies().first().cloned())),
    }
}
