//! The picture in the plane, and on the number line.

use super::{
    AXIS, BAND, CONE_EDGE, CONE_FILL, HYPERPLANE, Lens, NORMALS_EDGE, NORMALS_FILL, POSITIVE,
    Region, Scene,
};
use crate::plot::figure::{Align, Figure, Font, Ink, Pen};
use crate::plot::labels::Placer;
use crate::plot::{Point, Rect, legend, ticks};

/// Room between the farthest increment and the frame.
const MARGIN: f64 = 1.32;
/// Beyond any frame.
const FAR: f64 = 40.0;
/// On the number line, how far the vector and the normals are lifted clear of the increments.
const LIFT: Point = Point::at(0.0, -48.0);

pub(super) fn lens(scene: &Scene, room: Rect) -> Lens {
    let unit = scene.unit.unwrap_or(1.0);
    // Small increments get a whole unit of margin, so that the grid shows.
    let reach = MARGIN.max(1.0 + 0.6 / unit);
    let (area, radius) = if scene.names.len() == 1 {
        let area = Rect::around(room.centre(), room.width() - 16.0, room.height().min(150.0));
        (area, area.width() / 2.0)
    } else {
        let numbers = Font::Small.width(&ticks::written(-2.5 * unit));
        let inner = room.inset(numbers + 8.0, 2.0, 8.0, 21.0);
        let side = inner.width().min(inner.height());
        let area = Rect::around(
            inner.centre(),
            inner.width().min(side * 1.4),
            inner.height().min(side * 1.15),
        );
        (area, side / 2.0)
    };
    let pointer_lift = if scene.names.len() == 1 {
        LIFT
    } else {
        Point::ORIGIN
    };
    let [right, up, _] = Point::AXES;
    Lens {
        area,
        origin: area.centre() - pointer_lift * 0.5,
        scale: radius.max(1.0) / reach,
        right,
        up,
        pointer_length: reach * 0.7,
        pointer_lift,
    }
}

pub(super) fn draw(scene: &Scene, figure: &mut Figure, lens: &Lens, lit: Option<usize>) {
    let (area, origin) = (lens.area, lens.origin);
    let is_line = scene.names.len() == 1;
    let raised = Lens {
        origin: origin + lens.pointer_lift,
        ..*lens
    };
    let positive = Rect {
        left: origin.x,
        bottom: origin.y,
        ..area
    };
    if !is_line {
        grid(scene, figure, lens);
    }
    legend::hatch(figure, positive, 9.0, POSITIVE);
    region(figure, lens, &scene.cone, CONE_FILL, CONE_EDGE);
    if let Some(normals) = scene
        .normals
        .as_ref()
        .filter(|normals| normals.dimension() > 0)
    {
        region(figure, &raised, normals, NORMALS_FILL, NORMALS_EDGE);
    }
    let ends = [
        Point::at(area.right, origin.y),
        Point::at(origin.x, area.top),
    ];
    for &end in &ends[..scene.names.len()] {
        figure.arrow(origin - (end - origin), end, 0.0, AXIS);
    }
    if is_line {
        number_line(scene, figure, lens);
    }
    if let Some(pointer) = &scene.pointer {
        let along = pointer.direction.across();
        if is_line {
            figure.line(
                Point::at(origin.x, area.top),
                origin + Point::at(0.0, 10.0),
                HYPERPLANE,
            );
        } else {
            figure.line(origin, lens.show(along * FAR), HYPERPLANE);
            figure.line(origin, lens.show(-along * FAR), HYPERPLANE);
            let (a, b) = (
                pointer.direction * (10.0 / lens.scale),
                along * (10.0 / lens.scale),
            );
            figure.path(lens.show_all(&[a, a + b, b]), Ink::Muted.pen(0.9));
        }
    }
    for spot in &scene.spots {
        scene.draw_spot(figure, lens, spot, lit);
    }
    scene.draw_pointer(figure, lens);

    let mut placer = Placer::new(figure, area.inset(2.0, 0.0, 2.0, 0.0));
    let regions = [(lens, &scene.cone)]
        .into_iter()
        .chain(scene.normals.as_ref().map(|normals| (&raised, normals)));
    for (lens, region) in regions.filter(|(_, region)| region.dimension() == 1) {
        for &direction in &region.generators {
            placer.avoid(lens.origin, lens.show(direction * FAR), BAND);
        }
    }
    for ((name, end), side) in scene.names.iter().zip(ends).zip([
        Point::at(-0.3, if is_line { -1.0 } else { 1.0 }),
        Point::at(-1.0, 0.3),
    ]) {
        placer.beside(
            figure,
            name,
            (Font::Name, Ink::Text),
            end.towards(origin, 0.04),
            side,
        );
    }
    scene.label_vectors(figure, &mut placer, lens, lit);
    name_region(
        figure,
        &mut placer,
        lens,
        &scene.cone,
        "cone",
        Ink::Increment,
    );
    if let Some(normals) = &scene.normals {
        name_region(figure, &mut placer, lens, normals, "normals", Ink::Normal);
    }
}

