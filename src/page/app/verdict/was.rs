//! What the verdict was before an increment was moved.

use yew::prelude::*;

use crate::explain;
use crate::page::app::state::App;
use crate::page::lesson::Term;

pub(super) fn view(app: &App) -> Option<Html> {
    let checked = app.before_move()?.checked.as_ref();
    let claim = checked.filter(|_| !app.is_concealed())?.answer()?.claim;
    let mut words = format!("was {claim}");
    // A word loses its capital, but O(n) does not.
    if words.as_bytes()[5].is_ascii_lowercase() {
        words[4..5].make_ascii_lowercase();
    }
    let classes = explain::classes(&checked?.proved);
    for class in classes.iter().filter(|_| app.may_use(Term::Class)) {
        words += &format!(", class {class}");
    }
    Some(html! { <><span class="verdict-was" data-testid="was">{ words }</span>{ " " }</> })
}
