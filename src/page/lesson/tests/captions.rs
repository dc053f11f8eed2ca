use super::*;

/// With a mark round each piece that is not plain.
fn marked(text: &str) -> String {
    fn write(pieces: &[Piece]) -> String {
        let one = |piece: &Piece| match piece {
            Piece::Plain(text) => text.clone(),
            Piece::Emphasis(inside) => format!("em[{}]", write(inside)),
            Piece::Formula(inside) => format!("math[{}]", write(inside)),
            Piece::Raised(inside) => format!("↑[{}]", write(inside)),
            Piece::Lowered(inside) => format!("↓[{}]", write(inside)),
        };
        pieces.iter().map(one).collect()
    }
    write(&pieces(text))
}

#[test]
fn a_caption_has_emphasis_and_simple_formulas() {
    for (written, shown) in [
        ("a *good normal*, **so**", "a em[good normal], em[so]"),
        ("Θ(n^2) or n^12.", "Θ(n↑[2]) or n↑[12]."),
        ("2^n, n^{k-1}, (n+1)^(2k)", "2↑[n], n↑[k−1], (n+1)↑[2k]"),
        ("*n^2* and x_1", "em[n↑[2]] and x↓[1]"),
        ("2^{2^n}", "2↑[2↑[n]]"),
        (r"$L(n) \le \Theta(2*n^2)$", "math[L(n) ≤ Θ(2·n↑[2])]"),
    ] {
        assert_eq!(marked(written), shown);
    }
}

#[test]
fn any_other_sign_stands_for_itself() {
    for text in [
        "2 * n * m and 2*n*m",
        "my_name, x_max, a ^ b, n^, n^{2",
        "*open, ** and $5 or $6",
        "<b>bold</b> &amp; <script>ž",
    ] {
        assert_eq!(pieces(text), [Piece::Plain(text.into())]);
    }
}

#[test]
fn no_text_breaks_the_reader() {
    let mut rng = fastrand::Rng::with_seed(1);
    let signs = Vec::from_iter("*$^_{}()\\- nž2".chars());
    for _ in 0..2000 {
        let text: String = (0..20).map(|_| rng.choice(&signs).unwrap()).collect();
        assert_eq!(
            marked(&text).matches('ž').count(),
            text.matches('ž').count()
        );
    }
    assert!(marked(&"n^{".repeat(10_000)).ends_with("n^{"));
}
