//! The picture in the plane, and on the number line.

use super::{
    AXIS, BAND, CONE_EDGE, CONE_FILL, ConePicture, HYPERPLANE, Lens, NORMALS_EDGE, NORMALS_FILL,
    POSITIVE, Region,
};
use crate::page::plot::figure::{Align, Figure, Font, Ink, Pen};
use crate::page::plot::labels::Placer;
use crate::page::plot::{legend, ticks};
use crate::page::space::{Rect, Vec2, Vec3, clip_path};

/// Room between the farthest increment and the frame.
const MARGIN: f64 = 1.32;
/// Beyond any frame.
pub(super) const FAR: f64 = 40.0;
/// On the number line, how far the vector and the normals are lifted clear of the increments.
const LIFT: Vec2 = Vec2::new(0.0, -48.0);

/// How much wider and higher than a square the frame may be.
pub(super) const STRETCH: [f64; 2] = [1.4, 1.15];

/// From the origin to the nearest side of the frame. Small increments get more margin, so that
/// the grid shows.
pub(super) fn reach(unit: f64) -> f64 {
    MARGIN.max(1.0 + 0.6 / unit)
}

/// The edges of a region, or the region itself if it has no area.
pub(super) fn outline(region: &Region) -> Vec<Vec<Vec3>> {
    let edges = region.edges().iter();
    edges.map(|&edge| vec![Vec3::ZERO, edge * FAR]).collect()
}

pub(super) fn lens(picture: &ConePicture, room: Rect) -> Lens {
    let reach = reach(picture.scale.unit(0).unwrap_or(1.0));
    let (area, radius) = if picture.names.len() == 1 {
        let area = Rect::around(
            room.center(),
            Vec2::new(room.width() - 16.0, room.height().min(150.0)) * 0.5,
        );
        (area, area.width() / 2.0)
    } else {
        let numbers =
            Font::Small.width(&ticks::written(-2.5 * picture.scale.unit(1).unwrap_or(1.0)));
        let inner = room.inset(numbers + 8.0, 2.0, 8.0, 21.0);
        let side = inner.width().min(inner.height());
        let area = Rect::around(
            inner.center(),
            Vec2::new(
                inner.width().min(side * STRETCH[0]),
                inner.height().min(side * STRETCH[1]),
            ) * 0.5,
        );
        (area, side / 2.0)
    };
    let pointer_lift = if picture.names.len() == 1 {
        LIFT
    } else {
        Vec2::ZERO
    };
    let [right, up, _] = Vec3::AXES;
    Lens {
        area,
        origin: area.center() - pointer_lift * 0.5,
        scale: radius.max(1.0) / reach,
        right,
        up,
        pointer_length: reach * 0.7,
        pointer_lift,
    }
}

