//! What the search says of `L(n)`.

use crate::notation::counted;
use crate::page::app::worker::JobStatus;
use crate::run::{Length, Limit};

/// `next` is the `n` being searched, and `known` the configurations met so far.
pub(super) fn progress(
    status: &JobStatus,
    last: Option<(u32, Length)>,
    next: Option<u32>,
    known: Option<usize>,
    has_upper_guard: bool,
    is_concealed: bool,
) -> String {
    let goes_on = !matches!(last, Some((_, Length::AtLeast(_, limit))) if limit != Limit::Choices);
    match (status, last, next) {
        (JobStatus::Failed(why), ..) => format!("Internal error: the search failed ({why})."),
        // Such a guard can stop a larger start.
        (_, Some((n, Length::Infinite)), _) if has_upper_guard => {
            format!("With n = {n}, some run never ends. No larger n was tried.")
        }
        (_, Some((n, Length::Infinite)), _) => format!("From n = {n} on, some run never ends."),
        (JobStatus::Running, _, Some(n)) if goes_on => match known {
            Some(known) => format!(
                "Searching n = {n}: {} so far.",
                counted(known, "configuration")
            ),
            None => format!("Searching n = {n}."),
        },
        (_, Some((n, Length::AtLeast(steps, Limit::Choices))), _) => {
            format!("Not every run could be tried: L({n}) ≥ {steps}.")
        }
        (_, Some((n, Length::AtLeast(steps, _))), _) if is_concealed => {
            format!("The search stopped at n = {n}, where L({n}) ≥ {steps}.")
        }
        (_, Some((n, Length::AtLeast(steps, limit))), _) => {
            format!("The search reached {limit} at n = {n}, where L({n}) ≥ {steps}.")
        }
        (JobStatus::Stopped, _, Some(n)) => format!("Stopped at n = {n}."),
        (_, Some((n, Length::Exactly(steps))), _) => {
            format!("Every run was tried: L({n}) = {steps}.")
        }
        (_, None, _) => String::new(),
    }
}

/// How `L(n)` relates to a value, and that value.
pub(super) fn length(length: Length) -> (char, String) {
    match length {
        Length::Exactly(steps) => ('=', steps.to_string()),
        Length::AtLeast(steps, _) => ('≥', steps.to_string()),
        Length::Infinite => ('=', "∞".into()),
    }
}
