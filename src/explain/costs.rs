//! How many steps a run can spend in each part.

use rustc_hash::FxHashSet;

use super::Part;
use super::claim::how_often;
use super::summary::repeatable;
use crate::certificate::{Growth, Proved, Range};
use crate::notation::counted;

/// The first component that accounts for the verdict, as an index into `parts`.
pub(crate) fn costliest(proved: &Proved, parts: &[Part]) -> Option<usize> {
    let endless = proved.certificate().endless_walk.as_ref();
    let ranges = &proved.claim().transitions;
    let cost = |part: &Part| {
        let ranges = part.transitions.iter().filter_map(|&t| ranges.get(t));
        (
            endless.is_some_and(|walk| part.states.contains(&walk.state)),
            ranges.map(|range| &range.lower).max(),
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
pub(crate) fn cost(proved: &Proved, parts: &[Part]) -> Cost {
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
            steps(proved, &part.transitions)
        ),
        outside_inner: (!deeper.is_empty())
            .then(|| format!("{} in no inner box: {}", own.len(), steps(proved, &own))),
    }
}

fn steps(proved: &Proved, transitions: &[usize]) -> String {
    if let Some(walk) = &proved.certificate().endless_walk {
        let walk = walk.counts.iter();
        let all = repeatable(proved);
        let known = all
            .clone()
            .unwrap_or_else(|| walk.map(|(t, _)| *t).collect());
        return match transitions.iter().any(|t| known.binary_search(t).is_ok()) {
            true => "can run for ever".into(),
            false if all.is_some() => "finitely many steps".into(),
            false => "not needed for the verdict".into(),
        };
    }
    let range = Range::largest(transitions.iter().map(|&t| &proved.claim().transitions[t]));
    let often = how_often(&range).unwrap_or_default();
    match range.lower {
        Growth::Superpolynomial => often,
        _ => format!("{often} steps"),
    }
}
