//! A state, and its outline.

use super::Text;
use crate::model::Point;
use crate::page::space::{Rect, Vec2};

/// Of a state with a short name. A long name stretches it sideways.
pub(crate) const RADIUS: f64 = 22.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Node {
    pub name: String,
    pub text: Text,
    pub center: Vec2,
    pub half_width: f64,
}

impl Node {
    pub fn new(name: &str, center: Vec2) -> Self {
        let text = Text::of_state(name);
        let needed = text.half().x + 7.0;
        Self {
            name: name.into(),
            half_width: if needed > RADIUS {
                needed + 4.0
            } else {
                RADIUS
            },
            text,
            center,
        }
    }

    pub fn position(&self) -> Point {
        Point {
            x: self.center.x as i32,
            y: self.center.y as i32,
        }
    }

    pub fn area(&self) -> Rect {
        Rect::around(self.center, Vec2::new(self.half_width, RADIUS))
    }

    /// The nearest point of the segment that the outline surrounds.
    pub(super) fn core_near(&self, p: Vec2) -> Vec2 {
        let reach = self.half_width - RADIUS;
        self.center + Vec2::new((p.x - self.center.x).clamp(-reach, reach), 0.0)
    }

    /// The point in this direction that lies `distance` outside the outline.
    pub fn beside(&self, heading: f64, distance: f64) -> Vec2 {
        let way = Vec2::heading(heading);
        self.core_near(self.center + way * self.half_width) + way * (RADIUS + distance)
    }

    /// From the outline; negative inside.
    pub fn distance_to(&self, p: Vec2) -> f64 {
        (p - self.core_near(p)).length() - RADIUS
    }
}
