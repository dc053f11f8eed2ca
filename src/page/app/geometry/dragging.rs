//! What gestures and keys do to an increment.

use yew::prelude::*;

use super::jobs::Surveyed;
use super::steering::{Grip, Steering};
use super::wording;
use crate::model::Effect;
use crate::page::app::browser::now;
use crate::page::app::state::{Action, Marks, Means};
use crate::page::geometry::{changed_by, differ_at_most_in, stepped};
use crate::page::plot::Moving;
use crate::page::space::{Rect, Vec2, Vec3};

/// A drag that stays beyond the edge makes the axes grow this often.
const GROWTH_MS: f64 = 450.0;

impl Steering {
    /// The transition that a drag of this increment would change.
    pub fn changed_by(&self, increment: usize) -> Option<usize> {
        let (app, survey) = (self.app.latest(), &self.surveyed.survey);
        let cycle = &survey.increments.get(increment)?.cycle;
        let (model, varied) = (&self.surveyed.subject.model, app.varied());
        let transition = changed_by(model, &survey.increments, cycle, varied)?;
        let is_current = self.surveyed.subject == app.subject
            || differ_at_most_in(model, &app.subject.model, transition);
        (is_current && app.why_unmovable().is_none()).then_some(transition)
    }

    /// What is pointed at, in counter values, and what a drag or a click there would do.
    pub fn note(&self, moving: Option<&Moving>) -> Option<(Vec3, String)> {
        if let Some((pointed, moving)) = self.pointed_mark.as_ref().zip(moving) {
            let (effect, outcome) = moving.map.iter().find(|mark| mark.0 == *pointed)?;
            let words = wording::mark(&moving.handle, effect, outcome, moving.shows_classes);
            return Some((moving.handle.tip_with(effect), words));
        }
        let Surveyed {
            subject, survey, ..
        } = &self.surveyed;
        let index = self
            .pointed
            .filter(|_| self.grip.get() == Grip::Near && survey.projection.r.is_none())?;
        let name = wording::transition(&subject.model, self.changed_by(index)?);
        let tip = Vec3::from_integers(&survey.projection.of(&survey.increments[index].effect));
        survey
            .has_lengths()
            .then(|| (tip, format!("Drag to change {name}")))
    }

    /// Selects the transition that the increment changes, and says whether it can now be dragged.
    pub fn take_hold(&self, increment: usize) -> bool {
        let Some(transition) = self.changed_by(increment) else {
            self.onselect.emit(increment);
            return false;
        };
        let survey = &self.surveyed.survey;
        let frame = (self.picture.as_framed()).filter(|_| survey.projection.r.is_none());
        let can_drag = frame.is_some();
        if let Some(frame) = frame {
            let cycle = &survey.increments[increment].cycle;
            (self.framing.borrow_mut()).take_hold(
                &self.app,
                &self.surveyed,
                transition,
                cycle,
                frame,
            );
        }
        self.select(transition);
        can_drag
    }

    fn select(&self, transition: usize) {
        (self.app).dispatch(Action::Select(Marks::transitions([transition])));
    }

    pub fn drag_increment(&self, page: Rect, to: Vec2) {
        let Some((effect, is_beyond)) = self.picture.effect_at(page, self.camera(), to) else {
            return;
        };
        let mut framing = self.framing.borrow_mut();
        if is_beyond && now() - framing.grown_at > GROWTH_MS {
            (framing.frame, framing.grown_at) =
                (framing.frame.as_ref().map(|it| it.grown()), now());
            self.redraw.force_update();
        }
        drop(framing);
        self.move_to(effect, Means::Pointer);
    }

    /// A click on an increment makes room for its map, and a click on a mark makes that edit.
    pub fn tap(&self, page: Rect, at: Vec2, reach: f64) {
        match self.grip.get() {
            Grip::Increment if self.app.latest().moved_by().is_none() => {
                let mut framing = self.framing.borrow_mut();
                framing.frame = framing.frame.as_ref().map(|frame| frame.widened());
            }
            Grip::Nothing | Grip::View => {
                if let Some(effect) = self.picture.mark_at(page, self.camera(), at, reach) {
                    self.pointed_mark.set(None);
                    self.move_to(effect, Means::Pointer);
                    self.app.dispatch(Action::EndMove);
                }
            }
            _ => {}
        }
    }

    fn move_to(&self, effect: Effect, means: Means) {
        // The picture may be of the transition that was selected before.
        let transition = self.picture.moved_transition();
        if let Some(transition) = transition.filter(|&t| Some(t) == self.app.latest().varied()) {
            self.app.dispatch(Action::Move(transition, effect, means));
        }
    }

    /// Says whether the key was one for moving increments.
    pub fn press_to_move(&self, event: &KeyboardEvent) -> bool {
        let app = self.app.latest();
        let (key, varied) = (event.key(), app.varied());
        match (key.as_str(), varied) {
            ("Escape", Some(_)) => {
                if self.grip.get() == Grip::Increment {
                    self.hold(Grip::Idle);
                }
                app.dispatch(match app.moved_by() {
                    Some(_) => Action::CancelMove,
                    None => Action::Select(Marks::default()),
                });
            }
            ("Enter", _) if app.moved_by().is_some() => app.dispatch(Action::EndMove),
            ("Enter" | " ", _) if app.why_unmovable().is_none() => {
                let all = &self.surveyed.transitions;
                let later = all.iter().find(|&&t| Some(t) > varied);
                self.select(*later.unwrap_or(&all[0]));
            }
            (_, Some(transition)) if self.grip.get() != Grip::Increment => {
                let Some(step) = self.step(&key, event.shift_key()) else {
                    return false;
                };
                let model = &app.subject.model;
                let mut counters = self
                    .surveyed
                    .survey
                    .projection
                    .counters()
                    .unwrap_or_default();
                counters.retain(|&x| x < model.counters.len());
                let effect = stepped(&model.transitions[transition].effect, &counters, step);
                app.dispatch(Action::Move(transition, effect, Means::Keys));
            }
            _ => return false,
        }
        true
    }

    /// Where an arrow key leads. In space that is within the plane, and with Shift out of it.
    fn step(&self, key: &str, with_shift: bool) -> Option<Vec3> {
        let [x, y, _] = Vec3::AXES;
        let [right, up, out] = match self.surveyed.survey.projection.dimension() {
            1 => [x; 3],
            2 => [x, y, y],
            _ => self.camera().nearest_axes(),
        };
        let up = if with_shift { out } else { up };
        match key {
            "ArrowRight" => Some(right),
            "ArrowLeft" => Some(-right),
            "ArrowUp" => Some(up),
            "ArrowDown" => Some(-up),
            _ => None,
        }
    }
}
