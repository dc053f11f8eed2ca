//! Finding transitions in a model too large to draw.

use crate::model::Model;

/// The transitions that match every word of `query` by a state, their label, or a counter that
/// they change. A word that is some state's or counter's whole name matches only whole names.
pub(super) fn search(model: &Model, query: &str) -> Vec<usize> {
    let mut found = model.all_transitions();
    for word in query.to_lowercase().split_whitespace() {
        let fit = |name: &String| {
            let name = name.to_lowercase();
            u8::from(name.contains(word)) + u8::from(name == word)
        };
        let [states, counters] = [&model.states, &model.counters]
            .map(|names| names.iter().map(fit).collect::<Vec<u8>>());
        let needed = states.iter().chain(&counters).copied().fold(1, u8::max);
        found.retain(|&t| {
            let transition = &model.transitions[t];
            let changed = transition.effect.iter().map(|(x, _)| counters[x]);
            let ends = [states[transition.source], states[transition.target]];
            changed
                .chain(ends)
                .chain(transition.label.iter().map(fit))
                .any(|fit| fit >= needed)
        });
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_must_match_and_a_whole_name_wins() {
        let source = "counters fuel y\nq1 -> q2 fuel-1\nq12 -> q2 y+1 label=Refill\nq2 -> q12";
        let found = |query| search(&source.parse().unwrap(), query);
        assert_eq!(found(""), [0, 1, 2]);
        assert_eq!(found("q1"), [0]);
        assert_eq!(found("FU"), [0]);
        assert_eq!(found("q12 refi"), [1]);
        assert_eq!(found("q1 y"), [0; 0]);
    }
}
