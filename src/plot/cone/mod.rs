//! The paper's picture: increments, their cone, its normals, and one vector with its hyperplane.

mod bodies;
mod camera;
mod depth;
mod flat;
mod handling;
mod key;
mod region;
mod solid;
mod vectors;

pub(crate) use camera::Camera;
use camera::Lens;
use region::Region;
pub(crate) use vectors::Standing;
use vectors::{Pointer, Spot, unit_of};

use super::figure::{Figure, Font, Ink, Pen};
use super::labels::{Placer, shortened};
use super::{Point, Rect};
use crate::geometry::{Coverage, Survey, Vector};

const AXIS: Pen = Ink::Muted.pen(1.0);
const CONE_FILL: Pen = Ink::Cone.wash(0.2);
const CONE_EDGE: Pen = Ink::Cone.pen(1.4);
const NORMALS_FILL: Pen = Ink::Normal.wash(0.13);
const NORMALS_EDGE: Pen = Ink::Normal.pen(1.0).faded(0.6).dashed(1.5, 2.5);
const NORMAL: Pen = Ink::Normal.pen(2.2);
const HYPERPLANE: Pen = Ink::Hyperplane.pen(2.4).dashed(7.0, 5.0);
const POSITIVE: Pen = Ink::Muted.pen(0.75).faded(0.22);
/// How wide a region without area is drawn.
const BAND: f64 = 9.0;

/// More increments than this are drawn without arrows, and only the one pointed at is labelled.
const FEW: usize = 16;

/// A survey, ready to be drawn at any size and from any side. The increments fit in the unit ball.
#[derive(Debug, PartialEq)]
pub(crate) struct Scene {
    names: Vec<String>,
    /// The counter value that is drawn at 1. Extreme rays are only directions, and have none.
    unit: Option<f64>,
    spots: Vec<Spot>,
    cone: Region,
    /// Left out where the picture hides counters that matter.
    normals: Option<Region>,
    pointer: Option<Pointer>,
    /// For three axes.
    solid: Option<solid::Solid>,
}

impl Scene {
    /// `vector` has an entry for each of `counters`. While `held`, its arrow keeps one length.
    pub fn new(survey: &Survey, counters: &[String], vector: Option<&Vector>, held: bool) -> Self {
        let mut spots = Spot::all(survey, vector);
        let unit = unit_of(survey, &spots);
        for spot in &mut spots {
            spot.at = unit.map_or(spot.at.unit(), |unit| spot.at * unit.recip());
        }
        let shown = vector.filter(|vector| survey.shows_hyperplane_of(vector));
        let scale = unit.filter(|_| !held && survey.axes.len() < 3);
        let mut scene = Self {
            names: survey
                .axes
                .iter()
                .map(|&axis| shortened(&counters[axis]))
                .collect(),
            unit,
            spots,
            cone: Region::new(&survey.cone, &survey.normals),
            normals: (survey.hidden.is_empty() && survey.coverage != Coverage::Partial)
                .then(|| Region::new(&survey.normals, &survey.cone)),
            pointer: shown.and_then(|vector| Pointer::new(&survey.on_axes(vector), scale)),
            solid: None,
        };
        scene.solid = (scene.names.len() == 3).then(|| solid::Solid::new(&scene));
        scene
    }

    pub fn is_solid(&self) -> bool {
        self.solid.is_some()
    }

    /// `lit` is the index of an increment to pick out.
    pub fn figure(&self, page: Rect, camera: Camera, lit: Option<usize>) -> Figure {
        let (mut figure, lens) = self.frame(page, camera);
        figure.clip = lens.area;
        match &self.solid {
            Some(solid) => solid.draw(self, &mut figure, &lens, lit),
            None => flat::draw(self, &mut figure, &lens, lit),
        }
        figure
    }

    /// A figure holding the legend, and the view of the room that this leaves.
    fn frame(&self, page: Rect, camera: Camera) -> (Figure, Lens) {
        let mut figure = Figure::new(page);
        let room = key::draw(self, &mut figure);
        let lens = if self.is_solid() {
            camera.lens(room)
        } else {
            flat::lens(self, room)
        };
        (figure, lens)
    }

    fn draw_spot(&self, figure: &mut Figure, lens: &Lens, spot: &Spot, lit: Option<usize>) {
        let (marker, ink) = Standing::look(spot.standing);
        let (at, is_lit) = (lens.show(spot.at), lit == Some(spot.increment));
        let radius = if self.spots.len() <= 4 * FEW {
            3.9
        } else {
            2.5
        };
        if is_lit {
            figure.circle(at, 11.0, Ink::Lit.wash(0.45));
        }
        if is_lit || self.spots.len() <= FEW {
            figure.arrow(
                lens.origin,
                at,
                radius + 1.0,
                ink.pen(if is_lit { 2.4 } else { 1.5 }),
            );
        }
        figure.marker(marker, at, radius, ink);
    }

    fn draw_pointer(&self, figure: &mut Figure, lens: &Lens) {
        if let Some(tip) = self.pointer_tip(lens) {
            figure.circle(tip, 8.0, Ink::Normal.wash(0.16));
            figure.circle(tip, 8.0, Ink::Normal.pen(1.0).faded(0.6));
            figure.arrow(lens.origin + lens.pointer_lift, tip, 0.0, NORMAL);
        }
    }

    fn pointer_tip(&self, lens: &Lens) -> Option<Point> {
        let pointer = self.pointer.as_ref()?;
        let length = pointer.length.unwrap_or(lens.pointer_length);
        Some(lens.show(pointer.direction * length) + lens.pointer_lift)
    }

    fn label_vectors(
        &self,
        figure: &mut Figure,
        placer: &mut Placer,
        lens: &Lens,
        lit: Option<usize>,
    ) {
        if let Some((pointer, tip)) = self.pointer.as_ref().zip(self.pointer_tip(lens)) {
            let outwards = (tip - lens.origin).unit();
            placer.beside(
                figure,
                &pointer.label,
                (Font::Math, Ink::Normal),
                tip,
                outwards,
            );
        }
        let label = |placer: &mut Placer, figure: &mut Figure, spot: &Spot| {
            let (at, (_, ink)) = (lens.show(spot.at), Standing::look(spot.standing));
            placer.beside(figure, &spot.label, (Font::Math, ink), at, at - lens.origin);
        };
        let (pointed, others): (Vec<&Spot>, Vec<&Spot>) = self
            .spots
            .iter()
            .partition(|spot| lit == Some(spot.increment));
        pointed
            .into_iter()
            .for_each(|spot| label(placer, figure, spot));
        if self.spots.len() <= if self.is_solid() { FEW / 2 } else { FEW } {
            placer.grow_fussy();
            let short = others
                .into_iter()
                .filter(|spot| spot.label.chars().count() < 20);
            short.for_each(|spot| label(placer, figure, spot));
        }
    }
}
