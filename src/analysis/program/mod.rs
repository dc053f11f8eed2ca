//! Bounds for a program over whole numbers.

mod implication;
mod lp;
