//! Code that the page loads after its first verdict, or only when it is needed.
//!
//! The body of a function in [`in_part!`], and all that nothing else reaches, is cut out of the
//! site's binary by `scripts/lib/split.js`. `page/app/parts` loads it. Natively all is there.

use std::fmt;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Keep them few: code that several parts share is a further file for each set of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// Every view but the first, lessons, dialogs and exports. It follows the first verdict.
    Views,
    /// The readers of nets and archives.
    Files,
    /// The reader of C, and the analysis of programs over whole numbers.
    Programs,
    /// Writing, printing, handing in and marking sheets, and the search for solutions.
    Sheets,
}

/// A part that has not loaded. It prints as what to tell the user once loading has failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Missing(pub Part);

/// A bit for each part.
static LOADED: AtomicU32 = AtomicU32::new(0);

impl Part {
    pub fn is_loaded(self) -> bool {
        !cfg!(target_arch = "wasm32") || loaded() & self.bit() != 0
    }

    pub fn bit(self) -> u32 {
        1 << self as u32
    }
}

pub(crate) fn loaded() -> u32 {
    LOADED.load(Relaxed)
}

/// Only for parts whose code has been linked, since a call to any other would trap.
pub(crate) fn add_loaded(bits: u32) {
    LOADED.fetch_or(bits, Relaxed);
}

impl fmt::Display for Missing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let what = match self.0 {
            Part::Views => "its other views, lessons and exports",
            Part::Files => "its file reader",
            Part::Programs => "what it needs for programs",
            Part::Sheets => "its tools for sheets and exercises",
        };
        write!(
            f,
            "The page could not fetch {what}. Go online and try again, or reload the page."
        )
    }
}

/// Puts a function into a part. It then returns `Result<_, Missing>`, which is an error until the
/// part has loaded. It takes no `self`, no generic parameter and no pattern.
///
/// ```text
/// in_part! { Files:
///     pub(crate) fn count_places(net: &str) -> usize { … }
/// }
/// ```
macro_rules! in_part {
    ($part:ident:
        $(#[$attribute:meta])*
        $visibility:vis fn $name:ident($($argument:ident: $kind:ty),* $(,)?) -> $result:ty $body:block
    ) => {
        $(#[$attribute])*
        $visibility fn $name($($argument: $kind),*) -> Result<$result, $crate::parts::Missing> {
            // The splitter joins this export to the import below.
            #[cfg(split)]
            #[allow(unsafe_code, improper_ctypes_definitions)]
            #[unsafe(export_name = $crate::parts::split_point!($part, export, $name))]
            extern "C" fn exported($($argument: $kind),*) -> $result $body

            #[cfg(split)]
            #[allow(unsafe_code, improper_ctypes)]
            #[link(wasm_import_module = "__wasm_split_placeholder__")]
            unsafe extern "C" {
                #[link_name = $crate::parts::split_point!($part, import, $name)]
                safe fn within($($argument: $kind),*) -> $result;
            }

            #[cfg(not(split))]
            fn within($($argument: $kind),*) -> $result $body

            match $crate::parts::Part::$part {
                part if part.is_loaded() => Ok(within($($argument),*)),
                part => Err($crate::parts::Missing(part)),
            }
        }
    };
}
pub(crate) use in_part;

/// The name by which wasm-split knows one end of a call. Its own macro makes every such call
/// `async`, which a parser cannot be. `split.js` puts a digest of the place over the dashes.
#[cfg(split)]
#[rustfmt::skip]
macro_rules! split_point {
    ($part:ident, $end:ident, $name:ident) => {
        concat!(
            "__wasm_split_00", stringify!($part), "00_", stringify!($end),
            "_--------------------------------",
            module_path!(), "::", stringify!($name), ":", line!(), ":", column!(), ";"
        )
    };
}
#[cfg(split)]
pub(crate) use split_point;
