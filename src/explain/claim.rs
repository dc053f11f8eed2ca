//! A claim in words. No headline, badge or table words a growth by any other way.

use std::fmt;

use dashu_int::UBig;

use super::{levels, program};
use crate::certificate::{About, Claim, Degree, Growth, Outlined, Range};

pub(crate) const FROM_START: &str = "From the start";

/// `1`, `n`, `n²`.
pub(crate) fn power(degree: &UBig) -> String {
    Degree::Finite(degree.clone()).to_string()
}

/// `1`, `n`, `n^2`.
pub(crate) fn typed_power(degree: &UBig) -> String {
    match u64::try_from(degree) {
        Ok(2..) => format!("n^{degree}"),
        _ => power(degree),
    }
}

/// `Θ(n²)`, `O(n)`, `never`. `None` if nothing is known.
pub(crate) fn how_often(Range { lower, upper }: &Range) -> Option<String> {
    let least = lower.power().filter(|k| !k.is_zero()).map(power);
    Some(match (lower, least, upper) {
        (.., Growth::Zero) => "never".into(),
        (Growth::Endless, ..) => "for ever".into(),
        (Growth::Superpolynomial, ..) => "at least exponential".into(),
        (.., Growth::Power(k)) if lower == upper => format!("Θ({})", power(k)),
        (_, Some(least), Growth::Power(k)) => format!("Ω({least}) and O({})", power(k)),
        (_, None, Growth::Power(k)) => format!("O({})", power(k)),
        (_, Some(least), _) => format!("Ω({least})"),
        (.., Growth::Superpolynomial) => "finitely often".into(),
        (Growth::Zero, ..) => return None,
        _ => "at least once".into(),
    })
}

/// The same for a counter.
pub(super) fn how_large(range: &Range) -> Option<String> {
    match range.upper {
        _ if range.upper == Growth::CONSTANT => Some("bounded".into()),
        Growth::Superpolynomial | Growth::Endless if range.lower <= Growth::CONSTANT => None,
        _ => how_often(range),
    }
}

/// For an arrow or a line of text: `n²`, `≤n²`, or `0` for never. `None` without an upper bound.
pub(crate) fn in_short(range: &Range, power: fn(&UBig) -> String) -> Option<String> {
    match (&range.upper, range.exact()) {
        (Growth::Zero, _) => Some("0".into()),
        (Growth::Power(k), Some(_)) => Some(power(k)),
        (Growth::Power(k), None) => Some(format!("≤{}", power(k))),
        (Growth::Superpolynomial, Some(_)) => Some(Degree::Exponential.to_string()),
        _ => None,
    }
}

impl Claim {
    /// `Without its guards`, unless it is about the model as written.
    pub(crate) fn loosening(&self) -> Option<&'static str> {
        match self.about {
            About::AsWritten => None,
            About::WithoutGuards => Some("Without its guards"),
            About::WithoutDropped => Some("Without what the import dropped"),
            About::Cover => Some("Its VASS alone"),
            About::WithoutEither => Some("Without its guards and what the import dropped"),
        }
    }

    /// The headline after its [`Self::loosening`], and never to be shown without that.
    pub(crate) fn growth_in_words(&self) -> String {
        match self.growth_and_proviso() {
            (growth, Some(proviso)) => format!("{growth}, {proviso}"),
            (growth, None) => growth,
        }
    }

    /// The same in two pieces. That of a C program may go on with `for n = 1`.
    pub(crate) fn growth_and_proviso(&self) -> (String, Option<String>) {
        match self.of_program {
            Some(_) => program::loaded(program::headline(self)),
            None => (self.growth_of_a_vass(), None),
        }
    }

    fn growth_of_a_vass(&self) -> String {
        let words = match (&self.overall.lower, &self.overall.upper) {
            (Growth::Endless, _) => "Non-terminating".into(),
            (_, Growth::Endless) => "Unknown".into(),
            (Growth::Superpolynomial, _) => levels::headline(self.level),
            (_, Growth::Superpolynomial) => "Terminating".into(),
            _ => return how_often(&self.overall).unwrap_or_default(),
        };
        match self.is_loosened() {
            true => words.to_lowercase(),
            false => words,
        }
    }

    pub(crate) fn origin(&self) -> &'static str {
        match self.is_from_start {
            _ if self.of_program.is_some() => "The program",
            _ if self.about == About::Cover => "Its VASS alone, from n in every counter",
            true => FROM_START,
            false => "From n in every counter",
        }
    }

    /// `From the start`, or `From n in every counter, without its guards`.
    pub(crate) fn question(&self) -> String {
        let from = self.origin();
        match self.loosening().filter(|_| self.about != About::Cover) {
            Some(without) => format!("{from}, {}", without.to_lowercase()),
            None => from.into(),
        }
    }

    /// `L(n) ~ 5n`. It is left unsaid of a loosened model, as `L(n)` means the user's own.
    pub(crate) fn constant_in_words(&self) -> Option<String> {
        let constant = self.constant.as_deref().filter(|_| !self.is_loosened());
        Some(match constant? {
            "1" => "L(n) ~ n".into(),
            fraction if fraction.contains('/') => format!("L(n) ~ ({fraction})n"),
            whole => format!("L(n) ~ {whole}n"),
        })
    }

    /// Whether the headline is more than `Unknown`.
    pub(crate) fn is_decided(&self) -> bool {
        self.overall.upper != Growth::Endless || self.overall.lower == Growth::Endless
    }

    /// What "proof checked" leaves to an argument that is only outlined.
    pub(crate) fn outline_note(&self) -> Option<&'static str> {
        Some(match self.outlined()? {
            Outlined::Level => {
                "The lower bound on the level also rests on an argument that the manual only \
                 outlines: that the pumps can be nested."
            }
            Outlined::Overall => {
                "The lower bound from the start also rests on an argument that the manual only \
                 outlines: that real runs can follow the graph of the unfolding."
            }
            Outlined::Transitions => {
                "A checked run reaches the lower bound. Those on some single transitions also rest \
                 on an argument that the manual only outlines: that real runs can follow the graph \
                 of the unfolding."
            }
        })
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(without) = self.loosening() {
            write!(f, "{without}: ")?;
        }
        f.write_str(&self.growth_in_words())
    }
}
