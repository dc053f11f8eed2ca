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
    pub chosen: Option<usize>,
    /// Whether "none" is a choice.
    #[prop_or_default]
    pub optional: bool,
    pub onpick: Callback<Option<usize>>,
}

impl PartialEq for PickerProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.model, &other.model)
            && self.chosen == other.chosen
            && self.onpick == other.onpick
    }
}

impl Names {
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
    let names = props.among.of(&props.model);
    if names.len() <= LISTED {
        let options = names
            .iter()
            .cloned()
            .chain(props.optional.then(|| "none".to_owned()));
        let count = names.len();
        let onpick = props
            .onpick
            .reform(move |index| Some(index).filter(|&index| index < count));
        return html! {
            <Select label={props.label} options={options.collect::<Vec<_>>()}
                chosen={props.chosen.unwrap_or(count)} {onpick} />
        };
    }
    let text = (*draft)
        .clone()
        .or(props.chosen.map(|index| names[index].clone()))
        .unwrap_or_default();
    let unknown = draft
        .as_ref()
        .is_some_and(|typed| !(names.contains(typed) || props.optional && typed.is_empty()));
    let oninput = {
        let (draft, model, onpick) = (draft.clone(), props.model.clone(), props.onpick.clone());
        let (among, optional) = (props.among, props.optional);
        move |event: InputEvent| {
            let typed = event.target_unchecked_into::<HtmlInputElement>().value();
            let found = among.of(&model).iter().position(|name| *name == typed);
            if found.is_some() || optional && typed.is_empty() {
                onpick.emit(found);
            }
            draft.set(Some(typed));
        }
    };
    let typed = draft.as_deref().unwrap_or_default();
    let suggestions = names.iter().filter(|name| name.contains(typed)).take(20);
    let list = props.label.replace(' ', "-");
    html! {
        <>
            <input type="text" class="field" size="8" aria-label={props.label} list={list.clone()}
                value={text}
                spellcheck="false" aria-invalid={unknown.to_string()} {oninput}
                onblur={let draft = draft.clone(); move |_| draft.set(None)} />
            <datalist id={list}>
                { for suggestions.map(|name| html! { <option value={name.clone()} /> }) }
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
