//! Reads a file of any supported format, the same way for the page and for the command.

use super::characters::is_blank;
use super::decode::{Decoded, decode};
use super::diagnostic::{Diagnostic, locate};
use super::net::{HOW_IT_IS_READ, WHAT_IS_ANSWERED};
use super::{limits, pnml, spec, text};
use crate::model::Document;

pub(crate) struct Imported {
    /// The model in the `.vass` format.
    pub source: String,
    /// What the user should know of how the file was read.
    pub notes: Vec<String>,
    /// A `.vass` text with mistakes still has a source, in which they can be mended.
    pub document: Result<Document, Vec<Diagnostic>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Text,
    Pnml,
    Spec,
}

impl Format {
    /// No valid text of one format begins like one of another.
    pub fn of(text: &str) -> Self {
        if text.trim_start_matches(is_blank).starts_with('<') {
            Self::Pnml
        } else if spec::begins(text) {
            Self::Spec
        } else {
            Self::Text
        }
    }

    fn named(file_name: &str) -> Self {
        match file_name
            .rsplit_once('.')
            .map(|(_, end)| end.to_ascii_lowercase())
            .as_deref()
        {
            Some("pnml" | "xml") => Self::Pnml,
            Some("spec") => Self::Spec,
            _ => Self::Text,
        }
    }
}

/// The content decides the format. The name only chooses whose errors a broken file gets.
pub(crate) fn read(bytes: &[u8], file_name: &str) -> Result<Imported, Vec<Diagnostic>> {
    limits::BYTES
        .check(bytes.len())
        .map_err(|message| vec![Diagnostic::general(message)])?;
    let Decoded { text, note } = decode(bytes)?;
    let mut notes = Vec::from_iter(note);
    let mut format = Format::of(&text);
    if format == Format::Text {
        let document = text::parse(&text);
        format = Format::named(file_name);
        if format == Format::Text || document.as_ref().is_ok_and(|d| !d.model.states.is_empty()) {
            if text.trim_start_matches(is_blank).is_empty() {
                notes.push("The file is empty.".into());
            }
            return Ok(Imported {
                source: text,
                notes,
                document,
            });
        }
    }
    let net = if format == Format::Pnml {
        pnml::read(&text)
    } else {
        spec::read(&text)
    };
    let document = net.map_err(|mistakes| locate(&text, mistakes))?;
    notes.push(WHAT_IS_ANSWERED.into());
    let source = format!(
        "# {WHAT_IS_ANSWERED}\n# {HOW_IT_IS_READ}\n{}",
        text::write(&document)
    );
    Ok(Imported {
        source,
        notes,
        document: Ok(document),
    })
}
