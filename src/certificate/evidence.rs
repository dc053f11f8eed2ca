//! What a certificate holds. Every list of `(index, value)` pairs ascends by index.

use std::collections::BTreeMap;

use dashu_int::{IBig, UBig};
use serde::{Deserialize, Serialize};

use super::Degree;
use crate::algebra::Sparse;
use crate::model::{Guard, Model};

/// The degree of some counters; the others have degree 1.
pub(crate) type Sizes = Vec<(usize, Degree)>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Certificate {
    /// The fingerprint of the model that the indices below refer to.
    pub model: String,
    /// How many ways to enter a component are told apart.
    pub width: usize,
    /// One for each component of the model, each before those that it can reach.
    pub components: Vec<ComponentProof>,
    /// Present exactly when the model is non-terminating.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub endless_walk: Option<EndlessWalk>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub constant: Option<ConstantProof>,
    /// The answers to the questions about the Grzegorczyk level, in the order asked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub level: Option<Vec<Layer>>,
}

impl Certificate {
    /// Whether every component has its ranking, so that all that can repeat is known.
    pub fn has_every_ranking(&self) -> bool {
        self.components.iter().all(|proof| proof.brief.is_none())
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ComponentProof {
    /// The component's first state.
    pub state: usize,
    /// The decomposition, a layer for each depth. The first also proves class C or D.
    /// It is empty exactly when there is a `brief` proof.
    pub ranking: Vec<Layer>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub brief: Option<BriefProof>,
    /// Tells class A from class B.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub span: Option<SpanProof>,
    /// For a terminating model: the degrees, once for each way to enter the component.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub passes: Vec<Pass>,
}

/// Class C or D without a ranking, which a model with an endless walk does not need.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct BriefProof {
    /// Non-negative, and positive in class C. It need not be good.
    pub normal: Sparse,
    pub potentials: Sparse,
    /// In class D, a multi-cycle that raises some counter and lowers none.
    pub counts: Sparse,
}

/// A weighted sum that no remaining transition increases, and a multi-cycle on exactly the
/// transitions that do not decrease it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Layer {
    /// The degree that this layer hands out. In a ranking that is its depth.
    #[serde(rename = "level")]
    pub degree: UBig,
    pub weights: Vec<(Row, IBig)>,
    /// The weight of each state.
    pub potentials: Sparse,
    /// How often the multi-cycle takes each transition.
    pub counts: Sparse,
}

/// A counter's effect within one part of the decomposition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Row {
    /// The part's first state.
    pub part: usize,
    pub counter: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum SpanProof {
    /// Class A: a multi-cycle on all transitions has no effect. The checker finds the rank itself.
    Everything { counts: Sparse },
    /// Class B: a normal.
    HalfSpace { normal: Sparse, potentials: Sparse },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Pass {
    /// How large the counters that the component changes are on entry.
    pub start: Sizes,
    /// Absent where they equal the ranking's, as in class C when every counter enters at `n`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layers: Option<Vec<Layer>>,
}

/// A closed walk that loses nothing, and a configuration from which it can be taken.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct EndlessWalk {
    pub state: usize,
    /// Enough for each counter, but for its guards; one that is not listed needs only 1.
    pub counters: Sparse,
    /// How often one round takes each transition.
    pub counts: Sparse,
    /// One round, step by step. A long round has none, and `counters` then suffice for any order.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<Vec<usize>>,
}

impl EndlessWalk {
    /// The counters that must start above 1, each with enough to pass the guards from below too.
    pub fn needs(&self, model: &Model) -> Sparse {
        let mut asked = BTreeMap::<usize, u64>::new();
        let guards = self
            .counts
            .iter()
            .map(|(t, _)| &model.transitions[*t].guard);
        for condition in guards.flat_map(Guard::iter).filter(|c| c.least > 1) {
            let most = asked.entry(condition.counter).or_default();
            *most = condition.least.max(*most);
        }
        let mut needs = BTreeMap::from_iter(self.counters.iter().cloned());
        for (x, least) in asked {
            *needs.entry(x).or_insert(IBig::ONE) += least - 1;
        }
        needs.into_iter().collect()
    }
}

/// Both sides of L(n) ~ c·n.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ConstantProof {
    /// A multi-cycle of `c · budget` steps that takes at most `budget` from each counter.
    pub counts: Sparse,
    pub budget: IBig,
    /// Counter weights that sum to `c · step`: with the potentials, each transition costs `step`.
    pub weights: Sparse,
    pub potentials: Sparse,
    pub step: IBig,
}
