//! The picture in space. plotters does not sort by depth, but the cone is convex and everything
//! else starts at the origin, so the hyperplane and the cone's faces give the order.

use super::backdrop::{Backdrop, HalfSpace};
use super::body::{Body, TOUCHING, base};
use super::camera::{Camera, POINTER_LENGTH};
use super::{AXIS, BAND, CONE_FILL, ConePicture, HYPERPLANE, Lens, POSITIVE, Region, SHEET, Spot};
use crate::page::geometry::Shape;
use crate::page::plot::figure::{Figure, Font, Ink, Pen};
use crate::page::plot::labels::Placer;
use crate::page::plot::ticks;
use crate::page::space::{Rect, Vec2, Vec3};

/// How many increments get an arrow and a label.
const PROMINENT: usize = 4;
const AXIS_OVERHANG: f64 = 0.12;
const RIM: Pen = Pen {
    width: 1.6,
    ..HYPERPLANE
};

/// Where the picture stands on the page.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Staging {
    pub backdrop: Backdrop,
    pub home: Camera,
    /// What matters of the picture, as seen from there, round the backdrop's middle.
    extent: Rect,
}

impl Staging {
    /// With as much room on each side of the origin.
    pub fn widened(&self) -> Self {
        let corner = Vec3::new(1.0, 1.0, 1.0);
        Self {
            backdrop: Backdrop::holding(&[corner * 0.8, corner * -0.8]),
            home: self.home,
            extent: Rect::around(Vec2::ZERO, Vec2::new(1.35, 1.27)),
        }
    }
}

#[derive(Debug, PartialEq)]
pub(super) struct Solid {
    pub staging: Staging,
    /// The increments that span the cone, or some of them.
    pub prominent: Vec<usize>,
    pub cone: Body,
    /// Left out beside a map, which they would crowd.
    pub normals: Option<Body>,
    /// How far the plane reaches out of the backdrop, so that a cone which fills that leaves some bare.
    pub overhang: f64,
}

impl Solid {
    pub fn new(picture: &ConePicture) -> Self {
        let mut held: Vec<Vec3> = picture.spots.iter().map(|spot| spot.at).collect();
        // A cone without a base fills the backdrop, which then needs some body in every direction.
        let fills_backdrop = base(&picture.cone).is_empty();
        match fills_backdrop {
            true => held.push(Vec3::new(-0.6, -0.6, -0.6)),
            false => held.extend(&picture.cone.generators),
        }
        let kept = picture.held_frame().and_then(|it| it.staging.clone());
        let staging = kept.unwrap_or_else(|| Staging {
            backdrop: Backdrop::holding(&held),
            home: Camera::default(),
            extent: Rect::default(),
        });
        Self {
            cone: Body::new(&picture.cone, &staging.backdrop),
            normals: (picture.normals.as_ref())
                .filter(|normals| normals.dimension() > 0 && picture.moving.is_none())
                .map(|normals| normals_body(normals, &staging.backdrop)),
            overhang: if fills_backdrop { AXIS_OVERHANG } else { 0.0 },
            prominent: prominent(picture),
            staging,
        }
    }

    /// Chooses the first view. It depends on the analysis's `normal`, and not on the vector on
    /// trial, so that it holds still while that is dragged.
    pub fn framed(mut self, picture: &ConePicture, normal: Option<Vec3>) -> Self {
        if picture.held_frame().is_some() {
            return self;
        }
        let home = Camera::facing(picture, &self.prominent, normal);
        let mut shown = self.cone.corners();
        shown.extend(picture.spots.iter().map(|spot| spot.at));
        shown.extend(
            shown
                .clone()
                .into_iter()
                .map(|point| self.staging.backdrop.on_floor(point)),
        );
        shown.extend(
            normal
                .iter()
                .flat_map(|&normal| self.staging.backdrop.sheet(normal, self.overhang)),
        );
        shown
            .extend(Vec3::AXES.map(|axis| self.staging.backdrop.exit(axis) + axis * AXIS_OVERHANG));
        shown.extend(normal.map(|normal| normal * POINTER_LENGTH));
        let flat = shown
            .iter()
            .map(|&point| home.flatten(point - self.staging.backdrop.center()));
        (self.staging.extent, self.staging.home) = (Rect::spanning(flat), home);
        self
    }

