//! The changes that the graph editor makes to a text.

use crate::model::{Effect, Guard, Point, Start};

/// One change. In a batch, indices refer to the model before the batch, and so do the counters
/// of an effect, a guard or a start; added states and counters take the next indices. Names refer to the model after it.
///
/// States and transitions keep their order, and added ones come last.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Edit {
    AddState {
        name: String,
        at: Point,
    },
    MoveState {
        state: usize,
        to: Point,
    },
    RenameState {
        state: usize,
        name: String,
    },
    /// Its transitions go with it, and so does a start in it.
    RemoveState(usize),
    /// An end that is not yet a state becomes one.
    AddTransition {
        source: String,
        target: String,
        effect: Effect,
        guard: Guard,
        label: Option<String>,
        bend: Option<i32>,
    },
    /// The source and the target.
    SetEnds {
        transition: usize,
        ends: [usize; 2],
    },
    SetEffect {
        transition: usize,
        effect: Effect,
    },
    SetGuard {
        transition: usize,
        guard: Guard,
    },
    SetLabel {
        transition: usize,
        label: Option<String>,
    },
    SetBend {
        transition: usize,
        bend: Option<i32>,
    },
    /// Its states stay.
    RemoveTransition(usize),
    AddCounter(String),
    RenameCounter {
        counter: usize,
        name: String,
    },
    /// Conditions on it go with it.
    RemoveCounter(usize),
    /// `to` is the counter's index afterwards.
    MoveCounter {
        counter: usize,
        to: usize,
    },
    SetStart(Option<Start>),
    SetTitle(Option<String>),
}
