//! A drawing as a list of marks, back to front. plotters moves a point that is out of range
//! instead of clipping it, which bends lines, so marks are clipped as they are added.

use super::chart::Chart;
use crate::page::space::{Rect, Vec2};

/// A colour, by what it is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Paper,
    Text,
    Muted,
    Grid,
    Increment,
    Cone,
    ConeEdge,
    Normal,
    Hyperplane,
    Violation,
    Gain,
    Lit,
    Series(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub ink: Ink,
    pub opacity: f64,
    pub width: f64,
    /// The length of a dash and of a gap.
    pub dash: Option<(f64, f64)>,
}

impl Ink {
    pub const fn pen(self, width: f64) -> Pen {
        Pen {
            ink: self,
            opacity: 1.0,
            width,
            dash: None,
        }
    }

    /// For filling.
    pub const fn wash(self, opacity: f64) -> Pen {
        self.pen(0.0).faded(opacity)
    }
}

impl Pen {
    pub const fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    pub const fn dashed(self, dash: f64, gap: f64) -> Self {
        Self {
            dash: Some((dash, gap)),
            ..self
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Font {
    /// Ticks and legends.
    Small,
    /// Vectors.
    Math,
    /// Counters' names.
    Name,
}

impl Font {
    pub fn size(self) -> f64 {
        match self {
            Self::Small => 13.0,
            Self::Math => 16.0,
            Self::Name => 19.0,
        }
    }

    /// A generous estimate, since the back ends do not measure text alike.
    pub fn width(self, text: &str) -> f64 {
        let ems = |c: char| match c {
            ' ' | ',' | '.' | 'i' | 'j' | 'l' | ':' => 0.31,
            '(' | ')' | 'f' | 'r' | 't' | '-' => 0.41,
            'm' | 'w' | 'M' | 'W' | '…' | '∞' | '\u{2e80}'.. => 1.0,
            '−' | '∝' | '=' | '≥' | '×' | '~' | '<' | '>' | '&' | '%' => 0.84,
            _ if c.is_uppercase() => 0.75,
            _ => 0.63,
        };
        let narrower = if self == Self::Small { 1.0 } else { 0.84 };
        text.chars().map(ems).sum::<f64>() * self.size() * narrower
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Centre,
    Right,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub text: String,
    /// Half way up the text.
    pub at: Vec2,
    pub align: Align,
    pub font: Font,
    pub ink: Ink,
}

impl Label {
    pub fn bounds(&self) -> Rect {
        let width = self.font.width(&self.text);
        let shift = match self.align {
            Align::Left => width / 2.0,
            Align::Centre => 0.0,
            Align::Right => -width / 2.0,
        };
        let size = Vec2::new(width, self.font.size() + 1.0);
        Rect::around(self.at + Vec2::new(shift, 0.0), size * 0.5)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mark {
    Path(Vec<Vec2>, Pen),
    Fill(Vec<Vec2>, Pen),
    /// A centre and a radius. A pen without width fills it.
    Circle(Vec2, f64, Pen),
    /// A centre and a radius.
    Marker(Marker, Vec2, f64, Ink),
    Text(Label),
}

/// Shapes that tell points apart without colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marker {
    Dot,
    Ring,
    Cross,
    Triangle,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Figure {
    pub page: Rect,
    pub(super) marks: Vec<Mark>,
    /// Lines and shapes added from now on are cut to this.
    pub(super) clip: Rect,
    /// Lies under the marks.
    pub(super) chart: Option<Box<Chart>>,
}

impl Figure {
    pub(super) fn new(page: Rect) -> Self {
        Self {
            page,
            marks: Vec::new(),
            clip: page,
            chart: None,
        }
    }

    pub(super) fn with(mut self, chart: Chart) -> Self {
        self.chart = Some(chart.into());
        self
    }

    pub(super) fn path(&mut self, points: Vec<Vec2>, pen: Pen) {
        let pieces = self.clip.clip_path(points).into_iter();
        self.marks
            .extend(pieces.map(|piece| Mark::Path(piece, pen)));
    }

    pub(super) fn line(&mut self, from: Vec2, to: Vec2, pen: Pen) {
        self.path(vec![from, to], pen);
    }

    pub(super) fn fill(&mut self, polygon: Vec<Vec2>, pen: Pen) {
        let polygon = self.clip.clip_polygon(polygon);
        if polygon.len() > 2 {
            self.marks.push(Mark::Fill(polygon, pen));
        }
    }

    pub(super) fn circle(&mut self, centre: Vec2, radius: f64, pen: Pen) {
        if self.clip.contains(centre) {
            self.marks.push(Mark::Circle(centre, radius, pen));
        }
    }

    /// An arrow that stops `gap` short of `to`.
    pub(super) fn arrow(&mut self, from: Vec2, to: Vec2, gap: f64, pen: Pen) {
        let (length, along) = ((to - from).length() - gap, (to - from).unit());
        let head = (5.0 + 2.6 * pen.width).min(length);
        if head > 3.0 {
            let (tip, wing) = (from + along * length, along.left() * (head * 0.36));
            let (base, notch) = (tip - along * head, tip - along * (head * 0.75));
            self.line(from, notch, pen);
            self.fill(vec![tip, base + wing, notch, base - wing], pen);
        }
    }

    pub(super) fn marker(&mut self, marker: Marker, at: Vec2, radius: f64, ink: Ink) {
        if self.clip.contains(at) {
            self.marks.push(Mark::Marker(marker, at, radius, ink));
        }
    }

    pub(super) fn text(
        &mut self,
        text: impl Into<String>,
        at: Vec2,
        align: Align,
        font: Font,
        ink: Ink,
    ) {
        // XML has no way to write most control characters.
        let writable = |c: char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
        self.marks.push(Mark::Text(Label {
            text: text.into().replace(|c| !writable(c), "\u{fffd}"),
            at,
            align,
            font,
            ink,
        }));
    }

    pub(super) fn labels(&self) -> impl Iterator<Item = &Label> {
        self.marks.iter().filter_map(|mark| match mark {
            Mark::Text(label) => Some(label),
            _ => None,
        })
    }
}
