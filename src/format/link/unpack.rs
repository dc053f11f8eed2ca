//! Reading a link, which only the page does.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::{LinkError, VERSION};
use crate::format::limits::LINK_BYTES;

/// The inverse of [`super::packed`].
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
