//! The paper's picture: increments, their cone, its normals, and one vector with its hyperplane.

mod backdrop;
mod body;
mod camera;
mod chain;
mod flat;
mod frame;
mod handling;
mod key;
mod moving;
mod region;
mod solid;
mod tikz;
mod vectors;

pub(crate) use camera::Camera;
use camera::Lens;
pub(crate) use frame::Frame;
pub(crate) use moving::{Map, Moving};
use region::Region;
pub(crate) use vectors::ProductSign;
use vectors::{Gain, Pointer, Scale, Spot};

use super::figure::{Figure, Font, Ink, Pen};
use super::labels::{Placer, shortened};
use crate::explain::Finding;
use crate::model::Model;
use crate::page::geometry::{Coverage, Survey, Vector};
use crate::page::space::{Rect, Vec2};

const AXIS: Pen = Ink::Muted.pen(1.0);
const CONE_FILL: Pen = Ink::Cone.wash(0.2);
const CONE_EDGE: Pen = Ink::Cone.pen(1.4);
const NORMALS_FILL: Pen = Ink::Normal.wash(0.13);
const NORMALS_EDGE: Pen = Ink::Normal.pen(1.0).faded(0.6).dashed(1.5, 2.5);
const NORMAL: Pen = Ink::Normal.pen(2.2);
const HYPERPLANE: Pen = Ink::Hyperplane.pen(2.4).dashed(7.0, 5.0);
const SHEET: Pen = Ink::Hyperplane.wash(0.13);
const POSITIVE: Pen = Ink::Muted.pen(0.75).faded(0.22);
const GAIN: Pen = Ink::Gain.pen(4.0);
/// How wide a region without area is drawn.
const BAND: f64 = 9.0;

/// More increments than this are drawn without arrows, and only the one pointed at is labelled.
const FEW: usize = 16;

/// What is drawn over the cone.
#[derive(Clone, Copy, Default)]
pub(crate) struct Overlay<'a> {
    /// The vector on trial, with an entry for each counter.
    pub vector: Option<&'a Vector>,
    /// While it is dragged, its arrow keeps one length.
    pub held: bool,
    /// Without it the picture keeps the class to itself: no normals and no gain are drawn.
    pub finding: Option<&'a Finding>,
}

/// A survey, ready to be drawn at any size and from any side. The increments fit in the unit ball.
#[derive(Debug, PartialEq)]
pub(crate) struct ConePicture {
    names: Vec<String>,
    scale: Scale,
    spots: Vec<Spot>,
    cone: Region,
    positive: Region,
    /// Left out where the picture hides counters that matter.
    normals: Option<Region>,
    pointer: Option<Pointer>,
    gain: Option<Gain>,
    /// For three axes.
    solid: Option<solid::Solid>,
    moving: Option<Moving>,
    is_bare: bool,
}

impl ConePicture {
    pub fn new(model: &Model, survey: &Survey, overlay: Overlay) -> Self {
        Self::with(model, survey, overlay, None)
    }

    /// While an increment is `moving`, the picture keeps to its frame.
    pub fn with(model: &Model, survey: &Survey, overlay: Overlay, moving: Option<Moving>) -> Self {
        let Overlay {
            vector,
            held,
            finding,
        } = overlay;
        let scale = Scale::of(survey, finding.and_then(|finding| finding.normal.as_ref()));
        let scale = match &moving {
            Some(moving) => scale.held_at(moving.frame.unit),
            None => scale,
        };
        let shows_normals = survey.is_faithful() && survey.coverage != Coverage::Partial;
        let names = survey.projection.names(model);
        let mut picture = Self {
            names: names.iter().map(|name| shortened(name)).collect(),
            spots: Spot::all(model, survey, &scale, vector),
            cone: Region::new(&survey.cone, &scale),
            positive: Region::new(&survey.positive, &scale),
            normals: (shows_normals && finding.is_some())
                .then(|| Region::new(&survey.normals, &scale)),
            pointer: vector.and_then(|vector| Pointer::new(survey, &scale, vector, held)),
            gain: finding.and_then(|finding| Gain::new(model, survey, &scale, finding)),
            scale,
            solid: None,
            moving,
            is_bare: false,
        };
        let chosen = finding.and_then(|finding| survey.drawn(finding.normal.as_ref()?));
        let chosen = chosen.map(|normal| picture.scale.normal(&normal));
        picture.solid =
            (names.len() == 3).then(|| solid::Solid::new(&picture).framed(&picture, chosen));
        picture
    }

    /// Without a legend and the increments' labels, for a small picture among others.
    pub fn bare(self) -> Self {
        Self {
            is_bare: true,
            ..self
        }
    }

