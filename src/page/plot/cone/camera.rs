//! From space to the page. The projection is parallel, so that lines through 0 keep their ratios.

use super::ConePicture;
use crate::page::geometry::Shape;
use crate::page::space::{Rect, Vec2, Vec3};

pub(super) const POINTER_LENGTH: f64 = 0.5;

/// Where the eye is, in degrees, with the third axis upwards. It is kept to what a link can hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    pub yaw: f64,
    pub pitch: f64,
    pub zoom: f64,
}

pub(super) struct Lens {
    pub area: Rect,
    pub origin: Vec2,
    /// Pixels to the unit.
    pub scale: f64,
    pub right: Vec3,
    pub up: Vec3,
    pub pointer_length: f64,
    /// How far from the origin the vector on trial starts, on the page.
    pub pointer_lift: Vec2,
}

impl Lens {
    pub fn show(&self, point: Vec3) -> Vec2 {
        self.origin + Vec2::new(point.dot(self.right), -point.dot(self.up)) * self.scale
    }

    pub fn show_all(&self, points: &[Vec3]) -> Vec<Vec2> {
        points.iter().map(|&point| self.show(point)).collect()
    }

    /// The point that is shown at `pixel` and is as deep as the origin.
    pub fn locate(&self, pixel: Vec2) -> Vec3 {
        let offset = (pixel - self.origin) * self.scale.recip();
        self.right * offset.x - self.up * offset.y
    }

    pub fn eye(&self) -> Vec3 {
        self.right.cross(self.up)
    }
}

impl Default for Camera {
    fn default() -> Self {
        Self::new(30.0, 20.0, 1.0)
    }
}

impl Camera {
    pub fn new(yaw: f64, pitch: f64, zoom: f64) -> Self {
        // Adding 0 turns −0 into 0.
        let rounded = |value: f64| (value * 100.0).round() / 100.0 + 0.0;
        Self {
            yaw: rounded(yaw.rem_euclid(360.0)) % 360.0,
            pitch: rounded(pitch.clamp(-90.0, 90.0)),
            zoom: rounded(zoom.clamp(0.5, 8.0)),
        }
    }

    /// A view from a little above, in which the cone shows its apex and more than one face, the
    /// plane is seen at a slant, and the vectors lie well apart.
    pub(super) fn facing(picture: &ConePicture, prominent: &[usize], normal: Option<Vec3>) -> Self {
        let spots = picture
            .spots
            .iter()
            .filter(|spot| prominent.contains(&spot.increments[0]));
        let tips = spots.map(|spot| spot.at.unit()).chain(normal);
        let tips: Vec<Vec3> = tips
            .chain(picture.gain.as_ref().map(|gain| gain.direction))
            .collect();
        let cone = &picture.cone;
        let flaws = |camera: &Self| {
            let eye = camera.eye();
            let end_on = |a: Vec3, b: Vec3| (a - b).unit().dot(eye).powi(12);
            let crowding = tips.iter().map(|&a| {
                let others = tips.iter().map(|&b| end_on(a, b)).sum::<f64>();
                2.0 * end_on(a, Vec3::ZERO) + 0.5 * others
            });
            let slant = |plane: &Vec3| (plane.dot(eye).abs() - 0.42).powi(2);
            let planes: f64 = cone.flats.iter().chain(&normal).map(slant).sum();
            let facing = |least: f64| {
                cone.walls
                    .iter()
                    .filter(|wall| wall.dot(eye) > least)
                    .count()
            };
            let shape = match cone.shape {
                // From within, or from straight behind, a cone has no apex in its outline.
                Shape::Pyramid(_) if facing(0.0) % cone.walls.len() == 0 => 9.0,
                // A wide one reads as a cone from the side on which it is narrow, and a little into it.
                Shape::Pyramid(_) => {
                    let flat = |edge: &Vec3| (*edge - eye * edge.dot(eye)).unit();
                    let edges = || cone.generators.iter().map(flat);
                    let spreads = edges().flat_map(|a| edges().map(move |b| 1.0 - a.dot(b)));
                    let mouth = cone
                        .generators
                        .iter()
                        .fold(Vec3::ZERO, |sum, &edge| sum + edge);
                    let is_behind = mouth.unit().dot(eye) < 0.1;
                    3.0 * spreads.fold(0.0, f64::max) + 3.0 * f64::from(is_behind)
                }
                Shape::HalfSpace | Shape::Trough => f64::from(facing(0.0) == 0),
                _ => 0.0,
            };
            let edge_on = cone
                .walls
                .iter()
                .filter(|wall| wall.dot(eye).abs() < 0.12)
                .count();
            let turned = 1.0 - (camera.yaw - Self::default().yaw).to_radians().cos();
            crowding.sum::<f64>() + 6.0 * planes + shape + 0.4 * edge_on as f64 + 0.2 * turned
        };
        // No view is along an axis, or from where two axes would line up.
        let yaws =
            (0..4).flat_map(|quarter| [20, 32, 58, 70].map(|yaw| f64::from(90 * quarter + yaw)));
        let views = yaws.flat_map(|yaw| [16.0, 22.0, 28.0].map(|pitch| Self::new(yaw, pitch, 1.0)));
        let rated = views.map(|camera| (flaws(&camera), camera));
        rated
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or_else(Self::default, |best| best.1)
    }

