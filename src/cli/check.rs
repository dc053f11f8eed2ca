//! `vass check`.

use std::path::Path;

use super::arguments::Check;
use super::output::{print, printable};
use super::watch::Watch;
use super::{Failure, input};
use crate::certificate::Report;
use crate::explain;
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
    let findings = watch.run("a result", move |_| check(&file, &report))??;
    print(&printable(&findings))
}

fn check(file: &Path, report: &Path) -> Result<String, Failure> {
    let model = input::model(file)?.model;
    let name = input::name(report);
    let bytes = input::bytes(report, limits::REPORT_BYTES)?;
    let json = format::decode(&bytes).map_err(|diagnostics| {
        input::report(&name, diagnostics);
        Failure::NotProved
    })?;
    let report = Report::from_json(&json.text)
        .and_then(|report| crate::check(&model, &report).map(|()| report))
        .map_err(|error| Failure::NotProved.because(format!("{name}: not proved: {error}")))?;

    let mut lines = model.relaxations.clone();
    let mut unchecked = unknown_fields(&json.text);
    if let Some(answer) = &report.from_start {
        lines.extend(explain::start::caveats(&model, answer));
        unchecked.extend(answer.budget.map(|_| "“from_start.budget”".into()));
    }
    lines.extend(explain::caveats(&model, &report));
    if !unchecked.is_empty() {
        lines.push(format!("Not checked: {}.", unchecked.join(", ")));
    }
    let lines: String = lines.into_iter().map(|line| line + "\n").collect();
    Ok(explain::verdict_lines(&report, "") + &lines)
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
