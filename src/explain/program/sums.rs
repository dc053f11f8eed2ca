//! The steps of a proof that bound a cover's VASS, a weighted sum at a time.

use dashu_int::UBig;

use super::Covered;
use super::covered::loops_on;
use super::growth::bound;
use crate::certificate::Degree;
use crate::certificate::program::{Pass, WithLogs};
use crate::certificate::rules::Goal;
use crate::explain::replay::Replay;
use crate::explain::tables::table;
use crate::explain::words::{self, agree};
use crate::explain::{Beside, ProofStep};
use crate::model::Component;

/// A cover's degrees have a digit each for n, for log n and for constants.
fn size(digits: &UBig) -> String {
    bound(&WithLogs::from_digits(&Degree::Finite(digits.clone())))
}

impl Covered<'_> {
    pub(super) fn sums(&self) -> Vec<ProofStep> {
        let passes = self.bounds.passes.iter();
        // A ranking that leaves something unpaid shows nothing.
        let telling = passes.filter(|pass| pass.sizes.is_some() || self.bounds.ends);
        telling.flat_map(|pass| self.sums_of(pass)).collect()
    }

    fn is_step(&self, t: usize) -> bool {
        !self.vass.origins[t].is_transfer
    }

    /// Of the layers that pay for something, up to the last that pays for a step of the program.
    fn sums_of(&self, pass: &Pass) -> Vec<ProofStep> {
        let (model, layers) = (&self.vass.model, &self.cover.layers[pass.layers.clone()]);
        let components = model.components();
        let mut all = components.iter();
        let number = all.position(|it| it.transitions.contains(&pass.transition));
        let component = &components[number.expect("a pass is over a component")];
        let goal = pass.sizes.as_ref().map_or(Goal::Ranking, Goal::Degrees);
        let replay = Replay {
            digits: Some(size),
            ..Replay::new(model, component, goal, layers, |_| true)
        };
        let steps = &replay.trace.steps;
        let last = (steps.iter()).rposition(|it| it.paid.iter().any(|&t| self.is_step(t)));
        let paying = (0..last.map_or(0, |last| last + 1)).filter(|&at| !steps[at].paid.is_empty());
        let is_alone = (components.iter())
            .all(|it| it == component || !it.transitions.iter().any(|&t| self.is_step(t)));
        let within = match is_alone {
            true => String::new(),
            false => format!(" in {}", words::states(model, &component.states)),
        };
        let step = |at: usize| {
            let (paid, formulas) = (&steps[at].paid, replay.formulas[at].clone());
            let (title, text) = match pass.sizes {
                Some(_) => {
                    let size = size(&layers[at].degree);
                    let (supply, often) = (replay.supply(at), format!("O({size}) times"));
                    let finding = self.finding(paid, formulas.len(), &often);
                    let loops = self.loops_bounded(paid, &steps[at].parts, &often);
                    (
                        format!("What is O({size})"),
                        format!("{supply}\n{finding}{loops}"),
                    )
                }
                None => {
                    let finding = self.finding(paid, formulas.len(), "only finitely often");
                    let sum = replay.sum_name(at);
                    (
                        "What runs out".into(),
                        format!("No remaining transition raises {sum}. {finding}"),
                    )
                }
            };
            let names = self
                .names(paid)
                .into_iter()
                .map(|name| (name.replace(['“', '”'], ""), String::new()));
            let own = Vec::from_iter(paid.iter().copied().filter(|&t| self.is_step(t)));
            ProofStep {
                title: title + &within,
                text,
                formulas,
                // A closed copy would light up for its loops, as if its step were meant.
                lit: self.on_show(if own.is_empty() { paid } else { &own }),
                component: number.filter(|_| self.is_c()),
                remaining: self.is_c().then(|| steps[at].parts.clone()),
                beside: match self.is_c() {
                    true => Beside::Cone,
                    false => Beside::Listing(vec![table("The steps that it bounds", names)]),
                },
                ..ProofStep::default()
            }
        };
        paying.map(step).collect()
    }

    /// Who lowers the sum, and what follows.
    fn finding(&self, paid: &[usize], sums: usize, often: &str) -> String {
        let (steps, inside): (Vec<usize>, Vec<usize>) =
            paid.iter().partition(|&&t| self.is_step(t));
        let object = agree(sums, "it", "one");
        if steps.is_empty() {
            let names = words::list(self.names(&inside).into_iter());
            return format!("The extra loops of {names} lower {object}, so they go round {often}.");
        }
        let names = self.names(&steps);
        format!(
            "{} {} {} {object}, so {} taken {often}.",
            agree(names.len(), "The step", "The steps"),
            words::list(names.iter().cloned()),
            agree(names.len(), "lowers", "lower"),
            agree(names.len(), "it is", "they are"),
        )
    }

    /// Of the loops whose last and busiest way in is among the `paid`, as a further sentence.
    fn loops_bounded(&self, paid: &[usize], left: &[Component], often: &str) -> String {
        let is_left = |t: &usize| left.iter().any(|part| part.transitions.contains(t));
        let (bounds, loops) = (
            &self.bounds.transitions,
            self.vass.model.loops.iter().flatten(),
        );
        let settled = loops.filter(|each| {
            let most = each.entries.iter().map(|&t| &bounds[t]).max();
            let is_busiest = |t: &usize| paid.contains(t) && Some(&bounds[*t]) == most;
            each.entries.iter().any(is_busiest) && !each.entries.iter().any(is_left)
        });
        match &Vec::from_iter(settled.map(|each| each.line))[..] {
            [] => String::new(),
            lines => format!(
                " So {} {} round {often} in a whole run.",
                loops_on(lines),
                agree(lines.len(), "goes", "go")
            ),
        }
    }
}
