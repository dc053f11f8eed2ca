//! Reading and writing models. The formats are documented in `docs/formats.md`.

mod archive;
pub(crate) mod c;
mod characters;
mod decode;
mod diagnostic;
mod foreign;
pub(crate) mod limits;
pub(crate) mod link;
mod net;
mod pnml;
pub(crate) mod program;
mod read;
mod spec;
#[cfg(test)]
mod tests;
pub(crate) mod text;

use std::str::FromStr;

pub(crate) use decode::decode;
pub(crate) use diagnostic::Diagnostic;
pub use diagnostic::ReadError;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use read::Imported;
pub(crate) use read::read;

use crate::model::Model;

/// Reads the `.vass` text format, a counter program, or C.
impl FromStr for Model {
    type Err = ReadError;

    fn from_str(source: &str) -> Result<Self, ReadError> {
        Ok(text::parse(source).map_err(ReadError)?.model)
    }
}
