mod cases;
mod levels;
mod nets;
mod properties;
mod reference;

use super::{Extras, Model, Report, Work, prove};

fn with_width_1(model: &Model) -> Report {
    prove(model, 1, Extras::All, &mut Work::new(&mut |_| ())).unwrap()
}
