//! Reading files and standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use super::Failure;
use super::output::remark;
use crate::format::{self, Diagnostic, Imported, limits};
use crate::model::{Document, Model};

pub(super) struct Input {
    pub model: Model,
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
    accept(path, import(path)?)
}

/// The model as the text that `write` makes of it. Its notes go to standard error.
pub(super) fn source<T>(path: &Path, write: fn(&Imported) -> T) -> Result<T, Failure> {
    let imported = import(path)?;
    let source = write(&imported);
    accept(path, imported)?.remark_notes(path);
    Ok(source)
}

fn import(path: &Path) -> Result<Imported, Failure> {
    let name = name(path);
    format::read(&bytes(path, limits::BYTES)?, &name).map_err(|mistakes| report(&name, mistakes))
}

/// Unlike the page, the command has no use for a text with mistakes.
fn accept(path: &Path, imported: Imported) -> Result<Input, Failure> {
    let notes = imported.all_notes();
    list(&name(path), "warning", imported.warnings());
    match imported.document {
        Ok(Document { model, .. }) => Ok(Input { model, notes }),
        Err(diagnostics) => {
            note(&name(path), &notes);
            Err(report(&name(path), diagnostics))
        }
    }
}

pub(super) fn report(name: &str, diagnostics: Vec<Diagnostic>) -> Failure {
    list(name, "error", diagnostics);
    Failure::BadInput
}

fn list(name: &str, kind: &str, diagnostics: Vec<Diagnostic>) {
    for Diagnostic {
        line,
        column,
        message,
        ..
    } in diagnostics
    {
        remark(format!("{name}:{line}:{column}: {kind}: {message}"));
    }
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
