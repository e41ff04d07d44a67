//! What work costs. A step is 10 to 50 ns, or a word or two of memory.

use simplify_number::Budget;

/// The budget refused the work, or the result would be too large to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the step budget ran out")]
pub struct Exhausted;

pub(crate) type Result<T> = std::result::Result<T, Exhausted>;

/// No budget buys a single allocation of more words than this.
const MOST_WORDS: usize = 1 << 27;
const WORD_PRODUCTS_PER_STEP: usize = 8;

/// Spending from a budget, where a refusal is an error.
pub trait Charge {
    /// Pays for so many steps.
    fn charge(&self, steps: usize) -> Result<()>;

    /// Pays for `count` things of so many steps.
    fn charge_each(&self, count: usize, steps: usize) -> Result<()> {
        self.charge(count.saturating_mul(steps))
    }

    /// Pays for `rows * columns` multiplications of words or residues.
    fn charge_words(&self, rows: usize, columns: usize) -> Result<()> {
        self.charge(rows.saturating_mul(columns) / WORD_PRODUCTS_PER_STEP + 1)
    }

    /// Pays for an array of `rows * columns` words.
    fn reserve(&self, rows: usize, columns: usize) -> Result<()> {
        let words = rows.saturating_mul(columns);
        self.charge(words / 2 + 1)?;
        if words > MOST_WORDS { Err(Exhausted) } else { Ok(()) }
    }
}

impl Charge for Budget<'_> {
    fn charge(&self, steps: usize) -> Result<()> {
        if self.spend(steps) { Ok(()) } else { Err(Exhausted) }
    }
}

/// The words in a number of so many bits.
pub(crate) fn words_of(bits: u64) -> usize {
    usize::try_from(bits / 64 + 1).unwrap_or(usize::MAX)
}

/// The steps that multiplying or dividing numbers of these sizes takes.
pub(crate) fn product_steps(left_bits: u64, right_bits: u64) -> usize {
    if left_bits.max(right_bits) < 64 {
        return 1;
    }
    let (left, right) = (words_of(left_bits), words_of(right_bits));
    (left.saturating_mul(right) / 32).saturating_add(left / 2 + right / 2 + 3)
}

/// The number of monomials within these degrees, saturating.
pub(crate) fn box_size(degrees: &[u32]) -> usize {
    degrees.iter().fold(1, |size, &degree| size.saturating_mul((degree as usize).saturating_add(1)))
}

/// The binomial coefficient C(a + b, a), saturating: the monomials of degree `a` or less in `b`
/// variables.
pub(crate) fn simplex_size(a: usize, b: usize) -> usize {
    let mut size: usize = 1;
    for k in 1..=a.min(b) {
        match size.checked_mul(a.max(b).saturating_add(k)) {
            Some(product) => size = product / k,
            None => return usize::MAX,
        }
    }
    size
}
