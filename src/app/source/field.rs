//! The text field itself, and how what happens in it reaches the whole source.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use web_sys::{ClipboardEvent, HtmlTextAreaElement, InputEvent};
use yew::NodeRef;

use super::excerpt::{Excerpt, WHOLE_BYTES};
use crate::app::browser::now;
use crate::app::state::{Action, Burst};

#[derive(Default)]
pub(super) struct Field {
    pub node: NodeRef,
    excerpt: RefCell<Excerpt>,
    /// Selecting all of a page stands for selecting all of the text.
    replacing_all: Cell<bool>,
    /// The line and column to go to after the next render.
    destination: Cell<Option<(usize, usize)>>,
}

impl Field {
    fn area(&self) -> HtmlTextAreaElement {
        self.node.cast().expect("the field is mounted")
    }

    /// The excerpt to show of `source`, staying on the same page.
    pub fn follow(&self, source: &Rc<str>) -> Excerpt {
        let mut excerpt = self.excerpt.borrow_mut();
        if !Rc::ptr_eq(&excerpt.source, source) {
            *excerpt = Excerpt::around(source, excerpt.first_line);
        }
        excerpt.clone()
    }

    pub fn turn_to(&self, line: usize) {
        self.excerpt
            .replace_with(|old| Excerpt::around(&old.source, line));
    }

    pub fn go_to(&self, line: usize, column: usize) {
        if !self.excerpt.borrow().lines().contains(&line) {
            self.turn_to(line);
        }
        self.destination.set(Some((line, column)));
    }

    /// Brings the element up to date. Setting an equal value would move the caret.
    pub fn show(&self) {
        let (area, excerpt) = (self.area(), self.excerpt.borrow().clone());
        let (old, new) = (area.value(), excerpt.text().replace("\r\n", "\n"));
        if old != new {
            area.set_value(&new);
            let (old, new): (Vec<u16>, Vec<u16>) =
                (old.encode_utf16().collect(), new.encode_utf16().collect());
            let same = |(a, b): &(&u16, &u16)| a == b;
            let head = old.iter().zip(&new).take_while(same).count();
            let tail = old[head..]
                .iter()
                .rev()
                .zip(new[head..].iter().rev())
                .take_while(same)
                .count();
            if area.matches(":focus").unwrap_or(false) {
                let end_of_change = (new.len() - tail) as u32;
                let _ = area.set_selection_range(end_of_change, end_of_change);
            }
        }
        if let Some((line, column)) = self.destination.take() {
            let caret = excerpt.caret(line, column);
            let _ = area.set_selection_range(caret, caret);
            let _ = area.focus();
            let line_height = area.scroll_height() / excerpt.lines().len() as i32;
            let above = line.saturating_sub(excerpt.first_line) as i32;
            area.set_scroll_top(above * line_height - area.client_height() / 2);
        }
    }

    fn selection(&self) -> (usize, usize) {
        let area = self.area();
        let offset = |end: Result<Option<u32>, _>| end.ok().flatten().unwrap_or(0) as usize;
        (offset(area.selection_start()), offset(area.selection_end()))
    }

    fn is_all_selected(&self) -> bool {
        let length = self.area().text_length() as usize;
        length > 0 && self.selection() == (0, length)
    }

    pub fn before_input(&self, event: &InputEvent) -> Option<Action> {
        self.replacing_all.set(self.is_all_selected());
        let action = match (event.input_type().as_str(), event.data()) {
            ("historyUndo", _) => Action::Undo,
            ("historyRedo", _) => Action::Redo,
            (_, Some(long)) if long.len() > WHOLE_BYTES => {
                let old: Vec<u16> = self.area().value().encode_utf16().collect();
                let (start, end) = self.selection();
                let [before, after] = [&old[..start], &old[end..]].map(String::from_utf16_lossy);
                self.replace(&(before + &long + &after), None)
            }
            _ => return None,
        };
        event.prevent_default();
        Some(action)
    }

    pub fn input(&self) -> Action {
        self.replace(&self.area().value(), Some(Burst::Typing(now())))
    }

    fn replace(&self, text: &str, burst: Option<Burst>) -> Action {
        let mut excerpt = self.excerpt.borrow_mut();
        *excerpt = match self.replacing_all.take() {
            true => Excerpt::around(&text.into(), 1),
            false => excerpt.replaced(text),
        };
        Action::Type(excerpt.source.clone(), burst)
    }

    /// Copies or cuts the whole text when all of one page is selected.
    pub fn copy(&self, event: &ClipboardEvent) -> Option<Action> {
        let excerpt = self.excerpt.borrow().clone();
        if excerpt.is_whole() || !self.is_all_selected() {
            return None;
        }
        event
            .clipboard_data()?
            .set_data("text/plain", &excerpt.source)
            .ok()?;
        event.prevent_default();
        (event.type_() == "cut").then(|| Action::Type("".into(), None))
    }
}
