//! Tasks as sheets hold them. The JSON of a released one must stay as it is, to the byte, since
//! the names of attempts are made from it.

use std::ops::Not;

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use crate::certificate::{Class, Verdict};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Task {
    pub ask: String,
    pub goal: Goal,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
    /// What to take away, shown once the task is solved.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub moral: Option<String>,
    /// A vector to start from in the Geometry view.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub vector: Option<Vec<i32>>,
    /// Whether the page may show the verdict and the normals from the start.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub open: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub solution: Option<Solution>,
    /// The solution is for the lecturer alone.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub withheld: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Goal {
    Name {
        class: bool,
        growth: bool,
    },
    /// A positive normal under which some cycle is neutral.
    TouchingNormal,
    GoodNormal,
    /// Weights that pass the linear test. The vector has the counters' and then the states'.
    RankingFunction,
    Reach(Target),
}

/// A report to reach by editing. It must have whichever of these are given.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Target {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub verdict: Option<Verdict>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub degree: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub constant: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub class: Option<Class>,
    /// Keeps the graph as it is, and lets at most this many effects change.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub changes: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Solution {
    /// A piece of the model's text, and what to put in its place.
    Replace(String, String),
    Vector(Vec<i32>),
}

impl Task {
    pub fn new(ask: String, goal: Goal) -> Self {
        Self {
            ask,
            goal,
            hint: None,
            moral: None,
            vector: None,
            open: false,
            solution: None,
            withheld: false,
        }
    }

    /// Whether the page would give the answer away.
    pub fn is_secret(&self) -> bool {
        !self.open && !matches!(self.goal, Goal::Reach(_))
    }

    /// Whether it is answered in the picture of the cone.
    pub fn asks_for_a_vector(&self) -> bool {
        matches!(self.goal, Goal::TouchingNormal | Goal::GoodNormal)
    }

    pub fn first_vector(&self) -> Option<Vec<IBig>> {
        self.vector.as_deref().map(exact)
    }

    pub fn solving_vector(&self) -> Option<Vec<IBig>> {
        match &self.solution {
            Some(Solution::Vector(vector)) => Some(exact(vector)),
            _ => None,
        }
    }
}

fn exact(vector: &[i32]) -> Vec<IBig> {
    vector.iter().copied().map(IBig::from).collect()
}

impl Solution {
    /// The lines of `given` that differ from `solved`, if they can be told from its others.
    pub fn between(given: &str, solved: &str) -> Self {
        let [old, new] = [given, solved].map(|text| Vec::from_iter(text.split_inclusive('\n')));
        let is_same = |(a, b): &(&&str, &&str)| a == b;
        let head = old.iter().zip(&new).take_while(is_same).count();
        let (old, new) = (&old[head..], &new[head..]);
        let tail = old.iter().rev().zip(new.iter().rev());
        let tail = tail.take_while(is_same).count();
        let [from, to] = [old, new].map(|lines| lines[..lines.len() - tail].concat());
        match given.replacen(&from, &to, 1) == solved {
            true => Self::Replace(from, to),
            false => Self::Replace(given.into(), solved.into()),
        }
    }
}

impl Goal {
    /// Whether any answer would meet it.
    pub(super) fn is_empty(&self) -> bool {
        match self {
            Self::Name { class, growth } => !class && !growth,
            Self::Reach(it) => {
                let has_growth = it.verdict.is_some() || it.degree.is_some();
                !has_growth && it.constant.is_none() && it.class.is_none()
            }
            _ => false,
        }
    }
}
