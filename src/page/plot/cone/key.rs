//! The legend of the cone's picture. Its size does not depend on the vector on trial, so the
//! picture stays still while that is dragged.

use super::moving::Mover;
use super::{
    CONE_EDGE, CONE_FILL, ConePicture, GAIN, HYPERPLANE, Lens, NORMAL, NORMALS_EDGE, NORMALS_FILL,
    POSITIVE, ProductSign,
};
use crate::page::geometry::Shape;
use crate::page::plot::figure::{Figure, Ink, Marker};
use crate::page::plot::legend::{self, Entry, Swatch};
use crate::page::space::Rect;

const COLUMN: f64 = 158.0;
/// On a narrower page, the legend would be larger than the picture.
const NARROWEST: f64 = 320.0;

/// The room that the legend leaves for the picture.
pub(super) fn room(picture: &ConePicture, page: Rect) -> Rect {
    let held = picture.held_frame().map(|frame| frame.key.clone());
    let entries = held.unwrap_or_else(|| entries(picture));
    list(picture, &mut Figure::new(page), &entries)
}

/// A map has a key of its own, in the same place.
pub(super) fn draw(picture: &ConePicture, figure: &mut Figure, lens: &Lens) {
    let entries = match picture.mover().filter(Mover::has_map) {
        Some(mover) => mover.key(lens, is_column(picture, figure.page)),
        None => drawn(picture),
    };
    list(picture, figure, &entries);
}

fn is_column(picture: &ConePicture, page: Rect) -> bool {
    let is_wide = page.width() - COLUMN > page.height() - 80.0 && page.height() > 180.0;
    is_wide && picture.names.len() > 1
}

fn list(picture: &ConePicture, figure: &mut Figure, entries: &[Entry]) -> Rect {
    let page = figure.page;
    if picture.is_bare || page.width() < NARROWEST {
        page
    } else if is_column(picture, page) {
        legend::beside(figure, entries, COLUMN)
    } else {
        legend::below(figure, entries, (1000.0 / page.width()).ceil() as usize)
    }
}

/// The entries for what the picture shows just now.
fn drawn(picture: &ConePicture) -> Vec<Entry> {
    let is_drawn = |(swatch, _): &Entry| match *swatch {
        Swatch::Marker(marker, ink) => {
            let mut spots = picture.spots.iter();
            spots.any(|spot| ProductSign::look(spot.sign) == (marker, ink))
        }
        Swatch::Patch(fill, _) if fill == NORMALS_FILL => {
            picture.solid.as_ref().is_none_or(|it| it.normals.is_some())
        }
        _ => true,
    };
    entries(picture).into_iter().filter(is_drawn).collect()
}

/// All that it may show, whatever the vector on trial.
pub(super) fn entries(picture: &ConePicture) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut add = |swatch, text: &str| entries.push((swatch, text.to_owned()));
    if picture.spots.iter().any(|spot| spot.sign.is_some()) {
        for sign in ProductSign::ALL {
            let (marker, ink) = ProductSign::look(Some(sign));
            let sign = match sign {
                ProductSign::Decreasing => "r·v < 0",
                ProductSign::Neutral => "r·v = 0",
                ProductSign::Violating => "r·v > 0",
            };
            add(Swatch::Marker(marker, ink), &format!("increment, {sign}"));
        }
    } else {
        let name = if picture.scale.unit(0).is_some() {
            "increment"
        } else {
            "edge of the cone"
        };
        add(Swatch::Marker(Marker::Dot, Ink::Increment), name);
    }
    add(Swatch::Patch(CONE_FILL, CONE_EDGE), "cone");
    if picture
        .normals
        .as_ref()
        .is_some_and(|normals| normals.shape != Shape::Point)
    {
        add(Swatch::Patch(NORMALS_FILL, NORMALS_EDGE), "all normals");
    }
    if picture.pointer.is_some() {
        add(Swatch::Arrow(NORMAL), "weights r");
        add(
            Swatch::Line(HYPERPLANE),
            ["point r·v = 0", "line r·v = 0", "plane r·v = 0"][picture.names.len() - 1],
        );
    }
    if picture.gain.is_some() {
        add(Swatch::Arrow(GAIN.ink.pen(2.6)), "a mix of cycles");
    }
    if picture.scale.is_uniform || !picture.is_solid() {
        add(Swatch::Hatch(POSITIVE.faded(0.6)), "no counter falls");
    }
    entries
}
