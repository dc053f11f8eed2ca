//! Graphviz. The file carries the diagram's own positions and curves.

use super::{BADGE_INK, INK, link_comment};
use crate::page::diagram::text::printable;
use crate::page::diagram::{Arrow, Diagram, Edge, Node, RADIUS};
use crate::page::space::Vec2;

const PIXELS_PER_INCH: f64 = 72.0;

pub(crate) fn dot(diagram: &Diagram, link: &str) -> String {
    let states: String = diagram
        .nodes
        .iter()
        .enumerate()
        .map(|(q, node)| state(diagram, q, node))
        .collect();
    let transitions: String = diagram
        .edges
        .iter()
        .map(|edge| transition(diagram, edge))
        .collect();
    format!(
        r##"{comment}digraph vass {{
  // Remove this line to have Graphviz lay the graph out afresh.
  layout=nop2;
  pad=0.2;
  node [shape=circle, fixedsize=true, height={height:.3}, fontname="Times-Italic", fontsize=18, color="#{INK}", penwidth=1.4];
  edge [arrowhead=vee, arrowsize=0.8, fontname="Times-Roman", fontsize=16, color="#{INK}", penwidth=1.4, labelfontsize=13, labelfontcolor="#{BADGE_INK}"];
{states}{start}{transitions}}}
"##,
        start = start(diagram).unwrap_or_default(),
        comment = link_comment("//", link),
        height = 2.0 * RADIUS / PIXELS_PER_INCH,
    )
}

fn at(diagram: &Diagram, p: Vec2) -> String {
    format!(
        "{:.1},{:.1}",
        p.x - diagram.bounds.min.x,
        diagram.bounds.max.y - p.y
    )
}

fn state(diagram: &Diagram, q: usize, node: &Node) -> String {
    let (label, place) = (quoted(&node.text.plain()), at(diagram, node.center));
    let shape = if node.half_width > RADIUS {
        ", shape=box, style=rounded"
    } else {
        ""
    };
    let width = 2.0 * node.half_width / PIXELS_PER_INCH;
    format!("  s{q} [label={label}, pos=\"{place}\", width={width:.3}{shape}];\n")
}

/// An arrow from an unseen node, and the values below the graph.
fn start(diagram: &Diagram) -> Option<String> {
    let entrance = diagram.entrance.as_ref()?;
    let (q, tail, course) = (
        entrance.state,
        at(diagram, entrance.arrow.curve.0[0]),
        course(diagram, &entrance.arrow),
    );
    let caption = diagram.caption().map_or_else(String::new, |text| {
        let below = Vec2::new(diagram.bounds.center().x, diagram.bounds.max.y + text.half().y);
        let (label, place) = (quoted(&text.plain()), at(diagram, below));
        format!("  caption [shape=plaintext, fixedsize=false, fontname=\"Times-Roman\", fontsize=16, label={label}, pos=\"{place}\"];\n")
    });
    Some(format!(
        "  start [shape=point, style=invis, height=0, pos=\"{tail}\"];\n  start -> s{q} [pos=\"{course}\"];\n{caption}"
    ))
}

fn course(diagram: &Diagram, arrow: &Arrow) -> String {
    let curve = arrow.shaft.0.map(|p| at(diagram, p)).join(" ");
    format!("e,{} {curve}", at(diagram, arrow.head[0]))
}

fn transition(diagram: &Diagram, edge: &Edge) -> String {
    let (course, middle) = (
        course(diagram, &edge.arrow),
        at(diagram, edge.label.center()),
    );
    let style = if edge.is_dead { ", style=dotted" } else { "" };
    // Graphviz cannot set a badge on the line, so the degree goes just across it from the label.
    let degree = edge.badge.as_ref().map_or_else(String::new, |badge| {
        let across =
            (badge.area.center() - edge.label.center()).unit() * (badge.area.width() / 2.0 + 2.0);
        let place = at(
            diagram,
            badge.area.center() + across * f64::from(!diagram.is_list),
        );
        format!(
            ", taillabel={}, tail_lp=\"{place}\"",
            quoted(&badge.text.plain())
        )
    });
    let (source, target, label) = (edge.source, edge.target, quoted(&edge.text.plain()));
    format!(
        "  s{source} -> s{target} [label={label}, lp=\"{middle}\", pos=\"{course}\"{degree}{style}];\n"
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
