//! Monomials as values, so that inner loops are compiled once for one word and once for many.

use crate::layout::Monomial;

pub(crate) trait Key: Clone + Ord {
    /// The monomial at `index` of an array that has `words` words to each.
    fn at(monomials: &[u64], words: usize, index: usize) -> Self;

    fn words(&self) -> &[u64];

    fn words_mut(&mut self) -> &mut [u64];

    /// The product, which the caller knows to fit.
    fn times(&self, other: &Self) -> Self {
        let mut product = self.clone();
        product.words_mut().iter_mut().zip(other.words()).for_each(|(a, b)| *a += b);
        product
    }

    /// The quotient, if no exponent goes below zero.
    fn over(&self, other: &Self, guards: u64) -> Option<Self> {
        let (mut quotient, mut borrows) = (self.clone(), 0);
        for (a, b) in quotient.words_mut().iter_mut().zip(other.words()) {
            *a = a.wrapping_sub(*b);
            borrows |= *a & guards;
        }
        (borrows == 0).then_some(quotient)
    }

    /// A hash in which every field reaches both the high and the low bits.
    fn digest(&self) -> u64 {
        self.words().iter().fold(0, |hash, word| {
            let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
            (product >> 64) as u64 ^ product as u64
        })
    }
}

impl Key for u64 {
    fn at(monomials: &[u64], _: usize, index: usize) -> Self {
        monomials[index]
    }

    fn words(&self) -> &[u64] {
        std::slice::from_ref(self)
    }

    fn words_mut(&mut self) -> &mut [u64] {
        std::slice::from_mut(self)
    }
}

impl Key for Monomial {
    fn at(monomials: &[u64], words: usize, index: usize) -> Self {
        Self::from_slice(&monomials[index * words..][..words])
    }

    fn words(&self) -> &[u64] {
        self
    }

    fn words_mut(&mut self) -> &mut [u64] {
        self
    }
}

/// Calls a function that is generic over [`Key`] with the key that suits a layout.
macro_rules! with_key {
    ($layout:expr, $function:ident($($argument:expr),*)) => {
        if $layout.words() == 1 {
            $function::<u64>($($argument),*)
        } else {
            $function::<$crate::layout::Monomial>($($argument),*)
        }
    };
}

pub(crate) use with_key;
