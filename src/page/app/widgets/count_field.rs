//! Fields for whole numbers. A count is at least 1.

use std::ops::RangeInclusive;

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
    let onchange = props.onchange.reform(|count: i64| count as u32);
    html! {
        <NumberField label={props.label} value={props.value.to_string()}
            range={1..=i64::from(props.most)} {onchange} />
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct NumberFieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    #[prop_or(-1_000_000_000..=1_000_000_000)]
    pub range: RangeInclusive<i64>,
    pub onchange: Callback<i64>,
}

#[component]
pub(crate) fn NumberField(props: &NumberFieldProps) -> Html {
    let draft = use_state_eq(|| None::<AttrValue>);
    let (least, most) = props.range.clone().into_inner();
    let read = move |text: &str| text.parse().ok().filter(|it| (least..=most).contains(it));
    let oninput = {
        let (draft, onchange) = (draft.clone(), props.onchange.clone());
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            read(&text).inspect(|&number| onchange.emit(number));
            draft.set(Some(text.into()));
        }
    };
    let invalid = draft.as_deref().is_some_and(|text| read(text).is_none());
    let text = (*draft).clone().unwrap_or_else(|| props.value.clone());
    html! {
        <span class="count-field">
            <input type="number" class="field" min={least.to_string()} max={most.to_string()}
                aria-label={&props.label} value={text}
                aria-invalid={invalid.to_string()} {oninput} onblur={move |_| draft.set(None)} />
            if invalid {
                <span class="field-advice" role="alert">
                    { format!("A whole number from {least} to {most}") }
                </span>
            }
        </span>
    }
}
