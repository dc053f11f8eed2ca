//! The Classes view: the paper's four cases side by side.

use yew::prelude::*;

use super::plot_view::{Drawing, Plot};
use super::state::{Action, Tab, use_app};
use super::widgets::cite;
use crate::analysis::Runner;
use crate::certificate::Class;
use crate::examples::{self, Example};
use crate::explain::{self, Finding};
use crate::model::Model;
use crate::page::geometry::{Projection, Survey};
use crate::page::plot::{ConePicture, Overlay};

/// Each with its example, where its cone lies, and what follows.
const CLASSES: [(Class, &str, &str); 4] = [
    (Class::A, "class-a", "The cone is everything: endless."),
    (
        Class::B,
        "class-b",
        "It has a vector that raises every counter: endless.",
    ),
    (
        Class::C,
        "class-c",
        "Each of its vectors but 0 lowers a counter: Θ(nᵏ) or endless.",
    ),
    (
        Class::D,
        "class-d",
        "It has a vector that raises some counters and lowers none: any growth.",
    ),
];

#[derive(PartialEq, Properties)]
pub(super) struct ClassesViewProps {
    #[prop_or_default]
    pub lead: &'static str,
}

#[component]
pub(super) fn ClassesView(&ClassesViewProps { lead }: &ClassesViewProps) -> Html {
    let app = use_app();
    let panels = use_memo((), |()| {
        Vec::from_iter(CLASSES.into_iter().filter_map(Panel::new))
    });
    let own = app.current().filter(|_| !app.is_concealed());
    let own = own.map_or_else(Vec::new, |checked| explain::classes(&checked.proved));
    let panel = |panel: &Panel| {
        let Panel {
            class,
            example,
            words,
            drawing,
        } = panel.clone();
        let open = {
            let app = app.clone();
            move |_| {
                app.dispatch(Action::open_example(example));
                app.dispatch(Action::ShowTab(Tab::Geometry));
            }
        };
        let meaning = explain::class_meaning(class);
        html! {
            <section class={classes!("class-panel", own.contains(&class).then_some("own"))} data-class={class.to_string()}>
                <h3>
                    <button type="button" class="link" title="Open this model" onclick={open}>{ format!("Class {class}") }</button>
                    <span class="muted">{ format!(" {meaning}") }</span>
                </h3>
                <Plot name={example.name} description={format!("Class {class}: {meaning}. {words}")} {drawing}>{ words }</Plot>
            </section>
        }
    };
    html! {
        <div class="view">
            <p class="view-hint">
                <b>{ lead }</b>
                { "Red arrows are the effects of cycles, and pink is all that they add up to. The hatched vectors lower no counter. \
                   A normal, in blue, weighs the counters so that no cycle gains. " }
                { cite("Figure 1") }
            </p>
            <div class="class-panels">{ for panels.iter().map(panel) }</div>
        </div>
    }
}

#[derive(Clone)]
struct Panel {
    class: Class,
    example: Example,
    words: &'static str,
    drawing: Drawing,
}

impl Panel {
    fn new((class, name, words): (Class, &str, &'static str)) -> Option<Self> {
        let example = examples::find(name)?;
        Some(Self {
            class,
            example,
            words,
            drawing: drawing(example)?,
        })
    }
}

/// These models are so small that they need no worker.
fn drawing(example: Example) -> Option<Drawing> {
    let model: Model = example.source.parse().ok()?;
    let proved = Runner::VERDICT_ONLY.prove(&model).ok()?;
    let part = explain::parts(&model, &proved).into_iter().next()?;
    let finding = Finding::of(&model, &proved, &part);
    let vector = finding.normal.as_ref();
    let survey = Survey::of(
        &model,
        &part.transitions,
        Projection::telling(&model, &part.transitions, &finding, vector),
    );
    let overlay = Overlay {
        vector,
        held: false,
        finding: Some(&finding),
    };
    let picture = ConePicture::new(&model, &survey, overlay).bare();
    Some(Drawing::new(move |page| {
        picture.figure(page, picture.home(), None)
    }))
}
