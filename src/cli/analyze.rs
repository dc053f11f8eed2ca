//! `vass analyze`.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde::Serialize;

use super::Failure;
use super::arguments::Analyze;
use super::input::{self, Input};
use super::output::{print, printable, remark};
use super::watch::Watch;
use crate::analysis::{Progress, Stage, analyze_with};
use crate::certificate::Report;
use crate::explain;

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
    let mut report = Arc::new(report.map_err(internal)?);

    // A verdict stands even if the rest does not come.
    let mut outcome = Ok(());
    for stage in Stage::all(arguments.budget, arguments.full) {
        if outcome.is_err() || !stage.is_due(&input.model, &report) {
            continue;
        }
        let known = (matches!(stage, Stage::Start { .. }) && !arguments.json).then(|| {
            let verdict = explain::headline(&report);
            format!("{name}: from n in every counter: {verdict}. Searching from the start…")
        });
        let (shared, first) = (input.clone(), report.clone());
        let fuller = watch.run(goal(stage), move |progress| {
            stage.run(&shared.model, &first, &mut remarking(known, progress))
        });
        match fuller.and_then(|fuller| fuller.map_err(internal)) {
            Ok(fuller) => report = fuller.map_or(report, Arc::new),
            Err(failure) => outcome = Err(failure),
        }
    }
    // If the search from the start was cut short, the report itself still implies something.
    let implied = Stage::Start { budget: 0 }.run(&input.model, &report, &mut |_| ());
    let report = implied.map_err(internal)?.map_or(report, Arc::new);
    print_report(path, &input, &report).and(outcome)
}

fn goal(stage: Stage) -> &'static str {
    match stage {
        Stage::Start { .. } => "an answer from the start",
        Stage::Level => "the level",
        Stage::Extras => "the extras of --full",
    }
}

/// Passes progress on, and says what is `known` once the wait has become noticeable.
fn remarking(
    mut known: Option<String>,
    progress: &mut dyn FnMut(Progress),
) -> impl FnMut(Progress) {
    const A_WHILE: Duration = Duration::from_millis(100);
    let began = Instant::now();
    move |now| {
        if let Some(known) = known.take_if(|_| began.elapsed() > A_WHILE) {
            remark(known);
        }
        progress(now);
    }
}

fn in_words(Input { model, notes, .. }: &Input, report: &Report) -> String {
    let mut text = explain::plain_text(model, report, &[&notes[..], &model.relaxations].concat());
    if Stage::Extras.is_due(model, report) {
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
