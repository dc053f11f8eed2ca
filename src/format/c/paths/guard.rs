//! Conditions, kept as the bounds of each linear part.

use std::collections::BTreeMap;

use dashu_int::IBig;

use crate::algebra::Linear;

/// Each part has no constant, and coefficients without a common divisor, the first positive.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::format::c) struct Guard(pub(super) BTreeMap<Linear, Bounds>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Bounds {
    pub least: Option<IBig>,
    pub most: Option<IBig>,
}

impl Bounds {
    /// Whether some number lies above these and below `other`.
    fn ends_well_before(&self, other: &Self) -> bool {
        matches!((&self.most, &other.least), (Some(most), Some(least)) if most + 1 < *least)
    }

    pub fn hull(&self, other: &Self) -> Self {
        let most = self.most.as_ref().zip(other.most.as_ref());
        Self {
            least: self.least.clone().min(other.least.clone()),
            most: most.map(|(a, b)| a.max(b).clone()),
        }
    }
}

impl Guard {
    /// Adds that `condition` is at least 0. False if that plainly cannot be.
    pub fn add(&mut self, condition: &Linear) -> bool {
        let condition = condition.tightened();
        let Some((_, first)) = condition.terms().first() else {
            return condition.constant >= IBig::ZERO;
        };
        let (part, constant) = (condition.with_constant(0), condition.constant.clone());
        let is_lower = *first > IBig::ZERO;
        let bounds = self
            .0
            .entry(if is_lower { part } else { -&part })
            .or_default();
        if is_lower {
            bounds.least = bounds.least.take().max(Some(-constant));
        } else if bounds.most.as_ref().is_none_or(|most| constant < *most) {
            bounds.most = Some(constant);
        }
        !matches!((&bounds.least, &bounds.most), (Some(least), Some(most)) if least > most)
    }

    pub fn conditions(&self) -> impl Iterator<Item = Linear> {
        self.0.iter().flat_map(|(part, Bounds { least, most })| {
            let lower = least.as_ref().map(|least| part.with_constant(-least));
            let upper = most
                .as_ref()
                .map(|most| (-part).with_constant(most.clone()));
            lower.into_iter().chain(upper)
        })
    }

    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.0.keys().flat_map(Linear::variables)
    }

    pub(super) fn on(&self, variable: usize) -> impl Iterator<Item = (&Linear, &Bounds)> {
        self.0
            .iter()
            .filter(move |(part, _)| part.coefficient(variable).is_some())
    }

    pub(super) fn forget(&mut self, variable: usize) {
        self.0
            .retain(|part, _| part.coefficient(variable).is_none());
    }

    /// Whether some value of `variable` plainly meets its conditions, whatever the others are.
    pub(super) fn can_be_met_by(&self, variable: usize) -> bool {
        let own = Vec::from_iter(self.on(variable));
        let factor = |part: &Linear| part.coefficient(variable).cloned().unwrap_or_default();
        let is_open = |upwards: bool| {
            own.iter().all(
                |(part, bounds)| match (factor(part) > IBig::ZERO) == upwards {
                    true => bounds.most.is_none(),
                    false => bounds.least.is_none(),
                },
            )
        };
        let is_unit = |part| [IBig::ONE, IBig::NEG_ONE].contains(&factor(part));
        is_open(true) || is_open(false) || matches!(own[..], [(part, _)] if is_unit(part))
    }

    /// The guard that holds exactly where one of the two does, if they differ in one part only.
    pub(super) fn union(&self, other: &Self) -> Option<Self> {
        let parts = self.0.keys().chain(other.0.keys());
        let mut differing = parts.filter(|part| self.0.get(*part) != other.0.get(*part));
        let Some(part) = differing.next() else {
            return Some(self.clone());
        };
        let [a, b] = [self, other].map(|guard| guard.0.get(part).cloned().unwrap_or_default());
        if differing.any(|another| another != part)
            || a.ends_well_before(&b)
            || b.ends_well_before(&a)
        {
            return None;
        }
        let mut union = self.clone();
        union.0.insert(part.clone(), a.hull(&b));
        union.0.retain(|_, bounds| *bounds != Bounds::default());
        Some(union)
    }
}
