//! A LaTeX document of one page that holds the picture, written as an author would write it:
//! styles first, then named states, then edges that follow their states when those are moved.

use std::fmt::Write;

use super::{BADGE_FILL, BADGE_INK, link_comment, tex};
use crate::page::diagram::{Diagram, Edge, Node, RADIUS};
use crate::page::space::Vec2;

/// At this scale a label on the screen is as large as 10-point type.
const CM_PER_PIXEL: f64 = 0.02;
/// In centimetres, well inside TeX's largest length. The states of a larger diagram move closer.
const MAX_SIDE: f64 = 140.0;
/// How far TikZ sets a curve's control points from its ends, per length of the chord.
const CONTROL: f64 = 0.3915;
const MAX_BEND: u32 = 70;
/// The control distance of a loop that has room, in millimetres.
const LOOP_DISTANCE: f64 = 14.0;

pub(crate) fn tikz(diagram: &Diagram, link: &str) -> String {
    let bounds = diagram.bounds;
    let scale = CM_PER_PIXEL.min(MAX_SIDE / bounds.width().max(bounds.height()));
    let picture = Picture { diagram, scale };
    // TeX sets the labels, so the paper has room to spare.
    let caption = diagram
        .caption()
        .map_or(Vec2::ZERO, |text| text.half() * 2.0);
    let [width, height] = [bounds.width().max(caption.x), bounds.height() + caption.y]
        .map(|side| side * scale * 1.1 + 1.4);
    format!(
        r"{comment}\documentclass{{article}}
\usepackage[T1]{{fontenc}}
\IfFileExists{{lmodern.sty}}{{\usepackage{{lmodern}}}}{{}}
\usepackage[paperwidth={width:.1}cm, paperheight={height:.1}cm, margin=0.4cm]{{geometry}}
\pagestyle{{empty}}
\usepackage{{tikz}}
\usetikzlibrary{{arrows.meta, shapes.misc}}
\begin{{document}}
\centering
\begin{{tikzpicture}}[
{styles}]
{states}{transitions}{start}\end{{tikzpicture}}
\end{{document}}
",
        comment = link_comment("%", link),
        styles = picture.styles(),
        states = (0..diagram.nodes.len())
            .map(|q| picture.state(q))
            .collect::<String>(),
        start = picture.start().unwrap_or_default(),
        transitions = picture.transitions(),
    )
}

struct Picture<'a> {
    diagram: &'a Diagram,
    scale: f64,
}

