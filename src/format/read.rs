//! Reads a file of any supported format, the same way for the page and for the command.

use super::archive::{Unpacked, unpack};
use super::characters::is_blank;
use super::decode::{Decoded, decode_in_place};
use super::diagnostic::{Diagnostic, cite, locate};
use super::net::HOW_IT_IS_READ;
use super::{foreign, limits, pnml, program, spec, text};
use crate::model::Document;

pub(crate) struct Imported {
    /// The file, if it is in the `.vass` format.
    text: Option<String>,
    /// What the user should hear once of how the file was read. What bears on the meaning is in
    /// the document.
    pub notes: Vec<String>,
    /// A `.vass` text with mistakes still has a source, in which they can be mended.
    pub document: Result<Document, Vec<Diagnostic>>,
}

impl Imported {
    /// Those of the file, and those of the document.
    pub fn all_notes(&self) -> Vec<String> {
        let lasting = self.document.iter().flat_map(|document| &document.notes);
        self.notes.iter().chain(lasting).cloned().collect()
    }

    /// The model in the `.vass` format. A net is written out only when this asks for it.
    pub fn source(&self) -> String {
        match (&self.text, &self.document) {
            (None, Ok(net)) => format!("# {HOW_IT_IS_READ}\n{}", text::write(net)),
            (text, _) => text.clone().unwrap_or_default(),
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let text = self.text.as_deref().filter(|_| self.document.is_ok());
        text.map_or_else(Vec::new, program::warnings)
    }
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
        let name = file_name.to_ascii_lowercase();
        let name = name.strip_suffix(".gz").unwrap_or(&name);
        match name.rsplit_once('.').map(|(_, end)| end) {
            Some("pnml" | "xml" | "tapn") => Self::Pnml,
            Some("spec") => Self::Spec,
            _ => Self::Text,
        }
    }
}

/// The content decides the format. The name only chooses whose errors a broken file gets.
pub(crate) fn read(bytes: &[u8], file_name: &str) -> Result<Imported, Vec<Diagnostic>> {
    let general = |message| vec![Diagnostic::general(message)];
    limits::BYTES.check(bytes.len()).map_err(general)?;
    let Unpacked { bytes, member } = unpack(bytes).map_err(general)?;
    let Decoded { text, note } = decode_in_place(&bytes)?;
    let origin = member
        .as_deref()
        .map(|name| format!("Read {} from the archive.", cite(name)));
    let mut notes: Vec<String> = origin.into_iter().chain(note).collect();
    let mut format = Format::of(&text);
    if format == Format::Text {
        let document = text::parse(&text);
        if let Some(refusal) = document
            .as_ref()
            .err()
            .filter(|_| !program::begins(&text))
            .and_then(|_| foreign::by_content(&text))
        {
            return Err(general(refusal));
        }
        format = Format::named(member.as_deref().unwrap_or(file_name));
        if format == Format::Text || document.as_ref().is_ok_and(|d| !d.model.states.is_empty()) {
            if text.trim_start_matches(is_blank).is_empty() {
                notes.push("The file is empty.".into());
            }
            return Ok(Imported {
                text: Some(text.into_owned()),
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
    let net = net.map_err(|mistakes| locate(&text, mistakes))?;
    notes.extend(net.start_note().map(String::from));
    Ok(Imported {
        text: None,
        notes,
        document: Ok(net.into_document()),
    })
}