pub(super) fn draw(picture: &ConePicture, figure: &mut Figure, lens: &Lens, lit: Option<usize>) {
    let (area, origin) = (lens.area, lens.origin);
    let is_line = picture.names.len() == 1;
    let raised = Lens {
        origin: origin + lens.pointer_lift,
        ..*lens
    };
    if !is_line {
        grid(picture, figure, lens);
    }
    hatch_positive(picture, figure, lens);
    region(figure, lens, &picture.cone, CONE_FILL, CONE_EDGE);
    if let Some(normals) = picture
        .normals
        .as_ref()
        .filter(|normals| normals.dimension() > 0)
    {
        region(figure, &raised, normals, NORMALS_FILL, NORMALS_EDGE);
    }
    let ends = [
        Vec2::new(area.max.x, origin.y),
        Vec2::new(origin.x, area.min.y),
    ];
    for &end in &ends[..picture.names.len()] {
        figure.arrow(origin - (end - origin), end, 0.0, AXIS);
    }
    if is_line {
        number_line(picture, figure, lens);
    }
    if let Some(pointer) = &picture.pointer {
        let along = Vec3::AXES[2].cross(pointer.direction);
        if is_line {
            figure.line(
                Vec2::new(origin.x, area.min.y),
                origin + Vec2::new(0.0, 10.0),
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
    if let Some(mover) = picture.mover() {
        mover.draw(figure, lens);
    }
    picture.draw_gain(figure, lens);
    for spot in &picture.spots {
        picture.draw_spot(figure, lens, spot, lit);
    }
    picture.draw_pointer(figure, lens);

    let mut placer = Placer::new(figure, area.inset(2.0, 0.0, 2.0, 0.0));
    if let Some(mover) = picture.mover() {
        mover.fend_off(&mut placer, lens);
    }
    let regions = [(lens, &picture.cone)]
        .into_iter()
        .chain(picture.normals.as_ref().map(|normals| (&raised, normals)));
    for (lens, region) in regions.filter(|(_, region)| region.dimension() == 1) {
        for &direction in &region.generators {
            placer.avoid(lens.origin, lens.show(direction * FAR), BAND);
        }
    }
    for ((name, end), side) in picture.names.iter().zip(ends).zip([
        Vec2::new(-0.3, if is_line { -1.0 } else { 1.0 }),
        Vec2::new(-1.0, 0.3),
    ]) {
        placer.beside(
            figure,
            name,
            (Font::Name, Ink::Text),
            end.towards(origin, 0.04),
            side,
        );
    }
    picture.label_vectors(figure, &mut placer, lens, lit);
    name_region(
        figure,
        &mut placer,
        lens,
        &picture.cone,
        "cone",
        Ink::Increment,
    );
    if let Some(normals) = &picture.normals {
        name_region(figure, &mut placer, lens, normals, "normals", Ink::Normal);
    }
}

fn hatch_positive(picture: &ConePicture, figure: &mut Figure, lens: &Lens) {
    // The number line has its numbers underneath.
    let below = if picture.names.len() == 1 {
        lens.area.max.y - lens.origin.y
    } else {
        0.0
    };
    // A map's strokes must show through it.
    let pen = match picture.mover() {
        Some(mover) if mover.has_map() => POSITIVE.faded(0.1),
        _ => POSITIVE,
    };
    for stroke in legend::strokes(lens.area.inset(0.0, 0.0, 0.0, below), 9.0) {
        let within = |pieces: Vec<Vec<Vec2>>, wall: &Vec3| {
            let inside = |piece: &Vec<Vec2>| clip_path(piece, |p| wall.dot(lens.locate(p)));
            pieces.iter().flat_map(inside).collect()
        };
        for piece in picture.positive.walls.iter().fold(vec![stroke], within) {
            figure.path(piece, pen);
        }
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
                    (lens.show(direction) - lens.origin).unit().left() * (BAND / 2.0),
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
            let everything = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)];
            let everything = everything.map(|(x, y)| Vec3::new(x, y, 0.0) * FAR);
            figure.fill(lens.show_all(&region.clip_polygon(everything.into())), fill);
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
        [] => Vec3::new(-1.0, -1.0, 0.0),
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
                .map(|share| lens.show(Vec3::new(cos, sin, 0.0) * (share * radius)))
        });
    let inside = |centre: &Vec2| {
        let corners =
            Rect::around(*centre, Vec2::new(Font::Math.width(name) / 2.0 + 3.0, 10.0)).corners();
        corners
            .into_iter()
            .all(|corner| region.within_walls(lens.locate(corner)))
    };
    placer.in_the_clear(figure, name, (Font::Math, ink), places.filter(inside));
}

/// The round counter values within `pixels` of the origin, each with its distance from it.
pub(super) fn graduations(
    picture: &ConePicture,
    lens: &Lens,
    axis: usize,
    pixels: f64,
) -> Vec<(String, f64)> {
    let Some(unit) = picture.scale.unit(axis) else {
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

fn grid(picture: &ConePicture, figure: &mut Figure, lens: &Lens) {
    let (area, pen) = (lens.area, Ink::Grid.pen(1.0));
    for (text, offset) in graduations(picture, lens, 0, area.width() / 2.0) {
        let x = lens.origin.x + offset;
        figure.line(Vec2::new(x, area.min.y), Vec2::new(x, area.max.y), pen);
        if x + Font::Small.width(&text) / 2.0 < area.max.x + 8.0 {
            figure.text(
                text,
                Vec2::new(x, area.max.y + 12.0),
                Align::Centre,
                Font::Small,
                Ink::Muted,
            );
        }
    }
    for (text, offset) in graduations(picture, lens, 1, area.height() / 2.0) {
        let y = lens.origin.y - offset;
        figure.line(Vec2::new(area.min.x, y), Vec2::new(area.max.x, y), pen);
        figure.text(
            text,
            Vec2::new(area.min.x - 5.0, y),
            Align::Right,
            Font::Small,
            Ink::Muted,
        );
    }
    legend::outline(figure, area, pen);
}

fn number_line(picture: &ConePicture, figure: &mut Figure, lens: &Lens) {
    for (text, offset) in graduations(picture, lens, 0, lens.area.width() / 2.0 - 20.0) {
        let (at, half) = (lens.origin + Vec2::new(offset, 0.0), Vec2::new(0.0, 7.0));
        figure.line(at - half, at + half, AXIS);
        figure.text(
            text,
            at + Vec2::new(0.0, 20.0),
            Align::Centre,
            Font::Small,
            Ink::Muted,
        );
    }
}