    pub fn orbited(self, turn: f64, tilt: f64) -> Self {
        Self::new(self.yaw + turn, self.pitch + tilt, self.zoom)
    }

    pub fn zoomed(self, factor: f64) -> Self {
        Self::new(self.yaw, self.pitch, self.zoom * factor)
    }

    /// A nearby view from within the plane of the picture's vector, which then shows as a line.
    pub fn along_plane(self, picture: &ConePicture) -> Option<Self> {
        let normal = picture.pointer.as_ref()?.direction;
        let eye = [self, self.orbited(30.0, 0.0), Self::default()]
            .map(|camera| camera.eye() - normal * camera.eye().dot(normal))
            .into_iter()
            .find(|eye| eye.length() > 0.1)?
            .unit();
        let (yaw, pitch) = (eye.y.atan2(eye.x), eye.z.clamp(-1.0, 1.0).asin());
        Some(Self::new(yaw.to_degrees(), pitch.to_degrees(), self.zoom))
    }

    /// The axis that points most nearly at the eye, or away from it.
    pub fn axis_ahead(self) -> usize {
        let [x, y, z] = self.eye().entries().map(f64::abs);
        if z > x.max(y) { 2 } else { usize::from(y > x) }
    }

    /// The directions along the axes that look most like rightwards, upwards, and towards the eye.
    pub fn nearest_axes(self) -> [Vec3; 3] {
        let (ahead, (right, up)) = (self.axis_ahead(), self.frame());
        let [mut across, mut upwards] = [1, 2].map(|by| Vec3::AXES[(ahead + by) % 3]);
        if across.dot(right).abs() < upwards.dot(right).abs() {
            std::mem::swap(&mut across, &mut upwards);
        }
        [
            (across, right),
            (upwards, up),
            (Vec3::AXES[ahead], self.eye()),
        ]
        .map(|(axis, like)| axis * axis.dot(like).signum())
    }

    /// A view with this axis ahead.
    pub fn along_axis(self, axis: usize) -> Self {
        let (yaw, pitch) = [(20.0, 16.0), (290.0, 16.0), (290.0, 62.0)][axis];
        Self::new(yaw, pitch, self.zoom)
    }

    fn eye(self) -> Vec3 {
        let (yaw, pitch) = (self.yaw.to_radians(), self.pitch.to_radians());
        Vec3::new(
            yaw.cos() * pitch.cos(),
            yaw.sin() * pitch.cos(),
            pitch.sin(),
        )
    }

    /// Where `point` is seen, in the picture's own units.
    pub(super) fn flatten(self, point: Vec3) -> Vec2 {
        let (right, up) = self.frame();
        Vec2::new(point.dot(right), -point.dot(up))
    }

    fn frame(self) -> (Vec3, Vec3) {
        let (sin, cos) = self.yaw.to_radians().sin_cos();
        let right = Vec3::new(-sin, cos, 0.0);
        (right, self.eye().cross(right))
    }

    /// Turns about `pivot`, and fits `extent` round it. That is what the first view shows, so the
    /// picture keeps its size as it turns.
    pub(super) fn lens(self, area: Rect, pivot: Vec3, extent: Rect) -> Lens {
        let (right, up) = self.frame();
        let room = area.inset(28.0, 26.0, 28.0, 12.0);
        let scale =
            self.zoom * (room.width() / extent.width()).min(room.height() / extent.height());
        // Zooming in closes on the origin, where the cone has its apex.
        let middle = (self.flatten(pivot) + extent.center()) * self.zoom.max(1.0).recip();
        Lens {
            area,
            origin: room.center() - middle * scale,
            scale,
            right,
            up,
            pointer_length: POINTER_LENGTH / self.zoom.max(1.0),
            pointer_lift: Vec2::ZERO,
        }
    }
}
