use super::*;
use crate::format::{limits, text};

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn a_model_of_the_promised_size_is_read_and_written_sparsely() {
    let counters = numbered(25_001, |x| format!(" p{x}"));
    let transitions = numbered(200_001, |t| format!("q -> q p{}-1\n", t % 25_001));
    let source = format!("counters{counters}\n{transitions}");
    let document = outcome(&source).unwrap();
    assert_eq!(document.model.transitions.len(), 200_001);
    assert!(text::write(&document).len() < source.len() * 11 / 10);
}

#[test]
fn past_a_limit_the_refusal_says_which() {
    let names = numbered(limits::COUNTERS.most + 1, |x| format!(" p{x}"));
    let places = numbered(limits::COUNTERS.most + 1, |x| format!("<place id='{x}'/>"));
    for file in [
        format!("counters{names}"),
        format!("vars{names} rules"),
        format!("<net>{places}</net>"),
    ] {
        assert_refused(file, "the limit is 100,000 counters");
    }
    assert_refused(
        vec![b' '; limits::BYTES.most + 1],
        "the limit is 128,000,000 bytes",
    );
    assert_refused(
        "<page>".repeat(100_000),
        "the limit is 200 levels of nesting",
    );
    assert_refused(
        "a->a\n".repeat(limits::TRANSITIONS.most + 1),
        "the limit is 1,000,000 transitions",
    );
    assert_refused(
        format!("<net><place id='{}'/></net>", "p".repeat(1001)),
        "1,000 bytes in the name",
    );
    let states = numbered(limits::STATES.most + 1, |q| format!(" {q}"));
    assert_refused(format!("states{states}"), "the limit is 1,000,000 states");
}

#[test]
fn a_file_of_nothing_but_mistakes_is_not_listed_in_full() {
    let message = outcome("?\n".repeat(100_000)).unwrap_err();
    assert_eq!(message.lines().count(), 1001);
    assert!(message.ends_with("stopped after 1000 mistakes"));
}
