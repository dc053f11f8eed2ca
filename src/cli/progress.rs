//! A line on standard error that says what a long analysis is doing.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::output::{printable, remark};
use crate::analysis::Progress;

const ON_TERMINAL: Duration = Duration::from_millis(400);
const IN_LOG: Duration = Duration::from_secs(2);
const ERASE_LINE: &str = "\r\x1b[K";

/// Runs `work`, and shows its latest step from another thread, so that the clock moves even
/// during a long step. `always` asks for whole lines where standard error is not a terminal.
pub(super) fn watch<T>(
    name: &str,
    always: bool,
    work: impl FnOnce(&mut dyn FnMut(Progress)) -> T,
) -> T {
    let on_terminal =
        io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
    if !on_terminal && !always {
        return work(&mut |_| {});
    }
    let latest = Mutex::new(None);
    let started = Instant::now();
    let status = || {
        let step: Option<Progress> = latest.lock().ok().and_then(|step| *step);
        let step = step.map_or("Starting".into(), |step| step.to_string());
        format!("[{} s] {step}", started.elapsed().as_secs())
    };
    let (working, finished) = mpsc::channel::<()>();
    let show = move || {
        let wait = |pause| finished.recv_timeout(pause) == Err(RecvTimeoutError::Timeout);
        if on_terminal {
            while wait(ON_TERMINAL) {
                let _ = write!(io::stderr(), "{ERASE_LINE}{}", printable(&status()));
            }
            let _ = write!(io::stderr(), "{ERASE_LINE}");
        } else {
            remark(format!("{name}: {}", status()));
            while wait(IN_LOG) {
                remark(format!("{name}: {}", status()));
            }
        }
    };
    thread::scope(|scope| {
        let _working = working;
        scope.spawn(show);
        work(&mut |step| {
            if let Ok(mut latest) = latest.lock() {
                *latest = Some(step);
            }
        })
    })
}
