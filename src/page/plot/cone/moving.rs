//! An increment that is being moved: its plane, the cone as it was, and the map of what the model
//! would be with the increment elsewhere.

use std::rc::Rc;

use super::{Camera, ConePicture, Frame, Lens, Region, Spot, flat};
use crate::model::Effect;
use crate::page::geometry::{Cone, Handle, Outcome, Pace};
use crate::page::plot::figure::{Align, Figure, Font, Ink, Pen};
use crate::page::plot::labels::Placer;
use crate::page::plot::legend::{self, Entry, Swatch};
use crate::page::plot::symbol::Symbol;
use crate::page::space::{NOISE, Rect, Vec2, Vec3};

const BEFORE: Pen = Ink::ConeEdge.pen(1.3).faded(0.55).dashed(2.0, 3.5);
const PLANE_EDGE: Pen = Ink::Lit.pen(1.2);
/// Marks have their full size if they are this many pixels apart.
const ROOMY_PITCH: f64 = 30.0;
/// More large marks of one kind than this would drown the cone, and are drawn small.
const RARE: usize = 15;
/// A tip stays this many pixels within the picture.
const EDGE: f64 = 7.0;

/// On the number line, the marks have a row of their own.
const UNDER_THE_LINE: Vec2 = Vec2::new(0.0, 40.0);

pub(crate) type Map = Rc<Vec<(Effect, Rc<Outcome>)>>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Moving {
    pub handle: Handle,
    pub frame: Frame,
    /// The axes along which it moves.
    pub free: Vec<usize>,
    /// The cone, and the tip, before this move.
    pub before: Option<(Cone, Vec3)>,
    pub map: Map,
    pub shows_classes: bool,
}

/// A moving increment in its picture.
pub(super) struct Mover<'a> {
    picture: &'a ConePicture,
    moving: &'a Moving,
    frame: &'a Frame,
}

impl ConePicture {
    pub(super) fn mover(&self) -> Option<Mover<'_>> {
        let moving = self.moving.as_ref()?;
        Some(Mover {
            picture: self,
            moving,
            frame: &moving.frame,
        })
    }

    pub(super) fn held_frame(&self) -> Option<&Frame> {
        Some(&self.moving.as_ref()?.frame)
    }

    pub(super) fn is_in_hand(&self, spot: &Spot) -> bool {
        let tip = |moving: &Moving| moving.handle.tip() * moving.frame.unit.recip();
        (self.moving.as_ref()).is_some_and(|moving| (tip(moving) - spot.at).length() < NOISE)
    }

    pub fn moved_transition(&self) -> Option<usize> {
        Some(self.moving.as_ref()?.handle.transition)
    }

    /// Where the moving increment's tip is drawn.
    pub fn handle_tip(&self, page: Rect, camera: Camera) -> Option<Vec2> {
        let mover = self.mover()?;
        Some(mover.show(&self.lens(page, camera), mover.moving.handle.tip()))
    }

    /// The effect that puts the tip nearest to `pixel`, and whether that is beyond the edge.
    pub fn effect_at(&self, page: Rect, camera: Camera, pixel: Vec2) -> Option<(Effect, bool)> {
        let (mover, lens) = (self.mover()?, self.lens(page, camera));
        let handle = &mover.moving.handle;
        let Rect { min, max } = lens.area.inset(EDGE, EDGE, EDGE, EDGE);
        let within = Vec2::new(pixel.x.clamp(min.x, max.x), pixel.y.clamp(min.y, max.y));
        let mut is_beyond = pixel.x != within.x || pixel.y != within.y && self.names.len() > 1;
        let mut point = mover.locate(&lens, within).entries();
        for &axis in &mover.moving.free {
            let limit = mover.limit(&lens, axis);
            is_beyond |= point[axis].abs() > limit + 0.25;
            // So that no rounding takes it over the limit.
            let limit = (limit - handle.times / 2.0).max(0.0);
            point[axis] = point[axis].clamp(-limit, limit);
        }
        Some((handle.reaching(point.into()), is_beyond))
    }

    /// The effect whose mark is nearest to `pixel`, if that is within `reach`.
    pub fn mark_at(&self, page: Rect, camera: Camera, pixel: Vec2, reach: f64) -> Option<Effect> {
        let (mover, lens) = (self.mover()?, self.lens(page, camera));
        let distances = mover.marks(&lens).into_iter();
        let distances = distances.map(|(at, effect, _)| ((at - pixel).length(), effect));
        let (distance, effect) = distances.min_by(|a, b| a.0.total_cmp(&b.0))?;
        (distance <= reach).then(|| effect.clone())
    }

    /// Writes `text` on a plate beside a point, which is in counter values.
    pub fn point_out(&self, figure: &mut Figure, camera: Camera, point: Vec3, text: &str) {
        let Some(unit) = self.scale.unit(0) else {
            return;
        };
        let (page, lens) = (figure.page, self.lens(figure.page, camera));
        let at = lens.show(point * unit.recip());
        let half = Vec2::new(Font::Small.width(text) / 2.0 + 4.0, 11.0);
        let x = at.x.min(page.max.x - half.x - 1.0).max(half.x + 1.0);
        let y = at.y + if at.y < 42.0 { 28.0 } else { -28.0 };
        let plate = Rect::around(Vec2::new(x, y), half);
        figure.circle(at, 12.0, Ink::Lit.pen(1.6));
        figure.clip = page;
        figure.fill(plate.corners(), Ink::Paper.wash(0.96));
        legend::outline(figure, plate, Ink::Muted.pen(0.8).faded(0.6));
        figure.text(text, plate.center(), Align::Centre, Font::Small, Ink::Text);
    }
}

