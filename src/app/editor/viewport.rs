//! Which part of the scene is on the screen.

use crate::space::{Rect, Vec2};

const ZOOM: (f64, f64) = (0.05, 5.0);
/// The room left round a fitted scene.
const PADDING: f64 = 2.0;

/// Who decides what is in view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Control {
    /// The scene always fits.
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
    /// The most that fitting enlarges a small scene.
    natural_zoom: f64,
    /// The room that the controls take below a fitted scene.
    foot: f64,
    center: Vec2,
    control: Control,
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
        }
    }
}

impl Viewport {
    pub fn to_scene(self, screen: Vec2) -> Vec2 {
        self.center + (screen - self.size * 0.5) * self.zoom.recip()
    }

    pub fn to_screen(self, scene: Vec2) -> Vec2 {
        (scene - self.center) * self.zoom + self.size * 0.5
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
        self.control = Control::Fitted;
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

    /// Keeps a scene with these bounds in view, unless the user has taken over.
    pub fn follow(&mut self, bounds: Rect) {
        match self.control {
            Control::Manual => {}
            Control::Held if self.shows(bounds) => {}
            Control::Held | Control::Fitted => {
                let room = self.size - Vec2::new(2.0 * PADDING, 2.0 * PADDING + self.foot);
                let fitting = (room.x / bounds.width()).min(room.y / bounds.height());
                self.zoom = fitting.min(self.natural_zoom).max(1e-4);
                self.center = bounds.center() + Vec2::new(0.0, self.foot / 2.0 / self.zoom);
            }
        }
    }

    fn shows(self, area: Rect) -> bool {
        self.visible().contains(area.min) && self.visible().contains(area.max)
    }
}
