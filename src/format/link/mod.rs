//! A model's text packed for a URL fragment: `model=VERSION.LENGTH.DATA`.
//!
//! In version 1, DATA is the text in zlib and unpadded base64url, and LENGTH counts DATA's
//! characters. The length tells a link that was cut off from one that the checksum finds damaged.

mod unpack;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;

use super::limits::{LINK_BYTES, LINK_LENGTH};
pub(crate) use unpack::unpack;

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
    #[error("The model is {}. Share it as a file instead.", LINK_LENGTH.refusal())]
    TooLong,
    #[error(
        "This exercise is of a kind that this version does not know. Reload the page while online to update it."
    )]
    UnknownExercise,
}

/// The link that opens `fragment` in the playground at `page`.
pub(crate) fn join(page: &str, fragment: &str) -> Result<String, LinkError> {
    let link = format!("{page}#{fragment}");
    LINK_LENGTH
        .check(link.len())
        .map_err(|_| LinkError::TooLong)?;
    Ok(link)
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
