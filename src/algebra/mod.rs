//! Exact integer vectors and polynomials, shared by the analysis and the checker.

mod echelon;
mod linear;
mod polynomial;

use dashu_base::Gcd;
use dashu_int::IBig;

pub(crate) use echelon::Echelon;
pub(crate) use linear::Linear;
pub(crate) use polynomial::Polynomial;

/// The non-zero entries of a vector, ascending by index.
pub(crate) type Sparse = Vec<(usize, IBig)>;

/// Unlike dashu's `is_positive`, false for zero.
pub(crate) fn positive(value: &IBig) -> bool {
    *value > IBig::ZERO
}

pub(crate) fn negative(value: &IBig) -> bool {
    *value < IBig::ZERO
}

pub(crate) fn entry(vector: &[(usize, IBig)], index: usize) -> Option<&IBig> {
    let at = vector.binary_search_by_key(&index, |(i, _)| *i).ok()?;
    Some(&vector[at].1)
}

/// Where `value` stands in an ascending list that has it. Most such lists have no gaps.
pub(crate) fn index_in(ascending: &[usize], value: usize) -> usize {
    if ascending.get(value) == Some(&value) {
        return value;
    }
    ascending.partition_point(|&other| other < value)
}

pub(crate) fn weighted(vector: &[(usize, IBig)], weights: &[IBig]) -> IBig {
    vector.iter().map(|(i, value)| value * &weights[*i]).sum()
}

pub(crate) fn dense(entries: impl IntoIterator<Item = (usize, IBig)>, length: usize) -> Vec<IBig> {
    let mut vector = vec![IBig::ZERO; length];
    for (index, value) in entries {
        vector[index] = value;
    }
    vector
}

/// Adds up terms that come in any order.
pub(crate) fn sum(terms: impl IntoIterator<Item = (usize, IBig)>) -> Sparse {
    let mut terms: Sparse = terms.into_iter().collect();
    terms.sort_unstable_by_key(|(index, _)| *index);
    terms.dedup_by(|(index, value), (earlier_index, total)| {
        let same = index == earlier_index;
        if same {
            *total += &*value;
        }
        same
    });
    terms.retain(|(_, value)| !value.is_zero());
    terms.shrink_to_fit();
    terms
}

/// `a·u + b·v`, for non-zero `a` and `b`.
pub(crate) fn combine(a: &IBig, u: Sparse, b: &IBig, v: &[(usize, IBig)]) -> Sparse {
    let mut result = Vec::with_capacity(u.len() + v.len());
    let mut v = v.iter().peekable();
    for (index, mut value) in u {
        while let Some((earlier, other)) = v.next_if(|(i, _)| *i < index) {
            result.push((*earlier, other * b));
        }
        if !a.is_one() {
            value *= a;
        }
        if let Some((_, other)) = v.next_if(|(i, _)| *i == index) {
            value += other * b;
        }
        if !value.is_zero() {
            result.push((index, value));
        }
    }
    result.extend(v.map(|(index, other)| (*index, other * b)));
    result
}

/// The greatest common divisor, or 1 if every value is zero.
pub(crate) fn common_divisor<'a>(values: impl IntoIterator<Item = &'a IBig>) -> IBig {
    let mut divisor = IBig::ZERO;
    for value in values.into_iter().filter(|value| !value.is_zero()) {
        divisor = (&divisor).gcd(value).into();
        if divisor.is_one() {
            break;
        }
    }
    divisor.max(IBig::ONE)
}

pub(crate) fn common_multiple(a: &IBig, b: &IBig) -> IBig {
    a / common_divisor([a, b]) * b
}

/// Makes a vector the shortest whole one of its direction.
pub(crate) fn shorten(vector: &mut [IBig]) {
    let divisor = common_divisor(&*vector);
    if !divisor.is_one() {
        vector.iter_mut().for_each(|value| *value /= &divisor);
    }
}

/// [`shorten`], for a sparse vector.
pub(crate) fn shorten_sparse(vector: &mut [(usize, IBig)]) {
    let divisor = common_divisor(vector.iter().map(|(_, value)| value));
    if !divisor.is_one() {
        vector.iter_mut().for_each(|(_, value)| *value /= &divisor);
    }
}

/// The least `k ≥ 1` with `base + k·step > 0`, for a positive `step`.
pub(crate) fn steps_to_pass_zero(base: &IBig, step: &IBig) -> IBig {
    (-base / step + IBig::ONE).max(IBig::ONE)
}

/// `5` or `7/2`, in lowest terms, for a positive denominator.
pub(crate) fn fraction(numerator: &IBig, denominator: &IBig) -> String {
    let mut terms = [numerator.clone(), denominator.clone()];
    shorten(&mut terms);
    match terms {
        [whole, one] if one.is_one() => whole.to_string(),
        [above, below] => format!("{above}/{below}"),
    }
}
