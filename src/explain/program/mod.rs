//! The answer for a program over whole numbers, in words. All of it is in `Part::Programs`, and
//! the rest of `explain` comes in by the functions of this file.

mod abstraction;
mod covered;
mod growth;
mod proof;
mod reason;
mod runs;
mod sums;
mod tables;
#[cfg(test)]
mod tests;
mod transfers;

pub(crate) use covered::Covered;
pub(crate) use transfers::Transfer;

use super::{Answer, ProofStep, Table};
use crate::certificate::Claim;
use crate::certificate::program::WithLogs;
use crate::parts::{Missing, in_part};

/// What `n` is, and what is counted.
pub(crate) const MEANING: &str = "Counts the rounds of all loops, for inputs between −n and n.";

/// The note on a C program's VASS, where that is written out to stand by itself.
pub(crate) const STANDING_ALONE: &str = "This is the VASS that a C program became, but its growth \
    is not the program’s: here every counter begins at n, and the rounds of a copy count as steps.";

/// The steps that show that no run is longer, and the one that shows a run.
pub(super) struct Proof {
    pub from_above: Vec<ProofStep>,
    pub run: Option<ProofStep>,
}

/// A claim has a cover only once the code for it has loaded.
pub(crate) fn loaded<T>(outcome: Result<T, Missing>) -> T {
    outcome.expect("the code for programs has loaded")
}

in_part! { Programs:
    /// The growth, and the inputs and data that it takes.
    pub(super) fn headline(claim: &Claim) -> (String, Option<String>) {
        growth::headline(claim)
    }
}

in_part! { Programs:
    /// What stands beside each loop, with its line.
    pub(crate) fn loop_notes(claim: &Claim) -> Vec<(usize, String)> {
        growth::loop_notes(claim)
    }
}

in_part! { Programs:
    /// `n log n`.
    pub(crate) fn bound(bound: &WithLogs) -> String {
        growth::bound(bound)
    }
}

in_part! { Programs:
    pub(super) fn reason(answer: Answer) -> String {
        reason::reason(answer)
    }
}

in_part! { Programs:
    pub(super) fn caveats(answer: Answer) -> Vec<String> {
        reason::caveats(answer)
    }
}

in_part! { Programs:
    pub(super) fn run_table(answer: Answer) -> Option<Table> {
        tables::run(answer)
    }
}

in_part! { Programs:
    pub(super) fn bounds(answer: Answer) -> Vec<Table> {
        Covered::of(answer).map_or_else(Vec::new, |covered| covered.tables())
    }
}

in_part! { Programs:
    /// For a counter program, it ends before the conclusion.
    pub(super) fn proof(answer: Answer) -> Option<Proof> {
        Covered::of(answer).map(|covered| covered.proof())
    }
}
