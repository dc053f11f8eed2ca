//! What the report proves of one part's geometry. Nothing is solved again.

use dashu_int::IBig;
use serde::{Deserialize, Serialize};

use super::Part;
use crate::algebra::{Sparse, sum};
use crate::certificate::rules::{chosen_normal, class_shown, proven_normal};
use crate::certificate::{Class, Layer, Proved};
use crate::model::Model;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Finding {
    pub class: Class,
    /// As short as can be. Class A has none.
    pub normal: Option<Vec<IBig>>,
    /// The effect of a multi-cycle that lowers no counter. Outside class C it is the reason that
    /// no normal is positive.
    pub gain: Sparse,
    /// The transitions that no non-negative normal pays for: the paper's `T_n` in class C.
    /// A brief proof does not find them, and its normal need not be good.
    pub kept: Option<Vec<usize>>,
}

impl Finding {
    pub fn of(model: &Model, proved: &Proved, part: &Part) -> Self {
        let proof = &proved.certificate().components[part.component];
        let class = proved.claim().classes[part.component];
        let gain = |counts: &Sparse| {
            sum(counts
                .iter()
                .flat_map(|(t, n)| model.transitions[*t].effect.times(n.clone())))
        };
        if let Some(brief) = &proof.brief {
            return Self {
                class,
                normal: proven_normal(model, &part.transitions, proof),
                gain: gain(&brief.counts),
                kept: None,
            };
        }
        let layer = within(model, &proof.ranking[part.layer], part);
        Self {
            // Only a whole component can be in class A or B.
            class: class_shown(model, &part.transitions, &layer).unwrap_or(class),
            normal: chosen_normal(model, &part.transitions, &layer, proof.span.as_ref()),
            gain: gain(&layer.counts),
            kept: Some(layer.counts.iter().map(|(t, _)| *t).collect()),
        }
    }

    /// The counters that the cycles can raise without lowering any.
    pub fn gaining(&self) -> Vec<usize> {
        self.gain.iter().map(|(counter, _)| *counter).collect()
    }
}

/// A layer answers for many parts at once. This is the share of one.
fn within(model: &Model, layer: &Layer, part: &Part) -> Layer {
    let changed = model.counters_changed_by(&part.transitions);
    let weights = layer
        .weights
        .iter()
        .filter(|(row, _)| row.part == part.rows_of && changed.binary_search(&row.counter).is_ok());
    let counts = layer.counts.iter();
    let counts = counts.filter(|(t, _)| part.transitions.binary_search(t).is_ok());
    Layer {
        degree: layer.degree.clone(),
        weights: weights.cloned().collect(),
        potentials: Sparse::new(),
        counts: counts.cloned().collect(),
    }
}
