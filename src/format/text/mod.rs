//! The `.vass` text format: one statement to a line.
//!
//! ```text
//! title Two loops                  # a comment
//! counters x y
//! state q1 at (120, 80)
//! q1 -> q1 (-1, 1) bend=90
//! q1 -> q2 x+1 y-1 label=refill
//! ```

mod apply;
mod counters;
mod cursor;
mod edit;
mod effect;
mod parse;
mod statement;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use apply::apply;
pub(crate) use edit::Edit;
pub(crate) use parse::{parse, parse_effect};
pub(crate) use write::{EffectStyle, write, write_effect};
