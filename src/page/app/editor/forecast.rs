//! The verdict that a form would lead to, before it is applied.

use super::entry::Entry;
use crate::analysis::Runner;
use crate::explain::{self, Answer};
use crate::format::text;
use crate::page::app::state::State;
use crate::page::lesson::Term;

/// In bytes. A longer text takes too long to rewrite at each key.
const LONGEST_TEXT: usize = 20_000;

/// Such as `Θ(n²), class C`. `None` while the verdict is hidden, for a mistake, and if the
/// answer does not come at once.
pub(super) fn forecast(state: &State, entry: Entry, values: &[String]) -> Option<String> {
    if !entry.bears_on_verdict() || state.is_concealed() || state.source.len() > LONGEST_TEXT {
        return None;
    }
    entry.fields(&state.document)?;
    let edits = entry.edits(&state.document, values).ok()?;
    let edited = text::apply(&state.document, &state.source, &edits);
    let model = text::parse(&edited).ok()?.model;
    let proved = Runner::at_once(&model)?;
    let claim = Answer::of(&model, &proved)?.claim;
    let mut words = claim.growth_in_words();
    if let Some(without) = claim.loosening() {
        words = format!("{without}: {words}");
    }
    if let [class] = explain::classes(&proved)[..]
        && !claim.is_from_start
        && state.may_use(Term::Class)
    {
        words += &format!(", class {class}");
    }
    Some(words)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::page::app::state::{Action, Origin};

    fn opened(source: &str) -> State {
        let (mut state, origin) = (State::default(), Origin::Blank);
        let source = source.into();
        state.apply(Action::Open { source, origin });
        state
    }

    fn of_last(state: &State, typed: &str) -> Option<String> {
        let last = state.document.model.transitions.len() - 1;
        forecast(state, Entry::Transition(last), &[typed.into()])
    }

    #[test]
    fn it_is_the_headline_of_the_edited_model_unless_that_is_hidden() {
        let mut state = opened(crate::examples::DEFAULT.source);
        assert_eq!(of_last(&state, "(1, -1)").unwrap(), "Θ(n²), class C");
        assert_eq!(of_last(&state, "x+1 y-2").unwrap(), "Θ(n), class C");
        assert_eq!(
            of_last(&state, "(2, -1)").unwrap(),
            "Non-terminating, class A"
        );
        assert_eq!(of_last(&state, "(2, "), None);
        state.apply(Action::HideVerdict(true));
        assert_eq!(of_last(&state, "(1, -1)"), None);
    }

    #[test]
    fn it_says_what_it_leaves_out_and_answers_from_the_start() {
        let guarded = of_last(&opened("counters x\np -> p x-1"), "x+1 if x <= 3");
        assert!(guarded.unwrap().starts_with("Without its guards: "));
        let started = opened("counters x y\nstart p x=n\np -> p x-1");
        assert_eq!(of_last(&started, "x-2").unwrap(), "Θ(n)");
    }
}
