//! Each pump as a step of the proof.

use super::levels::beyond;
use super::pumps::NestedPump;
use super::steps::ProofStep;
use super::words::{self, agree};
use crate::certificate::rules::Pump;
use crate::model::{Model, components_of};

/// The order in which to explain `pumps`: each after those inside it.
pub(super) fn inside_out(pumps: &[NestedPump]) -> Vec<usize> {
    let (mut order, mut open) = (Vec::new(), Vec::<usize>::new());
    for (at, pump) in pumps.iter().enumerate() {
        order.extend(open.drain(pump.depth..).rev());
        open.push(at);
    }
    order.extend(open.into_iter().rev());
    order
}

impl NestedPump {
    /// How large it makes what it raises, unless it only passes that on.
    pub fn reach(&self) -> Option<String> {
        self.has_rounds().then(|| beyond(self.pump.beyond))
    }

    pub(super) fn title(&self, model: &Model) -> String {
        let raised = words::counters(model, &self.pump.raised);
        match (self.has_rounds(), self.pump.inner.len()) {
            (false, _) => format!("Passing it on to {raised}"),
            (true, 0) => format!("A pump for {raised}"),
            (true, _) => format!("Repeating it raises {raised}"),
        }
    }

    pub(super) fn step(&self, model: &Model) -> ProofStep {
        let parts = self.pump.rounds.parts.iter();
        let cycles: Vec<usize> = parts.flat_map(|part| part.iter().copied()).collect();
        let is_innermost = self.pump.inner.is_empty();
        ProofStep {
            text: self.text(model, &cycles),
            lit: match is_innermost {
                true => cycles,
                false => self.transitions().to_vec(),
            },
            remaining: Some(components_of(model, self.transitions())),
            ..ProofStep::default()
        }
    }

    fn text(&self, model: &Model, cycles: &[usize]) -> String {
        let Pump { raised, rounds, .. } = &*self.pump;
        let (names, loops) = (
            words::counters(model, raised),
            words::transitions(model, cycles),
        );
        let sources = self.sources(model);
        let drawn = words::counters(model, &sources);
        let are = agree(sources.len(), "is", "are");
        if !self.has_rounds() {
            return format!(
                "Now that {drawn} {are} large, {loops} can raise {names} as well, and lower nothing else."
            );
        }
        let round = match self.pump.inner.len() {
            0 => format!("repeats {loops}, which multiplies {names} by a factor above 1"),
            inner => format!(
                "runs the inner {}, which blows up {names}, and so leaves more for the next round to work with",
                agree(inner, "pump", "pumps in turn")
            ),
        };
        let opening = match sources.len() {
            0 => "One round".into(),
            _ => format!("Drawing on {drawn}, which {are} large by now, one round"),
        };
        format!(
            "{opening} {round}.\nEach round uses up some of {}. From size n there are Ω(n) of them, and the result is {}.",
            words::counters(model, &rounds.payers),
            beyond(self.pump.beyond)
        )
    }
}
