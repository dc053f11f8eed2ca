//! A program as a list of simple instructions over whole numbers, with its calls inlined.

use std::ops::Range;

use dashu_int::IBig;

use crate::algebra::Linear;
use crate::format::diagnostic::Span;

/// A run begins at the first node and ends at the last. Only a jump to a head goes back.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Flow {
    pub variables: Vec<Variable>,
    pub nodes: Vec<Node>,
    /// The line of each loop of the source, in its order.
    pub loops: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Variable {
    /// For an intermediate value, the words that give it.
    pub name: String,
    pub values: Values,
    /// The nodes at which the source can name it, if it is a whole number there.
    pub scope: Range<usize>,
    /// Of the function whose runs are counted.
    pub is_parameter: bool,
    /// The variable that it is read into, if it stands for what `scanf` reads.
    pub read_into: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Values {
    Any,
    Natural,
    Bit,
}

impl Values {
    /// What they say of `value`.
    pub fn conditions(self, value: &Linear) -> Vec<Linear> {
        match self {
            Self::Any => Vec::new(),
            Self::Natural => vec![value.clone()],
            Self::Bit => vec![value.clone(), (-value).plus(1)],
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub instruction: Instruction,
    pub span: Span,
    pub line: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Instruction {
    Pass,
    /// Does nothing, but a statement or a loop's test begins here.
    Statement,
    /// Does nothing, but a loop comes back here. With the name of the place.
    Head(String),
    /// Counts one entry into a loop's body.
    Enter(usize),
    Set(usize, Source),
    Jump(usize),
    /// To the first node if the test holds, and else to the second.
    Branch(Test, usize, usize),
    End,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    AtLeastZero(Linear),
    Zero(Linear),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    Linear(Linear),
    Operation(Operator, Linear, Linear),
    /// The value as an unsigned number of so many bits.
    Wrapped(Linear, usize),
    /// Any of the variable's values.
    Data,
    /// One of the variable's values, but it is not known which.
    Unfollowed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Times,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
}

impl Operator {
    /// `None` where C gives it no meaning.
    pub fn apply(self, a: &IBig, b: &IBig) -> Option<IBig> {
        Some(match self {
            Self::Times => a * b,
            Self::Divide | Self::Remainder if b.is_zero() => return None,
            Self::Divide => a / b,
            Self::Remainder => a % b,
            Self::ShiftLeft => a << shift(b)?,
            Self::ShiftRight => a >> shift(b)?,
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
        })
    }
}

/// The number of bits, unless it is below 0 or beyond all use.
pub(super) fn shift(by: &IBig) -> Option<usize> {
    usize::try_from(by).ok().filter(|&bits| bits <= 1024)
}

/// No value that has wrapped is smaller.
pub(super) fn least_wrapped(bits: usize) -> IBig {
    IBig::ONE << (bits.min(32) - 1)
}

/// Whether `value` is plainly never below 0, given which variables never are.
pub(super) fn is_natural(value: &Linear, is_natural: impl Fn(usize) -> bool) -> bool {
    let mut terms = value.terms().iter();
    value.constant >= IBig::ZERO && terms.all(|(x, factor)| *factor > IBig::ZERO && is_natural(*x))
}

impl Test {
    pub fn value(&self) -> &Linear {
        let (Self::AtLeastZero(value) | Self::Zero(value)) = self;
        value
    }

    pub fn holds(&self, value: &IBig) -> bool {
        value.is_zero() || matches!(self, Self::AtLeastZero(_)) && *value > IBig::ZERO
    }
}

impl Source {
    pub fn operands(&self) -> Vec<&Linear> {
        match self {
            Self::Linear(a) | Self::Wrapped(a, _) => vec![a],
            Self::Operation(_, a, b) => vec![a, b],
            Self::Data | Self::Unfollowed => Vec::new(),
        }
    }
}

/// The words of the source at `span`, on one line and cut short.
pub(crate) fn words(source: &str, span: &Span) -> String {
    const LONGEST: usize = 40;
    let spaced = source[span.clone()]
        .split_whitespace()
        .flat_map(|word| word.chars().chain([' ']));
    let text: String = spaced
        .filter(|c| !c.is_control())
        .take(LONGEST + 2)
        .collect();
    match text.char_indices().nth(LONGEST + 1) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.trim_end().into(),
    }
}
