//! Watches the work on one file: says on standard error what it is doing, and gives up on time.

use std::io::{self, IsTerminal, Write};
use std::panic::resume_unwind;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use super::Failure;
use super::output::{printable, remark};
use crate::analysis::Progress;

const ON_TERMINAL: Duration = Duration::from_millis(400);
const IN_LOG: Duration = Duration::from_secs(2);
const ERASE_LINE: &str = "\r\x1b[K";

#[derive(Clone, Copy, PartialEq)]
enum Display {
    Nowhere,
    Terminal,
    Log,
}

pub(super) struct Watch {
    name: String,
    display: Display,
    started: Instant,
    timeout: Duration,
}

impl Watch {
    /// `always` asks for whole lines where standard error is not a terminal.
    pub fn start(name: &str, always: bool, timeout: Option<Duration>) -> Self {
        let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        let display = if io::stderr().is_terminal() && !is_dumb {
            Display::Terminal
        } else if always {
            remark(format!("{name}: [0 s] Reading"));
            Display::Log
        } else {
            Display::Nowhere
        };
        Self {
            name: name.into(),
            display,
            started: Instant::now(),
            timeout: timeout.unwrap_or(Duration::MAX),
        }
    }

    /// Runs `job` in another thread, so that the clock moves whatever it does. `goal` says what is
    /// missing if the time runs out.
    pub fn run<T: Send + 'static>(
        &self,
        goal: impl FnOnce() -> &'static str,
        job: impl FnOnce(&mut dyn FnMut(Progress)) -> T + Send + 'static,
    ) -> Result<T, Failure> {
        if self.display == Display::Nowhere && self.timeout == Duration::MAX {
            return Ok(job(&mut |_| ()));
        }
        let latest = Arc::new(Mutex::new(None));
        let watched = Arc::downgrade(&latest);
        let (sender, result) = mpsc::channel();
        let worker = thread::spawn(move || {
            let _ = sender.send(job(&mut |progress| match watched.upgrade() {
                Some(latest) => *latest.lock().expect("no holder panics") = Some(progress),
                // Nobody waits any more. Unlike a panic, this ends the thread without a message.
                None => resume_unwind(Box::new(())),
            }));
        });
        let latest = move || *latest.lock().expect("no holder panics");
        let pause = match self.display {
            Display::Terminal => ON_TERMINAL,
            _ => IN_LOG,
        };
        let outcome = loop {
            let time_left = self.timeout.saturating_sub(self.started.elapsed());
            match result.recv_timeout(pause.min(time_left)) {
                Err(RecvTimeoutError::Timeout) if time_left > pause => self.show(latest()),
                outcome => break outcome,
            }
        };
        if self.display == Display::Terminal && latest().is_some() {
            let _ = write!(io::stderr(), "{ERASE_LINE}");
        }
        outcome.map_err(|error| match error {
            RecvTimeoutError::Timeout => self.timed_out(goal(), latest()),
            RecvTimeoutError::Disconnected => {
                resume_unwind(worker.join().expect_err("it ended without a result"))
            }
        })
    }

    /// Reading says nothing, which leaves the terminal to someone who is typing a model.
    fn show(&self, progress: Option<Progress>) {
        let Some(progress) = progress else { return };
        let status = format!("[{} s] {progress}", self.started.elapsed().as_secs());
        match self.display {
            Display::Nowhere => {}
            Display::Terminal => drop(write!(io::stderr(), "{ERASE_LINE}{}", printable(&status))),
            Display::Log => remark(format!("{}: {status}", self.name)),
        }
    }

    fn timed_out(&self, goal: &str, progress: Option<Progress>) -> Failure {
        let (name, seconds) = (&self.name, self.timeout.as_secs_f64());
        let task = progress.map_or(String::new(), |task| format!(" Last task: {task}."));
        Failure::TimedOut.because(format!(
            "{name}: timed out after {seconds} s without {goal}.{task}"
        ))
    }
}
