//! The page's side: a few warm workers. Only terminating a worker stops its job, and starting
//! one takes longer than most jobs do, so a cancelled job gets a moment to end by itself.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};

use super::{DONE, Job, READY, REPLY};
use crate::format::text;
use crate::model::{Document, Layout, Model};
use crate::page::app::browser::{asset_url, bindings_url};
use crate::page::app::parts::Handover;
use crate::page::app::state::Subject;

const GRACE_MS: u32 = 80;
const MAX_IDLE: usize = 3;

thread_local! {
    static IDLE: RefCell<Vec<Rc<Thread>>> = RefCell::default();
}

pub(crate) enum JobEvent<R> {
    Reply(R),
    Done,
    Failed(String),
}

type Listener = Rc<dyn Fn(JobEvent<JsValue>)>;

/// A job under way. Dropping it cancels the job, and no event follows.
pub(crate) struct Running(Option<Rc<Lease>>);

/// One job's hold on a thread.
struct Lease {
    thread: RefCell<Option<Rc<Thread>>>,
    listener: RefCell<Option<Listener>>,
}

struct Thread {
    worker: Worker,
    lease: RefCell<Option<Rc<Lease>>>,
    /// Firefox logs an error when a worker is ended while it loads. So it gets no request until it
    /// is ready, and a job cancelled before then leaves it as it was.
    is_ready: Cell<bool>,
    waiting: Cell<Option<Array>>,
    is_reusable: Cell<bool>,
    parts: Handover,
    _listeners: [EventListener; 2],
}

pub(crate) fn start<J: Job>(
    subject: &Subject,
    job: &J,
    on_event: impl Fn(JobEvent<J::Reply>) + 'static,
) -> Running {
    let thread = take_idle().map_or_else(|| Thread::spawn(true), Ok);
    let vass = (J::IS_ABOUT_THE_VASS && subject.model.program.is_some()).then(|| {
        text::write(&Document {
            layout: Layout::automatic(&subject.model),
            model: Model::clone(&subject.model),
            ..Document::default()
        })
    });
    start_on(
        thread,
        vass.as_deref().unwrap_or(&subject.source),
        job,
        on_event,
    )
}

/// Runs a job that is about no model, in a worker that ends with it.
pub(crate) fn start_alone<J: Job>(
    job: &J,
    on_event: impl Fn(JobEvent<J::Reply>) + 'static,
) -> Running {
    start_on(Thread::spawn(false), "", job, on_event)
}

fn start_on<J: Job>(
    thread: Result<Rc<Thread>, JsValue>,
    source: &str,
    job: &J,
    on_event: impl Fn(JobEvent<J::Reply>) + 'static,
) -> Running {
    let listener = move |event| {
        on_event(match event {
            JobEvent::Reply(reply) => serde_wasm_bindgen::from_value(reply)
                .map_or_else(|error| JobEvent::Failed(error.to_string()), JobEvent::Reply),
            JobEvent::Done => JobEvent::Done,
            JobEvent::Failed(why) => JobEvent::Failed(why),
        });
    };
    let job = serde_wasm_bindgen::to_value(job).map_err(JsValue::from);
    let request = job.map(|job| Array::of3(&J::NAME.into(), &source.into(), &job));
    send(thread, request, Rc::new(listener))
}

fn send(
    thread: Result<Rc<Thread>, JsValue>,
    request: Result<Array, JsValue>,
    listener: Listener,
) -> Running {
    let posted = request.and_then(|request| {
        let thread = thread?;
        if thread.is_ready.get() {
            thread.post(&request)?;
        } else {
            thread.waiting.set(Some(request));
        }
        Ok(thread)
    });
    let Ok(thread) = posted else {
        listener(JobEvent::Failed(
            "the browser would not start a worker".into(),
        ));
        return Running(None);
    };
    let lease = Rc::new(Lease {
        thread: Some(thread.clone()).into(),
        listener: Some(listener).into(),
    });
    thread.lease.replace(Some(lease.clone()));
    Running(Some(lease))
}

