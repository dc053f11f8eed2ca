//! Teaching. A sheet is a row of slides, and a slide is a model with perhaps a task. The course,
//! a link, a single exercise and practice each supply a sheet.

mod assignment;
mod attempt;
mod caption;
mod changes;
mod guess;
mod judging;
mod practice;
mod sheet;
mod statements;
mod task;
#[cfg(test)]
mod tests;

pub(crate) use assignment::{Assignment, HOMEWORK, OpenSheet, Place, SheetId};
pub(crate) use attempt::{Attempt, Run};
pub(crate) use caption::{Piece, pieces};
pub(crate) use guess::{Guess, NamedGrowth};
pub(crate) use judging::{Standing, Work, component_at};
pub(crate) use practice::ROUNDS;
pub(crate) use sheet::{Sheet, Slide, Term};
pub(crate) use task::{Goal, Solution, Target, Task};
