//! Counter programs, which are compiled to a VASS with a start and guards.
//!
//! ```text
//! program Multiply
//! input x, y
//! loop {                       # any number of times
//!   x -= 1
//!   loop { y--; t++; z++ }
//!   loop { t--; y++ }
//! }
//! while z > 0 { z -= 1 }
//! if done == 0 { done += 1 } else { x -= 1 }
//! choose { x += 2 } or { y += 1 }
//! ```
//!
//! Saved reports number the states and transitions, so a program must always become the same VASS.

mod assignment;
mod compile;
mod condition;
mod flow;
mod idioms;
mod reader;
mod row;
mod step;
#[cfg(test)]
mod tests;
mod tokens;
mod variables;

use self::compile::Compiled;
use self::flow::Flow;
use self::reader::Reader;
use self::tokens::{Kind, Tokens};
use super::characters::{is_blank, is_quote};
use super::diagnostic::{Diagnostic, locate};
use super::text;
use crate::model::Document;

/// Whether the first statement is `program`, and not a transition from a state of that name.
pub(crate) fn begins(source: &str) -> bool {
    let mut tokens = Tokens::new(source, 0, 1);
    let keyword = tokens.eat_below("program");
    keyword.is_some_and(|keyword| !text::is_transition(source, keyword.span.start))
}

/// For a text that [`begins`] like a program.
pub(super) fn parse(source: &str) -> Result<Document, Vec<Diagnostic>> {
    compile(source).map(Compiled::document)
}

/// The title and the variables, as far as they can be read.
pub(super) fn names(source: &str) -> (Option<String>, Vec<String>) {
    let (title, tokens) = heading(source);
    (
        title,
        Reader::read_past_mistakes(tokens, Flow::counting())
            .0
            .variables
            .names,
    )
}

/// What is allowed, but likely a slip. Empty for any text but a program without mistakes.
pub(crate) fn warnings(source: &str) -> Vec<Diagnostic> {
    let read = || Reader::read(heading(source).1, Flow::counting()).ok();
    let program = begins(source).then(read).flatten();
    program.map_or_else(Vec::new, |it| locate(source, it.variables.never_raised()))
}

/// Empty if the program has mistakes.
pub(super) fn source_map(source: &str) -> text::SourceMap {
    let compiled = compile(source);
    compiled.map_or_else(|_| text::SourceMap::default(), |it| it.source_map())
}

/// The same program without its title and comments.
pub(crate) fn anonymous(source: &str) -> String {
    let statements = heading(source).1.rest().split(['\n', '\r']);
    let code = statements.filter_map(|line| line.split('#').next()?.split("//").next());
    let code = code.map(|line| line.trim_start_matches(';').trim_end());
    let lines = ["program"]
        .into_iter()
        .chain(code.filter(|line| !line.is_empty()));
    lines.flat_map(|line| [line, "\n"]).collect()
}

fn compile(source: &str) -> Result<Compiled<'_>, Vec<Diagnostic>> {
    /// The flow of a longer text is worth building only once the text is known to be within limits.
    const SHORT: usize = 100_000;
    let (title, tokens) = heading(source);
    let read = |flow| Reader::read(tokens.clone(), flow).map_err(|found| locate(source, found));
    if source.len() > SHORT {
        read(Flow::counting())?;
    }
    Ok(Compiled::new(title, read(Flow::default())?))
}

/// The title, and what follows it.
fn heading(source: &str) -> (Option<String>, Tokens<'_>) {
    let mut tokens = Tokens::new(source, 0, 1);
    let keyword = tokens.eat_below("program").expect("it begins so");
    let keyword = tokens.eat(&[":"]).unwrap_or(keyword);
    let rest = source[keyword.span.end..].split(['\n', '\r']).next();
    let rest = rest.unwrap_or_default();
    let quoted = rest.trim_start_matches(is_blank).strip_prefix(is_quote);
    let (title, end) = match quoted.and_then(|inside| inside.split_once(is_quote)) {
        Some((title, after)) => (title, keyword.span.end + rest.len() - after.len()),
        None => {
            let mut end = keyword.span.end;
            while !matches!(tokens.peek().kind, Kind::Break | Kind::End) && !tokens.peek().is("{") {
                end = tokens.take().span.end;
            }
            (&source[keyword.span.end..end], end)
        }
    };
    let title = Some(title.trim_matches(is_blank)).filter(|title| !title.is_empty());
    (
        title.map(String::from),
        Tokens::new(source, end, keyword.line),
    )
}
