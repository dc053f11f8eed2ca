//! What the picture keeps from one edit to the next while a transition is selected.

use super::jobs::Surveyed;
use crate::page::app::state::{App, Means};
use crate::page::geometry::{Cone, Handle, cycle_through};
use crate::page::plot::Frame;
use crate::page::space::Vec3;

/// The opened model, the transition, and the counters on the axes.
type Setting = (u32, usize, Vec<usize>);

#[derive(Default)]
pub(super) struct Framing {
    setting: Option<Setting>,
    /// The cycle whose increment was taken hold of.
    cycle: Vec<usize>,
    pub frame: Option<Frame>,
    /// The survey of the last render, and that from before the latest move.
    last: Option<Surveyed>,
    before: Option<Surveyed>,
    /// When a drag last made the frame grow.
    pub grown_at: f64,
}

pub(super) struct Staged {
    pub handle: Handle,
    pub frame: Frame,
    /// The cone and the tip before the latest move.
    pub before: Option<(Cone, Vec3)>,
}

fn setting(app: &App, surveyed: &Surveyed, transition: usize) -> Option<Setting> {
    let counters = surveyed.survey.projection.counters()?;
    (surveyed.transitions.contains(&transition)).then_some((app.opened, transition, counters))
}

impl Framing {
    /// For an increment under the pointer, so that the picture stays just as it is.
    pub fn take_hold(
        &mut self,
        app: &App,
        surveyed: &Surveyed,
        transition: usize,
        cycle: &[usize],
        frame: Frame,
    ) {
        self.setting = setting(app, surveyed, transition);
        (self.cycle, self.frame) = (cycle.into(), Some(frame));
    }

    /// `fitted` is the frame that the picture would choose for itself.
    pub fn follow(
        &mut self,
        app: &App,
        surveyed: &Surveyed,
        fitted: &dyn Fn() -> Option<Frame>,
    ) -> Option<Staged> {
        let last = self.last.replace(surveyed.clone());
        let is_edited = (last.as_ref()).is_some_and(|last| last.subject != surveyed.subject);
        let outset = app.before_move().map(|from| &from.subject);
        let mut surveys = self.before.take().into_iter().chain(last);
        self.before = surveys.find(|old| Some(&old.subject) == outset);

        // A view trails the state, and a press has selected its transition already.
        let varied = app.latest().varied();
        let setting = varied.and_then(|t| setting(app, surveyed, t));
        if setting != self.setting {
            (self.setting, self.cycle, self.frame) = (setting, Vec::new(), None);
        }
        let (_, transition, counters) = self.setting.as_ref()?;
        let model = &surveyed.subject.model;
        let handle_in = |model, cycle: &[usize]| Handle::new(model, counters, *transition, cycle);
        if handle_in(model, &self.cycle).is_none() {
            self.cycle = cycle_through(model, &surveyed.transitions, *transition)?;
        }
        let handle = handle_in(model, &self.cycle).filter(|_| surveyed.survey.has_lengths())?;
        let frame = match (self.frame.take(), &app.moving) {
            (None, _) => fitted()?.widened(),
            (Some(frame), None) if is_edited => frame.holding(&fitted()?),
            (Some(frame), Some(it)) if it.means == Some(Means::Keys) => {
                frame.reaching(handle.tip())
            }
            (Some(frame), _) => frame,
        };
        self.frame = Some(frame.clone());
        let before = (self.before.as_ref())
            .filter(|old| old.survey.projection == surveyed.survey.projection)
            .and_then(|old| {
                let tip = handle_in(&old.subject.model, &self.cycle)?.tip();
                Some((old.survey.cone.clone(), tip))
            });
        Some(Staged {
            handle,
            frame,
            before,
        })
    }
}
