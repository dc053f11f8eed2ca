//! A cone in space, cut off to a convex body with flat faces.

use super::backdrop::{Backdrop, HalfSpace};
use super::{BAND, Lens, NORMALS_EDGE, NORMALS_FILL, Region, SHEET};
use crate::page::geometry::Shape;
use crate::page::plot::figure::{Figure, Ink, Pen};
use crate::page::space::{Vec3, clip_polygon};

/// Closer than this counts as touching.
pub(super) const TOUCHING: f64 = 1e-6;
/// Finding the base of a pyramid with more edges would take too long. The backdrop cuts it off.
const MOST_EDGES: usize = 12;
const EDGE: Pen = Ink::ConeEdge.pen(1.5);
const HIDDEN_EDGE: Pen = Ink::ConeEdge.pen(1.0).faded(0.55).dashed(4.0, 4.0);

#[derive(Clone, Debug, PartialEq)]
struct Face {
    corners: Vec<Vec3>,
    plane: HalfSpace,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Body {
    faces: Vec<Face>,
    /// The ends of a ray or a line, which has no face.
    pub rods: Vec<Vec3>,
    /// A pyramid is left without its base, as it goes on for ever. One sees into it.
    is_open: bool,
}

/// The planes that cut off a pointed cone at the tips of its generators, like the base of a pyramid.
/// None where that would leave only a sliver.
pub(super) fn base(region: &Region) -> Vec<HalfSpace> {
    let tips = &region.generators;
    let through = |normal: Vec3, tip: Vec3| HalfSpace {
        normal: normal.unit() * normal.dot(tip).signum(),
        offset: normal.unit().dot(tip).abs(),
    };
    let mut planes: Vec<HalfSpace> = Vec::new();
    match region.shape {
        Shape::Wedge => planes.push(through(tips[0] + tips[1], tips[0])),
        Shape::Pyramid(..=MOST_EDGES) => {
            for (i, &a) in tips.iter().enumerate() {
                for (j, &b) in tips[..i].iter().enumerate() {
                    for &c in &tips[..j] {
                        let plane = through((b - a).cross(c - a), a);
                        let is_new = planes
                            .iter()
                            .all(|old| old.normal.dot(plane.normal) < 1.0 - TOUCHING);
                        if is_new && tips.iter().all(|&tip| plane.excess(tip) < TOUCHING) {
                            planes.push(plane);
                        }
                    }
                }
            }
        }
        _ => {}
    }
    if planes.iter().any(|plane| plane.offset < 0.12) {
        planes.clear();
    }
    planes
}

impl Body {
    pub fn new(region: &Region, backdrop: &Backdrop) -> Self {
        let walls = region.walls.iter().copied().map(HalfSpace::through_origin);
        let base = base(region);
        let is_open = region.dimension() == 3 && !base.is_empty();
        let bounds: Vec<HalfSpace> = walls.chain(base).chain(backdrop.sides()).collect();
        let planes = match region.dimension() {
            3 if is_open => bounds[..region.walls.len()].into(),
            3 => bounds.clone(),
            2 => vec![region.flats[0], -region.flats[0]]
                .into_iter()
                .map(HalfSpace::through_origin)
                .collect(),
            _ => Vec::new(),
        };
        let face = |plane: HalfSpace| Face {
            corners: plane.face_within(bounds.iter().copied()),
            plane,
        };
        let rods = region.generators.iter().filter(|_| region.dimension() == 1);
        Self {
            faces: planes
                .into_iter()
                .map(face)
                .filter(|face| face.corners.len() > 2)
                .collect(),
            rods: rods.map(|&along| backdrop.exit(along)).collect(),
            is_open,
        }
    }

    pub fn corners(&self) -> Vec<Vec3> {
        let corners = self.faces.iter().flat_map(|face| &face.corners);
        corners.chain(&self.rods).copied().collect()
    }

    /// Its faces. A flat body has two that coincide, which count once.
    pub fn polygons(&self) -> impl Iterator<Item = &[Vec3]> {
        let is_flat = matches!(&self.faces[..], [a, b] if a.plane.normal == -b.plane.normal);
        let faces = self.faces.iter().skip(usize::from(is_flat));
        faces.map(|face| &face.corners[..])
    }

    /// Draws it as the region of normals, which hides nothing: the parts that point towards the
    /// eye if `is_near`, and else the others.
    pub fn veil(&self, figure: &mut Figure, lens: &Lens, is_near: bool) {
        let is_due = |points: &[Vec3]| {
            (points.iter().map(|p| p.dot(lens.eye())).sum::<f64>() > 0.0) == is_near
        };
        for corners in self.polygons().filter(|corners| is_due(corners)) {
            let mut outline = lens.show_all(corners);
            figure.fill(outline.clone(), NORMALS_FILL);
            outline.push(outline[0]);
            figure.path(outline, NORMALS_EDGE);
        }
        for &end in self.rods.iter().filter(|&&end| is_due(&[end])) {
            figure.line(
                lens.origin,
                lens.show(end),
                Ink::Normal.pen(BAND).faded(0.22),
            );
        }
    }