fn take_idle() -> Option<Rc<Thread>> {
    IDLE.with_borrow_mut(|idle| {
        idle.retain(|thread| thread.is_reusable.get());
        idle.sort_by_key(|thread| thread.is_ready.get());
        idle.pop()
    })
}

/// Keeps a worker ready, so that the next edit does not wait for one to load.
pub(crate) fn keep_a_spare() {
    IDLE.with_borrow_mut(|idle| {
        if idle.is_empty() {
            idle.extend(Thread::spawn(true));
        }
    });
}

impl Thread {
    fn spawn(is_reusable: bool) -> Result<Rc<Self>, JsValue> {
        // Not a module: a page opened from disk may start no such worker.
        let worker = Worker::new(&asset_url("worker.js"))?;
        worker.post_message(&Array::of2(&bindings_url().into(), &wasm_bindgen::module()))?;
        Ok(Rc::new_cyclic(|thread: &std::rc::Weak<Self>| {
            let listen = |kind| {
                let thread = thread.clone();
                EventListener::new(&worker, kind, move |event| {
                    if let Some(thread) = thread.upgrade() {
                        match decode(event) {
                            Some(event) => thread.receive(event),
                            None => thread.begin(),
                        }
                    }
                })
            };
            Self {
                _listeners: [listen("message"), listen("error")],
                worker,
                lease: RefCell::default(),
                is_ready: Cell::new(false),
                waiting: Cell::new(None),
                is_reusable: Cell::new(is_reusable),
                parts: Handover::default(),
            }
        }))
    }

    fn post(&self, request: &Array) -> Result<(), JsValue> {
        request.push(&self.parts.next());
        self.worker.post_message(request)
    }

    fn begin(self: Rc<Self>) {
        self.is_ready.set(true);
        if let Some(Err(_)) = self.waiting.take().map(|request| self.post(&request)) {
            self.receive(JobEvent::Failed("the worker took no request".into()));
        }
    }

    fn receive(self: Rc<Self>, event: JobEvent<JsValue>) {
        if matches!(event, JobEvent::Failed(_)) {
            self.is_reusable.set(false);
        }
        let Some(lease) = self.lease.borrow().clone() else {
            return;
        };
        if !matches!(event, JobEvent::Reply(_)) {
            lease.release();
        }
        if matches!(event, JobEvent::Done) && self.is_reusable.get() {
            IDLE.with_borrow_mut(|idle| idle.extend((idle.len() < MAX_IDLE).then_some(self)));
        }
        let listener = lease.listener.borrow().clone();
        if let Some(listener) = listener {
            listener(event);
        }
    }
}

/// `None` when the worker says that it is ready.
fn decode(event: &web_sys::Event) -> Option<JobEvent<JsValue>> {
    let Some(message) = event.dyn_ref::<MessageEvent>() else {
        return Some(JobEvent::Failed("the worker stopped unexpectedly".into()));
    };
    let message: Array = message.data().unchecked_into();
    Some(match message.get(0).as_string().as_deref() {
        Some(READY) => return None,
        Some(REPLY) => JobEvent::Reply(message.get(1)),
        Some(DONE) => JobEvent::Done,
        _ => JobEvent::Failed(message.get(1).as_string().unwrap_or_default()),
    })
}

impl Lease {
    /// Lets go of the thread, which ends unless something else holds it.
    fn release(&self) {
        if let Some(thread) = self.thread.take() {
            thread.lease.take();
        }
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let Some(lease) = self.0.take() else { return };
        lease.listener.take();
        let thread = lease.thread.borrow().clone();
        if let Some(thread) = thread {
            if thread.waiting.take().is_some() {
                lease.release();
                return IDLE.with_borrow_mut(|idle| idle.push(thread));
            }
            let end = move || {
                lease.release();
                keep_a_spare();
            };
            Timeout::new(GRACE_MS, end).forget();
        }
    }
}
