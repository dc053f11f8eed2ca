//! Loads the parts of `crate::parts`, and shows what is in them.

mod loading;
mod view;

pub(crate) use loading::{Handover, files, link_handed, load, once_loaded};
pub(crate) use view::{Later, act, later, use_reader, use_views_ahead};
