//! The Growth view: exact values of `L(n)` as they are found, beside the proven rate.

mod job;
mod proven;
mod wording;

use yew::prelude::*;

pub(super) use job::Lengths;
use job::{OfC, Reply};
pub(super) use proven::references;

use super::plot_view::{Drawing, Plot};
use super::state::{Action, Checked, use_app};
use super::widgets::{CountField, segmented};
use super::worker::{JobStatus, use_job};
use crate::certificate::Verdict;
use crate::page::plot::{GrowthPlot, Scale};
use crate::run::{Budget, Length, Limit, has_size};

const FIRST_RANGE: u32 = 24;
const LARGEST_N: u32 = 1_000_000;
const SCALES: [(Scale, &str); 3] = [
    (Scale::Linear, "Linear"),
    (Scale::Log, "Log"),
    (Scale::LogLog, "Log–log"),
];

#[derive(PartialEq, Properties)]
pub(crate) struct GrowthViewProps {
    pub checked: Checked,
}

#[component]
pub(crate) fn GrowthView(GrowthViewProps { checked }: &GrowthViewProps) -> Html {
    html! {
        if has_size(&checked.subject.model) || checked.subject.model.program.is_some() {
            <Measurements checked={checked.clone()} />
        } else {
            <p class="view-note">
                { "The start has no n, so nothing grows. Let a counter begin at n to see how the longest run depends on it." }
            </p>
        }
    }
}

#[component]
fn Measurements(GrowthViewProps { checked }: &GrowthViewProps) -> Html {
    let model = &checked.subject.model;
    let app = use_app();
    let attempt = use_state(|| 0);
    let request = Lengths {
        up_to: app
            .scene
            .up_to
            .map_or(FIRST_RANGE, |up_to| up_to.min(LARGEST_N)),
        attempt: *attempt,
        of_c: model.program.as_ref().map(|_| OfC {
            source: checked.subject.source.to_string(),
            endless_from: checked.answer().and_then(proven::endless_from),
        }),
    };
    let job = use_job(&checked.subject, Some(request.clone()));
    let answer = checked.answer().filter(|_| !app.is_concealed());
    let scale = app
        .scene
        .scale
        .unwrap_or(match answer.and_then(|answer| answer.claim.verdict()) {
            Some(Verdict::Superpolynomial) => Scale::Log,
            _ => Scale::Linear,
        });
    let is_on_show = checked.subject == app.subject;
    let selected = if is_on_show && model.program.is_none() {
        app.selection.steps(model)
    } else {
        Default::default()
    };

    let (mut lengths, mut of_selection, mut known) = (Vec::new(), Vec::new(), None);
    for reply in job.replies().iter() {
        known = match *reply {
            Reply::Configurations(count) => Some(count),
            Reply::Found(n, length, ref firings) => {
                lengths.push((n, told(length, app.is_concealed())));
                if !selected.is_empty() && matches!(length, Length::Exactly(_)) {
                    let counts = firings.iter().filter(|(t, _)| selected.contains(t));
                    of_selection.push((n, counts.map(|(_, count)| count).sum()));
                }
                None
            }
        };
    }
    let sizes = request.sizes();
    let progress = wording::progress(
        &job.status,
        lengths.last().copied(),
        sizes.get(lengths.len()).copied(),
        known,
        model.has_upper_guard(),
        app.is_concealed(),
    );
    let ask = app.callback(move |up_to| {
        attempt.set(*attempt + 1);
        Action::SetRange(up_to)
    });
    let (running, up_to) = (job.status == JobStatus::Running, request.up_to);
    let action = match job.status {
        JobStatus::Running => Some(("Stop", job.stop.reform(drop))),
        JobStatus::Stopped | JobStatus::Failed(_) => {
            Some(("Search again", ask.reform(move |_| up_to)))
        }
        JobStatus::Idle | JobStatus::Done => None,
    };
    let (values, found) = (table(&lengths), lengths.len());
    let growth = GrowthPlot {
        lengths,
        references: answer.map(proven::references).unwrap_or_default(),
        worst_run: answer.map_or(Vec::new(), |answer| proven::worst_run(answer, up_to)),
        of_selection,
        scale,
    };
    html! {
        <div class="view growth">
            <div class="growth-frame">
                <div class="row view-controls">
                    <span class="row tight">
                        <span>{ "Up to " }<span class="math"><i>{ "n" }</i>{ " =" }</span></span>
                        <CountField label="Largest n" value={up_to} most={LARGEST_N}
                            onchange={ask} />
                    </span>
                    { segmented("Axes", &SCALES, Some(scale), &app.callback(Action::SetScale)) }
                    if let Some((label, onclick)) = action {
                        <button type="button" class="button" {onclick}>{ label }</button>
                    }
                </div>
                <Plot name="growth" description="L(n) against n; the table below has the values"
                    drawing={Drawing::new(move |page| growth.figure(page))}>
                    { proven::caption(model, answer, scale) }
                </Plot>
                <p class="row growth-progress" data-testid="growth-progress"
                    aria-live={if running { "off" } else { "polite" }}>
                    if running {
                        <progress aria-label="Values found" max={sizes.len().to_string()}
                            value={found.to_string()} />
                    }
                    { progress }
                </p>
            </div>
            { values }
        </div>
    }
}

/// That a run never ends is the verdict, so with that hidden it is only a long one.
fn told(length: Length, is_concealed: bool) -> Length {
    match length {
        Length::Infinite if is_concealed => {
            Length::AtLeast(Budget::default().length, Limit::Length)
        }
        _ => length,
    }
}

fn table(lengths: &[(u32, Length)]) -> Html {
    let entry = |&(n, length): &(u32, Length)| {
        let (relation, value) = wording::length(length);
        html! { <div><dt>{ format!("L({n}) {relation} ") }</dt><dd>{ value }</dd></div> }
    };
    html! { <dl class="lengths" data-testid="lengths">{ for lengths.iter().map(entry) }</dl> }
}
