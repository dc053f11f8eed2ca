//! The picture as a LaTeX document, written as an author would write it: styles first, and then
//! one command for each thing, in counter values. In space, two angles set the view.

mod backdrop;
mod map;
mod styles;

use super::{Camera, ConePicture, Lens, ProductSign};
use crate::page::diagram::{escape_tex, link_comment};
use crate::page::plot::figure::{Figure, Label};
use crate::page::space::{Rect, Vec2, Vec3};

/// The picture is laid out as on a screen of this size, whose type is then about 10 points.
const PAGE: Vec2 = Vec2::new(640.0, 400.0);
const CM_PER_PIXEL: f64 = 0.02;

impl ConePicture {
    pub fn tikz(&self, camera: Camera, link: &str) -> String {
        let (page, camera) = (
            Rect::spanning([Vec2::ZERO, PAGE]),
            Camera {
                zoom: 1.0,
                ..camera
            },
        );
        let mut writer = Writer {
            picture: self,
            lens: self.lens(page, camera),
            screen: self.figure(page, camera, None),
            body: String::new(),
        };
        match &self.solid {
            Some(solid) => writer.space(solid),
            None => writer.plane(),
        }
        let pics = writer.map();
        writer.vectors();
        let angles = self.is_solid().then(|| {
            let (yaw, pitch) = (number(camera.yaw), number(camera.pitch));
            format!("% Where the eye is, in degrees.\n\\def\\azimuth{{{yaw}}}\\def\\elevation{{{pitch}}}\n")
        });
        format!(
            r"{comment}\documentclass{{article}}
\usepackage[T1]{{fontenc}}
\IfFileExists{{lmodern.sty}}{{\usepackage{{lmodern}}}}{{}}
\usepackage[paperwidth=15cm, paperheight=12cm, margin=0.4cm]{{geometry}}
\pagestyle{{empty}}
\usepackage{{tikz}}
\usetikzlibrary{{arrows.meta, patterns}}
\begin{{document}}
\centering
{colours}{angles}\begin{{tikzpicture}}[
{units}{styles}{pics}]
{body}\end{{tikzpicture}}
\end{{document}}
",
            comment = link_comment("%", link),
            colours = styles::colours(),
            angles = angles.unwrap_or_default(),
            units = writer.units(),
            styles = styles::used_in(&writer.body),
            body = writer.body,
        )
    }
}

struct Writer<'a> {
    picture: &'a ConePicture,
    lens: Lens,
    /// Has found each label its place.
    screen: Figure,
    body: String,
}

