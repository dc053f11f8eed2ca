//! The picture in space. Cones and planes are cut off at a sphere, so they keep their size as they turn.

use std::f64::consts::TAU;

use super::camera::AXIS_REACH;
use super::depth::{Item, Partition};
use super::{
    AXIS, BAND, CONE_EDGE, CONE_FILL, FEW, HYPERPLANE, Lens, NORMALS_EDGE, NORMALS_FILL, POSITIVE,
    Region, Scene,
};
use crate::plot::figure::{Figure, Font, Ink, Pen};
use crate::plot::labels::Placer;
use crate::plot::space::hull;
use crate::plot::{Point, ticks};

const CONE_RADIUS: f64 = 1.1;
const PLANE_RADIUS: f64 = 1.2;
const NORMALS_RADIUS: f64 = 0.72;
const OCTANT_SIDE: f64 = 0.8;
const CIRCLE_STEPS: u32 = 96;

#[derive(Debug, PartialEq)]
enum Arrow {
    Axis,
    Spot(usize),
    Pointer,
}

#[derive(Debug, PartialEq)]
pub(super) struct Solid {
    items: Partition<Arrow>,
    /// The corners of the cone's faces, and of the normals'.
    corners: [Vec<Point>; 2],
}

impl Solid {
    pub fn new(scene: &Scene) -> Self {
        let mut items = Vec::new();
        if let Some(pointer) = &scene.pointer {
            let rim = circle(pointer.direction, PLANE_RADIUS);
            items.push(Item::Face(
                rim.clone(),
                pointer.direction,
                Ink::Hyperplane.wash(0.07),
            ));
            items.push(Item::Path(
                rim,
                Pen {
                    width: 1.4,
                    ..HYPERPLANE
                },
            ));
        }
        let cone = body(&scene.cone, CONE_RADIUS, CONE_FILL, CONE_EDGE);
        let normals = scene.normals.as_ref().map_or_else(Vec::new, |normals| {
            body(
                normals,
                NORMALS_RADIUS,
                NORMALS_FILL.faded(0.1),
                NORMALS_EDGE,
            )
        });
        let corners =
            [&cone, &normals].map(|body| body.iter().flat_map(Item::points).copied().collect());
        items.extend(cone.into_iter().chain(normals).chain(octant()));
        for axis in Point::AXES {
            items.push(Item::Path(
                vec![Point::ORIGIN, axis * -CONE_RADIUS],
                AXIS.faded(0.45),
            ));
            items.push(Item::Radial(axis * AXIS_REACH, Arrow::Axis));
        }
        for (index, spot) in scene.spots.iter().enumerate() {
            if scene.spots.len() <= FEW / 2 && scene.unit.is_some() {
                items.extend(plumb_lines(spot.at));
            }
            items.push(Item::Radial(spot.at, Arrow::Spot(index)));
        }
        items.extend(
            scene
                .pointer
                .as_ref()
                .map(|pointer| Item::Radial(pointer.direction, Arrow::Pointer)),
        );
        Self {
            items: Partition::new(items),
            corners,
        }
    }

    pub fn draw(&self, scene: &Scene, figure: &mut Figure, lens: &Lens, lit: Option<usize>) {
        silhouette(
            figure,
            lens,
            &scene.cone,
            &self.corners[0],
            CONE_RADIUS,
            Ink::Cone,
        );
        if let Some(normals) = &scene.normals {
            silhouette(
                figure,
                lens,
                normals,
                &self.corners[1],
                NORMALS_RADIUS,
                Ink::Normal,
            );
        }
        if scene.cone.dimension() == 0 {
            figure.circle(lens.origin, BAND, CONE_FILL.faded(0.35));
        }
        // When zoomed in, an axis ends before the frame does, so that it keeps its name.
        let axis_end = |axis: Point| lens.show(axis.unit() * (AXIS_REACH * lens.pointer_length));
        self.items.visit(lens.eye(), &mut |item| match item {
            Item::Face(points, _, pen) => figure.fill(lens.show_all(points), *pen),
            Item::Path(points, pen) => figure.path(lens.show_all(points), *pen),
            Item::Radial(axis, Arrow::Axis) => {
                figure.arrow(lens.origin, axis_end(*axis), 0.0, AXIS)
            }
            Item::Radial(_, Arrow::Spot(index)) => {
                scene.draw_spot(figure, lens, &scene.spots[*index], lit)
            }
            Item::Radial(_, Arrow::Pointer) => scene.draw_pointer(figure, lens),
        });
        let tick = scene
            .unit
            .map(|unit| (ticks::step(unit * lens.pointer_length, 2.0), unit));
        let graduations = tick.into_iter().flat_map(|(value, unit)| {
            Point::AXES.map(|axis| (value, lens.show(axis * (value / unit))))
        });
        for (_, at) in graduations.clone() {
            let half = (at - lens.origin).unit().across() * 3.5;
            figure.line(at - half, at + half, AXIS);
        }

        let mut placer = Placer::new(figure, lens.area.inset(0.0, 0.0, 6.0, 0.0));
        for (name, end) in scene.names.iter().zip(Point::AXES.map(axis_end)) {
            placer.beside(
                figure,
                name,
                (Font::Name, Ink::Text),
                end,
                end - lens.origin,
            );
        }
        scene.label_vectors(figure, &mut placer, lens, lit);
        for (value, at) in graduations {
            let side = (at - lens.origin).unit().across();
            let places = [11.0, -11.0, 16.0, -16.0]
                .into_iter()
                .map(|gap| at + side * gap);
            placer.in_the_clear(
                figure,
                &ticks::written(value),
                (Font::Small, Ink::Muted),
                places,
            );
        }
    }
}

/// A closed path round the origin, perpendicular to the unit vector `normal`.
fn circle(normal: Point, radius: f64) -> Vec<Point> {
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
fn body(region: &Region, radius: f64, fill: Pen, edge: Pen) -> Vec<Item<Arrow>> {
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
fn plumb_lines(point: Point) -> Vec<Item<Arrow>> {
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
fn octant() -> Vec<Item<Arrow>> {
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
fn silhouette(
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
