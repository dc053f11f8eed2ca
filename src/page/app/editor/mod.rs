//! The graph editor. `session` turns gestures and keys into actions and knows nothing of the
//! browser; `view` draws it and feeds it events.

mod clip;
mod edits;
mod entry;
mod forecast;
mod search;
mod session;
pub(super) mod stepping;
mod view;
mod viewport;

pub(super) use view::Editor;
