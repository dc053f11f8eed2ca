//! The nested pumps behind a level: which loops raise which counters, and what pays for the rounds.

use std::rc::Rc;

use super::levels::beyond;
use super::words;
use crate::certificate::Proved;
use crate::certificate::rules::{Pump, level_of_model};
use crate::model::{Model, components_of};

/// Pumps can be exponentially many. This many are shown.
const SHOWN: usize = 24;

/// Each pump of a whole component, by ascending level. Empty until the level has been sought.
fn replay(model: &Model, proved: &Proved) -> Vec<Rc<Pump>> {
    let Some(layers) = &proved.certificate().level else {
        return Vec::new();
    };
    let mut layers = layers.iter();
    let levels = level_of_model(model, proved.claim(), |_| Ok(layers.next()));
    levels.expect("the layers have been checked").pumps
}

/// The counters that are known to outgrow more than the polynomials, each with how far it gets.
pub(super) fn counter_sizes(model: &Model, proved: &Proved) -> Vec<Option<String>> {
    let mut sizes = vec![None; model.counters.len()];
    for pump in replay(model, proved) {
        for &x in &pump.raised {
            sizes[x] = Some(beyond(pump.beyond));
        }
    }
    sizes
}

/// A pump, and its place among the others.
#[derive(Clone, Debug)]
pub(crate) struct NestedPump {
    pub(super) pump: Rc<Pump>,
    /// 0 for the outermost.
    pub depth: usize,
}

/// The pump that accounts for the level, and those inside it, each straight before its own.
pub(super) fn nested(model: &Model, proved: &Proved) -> Vec<NestedPump> {
    let outermost = replay(model, proved).into_iter().rev();
    let outermost = outermost.max_by_key(|pump| pump.beyond);
    let mut waiting = Vec::from_iter(outermost.map(|pump| NestedPump { pump, depth: 0 }));
    let mut shown = Vec::new();
    while let Some(next) = waiting.pop().filter(|_| shown.len() < SHOWN) {
        if next.has_rounds() {
            waiting.extend(next.pump.inner.iter().rev().map(|pump| NestedPump {
                pump: pump.clone(),
                depth: next.depth + 1,
            }));
        }
        shown.push(next);
    }
    shown
}

impl NestedPump {
    /// Otherwise it only passes on what an earlier pump has raised.
    pub(super) fn has_rounds(&self) -> bool {
        !self.pump.rounds.payers.is_empty()
    }

    pub fn transitions(&self) -> &[usize] {
        &self.pump.transitions
    }

    /// The counters that earlier pumps have raised and that this one lowers.
    pub(super) fn sources(&self, model: &Model) -> Vec<usize> {
        let mut sources = self.pump.ignored.to_vec();
        let effects = || {
            self.transitions()
                .iter()
                .map(|&t| &model.transitions[t].effect)
        };
        sources.retain(|&x| effects().any(|effect| effect.on(x) < 0));
        sources
    }

    /// `{q1, q2}`.
    pub fn place(&self, model: &Model) -> String {
        words::states(model, &components_of(model, self.transitions())[0].states)
    }

    /// `raises x and y, and uses up z`.
    pub fn summary(&self, model: &Model) -> String {
        let (raised, payers) = (&self.pump.raised, &self.pump.rounds.payers);
        let raised = words::counters(model, raised);
        match self.has_rounds() {
            true => format!(
                "raises {raised}, and uses up {}",
                words::counters(model, payers)
            ),
            false => format!(
                "raises {raised} from {}",
                words::counters(model, &self.sources(model))
            ),
        }
    }
}
