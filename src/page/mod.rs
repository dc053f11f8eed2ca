//! Everything that only the page needs. Only `app` knows of browsers.

pub mod app;
mod diagram;
mod geometry;
mod lesson;
mod plot;
mod space;