    /// The view that it opens on.
    pub fn home(&self) -> Camera {
        self.solid
            .as_ref()
            .map_or_else(Camera::default, |solid| solid.staging.home)
    }

    pub fn is_solid(&self) -> bool {
        self.solid.is_some()
    }

    /// `lit` is the index of an increment to pick out.
    pub fn figure(&self, page: Rect, camera: Camera, lit: Option<usize>) -> Figure {
        let (mut figure, lens) = (Figure::new(page), self.lens(page, camera));
        key::draw(self, &mut figure, &lens);
        figure.clip = lens.area;
        match &self.solid {
            Some(solid) => solid.draw(self, &mut figure, &lens, lit),
            None => flat::draw(self, &mut figure, &lens, lit),
        }
        figure
    }

    /// The view of the room that the legend leaves.
    fn lens(&self, page: Rect, camera: Camera) -> Lens {
        let room = key::room(self, page);
        match &self.solid {
            Some(solid) => solid.lens(camera, room),
            None => flat::lens(self, room),
        }
    }

    fn draw_spot(&self, figure: &mut Figure, lens: &Lens, spot: &Spot, lit: Option<usize>) {
        let (marker, ink) = ProductSign::look(spot.sign);
        let (at, is_lit) = (lens.show(spot.at), spot.is(lit));
        let radius = if self.spots.len() <= 4 * FEW && !spot.is_repeat {
            3.9
        } else {
            2.5
        };
        if is_lit {
            figure.circle(at, 11.0, Ink::Lit.wash(0.45));
        }
        if is_lit || self.is_prominent(spot) {
            let pen = ink.pen(if is_lit { 2.4 } else { 1.5 });
            figure.arrow(lens.origin, at, radius + 1.0, pen);
        }
        figure.marker(marker, at, radius, ink);
    }

    /// Whether it gets an arrow and a label. In space, more than a few would hide the cone. A cycle
    /// that is only taken again gets neither.
    fn is_prominent(&self, spot: &Spot) -> bool {
        match &self.solid {
            Some(solid) => solid.prominent.iter().any(|&first| spot.is(Some(first))),
            None => self.spots.len() <= FEW && !spot.is_repeat,
        }
    }

    fn draw_pointer(&self, figure: &mut Figure, lens: &Lens) {
        if let Some(tip) = self.pointer_tip(lens) {
            figure.circle(tip, 8.0, Ink::Normal.wash(0.16));
            figure.circle(tip, 8.0, Ink::Normal.pen(1.0).faded(0.6));
            figure.arrow(lens.origin + lens.pointer_lift, tip, 0.0, NORMAL);
        }
    }

    fn pointer_tip(&self, lens: &Lens) -> Option<Vec2> {
        let pointer = self.pointer.as_ref()?;
        let length = pointer.length.unwrap_or(lens.pointer_length);
        Some(lens.show(pointer.direction * length) + lens.pointer_lift)
    }

    fn draw_gain(&self, figure: &mut Figure, lens: &Lens) {
        if let Some(gain) = &self.gain {
            figure.arrow(lens.origin, gain.tip(lens), 0.0, GAIN);
        }
    }

    fn label_vectors(
        &self,
        figure: &mut Figure,
        placer: &mut Placer,
        lens: &Lens,
        lit: Option<usize>,
    ) {
        let mut label = |placer: &mut Placer, text: &str, ink, at: Vec2| {
            placer.beside(figure, text, (Font::Math, ink), at, at - lens.origin);
        };
        if let Some((pointer, tip)) = self.pointer.as_ref().zip(self.pointer_tip(lens)) {
            label(placer, &pointer.label, Ink::Normal, tip);
        }
        if let Some(gain) = &self.gain {
            label(placer, &gain.label, Ink::Gain, gain.tip(lens));
        }
        let mut label_spot = |placer: &mut Placer, spot: &Spot| {
            let ink = ProductSign::look(spot.sign).1;
            label(placer, &spot.label, ink, lens.show(spot.at));
        };
        let (pointed, others): (Vec<&Spot>, Vec<&Spot>) = self
            .spots
            .iter()
            .partition(|spot| spot.is(lit) || self.is_in_hand(spot));
        pointed
            .into_iter()
            .for_each(|spot| label_spot(placer, spot));
        placer.grow_fussy();
        let is_labelled = |spot: &&Spot| {
            !self.is_bare && self.is_prominent(spot) && spot.label.chars().count() < 20
        };
        others
            .into_iter()
            .filter(is_labelled)
            .for_each(|spot| label_spot(placer, spot));
    }
}
