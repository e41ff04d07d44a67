//! The options that passes read.

use std::fmt;
use std::panic::RefUnwindSafe;

use simplify_expr::AngleUnit;

/// Which values roots, logarithms and inverse functions take, and how complex numbers print.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ComplexFormat {
    /// `Cartesian` when the input mentions `i` or a complex symbol, else `Real`.
    #[default]
    Auto,
    /// What is not real is `nonreal`, and odd roots of negative numbers are real.
    Real,
    /// Principal values, printed as `a + b*i`.
    Cartesian,
    /// Principal values, with constants printed as `r*exp(t*i)`.
    Polar,
}

/// How much of the answer is rounded. Each is weaker than the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Strategy {
    /// Nothing.
    #[default]
    Exact,
    /// Fractions become floats; `pi` and `sqrt(2)` stay.
    NumbersToFloat,
    /// Every constant becomes a float; symbols stay.
    Approximate,
}

impl Strategy {
    /// The strategy to start again under.
    pub(crate) fn relaxed(self) -> Option<Self> {
        (self != Self::Approximate).then_some(Self::Approximate)
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Exact => "exact",
            Self::NumbersToFloat => "numbers-to-float",
            Self::Approximate => "approximate",
        })
    }
}

/// The shape of the answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// The shortest that the search finds.
    #[default]
    Simplest,
    /// Products and powers of sums multiplied out, in descending order.
    Expanded,
    /// A product of irreducible polynomials, over another.
    Factored,
    /// A fraction in lowest terms.
    Cancelled,
    /// Over one denominator.
    Together,
    /// Partial fractions in one subject.
    Apart,
    /// By the powers of one subject.
    Collected,
    /// By the powers of one subject less a centre, as `series` leaves them.
    Series,
    /// What a textbook's answer key prints.
    School,
}

/// A set of names. The unit type is the empty one.
pub trait Declared: fmt::Debug + Sync + RefUnwindSafe {
    /// Whether it has this one.
    fn contains(&self, name: &str) -> bool;
}

impl Declared for () {
    fn contains(&self, _name: &str) -> bool {
        false
    }
}

/// The options of one request.
#[derive(Clone, Copy, Debug)]
pub struct Settings<'s> {
    /// The complex format as asked for.
    pub complex: ComplexFormat,
    /// The unit of written angles.
    pub angle: AngleUnit,
    /// The strategy to start with.
    pub strategy: Strategy,
    /// The shape of the answer.
    pub form: Form,
    /// The significant digits of a float.
    pub digits: u32,
    /// The key of the random draws.
    pub seed: u64,
    /// Which of the key's independent streams to draw from.
    pub draw_stream: u64,
    /// The symbols that may be complex.
    pub complex_symbols: &'s [String],
    /// The unknown functions whose value does not depend on the order of their operands.
    pub symmetric: &'s [String],
    /// The names that the user has declared or defined.
    pub declared: &'s dyn Declared,
    /// The budget of the request at an effort of 1, in steps.
    pub steps: u64,
    /// How many such budgets the search may spend.
    pub effort: u32,
    /// Whether the answer is to be computed in floating point, so that no divisor may be
    /// rationalised: `x^2/(sqrt(x^2 + 1) + 1)` would become a difference that cancels.
    pub keeps_stable_forms: bool,
    /// How many optional rewrites may be applied, to find a bad one by halving.
    pub bisect: Option<u64>,
}

impl Default for Settings<'_> {
    fn default() -> Self {
        Self {
            complex: ComplexFormat::default(),
            angle: AngleUnit::default(),
            strategy: Strategy::default(),
            form: Form::default(),
            digits: 15,
            seed: 0,
            draw_stream: 0,
            complex_symbols: &[],
            symmetric: &[],
            declared: &(),
            steps: 4_000_000,
            effort: 1,
            keeps_stable_forms: false,
            bisect: None,
        }
    }
}
