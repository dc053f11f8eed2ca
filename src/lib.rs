//! How long can a vector addition system with states run?
//!
//! [`analyze`] answers in exact arithmetic, with a certificate that [`check`] verifies.
//! For a model with a start or with guards, and for any program, read the answer with [`claims`].
//!
//! ```
//! use vass_playground::{Model, Report, Verdict, analyze, check};
//!
//! let model: Model = "
//!     counters x y
//!     q1 -> q1 (-1, 1)
//!     q1 -> q2 (0, 0)
//!     q2 -> q2 (1, -1)
//!     q2 -> q1 (-1, 0)
//! ".parse()?;
//! let report = analyze(&model)?;
//! assert_eq!(report.verdict(), Verdict::Polynomial);
//! assert_eq!(report.degree().as_deref(), Some("2"));
//!
//! check(&model, &Report::from_json(&report.to_json())?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The page uses more of the shared modules than the command does, so only a build with the page
// can tell what is unused.
#![cfg_attr(not(feature = "web"), allow(dead_code, unused_imports, unused_macros))]

mod algebra;
mod analysis;
mod certificate;
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
mod examples;
mod explain;
mod format;
mod model;
mod notation;
#[cfg(feature = "web")]
mod page;
mod parts;
mod run;
#[cfg(test)]
mod testing;

pub use analysis::analyze;
pub use certificate::{Claim, Claims, Class, ProofError, Report, Verdict, check, claims};
pub use format::ReadError;
pub use model::Model;
#[cfg(feature = "web")]
#[doc(hidden)]
pub use page::app;
