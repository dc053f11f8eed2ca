//! What gestures and keys do to the cone's picture.

use std::cell::Cell;
use std::rc::Rc;

use dashu_int::IBig;
use yew::prelude::*;

use super::jobs::Surveyed;
use crate::page::app::plot_view::Gesture;
use crate::page::app::state::{Action, App};
use crate::page::geometry::{Axis, Vector};
use crate::page::plot::{Camera, ConePicture};
use crate::page::space::{Rect, Vec2};

const DEGREES_PER_PIXEL: f64 = 0.5;
const DEGREES_PER_KEY: f64 = 7.0;
const ZOOM_PER_KEY: f64 = 1.2;
const MOUSE_REACH: f64 = 13.0;
const TOUCH_REACH: f64 = 26.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grip {
    Nothing,
    /// The mouse is over the vector's tip.
    Near,
    Vector,
    View,
}

/// The picture as of one render.
pub(super) struct Steering {
    pub surveyed: Surveyed,
    pub picture: Rc<ConePicture>,
    pub vector: Option<Rc<Vector>>,
    pub app: App,
    pub grip: Rc<Cell<Grip>>,
    pub pointed: Option<usize>,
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
            Grip::Near | Grip::Vector => Some("move"),
            Grip::View => Some("grabbing"),
            Grip::Nothing if self.pointed.is_some() => None,
            Grip::Nothing if self.picture.is_solid() => Some("grab"),
            Grip::Nothing => self.onvector.as_ref().map(|_| "crosshair"),
        }
    }

    /// Returns whether the gesture was taken.
    pub fn follow(&self, gesture: Gesture, page: Rect) -> bool {
        let camera = self.camera();
        match gesture {
            Gesture::Hover(at) => {
                let near = self.point(page, at, MOUSE_REACH);
                self.hold(if near { Grip::Near } else { Grip::Nothing });
            }
            Gesture::Leave => self.point_at(None),
            Gesture::Press { at, by_touch } => {
                let near = self.point(page, at, if by_touch { TOUCH_REACH } else { MOUSE_REACH });
                // A finger beside the tip means to scroll, unless there is no tip to take hold of.
                let anywhere = self.onvector.is_some()
                    && (!by_touch || self.picture.tip(page, camera).is_none())
                    && self
                        .picture
                        .increment_at(page, camera, at, MOUSE_REACH)
                        .is_none();
                if let Some(increment) = self
                    .picture
                    .increment_at(page, camera, at, MOUSE_REACH)
                    .filter(|_| !near)
                {
                    self.onselect.emit(increment);
                }
                match (near, self.picture.covers(page, camera, at)) {
                    (true, _) => self.hold(Grip::Vector),
                    (_, true) if self.picture.is_solid() => self.hold(Grip::View),
                    (_, true) if anywhere => {
                        self.hold(Grip::Vector);
                        self.drag_vector(page, at);
                    }
                    _ => return false,
                }
            }
            Gesture::Drag { to, .. } if self.grip.get() == Grip::Vector => {
                self.drag_vector(page, to)
            }
            Gesture::Drag { from, to } => {
                let turn = (to - from) * DEGREES_PER_PIXEL;
                self.look(Some(camera.orbited(-turn.x, turn.y)));
            }
            Gesture::Release => self.hold(Grip::Nothing),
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

    /// Points at the increment within `reach`, unless the vector's tip is nearer; says if it is.
    fn point(&self, page: Rect, at: Vec2, reach: f64) -> bool {
        let tip = self
            .onvector
            .as_ref()
            .and(self.picture.tip(page, self.camera()));
        let to_tip = tip.map_or(f64::INFINITY, |tip| (tip - at).length());
        let increment = self
            .picture
            .increment_at(page, self.camera(), at, reach.min(to_tip));
        self.point_at(increment);
        increment.is_none() && to_tip <= reach
    }

    fn point_at(&self, increment: Option<usize>) {
        if increment != self.pointed {
            self.onpoint.emit(increment);
        }
    }

    fn hold(&self, grip: Grip) {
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
