//! Any text as LaTeX that pdflatex accepts with the T1 encoding and no further package.

use crate::page::diagram::{Span, Style, Text};

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Each line as a formula.
pub(super) fn text(text: &Text) -> String {
    let line = |spans: &Vec<Span>| format!("${}$", spans.iter().map(formula).collect::<String>());
    text.lines
        .iter()
        .map(line)
        .collect::<Vec<_>>()
        .join(r" \\ ")
}

fn formula(Span { text, style }: &Span) -> String {
    let is_word = text.chars().all(|c| c.is_ascii_alphanumeric());
    match style {
        Style::Subscript if text.len() == 1 => format!("_{text}"),
        Style::Subscript => format!("_{{{text}}}"),
        Style::Italic if is_word && text.len() == 1 => text.clone(),
        Style::Italic if is_word => format!(r"\mathit{{{text}}}"),
        Style::Italic => format!(r"\textit{{{}}}", escape(text)),
        Style::Upright if has_only_symbols(text) => symbols(text),
        Style::Upright => format!(r"\textrm{{{}}}", escape(text)),
    }
}

fn has_only_symbols(text: &str) -> bool {
    let is_within = |set: &str| text.chars().all(|c| set.contains(c));
    is_within(SUPERSCRIPTS) || is_within("0123456789+−=≥≤:,() \u{2002}")
}

fn symbols(text: &str) -> String {
    let lowered = |c: char| {
        char::from_digit(
            SUPERSCRIPTS.chars().position(|raised| raised == c)? as u32,
            10,
        )
    };
    let exponent: String = text.chars().filter_map(lowered).collect();
    if !exponent.is_empty() {
        return format!("^{{{exponent}}}");
    }
    // In braces a sign keeps close to its counter, as on the screen.
    let is_change = text.starts_with(['+', '−']);
    let symbol = |c: char| match c {
        '+' if is_change => "{+}".into(),
        '−' if is_change => "{-}".into(),
        '−' => "-".into(),
        '≥' => r"\geq".into(),
        '≤' => r"\leq ".into(),
        ':' => r"\colon".into(),
        '\u{2002}' => r"\enspace ".into(),
        _ => c.to_string(),
    };
    text.chars().map(symbol).collect()
}

pub(crate) fn escape(text: &str) -> String {
    text.chars().map(character).collect()
}

fn character(c: char) -> String {
    if let Some(digit) = SUPERSCRIPTS.chars().position(|raised| raised == c) {
        return format!(r"\textsuperscript{{{digit}}}");
    }
    let command = match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!(r"\{c}"),
        'α'..='ω' => return format!(r"$\{}$", GREEK[c as usize - 'α' as usize]),
        '₀'..='₉' => return format!(r"\textsubscript{{{}}}", c as u32 - '₀' as u32),
        '\\' => r"\textbackslash{}",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '"' => r"\textquotedbl{}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '|' => r"\textbar{}",
        // These would join into dashes and quotation marks.
        '-' | '\'' | '`' | ',' => return format!("{c}{{}}"),
        '−' => "$-$",
        '+' => "$+$",
        '→' => r"$\to$",
        '≥' => r"$\geq$",
        '≤' => r"$\leq$",
        '∞' => r"$\infty$",
        '≈' => r"$\approx$",
        '′' => "$'$",
        '×' => r"$\times$",
        '·' => r"$\cdot$",
        '∝' => r"$\propto$",
        '…' => r"\dots{}",
        '\u{2002}' => r"\enspace{}",
        'Γ' => r"$\Gamma$",
        'Δ' => r"$\Delta$",
        'Θ' => r"$\Theta$",
        'Λ' => r"$\Lambda$",
        'Π' => r"$\Pi$",
        'Σ' => r"$\Sigma$",
        'Φ' => r"$\Phi$",
        'Ψ' => r"$\Psi$",
        'Ω' => r"$\Omega$",
        ' '..='~' | 'À'..='ž' if !"ĦħĸĿŀŉŦŧ".contains(c) => return c.into(),
        // pdflatex has no glyph for it, so the reader gets its code point.
        _ => return format!(r"{{\tiny\upshape[{:04X}]}}", u32::from(c)),
    };
    command.into()
}
