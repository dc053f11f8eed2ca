//! How large an input may be. `docs/formats.md` states the same figures.

use super::diagnostic::{Mistake, Span};

/// The most of something that a reader accepts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    pub most: usize,
    unit: &'static str,
}

pub(crate) const BYTES: Limit = Limit::new(128_000_000, "bytes in a file");
pub(crate) const UNPACKED_BYTES: Limit = Limit::new(BYTES.most, "bytes in a file once unpacked");
#[cfg(not(target_arch = "wasm32"))]
pub(crate) const REPORT_BYTES: Limit = Limit::new(1_000_000_000, "bytes in a report");
pub(crate) const COUNTERS: Limit = Limit::new(100_000, "counters");
pub(crate) const STATES: Limit = Limit::new(1_000_000, "states");
pub(crate) const TRANSITIONS: Limit = Limit::new(1_000_000, "transitions");
pub(crate) const PROGRAM_STEPS: Limit = Limit::new(TRANSITIONS.most, "steps in a program");
pub(crate) const COMPARISONS: Limit = Limit::new(1_000, "comparisons in a condition");
pub(crate) const NESTING: Limit = Limit::new(200, "levels of nesting");
pub(crate) const C_BYTES: Limit = Limit::new(1_000_000, "bytes of C");
pub(crate) const C_NESTING: Limit = Limit::new(128, "levels of nesting");
pub(crate) const C_TOKENS: Limit =
    Limit::new(1_000_000, "words and signs once macros are expanded");
pub(crate) const C_OPERATIONS: Limit = Limit::new(200_000, "operations once calls are inlined");
pub(crate) const C_VARIABLES: Limit = Limit::new(200, "variables that loops depend on at once");
pub(crate) const C_STEPS: Limit = Limit::new(2_000, "paths between the loops of a program");
pub(crate) const C_WORK: Limit = Limit::new(5_000_000, "operations to list the paths of a program");
pub(crate) const C_BITS: Limit = Limit::new(2_000, "bits in a number that a program computes");
pub(crate) const LABELS: Limit = Limit::new(
    2_000_000,
    "elements and attributes within one element of a net",
);
/// A place's name is written out for every arc, so a long one could multiply a file's size.
pub(crate) const NET_NAME: Limit = Limit::new(1_000, "bytes in the name or id of a node");
pub(crate) const LINK_BYTES: Limit = Limit::new(16_000_000, "bytes unpacked from a link");
/// Browsers open no longer address.
pub(crate) const LINK_LENGTH: Limit = Limit::new(1_000_000, "characters in a link");
pub(crate) const SHEET_BYTES: Limit = Limit::new(1_000_000, "bytes in a sheet");
pub(crate) const HAND_IN_BYTES: Limit = Limit::new(4_000_000, "bytes in a hand-in");
pub(crate) const SLIDES: Limit = Limit::new(200, "slides");

/// The largest change to a counter, up or down.
pub(crate) const CHANGE: i32 = i32::MAX;
/// The largest number in a start or a guard.
pub(crate) const VALUE: u64 = 1_000_000_000_000_000_000;
/// The largest coordinate or bend, up or down.
pub(crate) const COORDINATE: i32 = 1_000_000;

impl Limit {
    pub(super) const fn new(most: usize, unit: &'static str) -> Self {
        Self { most, unit }
    }

    pub fn check(self, count: usize) -> Result<(), String> {
        if count <= self.most {
            Ok(())
        } else {
            Err(self.refusal())
        }
    }

    pub(super) fn check_at(self, count: usize, span: &Span) -> Result<(), Mistake> {
        self.check(count)
            .map_err(|message| Mistake::new(span.clone(), message))
    }

    pub fn refusal(self) -> String {
        let most = grouped(self.most);
        format!("too large: the limit is {most} {}", self.unit)
    }
}

pub(crate) fn too_large_value(what: &str) -> String {
    format!("{what} is too large: the limit is 10^{}", VALUE.ilog10())
}

/// `1,000,000`.
pub(super) fn grouped(number: usize) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}
