//! What is proved of a C program, in the words of its source.

mod runs;

pub(crate) use runs::RunInWords;
