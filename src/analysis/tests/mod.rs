mod cases;
mod levels;
mod nets;
mod properties;
mod reference;

use super::{Extras, Model, Report, Work, prove};
use crate::certificate::Proved;

/// Without the stages that follow it.
fn first_answer(model: &Model, width: usize) -> Proved {
    let (claim, certificate) =
        prove(model, width, Extras::All, &mut Work::new(&mut |_| ())).unwrap();
    let proved = Proved::new(model, certificate).unwrap();
    assert_eq!(*proved.claim(), claim);
    proved
}

fn with_width_1(model: &Model) -> Report {
    first_answer(model, 1).into_report(model)
}
