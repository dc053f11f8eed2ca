//! The evidence for a claim about the runs from a model's own start.

use dashu_int::UBig;
use serde::{Deserialize, Serialize};

use super::Report;
use super::program::{Cover, ProgramRun};

/// Each part may be missing, and then less follows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct StartProof {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub idle: Option<Idle>,
    /// It has every run, so it gives upper bounds; lower ones too if it has no others.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub whole: Option<Unfolding>,
    /// It has only real runs, so it gives lower bounds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub part: Option<Unfolding>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub endless_run: Option<EndlessRun>,
    /// It gives upper bounds. A C program has this, and none of the above.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cover: Option<Cover>,
    /// Only a C program has these two. Its worst run stands beside its verdict.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub program_runs: Vec<ProgramRun>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub endless_program_run: Option<ProgramRun>,
}

/// States that no run enters and counters that stay at 0, as whatever would change that needs one
/// of them first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Idle {
    pub states: Vec<usize>,
    pub counters: Vec<usize>,
}

/// A Karp–Miller graph. Its nodes follow from its edges, and are numbered as those first reach them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Unfolding {
    /// Counters that are taken as large from the start, though they are not.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub widened: Vec<usize>,
    /// For each node, the transitions that leave it, ascending.
    pub edges: Vec<Vec<usize>>,
    /// Closed walks.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub loops: Vec<Vec<usize>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub accelerations: Vec<Acceleration>,
    /// The graph's report as a VASS, if it has cycles and terminates.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub growth: Option<Report>,
}

/// After this many edges, the loop of this number makes large what it raises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Acceleration(pub usize, pub usize);

/// A real run: the prefix, and then the round for ever.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct EndlessRun {
    /// Present exactly when the start has an `n`.
    pub n: Option<UBig>,
    pub prefix: Vec<Stretch>,
    pub round: Vec<Stretch>,
}

/// A walk, taken some times in a row. Neither is empty or 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stretch {
    pub transitions: Vec<usize>,
    pub times: UBig,
}

impl Stretch {
    /// How many steps these take together.
    pub fn steps(stretches: &[Self]) -> UBig {
        let steps = |stretch: &Self| &stretch.times * stretch.transitions.len();
        stretches.iter().map(steps).sum()
    }
}
