//! One layer of a decomposition, in words.

use std::collections::{BTreeMap, BTreeSet};

use dashu_int::UBig;

use super::claim::power;
use super::replay::Replay;
use super::words::{self, agree};
use crate::certificate::Row;
use crate::model::Component;

impl Replay<'_> {
    fn size(&self, degree: &UBig) -> String {
        self.digits.unwrap_or(power)(degree)
    }

    pub fn sum_name(&self, at: usize) -> &'static str {
        agree(self.formulas[at].len(), "this sum", "these sums")
    }

    /// What the layer shows of termination alone.
    pub fn of_termination(&self, at: usize) -> String {
        let paid = &self.trace.steps[at].paid;
        if paid.is_empty() {
            return "Here the cycles make up for one another: together they take every remaining \
                    transition and lower no counter, so no weighted sum bounds any of them."
                .into();
        }
        format!(
            "No transition here raises {}, and {} so a run that stays here takes {} only finitely often. {}",
            self.sum_name(at),
            self.lowered_by(at),
            agree(paid.len(), "it", "them"),
            self.what_remains(at)
        )
    }

    fn lowered_by(&self, at: usize) -> String {
        let paid = &self.trace.steps[at].paid;
        let object = agree(self.formulas[at].len(), "it", "one");
        let verb = agree(paid.len(), "lowers", "lower");
        format!("{} {verb} {object},", words::transitions(self.model, paid))
    }

    fn what_remains(&self, at: usize) -> String {
        let parts = &self.trace.steps[at].parts;
        let names = words::list(
            parts
                .iter()
                .map(|part| words::states(self.model, &part.states)),
        );
        match parts.len() {
            0 => "No cycle remains.".into(),
            _ => format!("Cycles remain in {names}."),
        }
    }

    /// What the layer shows of degrees.
    pub fn of_degrees(&self, at: usize) -> String {
        let step = &self.trace.steps[at];
        let (paid, bounded, size) = (&step.paid, &step.bounded, power(&step.layer.degree));
        if paid.is_empty() && bounded.is_empty() {
            return format!(
                "The remaining cycles still make up for one another, so no sum bounds them by O({size})."
            );
        }
        let mut findings = Vec::new();
        if !paid.is_empty() {
            let they = agree(paid.len(), "it fires", "they fire");
            findings.push(format!(
                "{} so {they} O({size}) times in a whole run",
                self.lowered_by(at)
            ));
        }
        if !bounded.is_empty() {
            let names = words::counters(self.model, bounded);
            findings.push(format!(
                "{names} {} within O({size})",
                agree(bounded.len(), "stays", "stay")
            ));
        }
        format!("{}\nNow {}.", self.supply(at), findings.join("; "))
    }

    /// Why the sum has `n^degree` to spend.
    pub fn supply(&self, at: usize) -> String {
        let degree = &self.trace.steps[at].layer.degree;
        let (sum, size) = (self.sum_name(at), self.size(degree));
        let is_first = || {
            self.trace.steps[..at]
                .iter()
                .all(|step| step.paid.is_empty())
        };
        if degree.is_one() || self.digits.is_some() && is_first() {
            let start = agree(self.formulas[at].len(), "starts", "start");
            return format!("No transition raises {sum}, which {start} at O({size}).");
        }
        let refills = self.refills(at);
        if refills.is_empty() {
            return format!(
                "No remaining transition raises {sum}, and a run can bring in only O({size}) from outside."
            );
        }
        format!(
            "No remaining transition raises {sum}, but a run can leave and come back.\n{}",
            refills.join("\n")
        )
    }

    /// For each size of the weighted counters: the parts within which they are counted, and how
    /// often a run enters those. A larger counter is counted within a larger part.
    fn refills(&self, at: usize) -> Vec<String> {
        let step = &self.trace.steps[at];
        let degrees = &self.trace.counter_degrees;
        let mut by_degree = BTreeMap::<&UBig, Vec<Row>>::new();
        for (row, _) in &step.layer.weights {
            let degree = &degrees[degrees.partition_point(|(x, _)| *x < row.counter)].1;
            if let Some(degree) = degree
                .finite()
                .filter(|degree| **degree < step.layer.degree)
            {
                by_degree.entry(degree).or_default().push(*row);
            }
        }
        let sentence = |(degree, rows): (&UBig, Vec<Row>)| {
            let visits = &step.layer.degree - degree;
            let mut earlier = self.trace.steps[..at].iter();
            let cut = earlier.rfind(|step| step.layer.degree <= visits && !step.paid.is_empty())?;
            let is_weighed = |part: &&Component| rows.iter().any(|row| row.part == part.states[0]);
            let parts = cut.parts.iter().filter(is_weighed);
            let places: Vec<_> = parts
                .map(|part| words::states(self.model, &part.states))
                .collect();
            let counters = Vec::from_iter(BTreeSet::from_iter(rows.iter().map(|row| row.counter)));
            let (held, all) = (self.size(degree), self.size(&step.layer.degree));
            // The digits of a cover's degrees cannot be subtracted one by one.
            let visits = self.size(self.digits.map_or(&visits, |_| &cut.layer.degree));
            let total = match self.digits {
                Some(_) => format!("O({all})"),
                None => format!("{visits} · {held} = {all}"),
            };
            Some(format!(
                "It enters {} O({visits}) times, each time with up to O({held}) in {}: {total} in all.",
                words::joined(places.into_iter(), "or"),
                words::counters(self.model, &counters),
            ))
        };
        by_degree.into_iter().filter_map(sentence).collect()
    }
}
