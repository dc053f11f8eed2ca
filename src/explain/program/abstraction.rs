//! The steps of a proof that lead from a program to its VASS.

use std::collections::BTreeSet;

use super::Covered;
use super::reason::at_most;
use super::runs::conditions;
use crate::certificate::program::{Norm, fixes_a_quotient};
use crate::explain::tables::{Table, table};
use crate::explain::{Beside, ProofStep, words};
use crate::notation::{counted, number, operand};

fn step(title: &str, text: String, listing: Table) -> ProofStep {
    ProofStep {
        title: title.into(),
        text,
        beside: Beside::Listing(vec![listing]),
        ..ProofStep::default()
    }
}

impl Covered<'_> {
    pub(super) fn abstraction(&self) -> Vec<ProofStep> {
        let steps = [
            Some(self.cutting("From program to VASS")),
            self.invariants(),
            self.counters(),
            Some(self.rules()),
            self.copies(),
        ];
        steps.into_iter().flatten().collect()
    }

    /// The counters that stand for a norm.
    pub(super) fn norms(&self) -> BTreeSet<usize> {
        let nodes = self.cover.nodes.iter();
        nodes
            .flat_map(|node| &node.counters)
            .map(|(x, _)| *x)
            .collect()
    }

    pub(super) fn cutting(&self, title: &str) -> ProofStep {
        let (program, nodes) = (&self.program, &self.cover.nodes);
        let mut text = match self.is_c() {
            true => format!(
                "{}\nCut the program at the head of each loop. A path from one cut to the next is \
                 a step, with a test and an update. Only what some test depends on is kept.",
                self.size()
            ),
            false => {
                "Take the counters as plain numbers, so that each transition is a step with a \
                      test and an update. A second VASS then counts what those tests wait for."
                    .into()
            }
        };
        let places = BTreeSet::from_iter(nodes.iter().map(|node| node.place));
        if places.len() < nodes.len() {
            text += " A place has several states, which tell the phases of its loop apart.";
        }
        let cases = nodes.iter().flat_map(|node| &node.cases);
        let possible = cases
            .filter(|case| case.target.is_some())
            .map(|case| case.step);
        match program.steps.len() - BTreeSet::from_iter(possible).len() {
            0 => {}
            dead => text += &format!(" {} can never be taken.", counted(dead, "further step")),
        }
        let rows = self
            .steps()
            .map(|t| (self.name(t), self.test_and_update(t)));
        step(title, text, table("The steps", rows))
    }

    fn size(&self) -> String {
        let variables = self.program.variables.iter();
        let inputs = Vec::from_iter(variables.filter(|it| it.is_input).map(|it| it.name.clone()));
        let counted = "We count how often the body of a loop is entered";
        match &inputs[..] {
            [] => format!("{counted}. No test depends on an input."),
            [only] if only == "n" => format!("{counted}, as the input n grows in size."),
            [only] => format!("{counted}, when the input {only} lies between −n and n."),
            _ => format!(
                "{counted}, when each of the inputs {} has a size of at most n.",
                words::list(inputs.into_iter())
            ),
        }
    }

    /// `if i < n: i := i + 1`.
    fn test_and_update(&self, t: usize) -> String {
        let case = self.case(t);
        let (own, wording) = (
            &self.program.steps[case.step],
            self.wording().within(case.step),
        );
        let tests = own.guard.iter().chain(&case.conditions);
        let tests = tests.filter(|it| !fixes_a_quotient(&self.program, case.step, it));
        let tests = conditions(wording, &Vec::from_iter(tests)).join(", ");
        let updates = own.update.iter().map(|(x, value)| {
            let name = &self.program.variables[*x].name;
            format!("{name}\u{a0}:=\u{a0}{}", wording.sum(value))
        });
        match (&*tests, &*Vec::from_iter(updates).join(", ")) {
            ("", "") => "always".into(),
            ("", updates) => updates.into(),
            (tests, "") => format!("if {tests}"),
            (tests, updates) => format!("if {tests} then {updates}"),
        }
    }

    fn invariants(&self) -> Option<ProofStep> {
        let nodes = self.cover.nodes.iter().zip(&self.vass.model.states);
        let rows = nodes.filter(|(node, _)| !node.invariants.is_empty());
        let rows = rows.map(|(node, name)| {
            let all = conditions(self.wording(), &Vec::from_iter(&node.invariants));
            (name.clone(), all.join(", "))
        });
        let listing = table("What holds in each state", rows);
        let mut text = "These invariants hold whenever a run is in their state, since every step \
                        into it makes them true."
            .to_owned();
        let has_n = self.program.variables.iter().any(|it| it.name == "n");
        if has_n && listing.rows.iter().any(|(_, it)| it.contains("size")) {
            text +=
                " The bound on the inputs is called size here, as the program has an n of its own.";
        }
        (!listing.rows.is_empty()).then(|| step("What always holds", text, listing))
    }

    fn counters(&self) -> Option<ProofStep> {
        let (model, norms) = (&self.vass.model, self.norms());
        let row = |&x: &usize| {
            let nodes = self.cover.nodes.iter().enumerate();
            let states = nodes
                .filter(|(_, node)| node.norm(x).is_some())
                .map(|(q, _)| q);
            let states = words::states(model, &Vec::from_iter(states));
            let first = at_most(&self.vass.sizes[x]);
            (
                model.counters[x].clone(),
                format!("needed in {states}, and {first} at first"),
            )
        };
        let example = &model.counters[*norms.first()?];
        let mut text = format!(
            "A norm is an expression such as {example}, which a loop tests and uses up. Each gets \
             a counter of its name, which is never less than the norm, and never less than 0."
        );
        if operand(example) != *example {
            text += &format!(" In a formula it stands in brackets: {}.", operand(example));
        }
        let mut all = self.cover.nodes.iter().flat_map(|node| &node.counters);
        if all.any(|(_, norm)| matches!(norm, Norm::Logarithm(..))) {
            text += "\nA logarithm counts how often its argument can still shrink by a constant factor.";
        }
        let listing = table("The counters", norms.iter().map(row));
        Some(step("Norms become counters", text, listing))
    }

    fn rules(&self) -> ProofStep {
        let (model, transfers) = (&self.vass.model, self.transfers());
        let row = |t: usize| {
            let transfer = transfers.iter().find(|it| it.step() == t);
            let changes = model.transitions[t].effect.iter().map(|(x, by)| {
                format!(
                    "{}\u{a0}{}",
                    operand(&model.counters[x]),
                    number(format!("{by:+}"))
                )
            });
            let all = Vec::from_iter(transfer.map(|it| it.in_words()).into_iter().chain(changes));
            (!all.is_empty()).then(|| (self.name(t), all.join("; ")))
        };
        let text = format!(
            "Each step becomes a transition that leaves enough in every counter. It takes from one \
             only where its test shows that there is enough to take. A VASS cannot reset a \
             counter, so a reset adds to it.\nSo the VASS can follow every run of the program. \
             That rests on {} between linear inequalities. Each comes with multipliers, and the \
             checker has added them up.",
            counted(self.cover.multipliers.len(), "implication")
        );
        let mut listing = table("What each step does", self.steps().filter_map(row));
        listing.rows.dedup();
        step("Steps become transitions", text, listing)
    }

    fn copies(&self) -> Option<ProofStep> {
        let transfers = self.transfers();
        let lit = Vec::from_iter(transfers.iter().flat_map(|it| it.transitions.clone()));
        let rows = transfers
            .iter()
            .map(|it| (self.name(it.step()), it.in_words()));
        let text = "A transition adds only constants. To move a counter, a loop in an extra state \
                    gives it out, one at a time. To copy it, a loop first takes it into a spare \
                    counter, from which it is given back as well.\nThese loops may stop early, but \
                    an upper bound needs only that they can go all the way. Their rounds are not \
                    counted. What is moved can be spent only once, and that gives amortised bounds.";
        (!lit.is_empty()).then(|| ProofStep {
            lit: self.on_show(&lit),
            ..step(
                "Copies and moves",
                text.into(),
                table("The steps that draw on a counter", rows),
            )
        })
    }
}
