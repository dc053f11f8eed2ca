//! Lets a component keep a job running for as long as it asks for it.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use yew::prelude::*;

use super::{Job, JobEvent, Running, start};
use crate::page::app::state::Subject;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum JobStatus {
    /// No job was asked for.
    Idle,
    Running,
    Done,
    Stopped,
    Failed(String),
}

pub(crate) struct JobHandle<R> {
    pub status: JobStatus,
    /// Ends the job and keeps its replies.
    pub stop: Callback<()>,
    record: Rc<Record<R>>,
}

impl<R> JobHandle<R> {
    /// The replies so far, all to the job and subject of this render.
    pub fn replies(&self) -> Ref<'_, Vec<R>> {
        self.record.replies.borrow()
    }
}

struct Record<R> {
    replies: RefCell<Vec<R>>,
    status: RefCell<JobStatus>,
    running: Cell<Option<Running>>,
}

/// Runs `job` in a worker, again whenever it or the subject changes.
#[hook]
pub(crate) fn use_job<J>(subject: &Subject, job: Option<J>) -> JobHandle<J::Reply>
where
    J: Job,
{
    let redraw = use_force_update();
    let request = (subject.clone(), job);
    let record = use_memo(request.clone(), |(_, job)| Record {
        replies: RefCell::default(),
        status: RefCell::new(job.as_ref().map_or(JobStatus::Idle, |_| JobStatus::Running)),
        running: Cell::new(None),
    });

    use_effect_with(request, {
        let (record, redraw) = (record.clone(), redraw.clone());
        move |(subject, job)| {
            let shared = record.clone();
            let on_event = move |event| {
                match event {
                    JobEvent::Reply(reply) => shared.replies.borrow_mut().push(reply),
                    JobEvent::Done => shared.end(JobStatus::Done),
                    JobEvent::Failed(why) => shared.end(JobStatus::Failed(why)),
                }
                redraw.force_update();
            };
            let running = job.as_ref().map(|job| start(subject, job, on_event));
            record.running.set(running);
            move || record.running.set(None)
        }
    });

    let stopped = record.clone();
    let stop = Callback::from(move |()| {
        stopped.end(JobStatus::Stopped);
        redraw.force_update();
    });
    let status = record.status.borrow().clone();
    JobHandle {
        status,
        stop,
        record,
    }
}

impl<R> Record<R> {
    fn end(&self, status: JobStatus) {
        if *self.status.borrow() == JobStatus::Running {
            self.status.replace(status);
            self.running.set(None);
        }
    }
}
