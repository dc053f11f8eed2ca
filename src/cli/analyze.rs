//! `vass analyze`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Serialize;

use super::Failure;
use super::arguments::Analyze;
use super::input::{self, Input};
use super::output::{print, printable};
use super::watch::Watch;
use crate::analysis::{Progress, analyze_with, lacks_extras, lacks_level, with_extras, with_level};
use crate::certificate::{ProofError, Report};
use crate::explain;
use crate::model::Model;

/// From a report to a fuller one.
type Completion =
    fn(&Model, &Report, &mut dyn FnMut(Progress)) -> Result<Option<Report>, ProofError>;

/// A bad file does not stop the others, and the worst failure is the result.
pub(super) fn run(arguments: &Analyze) -> Result<(), Failure> {
    let files = &arguments.files;
    input::stdin_at_most_once(files.iter().map(PathBuf::as_path))?;
    let mut separator = "";
    let mut print_report = |path: &Path, input: &Input, report: &Report| {
        let file = (files.len() > 1).then(|| input::name(path));
        if arguments.json {
            input.remark_notes(path);
            return print(&json_line(file, report));
        }
        let heading = file.map(|name| format!("{separator}== {name} ==\n"));
        separator = "\n";
        print(&printable(
            &(heading.unwrap_or_default() + &in_words(input, report)),
        ))
    };
    let failures =
        (files.iter()).filter_map(|path| analyze_file(path, arguments, &mut print_report).err());
    failures.max().map_or(Ok(()), Err)
}

fn analyze_file(
    path: &Path,
    arguments: &Analyze,
    print_report: &mut impl FnMut(&Path, &Input, &Report) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let name = input::name(path);
    let internal = |error| Failure::Internal.because(format!("{name}: internal error: {error}"));
    let watch = Watch::start(&name, arguments.progress, arguments.timeout);
    let file = path.to_owned();
    let input = Arc::new(watch.run("a verdict", move |_| input::model(&file))??);
    let shared = input.clone();
    let report = watch.run("a verdict", move |progress| {
        analyze_with(&shared.model, progress)
    })?;
    let report = report.map_err(internal)?;
    // A model with a level has no extras.
    let (what, complete): (_, Completion) = match (lacks_level(&report), arguments.full) {
        (true, _) => ("the level", with_level),
        (false, true) => ("the extras of --full", with_extras),
        (false, false) => return print_report(path, &input, &report),
    };
    let (shared, first) = (input.clone(), report.clone());
    let fuller = watch
        .run(what, move |progress| {
            complete(&shared.model, &first, progress)
        })
        .and_then(|fuller| fuller.map_err(internal));
    // The verdict stands even if the rest does not come.
    let best = fuller.as_ref().ok().and_then(Option::as_ref);
    print_report(path, &input, best.unwrap_or(&report)).and(fuller.map(drop))
}

fn in_words(Input { model, notes, .. }: &Input, report: &Report) -> String {
    let mut text = String::new();
    for note in notes.iter().chain(&model.left_out()) {
        text += &format!("{note}\n");
    }
    if !text.is_empty() {
        text.push('\n');
    }
    text += &explain::plain_text(model, report);
    if lacks_extras(model, report) {
        text += "\nWith --full, the extras that were beyond the budget are worked out too.\n";
    }
    text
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
