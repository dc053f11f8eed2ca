//! The evidence for a claim about a program over whole numbers, and its checker.

mod farkas;

pub(crate) use farkas::Refutation;
