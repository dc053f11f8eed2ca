//! Recognises the languages that are not read, so that such a text gets one line of advice.

/// For a text that is not valid as C.
pub(super) fn refusal(source: &str) -> Option<String> {
    let lines = source.lines().map(str::trim);
    let code = lines.filter(|line| !line.starts_with(['/', '*']));
    let language = code.filter_map(language_of).next()?;
    Some(format!(
        "this looks like {language}, which is not read; write it in C, as in “for (int i = 0; i < n; i++) {{ … }}”"
    ))
}

fn language_of(line: &str) -> Option<&'static str> {
    let line = line.split("//").next()?.trim_end();
    let starts = |words: &[&str]| words.iter().any(|word| line.starts_with(word));
    let has = |words: &[&str]| words.iter().any(|word| line.contains(word));
    let opens_block = starts(&["for ", "while ", "if ", "class "]) && line.ends_with(':');
    let imports = starts(&["import ", "from "]) && !has(&["=", ";"]);
    if starts(&["def "]) || opens_block || imports {
        Some("Python")
    } else if starts(&["using namespace", "template", "public:", "cout ", "cin "])
        || has(&[
            "std::",
            "vector<",
            "cin >>",
            "cout <<",
            "<iostream>",
            "<bits/",
        ])
    {
        Some("C++")
    } else if starts(&["public ", "private ", "class ", "package ", "import java"])
        || has(&["System.out", "int[] "])
    {
        Some("Java")
    } else if starts(&["fn ", "let mut "]) {
        Some("Rust")
    } else if starts(&["function ", "let ", "for (let ", "for (var "]) {
        Some("JavaScript")
    } else {
        None
    }
}
