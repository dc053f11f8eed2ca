//! A field for a whole number of at least 1.

use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub(crate) struct CountFieldProps {
    pub label: &'static str,
    pub value: u32,
    pub most: u32,
    pub onchange: Callback<u32>,
}

#[component]
pub(crate) fn CountField(props: &CountFieldProps) -> Html {
    let draft = use_state_eq(|| None::<String>);
    let most = props.most;
    let read = move |text: &str| text.parse().ok().filter(|count| (1..=most).contains(count));
    let oninput = {
        let (draft, onchange) = (draft.clone(), props.onchange.clone());
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            read(&text).inspect(|&count| onchange.emit(count));
            draft.set(Some(text));
        }
    };
    let invalid = draft.as_deref().is_some_and(|text| read(text).is_none());
    let text = (*draft).clone().unwrap_or_else(|| props.value.to_string());
    html! {
        <span class="count-field">
            <input type="number" class="field" min="1" max={most.to_string()}
                aria-label={props.label} value={text}
                aria-invalid={invalid.to_string()} {oninput} onblur={move |_| draft.set(None)} />
            if invalid {
                <span class="field-advice" role="alert">
                    { format!("A whole number from 1 to {most}") }
                </span>
            }
        </span>
    }
}
