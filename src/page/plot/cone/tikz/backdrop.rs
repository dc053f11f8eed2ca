//! What lies behind the vectors: the axes, the regions and the hyperplane.

use super::{Writer, number, typeset};
use crate::page::plot::cone::body::Body;
use crate::page::plot::cone::solid::Solid;
use crate::page::plot::cone::{Region, flat};
use crate::page::space::{Rect, Vec2, Vec3};

impl Writer<'_> {
    pub(super) fn plane(&mut self) {
        let (picture, area) = (self.picture, self.lens.area);
        let is_line = picture.names.len() == 1;
        let frame: Vec<Vec3> = area
            .corners()
            .iter()
            .map(|&at| self.lens.locate(at))
            .collect();
        self.numbers(area);
        self.heading("The effects that lower no counter");
        self.polygon("positive", &picture.positive.clip_polygon(frame.clone()));
        self.heading("The cone");
        self.region("cone", &picture.cone, &frame, Vec3::ZERO);
        if let Some(normals) = picture.normals.as_ref().filter(|it| it.dimension() > 0) {
            self.heading("All normals");
            self.region("normals", normals, &frame, self.lift());
        }
        self.heading("The axes");
        for (name, axis) in picture.names.iter().zip(Vec3::AXES) {
            let (path, name) = (
                self.path(&[self.exit(-axis), self.exit(axis)]),
                typeset(name),
            );
            let side = if axis.x > 0.0 { "right" } else { "above" };
            self.line(format!(r"\draw[axis] {path} node[{side}] {{{name}}};"));
        }
        if let Some(pointer) = &picture.pointer {
            self.heading("The hyperplane of r");
            let along = Vec3::AXES[2].cross(pointer.direction);
            let ends = [self.exit(-along), self.exit(along)];
            self.draw(
                "hyperplane",
                &ends.map(|end| {
                    if is_line && end.y < 0.0 {
                        Vec3::ZERO
                    } else {
                        end
                    }
                }),
            );
        }
    }

    /// Where a ray from the origin leaves the plane's frame.
    fn exit(&self, direction: Vec3) -> Vec3 {
        let ray = vec![self.lens.origin, self.lens.show(direction * flat::FAR)];
        let end = self.lens.area.clip_path(ray).concat().pop();
        end.map_or(Vec3::ZERO, |end| self.lens.locate(end))
    }

    fn numbers(&mut self, area: Rect) {
        let corner = |at: Vec2| self.lens.locate(at);
        let (low, high) = (
            corner(Vec2::new(area.min.x, area.max.y)),
            corner(Vec2::new(area.max.x, area.min.y)),
        );
        let is_line = self.picture.names.len() == 1;
        for axis in 0..self.picture.names.len() {
            let reach = [area.width(), area.height()][axis] / 2.0;
            let mut marks = flat::graduations(self.picture, &self.lens, axis, reach);
            marks.sort_by(|a, b| a.1.total_cmp(&b.1));
            let coordinate = |along: f64, axis: usize| number(along * self.unit(axis).0);
            let mark = |(text, pixels): &(String, f64)| {
                format!(
                    "{}/{{{}}}",
                    coordinate(pixels / self.lens.scale, axis),
                    typeset(text)
                )
            };
            let list = marks.iter().map(mark).collect::<Vec<_>>().join(", ");
            let [from, to] = [high, low].map(|end| coordinate(end.entries()[1 - axis], 1 - axis));
            let stroke = match axis {
                0 if is_line => r"(\at,0) +(0,2pt) -- +(0,-2pt) node[below]".into(),
                0 => format!(r"(\at,{from}) -- (\at,{to}) node[below]"),
                _ => format!(r"({from},\at) -- ({to},\at) node[left]"),
            };
            if !marks.is_empty() {
                self.line(format!(r"\foreach \at/\value in {{{list}}}"));
                self.line(format!(r"  \draw[ruling] {stroke} {{\value}};"));
            }
        }
    }

    fn region(&mut self, style: &str, region: &Region, frame: &[Vec3], lift: Vec3) {
        match region.dimension() {
            0 => self.line(format!(r"\path[{style}] (0,0) circle[radius=5pt];")),
            1 => {
                for &ray in &region.generators {
                    self.draw(&format!("{style} band"), &[lift, lift + self.exit(ray)]);
                }
            }
            _ => {
                self.polygon(style, &region.clip_polygon(frame.into()));
                for &edge in region.edges() {
                    self.draw(&format!("{style} edge"), &[Vec3::ZERO, self.exit(edge)]);
                }
            }
        }
    }

    /// All is translucent, so that no order of drawing depends on the view.
    pub(super) fn space(&mut self, solid: &Solid) {
        let (picture, backdrop) = (self.picture, solid.staging.backdrop);
        let sides = backdrop.sides();
        self.heading("The floor, and how far each increment is above it");
        self.polygon("floor", &sides[5].face_within(sides));
        for spot in picture
            .spots
            .iter()
            .filter(|spot| picture.is_prominent(spot))
        {
            self.draw("height", &[spot.at, backdrop.on_floor(spot.at)]);
        }
        self.heading("The cone");
        self.faces("cone", &solid.cone);
        if let Some(pointer) = &picture.pointer {
            self.heading("The hyperplane of r");
            self.polygon(
                "sheet, hyperplane",
                &backdrop.sheet(pointer.direction, solid.overhang),
            );
        }
        if let Some(normals) = &solid.normals {
            self.heading("All normals");
            self.faces("normals", normals);
        }
        self.heading("The axes");
        for (name, axis) in picture.names.iter().zip(Vec3::AXES) {
            let end = solid.axis_end(axis, &self.lens);
            let (path, name) = (self.path(&[backdrop.exit(-axis), end]), typeset(name));
            self.line(format!(r"\draw[axis] {path} node[pos=1.06] {{{name}}};"));
        }
    }

    fn faces(&mut self, style: &str, body: &Body) {
        for face in body.polygons() {
            self.polygon(&format!("{style}, {style} edge"), face);
        }
        for &end in &body.rods {
            self.draw(&format!("{style} band"), &[Vec3::ZERO, end]);
        }
    }
}
