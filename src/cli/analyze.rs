//! `vass analyze`.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use serde::Serialize;

use super::Failure;
use super::arguments::Analyze;
use super::input::{self, Input};
use super::output::{print, printable, remark};
use super::watch::Watch;
use crate::analysis::{Runner, Stage};
use crate::certificate::{Proved, Report, StartProof};
use crate::explain;

/// After this, the wait for the answer from the start has become noticeable.
const A_WHILE: Duration = Duration::from_millis(100);
const NO_PANIC: &str = "no holder panics";

/// A bad file does not stop the others, and the worst failure is the result.
pub(super) fn run(arguments: &Analyze) -> Result<(), Failure> {
    let files = &arguments.files;
    input::stdin_at_most_once(files.iter().map(PathBuf::as_path))?;
    let mut separator = "";
    let mut print_report = |path: &Path, input: &Input, proved: Proved| {
        let file = (files.len() > 1).then(|| input::name(path));
        if arguments.json {
            input.remark_notes(path);
            return print(&json_line(file, &proved.into_report(&input.model)));
        }
        let heading = file.map(|name| format!("{separator}== {name} ==\n"));
        separator = "\n";
        print(&printable(
            &(heading.unwrap_or_default() + &in_words(input, &proved)),
        ))
    };
    let failures =
        (files.iter()).filter_map(|path| analyze_file(path, arguments, &mut print_report).err());
    failures.max().map_or(Ok(()), Err)
}

fn analyze_file(
    path: &Path,
    arguments: &Analyze,
    print_report: &mut impl FnMut(&Path, &Input, Proved) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let name = input::name(path);
    let internal = |error| Failure::Internal.because(format!("{name}: internal error: {error}"));
    let watch = Watch::start(&name, arguments.progress, arguments.timeout);
    let file = path.to_owned();
    let input = Arc::new(watch.run(|| goal(None), move |_| input::model(&file))??);

    let runner = Runner::new(arguments.budget, arguments.full);
    // A verdict stands even if the rest does not come.
    let so_far = Arc::new(Mutex::new(None));
    let (shared, kept) = (input.clone(), so_far.clone());
    let mut speaker = (!arguments.json).then(|| name.clone());
    let outcome = watch.run(
        || {
            goal(
                so_far
                    .lock()
                    .expect(NO_PANIC)
                    .as_ref()
                    .map(|(stage, _)| *stage),
            )
        },
        move |progress| {
            let (mut running, mut began) = (None, Instant::now());
            runner.run(&shared.model, None, &mut |now, known| {
                progress(now);
                let Some((stage, known)) = known else { return };
                if running.replace(stage) != Some(stage) {
                    began = Instant::now();
                    *kept.lock().expect(NO_PANIC) = Some((stage, known.clone()));
                }
                let is_slow = stage == Stage::Start && began.elapsed() > A_WHILE;
                if let Some(name) = speaker.take_if(|_| is_slow) {
                    let claim = known.claim();
                    let (question, growth) =
                        (claim.question().to_lowercase(), claim.growth_in_words());
                    remark(format!(
                        "{name}: {question}: {growth}. Searching from the start…"
                    ));
                }
            })
        },
    );
    let failure = match outcome.and_then(|proved| proved.map_err(internal)) {
        Ok(proved) => return print_report(path, &input, proved),
        Err(failure) => failure,
    };
    let Some((stage, mut proved)) = so_far.lock().expect(NO_PANIC).take() else {
        return Err(failure);
    };
    if stage == Stage::Start {
        // The first answer still implies something of the start.
        (proved.add_start(&input.model, StartProof::default(), Some(0))).map_err(internal)?;
    }
    print_report(path, &input, proved).and(Err(failure))
}

fn goal(stage: Option<Stage>) -> &'static str {
    match stage {
        None => "a verdict",
        Some(Stage::Start | Stage::Cover) => "an answer from the start",
        Some(Stage::Level) => "the level",
        Some(Stage::Runs) => "the worst run",
        Some(Stage::Extras) => "the extras of --full",
    }
}

fn in_words(Input { model, notes, .. }: &Input, proved: &Proved) -> String {
    let model = &*proved.subject(model);
    let mut text = explain::plain_text(model, proved, &[&notes[..], &model.relaxations].concat());
    // The extras of a C program are only about its VASS.
    if model.program.is_none() && Runner::new(0, true).next_stage(model, proved).is_some() {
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
