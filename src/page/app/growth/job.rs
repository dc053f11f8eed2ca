//! `L(n)` for one `n` after another, in a worker.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::format::c;
use crate::model::Model;
use crate::page::app::worker::Job;
use crate::parts::in_part;
use crate::run::c::Costs;
use crate::run::{Budget, Length, Limit, Search};

/// About this many points make a curve.
const POINTS: u32 = 40;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Lengths {
    pub up_to: u32,
    /// Tells a search that was asked for again from the one that was stopped.
    pub attempt: u32,
    pub of_c: Option<OfC>,
}

/// What it takes to count the steps of a C program.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct OfC {
    pub source: String,
    /// From this `n` on some run is proved endless, which no search could tell of one that never repeats.
    pub endless_from: Option<u32>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Reply {
    Configurations(usize),
    /// With how often one longest run fires each transition that it takes.
    Found(u32, Length, Vec<(usize, u32)>),
}

impl Lengths {
    /// Every small `n`, then doubling, then even steps: both kinds of axis get their points.
    pub fn sizes(&self) -> Vec<u32> {
        let stride = self.up_to.div_ceil(POINTS);
        let next = |&n: &u32| {
            (n < self.up_to).then(|| match n {
                ..8 => n + 1,
                _ => (2 * n).min((n / stride + 1) * stride).min(self.up_to),
            })
        };
        std::iter::successors(Some(1), next).collect()
    }
}

impl Job for Lengths {
    const NAME: &'static str = "lengths";
    type Reply = Reply;

    fn run(self, model: &Model, reply: &mut dyn FnMut(Reply)) {
        if let Some(program) = &self.of_c {
            return costs(program, self.sizes(), reply).expect("the page has read the program");
        }
        let mut search = Search::new(model, Budget::default());
        for n in self.sizes() {
            let (length, steps) =
                search.measure(n, &mut |known| reply(Reply::Configurations(known)));
            let mut firings = BTreeMap::new();
            steps
                .into_iter()
                .for_each(|t| *firings.entry(t).or_default() += 1);
            reply(Reply::Found(n, length, firings.into_iter().collect()));
            // Guards from above apart, what is infinite or out of reach stays so as n grows.
            if !matches!(length, Length::Exactly(_)) {
                break;
            }
        }
    }
}

in_part! { Programs:
    fn costs(program: &OfC, sizes: Vec<u32>, reply: &mut dyn FnMut(Reply)) -> () {
        let reading = c::read(&program.source).expect("the page has read the program");
        let mut costs = Costs::new(&reading);
        for n in sizes {
            let length = match program.endless_from {
                Some(from) if from <= n => Length::Infinite,
                _ => costs.measure(n, &mut |known| reply(Reply::Configurations(known))),
            };
            reply(Reply::Found(n, length, Vec::new()));
            if !matches!(length, Length::Exactly(_) | Length::AtLeast(_, Limit::Choices)) {
                break;
            }
        }
    }
}
