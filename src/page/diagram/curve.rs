//! Arrows. Each is one cubic Bézier curve, which SVG, TikZ and Graphviz all draw alike.

use crate::page::space::{Rect, Vec2};

const HEAD_LENGTH: f64 = 11.0;
const HEAD_HALF_WIDTH: f64 = 4.2;
/// How far behind the tip the head's notch lies, and the shaft ends.
const NOTCH: f64 = 8.0;
const SEGMENTS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Curve(pub [Vec2; 4]);

impl Curve {
    /// The parabola whose middle lies `bend` to the left of the straight line.
    pub fn bent(from: Vec2, to: Vec2, bend: f64) -> Self {
        let lift = (to - from).unit().left() * (bend * 4.0 / 3.0);
        let control = |part| from.towards(to, part) + lift;
        Self([from, control(1.0 / 3.0), control(2.0 / 3.0), to])
    }

    fn blossom(&self, [r, s, t]: [f64; 3]) -> Vec2 {
        let [a, b, c, d] = self.0;
        let [a, b, c] = [a.towards(b, r), b.towards(c, r), c.towards(d, r)];
        a.towards(b, s).towards(b.towards(c, s), t)
    }

    pub fn at(&self, t: f64) -> Vec2 {
        self.blossom([t; 3])
    }

    pub fn direction(&self, t: f64) -> Vec2 {
        (self.blossom([t, t, 1.0]) - self.blossom([t, t, 0.0])).unit()
    }

    pub fn between(&self, s: f64, t: f64) -> Self {
        Self([[s, s, s], [s, s, t], [s, t, t], [t, t, t]].map(|args| self.blossom(args)))
    }

    /// Where the curve, followed from its end `inside` to its middle, leaves a region.
    pub fn exit(&self, mut inside: f64, contains: impl Fn(Vec2) -> bool) -> f64 {
        let mut outside = 0.5;
        for _ in 0..16 {
            let middle = f64::midpoint(inside, outside);
            if contains(self.at(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        inside
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Arrow {
    /// From outline to outline.
    pub curve: Curve,
    /// The curve up to the head.
    pub shaft: Curve,
    /// Tip, barb, notch, barb.
    pub head: [Vec2; 4],
    pub bounds: Rect,
    outline: [Vec2; SEGMENTS + 1],
}

impl Arrow {
    pub(super) fn along(curve: Curve) -> Self {
        let tip = curve.0[3];
        let shaft = curve.between(0.0, curve.exit(1.0, |p| (p - tip).length() < NOTCH));
        let back = (shaft.0[3] - tip).unit();
        let barb = |side: f64| tip + back * HEAD_LENGTH + back.left() * (side * HEAD_HALF_WIDTH);
        let outline = std::array::from_fn(|i| curve.at(i as f64 / SEGMENTS as f64));
        Self {
            curve,
            shaft,
            head: [tip, barb(1.0), tip + back * NOTCH, barb(-1.0)],
            bounds: Rect::spanning(outline).grown(1.0),
            outline,
        }
    }

    pub fn distance_to(&self, p: Vec2) -> f64 {
        let distances = self
            .outline
            .windows(2)
            .map(|s| p.distance_to_segment(s[0], s[1]));
        distances.fold(f64::INFINITY, f64::min)
    }

    pub fn crosses(&self, area: Rect) -> bool {
        self.bounds.meets(area)
            && self
                .outline
                .windows(2)
                .any(|s| area.is_crossed_by(s[0], s[1]))
    }

    /// As SVG path data.
    pub fn shaft_path(&self) -> String {
        let [a, b, c, d] = self.shaft.0.map(pair);
        format!("M{a}C{b} {c} {d}")
    }

    pub fn head_path(&self) -> String {
        format!("M{}Z", self.head.map(pair).join(" "))
    }
}

fn pair(p: Vec2) -> String {
    format!("{:.1},{:.1}", p.x, p.y)
}
