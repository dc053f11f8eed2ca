//! SVG, with presentation attributes only, so that any viewer or editor shows it alike.

use quick_xml::escape::escape;

use super::{BADGE_FILL, BADGE_INK, INK, STROKE};
use crate::page::diagram::text::{Span, printable, stepped};
use crate::page::diagram::{Arrow, Diagram, Edge, Node, Style, Text};
use crate::page::space::{Rect, Vec2};

const FONTS: &str = "'STIX Two Text', Cambria, Charter, 'Times New Roman', 'Liberation Serif', 'Latin Modern Roman', serif";

pub(crate) fn svg(diagram: &Diagram) -> String {
    let below = |text: &Text| {
        let center = Vec2::new(
            diagram.bounds.center().x,
            diagram.bounds.max.y + text.half().y,
        );
        Rect::around(center, text.half()).grown(10.0)
    };
    let areas = [diagram.bounds]
        .into_iter()
        .chain(diagram.caption().map(below));
    let bounds = Rect::spanning(areas.flat_map(Rect::corners));
    let Vec2 { x, y } = bounds.min;
    let (width, height) = (bounds.width().ceil(), bounds.height().ceil());
    let entrance = diagram
        .entrance
        .iter()
        .map(|entrance| arrow(&entrance.arrow, false));
    let start: String = entrance
        .chain(
            diagram
                .caption()
                .map(|caption| text(caption, below(caption))),
        )
        .collect();
    let title = title(diagram.title.as_deref().unwrap_or("VASS"));
    let arrows: String = diagram
        .arrows()
        .iter()
        .map(|edge| arrow(&edge.arrow, edge.is_dead && !diagram.is_list))
        .collect();
    let labels: String = diagram.edges.iter().map(label).collect();
    let states: String = diagram.nodes.iter().map(state).collect();
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{x:.1} {y:.1} {width} {height}" font-family="{FONTS}" style="font-size-adjust: ch-width 0.53" text-anchor="middle" fill="#{INK}" stroke-width="{STROKE}">
{title}
<rect x="{x:.1}" y="{y:.1}" width="{width}" height="{height}" fill="#fff"/>
{arrows}{labels}{states}{start}</svg>
"##
    )
}

fn title(name: &str) -> String {
    format!(
        "<title>{}</title>",
        escape(name.chars().map(printable).collect::<String>())
    )
}

fn arrow(arrow: &Arrow, is_dead: bool) -> String {
    let (shaft, head) = (arrow.shaft_path(), arrow.head_path());
    let dots = if is_dead {
        r#" stroke-dasharray="0.1 4.5" stroke-linecap="round""#
    } else {
        ""
    };
    format!(r##"<path d="{shaft}" fill="none" stroke="#{INK}"{dots}/><path d="{head}"/>"##) + "\n"
}

fn label(edge: &Edge) -> String {
    let leader = edge.leader.map_or_else(String::new, |[a, b]| {
        let line = format!("M{:.1},{:.1} {:.1},{:.1}", a.x, a.y, b.x, b.y);
        format!(r##"<path d="{line}" stroke="#{INK}" stroke-width="0.8" stroke-dasharray="1 3"/>"##)
    });
    let badge = edge.badge.as_ref().map_or_else(String::new, |badge| {
        let shape = pill(badge.area, &format!(r##"fill="#{BADGE_FILL}""##));
        format!(
            r##"<g fill="#{BADGE_INK}">{shape}{}</g>"##,
            text(&badge.text, badge.area)
        )
    });
    leader + &text(&edge.text, edge.label) + &badge + "\n"
}

fn state(node: &Node) -> String {
    let shape = pill(node.area(), &format!(r##"fill="#fff" stroke="#{INK}""##));
    format!(
        "<g>{}{shape}{}</g>\n",
        title(&node.name),
        text(&node.text, node.area())
    )
}

fn pill(area: Rect, paint: &str) -> String {
    let (Vec2 { x, y }, width, height) = (area.min, area.width(), area.height());
    let radius = height / 2.0;
    format!(
        r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{radius:.1}" {paint}/>"#
    )
}

fn text(text: &Text, area: Rect) -> String {
    let span = |(span, size, step): (&Span, f64, f64)| {
        let slant = if span.style == Style::Italic {
            r#" font-style="italic""#
        } else {
            ""
        };
        let content = escape(&span.text);
        format!(r#"<tspan font-size="{size:.1}" dy="{step:.1}"{slant}>{content}</tspan>"#)
    };
    let line = |(Vec2 { x, y }, spans): (Vec2, &[Span])| {
        let content: String = stepped(spans, text.size).map(span).collect();
        let anchor = if text.is_flush {
            r#" text-anchor="start""#
        } else {
            ""
        };
        format!(r#"<text x="{x:.1}" y="{y:.1}"{anchor}>{content}</text>"#)
    };
    text.set_at(area.center()).map(line).collect()
}
