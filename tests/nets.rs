//! Petri nets in the dialects of other tools. Each folder has its answers in `expected.tsv`, where an
//! empty cell is not known. Nets that other people saved are not ours to ship: `VASS_NETS` names
//! their folder.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use vass_playground::{Model, Report, check};

type Row<'a> = HashMap<&'a str, &'a str>;

/// The exit status, the output, and the remarks.
fn vass(arguments: &[&str], file: &Path) -> (Option<i32>, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_vass"));
    let output = command.args(arguments).arg(file).output().unwrap();
    let [out, said] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code(), out, said)
}

fn cell<'a>(row: &Row<'a>, column: &str) -> Option<&'a str> {
    row.get(column).copied().filter(|cell| !cell.is_empty())
}

/// `expected` may be `A or B`.
fn compare(what: &str, found: &str, expected: Option<&str>) -> Result<(), String> {
    match expected {
        Some(expected) if !expected.split(" or ").any(|one| one == found) => {
            Err(format!("{what}: {found}, not {expected}"))
        }
        _ => Ok(()),
    }
}

/// The remark names the cause, which every line must give.
fn check_refusal(said: &str, remark: &str, file: &Path) -> Result<(), String> {
    let causes: Vec<&str> = if remark.contains("coloured") {
        vec!["coloured"]
    } else {
        remark.split(" or ").collect()
    };
    let said = said.replace(&file.display().to_string(), "");
    let names_cause = |line: &str| causes.iter().any(|cause| line.contains(cause));
    let is_of_whole_file = causes.len() == 1;
    let lines = said.lines().count();
    if lines > 0 && said.lines().all(names_cause) && (lines == 1 || !is_of_whole_file) {
        Ok(())
    } else {
        Err(format!("refused, but not as {remark}: {said}"))
    }
}

fn check_row(row: &Row, file: &Path) -> Result<(), String> {
    let (verdict, remark) = (row["verdict"], cell(row, "remark").unwrap_or(""));
    let mut arguments = vec!["analyze", "--json"];
    // Where no answer from the start is known, a short search still gives a proof to check.
    if cell(row, "from_start").is_none() {
        arguments.extend(["--budget", "2000"]);
    }
    let (status, json, said) = vass(&arguments, file);
    match (status, verdict) {
        (Some(2), "refused") => return check_refusal(&said, remark, file),
        (Some(2), _) if cell(row, "or") == Some("refused") => return Ok(()),
        (Some(0), _) => {}
        _ => return Err(format!("exit status {status:?}: {said}")),
    }
    let report: Value = json.parse().unwrap();
    let text = |value: &Value| value.as_str().unwrap_or("none").to_owned();
    compare(
        "verdict",
        &text(&report["verdict"]),
        Some(verdict).filter(|&v| v != "read"),
    )?;
    compare(
        "class",
        &text(&report["components"][0]["class"]),
        cell(row, "class"),
    )?;
    let relaxed = match row.get("relaxed") {
        Some(_) => cell(row, "relaxed"),
        None if remark.contains("relaxed") => Some("true"),
        // The table passes over PIPE's immediate transitions, which compete with a timed one here.
        None if row["file"] == "pipe__Courier_Protocol.pnml" => Some("true"),
        None => (verdict != "read").then_some("false"),
    };
    compare("relaxed", &report["relaxed"].to_string(), relaxed)?;

    if report["from_start"].is_null() {
        return Err(format!("the marking was not read: {said}"));
    }
    let from_start = text(&report["from_start"]["verdict"]);
    compare("from_start", &from_start, cell(row, "from_start"))?;

    let model: Model = vass(&["convert"], file).1.parse().unwrap();
    compare(
        "places",
        &model.counters().len().to_string(),
        cell(row, "places"),
    )?;
    compare(
        "transitions",
        &model.transition_count().to_string(),
        cell(row, "transitions"),
    )?;
    check(&model, &Report::from_json(&json).unwrap()).map_err(|error| error.to_string())
}

/// Checks the rows of the files that are `wanted`, and lists all that fail.
fn check_folder(folder: &Path, wanted: fn(&str) -> bool) {
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let mut lines = table.lines().map(|line| line.split('\t'));
    let columns = lines.next().unwrap();
    let rows = lines.map(|cells| columns.clone().zip(cells).collect::<Row>());
    let rows: Vec<Row> = rows.filter(|row| wanted(row["file"])).collect();
    assert!(!rows.is_empty());
    let failure = |row: &Row| {
        let fault = check_row(row, &folder.join(row["file"])).err()?;
        Some(format!("{}: {fault}", row["file"]))
    };
    let failures: Vec<String> = rows.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn nets() -> PathBuf {
    std::env::var_os("VASS_NETS")
        .expect("VASS_NETS is set")
        .into()
}

#[test]
fn every_dialect_has_its_expected_answer() {
    check_folder(Path::new("tests/cases/dialects"), |_| true);
}

#[test]
#[ignore = "needs VASS_NETS; .ci/run runs it"]
fn every_net_has_its_expected_answer() {
    check_folder(&nets(), |_| true);
}

#[test]
#[ignore = "needs VASS_NETS; .ci/run runs it"]
fn every_further_net_has_its_expected_answer() {
    check_folder(&nets().join("more"), |file| !file.starts_with("large__"));
}

#[test]
#[ignore = "needs VASS_NETS; .ci/run runs it"]
fn every_large_net_has_its_expected_answer() {
    check_folder(&nets().join("more"), |file| file.starts_with("large__"));
}