impl Writer<'_> {
    fn line(&mut self, command: String) {
        self.body += &format!("  {command}\n");
    }

    fn heading(&mut self, words: &str) {
        self.line(format!("% {words}"));
    }

    /// The coordinate that the picture's 1 has along an axis, and the counter value that a
    /// coordinate's 1 stands for. TeX cannot compute with large numbers.
    fn unit(&self, axis: usize) -> (f64, f64) {
        let unit = self.picture.scale.unit(axis).unwrap_or(1.0);
        let factor = 10_f64.powi((unit.log10().floor() as i32 - 1).max(0));
        (unit / factor, factor)
    }

    fn units(&self) -> String {
        const IN_SPACE: [(&str, &str); 3] = [
            (r"-sin(\azimuth)*", r"-cos(\azimuth)*sin(\elevation)*"),
            (r"cos(\azimuth)*", r"-sin(\azimuth)*sin(\elevation)*"),
            ("0*", r"cos(\elevation)*"),
        ];
        let mut lines = String::new();
        for (axis, name) in ["x", "y", "z"].iter().enumerate().take(self.dimension()) {
            let (unit, factor) = self.unit(axis);
            let cm = format!("{:.4}cm", self.lens.scale * CM_PER_PIXEL / unit);
            let (across, up) = IN_SPACE[axis];
            lines += &match self.picture.is_solid() {
                true => format!("  {name}={{({{{across}{cm}}}, {{{up}{cm}}})}},"),
                false => format!("  {name}={cm},"),
            };
            if factor > 1.0 {
                lines += &format!(" % 1 on this axis stands for {factor}");
            }
            lines += "\n";
        }
        lines
    }

    /// The number line lies in a plane, too.
    fn dimension(&self) -> usize {
        self.picture.names.len().max(2)
    }

    fn point(&self, point: Vec3) -> String {
        let entry = |axis: usize| number(point.entries()[axis] * self.unit(axis).0);
        let entries: Vec<String> = (0..self.dimension()).map(entry).collect();
        format!("({})", entries.join(","))
    }

    fn path(&self, points: &[Vec3]) -> String {
        let points: Vec<String> = points.iter().map(|&point| self.point(point)).collect();
        points.join(" -- ")
    }

    fn draw(&mut self, style: &str, points: &[Vec3]) {
        self.line(format!(r"\draw[{style}] {};", self.path(points)));
    }

    fn polygon(&mut self, style: &str, corners: &[Vec3]) {
        if corners.len() > 2 {
            self.line(format!(r"\path[{style}] {} -- cycle;", self.path(corners)));
        }
    }

    /// The screen's label with this text that is nearest to `point`.
    fn placed(&self, text: &str, point: Vec3) -> Option<&Label> {
        let distance = |label: &&Label| (label.at - self.lens.show(point)).length();
        let labels = self.screen.labels();
        let same = labels.filter(|label| label.text == text && self.lens.area.contains(label.at));
        same.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// A node that follows the end of a path, on the side where the screen has its label.
    fn label(&self, text: &str, end: Vec3) -> String {
        const SIDES: [&str; 8] = [
            "right",
            "above right",
            "above",
            "above left",
            "left",
            "below left",
            "below",
            "below right",
        ];
        self.placed(text, end).map_or(String::new(), |label| {
            let (bounds, end) = (label.bounds(), self.lens.show(end));
            let offset = bounds.center() - end;
            // A long label is beside its point long before its middle is.
            let offset = Vec2::new(
                offset.x / (bounds.width() + 16.0),
                offset.y / (bounds.height() + 16.0),
            );
            let side = match self.picture.names.len() {
                // The number line has its numbers underneath.
                1 => "above",
                _ => SIDES[(offset.degrees() / 45.0).round() as usize % 8],
            };
            format!(" node[{side}] {{{}}}", typeset(text))
        })
    }

    fn arrow(&mut self, style: &str, [from, to]: [Vec3; 2], text: &str) {
        let (path, label) = (self.path(&[from, to]), self.label(text, to));
        self.line(format!(r"\draw[{style}] {path}{label};"));
    }

    /// How far the vector and the normals lie above the number line.
    fn lift(&self) -> Vec3 {
        self.lens.locate(self.lens.origin + self.lens.pointer_lift)
    }

    fn vectors(&mut self) {
        let (picture, length) = (self.picture, self.lens.pointer_length);
        if let Some(gain) = &picture.gain {
            self.heading("A mix of cycles that lowers no counter");
            self.arrow(
                "gain",
                [Vec3::ZERO, gain.direction * (1.15 * length)],
                &gain.label,
            );
        }
        self.heading(match picture.scale.unit(0) {
            Some(_) => "The increments",
            None => "The directions of the cone's edges",
        });
        for spot in &picture.spots {
            let marker = match spot.sign {
                None | Some(ProductSign::Decreasing) => "dot",
                Some(ProductSign::Neutral) => "neutral",
                Some(ProductSign::Violating) => "violating",
            };
            let (origin, tip) = (self.point(Vec3::ZERO), self.point(spot.at));
            self.line(match picture.is_prominent(spot) && spot.at != Vec3::ZERO {
                true => {
                    let label = self.label(&spot.label, spot.at);
                    format!(r"\draw[increment] {origin} -- {tip} node[{marker}] {{}}{label};")
                }
                false => format!(r"\node[{marker}] at {tip} {{}};"),
            });
        }
        if let Some(pointer) = &picture.pointer {
            self.heading("The weights r");
            let tip = pointer.direction * pointer.length.unwrap_or(length);
            self.arrow("weights", [self.lift(), self.lift() + tip], &pointer.label);
        }
    }
}

fn number(value: f64) -> String {
    ((value * 1000.0).round() / 1000.0 + 0.0).to_string()
}

/// Numbers, vectors and single letters as formulas, and all else as text.
fn typeset(text: &str) -> String {
    let is_formula = |c: char| c.is_ascii_alphanumeric() || " (),=∝−·…".contains(c);
    if !text.chars().all(is_formula)
        || text
            .split(|c: char| !c.is_alphabetic())
            .any(|word| word.len() > 1)
    {
        return escape_tex(text);
    }
    let commands = [
        ('−', "-"),
        ('∝', r"\propto"),
        ('·', r"\cdot "),
        ('…', r"\dots"),
    ];
    let formula = (commands.iter()).fold(text.to_owned(), |text, (sign, command)| {
        text.replace(*sign, command)
    });
    format!("${formula}$")
}