fn region(figure: &mut Figure, lens: &Lens, region: &Region, fill: Pen, edge: Pen) {
    let band = fill.faded(fill.opacity * 1.7);
    match region.dimension() {
        0 => figure.circle(lens.origin, BAND, band),
        1 => {
            for &direction in &region.generators {
                // A polygon, since a wide stroke would stick out of the frame.
                let (end, side) = (
                    lens.show(direction * FAR),
                    (lens.show(direction) - lens.origin).unit().across() * (BAND / 2.0),
                );
                figure.fill(
                    vec![
                        lens.origin + side,
                        end + side,
                        end - side,
                        lens.origin - side,
                    ],
                    band,
                );
            }
        }
        _ => {
            let everything = Rect::around(Point::ORIGIN, FAR, FAR).corners();
            figure.fill(lens.show_all(&region.clip_polygon(everything)), fill);
            for &direction in region.edges() {
                figure.line(lens.origin, lens.show(direction * FAR), edge);
            }
        }
    }
}

/// Writes a region's name inside it, as near its middle and as far out as there is room.
fn name_region(
    figure: &mut Figure,
    placer: &mut Placer,
    lens: &Lens,
    region: &Region,
    name: &str,
    ink: Ink,
) {
    if region.dimension() < 2 {
        return;
    }
    let inwards = match region.walls[..] {
        [] => Point::at(-1.0, -1.0),
        [wall] => -wall,
        _ => region.generators[0] + region.generators[1],
    };
    let middle = inwards.y.atan2(inwards.x);
    let radius = lens.area.width().min(lens.area.height()) / 2.0 / lens.scale;
    let places = [0.0, 0.15, -0.15, 0.3, -0.3, 0.55, -0.55]
        .into_iter()
        .flat_map(|swing: f64| {
            let (sin, cos) = (middle + swing).sin_cos();
            [0.85, 1.0, 0.7, 1.15, 0.55]
                .map(|share| lens.show(Point::at(cos, sin) * (share * radius)))
        });
    let inside = |centre: &Point| {
        let corners = Rect::around(*centre, Font::Math.width(name) + 6.0, 20.0).corners();
        corners
            .into_iter()
            .all(|corner| region.within_walls(lens.locate(corner)))
    };
    placer.in_the_clear(figure, name, (Font::Math, ink), places.filter(inside));
}

/// The round counter values within `pixels` of the origin, each with its distance from it.
fn graduations(scene: &Scene, lens: &Lens, pixels: f64) -> Vec<(String, f64)> {
    let Some(unit) = scene.unit else {
        return Vec::new();
    };
    let per_value = lens.scale / unit;
    let spacing = Font::Small.width(&ticks::written(-2.5 * unit)) + 14.0;
    let step = ticks::step(4.0 * unit, 4.0 * lens.scale / spacing);
    let values = ticks::multiples(step, (pixels - 6.0) / per_value);
    let both_ways = values.clone().chain(values.skip(1).map(|value| -value));
    both_ways
        .map(|value| (ticks::written(value), value * per_value))
        .collect()
}

fn grid(scene: &Scene, figure: &mut Figure, lens: &Lens) {
    let (area, pen) = (lens.area, Ink::Grid.pen(1.0));
    for (text, offset) in graduations(scene, lens, area.width() / 2.0) {
        let x = lens.origin.x + offset;
        figure.line(Point::at(x, area.top), Point::at(x, area.bottom), pen);
        if x + Font::Small.width(&text) / 2.0 < area.right + 8.0 {
            figure.text(
                text,
                Point::at(x, area.bottom + 12.0),
                Align::Centre,
                Font::Small,
                Ink::Muted,
            );
        }
    }
    for (text, offset) in graduations(scene, lens, area.height() / 2.0) {
        let y = lens.origin.y - offset;
        figure.line(Point::at(area.left, y), Point::at(area.right, y), pen);
        figure.text(
            text,
            Point::at(area.left - 5.0, y),
            Align::Right,
            Font::Small,
            Ink::Muted,
        );
    }
    legend::outline(figure, area, pen);
}

fn number_line(scene: &Scene, figure: &mut Figure, lens: &Lens) {
    for (text, offset) in graduations(scene, lens, lens.area.width() / 2.0 - 20.0) {
        let (at, half) = (lens.origin + Point::at(offset, 0.0), Point::at(0.0, 7.0));
        figure.line(at - half, at + half, AXIS);
        figure.text(
            text,
            at + Point::at(0.0, 20.0),
            Align::Centre,
            Font::Small,
            Ink::Muted,
        );
    }
}
