//! The picture of a slide on paper: the plot of its run or its growth, or else its cone.

use std::collections::BTreeSet;

use yew::prelude::*;

use super::preparing::Prepared;
use crate::certificate::Proved;
use crate::explain::{self, Answer, Finding};
use crate::model::Model;
use crate::page::app::state::{Scene, Staging, Tab};
use crate::page::app::{growth, run};
use crate::page::geometry::{Projection, Survey, Vector};
use crate::page::lesson::{Slide, Task, component_at};
use crate::page::plot::{ConePicture, Figure, GrowthPlot, Overlay, Scale, Trace, to_svg};
use crate::page::space::Rect;
use crate::run::{Configuration, Player};

/// The largest `n` in a plot of growth.
pub(super) const LONGEST_RANGE: u32 = 16;

/// What the Geometry view would show.
pub(super) struct Cone {
    transitions: Vec<usize>,
    pub finding: Finding,
    vector: Option<Vector>,
    projection: Projection,
}

impl Cone {
    pub fn of(slide: &Slide, Answer { model, proved, .. }: Answer, is_told: bool) -> Option<Self> {
        let (scene, parts) = (
            Staging::of_slide(slide).scene,
            explain::parts(model, proved),
        );
        let chosen = scene.part.filter(|&at| at < parts.len() && is_told);
        let at = chosen.or_else(|| component_at(proved, &parts, scene.part));
        let part = &parts[at.filter(|_| !model.counters.is_empty())?];
        let finding = Finding::of(model, proved, part);
        let given = scene
            .vector
            .or(slide.task.as_ref().and_then(Task::first_vector));
        let vector = (given.filter(|it| it.len() == model.counters.len()))
            .or(finding.normal.clone().filter(|_| is_told));
        let picked = (scene.axes).and_then(|axes| Projection::new(model, &axes, vector.as_ref()));
        let telling = || Projection::telling(model, &part.transitions, &finding, vector.as_ref());
        Some(Self {
            transitions: part.transitions.clone(),
            projection: picked.unwrap_or_else(telling),
            finding,
            vector,
        })
    }

    pub fn survey(self, model: &Model) -> Survey {
        Survey::of(model, &self.transitions, self.projection)
    }
}

pub(super) fn of(slide: &Slide, model: &Model, prepared: &Prepared) -> Option<Html> {
    let proved: Proved = serde_json::from_str(prepared.proved.as_ref()?).ok()?;
    let model = &*proved.subject(model);
    let (answer, page) = (Answer::of(model, &proved)?, Rect::sized(520.0, 340.0));
    let Staging { tab, scene, .. } = Staging::of_slide(slide);
    let (figure, name) = if !prepared.lengths.is_empty() {
        let plot = GrowthPlot {
            lengths: prepared.lengths.clone(),
            references: growth::references(answer),
            worst_run: Vec::new(),
            of_selection: Vec::new(),
            scale: scene.scale.unwrap_or(Scale::Linear),
        };
        (plot.figure(page), "The longest run, L(n)")
    } else if tab == Some(Tab::Run)
        && !answer.is_of_c()
        && !model.states.is_empty()
        && !model.counters.is_empty()
    {
        (trace(answer, &scene, page), "The counters along a run")
    } else {
        let cone = Cone::of(slide, answer, prepared.is_told)?;
        let overlay = Overlay {
            vector: cone.vector.as_ref(),
            held: false,
            finding: Some(&cone.finding).filter(|_| prepared.is_told),
        };
        let picture = ConePicture::new(model, prepared.survey.as_ref()?, overlay);
        let camera = scene.camera.unwrap_or(picture.home());
        (picture.figure(page, camera, None), "The cone of increments")
    };
    let svg = js_sys::encode_uri_component(&to_svg(&figure, false));
    Some(html! {
        <figure class="handout-picture">
            <img src={format!("data:image/svg+xml,{svg}")} alt={name} />
            <figcaption class="muted" aria-hidden="true">{ name }</figcaption>
        </figure>
    })
}

/// The slide's own run, or else the one that the simulator would play.
fn trace(answer: Answer, scene: &Scene, page: Rect) -> Figure {
    let model = answer.model;
    let from = Some(scene.from).filter(|&from| from < model.states.len());
    let n = scene.n.unwrap_or_else(|| run::telling_size(Some(answer)));
    let start = Configuration::first(model, from.unwrap_or(0), n);
    let mut player = Player::resumed(model, start, &scene.run, scene.at).sketched(model);
    if scene.at == 0 {
        player.seek(model, player.plan().len());
    }
    let counters = Vec::from_iter(0..model.counters.len().min(run::SERIES));
    Trace::new(model, &player, &counters, &BTreeSet::new()).over_time(page)
}
