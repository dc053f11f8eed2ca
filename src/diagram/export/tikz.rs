//! A LaTeX document of one page that holds the picture. The picture needs no TikZ library, so it
//! can be pasted into a paper as it is.

use super::{BADGE_FILL, BADGE_INK, INK, POINTS_PER_PIXEL, STROKE, link_comment, tex};
use crate::diagram::text::Span;
use crate::diagram::{Edge, Node, Scene, Style, Text};
use crate::space::{Rect, Vec2};

/// In points, well inside TeX's largest length. A larger scene is scaled down.
const MAX_SIDE: f64 = 4_000.0;

pub(crate) fn tikz(scene: &Scene, link: &str) -> String {
    let bounds = scene.bounds;
    let scale = POINTS_PER_PIXEL.min(MAX_SIDE / bounds.width().max(bounds.height()));
    let page = Page { bounds, scale };
    let (width, height) = (bounds.width() * scale + 2.0, bounds.height() * scale + 12.0);
    let arrows: String = scene.edges.iter().map(|edge| page.arrow(edge)).collect();
    let labels: String = scene.edges.iter().map(|edge| page.label(edge)).collect();
    let states: String = scene.nodes.iter().map(|node| page.state(node)).collect();
    let [ink, badge_ink, badge_fill] = [INK, BADGE_INK, BADGE_FILL].map(str::to_ascii_uppercase);
    format!(
        r"{comment}\documentclass{{article}}
\usepackage[T1]{{fontenc}}
\IfFileExists{{lmodern.sty}}{{\usepackage{{lmodern}}}}{{}}
\usepackage{{tikz}}
\usepackage[paperwidth={width:.0}pt, paperheight={height:.0}pt, margin=0pt]{{geometry}}
\pagestyle{{empty}}
\begin{{document}}
\noindent
\begin{{tikzpicture}}[x=1pt, y=1pt, line width={stroke:.2}pt, every node/.style={{anchor=base, inner sep=0pt}}]
  \definecolor{{ink}}{{HTML}}{{{ink}}}
  \definecolor{{degree}}{{HTML}}{{{badge_ink}}}
  \definecolor{{badge}}{{HTML}}{{{badge_fill}}}
  \useasboundingbox {corner} rectangle {opposite};
  % Transitions
{arrows}  % Effects and degrees
{labels}  % States
{states}\end{{tikzpicture}}
\end{{document}}
",
        comment = link_comment("%", link),
        stroke = STROKE * scale,
        corner = page.at(bounds.min),
        opposite = page.at(bounds.max),
    )
}

struct Page {
    bounds: Rect,
    scale: f64,
}

impl Page {
    fn at(&self, p: Vec2) -> String {
        let (x, y) = (p.x - self.bounds.min.x, self.bounds.max.y - p.y);
        format!("({:.1},{:.1})", x * self.scale, y * self.scale)
    }

    fn arrow(&self, edge: &Edge) -> String {
        let [a, b, c, d] = edge.arrow.shaft.0.map(|p| self.at(p));
        let head = edge.arrow.head.map(|p| self.at(p)).join(" -- ");
        let leader = edge.leader.map_or_else(String::new, |[from, to]| {
            format!(
                "  \\draw[ink, thin, dotted] {} -- {};\n",
                self.at(from),
                self.at(to)
            )
        });
        format!(
            "  \\draw[ink] {a} .. controls {b} and {c} .. {d};\n  \\fill[ink] {head} -- cycle;\n{leader}"
        )
    }

    fn label(&self, edge: &Edge) -> String {
        let badge = edge.badge.as_ref().map_or_else(String::new, |badge| {
            self.pill(badge.area, "fill=badge") + &self.text(&badge.text, badge.area, "degree")
        });
        self.text(&edge.text, edge.label, "ink") + &badge
    }

    fn state(&self, node: &Node) -> String {
        self.pill(node.area(), "draw=ink, fill=white") + &self.text(&node.text, node.area(), "ink")
    }

    fn pill(&self, area: Rect, paint: &str) -> String {
        let radius = area.height() / 2.0 * self.scale;
        let outline = if area.width() > area.height() + 0.1 {
            format!(
                "[rounded corners={radius:.1}pt] {} rectangle {}",
                self.at(area.min),
                self.at(area.max)
            )
        } else {
            format!("{} circle ({radius:.1}pt)", self.at(area.center()))
        };
        format!("  \\path[{paint}] {outline};\n")
    }

    fn text(&self, text: &Text, area: Rect, colour: &str) -> String {
        let span = |span: &Span| match (span.style, tex::escape(&span.text)) {
            (Style::Upright, content) => content,
            (Style::Italic, content) => format!(r"\textit{{{content}}}"),
            (Style::Subscript, content) => format!(r"\textsubscript{{{content}}}"),
        };
        // Computer Modern runs wider than the screen's face.
        let size = (text.size * self.scale * 0.94).round().max(1.0);
        let line = |(at, spans): (Vec2, &[Span])| {
            let (at, content) = (self.at(at), spans.iter().map(span).collect::<String>());
            format!(
                "  \\node[{colour}, font=\\fontsize{{{size}}}{{{size}}}\\selectfont] at {at} {{{content}}};\n"
            )
        };
        text.set_at(area.center()).map(line).collect()
    }
}