impl Picture<'_> {
    /// Only those that the picture uses.
    fn styles(&self) -> String {
        let Diagram { nodes, edges, .. } = self.diagram;
        let has_badges = edges.iter().any(|edge| edge.badge.is_some());
        // Labels keep clear of the badges on their arrows.
        let badges = edges
            .iter()
            .flat_map(|edge| &edge.badge)
            .filter(|_| !self.diagram.is_list);
        let clearance = match badges.map(|badge| badge.area.width()).reduce(f64::max) {
            Some(widest) => format!(
                "outer xsep={:.1}mm, outer ysep=2.2mm",
                widest * CM_PER_PIXEL * 5.0
            ),
            None => "outer sep=1.5pt".into(),
        };
        let degree = format!(
            "degree/.style={{auto=false, rounded rectangle, minimum size=4.4mm, inner sep=1pt, font=\\small,\n    \
             fill={}, text={}}}",
            colour(BADGE_FILL),
            colour(BADGE_INK)
        );
        let styles = [
            (true, "semithick, >={Stealth[length=2.2mm]}".into()),
            (
                true,
                "state/.style={draw, circle, minimum size=8.8mm, inner sep=1pt}".into(),
            ),
            (
                nodes.iter().any(is_wide),
                "wide/.style={rounded rectangle, inner xsep=4pt}".into(),
            ),
            (
                true,
                format!(
                    "transition/.style={{->, auto, nodes={{align=center, inner sep=1pt, {clearance}}}}}"
                ),
            ),
            (
                edges.iter().any(Edge::is_loop),
                format!("every loop/.style={{distance={LOOP_DISTANCE}mm}}"),
            ),
            (
                edges.iter().any(|edge| edge.leader.is_some()),
                "leader/.style={thin, dotted, nodes={align=center, inner sep=1pt}}".into(),
            ),
            (
                edges.iter().any(|edge| edge.is_dead),
                "dead/.style={dotted}".into(),
            ),
            (has_badges, degree),
        ];
        let used = styles.into_iter().filter(|(is_used, _)| *is_used);
        used.map(|(_, style)| format!("  {style},\n")).collect()
    }

    /// The state's own name where TikZ can take it. No such name has a hyphen.
    fn name(&self, q: usize) -> String {
        let name = &self.diagram.nodes[q].name;
        if name.len() <= 40 && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
            name.clone()
        } else {
            format!("state-{}", q + 1)
        }
    }

    fn state(&self, q: usize) -> String {
        let node = &self.diagram.nodes[q];
        let at = (node.center - self.diagram.nodes[0].center) * self.scale;
        format!(
            "  \\node[state{}] ({}) at ({}, {}) {{{}}};\n",
            if is_wide(node) { ", wide" } else { "" },
            self.name(q),
            short(at.x),
            short(-at.y),
            tex::text(&node.text)
        )
    }

    fn transitions(&self) -> String {
        let mut edges = String::new();
        for (t, edge) in self.diagram.arrows().iter().enumerate() {
            let (source, target) = (self.name(edge.source), self.name(edge.target));
            let labels = if self.diagram.is_list {
                self.list()
            } else {
                self.labels(t, edge)
            };
            let dead = (edge.is_dead && !self.diagram.is_list).then(|| "dead".into());
            let course = if edge.is_loop() {
                self.turn(edge)
            } else {
                self.bend(edge)
            };
            let course = options(course.into_iter().chain(dead));
            let _ = write!(edges, "\n    ({source}) edge{course} {labels} ({target})");
        }
        if edges.is_empty() {
            return edges;
        }
        let leaders = self
            .diagram
            .edges
            .iter()
            .enumerate()
            .filter_map(|(t, edge)| self.leader(t, edge));
        format!(
            "  \\path[transition]{edges};\n{}",
            leaders.collect::<String>()
        )
    }

    /// A label that found no room beside its arrow. TikZ's own pin would take the arrow's head.
    fn leader(&self, t: usize, edge: &Edge) -> Option<String> {
        let way = edge.leader.map(|[anchor, end]| end - anchor)?;
        let (heading, length) = (way.degrees().round(), short(way.length() * self.scale));
        let (anchor, text) = ((heading + 180.0) % 360.0, tex::text(&edge.text));
        Some(format!(
            "  \\draw[leader] (label-{t}) -- ++({heading}:{length}) node[anchor={anchor}] {{{text}}};\n"
        ))
    }

    fn start(&self) -> Option<String> {
        let entrance = self.diagram.entrance.as_ref()?;
        let (name, heading) = (self.name(entrance.state), entrance.heading);
        let caption = self.diagram.caption().map_or_else(String::new, |text| {
            format!(
                "  \\node[below=2mm, align=center] at (current bounding box.south) {{{}}};\n",
                tex::text(text)
            )
        });
        Some(format!(
            "  \\draw[<-] ({name}.{heading}) -- ++({heading}:6mm);\n{caption}"
        ))
    }

    /// The angle, and past a point the looseness, that takes the middle as far out as on the screen.
    fn bend(&self, edge: &Edge) -> Vec<String> {
        let [from, to] = [edge.source, edge.target].map(|q| self.diagram.nodes[q].center);
        let shrunk = self.scale / CM_PER_PIXEL;
        let (length, wanted) = ((to - from).length() * shrunk, edge.bend.abs() * shrunk);
        // What the outline gives, and what the curve adds at looseness 1.
        let rise = |angle: u32| {
            let (sin, cos) = f64::from(angle).to_radians().sin_cos();
            let chord = (length - 2.0 * RADIUS * cos).max(1.0);
            (RADIUS * sin, 0.75 * CONTROL * chord * sin)
        };
        let side = if edge.bend > 0.0 { "left" } else { "right" };
        match (0..=MAX_BEND).find(|&angle| rise(angle).0 + rise(angle).1 >= wanted - 0.5) {
            Some(0) => Vec::new(),
            Some(angle) => vec![format!("bend {side}={angle}")],
            None => {
                let (outline, curve) = rise(MAX_BEND);
                let looseness = short(((wanted - outline) / curve).min(50.0));
                vec![
                    format!("bend {side}={MAX_BEND}"),
                    format!("looseness={looseness}"),
                ]
            }
        }
    }

    fn turn(&self, edge: &Edge) -> Vec<String> {
        let [start, control, ..] = edge.arrow.curve.0;
        let flare = ((control - start).degrees() - edge.bend).rem_euclid(360.0) * 0.8;
        let [out, back] = [flare, -flare].map(|by| (edge.bend + by).round().rem_euclid(360.0));
        // After `loop`, an angle would make it an ordinary curve again.
        let mut options = vec![format!("out={out}"), format!("in={back}"), "loop".into()];
        let distance = (control - start).length() * self.scale * 10.0;
        if distance > LOOP_DISTANCE + 1.5 {
            options.push(format!("every loop/.style={{distance={distance:.0}mm}}"));
        }
        options
    }

    fn labels(&self, t: usize, edge: &Edge) -> String {
        let along = || (edge.along != 0.5).then(|| format!("pos={}", edge.along));
        let label = if edge.leader.is_some() {
            format!("coordinate{} (label-{t})", options(along()))
        } else {
            let text = tex::text(&edge.text);
            let swap = is_on_the_right(edge).then(|| "swap".into());
            format!(
                "node{} {{{text}}}",
                options(swap.into_iter().chain(along()))
            )
        };
        let badge = edge.badge.as_ref().map(|badge| {
            let options = options(["degree".into()].into_iter().chain(along()));
            format!(" node{options} {{{}}}", tex::text(&badge.text))
        });
        label + &badge.unwrap_or_default()
    }

    fn list(&self) -> String {
        let row = |edge: &Edge| {
            let badge = edge.badge.as_ref().map(|badge| {
                format!(
                    "\\tikz[baseline=-0.6ex] \\node[degree] {{{}}}; ",
                    tex::text(&badge.text)
                )
            });
            format!(
                "\n      {}{}",
                badge.unwrap_or_default(),
                tex::text(&edge.text)
            )
        };
        let rows: Vec<String> = self.diagram.edges.iter().map(row).collect();
        format!("node[right=1mm, align=left] {{{}}}", rows.join(r" \\"))
    }
}

fn is_wide(node: &Node) -> bool {
    node.half_width > RADIUS
}

fn is_on_the_right(edge: &Edge) -> bool {
    let curve = &edge.arrow.curve;
    let aside: Vec2 = edge.label.center() - curve.at(edge.along);
    aside.dot(curve.direction(edge.along).left()) < 0.0
}

fn options(options: impl IntoIterator<Item = String>) -> String {
    match options.into_iter().collect::<Vec<_>>().join(", ") {
        none if none.is_empty() => none,
        some => format!("[{some}]"),
    }
}

/// To two places, with no trailing zeros and no minus before a zero.
fn short(value: f64) -> f64 {
    (value * 100.0).round() / 100.0 + 0.0
}

/// In xcolor's syntax, which needs no definition outside the picture.
fn colour(hex: &str) -> String {
    let [_, red, green, blue] = u32::from_str_radix(hex, 16).unwrap_or(0).to_be_bytes();
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}
