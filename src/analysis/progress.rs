//! What a long analysis is doing.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Progress {
    pub task: Task,
    /// How much the solvers have done for this task.
    pub operations: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    Starting,
    Termination(Position),
    Degrees(Position),
    Constant,
    Level,
    Unfolding,
    Covering,
    EndlessRun,
    WorstRun,
    Checking,
}

/// Components and layers are counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub component: usize,
    pub of: usize,
    pub layer: usize,
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.task {
            Task::Starting => f.write_str("Starting"),
            Task::Termination(at) => write!(f, "Deciding termination: {at}"),
            Task::Degrees(at) => write!(f, "Finding degrees: {at}"),
            Task::Constant => f.write_str("Finding the constant"),
            Task::Level => f.write_str("Finding the level"),
            Task::Unfolding => f.write_str("Following the runs from the start"),
            Task::Covering => f.write_str("Turning the program into a VASS"),
            Task::EndlessRun => f.write_str("Looking for an endless run from the start"),
            Task::WorstRun => f.write_str("Finding the worst run"),
            Task::Checking => f.write_str("Checking the proof"),
        }?;
        match self.operations / 1_000_000 {
            0 => Ok(()),
            millions => write!(f, " ({millions} million operations)"),
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            component,
            of,
            layer,
        } = self;
        write!(f, "component {component} of {of}, sum {layer}")
    }
}
