//! The `.vass` text format: one statement to a line.
//!
//! ```text
//! title Two loops                  # a comment
//! counters x y
//! state q1 at (120, 80)
//! start q1 x=n y=1
//! q1 -> q1 (-1, 1) bend=90
//! q1 -> q2 x+1 y-1 if y <= 2 label=refill
//! (q2, (0, -1), q1)
//! q2 --(1, -1)--> q2
//! ```

mod apply;
mod counters;
mod cursor;
mod edit;
mod effect;
mod guard;
mod names;
mod parse;
mod source_map;
mod start;
mod statement;
#[cfg(test)]
mod tests;
mod transition;
mod write;

pub(crate) use names::names;
pub(crate) use parse::parse;
pub(super) use statement::{is_keyword, is_statement};
pub(super) use transition::is_transition;
pub(crate) use write::{write, write_guard};
pub(crate) use {
    apply::apply,
    edit::Edit,
    parse::parse_step,
    source_map::SourceMap,
    write::{EffectStyle, counter_name, name, write_effect},
};
