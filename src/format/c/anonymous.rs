//! The same program without the words that give its growth away.

use super::tokens::{Token, tokens};

/// Without comments, and with its function called `f`. A text with a mistake stays as it is.
pub(super) fn anonymous(source: &str) -> String {
    let (Ok(reading), Ok(tokens)) = (super::read(source), tokens(source)) else {
        return source.into();
    };
    let title = reading.title.filter(|title| title != "main");
    let is_free =
        |name: &String| tokens.iter().all(|it| it.text != name) || title.as_ref() == Some(name);
    let name = (1..)
        .map(|length| "f".repeat(length))
        .find(is_free)
        .unwrap_or_default();
    let (mut text, mut end) = (String::new(), 0);
    for Token {
        text: word,
        span,
        begins_line,
        ..
    } in &tokens
    {
        let between = &source[std::mem::replace(&mut end, span.end)..span.start];
        if !between.contains('/') {
            text += between;
        } else if *begins_line {
            let line = between.rsplit(['\n', '\r']).next().unwrap_or_default();
            text.push('\n');
            text.extend(line.chars().take_while(|c| c.is_whitespace()));
        } else {
            text.push(' ');
        }
        text += if title.as_deref() == Some(word) {
            &name
        } else {
            word
        };
    }
    format!("{}\n", text.trim_start())
}
