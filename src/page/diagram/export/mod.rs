//! A diagram as a file. Whatever the user named things stays text in each format.

mod dot;
mod svg;
mod tex;
mod tikz;

pub(crate) use dot::dot;
pub(crate) use svg::svg;
pub(crate) use tikz::tikz;

use super::text::printable;

/// Exports are for paper, so they have the light theme's colours.
const INK: &str = "1e2228";
const BADGE_INK: &str = "2154c0";
const BADGE_FILL: &str = "e8eefb";
const STROKE: f64 = 1.4;

/// TeX refuses to read a line of more than 200,000 bytes.
const MAX_COMMENT: usize = 100_000;

fn link_comment(marker: &str, link: &str) -> String {
    let link: Vec<char> = link.chars().map(printable).collect();
    let lines = link.chunks(MAX_COMMENT).map(String::from_iter);
    let lines: String = lines.map(|line| format!("{marker} {line}\n")).collect();
    format!("{marker} To edit this model in VASS Playground, open:\n{lines}")
}
