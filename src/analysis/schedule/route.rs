//! The components that a worst run passes: the last is the slowest, and those before it pump the
//! counters that it needs.

use std::rc::Rc;

use super::terrain::Terrain;
use crate::analysis::progress::Task;
use crate::analysis::solve;
use crate::analysis::work::Work;
use crate::certificate::rules::{Goal, Trace, largest_sizes, size_of};
use crate::certificate::{Degree, Layer, Sizes};
use crate::model::Component;

/// How many ways to enter a component are tried.
const WIDTH: usize = 64;

/// A pass through a component, after the passes that lead to it.
pub(super) struct Visit {
    pub component: Component,
    pub trace: Trace<Layer>,
    pub before: Option<Rc<Visit>>,
    /// The sizes of all counters on entry, and on leaving.
    pub entry: Sizes,
    exit: Sizes,
}

impl Visit {
    /// That of its busiest transition.
    pub fn degree(&self) -> Degree {
        let paying = self.trace.steps.iter().rfind(|step| !step.paid.is_empty());
        let paying = paying.filter(|_| self.trace.unpaid().is_empty());
        paying.map(|step| step.layer.degree.clone()).into()
    }
}

/// The first visit of the highest degree.
pub(super) fn slowest(terrain: &Terrain, work: &mut Work) -> Option<Rc<Visit>> {
    let vass = &*terrain.vass;
    let (mut pumping, mut slowest) = (Vec::<Rc<Visit>>::new(), None::<Rc<Visit>>);
    for component in vass.components() {
        let changed = vass.counters_changed_by(&component.transitions);
        let mut ways = Vec::<&Rc<Visit>>::new();
        for visit in pumping.iter().rev() {
            work.spend(50 * vass.transitions.len())?;
            let is_here = |state| state == component.states[0];
            if !ways.iter().any(|way| covers(&way.exit, &visit.exit))
                && terrain.path(visit.component.states[0], &is_here).is_some()
            {
                ways.retain(|way| !covers(&visit.exit, &way.exit));
                ways.push(visit);
            }
        }
        let ways = ways.into_iter().take(WIDTH).cloned().map(Some);
        for before in Vec::from_iter([None].into_iter().chain(ways)) {
            let entry = before.as_ref().map_or(Sizes::new(), |way| way.exit.clone());
            let mut start = entry.clone();
            start.retain(|(x, _)| changed.binary_search(x).is_ok());
            if before.is_some() && start.is_empty() && !pumps_alone(&pumping, &component) {
                continue;
            }
            work.spend(5000 * component.transitions.len())?;
            let goal = Goal::Degrees(&start);
            let trace = solve(vass, &component, goal, None, |_| Task::WorstRun, work).ok()?;
            let visit = Rc::new(Visit {
                exit: largest_sizes([&entry, &trace.counter_degrees].into_iter()),
                component: component.clone(),
                trace,
                before,
                entry,
            });
            if visit.degree() == Degree::Exponential {
                return Some(visit);
            }
            if slowest
                .as_ref()
                .is_none_or(|it| it.degree() < visit.degree())
            {
                slowest = Some(visit.clone());
            }
            if visit.exit != visit.entry {
                pumping.push(visit);
            }
        }
    }
    slowest
}

/// Whether `component` pumps a counter from `n`. It is then worth a visit after any other.
fn pumps_alone(pumping: &[Rc<Visit>], component: &Component) -> bool {
    pumping
        .last()
        .is_some_and(|last| last.component == *component)
}

fn covers(larger: &Sizes, smaller: &Sizes) -> bool {
    smaller.iter().all(|(x, size)| size <= size_of(larger, *x))
}
