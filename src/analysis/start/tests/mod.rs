mod cases;
mod exhaustive;
mod properties;

use super::with_start;
use crate::analysis::analyze_with;
use crate::certificate::{FromStart, Report};
use crate::model::Model;

/// The answer, once it has been saved, read back and checked.
fn answer(model: &Model, budget: usize) -> FromStart {
    let report = analyze_with(model, &mut |_| ()).unwrap();
    let report = with_start(model, &report, budget, &mut |_| ());
    let json = report.expect("the proof holds").unwrap().to_json();
    let report = Report::from_json(&json).unwrap();
    assert_eq!(crate::check(model, &report), Ok(()));
    *report.from_start.unwrap()
}
