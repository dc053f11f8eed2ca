//! The parts of a scene as SVG in the page. `www/styles/picture.css` paints them.

use yew::prelude::*;

use crate::page::diagram::{Arrow, Edge, Node, Span, Style, Text, stepped};
use crate::page::space::{Rect, Vec2};

pub(super) fn number(value: f64) -> String {
    format!("{value:.1}")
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
