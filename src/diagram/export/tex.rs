//! Any text as LaTeX that pdflatex accepts with the T1 encoding and no further package.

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

pub(super) fn escape(text: &str) -> String {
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
