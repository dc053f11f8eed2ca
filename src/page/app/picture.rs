//! The parts of a scene as SVG in the page. `www/styles/picture.css` paints them.

use yew::prelude::*;

use crate::page::diagram::{Arrow, Diagram, Edge, Node, Span, Style, Text, stepped};
use crate::page::space::{Rect, Vec2};

/// Half the least area that a thumbnail shows, so that small graphs are not blown up.
const LEAST_VIEW: Vec2 = Vec2::new(190.0, 100.0);

pub(super) fn number(value: f64) -> String {
    format!("{value:.1}")
}

/// A whole diagram that cannot be edited, with some transitions `lit`.
pub(super) fn still(diagram: &Diagram, lit: &[usize]) -> Html {
    let least = Rect::around(diagram.bounds.center(), LEAST_VIEW);
    let view = Rect::spanning([least.min, least.max, diagram.bounds.min, diagram.bounds.max]);
    let view_box = [view.min.x, view.min.y, view.width(), view.height()].map(number);
    let marked = |class: &'static str, t: usize, part: Html| {
        html! { <g class={classes!(class, lit.contains(&t).then_some("lit"))}>{ part }</g> }
    };
    html! {
        <svg class="picture" viewBox={view_box.join(" ")} aria-hidden="true">
            { for diagram.arrows().iter().enumerate().map(|(t, edge)| marked("arrow", t, arrow(&edge.arrow))) }
            { for diagram.entrance.iter().map(|entrance| arrow(&entrance.arrow)) }
            { for diagram.edges.iter().enumerate().map(|(t, edge)| marked("label", t, label(edge))) }
            { for diagram.nodes.iter().map(state) }
        </svg>
    }
}

pub(super) fn arrow(arrow: &Arrow) -> Html {
    html! {
        <>
            <path class="halo" d={arrow.shaft_path()} />
            <path class="shaft" d={arrow.shaft_path()} />
            <path class="head" d={arrow.head_path()} />
        </>
    }
}

pub(super) fn label(edge: &Edge) -> Html {
    html! {
        <>
            if let Some([a, b]) = edge.leader {
                <path class="leader" d={format!("M{:.1},{:.1} {:.1},{:.1}", a.x, a.y, b.x, b.y)} />
            }
            if edge.is_copy {
                { rounded("copy", edge.label.grown(1.5), 5.0) }
            }
            { rounded("plate", edge.label, 4.0) }
            { text("effect", &edge.text, edge.label) }
            if let Some(badge) = &edge.badge {
                { pill("badge", badge.area) }
                { text("degree", &badge.text, badge.area) }
            }
        </>
    }
}

pub(super) fn state(node: &Node) -> Html {
    html! {
        <>
            { pill("halo", node.area().grown(3.0)) }
            { pill("outline", node.area()) }
            { text("name", &node.text, node.area()) }
        </>
    }
}

pub(super) fn pill(class: &'static str, area: Rect) -> Html {
    rounded(class, area, area.height() / 2.0)
}

pub(super) fn rounded(class: &'static str, area: Rect, radius: f64) -> Html {
    html! {
        <rect {class} x={number(area.min.x)} y={number(area.min.y)} rx={number(radius)}
            width={number(area.width())} height={number(area.height())} />
    }
}

fn text(class: &'static str, text: &Text, area: Rect) -> Html {
    let span = |(span, size, step): (&Span, f64, f64)| {
        let slant = (span.style == Style::Italic).then_some("italic");
        html! { <tspan font-style={slant} font-size={number(size)} dy={number(step)}>{ &span.text }</tspan> }
    };
    let line = |(at, spans): (Vec2, &[Span])| {
        html! {
            <text {class} x={number(at.x)} y={number(at.y)} text-anchor={text.is_flush.then_some("start")}>
                { for stepped(spans, text.size).map(span) }
            </text>
        }
    };
    text.set_at(area.center()).map(line).collect()
}
