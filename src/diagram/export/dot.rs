//! Graphviz. The file carries the scene's own positions and curves.

use super::{BADGE_INK, INK, link_comment};
use crate::diagram::text::printable;
use crate::diagram::{Edge, Node, RADIUS, Scene};
use crate::space::Vec2;

const PIXELS_PER_INCH: f64 = 72.0;

pub(crate) fn dot(scene: &Scene, link: &str) -> String {
    let states: String = scene
        .nodes
        .iter()
        .enumerate()
        .map(|(q, node)| state(scene, q, node))
        .collect();
    let transitions: String = scene
        .edges
        .iter()
        .map(|edge| transition(scene, edge))
        .collect();
    format!(
        r##"{comment}digraph vass {{
  // Remove this line to have Graphviz lay the graph out afresh.
  layout=nop2;
  pad=0.2;
  node [shape=circle, fixedsize=true, height={height:.3}, fontname="Times-Italic", fontsize=18, color="#{INK}", penwidth=1.4];
  edge [arrowhead=vee, arrowsize=0.8, fontname="Times-Roman", fontsize=16, color="#{INK}", penwidth=1.4, labelfontsize=13, labelfontcolor="#{BADGE_INK}"];
{states}{transitions}}}
"##,
        comment = link_comment("//", link),
        height = 2.0 * RADIUS / PIXELS_PER_INCH,
    )
}

fn at(scene: &Scene, p: Vec2) -> String {
    format!(
        "{:.1},{:.1}",
        p.x - scene.bounds.min.x,
        scene.bounds.max.y - p.y
    )
}

fn state(scene: &Scene, q: usize, node: &Node) -> String {
    let (label, place) = (quoted(&node.text.plain()), at(scene, node.center));
    let shape = if node.half_width > RADIUS {
        ", shape=box, style=rounded"
    } else {
        ""
    };
    let width = 2.0 * node.half_width / PIXELS_PER_INCH;
    format!("  s{q} [label={label}, pos=\"{place}\", width={width:.3}{shape}];\n")
}

fn transition(scene: &Scene, edge: &Edge) -> String {
    let curve = edge.arrow.shaft.0.map(|p| at(scene, p)).join(" ");
    let (tip, middle) = (
        at(scene, edge.arrow.head[0]),
        at(scene, edge.label.center()),
    );
    // Graphviz cannot set a badge on the line, so the degree goes just across it from the label.
    let degree = edge.badge.as_ref().map_or_else(String::new, |badge| {
        let across =
            (badge.area.center() - edge.label.center()).unit() * (badge.area.width() / 2.0 + 2.0);
        let place = at(scene, badge.area.center() + across);
        format!(
            ", taillabel={}, tail_lp=\"{place}\"",
            quoted(&badge.text.plain())
        )
    });
    let (source, target, label) = (edge.source, edge.target, quoted(&edge.text.plain()));
    format!(
        "  s{source} -> s{target} [label={label}, lp=\"{middle}\", pos=\"e,{tip} {curve}\"{degree}];\n"
    )
}

/// Graphviz reads backslash escapes and HTML entities even in a quoted label.
fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        '&' => "&amp;".into(),
        '\n' => "\\n".into(),
        _ => printable(c).into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
