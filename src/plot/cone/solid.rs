//! The picture in space.

use super::bodies::{body, circle, octant, plumb_lines, silhouette};
use super::camera::AXIS_REACH;
use super::depth::{Item, Partition};
use super::{
    AXIS, BAND, CONE_EDGE, CONE_FILL, FEW, HYPERPLANE, Lens, NORMALS_EDGE, NORMALS_FILL, Scene,
};
use crate::plot::figure::{Figure, Font, Ink, Pen};
use crate::plot::labels::Placer;
use crate::plot::{Point, ticks};

const CONE_RADIUS: f64 = 1.1;
const PLANE_RADIUS: f64 = 1.2;
const NORMALS_RADIUS: f64 = 0.72;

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
            // On the side away from the other axes, or it could be taken for theirs.
            let side = (at - lens.origin).unit().across();
            let others = lens.show(Point::new(1.0, 1.0, 1.0)) - lens.origin;
            let side = side * -side.dot(others).signum();
            let places = [11.0, 16.0, -11.0].into_iter().map(|gap| at + side * gap);
            placer.in_the_clear(
                figure,
                &ticks::written(value),
                (Font::Small, Ink::Muted),
                places,
            );
        }
    }
}
