//! From space to the page. The projection is parallel, so that lines through 0 keep their ratios.

use std::f64::consts::FRAC_PI_2;

use super::Scene;
use crate::plot::{Point, Rect};

/// Where the eye is, as angles in radians, with the third axis upwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    pub yaw: f64,
    pub pitch: f64,
    pub zoom: f64,
}

/// How far the axes reach, in a scene whose increments reach 1.
pub(super) const AXIS_REACH: f64 = 1.3;

pub(super) struct Lens {
    pub area: Rect,
    pub origin: Point,
    /// Pixels to the unit.
    pub scale: f64,
    pub right: Point,
    pub up: Point,
    pub pointer_length: f64,
    /// How far from the origin the vector on trial starts, on the page.
    pub pointer_lift: Point,
}

impl Lens {
    pub fn show(&self, point: Point) -> Point {
        self.origin + Point::at(point.dot(self.right), -point.dot(self.up)) * self.scale
    }

    pub fn show_all(&self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|&point| self.show(point)).collect()
    }

    /// The point that is shown at `pixel` and is as deep as the origin.
    pub fn locate(&self, pixel: Point) -> Point {
        let offset = (pixel - self.origin) * self.scale.recip();
        self.right * offset.x - self.up * offset.y
    }

    pub fn eye(&self) -> Point {
        self.right.cross(self.up)
    }
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            yaw: 0.55,
            pitch: 0.38,
            zoom: 1.0,
        }
    }
}

impl Camera {
    /// A view near the usual one in which the scene's vectors lie well apart.
    pub fn facing(scene: &Scene) -> Self {
        let usual = Self::default();
        let mut tips: Vec<Point> = scene.spots.iter().take(12).map(|spot| spot.at).collect();
        tips.extend(scene.pointer.as_ref().map(|pointer| pointer.direction));
        tips.extend(Point::AXES.map(|axis| axis * AXIS_REACH));
        tips.push(Point::ORIGIN);
        let planes = scene
            .cone
            .flats
            .iter()
            .chain(scene.pointer.as_ref().map(|pointer| &pointer.direction));
        let flaws = |camera: &Self| {
            let eye = camera.eye();
            let foreshortening = |a: Point, b: Point| (a - b).unit().dot(eye).powi(16);
            let crowding: f64 = tips
                .iter()
                .flat_map(|&a| tips.iter().map(move |&b| foreshortening(a, b)))
                .sum();
            let edge_on: f64 = planes
                .clone()
                .map(|plane| (plane.dot(eye).abs() - 0.45).powi(2))
                .sum();
            // Seen from within, or from straight behind, a cone is a featureless disc.
            let end_on = scene.cone.flats.is_empty()
                && scene.cone.walls.len() > 1
                && [eye, -eye].iter().any(|&e| scene.cone.within_walls(e));
            crowding / tips.len() as f64
                + 3.0 * edge_on
                + f64::from(end_on)
                + 0.12 * (camera.yaw - usual.yaw).abs()
        };
        let views = (-9..=9)
            .flat_map(|turn| [0.0, 0.16].map(|tilt| usual.orbited(f64::from(turn) * 0.19, tilt)));
        let clear_of_axes = views.filter(|camera| (2.0 * camera.yaw).sin().abs() > 0.55);
        let rated = clear_of_axes.map(|camera| (flaws(&camera), camera));
        rated
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(usual, |best| best.1)
    }

    pub fn orbited(self, turn: f64, tilt: f64) -> Self {
        let pitch = (self.pitch + tilt).clamp(-FRAC_PI_2, FRAC_PI_2);
        Self {
            yaw: self.yaw + turn,
            pitch,
            ..self
        }
    }

    pub fn zoomed(self, factor: f64) -> Self {
        Self {
            zoom: (self.zoom * factor).clamp(0.5, 8.0),
            ..self
        }
    }

    /// A nearby view from within the plane of the scene's vector, which then shows as a line.
    pub fn along_plane(self, scene: &Scene) -> Option<Self> {
        let normal = scene.pointer.as_ref()?.direction;
        let eye = [
            self.eye(),
            self.orbited(0.5, 0.0).eye(),
            Self::default().eye(),
        ]
        .map(|eye| eye - normal * eye.dot(normal))
        .into_iter()
        .find(|eye| eye.length() > 0.1)?
        .unit();
        Some(Self {
            yaw: eye.y.atan2(eye.x),
            pitch: eye.z.clamp(-1.0, 1.0).asin(),
            ..self
        })
    }

    fn eye(self) -> Point {
        let level = self.pitch.cos();
        Point::new(
            self.yaw.cos() * level,
            self.yaw.sin() * level,
            self.pitch.sin(),
        )
    }

    pub(super) fn lens(self, area: Rect) -> Lens {
        let right = Point::at(-self.yaw.sin(), self.yaw.cos());
        let radius = (area.width().min(area.height()) / 2.0 - 10.0).max(1.0);
        Lens {
            area,
            origin: area.centre(),
            scale: self.zoom * radius / AXIS_REACH,
            right,
            up: self.eye().cross(right),
            pointer_length: 1.0 / self.zoom.max(1.0),
            pointer_lift: Point::ORIGIN,
        }
    }
}
