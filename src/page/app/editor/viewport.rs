//! Which part of the diagram is on the screen.

use crate::page::space::{Rect, Vec2};

const ZOOM: (f64, f64) = (0.05, 5.0);
/// The room left round a fitted diagram.
const PADDING: f64 = 2.0;
/// A side of a fitted diagram may draw in by this much, about a badge, and the view holds still.
const SLACK: f64 = 40.0;

/// Who decides what is in view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Control {
    /// The diagram always fits.
    #[default]
    Fitted,
    /// The user is drawing, so the view holds still for as long as everything is in it.
    Held,
    /// The user has panned or zoomed.
    Manual,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Viewport {
    pub size: Vec2,
    pub zoom: f64,
    /// The most that fitting enlarges a small diagram.
    natural_zoom: f64,
    /// The room that the controls take below a fitted diagram.
    foot: f64,
    center: Vec2,
    control: Control,
    /// What the view was last fitted to.
    frame: Option<Rect>,
}

impl Default for Viewport {
    fn default() -> Self {
        Self {
            size: Vec2::new(800.0, 500.0),
            zoom: 1.0,
            natural_zoom: 1.0,
            foot: 0.0,
            center: Vec2::default(),
            control: Control::default(),
            frame: None,
        }
    }
}

impl Viewport {
    pub fn to_scene(self, screen: Vec2) -> Vec2 {
        self.center + (screen - self.size * 0.5) * self.zoom.recip()
    }

    pub fn to_screen(self, diagram: Vec2) -> Vec2 {
        (diagram - self.center) * self.zoom + self.size * 0.5
    }

    pub fn visible(self) -> Rect {
        Rect::around(self.center, self.size * (0.5 / self.zoom))
    }

    pub fn resize(&mut self, size: Vec2, natural_zoom: f64, foot: f64) {
        if natural_zoom != self.natural_zoom {
            self.fit();
        }
        (self.size, self.natural_zoom, self.foot) = (size, natural_zoom, foot);
    }

    pub fn pan(&mut self, by_screen: Vec2) {
        self.center = self.center - by_screen * self.zoom.recip();
        self.control = Control::Manual;
    }

    /// Zooms so that what is under `screen` stays there.
    pub fn zoom_at(&mut self, screen: Vec2, factor: f64) {
        let fixed = self.to_scene(screen);
        self.zoom = (self.zoom * factor).clamp(ZOOM.0, ZOOM.1);
        self.pan(screen - self.to_screen(fixed));
    }

    pub fn fit(&mut self) {
        (self.control, self.frame) = (Control::Fitted, None);
    }

    pub fn hold(&mut self) {
        if self.control == Control::Fitted {
            self.control = Control::Held;
        }
    }

    /// Takes the view back from the user, but holds it still if everything is in it.
    pub fn keep_all_in_view(&mut self) {
        self.control = Control::Held;
    }

    pub fn reveal(&mut self, area: Rect) {
        if self.control == Control::Manual && !self.shows(area) {
            self.center = area.center();
        }
    }

    /// Keeps a diagram with these bounds in view, unless the user has taken over.
    pub fn follow(&mut self, bounds: Rect) {
        match self.control {
            Control::Manual => {}
            Control::Held if self.shows(bounds) => {}
            Control::Held | Control::Fitted => {
                let frame = self.frame_for(bounds);
                let room = self.size - Vec2::new(2.0 * PADDING, 2.0 * PADDING + self.foot);
                let fitting = (room.x / frame.width()).min(room.y / frame.height());
                self.zoom = fitting.min(self.natural_zoom).max(1e-4);
                self.center = frame.center() + Vec2::new(0.0, self.foot / 2.0 / self.zoom);
                self.frame = Some(frame);
            }
        }
    }

    /// Labels grow and shrink as one types. To follow each would make the graph tremble, and have
    /// the browser set all of its text again.
    fn frame_for(self, bounds: Rect) -> Rect {
        let before = self.frame.unwrap_or(bounds);
        let both = Rect::spanning([before.min, before.max, bounds.min, bounds.max]);
        let is_near = bounds.grown(SLACK).encloses(both);
        if is_near { both } else { bounds }
    }

    fn shows(self, area: Rect) -> bool {
        self.visible().encloses(area)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn zooms(widths: [f64; 2]) -> [f64; 2] {
        let mut viewport = Viewport::default();
        widths.map(|width| {
            let bounds = Rect::sized(width, 100.0);
            viewport.follow(bounds);
            assert!(viewport.shows(bounds));
            viewport.zoom
        })
    }

    #[test]
    fn a_fitted_view_holds_still_when_a_label_shrinks() {
        let [before, after] = zooms([1000.0, 990.0]);
        assert_eq!(before, after);
    }

    #[test]
    fn it_follows_a_scene_that_grows_or_is_much_smaller() {
        let [before, after] = zooms([1000.0, 1010.0]);
        assert!(after < before);
        let [before, after] = zooms([1000.0, 900.0]);
        assert!(after > before);
    }
}