impl<'a> Mover<'a> {
    fn show(&self, lens: &Lens, point: Vec3) -> Vec2 {
        lens.show(point * self.frame.unit.recip())
    }

    /// One step along an axis, on the page.
    fn step(&self, lens: &Lens, axis: usize) -> Vec2 {
        self.show(lens, Vec3::AXES[axis]) - lens.origin
    }

    /// The point of the tip's line or plane that is shown at `pixel`.
    fn locate(&self, lens: &Lens, pixel: Vec2) -> Vec3 {
        let (tip, free) = (self.moving.handle.tip(), &self.moving.free);
        let offset = pixel - self.show(lens, tip);
        let along = |axis: usize, other: usize| {
            let across = self.step(lens, other).left();
            Vec3::AXES[axis] * (offset.dot(across) / self.step(lens, axis).dot(across))
        };
        match free[..] {
            [u, v] => tip + along(u, v) + along(v, u),
            _ => tip + along(0, 1),
        }
    }

    /// How far the tip can go along an axis.
    fn limit(&self, lens: &Lens, axis: usize) -> f64 {
        let room = [lens.area.width(), lens.area.height()];
        match self.picture.is_solid() {
            true => self.frame.reach() - 0.01,
            false => (room[axis] / 2.0 - EDGE) / self.step(lens, axis).length(),
        }
    }

