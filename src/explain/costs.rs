//! How many steps a run can spend in each part.

use rustc_hash::FxHashSet;

use super::Part;
use super::summary::repeatable;
use super::words::degree_ranges;
use crate::certificate::{Degree, Report};
use crate::notation::counted;

/// The first component that accounts for the verdict, as an index into `parts`.
pub(crate) fn costliest(report: &Report, parts: &[Part]) -> Option<usize> {
    let endless = report.certificate.endless_walk.as_ref();
    let ranges = degree_ranges(report);
    let cost = |part: &Part| {
        let degrees = ranges.as_ref().map(|ranges| ranges.lower_transitions());
        (
            endless.is_some_and(|walk| part.states.contains(&walk.state)),
            degrees.and_then(|all| part.transitions.iter().map(|&t| &all[t]).max()),
        )
    };
    let components = (0..parts.len()).filter(|&index| parts[index].depth == 0);
    components.rev().max_by_key(|&index| cost(&parts[index]))
}

/// What a whole run can spend in a part.
pub(crate) struct Cost {
    /// On all of its transitions.
    pub whole: String,
    /// On those that lie in no part inside it, if it has such parts.
    pub outside_inner: Option<String>,
}

/// For the first of `parts`, which are in tree order.
pub(crate) fn cost(report: &Report, parts: &[Part]) -> Cost {
    let (part, later) = parts.split_first().expect("there is a first part");
    let inside = later.iter().take_while(|other| other.depth > part.depth);
    let children: Vec<_> = inside
        .filter(|other| other.depth == part.depth + 1)
        .collect();
    let deeper: FxHashSet<usize> = children
        .iter()
        .flat_map(|child| child.transitions.iter().copied())
        .collect();
    let mut own = part.transitions.clone();
    own.retain(|t| !deeper.contains(t));
    Cost {
        whole: format!(
            "{}, {}",
            counted(part.transitions.len(), "transition"),
            steps(report, &part.transitions)
        ),
        outside_inner: (!deeper.is_empty())
            .then(|| format!("the outer {}: {}", own.len(), steps(report, &own))),
    }
}

fn steps(report: &Report, transitions: &[usize]) -> String {
    let Some(ranges) = degree_ranges(report) else {
        let walk = report
            .certificate
            .endless_walk
            .iter()
            .flat_map(|walk| &walk.counts);
        let all = repeatable(report);
        let known = all
            .clone()
            .unwrap_or_else(|| walk.map(|(t, _)| *t).collect());
        return match transitions.iter().any(|t| known.binary_search(t).is_ok()) {
            true => "can run for ever".into(),
            false if all.is_some() => "finitely many steps".into(),
            false => "not needed for the verdict".into(),
        };
    };
    match ranges.of_busiest(transitions) {
        (Degree::Exponential, _) => "at least exponential".into(),
        (_, range) => format!("{range} steps"),
    }
}
