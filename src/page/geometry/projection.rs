//! From all the counters to the one, two or three axes of a picture.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use super::{Cone, Vector};
use crate::algebra::entry;
use crate::explain::Finding;
use crate::model::Model;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Axis {
    Counter(usize),
    /// `r·v`. The hyperplane of `r` is then true, however many counters are left out.
    Product,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Projection {
    pub axes: Vec<Axis>,
    /// The `r` of the axis `r·v`, if there is one.
    pub r: Option<Vector>,
}

impl Projection {
    /// `None` unless the axes are distinct ones that the model and `r` can supply.
    pub fn new(model: &Model, axes: &[Axis], r: Option<&Vector>) -> Option<Self> {
        let exists = |axis: &Axis| match *axis {
            Axis::Counter(x) => x < model.counters.len(),
            Axis::Product => r.is_some(),
        };
        let distinct = (0..axes.len()).all(|at| !axes[..at].contains(&axes[at]));
        ((1..=3).contains(&axes.len()) && distinct && axes.iter().all(exists)).then(|| Self {
            axes: axes.into(),
            r: r.filter(|_| axes.contains(&Axis::Product)).cloned(),
        })
    }

    /// One that shows the reason for the class. Every counter that matters gets an axis if they
    /// fit. Otherwise `r·v` goes upwards, and a counter that gains, or that the neutral cycles
    /// change, goes across. The model has a counter.
    pub fn telling(
        model: &Model,
        transitions: &[usize],
        finding: &Finding,
        r: Option<&Vector>,
    ) -> Self {
        let all = 0..model.counters.len();
        let changed = model.counters_changed_by(transitions);
        let idle = all.clone().filter(|x| changed.binary_search(x).is_err());
        let weighs_only_idle = |normal: &Vector| changed.iter().all(|&x| normal[x].is_zero());
        let spare = usize::from(finding.normal.as_ref().is_some_and(weighs_only_idle));
        let wanted = if all.len() <= 3 {
            all.len()
        } else {
            (changed.len() + spare).max(2)
        };
        if wanted > 3 && r.is_some() {
            let neutral = model.counters_changed_by(finding.kept.as_deref().unwrap_or_default());
            let across = [finding.gaining(), neutral, changed].concat()[0];
            return Self {
                axes: vec![Axis::Counter(across), Axis::Product],
                r: r.cloned(),
            };
        }
        let mut counters: Vec<usize> = changed
            .iter()
            .copied()
            .chain(idle)
            .take(wanted.min(3))
            .collect();
        counters.sort_unstable();
        Self {
            axes: counters.into_iter().map(Axis::Counter).collect(),
            r: None,
        }
    }

    /// The same, but where `r·v` is an axis, two counters take its place: first those that the
    /// transition changes, and then those that the others do.
    pub fn for_moving(self, model: &Model, transitions: &[usize], transition: usize) -> Self {
        if self.r.is_none() {
            return self;
        }
        let mut counters = model.counters_changed_by(&[transition]);
        counters.truncate(2);
        for other in model.counters_changed_by(transitions) {
            if counters.len() < 2 && !counters.contains(&other) {
                counters.push(other);
            }
        }
        Self {
            axes: counters.into_iter().map(Axis::Counter).collect(),
            r: None,
        }
    }

    /// The counter on each axis. `None` if one is `r·v`.
    pub fn counters(&self) -> Option<Vec<usize>> {
        let counter = |axis: &Axis| match *axis {
            Axis::Counter(x) => Some(x),
            Axis::Product => None,
        };
        self.axes.iter().map(counter).collect()
    }

    pub fn dimension(&self) -> usize {
        self.axes.len()
    }

    pub fn names(&self, model: &Model) -> Vec<String> {
        let name = |axis: &Axis| match *axis {
            Axis::Counter(x) => model.counters[x].clone(),
            Axis::Product => "r·v".into(),
        };
        self.axes.iter().map(name).collect()
    }

    /// Where an effect is drawn.
    pub fn of(&self, effect: &[(usize, IBig)]) -> Vector {
        let along = |axis: &Axis| match (*axis, &self.r) {
            (Axis::Counter(x), _) => entry(effect, x).cloned().unwrap_or_default(),
            (Axis::Product, Some(r)) => effect.iter().map(|(x, change)| &r[*x] * change).sum(),
            (Axis::Product, None) => IBig::ZERO,
        };
        self.axes.iter().map(along).collect()
    }

    /// Where the effects that lower no counter are drawn.
    pub fn positive_side(&self, counters: usize) -> Cone {
        let units: Vec<Vector> = (0..counters).map(|x| self.of(&[(x, IBig::ONE)])).collect();
        Cone::opposing(self.dimension(), &units).polar(self.dimension())
    }

    /// The weights on all counters that weigh an effect as `drawn` weighs its picture.
    pub fn weights_behind(&self, drawn: &[IBig], counters: usize) -> Vector {
        let weight = |x| super::dot(drawn, &self.of(&[(x, IBig::ONE)]));
        (0..counters).map(weight).collect()
    }
}
