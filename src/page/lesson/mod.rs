//! Teaching. A sheet is a row of slides, and a slide is a model with perhaps a task. The course,
//! a link, a single exercise and practice each supply a sheet.

mod assignment;
mod attempt;
mod caption;
mod changes;
mod draft;
mod examining;
mod guess;
mod hand_in;
mod judging;
mod marking;
mod practice;
mod search;
mod setting;
mod sheet;
mod statements;
mod task;
#[cfg(test)]
mod tests;

pub(crate) use assignment::{Assignment, HOMEWORK, OpenSheet, Place, SheetId};
pub(crate) use attempt::{Attempt, Run};
pub(crate) use caption::{Piece, pieces};
pub(crate) use changes::ChangedLines;
pub(crate) use draft::{Change, Draft};
pub(crate) use examining::{Examination, Search, examine};
pub(crate) use guess::{Guess, NamedGrowth};
pub(crate) use hand_in::HandIn;
pub(crate) use judging::{Standing, Work, component_at};
pub(crate) use marking::{Grade, Mark, csv, guess_in_words, mark, vector_in_words};
pub(crate) use practice::ROUNDS;
pub(crate) use setting::{Wording, anonymous};
pub(crate) use sheet::{Sheet, Slide, Term};
pub(crate) use task::{Goal, Solution, Target, Task};
