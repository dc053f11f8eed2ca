//! Printing that survives a closed pipe.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use super::Failure;

pub(super) fn print(text: &str) -> Result<(), Failure> {
    is_read(text).map(drop)
}

/// Prints `text`, and says whether anyone still listens.
pub(super) fn is_read(text: &str) -> Result<bool, Failure> {
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(text.as_bytes())
        .and_then(|()| stdout.flush())
    {
        // The reader, such as `head`, has all that it wants.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::BadInput.because(format!("error: cannot write the output: {error}")))
        }
        outcome => Ok(outcome.is_ok()),
    }
}

/// A line on standard error.
pub(super) fn remark(message: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable(&message.to_string()));
}

/// Names may hold any character, and a terminal would obey the control characters.
pub(super) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}
