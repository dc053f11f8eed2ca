//! Degrees of growth. They can be exponential in the number of counters, so they are unbounded.

use std::fmt;

use dashu_int::UBig;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::value::RawValue;

use super::{Claim, Growth, Range};
use crate::model::Model;
use crate::notation::{rounded, superscript};

/// How a quantity grows with `n`. In JSON: an integer of any size, or null for exponential.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Degree {
    /// Θ(n^k).
    Finite(UBig),
    /// 2^Ω(n).
    Exponential,
}

impl Degree {
    pub const CONSTANT: Self = Self::Finite(UBig::ZERO);
    pub const LINEAR: Self = Self::Finite(UBig::ONE);

    /// A degree does not tell 0 from a constant, nor one growth beyond the polynomials from another.
    pub(super) fn of(growth: &Growth) -> Self {
        match growth {
            Growth::Zero => Self::CONSTANT,
            _ => growth.power().cloned().into(),
        }
    }

    pub fn finite(&self) -> Option<&UBig> {
        match self {
            Self::Finite(k) => Some(k),
            Self::Exponential => None,
        }
    }
}

impl From<Option<UBig>> for Degree {
    fn from(degree: Option<UBig>) -> Self {
        degree.map_or(Self::Exponential, Self::Finite)
    }
}

/// The growth itself: `1`, `n`, `n²`, `n^(≈3·10⁹⁹)` or `≥ exponential`.
impl fmt::Display for Degree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exponential => f.pad("≥ exponential"),
            Self::Finite(k) if k.is_zero() => f.pad("1"),
            Self::Finite(k) if k.is_one() => f.pad("n"),
            Self::Finite(k) => f.pad(&match rounded(k).strip_prefix("about ") {
                Some(roughly) => format!("n^(≈{roughly})"),
                None => format!("n{}", superscript(k)),
            }),
        }
    }
}

impl Serialize for Degree {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Exponential => serializer.serialize_none(),
            Self::Finite(k) => match u64::try_from(k) {
                Ok(small) => serializer.serialize_u64(small),
                Err(_) => RawValue::from_string(k.to_string())
                    .map_err(ser::Error::custom)?
                    .serialize(serializer),
            },
        }
    }
}

impl<'de> Deserialize<'de> for Degree {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Box::<RawValue>::deserialize(deserializer)?.get() {
            "null" => Ok(Self::Exponential),
            digits => UBig::from_str_radix(digits, 10)
                .map(Self::Finite)
                .map_err(|_| de::Error::custom("a degree is a whole number or null")),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Bounds {
    pub lower: Degrees,
    pub upper: Degrees,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Degrees {
    pub degree: Degree,
    pub transition_degrees: Vec<Degree>,
    pub counter_degrees: Vec<Degree>,
}

impl Degrees {
    pub fn constant(model: &Model) -> Self {
        Self {
            degree: Degree::CONSTANT,
            transition_degrees: vec![Degree::CONSTANT; model.transitions.len()],
            counter_degrees: vec![Degree::CONSTANT; model.counters.len()],
        }
    }

    /// One `side` of what is claimed.
    pub(super) fn of(claim: &Claim, side: fn(&Range) -> &Growth) -> Self {
        let degree = |range| Degree::of(side(range));
        Self {
            degree: degree(&claim.overall),
            transition_degrees: claim.transitions.iter().map(degree).collect(),
            counter_degrees: claim.counters.iter().map(degree).collect(),
        }
    }
}
