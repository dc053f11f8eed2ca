//! The polynomials of a schedule as text, such as `2*m^2 - i`.

use dashu_int::IBig;

use super::{Count, Item, MOST_DEGREE, MOST_DEPTH, bounded};
use crate::algebra::{Polynomial, negative};
use crate::certificate::{ProofError, ensure};

/// The name of each variable. An index that is not used has an empty one.
#[derive(Clone)]
pub(crate) struct Names(pub Vec<String>);

impl Names {
    pub fn of_scale(scale: &str) -> Self {
        Self(vec![scale.into()])
    }

    /// The names inside a repeat of this `body`.
    pub fn inside(&self, body: &[Item<impl Count>]) -> Self {
        let letters = ["i", "j", "k", "l"].into_iter().map(String::from);
        let mut free = letters.chain((5..).map(|number| format!("i{number}")));
        let index = free.find(|name| !self.0.contains(name));
        let index = index.filter(|_| Item::uses(body, self.0.len()));
        Self([&self.0[..], &[index.unwrap_or_default()]].concat())
    }

    /// Of the innermost repeat, if it is used.
    pub fn index(&self) -> Option<&str> {
        let last = self.0.last().map(String::as_str);
        last.filter(|name| !name.is_empty())
    }
}

/// Highest terms first, and over its denominator if it has one. `times` stands between factors.
pub(crate) fn written(
    polynomial: &Polynomial,
    Names(names): &Names,
    times: &str,
    raised: fn(u32) -> String,
) -> String {
    let mut terms = Vec::from_iter(polynomial.terms().iter().rev());
    terms.sort_by_key(|(monomial, _)| std::cmp::Reverse(monomial.iter().sum::<u32>()));
    let mut text = String::new();
    for (monomial, coefficient) in terms {
        let (sign, size) = match negative(coefficient) {
            true => (if text.is_empty() { "-" } else { " - " }, -coefficient),
            false => (
                if text.is_empty() { "" } else { " + " },
                coefficient.clone(),
            ),
        };
        let powers = names.iter().zip(monomial).filter_map(|(name, &k)| match k {
            0 => None,
            1 => Some(name.clone()),
            _ => Some(format!("{name}{}", raised(k))),
        });
        let number = (!size.is_one() || monomial.is_empty()).then(|| size.to_string());
        text += sign;
        text += &Vec::from_iter(number.into_iter().chain(powers)).join(times);
    }
    match (polynomial.denominator(), polynomial.terms().len()) {
        (_, 0) => "0".into(),
        (one, _) if one.is_one() => text,
        (below, 1) => format!("{text}/{below}"),
        (below, _) => format!("({text})/{below}"),
    }
}

/// Integers and names, with `+ - * ^` and brackets.
pub(crate) fn read(text: &str, Names(names): &Names) -> Result<Polynomial, ProofError> {
    let mut reader = Reader {
        rest: text,
        names,
        depth: 0,
    };
    let polynomial = reader.sum().and_then(|polynomial| {
        ensure!(reader.rest.trim().is_empty(), "a sign is missing");
        Ok(polynomial)
    });
    let shown: String = text.chars().take(40).collect();
    polynomial.map_err(|error| error.at(format_args!("“{}”", shown.escape_debug())))
}

struct Reader<'a> {
    rest: &'a str,
    names: &'a [String],
    depth: usize,
}

impl<'a> Reader<'a> {
    fn skips(&mut self, sign: char) -> bool {
        let after = self.rest.trim_start().strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn word(&mut self) -> &'a str {
        let rest = self.rest.trim_start();
        let end = rest.find(|c: char| !c.is_alphanumeric() && c != '_');
        let word;
        (word, self.rest) = rest.split_at(end.unwrap_or(rest.len()));
        word
    }

    fn sum(&mut self) -> Result<Polynomial, ProofError> {
        let mut sum = match self.skips('-') {
            true => -&self.product()?,
            false => self.product()?,
        };
        loop {
            sum = bounded(if self.skips('+') {
                &sum + &self.product()?
            } else if self.skips('-') {
                &sum - &self.product()?
            } else {
                return Ok(sum);
            })?;
        }
    }

    fn product(&mut self) -> Result<Polynomial, ProofError> {
        let mut product = self.power()?;
        while self.skips('*') {
            product = bounded(&product * &self.power()?)?;
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<Polynomial, ProofError> {
        let base = self.atom()?;
        if !self.skips('^') {
            return Ok(base);
        }
        let exponent = self.word().parse().ok();
        // A power of a number would let a short text stand for a number of any length.
        let exponent = exponent.filter(|&k: &u32| k <= MOST_DEGREE && !base.is_constant());
        let exponent = exponent.ok_or_else(|| {
            ProofError::new(format!(
                "only a name can have an exponent, up to {MOST_DEGREE}"
            ))
        })?;
        (0..exponent).try_fold(Polynomial::constant(1), |power, _| bounded(&power * &base))
    }

    fn atom(&mut self) -> Result<Polynomial, ProofError> {
        if self.skips('(') {
            self.depth += 1;
            ensure!(self.depth <= MOST_DEPTH, "its brackets nest too deeply");
            let inside = self.sum()?;
            ensure!(self.skips(')'), "a bracket is not closed");
            self.depth -= 1;
            return Ok(inside);
        }
        let word = self.word();
        ensure!(!word.is_empty(), "a number or a name is missing");
        let variable = self.names.iter().rposition(|name| name == word);
        let number = || word.parse::<IBig>().ok().map(Polynomial::constant);
        (variable.map(Polynomial::variable).or_else(number))
            .ok_or_else(|| ProofError::new("it has a name that is neither the scale nor an index"))
    }
}
