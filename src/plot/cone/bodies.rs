//! Shapes in space. Cones and planes are cut off at a sphere, so they keep their size as they turn.

use std::f64::consts::TAU;

use super::depth::Item;
use super::{BAND, Lens, POSITIVE, Region};
use crate::plot::Point;
use crate::plot::figure::{Figure, Ink, Pen};

const OCTANT_SIDE: f64 = 0.8;
const CIRCLE_STEPS: u32 = 96;

/// A closed path round the origin, perpendicular to the unit vector `normal`.
pub(super) fn circle(normal: Point, radius: f64) -> Vec<Point> {
    let aside = Point::AXES[usize::from(normal.x.abs() > 0.7)];
    let first = normal.cross(aside).unit();
    let second = normal.cross(first);
    let point = |step: u32| {
        let (sin, cos) = (TAU * f64::from(step % CIRCLE_STEPS) / f64::from(CIRCLE_STEPS)).sin_cos();
        (first * cos + second * sin) * radius
    };
    (0..=CIRCLE_STEPS).map(point).collect()
}

/// A region's faces, their rims and its edges.
pub(super) fn body<T>(region: &Region, radius: f64, fill: Pen, edge: Pen) -> Vec<Item<T>> {
    let crease = Pen {
        width: edge.width * 1.4,
        ..edge
    };
    let (planes, crease): (&[Point], Pen) = match region.dimension() {
        3 => (&region.walls, crease),
        2 => (&region.flats, crease),
        _ => (
            &[],
            Pen {
                width: BAND,
                ..fill.faded(0.3)
            },
        ),
    };
    let mut items = Vec::new();
    for &normal in planes {
        let rim = circle(normal, radius);
        // Faces that turn different ways get different shades, as if lit from above.
        let shade = 0.75 + 0.45 * normal.dot(Point::new(0.5, -0.3, 0.8));
        let pen = if region.dimension() == 3 {
            fill.faded(fill.opacity * shade)
        } else {
            fill
        };
        items.push(Item::Face(region.clip_polygon(rim.clone()), normal, pen));
        items.extend(
            region
                .clip_path(rim)
                .into_iter()
                .map(|arc| Item::Path(arc, Pen { width: 1.0, ..edge })),
        );
    }
    // Hoops over the round end show which side of its faces a wide region is on.
    if region.dimension() == 3 && region.walls.len() <= 2 {
        let hoops = Point::AXES
            .into_iter()
            .flat_map(|axis| region.clip_path(circle(axis, radius)));
        items.extend(hoops.map(|arc| Item::Path(arc, fill.ink.pen(0.8).faded(0.4))));
    }
    items.extend(
        region
            .edges()
            .iter()
            .map(|&along| Item::Path(vec![Point::ORIGIN, along * radius], crease)),
    );
    items
}

/// Dotted lines from a point to the axes, which show where in space it is.
pub(super) fn plumb_lines<T>(point: Point) -> Vec<Item<T>> {
    let pen = Ink::Muted.pen(0.8).faded(0.5).dashed(2.0, 3.0);
    let parts = Point::AXES.map(|axis| axis * axis.dot(point));
    let paths = match parts
        .into_iter()
        .filter(|&part| part != Point::ORIGIN)
        .collect::<Vec<_>>()[..]
    {
        [a, b] => vec![vec![a, point, b]],
        [x, y, _] => vec![vec![x, x + y, y], vec![x + y, point]],
        _ => Vec::new(),
    };
    paths
        .into_iter()
        .map(|path| Item::Path(path, pen))
        .collect()
}

/// Hatching on the three walls of the positive octant.
pub(super) fn octant<T>() -> Vec<Item<T>> {
    const STROKES: u32 = 9;
    let [x, y, z] = Point::AXES;
    let stroke = |step: u32| {
        let corners =
            [x, y, z, x].map(|axis| axis * (OCTANT_SIDE * f64::from(step) / f64::from(STROKES)));
        Item::Path(corners.into(), POSITIVE)
    };
    (1..=STROKES).map(stroke).collect()
}

/// Tints all that a solid region covers, its round end included.
pub(super) fn silhouette(
    figure: &mut Figure,
    lens: &Lens,
    region: &Region,
    corners: &[Point],
    radius: f64,
    ink: Ink,
) {
    if region.dimension() == 3 {
        let horizon = region.clip_path(circle(lens.eye(), radius));
        let points: Vec<Point> = corners
            .iter()
            .chain(horizon.iter().flatten())
            .map(|&p| lens.show(p))
            .collect();
        figure.fill(
            hull(points),
            ink.wash(if ink == Ink::Cone { 0.1 } else { 0.05 }),
        );
        for arc in horizon {
            figure.path(lens.show_all(&arc), ink.pen(0.8).faded(0.4));
        }
    }
}

/// The convex hull of points on the page, by Andrew's monotone chain.
fn hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut outline: Vec<Point> = Vec::new();
    for _half in 0..2 {
        let start = outline.len();
        for &point in &points {
            while matches!(outline[start..], [.., a, b] if (b - a).cross(point - a).z <= 0.0) {
                outline.pop();
            }
            outline.push(point);
        }
        outline.pop();
        points.reverse();
    }
    outline
}
