//! Line icons, as paths on a 20 by 20 grid.

use yew::prelude::*;

pub(crate) const EXAMPLES: &str = "M3 3h6v6H3zM11 3h6v6h-6zM3 11h6v6H3zM11 11h6v6h-6z";
pub(crate) const LESSONS: &str =
    "M10 5C8 3.5 5 3.5 2.5 4v11.5c2.5-.5 5.5-.5 7.5 1 2-1.5 5-1.5 7.5-1V4C15 3.5 12 3.5 10 5v11.5";
pub(crate) const OPEN: &str = "M2.5 15.5v-11h5l2 2h8v9z";
pub(crate) const EXPORT: &str = "M10 3v10M6 9l4 4 4-4M3.5 16.5h13";
pub(crate) const SHARE: &str =
    "M8 12l4-4M9 5.5l1.5-1.5a3.9 3.9 0 015.5 5.5L14.5 11M11 14.5L9.5 16A3.9 3.9 0 014 10.5L5.5 9";
pub(crate) const PRESENT: &str = "M2.5 4h15v9.5h-15zM10 13.5V17M7 17h6";
pub(crate) const SUN: &str = "M13 10a3 3 0 11-6 0 3 3 0 016 0M10 2v2M10 16v2M2 10h2M16 10h2M4.3 4.3l1.4 1.4M14.3 14.3l1.4 1.4M4.3 15.7l1.4-1.4M14.3 5.7l1.4-1.4";
pub(crate) const MOON: &str = "M16.5 12A7 7 0 018 3.5a7 7 0 108.5 8.5";
pub(crate) const CLOSE: &str = "M5 5l10 10M15 5L5 15";
pub(crate) const PREVIOUS: &str = "M12 5l-5 5 5 5";
pub(crate) const PLAY: &str = "M6.5 4L16 10l-9.5 6z";
pub(crate) const PAUSE: &str = "M7 4.5v11M13 4.5v11";
pub(crate) const SKIP: &str = "M5 4.5l7 5.5-7 5.5zM15 4.5v11";
pub(crate) const NEXT: &str = "M8 5l5 5-5 5";
pub(crate) const PLUS: &str = "M10 4v12M4 10h12";
pub(crate) const MINUS: &str = "M4 10h12";
pub(crate) const UNDO: &str = "M7 4L3.5 7.5 7 11M3.5 7.5H12a4.25 4.25 0 010 8.5H8";
pub(crate) const REDO: &str = "M13 4l3.5 3.5L13 11M16.5 7.5H8A4.25 4.25 0 008 16h4";
pub(crate) const FIT: &str = "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4";
pub(crate) const ARRANGE: &str =
    "M8 2.5h4v4H8zM2.5 13.5h4v4h-4zM13.5 13.5h4v4h-4zM10 6.5V10M4.5 13.5V10h11v3.5";
pub(crate) const HELP: &str =
    "M18 10a8 8 0 11-16 0 8 8 0 0116 0M7.7 8a2.3 2.3 0 113.5 2c-.8.5-1.2.8-1.2 1.6M10 14.2v.1";
pub(crate) const STATE: &str = "M17 10a7 7 0 11-14 0 7 7 0 0114 0M10 7v6M7 10h6";
pub(crate) const ARROW: &str = "M3 10h14M12.5 5.5L17 10l-4.5 4.5";
pub(crate) const LOOP: &str =
    "M13 15a3 3 0 11-6 0 3 3 0 016 0M7.5 12.5C2 6 6 2.5 10 2.5s8 3.5 3 9.5M12.5 8.5L13 12l3.5-.8";
pub(crate) const SELECT: &str =
    "M3 6V3h3M9 3h2M14 3h3v3M17 9v2M17 14v3h-3M11 17H9M6 17H3v-3M3 11V9M10 7.5v5M7.5 10h5";
pub(crate) const CHECK: &str = "M4 10.5l4 4 8-9";
pub(crate) const PENCIL: &str = "M3.5 16.5l1-4 9-9 3 3-9 9zM11.5 5.5l3 3";
pub(crate) const COPY: &str = "M7 7h10v10H7zM13 7V3H3v10h4";
pub(crate) const MORE: &str = "M5 10a.6.6 0 11-1.2 0 .6.6 0 011.2 0M10.6 10a.6.6 0 11-1.2 0 .6.6 0 011.2 0M16.2 10a.6.6 0 11-1.2 0 .6.6 0 011.2 0";
pub(crate) const TRASH: &str = "M3.5 5.5h13M8 5.5V3h4v2.5M5 5.5L6 17h8l1-11.5";
pub(crate) const FILL: &str = "M12 4h4v4M16 4l-4.5 4.5M8 16H4v-4M4 16l4.5-4.5";
pub(crate) const UNFILL: &str = "M15.5 8.5h-4v-4M11.5 8.5L16 4M4.5 11.5h4v4M8.5 11.5L4 16";
pub(crate) const COLLAPSE: &str = "M5.5 12.5L10 8l4.5 4.5";
pub(crate) const EXPAND: &str = "M5.5 8l4.5 4.5L14.5 8";
pub(crate) const SEEN: &str = "M2 10s3-5.5 8-5.5 8 5.5 8 5.5-3 5.5-8 5.5S2 10 2 10zM12.2 10a2.2 2.2 0 11-4.4 0 2.2 2.2 0 014.4 0";
pub(crate) const LIST: &str = "M7.5 5h9M7.5 10h9M7.5 15h9M3.5 5h.5M3.5 10h.5M3.5 15h.5";
pub(crate) const HIDE: &str = "M2 10s3-5.5 8-5.5 8 5.5 8 5.5-3 5.5-8 5.5S2 10 2 10zM12.2 10a2.2 2.2 0 11-4.4 0 2.2 2.2 0 014.4 0M4 17L16 3";

pub(crate) fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d={path} /></svg> }
}
