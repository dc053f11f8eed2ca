//! The graph that the runs from a start unfold into.

use yew::prelude::*;

use crate::explain::SmallUnfolding;
use crate::model::{Document, Layout, Start};
use crate::page::app::picture;
use crate::page::app::state::Checked;
use crate::page::diagram::{Diagram, Firings};

#[derive(PartialEq, Properties)]
pub(super) struct UnfoldingProps {
    pub checked: Checked,
    pub lit: Vec<usize>,
}

fn draw(graph: &SmallUnfolding) -> Option<Diagram> {
    let mut model = graph.vass.clone();
    model.start = Some(Start::new(0, []));
    let layout = Layout {
        positions: vec![None; model.states.len()],
        bends: vec![None; model.transitions.len()],
    };
    let document = Document {
        model,
        layout,
        ..Document::default()
    };
    Diagram::of(&document, Firings::default())
}

#[component]
pub(super) fn Unfolding(UnfoldingProps { checked, lit }: &UnfoldingProps) -> Html {
    let graph = checked.outline(false).unfolding();
    let diagram = use_memo(checked.clone(), |_| graph.and_then(draw));
    let Some((graph, diagram)) = graph.zip(diagram.as_ref().as_ref()) else {
        return Html::default();
    };
    html! {
        <figure class="proof-unfolding" data-testid="unfolding">
            { picture::still(diagram, lit) }
            <figcaption class="muted">{ &graph.caption }</figcaption>
        </figure>
    }
}
