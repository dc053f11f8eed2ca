//! Work off the main thread. The workers run the page's own binary.
//!
//! A worker says `["ready"]` once it has loaded. A request is `[job name, source text, job, parts]`.
//! The answer is any number of `["reply", reply]`, then `["done"]` or `["failed", why]`.

mod analyze;
mod hook;
mod pool;
mod serve;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::model::Model;

pub(crate) use analyze::{Analyze, follow};
pub(crate) use hook::{JobHandle, JobStatus, use_job};
pub(crate) use pool::{JobEvent, Running, keep_a_spare, start, start_alone};
pub(crate) use serve::{Entry, entry, report_panics, serve};

/// A computation on a model that streams replies. `app/mod.rs` lists them.
pub(crate) trait Job: Serialize + DeserializeOwned + Clone + PartialEq + 'static {
    const NAME: &'static str;
    /// If so, it gets the VASS of a C program, and not the program.
    const IS_ABOUT_THE_VASS: bool = false;
    type Reply: Serialize + DeserializeOwned + 'static;

    fn run(self, model: &Model, reply: &mut dyn FnMut(Self::Reply));
}

const READY: &str = "ready";
const REPLY: &str = "reply";
const DONE: &str = "done";
const FAILED: &str = "failed";
