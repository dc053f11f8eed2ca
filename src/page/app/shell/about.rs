//! The page's name, which opens what one needs to cite it.

use yew::prelude::*;

use super::NAME;
use crate::page::app::browser::saved_asset_url;
use crate::page::app::keeping::Copyable;
use crate::page::app::parts::later;
use crate::page::app::widgets::{Dialog, cite, icon, use_shown};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const INFORMATION: &str = "M18 10a8 8 0 11-16 0 8 8 0 0116 0M10 9v5M10 6v.1";

const PAPER: &str = r"@misc{brazdil2017efficient,
  author = {Br{\'a}zdil, Tom{\'a}{\v{s}} and Chatterjee, Krishnendu and Ku{\v{c}}era, Anton{\'\i}n and Novotn{\'y}, Petr and Velan, Dominik},
  title = {Efficient Algorithms for Checking Fast Termination in {VASS}},
  year = {2017},
  eprint = {1708.09253},
  archivePrefix = {arXiv},
  howpublished = {arXiv:1708.09253}
}";

const TOOL: &str = concat!(
    "@misc{vass-playground,
  author = {{The VASS Playground contributors}},
  title = {{VASS} {P}layground},
  year = {2026},
  note = {Version ",
    env!("CARGO_PKG_VERSION"),
    "}\n}"
);

#[derive(PartialEq, Properties)]
pub(super) struct AboutProps {
    /// The logo and the name.
    pub children: Html,
}

#[component]
pub(super) fn About(props: &AboutProps) -> Html {
    let (shown, show) = use_shown();
    let label = format!("About {NAME}");
    html! {
        <>
            <h1>
                <button type="button" class="brand" title={label.clone()} aria-label={label.clone()} onclick={show.reform(|_| true)}>
                    { props.children.clone() }<span class="brand-about wide-only">{ icon(INFORMATION) }</span>
                </button>
            </h1>
            if shown {
                <Dialog title={label} class="about" onclose={show.reform(|()| false)}>
                    { later!(Views, () => credits()) }
                </Dialog>
            }
        </>
    }
}

fn credits() -> Html {
    html! {
        <>
            <p>
                { format!("Version {VERSION}, under the MIT or the Apache 2.0 licence. ") }
                if saved_asset_url("worker.js").is_some() {
                    { "The manual is on the site from which this page was saved." }
                } else {
                    <a href="manual/index.html" target="_blank" rel="noopener">{ "Read the manual" }</a>{ "." }
                }
            </p>
            <p>{ "The classes A–D and the cone are from " }{ cite("2017") }{ ". The manual’s page on the theory names the later results that it uses." }</p>
            <Copyable label="BibTeX for the paper" text={PAPER} primary=false />
            <Copyable label="BibTeX for the tool" text={TOOL} primary=false />
        </>
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_citation_file_is_of_this_version() {
        let version = format!("\nversion: {}\n", super::VERSION);
        assert!(include_str!("../../../../CITATION.cff").contains(&version));
    }
}
