//! How the exponents of a monomial are packed into words.
//!
//! Variable 0 has the highest field of the first word, so comparing words compares monomials
//! lexicographically, and adding words multiplies them. The top bit of every field stays clear: it
//! catches the borrow of a subtraction.

use smallvec::{SmallVec, smallvec};

/// One exponent for each variable.
pub(crate) type Exponents = SmallVec<[u32; 8]>;
/// Packed exponents.
pub(crate) type Monomial = SmallVec<[u64; 4]>;

const LEAST_BITS: u32 = 4;
const MOST_PER_WORD: usize = (u64::BITS / LEAST_BITS) as usize;

/// The width of a field and the top bits of all fields, by the number of fields in a word.
const SHAPES: [(u8, u64); MOST_PER_WORD + 1] = {
    let mut shapes = [(0, 0); MOST_PER_WORD + 1];
    let mut per_word = 1;
    while per_word <= MOST_PER_WORD {
        let bits = if per_word == 1 { u32::BITS as usize + 1 } else { 64 / per_word };
        let (mut guards, mut field) = (0, 1);
        while field <= per_word {
            guards |= 1 << (field * bits - 1);
            field += 1;
        }
        shapes[per_word] = (bits as u8, guards);
        per_word += 1;
    }
    shapes
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    variables: u32,
    words: u32,
    per_word: u8,
    bits: u8,
}

/// Where one variable's exponent lies.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub word: usize,
    pub shift: u32,
    pub mask: u64,
}

impl Place {
    pub fn get(self, monomial: &[u64]) -> u32 {
        ((monomial[self.word] & self.mask) >> self.shift) as u32
    }

    pub fn set(self, monomial: &mut [u64], exponent: u32) {
        monomial[self.word] = monomial[self.word] & !self.mask | u64::from(exponent) << self.shift;
    }
}

impl Layout {
    /// The fewest words that hold exponents up to `greatest`, with fields as wide as they allow.
    pub fn new(variables: usize, greatest: u32) -> Self {
        let variables = variables as u32;
        let needed = (u32::BITS + 1 - greatest.leading_zeros()).max(LEAST_BITS);
        let (words, per_word) = if u64::from(variables) * u64::from(needed) <= 64 {
            (1, variables.max(1))
        } else {
            let words = variables.div_ceil(u64::BITS / needed);
            (words, variables.div_ceil(words))
        };
        Self { variables, words, per_word: per_word as u8, bits: SHAPES[per_word as usize].0 }
    }

    /// The one of the two that holds the monomials of both.
    pub fn join(self, other: Self) -> Self {
        debug_assert_eq!(self.variables, other.variables);
        if self.bits < other.bits { other } else { self }
    }

    pub fn variables(self) -> usize {
        self.variables as usize
    }

    pub fn words(self) -> usize {
        self.words as usize
    }

    /// The greatest exponent that fits.
    pub fn capacity(self) -> u32 {
        ((1u64 << (self.bits - 1)) - 1) as u32
    }

    /// The top bit of every field in a word.
    pub fn guards(self) -> u64 {
        SHAPES[usize::from(self.per_word)].1
    }

    pub fn place(self, variable: usize) -> Place {
        let per_word = usize::from(self.per_word);
        let (word, field) = if variable < per_word {
            (0, variable)
        } else {
            (variable / per_word, variable % per_word)
        };
        let shift = (per_word - 1 - field) as u32 * u32::from(self.bits);
        Place { word, shift, mask: u64::from(self.capacity()) << shift }
    }

    /// The monomial 1.
    pub fn unit(self) -> Monomial {
        smallvec![0; self.words()]
    }

    /// Appends the packed form of exponents that fit.
    pub fn pack(self, exponents: &[u32], words: &mut Monomial) {
        let mut rest = exponents.iter().take(self.variables());
        for _ in 0..self.words {
            let fields = (0..self.per_word).map(|_| rest.next().copied().unwrap_or(0));
            words.push(fields.fold(0, |word, exponent| word << self.bits | u64::from(exponent)));
        }
    }

    pub fn packed(self, exponents: &[u32]) -> Monomial {
        let mut monomial = Monomial::new();
        self.pack(exponents, &mut monomial);
        monomial
    }

    pub fn unpack(self, monomial: &[u64], exponents: &mut [u32]) {
        let mut slots = exponents.iter_mut();
        for word in monomial {
            for (field, slot) in (0..self.per_word).rev().zip(&mut slots) {
                *slot = (word >> (field * self.bits)) as u32 & self.capacity();
            }
        }
    }

    pub fn unpacked(self, monomial: &[u64]) -> Exponents {
        let mut exponents: Exponents = smallvec![0; self.variables()];
        self.unpack(monomial, &mut exponents);
        exponents
    }

    /// Visits every variable that occurs in the monomial, with its exponent.
    pub fn for_each_power(self, monomial: &[u64], mut visit: impl FnMut(usize, u32)) {
        for (index, &word) in monomial.iter().enumerate() {
            let (mut rest, mut variable) = (word, (index + 1) * usize::from(self.per_word));
            while rest != 0 {
                variable -= 1;
                let exponent = rest as u32 & self.capacity();
                if exponent != 0 {
                    visit(variable, exponent);
                }
                rest >>= self.bits;
            }
        }
    }

    pub fn total_degree(self, monomial: &[u64]) -> u64 {
        let mut total = 0;
        self.for_each_power(monomial, |_, exponent| total += u64::from(exponent));
        total
    }

    /// The greater of each pair of fields.
    pub fn greater_fields(self, a: u64, b: u64) -> u64 {
        let a_wins = ((a | self.guards()) - b) & self.guards();
        let mask = a_wins - (a_wins >> (self.bits - 1));
        a & mask | b & !mask
    }

    /// The lesser of each pair of fields.
    pub fn lesser_fields(self, a: u64, b: u64) -> u64 {
        a ^ b ^ self.greater_fields(a, b)
    }
}
