//! `vass convert` and `vass link`.

use std::path::Path;

use super::output::print;
use super::{Failure, input};
use crate::analysis::Runner;
use crate::certificate::ProofError;
use crate::explain::program::STANDING_ALONE;
use crate::format::{Imported, link, text};
use crate::model::{Document, Layout};

/// Where `scripts/serve` serves the playground.
const LOCAL_PLAYGROUND: &str = "http://127.0.0.1:8080/";

pub(super) fn convert(file: &Path, output: Option<&Path>) -> Result<(), Failure> {
    let source = input::source(file, as_vass)?.map_err(|error| {
        Failure::Internal.because(format!("{}: internal error: {error}", input::name(file)))
    })?;
    match output.filter(|path| !input::is_stdin(path)) {
        None => print(&source),
        Some(path) => std::fs::write(path, source).map_err(|error| {
            Failure::BadInput.because(format!("{}: error: {error}", path.display()))
        }),
    }
}

/// A program is written as the VASS that it becomes, which for C takes an analysis.
fn as_vass(imported: &Imported) -> Result<String, ProofError> {
    match &imported.document {
        Ok(read) if read.model.program.is_some() => {
            let model = Runner::VERDICT_ONLY
                .prove(&read.model)?
                .subject(&read.model)
                .into_owned();
            Ok(text::write(&Document {
                layout: Layout::automatic(&model),
                model,
                title: read.title.clone(),
                notes: vec![STANDING_ALONE.into()],
            }))
        }
        Ok(read) if read.model.is_program() => Ok(text::write(read)),
        _ => Ok(imported.source()),
    }
}

pub(super) fn link(file: &Path, base: Option<String>) -> Result<(), Failure> {
    let base = base.or_else(|| std::env::var("VASS_URL").ok().filter(|url| !url.is_empty()));
    let base = base.as_deref().unwrap_or(LOCAL_PLAYGROUND);
    if !base.starts_with("http://") && !base.starts_with("https://") {
        let message = format!(
            "error: the playground’s address must begin with http:// or https://, unlike “{base}”"
        );
        return Err(Failure::BadInput.because(message));
    }
    let page = base.split_once('#').map_or(base, |(page, _)| page);
    let source = input::source(file, Imported::source)?;
    let link = link::pack(&source).and_then(|fragment| link::join(page, &fragment));
    let link = link.map_err(|error| {
        Failure::BadInput.because(format!("{}: error: {error}", input::name(file)))
    })?;
    print(&(link + "\n"))
}
