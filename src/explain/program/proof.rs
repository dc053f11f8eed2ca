//! The order of a program's proof, and the last step of each of its halves.

use super::growth::bound;
use super::reason::{capitalised, with_run};
use super::runs::RunInWords;
use super::{Covered, Proof};
use crate::certificate::schedule::Item;
use crate::certificate::{Growth, Range};
use crate::explain::{Beside, ProofStep, power};

impl Covered<'_> {
    pub(super) fn proof(&self) -> Proof {
        let run = with_run(self.answer, |run| self.run(run));
        // An endless run needs no VASS.
        if self.answer.claim.overall.lower == Growth::Endless {
            let from_above = vec![self.cutting("From program to steps")];
            return Proof { from_above, run };
        }
        let mut from_above = self.abstraction();
        from_above.extend(self.sums());
        from_above.extend(self.is_c().then(|| self.upper_bound(run.is_some())));
        Proof { from_above, run }
    }

    fn upper_bound(&self, has_run: bool) -> ProofStep {
        let (answer, claim) = (self.answer, self.answer.claim);
        let upper = &claim.overall.upper;
        let most = claim.with_logs().map(bound).or(upper.power().map(power));
        let top = self.steps().map(|t| &self.bounds.transitions[t]).max();
        let busiest = self
            .steps()
            .filter(|&t| Some(&self.bounds.transitions[t]) == top);
        let text = match &most {
            Some(most) => format!(
                "The VASS can follow every run, and a step on no cycle is taken at most once. So \
                 the loops go round O({most}) times in all.{}",
                match has_run || *upper == Growth::CONSTANT {
                    true => "",
                    false => " No run is shown to reach that.",
                }
            ),
            None => answer.reason(),
        };
        let title = match most {
            _ if !has_run => claim.to_string(),
            Some(most) => format!("So every run has O({most}) rounds"),
            None if *upper == Growth::Endless => "What has no bound".into(),
            None => "So every run ends".into(),
        };
        ProofStep {
            title,
            text,
            lit: Vec::from_iter(busiest.filter(|_| *upper > Growth::CONSTANT)),
            beside: Beside::Listing(self.tables()),
            ..ProofStep::default()
        }
    }

    fn run(&self, run: RunInWords) -> ProofStep {
        let claim = self.answer.claim;
        let Range { lower, upper } = &claim.overall;
        let data = run.for_data().map(|data| match data.strip_prefix("if ") {
            Some(tests) => format!(" It chooses the data so that {tests}."),
            None => format!(" {}, it takes these steps.", capitalised(&data)),
        });
        let meeting = match upper {
            _ if *lower == Growth::Endless => "",
            _ if lower == upper || run.reaches(claim.with_logs()) => {
                " No run is longer, so the two bounds meet."
            }
            Growth::Power(_) => " No run has been found that reaches the upper bound.",
            _ => "",
        };
        let items = Item::lines(&run.run.schedule.body);
        let taken = |place: usize| match items[place].1 {
            Item::Transition(step) => self.transitions_of(&[*step]),
            Item::Repeat(..) => Vec::new(),
        };
        let lines = run.code().into_iter();
        let lines = Vec::from_iter(lines.map(|it| (it.step.map(taken).unwrap_or_default(), it)));
        let repeated = lines.iter().filter(|(_, line)| line.depth > 0);
        ProofStep {
            title: claim.to_string(),
            text: format!(
                "This is a run of the program itself, and not of its VASS. {}{}\n{}{meeting}",
                run.opening(),
                data.unwrap_or_default(),
                run.conclusion()
            ),
            lit: repeated.flat_map(|(taken, _)| taken.clone()).collect(),
            beside: Beside::Schedule(lines),
            ..ProofStep::default()
        }
    }
}
