//! A lecturer's words. They become text nodes, and never markup.

use yew::prelude::*;

use crate::page::app::widgets::unbroken;
use crate::page::lesson::{Piece, pieces};

pub(crate) fn words(paragraph: &str) -> Html {
    all(&pieces(paragraph))
}

fn all(pieces: &[Piece]) -> Html {
    let one = |piece: &Piece| match piece {
        Piece::Plain(text) => html! { { unbroken(text) } },
        Piece::Emphasis(inside) => html! { <em>{ all(inside) }</em> },
        Piece::Formula(inside) => html! { <span class="math">{ all(inside) }</span> },
        Piece::Raised(inside) => html! { <sup>{ all(inside) }</sup> },
        Piece::Lowered(inside) => html! { <sub>{ all(inside) }</sub> },
    };
    pieces.iter().map(one).collect()
}
