//! What a model keeps of the program that it was compiled from.

/// One of the program's loops.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Loop {
    /// Counted from 1.
    pub line: usize,
    /// The transitions that enter its body, ascending.
    pub entries: Vec<usize>,
}