    /// The marks that are in sight, and where.
    fn marks(&self, lens: &Lens) -> Vec<(Vec2, &'a Effect, &'a Outcome)> {
        let Moving {
            handle, free, map, ..
        } = self.moving;
        let place = |(effect, outcome): &'a (Effect, Rc<Outcome>)| {
            let point = handle.tip_with(effect);
            let fits = |&axis: &usize| point.entries()[axis].abs() <= self.limit(lens, axis);
            let at = self.show(lens, point)
                + if free.len() == 1 {
                    UNDER_THE_LINE
                } else {
                    Vec2::ZERO
                };
            (free.iter().all(fits) && lens.area.contains(at)).then_some((at, effect, &**outcome))
        };
        map.iter().filter_map(place).collect()
    }

    fn symbol(&self, outcome: &Outcome) -> Symbol {
        Symbol {
            pace: outcome.pace,
            class: (outcome.class)
                .filter(|_| self.moving.shows_classes && outcome.pace != Pace::Unknown),
        }
    }

    /// The marks in sight and the tip, in the picture's own units.
    pub fn points(&self, lens: &Lens) -> (Vec<(Vec3, Symbol)>, Vec3) {
        let (handle, scale) = (&self.moving.handle, self.frame.unit.recip());
        let marks = self.marks(lens).into_iter();
        let marks = marks
            .map(|(_, effect, outcome)| (handle.tip_with(effect) * scale, self.symbol(outcome)));
        (marks.collect(), handle.tip() * scale)
    }

    pub fn has_map(&self) -> bool {
        !self.moving.map.is_empty()
    }

    /// Goes over the cone, and under the vectors.
    pub fn draw(&self, figure: &mut Figure, lens: &Lens) {
        let Moving {
            handle,
            free,
            before,
            ..
        } = self.moving;
        if let Some((cone, tip)) = before {
            let region = Region::new(cone, &self.picture.scale);
            let outline = match &self.picture.solid {
                Some(solid) => solid.outline(&region),
                None => flat::outline(&region),
            };
            for path in outline {
                figure.path(lens.show_all(&path), BEFORE);
            }
            figure.circle(
                self.show(lens, *tip),
                4.5,
                Ink::Increment.pen(1.2).faded(0.45),
            );
        }
        let stride = self.frame.map_size(handle.times).1;
        let pitches = free.iter().map(|&axis| self.step(lens, axis).length());
        let pitch = pitches.fold(f64::INFINITY, f64::min) * stride * handle.times;
        let size = (pitch / ROOMY_PITCH).clamp(0.6, 1.0);
        let marks = self.marks(lens);
        for &(at, _, outcome) in &marks {
            let symbol = self.symbol(outcome);
            let mut alike = marks.iter().filter(|other| other.2.pace == outcome.pace);
            let is_loud = symbol.is_large() && alike.nth(RARE).is_some();
            symbol.draw(figure, at, if is_loud { 0.45 } else { size });
        }
        let tip = self.show(lens, handle.tip());
        figure.circle(tip, 13.0, Ink::Lit.wash(0.3));
        figure.circle(tip, 13.0, Ink::Lit.pen(1.3));
        figure.arrow(lens.origin, tip, 4.9, Ink::Increment.pen(2.4));
    }

    /// Keeps labels off the marks.
    pub fn fend_off(&self, placer: &mut Placer, lens: &Lens) {
        let half = Vec2::new(2.0, 0.0);
        for (at, ..) in self.marks(lens) {
            placer.avoid(at - half, at + half, 4.0);
        }
    }

    /// In space, a sheet of squared paper through the tip.
    pub fn draw_plane(&self, figure: &mut Figure, lens: &Lens) {
        let [u, v] = [0, 1].map(|at| Vec3::AXES[self.moving.free[at]]);
        let (across, reach) = (u.cross(v), self.frame.reach());
        let middle = across * across.dot(self.moving.handle.tip());
        let at = |a: f64, b: f64| self.show(lens, middle + u * a + v * b);
        let corners = [
            (1.0, 1.0),
            (-1.0, 1.0),
            (-1.0, -1.0),
            (1.0, -1.0),
            (1.0, 1.0),
        ];
        let corners = Vec::from(corners.map(|(a, b)| at(a * reach, b * reach)));
        figure.fill(corners.clone(), Ink::Lit.wash(0.06));
        let stride = self.frame.map_size(1.0).1;
        let lines = (reach / stride) as i32;
        for line in (-lines..=lines).map(|k| f64::from(k) * stride) {
            let pen = Ink::Lit.pen(0.7).faded(if line == 0.0 { 0.6 } else { 0.2 });
            figure.line(at(line, -reach), at(line, reach), pen);
            figure.line(at(-reach, line), at(reach, line), pen);
        }
        figure.path(corners, PLANE_EDGE);
    }

    /// The key to the marks in sight. Only a column has room for a heading.
    pub fn key(&self, lens: &Lens, is_column: bool) -> Vec<Entry> {
        let mut symbols: Vec<Symbol> = Vec::new();
        for (.., outcome) in self.marks(lens) {
            let symbol = self.symbol(outcome);
            if let Err(at) = symbols.binary_search(&symbol) {
                symbols.insert(at, symbol);
            }
        }
        let mut entries = Vec::new();
        let mut add = |swatch, text: &str| entries.push((swatch, text.to_owned()));
        if is_column {
            add(Swatch::Patch(super::CONE_FILL, super::CONE_EDGE), "cone");
            if self.moving.before.is_some() {
                add(Swatch::Line(BEFORE), "cone before");
            }
            add(Swatch::Heading, "");
        }
        add(Swatch::Halo, "If it lay there:");
        if is_column {
            let classes = self.moving.shows_classes;
            add(
                Swatch::Heading,
                if classes { "growth, class" } else { "growth" },
            );
        }
        for symbol in symbols {
            add(Swatch::Symbol(symbol), &symbol.name());
        }
        entries
    }
}
