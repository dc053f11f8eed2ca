//! How each thing looks. An author changes it here, once.

use crate::page::plot::figure::Ink;
use crate::page::plot::paint::rgb;

const COLOURS: [(&str, Ink); 6] = [
    ("incrementred", Ink::Increment),
    ("conepink", Ink::Cone),
    ("normalblue", Ink::Normal),
    ("planegreen", Ink::Hyperplane),
    ("violatingpurple", Ink::Violation),
    ("gainbrown", Ink::Gain),
];

#[rustfmt::skip]
const STYLES: [(&str, &str); 19] = [
    ("axis", "->, black!60, text=black"),
    ("ruling", r"very thin, black!15, text=black!60, font=\footnotesize"),
    ("floor", "fill=black!4, draw=black!20"),
    ("height", "densely dotted, black!50"),
    ("positive", "pattern=north west lines, pattern color=black!15"),
    ("cone", "fill=conepink, fill opacity=0.2"),
    ("cone edge", "draw=conepink, semithick"),
    ("cone band", "conepink, opacity=0.35, line width=5pt"),
    ("normals", "fill=normalblue, fill opacity=0.12"),
    ("normals edge", "draw=normalblue, densely dotted"),
    ("normals band", "normalblue, opacity=0.22, line width=5pt"),
    ("sheet", "fill=planegreen, fill opacity=0.08"),
    ("hyperplane", "draw=planegreen, thick, dashed"),
    ("gain", "->, gainbrown, line width=2pt"),
    ("weights", "->, normalblue, very thick"),
    ("increment", "->, incrementred, thick, shorten >=2.5pt"),
    ("dot", "circle, inner sep=0pt, minimum size=4pt, fill=incrementred"),
    ("neutral", "circle, inner sep=0pt, minimum size=4pt, thick, draw=incrementred, fill=white"),
    ("violating", r"inner sep=0pt, text=violatingpurple, label={[violatingpurple]center:\boldmath$\times$}"),
];

pub(super) fn colours() -> String {
    let define = |(name, ink)| {
        format!(
            "\\definecolor{{{name}}}{{HTML}}{{{:06X}}}\n",
            rgb(ink, false)
        )
    };
    COLOURS.map(define).concat()
}

pub(super) fn used_in(body: &str) -> String {
    let options = body
        .split('[')
        .filter_map(|rest| Some(rest.split_once(']')?.0));
    let names: Vec<&str> = options.flat_map(|list| list.split(", ")).collect();
    let used = STYLES.iter().filter(|(name, _)| names.contains(name));
    let styles: String = used
        .map(|(name, look)| format!("  {name}/.style={{{look}}},\n"))
        .collect();
    format!("  >=Stealth, line join=round, font=\\small,\n{styles}")
}
