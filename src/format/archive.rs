//! Takes a model out of a gzip file, a tar archive, or both, as the Model Checking Contest packs it.

use std::borrow::Cow;
use std::io::{self, Read};
use std::ops::Range;

use flate2::bufread::GzDecoder;

use super::diagnostic::cite;
use super::limits::{self, Limit};

const GZIP: [u8; 2] = [0x1f, 0x8b];
const MODEL_ENDINGS: [&str; 4] = [".pnml", ".tapn", ".spec", ".vass"];

pub(super) struct Unpacked<'a> {
    pub bytes: Cow<'a, [u8]>,
    /// The file's name, if it was one of an archive.
    pub member: Option<String>,
}

/// Any other file is passed on as it is.
pub(super) fn unpack(file: &[u8]) -> Result<Unpacked<'_>, String> {
    let mut bytes = Cow::Borrowed(file);
    if file.starts_with(&GZIP) {
        bytes = gunzip(file, limits::UNPACKED_BYTES)?.into();
    }
    // A text can have these letters here too, but has no zero byte.
    let is_tar = bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0);
    if !is_tar {
        return Ok(Unpacked {
            bytes,
            member: None,
        });
    }
    let files = files(&bytes).map_err(|_| "this tar archive is damaged or cut short")?;
    let (name, range) = choose(files)?;
    let mut bytes = bytes.into_owned();
    bytes.truncate(range.end);
    bytes.drain(..range.start);
    Ok(Unpacked {
        bytes: bytes.into(),
        member: Some(name),
    })
}

/// Stops at the limit, whatever size the file claims.
pub(super) fn gunzip(mut file: &[u8], limit: Limit) -> Result<Vec<u8>, String> {
    const BEST_RATIO: usize = 1032;
    let claimed = file
        .last_chunk()
        .map_or(0, |&size| u32::from_le_bytes(size)) as usize;
    let likely = claimed.min(file.len().saturating_mul(BEST_RATIO));
    let mut bytes = Vec::with_capacity(likely.min(limit.most) + 1);
    // Several members add up, and tar may pad the last with zeros.
    while file.iter().any(|&byte| byte != 0) {
        let room = limit.most + 1 - bytes.len();
        GzDecoder::new(&mut file)
            .take(room as u64)
            .read_to_end(&mut bytes)
            .map_err(|error| format!("this gzip file is damaged or cut short: {error}"))?;
        limit.check(bytes.len())?;
    }
    Ok(bytes)
}

/// Each file's name, and where its bytes are.
fn files(archive: &[u8]) -> io::Result<Vec<(String, Range<usize>)>> {
    let mut files = Vec::new();
    for entry in tar::Archive::new(archive).entries()? {
        let entry = entry?;
        let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
        let start = entry.raw_file_position();
        // macOS adds a file of this name for each real one.
        if entry.header().entry_type().is_file() && !base_name(&name).starts_with("._") {
            let end = start.saturating_add(entry.size());
            if end > archive.len() as u64 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            files.push((name, start as usize..end as usize));
        }
    }
    Ok(files)
}

fn base_name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

/// The only file, or else the only model, or else the only `model.pnml`.
fn choose<T>(mut files: Vec<(String, T)>) -> Result<(String, T), String> {
    if files.len() > 1 {
        files.retain(|(name, _)| {
            let name = name.to_ascii_lowercase();
            MODEL_ENDINGS.iter().any(|end| name.ends_with(end))
        });
    }
    let is_main = |(name, _): &(String, T)| base_name(name) == "model.pnml";
    if files.iter().any(is_main) {
        files.retain(is_main);
    }
    match &files[..] {
        [] => Err(format!(
            "this archive holds no model: no name in it ends in {}",
            MODEL_ENDINGS.join(", ")
        )),
        [_] => Ok(files.remove(0)),
        [(first, _), (second, _), ..] => Err(format!(
            "this archive holds {} models, among them {} and {}: unpack it, and open one",
            files.len(),
            cite(first),
            cite(second)
        )),
    }
}