    /// The edges of another cone, cut off as this picture would cut it.
    pub fn outline(&self, cone: &Region) -> Vec<Vec<Vec3>> {
        let backdrop = &self.staging.backdrop;
        if cone.dimension() < 2 {
            let rays = cone.generators.iter();
            return rays
                .map(|&ray| vec![Vec3::ZERO, backdrop.exit(ray)])
                .collect();
        }
        let mut bounds = base(cone);
        bounds.extend(backdrop.sides());
        bounds.extend(cone.walls.iter().copied().map(HalfSpace::through_origin));
        let face = |&normal: &Vec3| {
            let others = bounds
                .iter()
                .copied()
                .filter(|other| other.offset != 0.0 || other.normal != normal);
            let mut face = HalfSpace::through_origin(normal).face_within(others);
            face.extend(face.first().copied());
            face
        };
        let faces = if cone.dimension() == 2 {
            &cone.flats
        } else {
            &cone.walls
        };
        faces.iter().map(face).collect()
    }

    pub fn lens(&self, camera: Camera, area: Rect) -> Lens {
        camera.lens(area, self.staging.backdrop.center(), self.staging.extent)
    }

    pub fn draw(
        &self,
        picture: &ConePicture,
        figure: &mut Figure,
        lens: &Lens,
        lit: Option<usize>,
    ) {
        // The plane of a move gives depth enough, and the box would crowd it.
        let mover = picture.mover();
        match &mover {
            Some(mover) => mover.draw_plane(figure, lens),
            None => self.draw_box(picture, figure, lens, lit),
        }

        // A ray is in front of the cone if it is on or outside a face that the eye sees.
        let is_seen = |ray: Vec3| {
            let walls = picture.cone.walls.iter().chain(&picture.cone.flats);
            let mut facing = walls.flat_map(|&wall| match picture.cone.dimension() {
                3 => [wall, wall],
                _ => [wall, -wall],
            });
            facing.any(|wall| wall.dot(lens.eye()) > 0.0 && wall.dot(ray) > -TOUCHING)
        };
        let rays = |figure: &mut Figure, seen: bool| {
            for axis in Vec3::AXES {
                if is_seen(-axis) == seen {
                    figure.line(
                        lens.origin,
                        lens.show(self.staging.backdrop.exit(-axis)),
                        AXIS.faded(0.5),
                    );
                }
                if is_seen(axis) == seen {
                    figure.arrow(lens.origin, lens.show(self.axis_end(axis, lens)), 0.0, AXIS);
                }
            }
            if is_seen(Vec3::new(1.0, 1.0, 1.0)) == seen
                && picture.scale.is_uniform
                && mover.is_none()
            {
                octant(figure, lens);
            }
        };
        rays(figure, false);
        // The normals point away from the cone, so each of their faces is behind it or before it.
        let normals = |figure: &mut Figure, is_near: bool| {
            if let Some(normals) = &self.normals {
                normals.veil(figure, lens, is_near);
            }
        };
        normals(figure, false);
        self.draw_cone_and_plane(picture, figure, lens);
        normals(figure, true);
        rays(figure, true);
        if picture.cone.shape == Shape::Point {
            figure.circle(lens.origin, BAND, CONE_FILL.faded(0.35));
        }
        if let Some(mover) = &mover {
            mover.draw(figure, lens);
        }
        picture.draw_gain(figure, lens);
        let mut spots: Vec<&Spot> = picture.spots.iter().collect();
        spots.sort_by(|a, b| a.at.dot(lens.eye()).total_cmp(&b.at.dot(lens.eye())));
        for spot in spots {
            picture.draw_spot(figure, lens, spot, lit);
        }
        picture.draw_pointer(figure, lens);

        let mut placer = Placer::new(figure, lens.area.inset(0.0, 0.0, 6.0, 0.0)).with_plates();
        if let Some(mover) = &mover {
            mover.fend_off(&mut placer, lens);
        }
        for (name, axis) in picture.names.iter().zip(Vec3::AXES) {
            let end = lens.show(self.axis_end(axis, lens));
            placer.beside(
                figure,
                name,
                (Font::Name, Ink::Text),
                end,
                end - lens.origin,
            );
        }
        picture.label_vectors(figure, &mut placer, lens, lit);
    }

    fn draw_box(
        &self,
        picture: &ConePicture,
        figure: &mut Figure,
        lens: &Lens,
        lit: Option<usize>,
    ) {
        let unit = picture.scale.unit(0).unwrap_or(4.0);
        let step = ticks::step(2.0 * unit, 8.0) / unit;
        self.staging
            .backdrop
            .draw(figure, lens, step, &self.cone.corners());
        for spot in picture
            .spots
            .iter()
            .filter(|spot| picture.is_prominent(spot) || spot.is(lit))
        {
            let foot = lens.show(self.staging.backdrop.on_floor(spot.at));
            figure.line(
                lens.show(spot.at),
                foot,
                Ink::Muted.pen(0.9).faded(0.6).dashed(2.0, 3.0),
            );
            figure.circle(foot, 2.0, Ink::Muted.wash(0.6));
        }
    }

