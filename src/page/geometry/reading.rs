//! A vector as a person types it: `(1, 1/2)`, `1 0.5`, or by name, `x=2 y=1`.

use dashu_int::{IBig, UBig};

use super::Vector;
use crate::algebra::common_multiple;
use crate::notation::counted;

/// Keeps the arithmetic on a pasted vector quick.
const MAX_DIGITS: usize = 400;

/// A weight for each counter. Fractions are scaled to whole numbers, which keeps the direction.
pub(crate) fn read_vector(text: &str, counters: &[String]) -> Result<Vector, String> {
    let inner = text
        .trim()
        .trim_start_matches(['(', '['])
        .trim_end_matches([')', ']']);
    let mut entries = vec![(IBig::ZERO, IBig::ONE); counters.len()];
    let separator = |c: char| c == ',' || c == ';' || c.is_whitespace();
    if inner.contains('=') {
        let mut rest = inner;
        while let Some((name, after)) = rest.split_once('=') {
            let name = name.trim_matches(separator);
            let counter = counters.iter().position(|known| known == name);
            let counter = counter.ok_or_else(|| format!("There is no counter “{name}”."))?;
            let after = after.trim_start();
            let (value, tail) = after.split_once(separator).unwrap_or((after, ""));
            entries[counter] = fraction(value)?;
            rest = tail;
        }
        if !rest.trim_matches(separator).is_empty() {
            return Err(format!(
                "“{}” needs “=” and a number.",
                rest.trim_matches(separator)
            ));
        }
    } else {
        let words = inner.split(separator).filter(|word| !word.is_empty());
        entries = words.map(fraction).collect::<Result<_, _>>()?;
        if entries.len() != counters.len() {
            let wanted = counted(counters.len(), "number");
            return Err(format!(
                "Give {wanted}, one for each counter, not {}.",
                entries.len()
            ));
        }
    }
    let scale = entries.iter().fold(IBig::ONE, |scale, (_, below)| {
        common_multiple(&scale, below)
    });
    Ok(entries
        .into_iter()
        .map(|(above, below)| above * (&scale / below))
        .collect())
}

fn fraction(word: &str) -> Result<(IBig, IBig), String> {
    if word.len() > MAX_DIGITS {
        return Err(format!("A number can have at most {MAX_DIGITS} digits."));
    }
    let plain = word.replace(['−', '–'], "-");
    let parts = match (plain.split_once('/'), plain.split_once('.')) {
        (Some((above, below)), _) => (above.to_owned(), below.to_owned()),
        (None, Some((whole, part))) if part.bytes().all(|c| c.is_ascii_digit()) => (
            format!("{whole}{part}"),
            format!("1{}", "0".repeat(part.len())),
        ),
        _ => (plain, "1".to_owned()),
    };
    match (
        IBig::from_str_radix(&parts.0, 10),
        UBig::from_str_radix(&parts.1, 10),
    ) {
        (Ok(_), Ok(below)) if below.is_zero() => Err(format!("“{word}” divides by zero.")),
        (Ok(above), Ok(below)) => Ok((above, below.into())),
        _ if word.is_empty() => Err("A number is missing after “=”.".to_owned()),
        _ => Err(format!("“{word}” is not a number.")),
    }
}
