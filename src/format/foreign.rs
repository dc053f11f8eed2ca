//! Recognises the formats that are not read, so that such a file gets one line of advice.

use super::characters::is_blank;

struct Foreign {
    /// With its article.
    name: &'static str,
    advice: &'static str,
}

impl Foreign {
    const fn new(name: &'static str, advice: &'static str) -> Self {
        Self { name, advice }
    }

    fn refusal(&self) -> String {
        format!("this is {}, which is not read; {}", self.name, self.advice)
    }
}

const EXPORT: &str = "export it as a place/transition net in PNML";
const CONVERT: &str = "convert it to a place/transition net in PNML";

const LOLA: Foreign = Foreign::new("a LoLA net", CONVERT);
const TINA: Foreign = Foreign::new("a Tina net", "convert it to PNML with Tina’s ndrio");
const APT: Foreign = Foreign::new("an APT file", "convert it to PNML with APT’s pn_convert");
const PEP: Foreign = Foreign::new("a PEP net", CONVERT);
const PETRIFY: Foreign = Foreign::new("a Petrify file", CONVERT);
const GREATSPN: Foreign = Foreign::new("a GreatSPN net", EXPORT);
const CPN: Foreign = Foreign::new(
    "a coloured net of CPN Tools",
    "unfold it into a place/transition net, and export that as PNML",
);
const SNOOPY: Foreign = Foreign::new("a Snoopy net", EXPORT);
const ROMEO: Foreign = Foreign::new("a Roméo net", CONVERT);

/// For an XML `text` that begins with the element `root`.
pub(super) fn by_root(root: &str, text: &str) -> Option<String> {
    let format = match root.to_ascii_lowercase().as_str() {
        "workspaceelements" | "cpnet" => CPN,
        "project" if text.contains("<gspn") => GREATSPN,
        "snoopy" => SNOOPY,
        "tpn" => ROMEO,
        _ => return None,
    };
    Some(format.refusal())
}

/// For a text that is not valid as `.vass`.
pub(super) fn by_content(text: &str) -> Option<String> {
    let lines = || {
        let lines = text
            .split(['\n', '\r'])
            .map(|line| line.trim_matches(is_blank));
        lines.filter(|line| !line.is_empty())
    };
    // In `.vass`, any of these words can be the state that a transition leaves.
    let statements = || lines().filter_map(statement);
    let has = |keywords: &[&str]| statements().any(|(word, _)| keywords.contains(&word));
    let is_drawn_node = |(word, rest): (&str, &str)| {
        let mut fields = rest.split_whitespace();
        let mut is_number = || fields.next().is_some_and(|x| x.parse::<f64>().is_ok());
        matches!(word, "p" | "t") && is_number() && is_number()
    };
    let first = lines().next()?;
    let format = if first == "PEP" {
        PEP
    } else if first.starts_with("|0|") || first.starts_with("|256") {
        GREATSPN
    } else if has(&[".type", ".places", ".flows"]) {
        APT
    } else if has(&[".graph", ".marking"]) {
        PETRIFY
    } else if has(&["PLACE"])
        && ["MARKING", "TRANSITION"]
            .iter()
            .any(|word| text.contains(word))
    {
        LOLA
    } else if has(&["tr", "pl"]) || statements().any(is_drawn_node) {
        TINA
    } else {
        return None;
    };
    Some(format.refusal())
}

/// A line's first word and the rest, unless an arrow or its like follows that word.
fn statement(line: &str) -> Option<(&str, &str)> {
    let (word, rest) = line.split_once(is_blank).unwrap_or((line, ""));
    let rest = rest.trim_start();
    let names_something = |c: char| c.is_alphanumeric() || "_'\"{/".contains(c);
    (rest.is_empty() || rest.starts_with(names_something)).then_some((word, rest))
}
