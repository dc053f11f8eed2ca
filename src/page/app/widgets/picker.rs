//! Picks one of a model's counters or states, of which there may be thousands.

use std::rc::Rc;

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::model::Model;

/// More names than this are typed, with suggestions, instead of listed.
const LISTED: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Names {
    Counters,
    States,
}

#[derive(Properties)]
pub(crate) struct PickerProps {
    pub label: &'static str,
    pub model: Rc<Model>,
    pub among: Names,
    /// Further choices, whose places follow those of the names.
    #[prop_or_default]
    pub extras: Vec<&'static str>,
    pub chosen: usize,
    pub onpick: Callback<usize>,
}

impl PartialEq for PickerProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.model, &other.model)
            && (self.chosen, &self.extras, &self.onpick)
                == (other.chosen, &other.extras, &other.onpick)
    }
}

impl Names {
    fn with<'a>(self, model: &'a Model, extras: &'a [&'a str]) -> impl Iterator<Item = &'a str> {
        self.of(model)
            .iter()
            .map(String::as_str)
            .chain(extras.iter().copied())
    }

    fn of(self, model: &Model) -> &[String] {
        match self {
            Self::Counters => &model.counters,
            Self::States => &model.states,
        }
    }
}

#[component]
pub(crate) fn Picker(props: &PickerProps) -> Html {
    let draft = use_state_eq(|| None::<String>);
    let choices = || props.among.with(&props.model, &props.extras);
    if props.among.of(&props.model).len() <= LISTED {
        let options: Vec<String> = choices().map(String::from).collect();
        return html! { <Select label={props.label} {options} chosen={props.chosen} onpick={&props.onpick} /> };
    }
    let text = draft
        .as_deref()
        .or(choices().nth(props.chosen))
        .unwrap_or_default()
        .to_owned();
    let unknown = draft.is_some() && !choices().any(|choice| choice == text);
    let oninput = {
        let (draft, model, onpick) = (draft.clone(), props.model.clone(), props.onpick.clone());
        let (among, extras) = (props.among, props.extras.clone());
        move |event: InputEvent| {
            let typed = event.target_unchecked_into::<HtmlInputElement>().value();
            if let Some(found) = among
                .with(&model, &extras)
                .position(|choice| choice == typed)
            {
                onpick.emit(found);
            }
            draft.set(Some(typed));
        }
    };
    let typed = draft.as_deref().unwrap_or_default();
    let matching = props
        .among
        .with(&props.model, &[])
        .filter(|name| name.contains(typed));
    let suggestions = props.extras.iter().copied().chain(matching.take(20));
    let list = props.label.replace(' ', "-");
    html! {
        <>
            <input type="text" class="field" size="8" aria-label={props.label} list={list.clone()}
                value={text}
                spellcheck="false" aria-invalid={unknown.to_string()} {oninput}
                onblur={let draft = draft.clone(); move |_| draft.set(None)} />
            <datalist id={list}>
                { for suggestions.map(|name| html! { <option value={name.to_owned()} /> }) }
            </datalist>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct SelectProps {
    pub label: &'static str,
    pub options: Vec<String>,
    pub chosen: usize,
    pub onpick: Callback<usize>,
}

#[component]
pub(crate) fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    // Once a person has chosen, the browser ignores the options' `selected` attribute.
    use_effect({
        let (node, chosen) = (node.clone(), props.chosen);
        move || {
            _ = node
                .cast::<HtmlSelectElement>()
                .map(|select| select.set_selected_index(chosen as i32))
        }
    });
    let onchange = props.onpick.reform(|event: Event| {
        event
            .target_unchecked_into::<HtmlSelectElement>()
            .selected_index()
            .max(0) as usize
    });
    html! {
        <select ref={node} class="field" aria-label={props.label} {onchange}>
            { for props.options.iter().map(|option| html! { <option>{ option }</option> }) }
        </select>
    }
}
