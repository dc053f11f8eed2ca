//! What the Run view shows of a C program at one moment.

use std::rc::Rc;

use yew::prelude::*;

use crate::format::c::Reading;
use crate::format::c::flow::words;
use crate::format::c::interpreter::Stop;
use crate::notation::{counted, number};
use crate::page::app::plot_view::{Drawing, Plot};
use crate::page::app::widgets::NumberField;
use crate::page::plot;
use crate::page::space::approximate;
use crate::run::c::{Ending, Trace};

const SERIES: usize = 6;
const MOST_LISTED: usize = 24;

pub(super) struct Shown<'a> {
    pub source: &'a str,
    pub reading: &'a Reading,
    pub trace: &'a Trace,
    pub at: usize,
}

pub(super) fn setting(name: &str, field: Html) -> Html {
    html! { <span class="row tight run-setting"><code>{ name }{ " =" }</code>{ field }</span> }
}

impl Shown<'_> {
    fn code(&self, node: usize) -> Html {
        html! { <code>{ words(self.source, &self.reading.flow.nodes[node].span) }</code> }
    }

    /// `whose` names the run, if it is the proof's.
    pub fn status(&self, whose: Option<&str>, is_playing: bool) -> Html {
        let (now, is_last) = (
            self.trace.moments[self.at],
            self.at + 1 == self.trace.moments.len(),
        );
        let (line, code) = (self.reading.flow.nodes[now.node].line, self.code(now.node));
        let stops = |why: &str| html! { <>{ format!("The run stops on line {line}: ") }{ code.clone() }{ why }</> };
        let next = match self.trace.ending {
            _ if !is_last => html! { <>{ format!("Next, on line {line}: ") }{ code }</> },
            Ending::Stopped(Stop::Ended) => "The run has ended.".into(),
            Ending::Stopped(Stop::Undefined) => stops(" has no value in C."),
            Ending::Stopped(Stop::TooLarge) => stops(" is too large."),
            Ending::Unfollowed => stops(" is not followed."),
            Ending::Full => "The simulator goes no further.".into(),
        };
        let within = whose.map(|run| format!(" in {run}")).unwrap_or_default();
        html! {
            <div class="run-status" data-testid="run-status" data-step={self.at.to_string()}
                aria-live={if is_playing { "off" } else { "polite" }}>
                <p class="run-next">{ next }</p>
                <p>{ format!("Rounds so far{within}:  ") }<b data-testid="run-cost">{ now.cost }</b></p>
            </div>
        }
    }

    /// What the last statement has read, in fields that change it.
    pub fn data(&self, onchange: &Callback<(usize, i64)>) -> Html {
        let Trace { moments, reads, .. } = self.trace;
        let (now, before) = (moments[self.at], moments[self.at.saturating_sub(1)]);
        let read = |read: usize| {
            let (node, value) = &reads[read];
            let name = words(self.source, &self.reading.flow.nodes[*node].span);
            let onchange = onchange.reform(move |value| (read, value));
            setting(
                &name,
                html! { <NumberField label={format!("Data {name}")} value={value.to_string()} {onchange} /> },
            )
        };
        let has_any = !reads.is_empty() || moments.iter().any(|it| it.guessed.is_some());
        html! {
            if has_any {
                <div class="row run-data" data-testid="run-data">
                    if now.reads > before.reads {
                        <span class="muted">{ "Just read:" }</span>
                        { for (before.reads..now.reads).take(MOST_LISTED).map(read) }
                    } else if let Some(node) = now.guessed {
                        <span class="muted">{ self.code(node) }{ " is not followed, and no loop depends on it." }</span>
                    } else {
                        <span class="muted">{ "No data were just read." }</span>
                    }
                </div>
            }
        }
    }

    pub fn values(&self) -> Html {
        let flow = &self.reading.flow;
        let entry = |name: Html, value: String, is_new: bool| {
            html! { <div class={classes!(is_new.then_some("changed"))}><dt>{ name }</dt><dd>{ value }</dd></div> }
        };
        let variables = self.trace.variables(self.reading, self.at).into_iter();
        let variables = variables
            .rev()
            .take(MOST_LISTED)
            .rev()
            .map(|(x, value, is_new)| {
                let name = html! { <code>{ &flow.variables[x].name }{ " = " }</code> };
                entry(name, value.map_or("?".into(), number), is_new)
            });
        let [now, before] =
            [self.at, self.at.saturating_sub(1)].map(|at| self.trace.entries(self.reading, at));
        let loops = flow
            .loops
            .iter()
            .enumerate()
            .take(MOST_LISTED)
            .map(|(own, line)| {
                entry(
                    format!("Loop on line {line}: ").into(),
                    counted(now[own], "round"),
                    now[own] > before[own],
                )
            });
        html! {
            <>
                <dl class="run-values" data-testid="run-variables">{ for variables }</dl>
                if flow.loops.len() > 1 {
                    <dl class="run-values" data-testid="run-loops">{ for loops }</dl>
                }
            </>
        }
    }

    pub fn names(&self) -> Rc<[String]> {
        self.reading
            .flow
            .variables
            .iter()
            .map(|it| it.name.clone())
            .collect()
    }
}

#[derive(Properties)]
pub(super) struct CourseProps {
    pub trace: Rc<Trace>,
    /// Of the flow's variables.
    pub names: Rc<[String]>,
    pub at: usize,
}

impl PartialEq for CourseProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.trace, &other.trace) && self.at == other.at
    }
}

/// The variables over time.
#[component]
pub(super) fn Course(CourseProps { trace, names, at }: &CourseProps) -> Html {
    let series = trace.series(SERIES, approximate).into_iter();
    let series = Vec::from_iter(series.map(|(x, values)| (names[x].as_str(), values)));
    if series.is_empty() {
        return Html::default();
    }
    let course = plot::Trace::of_values(series, *at);
    html! {
        <div class="run-charts">
            <div class="run-pair">
                <Plot name="trace" description="The variables at each statement of the run"
                    drawing={Drawing::new(move |page| course.over_time(page))}>
                    { "Over time, a statement at each step" }
                </Plot>
            </div>
        </div>
    }
}
