//! What gestures and keys do to the cone's picture.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use dashu_int::IBig;
use yew::prelude::*;

use super::framing::Framing;
use super::jobs::Surveyed;
use crate::model::Effect;
use crate::page::app::plot_view::Gesture;
use crate::page::app::state::{Action, App};
use crate::page::geometry::{Axis, Vector};
use crate::page::plot::{Camera, ConePicture};
use crate::page::space::{Rect, Vec2};

pub(super) const DEGREES_PER_PIXEL: f64 = 0.5;
pub(super) const DEGREES_PER_KEY: f64 = 7.0;
const ZOOM_PER_KEY: f64 = 1.2;
const MOUSE_REACH: f64 = 13.0;
const TOUCH_REACH: f64 = 26.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grip {
    Nothing,
    /// The mouse is over a tip that it can drag.
    Near,
    Vector,
    Increment,
    /// The pointer is down on an increment that cannot be dragged, or whose drag was cancelled.
    Idle,
    View,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Vector,
    /// The increment of the selected transition.
    Handle,
    Increment(usize),
}

/// The picture as of one render.
pub(super) struct Steering {
    pub surveyed: Surveyed,
    pub picture: Rc<ConePicture>,
    pub vector: Option<Rc<Vector>>,
    pub app: App,
    pub grip: Rc<Cell<Grip>>,
    pub framing: Rc<RefCell<Framing>>,
    pub pointed: Option<usize>,
    /// The effect whose mark on the map is pointed at.
    pub pointed_mark: UseStateHandle<Option<Effect>>,
    pub onpoint: Callback<Option<usize>>,
    pub onselect: Callback<usize>,
    /// Absent in a projection, where a drag could not say what the other entries are.
    pub onvector: Option<Callback<Vector>>,
    pub redraw: UseForceUpdateHandle,
}

impl Steering {
    pub fn camera(&self) -> Camera {
        self.app
            .latest()
            .scene
            .camera
            .unwrap_or(self.picture.home())
    }

    pub fn look(&self, camera: Option<Camera>) {
        self.app.dispatch(Action::Look(camera));
    }

