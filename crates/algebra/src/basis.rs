//! How far the bridge looks into an expression.

use simplify_expr::{Expr, Head};

/// Whether dividing by this is written as a function: `tan`, `sec`, `log` or one of their kin.
pub fn is_written_as_ratio(divisor: Expr<'_>) -> bool {
    matches!(divisor.head(), Head::SinRad | Head::CosRad | Head::Sinh | Head::Cosh)
        || divisor.is(Head::Ln) && divisor.is_constant()
}

/// Which of two squares `sin^2 + cos^2 = 1` and `cosh^2 - sinh^2 = 1` eliminate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pythagoras {
    /// Those of `sin` and `sinh`.
    DropSines,
    /// Those of `cos` and `cosh`.
    DropCosines,
}

/// The kernels that are opened, and the relations that hold among the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Basis {
    /// Whether products of sums are multiplied out, or each such sum is a kernel.
    pub opens_products: bool,
    /// Whether powers of sums are multiplied out, or each such sum is a kernel.
    pub opens_powers: bool,
    /// Whether a sum below the bar is a polynomial, or its reciprocal is a kernel.
    pub opens_divisors: bool,
    /// Whether the divisors in `tan`, `sec`, `log` and their kin are divisors like any other, or the
    /// reciprocal of each is a kernel.
    pub opens_ratios: bool,
    /// Whether roots, exponentials and powers are monomials over a common base, and `i`, roots and
    /// absolute values obey their equations.
    pub relates_powers: bool,
    /// Whether sines and cosines, hyperbolic ones too, are written by exponentials.
    pub opens_sines: bool,
    /// The relation between the sine and the cosine of each angle.
    pub pythagoras: Option<Pythagoras>,
    /// Whether each sum is reduced by the relations at once, which keeps a large expression small.
    pub reduces_sums: bool,
}

impl Basis {
    /// Whatever is not a sum, a product or an integer power is a variable of its own.
    pub const OPAQUE: Self = Self {
        opens_products: true,
        opens_powers: true,
        opens_divisors: true,
        opens_ratios: true,
        relates_powers: false,
        opens_sines: false,
        pythagoras: None,
        reduces_sums: false,
    };

    /// `exp(2*x)` is the square of `exp(x)`, and `x` that of `sqrt(x)`.
    pub const POWERS: Self = Self { relates_powers: true, ..Self::OPAQUE };

    /// Like [`Basis::POWERS`], for large expressions.
    pub const REDUCING: Self = Self { reduces_sums: true, ..Self::POWERS };

    /// All trigonometry is arithmetic on the exponentials of base angles.
    pub const TRIGONOMETRIC: Self = Self { opens_sines: true, ..Self::POWERS };
}
