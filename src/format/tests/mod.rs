mod archives;
mod composition;
mod encodings;
mod foreign;
mod labels;
mod limits;
mod links;
mod markings;
mod meaning;
mod mutations;
mod pnml;
mod spec;
mod tools;

use super::read;
use crate::model::Document;

const TEXT: &str = include_str!("../../../tests/fixtures/model-v1.vass");
const PNML: &str = include_str!("../../../tests/fixtures/nets/water.pnml");
const SPEC: &str = include_str!("../../../tests/fixtures/nets/mutex.spec");

/// The document, or every message with its place.
fn outcome(bytes: impl AsRef<[u8]>) -> Result<Document, String> {
    let document = read(bytes.as_ref(), "").and_then(|imported| imported.document);
    document.map_err(|diagnostics| super::ReadError(diagnostics).to_string())
}

fn effects(document: &Document) -> Vec<Vec<i32>> {
    let model = &document.model;
    let transitions = model.transitions.iter();
    transitions
        .map(|t| t.effect.to_vector(model.counters.len()))
        .collect()
}

/// A net of the place `p`, the transition `t` and these further elements, on line 2.
fn net(elements: &str) -> String {
    format!("<pnml><net><place id='p'/><transition id='t'/>\n{elements}</net></pnml>")
}

fn arc(attributes: &str, content: &str) -> String {
    net(&format!(
        "<arc source='p' target='t' {attributes}>{content}</arc>"
    ))
}

fn notes(bytes: impl AsRef<[u8]>) -> String {
    read(bytes.as_ref(), "").unwrap().all_notes().concat()
}

#[track_caller]
fn assert_one_message(bytes: impl AsRef<[u8]>, cause: &str) {
    assert_refused(&bytes, cause);
    let message = outcome(bytes).unwrap_err();
    assert_eq!(message.lines().count(), 1, "{message}");
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, cause: &str) {
    let message = outcome(bytes).map(drop).expect_err(cause);
    assert!(message.contains(cause), "“{cause}” is not in: {message}");
}

#[test]
fn version_1_of_the_text_format_reads_as_it_always_did() {
    let document = outcome(TEXT).unwrap();
    assert_eq!(effects(&document), [[0, 0], [-1, 1], [-1, 0], [1, -1]]);
    assert_eq!(document.model.states, ["q1", "q2", "lone"]);
    assert_eq!(
        document.model.transitions[2].label.as_deref(),
        Some("\"back\" \\ A")
    );
    assert_eq!(document.layout.bends, [Some(-30), Some(90), None, None]);
}

#[test]
fn the_content_decides_the_format() {
    let states = |text: &str, name| {
        read(text.as_bytes(), name)
            .and_then(|i| i.document)
            .map(|d| d.model.states)
    };
    assert_eq!(states(PNML, "wrong.vass").unwrap(), ["net"]);
    assert_eq!(states(SPEC, "wrong.pnml").unwrap(), ["net"]);
    assert_eq!(
        states("vars -> rules", "wrong.spec").unwrap(),
        ["vars", "rules"]
    );
    assert_eq!(
        read(b"\n", "empty.vass").unwrap().notes,
        ["The file is empty."]
    );
    assert!(states("", "empty.pnml").is_err() && states("# nothing", "empty.spec").is_err());
}
