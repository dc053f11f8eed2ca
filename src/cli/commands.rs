//! What each command does.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::output::{print, printable};
use super::{Failure, input, progress};
use crate::analysis::analyze_with;
use crate::certificate::Report;
use crate::explain;
use crate::format::{self, limits};

/// Where `scripts/serve` serves the playground.
const LOCAL_PLAYGROUND: &str = "http://127.0.0.1:8080/";

/// A bad file does not stop the others, and the worst failure is the result.
pub(super) fn analyze(files: &[PathBuf], json: bool, show_progress: bool) -> Result<(), Failure> {
    input::stdin_at_most_once(files.iter().map(PathBuf::as_path))?;
    let mut separator = "";
    let mut analyze_one = |path: &Path| {
        let (input, name) = (input::model(path)?, input::name(path));
        let report = progress::watch(&name, show_progress, |step| {
            analyze_with(&input.model, step)
        })
        .map_err(|error| Failure::Internal.because(format!("{name}: internal error: {error}")))?;
        let file = (files.len() > 1).then_some(name);
        if json {
            input.remark_notes(path);
            return print(&json_line(file, &report));
        }
        let heading = file
            .map(|name| format!("{separator}== {name} ==\n"))
            .unwrap_or_default();
        separator = "\n";
        let notes = input.notes.iter().chain(&input.model.relaxations);
        let notes: String = notes
            .flat_map(|note| {
                [
                    note, "
",
                ]
            })
            .collect();
        let gap = if notes.is_empty() { "" } else { "\n" };
        let answer = explain::plain_text(&input.model, &report);
        print(&printable(&format!("{heading}{notes}{gap}{answer}")))
    };
    files
        .iter()
        .filter_map(|path| analyze_one(path).err())
        .max()
        .map_or(Ok(()), Err)
}

fn json_line(file: Option<String>, report: &Report) -> String {
    #[derive(Serialize)]
    struct Named<'a> {
        file: String,
        #[serde(flatten)]
        report: &'a Report,
    }
    let named = |file| {
        serde_json::to_string(&Named { file, report }).expect("a report has only string keys")
    };
    file.map_or_else(|| report.to_json(), named) + "\n"
}

pub(super) fn check(file: &Path, report: &Path) -> Result<(), Failure> {
    input::stdin_at_most_once([file, report])?;
    let model = input::model(file)?.model;
    let name = input::name(report);
    let json =
        format::decode(&input::bytes(report, limits::REPORT_BYTES)?).map_err(|diagnostics| {
            input::report(&name, diagnostics);
            Failure::NotProved
        })?;
    let report = Report::from_json(&json.text)
        .and_then(|report| crate::check(&model, &report).map(|()| report))
        .map_err(|error| Failure::NotProved.because(format!("{name}: not proved: {error}")))?;
    print(&format!("{} (proof checked)\n", explain::headline(&report)))
}

pub(super) fn convert(file: &Path, output: Option<&Path>) -> Result<(), Failure> {
    let source = input::source(file)?;
    match output.filter(|path| !input::is_stdin(path)) {
        None => print(&source),
        Some(path) => std::fs::write(path, source).map_err(|error| {
            Failure::BadInput.because(format!("{}: error: {error}", path.display()))
        }),
    }
}

pub(super) fn link(file: &Path, base: Option<String>) -> Result<(), Failure> {
    let base = base.or_else(|| std::env::var("VASS_URL").ok().filter(|url| !url.is_empty()));
    let base = base.as_deref().unwrap_or(LOCAL_PLAYGROUND);
    if !base.starts_with("http://") && !base.starts_with("https://") {
        let message = format!(
            "error: the playground’s address must begin with http:// or https://, unlike “{base}”"
        );
        return Err(Failure::BadInput.because(message));
    }
    let page = base.split_once('#').map_or(base, |(page, _)| page);
    let source = input::source(file)?;
    let fragment = format::link::pack(&source).map_err(|error| {
        Failure::BadInput.because(format!("{}: error: {error}", input::name(file)))
    })?;
    print(&format!("{page}#{fragment}\n"))
}
