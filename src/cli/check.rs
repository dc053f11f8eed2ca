//! `vass check`.

use std::path::Path;

use super::arguments::Check;
use super::input::Input;
use super::output::{print, printable};
use super::watch::Watch;
use super::{Failure, input};
use crate::certificate::{Proved, Report};
use crate::explain::{self, Answer};
use crate::format::{self, limits};

pub(super) fn run(
    Check {
        file,
        report,
        timeout,
    }: Check,
) -> Result<(), Failure> {
    input::stdin_at_most_once([&*file, &report])?;
    let watch = Watch::start(&input::name(&report), false, timeout);
    let findings = watch.run(|| "a result", move |_| check(&file, &report))??;
    print(&printable(&findings))
}

fn check(file: &Path, report: &Path) -> Result<String, Failure> {
    let Input { model, notes } = input::model(file)?;
    let name = input::name(report);
    let bytes = input::bytes(report, limits::REPORT_BYTES)?;
    let json = format::decode(&bytes).map_err(|diagnostics| {
        input::report(&name, diagnostics);
        Failure::NotProved
    })?;
    let proved = Report::from_json(&json.text)
        .and_then(|report| Proved::from_report(&model, report))
        .map_err(|error| Failure::NotProved.because(format!("{name}: not proved: {error}")))?;

    let model = proved.subject(&model);
    let mut lines = model.relaxations.clone();
    // They say what the answer assumes.
    lines.extend(notes.into_iter().filter(|_| model.program.is_some()));
    let mut unchecked = unknown_fields(&json.text);
    let budget = proved.start().and_then(|own| own.budget);
    unchecked.extend(budget.map(|_| "“from_start.budget”".into()));
    let own = Answer::of(&model, &proved).filter(|answer| answer.claim.is_from_start);
    let general = (model.program.is_none()).then(|| Answer::general(&model, &proved));
    for answer in own.into_iter().chain(general) {
        let outlined = answer.claim.outline_note().map(String::from);
        for line in answer.caveats().into_iter().chain(outlined) {
            if !lines.contains(&line) {
                lines.push(line);
            }
        }
    }
    if !unchecked.is_empty() {
        lines.push(format!("Not checked: {}.", unchecked.join(", ")));
    }
    let lines: String = lines.into_iter().map(|line| line + "\n").collect();
    Ok(explain::verdict_lines(&proved, "") + &lines)
}

/// The fields of a readable report that [`Report`] has no place for, at any depth.
fn unknown_fields(json: &str) -> Vec<String> {
    let mut fields = Vec::new();
    let reader = &mut serde_json::Deserializer::from_str(json);
    let _: Result<Report, _> = serde_ignored::deserialize(reader, |path| {
        // A “?” stands for an optional value, which JSON does not show.
        let path = path.to_string().replace(".?.", ".");
        fields.push(format!("“{}”", path.escape_debug()));
    });
    fields
}
