//! From bytes to text: the one place that knows about encodings.

use std::borrow::Cow;

use yore::code_pages::CP1252;

use super::diagnostic::{Diagnostic, Mistake, cite, locate};

pub(crate) struct Decoded<Text = String> {
    /// Without a byte-order mark.
    pub text: Text,
    /// Says so if the encoding had to be guessed.
    pub note: Option<String>,
}

const ADVICE: &str = "save the file as UTF-8";

pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded, Vec<Diagnostic>> {
    let Decoded { text, note } = decode_in_place(bytes)?;
    let text = text.into_owned();
    Ok(Decoded { text, note })
}

/// Does not copy UTF-8.
pub(super) fn decode_in_place(bytes: &[u8]) -> Result<Decoded<Cow<'_, str>>, Vec<Diagnostic>> {
    let refuse = |message: &str| vec![Diagnostic::general(message)];
    let mut note = None;
    let text: Cow<str> = match bytes {
        [0x1f, 0x8b, ..]
        | [b'P', b'K', 3, 4, ..]
        | [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..]
        | [0xfd, b'7', b'z', b'X', b'Z', ..]
        | [b'7', b'z', 0xbc, 0xaf, ..]
        | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            return Err(refuse(
                "this file is compressed, or a word processor’s; unpack it, or save it as plain text",
            ));
        }
        [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => {
            utf32(bytes, u32::from_le_bytes)?.into()
        }
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => {
            utf32(bytes, u32::from_be_bytes)?.into()
        }
        // Without a mark, the zero half of a first character in ASCII gives UTF-16 away.
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(bytes, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(bytes, u16::from_be_bytes)?.into(),
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => legacy(bytes, &mut note)?.into(),
        },
    };
    let text: Cow<str> = match text {
        Cow::Borrowed(text) => trimmed(text).into(),
        Cow::Owned(text) => trimmed(&text).to_owned().into(),
    };
    if let Some((before, _)) = text.split_once('\0') {
        return Err(fault_after(
            before,
            "this is not a text file: here is a zero byte".into(),
        ));
    }
    Ok(Decoded { text, note })
}

fn trimmed(text: &str) -> &str {
    text.trim_start_matches('\u{feff}')
        .trim_end_matches(['\0', '\u{1a}'])
}

/// A fault in the byte that follows the text `before`.
fn fault_after(before: &str, message: String) -> Vec<Diagnostic> {
    locate(
        before,
        vec![Mistake::new(before.len()..before.len(), message)],
    )
}

fn gather(
    encoding: &str,
    chars: impl Iterator<Item = Option<char>>,
    left_over: &[u8],
) -> Result<String, Vec<Diagnostic>> {
    let mut text = String::new();
    // A tool that knows only bytes may have added a line break.
    let cut_short = left_over.iter().any(|byte| !b"\r\n\0\x1a".contains(byte));
    for c in chars.chain(cut_short.then_some(None)) {
        match c {
            Some(c) => text.push(c),
            None => {
                return Err(fault_after(
                    &text,
                    format!("this is not valid {encoding}; {ADVICE}"),
                ));
            }
        }
    }
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Vec<Diagnostic>> {
    let (units, left_over) = bytes.as_chunks();
    let chars = char::decode_utf16(units.iter().copied().map(unit));
    gather("UTF-16", chars.map(Result::ok), left_over)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, Vec<Diagnostic>> {
    let (units, left_over) = bytes.as_chunks();
    gather(
        "UTF-32",
        units.iter().copied().map(unit).map(char::from_u32),
        left_over,
    )
}

/// What is not UTF-8 is read as Windows-1252, unless the file declares something else.
fn legacy(bytes: &[u8], note: &mut Option<String>) -> Result<String, Vec<Diagnostic>> {
    let valid_start = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let declared = declared_encoding(valid_start).unwrap_or("UTF-8");
    match declared
        .to_ascii_lowercase()
        .replace(['-', '_'], "")
        .as_str()
    {
        "iso88591" | "latin1" | "windows1252" | "cp1252" => Ok(CP1252.decode(bytes).into_owned()),
        "utf8" | "utf16" | "ascii" | "usascii" => {
            *note = Some(format!(
                "What is not UTF-8 in this file was read as Windows-1252. If a name looks wrong, {ADVICE}."
            ));
            let pieces = bytes
                .utf8_chunks()
                .flat_map(|chunk| [chunk.valid().into(), CP1252.decode(chunk.invalid())]);
            Ok(pieces.collect())
        }
        _ => {
            let message = format!("the encoding {} is not supported; {ADVICE}", cite(declared));
            Err(fault_after(valid_start, message))
        }
    }
}

fn declared_encoding(text: &str) -> Option<&str> {
    let (declaration, _) = text.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let (_, value) = declaration.split_once("encoding")?;
    value.split(['"', '\'']).nth(1)
}
