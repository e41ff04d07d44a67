//! How large a request may be.

/// How large a request may be. Passing a limit is an error that names it.
///
/// The defaults are above real use, and end a runaway request within about two seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The bytes of one expression's text.
    pub line_bytes: usize,
    /// How deep brackets and operators nest in it.
    pub nesting: usize,
    /// The digits of an exact number. A longer power or factorial stays as it is written.
    pub digits: usize,
    /// The terms of a sum, the factors of a product, or the operands of a function.
    pub terms: usize,
    /// The elements of a list or a matrix.
    pub elements: usize,
    /// The bytes that a request's expressions and numbers take.
    pub arena_bytes: usize,
    /// Millions of units of work, each unit roughly a nanosecond, but the same on every machine.
    /// `effort` multiplies it, and a long text adds to it.
    pub work: usize,
    /// The same for comparing two answers, if it is the lower. No length adds to it.
    pub equal_work: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            line_bytes: 64 << 20,
            nesting: 10_000,
            digits: 1_000_000,
            terms: 5_000_000,
            elements: 250_000,
            arena_bytes: 1 << 30,
            work: 1_000,
            equal_work: 20,
        }
    }
}