    /// What lies on the side of a plane through the origin that `normal` points away from.
    pub fn behind(&self, normal: Vec3) -> Self {
        let cut = |face: &Face| Face {
            corners: clip_polygon(&face.corners, |p| p.dot(normal)),
            plane: face.plane,
        };
        let is_behind = |rod: &Vec3| rod.dot(normal) < TOUCHING;
        Self {
            faces: self
                .faces
                .iter()
                .map(cut)
                .filter(|face| face.corners.len() > 2)
                .collect(),
            rods: self.rods.iter().copied().filter(is_behind).collect(),
            is_open: self.is_open,
        }
    }

    /// `normal` is that of the plane. A face that lies in it and fills the backdrop would hide the
    /// plane, so it has the plane's colour.
    pub fn draw(&self, figure: &mut Figure, lens: &Lens, normal: Option<Vec3>) {
        let faces_eye = |face: &&Face| face.plane.normal.dot(lens.eye()) > 0.0;
        let (near, far): (Vec<&Face>, Vec<&Face>) = self.faces.iter().partition(faces_eye);
        if self.is_open {
            far.iter()
                .for_each(|face| face.fill(figure, lens, -1.0, true));
            outline(figure, lens, &far, EDGE, &mut Vec::new());
            near.iter()
                .for_each(|face| face.fill(figure, lens, 1.0, true));
            return outline(figure, lens, &near, EDGE, &mut Vec::new());
        }
        for face in &near {
            let is_in_plane =
                |normal: Vec3| face.corners.iter().all(|p| p.dot(normal).abs() < TOUCHING);
            if self.faces.len() > 2 && normal.is_some_and(is_in_plane) {
                figure.fill(lens.show_all(&face.corners), Ink::Paper.wash(0.65));
                figure.fill(lens.show_all(&face.corners), SHEET);
            } else {
                face.fill(figure, lens, 1.0, false);
            }
        }
        let mut drawn = Vec::new();
        outline(figure, lens, &near, EDGE, &mut drawn);
        outline(figure, lens, &far, HIDDEN_EDGE, &mut drawn);
        for &end in &self.rods {
            figure.line(lens.origin, lens.show(end), Ink::Cone.pen(BAND).faded(0.35));
        }
    }
}

impl Face {
    /// `side` is −1 for its inside. Ribs at even distances from the apex show it widening.
    fn fill(&self, figure: &mut Figure, lens: &Lens, side: f64, has_ribs: bool) {
        let light = (lens.up * 0.75 - lens.right * 0.55 + lens.eye() * 0.35).unit();
        let shade = 0.5 - 0.5 * side * self.plane.normal.dot(light);
        let depth = match self.plane.offset > 0.0 {
            // It only cuts the cone off.
            true => 0.08 + 0.25 * shade,
            false if side < 0.0 => 0.3 + 0.7 * shade,
            false => 0.16 + 0.5 * shade,
        };
        figure.fill(lens.show_all(&self.corners), Ink::Paper.wash(0.65));
        figure.fill(
            lens.show_all(&self.corners),
            Ink::Cone.wash(depth.min(0.75)),
        );
        let apex = self
            .corners
            .iter()
            .position(|corner| corner.length() < TOUCHING);
        if let Some(apex) = apex.filter(|_| has_ribs) {
            let rim = [&self.corners[apex + 1..], &self.corners[..apex]].concat();
            for share in [0.25, 0.5, 0.75] {
                let rib = rim
                    .iter()
                    .map(|&corner| lens.show(corner * share))
                    .collect();
                figure.path(rib, Ink::ConeEdge.pen(0.8).faded(0.35));
            }
        }
    }
}

/// Draws the edges of `faces` that are not among those `drawn`.
fn outline(
    figure: &mut Figure,
    lens: &Lens,
    faces: &[&Face],
    pen: Pen,
    drawn: &mut Vec<[Vec3; 2]>,
) {
    let has = |edge: &[Vec3; 2], end: Vec3| edge.iter().any(|&p| (p - end).length() < TOUCHING);
    for Face { corners, .. } in faces {
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            if !drawn.iter().any(|edge| has(edge, from) && has(edge, to)) {
                drawn.push([from, to]);
                figure.line(lens.show(from), lens.show(to), pen);
            }
        }
    }
}
