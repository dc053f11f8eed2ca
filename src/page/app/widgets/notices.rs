//! The messages at the foot of the page.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::{icon_button, icons};
use crate::page::app::state::{Action, Notice, use_app};

const READING_MS: u32 = 6_000;
const DECIDING_MS: u32 = 15_000;

#[component]
pub(crate) fn Notices() -> Html {
    let app = use_app();
    let toast = |notice: &Notice| {
        let text = notice.text.clone();
        let dismiss = app.callback(move |()| Action::Dismiss(text.clone()));
        html! { <Toast key={notice.text.as_str()} notice={notice.clone()} {dismiss} /> }
    };
    html! {
        <div class="notices" role="status" data-testid="notices">
            { for app.notices.iter().map(toast) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ToastProps {
    notice: Notice,
    dismiss: Callback<()>,
}

#[component]
fn Toast(ToastProps { notice, dismiss }: &ToastProps) -> Html {
    use_effect_with(notice.clone(), {
        let dismiss = dismiss.clone();
        move |notice| {
            let wait = notice.action.as_ref().map_or(READING_MS, |_| DECIDING_MS);
            let timer = (!notice.is_error).then(|| Timeout::new(wait, move || dismiss.emit(())));
            move || drop(timer)
        }
    });
    let action = notice.action.clone().map(|(label, act)| {
        let dismiss = dismiss.clone();
        let onclick = move |_| {
            dismiss.emit(());
            act.emit(());
        };
        html! { <button type="button" class="button" {onclick}>{ label }</button> }
    });
    html! {
        <div class={classes!("notice", notice.is_error.then_some("error"))}>
            <p>{ &notice.text }</p>
            { action }
            { icon_button(icons::CLOSE, "Dismiss", true, dismiss.reform(drop)) }
        </div>
    }
}
