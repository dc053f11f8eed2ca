//! The extra states and loops by which a step copies or moves counters, each as one piece.

use std::ops::Range;

use super::Covered;
use crate::model::{Effect, Transition};
use crate::notation::operand;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Transfer {
    /// The state that it leaves.
    pub source: usize,
    /// Its transitions, of which the last is the step that the others prepare.
    pub transitions: Range<usize>,
    /// For each counter that it draws on: `copy n`, and `to j`.
    pub phrases: Vec<[String; 2]>,
}

impl Transfer {
    pub fn step(&self) -> usize {
        self.transitions.end - 1
    }

    pub(super) fn in_words(&self) -> String {
        Vec::from_iter(self.phrases.iter().map(|phrase| phrase.join(" "))).join("; ")
    }
}

impl Covered<'_> {
    pub fn transfers(&self) -> Vec<Transfer> {
        let (mut transfers, mut first) = (Vec::new(), 0);
        for step in self.steps() {
            if first < step {
                transfers.push(Transfer {
                    source: self.vass.origins[step].node,
                    transitions: first..step + 1,
                    phrases: self.phrases(first..step),
                });
            }
            first = step + 1;
        }
        transfers
    }

    /// The loops of the last state hand out. Those of a state before it fill the spare counters.
    fn phrases(&self, inside: Range<usize>) -> Vec<[String; 2]> {
        let model = &self.vass.model;
        let giving = model.transitions[inside.end].source;
        let loops = model.transitions[inside]
            .iter()
            .filter(|it| it.source == it.target);
        let (gives, takes): (Vec<_>, Vec<_>) = loops.partition(|it| it.source == giving);
        let lowered = |effect: &Effect| effect.iter().find(|(_, by)| *by < 0);
        let phrase = |give: &&Transition| {
            let (drawn, _) = lowered(&give.effect)?;
            let take = (takes.iter()).find(|take| take.effect.iter().any(|it| it == (drawn, 1)));
            let from = take
                .and_then(|take| lowered(&take.effect))
                .map_or(drawn, |it| it.0);
            let is_kept = give.effect.iter().any(|(x, by)| x == from && by > 0);
            let gains = (give.effect.iter()).map(|(x, by)| (x, by - i32::from(x == from)));
            let takers = gains.filter(|(_, by)| *by > 0).map(|(x, by)| match by {
                1 => operand(&model.counters[x]),
                _ => format!("{} ×{by}", operand(&model.counters[x])),
            });
            let verb = if is_kept { "copy" } else { "move" };
            Some([
                format!("{verb} {}", operand(&model.counters[from])),
                format!("to {}", Vec::from_iter(takers).join(", ")),
            ])
        };
        gives.iter().filter_map(phrase).collect()
    }
}
