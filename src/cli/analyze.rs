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
use crate::analysis::{
    Progress, analyze_with, lacks_extras, lacks_level, with_extras, with_level, with_start,
};
use crate::certificate::{ProofError, Report};
use crate::explain;
use crate::model::Model;

/// From a report to a fuller one.
type Completion = Box<
    dyn FnOnce(&Model, &Report, &mut dyn FnMut(Progress)) -> Result<Option<Report>, ProofError>
        + Send,
>;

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
    let complete = |report: &mut Arc<Report>, what, completion: Completion| {
        let (input, first) = (input.clone(), report.clone());
        let fuller = watch.run(what, move |progress| {
            completion(&input.model, &first, progress)
        })?;
        fuller
            .map_err(internal)?
            .into_iter()
            .for_each(|fuller| *report = Arc::new(fuller));
        Ok(())
    };
    let mut outcome = Ok(());
    if input.model.start.is_some() {
        let early = (!arguments.json).then(|| explain::headline(&report));
        let early = early.map(|verdict| format!("{name}: from n in every counter: {verdict}"));
        outcome = complete(
            &mut report,
            "an answer from the start",
            search(arguments.budget, early),
        );
        if outcome.is_err() {
            let implied = with_start(&input.model, &report, 0, &mut |_| ()).map_err(internal)?;
            report = implied.map_or(report, Arc::new);
        }
    }
    if outcome.is_ok() && lacks_level(&report) {
        outcome = complete(&mut report, "the level", Box::new(with_level));
    }
    if outcome.is_ok() && arguments.full {
        outcome = complete(&mut report, "the extras of --full", Box::new(with_extras));
    }
    print_report(path, &input, &report).and(outcome)
}

/// The search from the start. If it takes a while, the answer that is `known` is said meanwhile.
fn search(budget: usize, mut known: Option<String>) -> Completion {
    const A_WHILE: Duration = Duration::from_millis(100);
    Box::new(move |model, report, progress| {
        let began = Instant::now();
        with_start(model, report, budget, &mut |now| {
            if let Some(known) = known.take_if(|_| began.elapsed() > A_WHILE) {
                remark(format!("{known}. Searching from the start…"));
            }
            progress(now);
        })
    })
}

fn in_words(Input { model, notes, .. }: &Input, report: &Report) -> String {
    let mut text = explain::plain_text(model, report, &[&notes[..], &model.relaxations].concat());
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
