//! Reads files that hold a sheet or a student's answers.

use js_sys::Uint8Array;
use serde::Deserialize;
use serde::de::IgnoredAny;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

use crate::format::{self, limits};
use crate::page::lesson::{HandIn, Sheet};

pub(super) enum Read {
    /// With the fields that were passed over.
    Sheet(Sheet, Vec<String>),
    Answers(HandIn),
}

/// An error is a message for the user.
pub(super) async fn read(file: &File) -> Result<Read, String> {
    if limits::HAND_IN_BYTES.check(file.size() as usize).is_err() {
        let limit = limits::SHEET_BYTES.refusal();
        return Err(format!(
            "This file is {limit}, or four times that with answers."
        ));
    }
    let bytes = JsFuture::from(file.array_buffer()).await;
    let bytes = bytes.map_err(|_| "The browser could not read it.")?;
    from_bytes(&Uint8Array::new(&bytes).to_vec())
}

fn from_bytes(bytes: &[u8]) -> Result<Read, String> {
    #[derive(Deserialize)]
    struct Kind {
        answers: Option<IgnoredAny>,
    }
    const NEITHER: &str = "This is neither a sheet nor a student’s answers.";
    let decoded = format::decode(bytes).map_err(|_| NEITHER)?;
    let json = &decoded.text;
    let has_answers = match serde_json::from_str::<Kind>(json) {
        _ if !json.contains("\"slides\"") => return Err(NEITHER.into()),
        Ok(kind) => kind.answers.is_some(),
        Err(_) => json.contains("\"student\""),
    };
    if has_answers {
        return HandIn::read(json).map(Read::Answers);
    }
    let (sheet, mut notes) = (Sheet::read(json)?, Vec::from_iter(decoded.note));
    let mut unknown = Vec::new();
    let reader = &mut serde_json::Deserializer::from_str(json);
    let _: Result<Sheet, _> = serde_ignored::deserialize(reader, |path| {
        let path = path.to_string();
        let field = format!("“{}”", path.rsplit('.').next().unwrap_or_default());
        if !unknown.contains(&field) && unknown.len() < 10 {
            unknown.push(field);
        }
    });
    if !unknown.is_empty() {
        notes.push(format!(
            "Fields that a sheet does not have were passed over: {}.",
            unknown.join(", ")
        ));
    }
    Ok(Read::Sheet(sheet, notes))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SHEET: &str = include_str!("../../../../tests/fixtures/sheet-v1.json");
    const ANSWERS: &str = include_str!("../../../../tests/fixtures/answers-v1.json");

    #[test]
    fn a_file_is_told_by_its_content_in_any_encoding() {
        let windows = format!("\u{feff}{}", SHEET.replace('\n', "\r\n"));
        let wide = Vec::from_iter(windows.encode_utf16().flat_map(u16::to_le_bytes));
        for bytes in [SHEET.as_bytes(), windows.as_bytes(), &wide] {
            let expected = Sheet::read(SHEET).unwrap();
            assert!(
                matches!(from_bytes(bytes), Ok(Read::Sheet(it, notes)) if it == expected && notes.is_empty())
            );
        }
        assert!(matches!(
            from_bytes(ANSWERS.as_bytes()),
            Ok(Read::Answers(_))
        ));
    }

    #[test]
    fn what_is_not_understood_is_named() {
        let misspelt = SHEET.replace("\"text\"", "\"caption\"");
        let read = from_bytes(misspelt.as_bytes());
        assert!(matches!(read, Ok(Read::Sheet(_, notes)) if notes[0].ends_with("“caption”.")));
        for (text, said) in [
            (&SHEET[..200], "This sheet is damaged"),
            (&ANSWERS[..300], "These answers are damaged"),
            ("counters x", "neither"),
        ] {
            assert!(
                from_bytes(text.as_bytes()).is_err_and(|why| why.contains(said)),
                "{said}"
            );
        }
    }
}
