//! A diagram as a file. Whatever the user named things stays text in each format.

mod dot;
mod svg;
mod tex;
mod tikz;

pub(crate) use dot::dot;
pub(crate) use svg::svg;
pub(crate) use tex::escape as escape_tex;
pub(crate) use tikz::tikz;

use super::text::printable;

/// Exports are for paper, so they have the light theme's colours.
const INK: &str = "1e2228";
const BADGE_INK: &str = "2154c0";
const BADGE_FILL: &str = "e8eefb";
const STROKE: f64 = 1.4;

/// In characters. Graphviz reads no line of 16,380 bytes, and TeX none of 200,000.
const LONGEST_COMMENT: usize = 4_000;

/// `link` may be only a fragment, or be empty.
pub(crate) fn link_comment(marker: &str, link: &str) -> String {
    let what_to_do = match link.chars().next() {
        None => return String::new(),
        Some('#') => "put this after its address",
        Some(_) => "open",
    };
    let link: Vec<char> = link.chars().map(printable).collect();
    let joined = match link.len() > LONGEST_COMMENT {
        true => " (joined into one line)",
        false => "",
    };
    let lines = link.chunks(LONGEST_COMMENT).map(String::from_iter);
    let lines: String = lines.map(|line| format!("{marker} {line}\n")).collect();
    format!("{marker} To edit this model in VASS Playground, {what_to_do}{joined}:\n{lines}")
}

#[cfg(test)]
mod tests {
    use super::link_comment;

    #[test]
    fn a_long_link_is_broken_into_lines_and_a_missing_one_is_not_announced() {
        let link = format!("#model={}", "A".repeat(40_000));
        let comment = link_comment("//", &link);
        assert!(comment.lines().all(|line| line.len() < 16_000));
        let mut lines = comment
            .lines()
            .map(|line| line.strip_prefix("// ").unwrap());
        assert!(lines.next().unwrap().contains("after its address"));
        assert_eq!(lines.collect::<String>(), link);
        assert_eq!(link_comment("//", ""), "");
    }
}
