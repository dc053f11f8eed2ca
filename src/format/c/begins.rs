//! Tells C from the other texts, by its first lines alone.

use crate::format::characters::is_blank;
use crate::format::{program, text};

const LINES_LOOKED_AT: usize = 20;
const DECLARING: &str = "int void long short char unsigned signed float double bool _Bool size_t \
    const static extern inline volatile register struct union enum typedef";
/// The reader of C says that these are not read.
pub(super) const OF_OTHER_LANGUAGES: &str = "def import from public private class package using template \
    function fn let var";

/// Whether a text is meant as C, be it finished or not. No valid text of another format is.
pub(crate) fn begins(source: &str) -> bool {
    let mut has_directive = false;
    let lines = source.split(['\n', '\r']);
    let lines = lines.map(|line| line.trim_matches(is_blank));
    let mut code = lines.filter(|line| {
        let directive = line.strip_prefix('#').map(str::trim_start);
        has_directive |= directive.is_some_and(is_directive);
        directive.is_none() && !line.is_empty() && !line.starts_with("//")
    });
    // A line such as `counter = n;` is valid in both.
    let mut first = code.by_ref().take(LINES_LOOKED_AT);
    let Some(line) = first.find(|line| !(line.ends_with(';') && text::is_statement(line))) else {
        return false;
    };
    !text::is_statement(line) && !program::begins(source) && (has_directive || looks_like_c(line))
}

fn is_directive(line: &str) -> bool {
    let (word, rest) = first_word(line);
    let (name, _) = first_word(rest);
    let is_capitals = !name.is_empty() && !name.contains(char::is_lowercase);
    word == "include" && rest.starts_with(['<', '"']) || word == "define" && is_capitals
}

fn looks_like_c(line: &str) -> bool {
    let code = line.split("//").next().unwrap_or(line).trim_end();
    let (word, rest) = first_word(code);
    let is_among = |words: &str| words.split(' ').any(|known| known == word);
    if line.starts_with("/*") || code == "{" {
        return true;
    }
    if text::is_transition(line, 0) {
        return code.ends_with(';') && code.contains('=') && !code.contains(" if ");
    }
    match word {
        "" => code.ends_with(';'),
        "for" | "do" | "switch" => true,
        "while" | "if" => rest.is_empty() || rest.starts_with('(') || rest.ends_with(':'),
        _ if is_among(DECLARING) || is_among(OF_OTHER_LANGUAGES) => true,
        _ if text::is_keyword(word) => code.ends_with(';') && rest.starts_with(['=', '+', '-']),
        "input" | "loop" | "choose" => rest.starts_with('='),
        _ => {
            let after_type = first_word(rest.trim_start_matches(['*', ' '])).1;
            let is_function = after_type.starts_with('(') && code.contains(char::is_alphabetic);
            let has_body = code.ends_with('{') || word.ends_with("_t") || word == "main";
            code.contains(';') || rest.starts_with("= ") || is_function && has_body || rest == ":"
        }
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let end = text.find(|c: char| !c.is_alphanumeric() && c != '_');
    let (word, rest) = text.split_at(end.unwrap_or(text.len()));
    (word, rest.trim_start())
}
