//! Every reader, on seeded corruptions of a good file.

use fastrand::Rng;

use super::*;
use crate::certificate::Report;
use crate::format::text;

const PROGRAM: &str = include_str!("../../../tests/fixtures/program-v1.vass");

const PIECES: [&str; 24] = [
    "\"",
    "\\",
    "\\u{",
    "->",
    "−",
    "(",
    ")",
    ",",
    ";",
    "\n",
    "\r",
    "#",
    "<",
    "/>",
    "&",
    "&#0;",
    "'",
    "=",
    "ž",
    "\u{feff}",
    "\u{1b}",
    "2147483647",
    "99999999999999999999",
    "-",
];

fn mutants(sample: &str, count: u64) -> impl Iterator<Item = Vec<u8>> {
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let mut bytes = sample.as_bytes().to_vec();
        for _ in 0..rng.usize(1..=3) {
            let start = rng.usize(..=bytes.len());
            let end = bytes.len().min(start + rng.usize(..30));
            let (span, new) = match rng.u8(..6) {
                0 => (start..end, Vec::new()),
                1 => (start..start, bytes[start..end].to_vec()),
                2 => (start..end.min(start + 1), vec![rng.u8(..)]),
                3 => (start..end.min(start + 1), vec![rng.alphanumeric() as u8]),
                4 if rng.bool() => (start..bytes.len(), Vec::new()),
                _ => (start..start, rng.choice(PIECES).unwrap().into()),
            };
            bytes.splice(span, new);
        }
        bytes
    })
}

#[test]
fn a_mutated_model_is_refused_with_a_place_or_reads_back_the_same() {
    let components = include_str!("../../../tests/cases/dialects/tapaal_components.tapn");
    let subprocess = include_str!("../../../tests/cases/dialects/woped_subprocess.pnml");
    for sample in [TEXT, PNML, SPEC, PROGRAM, components, subprocess] {
        let mut accepted = 0;
        for bytes in mutants(sample, 3000) {
            let shown = String::from_utf8_lossy(&bytes);
            match read(&bytes, "").and_then(|i| Ok((i.source(), i.document?))) {
                Ok((source, mut document)) => {
                    accepted += 1;
                    assert_eq!(text::parse(&source).as_ref(), Ok(&document), "{shown}");
                    document.model.loops = None;
                    assert_eq!(
                        text::parse(&text::write(&document)),
                        Ok(document),
                        "{shown}"
                    );
                }
                Err(diagnostics) => {
                    let lines = 1..=shown.split(['\n', '\r']).count();
                    assert!(!diagnostics.is_empty(), "{shown}");
                    for diagnostic in diagnostics {
                        assert!(lines.contains(&diagnostic.line), "{shown}");
                        assert!(!diagnostic.message.contains(char::is_control), "{shown}");
                    }
                }
            }
        }
        assert!((100..2900).contains(&accepted), "{accepted}");
    }
}

#[test]
fn a_span_always_lies_on_characters_of_the_text() {
    for bytes in mutants(TEXT, 3000).chain(mutants(PROGRAM, 3000)) {
        let source = String::from_utf8_lossy(&bytes);
        for diagnostic in text::parse(&source).err().unwrap_or_default() {
            assert!(source.get(diagnostic.span).is_some(), "{source}");
        }
    }
}

#[test]
fn a_mutated_link_is_refused_or_unchanged() {
    for bytes in mutants(&links::packed(TEXT), 3000) {
        if let Ok(source) = crate::format::link::unpack(&String::from_utf8_lossy(&bytes)) {
            assert_eq!(source, TEXT);
        }
    }
}

#[test]
fn a_mutated_report_proves_nothing_new() {
    let model = outcome(TEXT).unwrap().model;
    let truth = crate::analyze(&model).unwrap();
    for bytes in mutants(&truth.to_json(), 3000) {
        if let Ok(report) = Report::from_json(&String::from_utf8_lossy(&bytes))
            && crate::check(&model, &report).is_ok()
        {
            assert_eq!(
                (report.verdict(), report.degree()),
                (truth.verdict(), truth.degree())
            );
        }
    }
}
