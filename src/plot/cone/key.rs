//! The legend of the cone's picture. Its size does not depend on the vector on trial, so the
//! picture stays still while that is dragged.

use super::{
    CONE_EDGE, CONE_FILL, HYPERPLANE, NORMAL, NORMALS_EDGE, NORMALS_FILL, POSITIVE, Scene, Standing,
};
use crate::geometry::Shape;
use crate::plot::Rect;
use crate::plot::figure::{Figure, Ink, Marker};
use crate::plot::legend::{self, Entry, Swatch};

const COLUMN: f64 = 138.0;

/// Returns the room that is left for the picture.
pub(super) fn draw(scene: &Scene, figure: &mut Figure) -> Rect {
    let page = figure.page;
    let entries = entries(scene);
    let wide = page.width() - COLUMN > page.height() - 80.0 && page.height() > 180.0;
    if wide && scene.names.len() > 1 {
        legend::beside(figure, &entries, COLUMN)
    } else {
        legend::below(figure, &entries, (900.0 / page.width()).ceil() as usize)
    }
}

fn entries(scene: &Scene) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut add = |swatch, text: &str| entries.push((swatch, text.to_owned()));
    if scene.spots.iter().any(|spot| spot.standing.is_some()) {
        for standing in Standing::ALL {
            let (marker, ink) = Standing::look(Some(standing));
            add(Swatch::Marker(marker, ink), standing.name());
        }
    } else {
        let name = if scene.unit.is_some() {
            "increment"
        } else {
            "extreme ray"
        };
        add(Swatch::Marker(Marker::Dot, Ink::Increment), name);
    }
    add(Swatch::Patch(CONE_FILL, CONE_EDGE), "cone");
    if scene
        .normals
        .as_ref()
        .is_some_and(|normals| normals.shape != Shape::Point)
    {
        add(Swatch::Patch(NORMALS_FILL, NORMALS_EDGE), "all normals");
    }
    if scene.pointer.is_some() {
        add(Swatch::Arrow(NORMAL), "vector r");
        add(
            Swatch::Line(HYPERPLANE),
            ["point r·v = 0", "line r·v = 0", "plane r·v = 0"][scene.names.len() - 1],
        );
    }
    let positive = ["positive side", "positive quadrant", "positive octant"][scene.names.len() - 1];
    add(Swatch::Hatch(POSITIVE.faded(0.6)), positive);
    entries
}
