//! A model's text packed for a URL fragment: `model=VERSION.LENGTH.DATA`.
//!
//! In version 1, DATA is the text in zlib and unpadded base64url, and LENGTH counts DATA's
//! characters. The length tells a link that was cut off from one that the checksum finds damaged.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::limits::LINK_BYTES;

/// The fragment's key for a packed model.
pub(crate) const KEY: &str = "model";
const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum LinkError {
    #[error("This link was cut off: its end is missing. Copy the whole link and try again.")]
    CutOff,
    #[error("This link is damaged: some of its characters were changed. Ask for it again.")]
    Damaged,
    #[error(
        "This link was made by a newer version of the playground (link format {0}). Reload the page while online to update it."
    )]
    Newer(u32),
    #[error("The model is {}. Share it as a file instead.", LINK_BYTES.refusal())]
    TooLarge,
    #[cfg(feature = "web")]
    #[error(
        "This exercise is of a kind that this version does not know. Reload the page while online to update it."
    )]
    UnknownExercise,
}

/// The fragment, without `#`, that holds `source`.
pub(crate) fn pack(source: &str) -> Result<String, LinkError> {
    Ok(format!("{KEY}={}", packed(source)?))
}

/// `VERSION.LENGTH.DATA`, for any text.
pub(crate) fn packed(source: &str) -> Result<String, LinkError> {
    /// Beyond this, the best compression is too slow for what it gains.
    const SMALL: usize = 50_000;
    LINK_BYTES
        .check(source.len())
        .map_err(|_| LinkError::TooLarge)?;
    let level = if source.len() <= SMALL { 9 } else { 2 };
    let data = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(source.as_bytes(), level));
    Ok(format!("{VERSION}.{}.{data}", data.len()))
}

/// The inverse of [`packed`].
pub(crate) fn unpack(value: &str) -> Result<String, LinkError> {
    // Mail breaks long links over lines, and chat adds the sentence's punctuation to them.
    let blanks = ["%20", "%0A", "%0D", "%0a", "%0d", " ", "\n", "\r"];
    let value = blanks
        .iter()
        .fold(value.to_owned(), |value, blank| value.replace(blank, ""));
    let (version, rest) = field(&value)?;
    match version {
        VERSION => {}
        0 => return Err(LinkError::Damaged),
        newer => return Err(LinkError::Newer(newer)),
    }
    let (length, data) = field(rest)?;
    let data = data.trim_end_matches(['.', ',', ';', ')', ']', '!', '?', '…']);
    if data.len() < length as usize {
        return Err(LinkError::CutOff);
    }
    let packed = URL_SAFE_NO_PAD
        .decode(data)
        .map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_zlib_with_limit(&packed, LINK_BYTES.most) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| LinkError::Damaged),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}

/// A number, and what follows the dot after it.
fn field(text: &str) -> Result<(u32, &str), LinkError> {
    match text.split_once('.') {
        Some((number, rest)) => Ok((number.parse().map_err(|_| LinkError::Damaged)?, rest)),
        None if text.bytes().all(|byte| byte.is_ascii_digit()) => Err(LinkError::CutOff),
        None => Err(LinkError::Damaged),
    }
}
