use yore::code_pages::CP1252;

use super::*;

#[test]
fn every_encoding_gives_the_clean_result() {
    for clean in [TEXT, PNML, SPEC] {
        for text in [
            clean.to_owned(),
            format!("\u{feff}{clean}"),
            clean.replace('\n', "\r\n"),
        ] {
            let wide = || text.chars().map(u32::from);
            let files: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                wide().flat_map(u32::to_le_bytes).collect(),
                wide().flat_map(u32::to_be_bytes).collect(),
            ];
            for file in files {
                assert_eq!(outcome(file).unwrap(), outcome(clean).unwrap());
            }
        }
        assert_eq!(outcome(CP1252.encode(clean).unwrap()), outcome(clean));
    }
}

#[test]
fn a_guess_at_the_encoding_is_said() {
    let notes = |text: &str| {
        read(&CP1252.encode(text).unwrap(), "")
            .unwrap()
            .notes
            .concat()
    };
    assert!(notes(TEXT).contains("read as Windows-1252"));
    assert!(!notes(&PNML.replace("UTF-8", "ISO-8859-1")).contains("Windows-1252"));
}

#[test]
fn a_line_added_in_another_editor_names_the_same_state() {
    let mixed = outcome(b"caf\xc3\xa9 -> q\nq -> caf\xe9").unwrap();
    assert_eq!(mixed.model.states, ["café", "q"]);
}

#[test]
fn what_cannot_be_decoded_is_refused_with_its_cause() {
    assert_refused(
        b"<?xml version='1.0' encoding='KOI8-R'?><pnml>\xe9",
        "“KOI8-R” is not supported",
    );
    assert_refused(b"\xff\xfeq\0\x00\xd8", "column 2: this is not valid UTF-16");
    assert_refused(b"\xff\xfeq\0q", "not valid UTF-16");
    assert_refused(b"PK\x03\x04", "compressed");
    assert_refused(b"abc\0def", "column 4: this is not a text file");
}
