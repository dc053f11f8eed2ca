//! Gaussian elimination over the integers.

use std::collections::BTreeMap;

use dashu_int::IBig;

use super::{Sparse, combine, shorten, shorten_sparse, weighted};

/// A basis of the span of some vectors, each under the index of its first entry.
pub(crate) struct Echelon {
    dimension: usize,
    basis: BTreeMap<usize, Sparse>,
}

impl Echelon {
    pub fn of(dimension: usize, vectors: impl IntoIterator<Item = Sparse>) -> Self {
        let basis = BTreeMap::new();
        let mut echelon = Self { dimension, basis };
        for vector in vectors {
            if echelon.spans_everything() {
                break;
            }
            echelon.insert(vector);
        }
        echelon
    }

    fn insert(&mut self, mut vector: Sparse) {
        while let Some((first, value)) = vector.first().cloned() {
            let Some(known) = self.basis.get(&first) else {
                self.basis.insert(first, vector);
                return;
            };
            vector = combine(&known[0].1, vector, &-value, known);
            shorten_sparse(&mut vector);
        }
    }

    pub fn spans_everything(&self) -> bool {
        self.basis.len() == self.dimension
    }

    /// A non-zero vector at right angles to the span.
    pub fn perpendicular(&self) -> Option<Vec<IBig>> {
        let free = (0..self.dimension).find(|index| !self.basis.contains_key(index))?;
        let mut normal = vec![IBig::ZERO; self.dimension];
        normal[free] = IBig::ONE;
        Some(self.made_perpendicular(normal))
    }

    /// A vector at right angles to the span, whose entries that lead no basis vector are in the
    /// same proportions as those of `normal`.
    pub fn made_perpendicular(&self, mut normal: Vec<IBig>) -> Vec<IBig> {
        for (&first, vector) in self.basis.iter().rev() {
            let rest = weighted(&vector[1..], &normal);
            let mut ratio = [vector[0].1.clone(), -rest];
            shorten(&mut ratio);
            let [scale, value] = ratio.map(|term| term * vector[0].1.signum());
            if !scale.is_one() {
                normal.iter_mut().for_each(|entry| *entry *= &scale);
            }
            normal[first] = value;
        }
        shorten(&mut normal);
        normal
    }
}