    pub fn cursor(&self) -> Option<&'static str> {
        match self.grip.get() {
            Grip::Near | Grip::Vector | Grip::Increment => Some("move"),
            Grip::View => Some("grabbing"),
            _ if self.pointed_mark.is_some() => Some("pointer"),
            _ if self.pointed.is_some() => None,
            _ if self.picture.is_solid() => Some("grab"),
            _ if self.picture.moved_transition().is_some() => None,
            _ => self.onvector.as_ref().map(|_| "crosshair"),
        }
    }

    /// Returns whether the gesture was taken.
    pub fn follow(&self, gesture: Gesture, page: Rect) -> bool {
        let camera = self.camera();
        let reach = |by_touch| if by_touch { TOUCH_REACH } else { MOUSE_REACH };
        match gesture {
            Gesture::Hover(at) => {
                let target = self.target(page, at, MOUSE_REACH);
                let is_movable = match target {
                    Some(Target::Increment(index)) => self.changed_by(index).is_some(),
                    other => other.is_some(),
                };
                self.hold(if is_movable {
                    Grip::Near
                } else {
                    Grip::Nothing
                });
                let mark = || self.picture.mark_at(page, camera, at, MOUSE_REACH);
                self.point_at(target, target.is_none().then(mark).flatten());
            }
            Gesture::Leave => self.point_at(None, None),
            Gesture::Press { at, by_touch } => {
                // A finger beside the tip means to scroll, unless there is no tip to take hold of.
                let anywhere = self.onvector.is_some()
                    && self.picture.moved_transition().is_none()
                    && (!by_touch || self.picture.tip(page, camera).is_none());
                match self.target(page, at, reach(by_touch)) {
                    Some(Target::Vector) => self.hold(Grip::Vector),
                    Some(Target::Increment(index)) if !self.take_hold(index) => {
                        self.hold(Grip::Idle)
                    }
                    Some(_) => {
                        // What the keys have moved so far is a move of its own.
                        self.app.dispatch(Action::EndMove);
                        self.point_at(None, None);
                        self.hold(Grip::Increment);
                    }
                    None if !self.picture.covers(page, camera, at) => return false,
                    None if self.picture.is_solid() => self.hold(Grip::View),
                    None if anywhere => {
                        self.hold(Grip::Vector);
                        self.drag_vector(page, at);
                    }
                    None => return false,
                }
            }
            Gesture::Tap { at, by_touch } => self.tap(page, at, reach(by_touch)),
            Gesture::Drag { to, .. } if self.grip.get() != Grip::View => match self.grip.get() {
                Grip::Vector => self.drag_vector(page, to),
                Grip::Increment => self.drag_increment(page, to),
                _ => {}
            },
            Gesture::Drag { from, to } => {
                let turn = (to - from) * DEGREES_PER_PIXEL;
                self.look(Some(camera.orbited(-turn.x, turn.y)));
            }
            Gesture::Release => {
                self.app.dispatch(Action::EndMove);
                self.hold(Grip::Nothing);
            }
            Gesture::Zoom(factor) if self.picture.is_solid() => {
                self.look(Some(camera.zoomed(factor)))
            }
            Gesture::Zoom(_) => return false,
        }
        true
    }

    pub fn press(&self, event: &KeyboardEvent) {
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        if self.press_to_move(event) {
            return event.prevent_default();
        }
        let (camera, key) = (self.camera(), event.key());
        let turn = |anticlockwise| {
            self.try_on_axes(self.picture.turned(
                &self.surveyed.survey,
                self.surveyed.finding.normal.as_ref(),
                anticlockwise,
            ))
        };
        let orbit = |turn: f64, tilt: f64| {
            self.look(Some(
                camera.orbited(turn * DEGREES_PER_KEY, tilt * DEGREES_PER_KEY),
            ))
        };
        match (self.picture.is_solid(), key.as_str()) {
            (true, "ArrowLeft") => orbit(1.0, 0.0),
            (true, "ArrowRight") => orbit(-1.0, 0.0),
            (true, "ArrowUp") => orbit(0.0, -1.0),
            (true, "ArrowDown") => orbit(0.0, 1.0),
            (true, "+" | "=") => self.look(Some(camera.zoomed(ZOOM_PER_KEY))),
            (true, "-") => self.look(Some(camera.zoomed(ZOOM_PER_KEY.recip()))),
            (true, "0") => self.look(None),
            (false, "ArrowLeft") => turn(true),
            (false, "ArrowRight") => turn(false),
            _ => return,
        }
        event.prevent_default();
    }

    /// The nearest tip within `reach`.
    fn target(&self, page: Rect, at: Vec2, mut reach: f64) -> Option<Target> {
        let (picture, camera) = (&self.picture, self.camera());
        let vector = self.onvector.as_ref().and(picture.tip(page, camera));
        let handle = picture.handle_tip(page, camera);
        let mut nearest = None;
        for (tip, target) in [(vector, Target::Vector), (handle, Target::Handle)] {
            let distance = tip.map_or(f64::INFINITY, |tip| (tip - at).length());
            if distance <= reach {
                (reach, nearest) = (distance, Some(target));
            }
        }
        // Where increments coincide, the one in hand stays in hand.
        let margin = f64::from(nearest == Some(Target::Handle));
        let increment = picture.increment_at(page, camera, at, reach - margin);
        increment.map(Target::Increment).or(nearest)
    }

    fn point_at(&self, target: Option<Target>, mark: Option<Effect>) {
        let increment = match target {
            Some(Target::Increment(index)) => Some(index),
            _ => None,
        };
        if increment != self.pointed {
            self.onpoint.emit(increment);
        }
        self.pointed_mark.set(mark);
    }

    pub fn hold(&self, grip: Grip) {
        if self.grip.replace(grip) != grip {
            self.redraw.force_update();
        }
    }

    fn drag_vector(&self, page: Rect, to: Vec2) {
        if let Some(entries) = self.picture.dragged_to(
            &self.surveyed.survey,
            self.surveyed.finding.normal.as_ref(),
            page,
            self.camera(),
            to,
        ) {
            self.try_on_axes(entries);
        }
    }

    /// Counters off the axes keep their weights.
    fn try_on_axes(&self, entries: Vector) {
        let counters = self.surveyed.subject.model.counters.len();
        let mut vector = self
            .vector
            .as_deref()
            .cloned()
            .unwrap_or_else(|| vec![IBig::ZERO; counters]);
        for (&axis, entry) in self.surveyed.survey.projection.axes.iter().zip(entries) {
            if let Axis::Counter(x) = axis {
                vector[x] = entry;
            }
        }
        if let Some(onvector) = &self.onvector {
            onvector.emit(vector);
        }
    }
}
