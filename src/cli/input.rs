//! Reading files and standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use super::Failure;
use super::output::remark;
use crate::format::{self, Diagnostic, limits};
use crate::model::Model;

pub(super) struct Input {
    pub model: Model,
    pub source: String,
    pub notes: Vec<String>,
}

pub(super) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub(super) fn name(path: &Path) -> String {
    if is_stdin(path) {
        "<stdin>".into()
    } else {
        path.display().to_string()
    }
}

/// Standard input would be empty the second time, and so pass for an empty model.
pub(super) fn stdin_at_most_once<'a>(
    paths: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Failure> {
    match paths.into_iter().filter(|path| is_stdin(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(Failure::BadInput.because("error: standard input can be read only once")),
    }
}

/// Refuses more than `limit` allows without reading it all.
pub(super) fn bytes(path: &Path, limit: limits::Limit) -> Result<Vec<u8>, Failure> {
    let read = || {
        let stream: Box<dyn Read> = if is_stdin(path) {
            if io::stdin().is_terminal() {
                remark("Reading standard input; end it with Ctrl+D.");
            }
            Box::new(io::stdin())
        } else {
            let file = File::open(path)?;
            let size = file.metadata()?.len().try_into().unwrap_or(usize::MAX);
            limit.check(size).map_err(io::Error::other)?;
            Box::new(file)
        };
        let mut bytes = Vec::new();
        stream.take(limit.most as u64 + 1).read_to_end(&mut bytes)?;
        limit.check(bytes.len()).map_err(io::Error::other)?;
        Ok(bytes)
    };
    read().map_err(|error: io::Error| {
        Failure::BadInput.because(format!("{}: error: {error}", name(path)))
    })
}

pub(super) fn model(path: &Path) -> Result<Input, Failure> {
    let name = name(path);
    let report = |diagnostics| report(&name, diagnostics);
    let imported = format::read(&bytes(path, limits::BYTES)?, &name).map_err(report)?;
    let source = imported.source();
    let model = match imported.document {
        Ok(document) => document.model,
        Err(diagnostics) => {
            note(&name, &imported.notes);
            return Err(report(diagnostics));
        }
    };
    Ok(Input {
        model,
        source,
        notes: imported.notes,
    })
}

/// The model in the `.vass` format. Its notes go to standard error.
#[allow(dead_code)]
pub(super) fn source(path: &Path) -> Result<String, Failure> {
    let input = model(path)?;
    input.remark_notes(path);
    Ok(input.source)
}

pub(super) fn report(name: &str, diagnostics: Vec<Diagnostic>) -> Failure {
    for Diagnostic {
        line,
        column,
        message,
        ..
    } in diagnostics
    {
        remark(format!("{name}:{line}:{column}: error: {message}"));
    }
    Failure::BadInput
}

fn note(name: &str, notes: &[String]) {
    for note in notes {
        remark(format!("{name}: note: {note}"));
    }
}

impl Input {
    /// For commands whose output has no room for the notes.
    pub fn remark_notes(&self, path: &Path) {
        note(&name(path), &self.notes);
        note(&name(path), &self.model.relaxations);
    }
}
