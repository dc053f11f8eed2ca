mod cases;
mod exhaustive;
mod properties;

use crate::analysis::Runner;
use crate::certificate::{FromStart, Proved, Report};
use crate::model::Model;

/// What is proved, once it has been saved, read back and checked.
fn proved(model: &Model, budget: usize) -> Proved {
    let proved = Runner::new(budget, false).run(model, None, &mut |_, _| ());
    let json = proved.unwrap().into_report(model).to_json();
    Proved::from_report(model, Report::from_json(&json).unwrap()).unwrap()
}

/// As the JSON report has it.
fn answer(model: &Model, budget: usize) -> FromStart {
    *proved(model, budget).into_report(model).from_start.unwrap()
}