    fn draw_cone_and_plane(&self, picture: &ConePicture, figure: &mut Figure, lens: &Lens) {
        let Some(normal) = picture.pointer.as_ref().map(|pointer| pointer.direction) else {
            return self.cone.draw(figure, lens, None);
        };
        let towards_eye = normal * normal.dot(lens.eye()).signum();
        let corners = self.cone.corners();
        let reaches = |side: Vec3| corners.iter().any(|corner| corner.dot(side) > TOUCHING);
        let mut sheet = self.sheet(normal, lens);
        // Green over pink is muddy, so the sheet is tinted only where the cone leaves it bare.
        figure.fill(sheet.clone(), SHEET);
        sheet.extend(sheet.first().copied());
        if reaches(-towards_eye) || !reaches(towards_eye) {
            self.cone
                .behind(towards_eye)
                .draw(figure, lens, Some(normal));
        }
        figure.path(sheet.clone(), RIM);
        if reaches(towards_eye) {
            self.cone
                .behind(-towards_eye)
                .draw(figure, lens, Some(normal));
            // The rim shows through. Seen from within the plane, nothing is in front of it.
            let is_edge_on = normal.dot(lens.eye()).abs() < 0.02;
            figure.path(sheet, RIM.faded(if is_edge_on { 1.0 } else { 0.45 }));
        }
    }

    /// The plane on the page. Where it would leave the frame, it is drawn smaller, unless the
    /// cone would then hide it or the eye has zoomed in on it.
    fn sheet(&self, normal: Vec3, lens: &Lens) -> Vec<Vec2> {
        let corners = self.staging.backdrop.sheet(normal, self.overhang);
        let scaled = |size: f64| corners.iter().map(move |&corner| lens.show(corner * size));
        let (frame, unzoomed) = (lens.area.grown(-6.0), lens.pointer_length / POINTER_LENGTH);
        let fits = |size: &f64| scaled(size * unzoomed).all(|corner| frame.contains(corner));
        let mut sizes = (50..=100).rev().map(|percent| f64::from(percent) / 100.0);
        let size = sizes.find(fits).filter(|_| self.overhang == 0.0);
        scaled(size.unwrap_or(1.0)).collect()
    }

    /// A little beyond the backdrop; or, when zoomed in, within the frame, so that it keeps its name.
    pub fn axis_end(&self, axis: Vec3, lens: &Lens) -> Vec3 {
        let end = self.staging.backdrop.exit(axis) + axis * AXIS_OVERHANG;
        let frame = lens.area.grown(-12.0);
        let mut shorter = std::iter::successors(Some(end), |&end| Some(end * 0.9)).take(40);
        shorter
            .find(|&end| frame.contains(lens.show(end)))
            .unwrap_or(end)
    }
}

/// A pointed region is a pyramid a little longer than the arrow of `r`. Any other fills the backdrop.
fn normals_body(normals: &Region, backdrop: &Backdrop) -> Body {
    let tips = normals
        .generators
        .iter()
        .map(|&tip| tip * (1.25 * POINTER_LENGTH));
    let shrunk = Region {
        generators: tips.collect(),
        ..normals.clone()
    };
    match base(&shrunk).is_empty() {
        true => Body::new(normals, backdrop),
        false => Body::new(&shrunk, &Backdrop::holding(&shrunk.generators)),
    }
}

/// The longest increment on each edge of the cone, and then those that lie farthest from the rest.
fn prominent(picture: &ConePicture) -> Vec<usize> {
    let mut chosen: Vec<&Spot> = Vec::new();
    let is_on_edge = |spot: &Spot| {
        let mut edges = picture.cone.edges().iter();
        edges.any(|edge| edge.dot(spot.at.unit()) > 1.0 - TOUCHING)
    };
    while chosen.len() < PROMINENT {
        let apart = |spot: &Spot| {
            let gaps = chosen
                .iter()
                .map(|other| (other.at.unit() - spot.at.unit()).length());
            gaps.fold(2.0, f64::min)
        };
        let merit =
            |spot: &Spot| f64::from(is_on_edge(spot)) * 4.0 + apart(spot) + spot.at.length() * 0.3;
        let candidates = picture
            .spots
            .iter()
            .filter(|spot| apart(spot) > 0.1 && spot.at != Vec3::ZERO && !spot.is_repeat);
        match candidates.max_by(|a, b| merit(a).total_cmp(&merit(b))) {
            Some(best) => chosen.push(best),
            None => break,
        }
    }
    chosen.iter().map(|spot| spot.increments[0]).collect()
}

/// Hatching on the three walls of the positive octant.
fn octant(figure: &mut Figure, lens: &Lens) {
    let [x, y, z] = Vec3::AXES;
    for step in 1..=7 {
        let corners = [x, y, z, x].map(|axis| axis * (0.07 * f64::from(step)));
        figure.path(lens.show_all(&corners), POSITIVE.faded(0.28));
    }
}
