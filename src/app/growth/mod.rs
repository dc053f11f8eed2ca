//! The Growth view: exact values of `L(n)` as they are found, beside the proven rate.

mod job;
mod wording;

use yew::prelude::*;

pub(super) use job::Lengths;
use job::Reply;

use super::plot_view::{Drawing, Plot};
use super::state::Checked;
use super::widgets::CountField;
use super::worker::{JobStatus, use_job};
use crate::plot::Growth;
use crate::run::Length;

const FIRST_RANGE: u32 = 24;
const LARGEST_N: u32 = 1_000_000;

#[derive(PartialEq, Properties)]
pub(crate) struct GrowthViewProps {
    pub checked: Checked,
}

#[component]
pub(crate) fn GrowthView(GrowthViewProps { checked }: &GrowthViewProps) -> Html {
    let request = use_state(|| Lengths {
        up_to: FIRST_RANGE,
        attempt: 0,
    });
    let logarithmic = use_state_eq(|| false);
    let job = use_job(&checked.subject, Some((*request).clone()));

    let (mut lengths, mut known) = (Vec::new(), None);
    for &reply in job.replies().iter() {
        known = match reply {
            Reply::Configurations(count) => Some(count),
            Reply::Found(n, length) => {
                lengths.push((n, length));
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
    );
    let ask = {
        let request = request.clone();
        Callback::from(move |up_to| {
            request.set(Lengths {
                up_to,
                attempt: request.attempt + 1,
            })
        })
    };
    let (running, up_to) = (job.status == JobStatus::Running, request.up_to);
    let action = match job.status {
        JobStatus::Running => Some(("Stop", job.stop.reform(drop))),
        JobStatus::Stopped | JobStatus::Failed(_) => {
            Some(("Search again", ask.reform(move |_| up_to)))
        }
        JobStatus::Idle | JobStatus::Done => None,
    };
    let scale = |name: &str, value: bool| {
        let (pressed, logarithmic) = (*logarithmic == value, logarithmic.setter());
        html! {
            <button type="button" class="button" aria-pressed={pressed.to_string()}
                onclick={move |_| logarithmic.set(value)}>
                { name }
            </button>
        }
    };
    let (values, found) = (table(&lengths), lengths.len());
    let growth = Growth {
        lengths,
        references: wording::references(&checked.report),
        logarithmic: *logarithmic,
    };
    html! {
        <div class="view growth">
            <div class="growth-stage">
                <div class="row view-controls">
                    <span class="row tight">
                        <span>{ "Up to " }<span class="math"><i>{ "n" }</i>{ " =" }</span></span>
                        <CountField label="Largest n" value={up_to} most={LARGEST_N}
                            onchange={ask} />
                    </span>
                    <div class="segmented" role="group" aria-label="Axes">
                        { scale("Linear", false) }{ scale("Log–log", true) }
                    </div>
                    if let Some((label, onclick)) = action {
                        <button type="button" class="button" {onclick}>{ label }</button>
                    }
                </div>
                <Plot name="growth" description="L(n) against n; the table below has the values"
                    drawing={Drawing::new(move |page| growth.figure(page))}>
                    { wording::caption(&checked.report, *logarithmic) }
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

fn table(lengths: &[(u32, Length)]) -> Html {
    let entry = |&(n, length): &(u32, Length)| {
        let (relation, value) = wording::length(length);
        html! { <div><dt>{ format!("L({n}) {relation} ") }</dt><dd>{ value }</dd></div> }
    };
    html! { <dl class="lengths" data-testid="lengths">{ for lengths.iter().map(entry) }</dl> }
}
