//! Place/transition nets in PNML (ISO/IEC 15909-2), and in the dialects that tools write.
//!
//! Every label of an arc or a transition is understood, dropped as a restriction, known to be idle
//! (`vocabulary`), or refused. `reader` collects a `graph` from the XML, and `connect` makes a net
//! of it.

mod arc;
mod composition;
mod connect;
mod declarations;
mod element;
mod fault;
mod graph;
mod inscription;
mod marking;
mod node;
mod reader;
mod strangers;
mod tools;
mod vocabulary;
mod xml;

use self::declarations::Declarations;
use self::reader::Reader;
use super::diagnostic::Mistake;
use super::net::Net;

pub(super) fn read(text: &str) -> Result<Net, Vec<Mistake>> {
    let mut reader = Reader::new(Declarations::default());
    let mut walked = xml::walk(text, &mut reader);
    if walked.is_ok() && reader.has_late_declarations {
        reader = Reader::new(reader.into_declarations());
        walked = xml::walk(text, &mut reader);
    }
    reader.finish(walked)
}
