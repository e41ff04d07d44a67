//! How an input writes its numbers and roots, which the school form follows.

use simplify_expr::{Expr, Head, Memo};

/// The choices that a textbook's key takes over from the exercise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spelling {
    /// `3.75` and not `15/4`.
    pub has_decimals: bool,
    /// `x^(3/2)` and not `x*sqrt(x)`.
    pub has_fractional_exponents: bool,
    /// `(x + 5)/6` and not `x/6 + 5/6`.
    pub has_long_bars: bool,
}

impl Spelling {
    /// That of a written expression. One fraction of whole numbers is enough to rule out decimals.
    pub fn of(written: Expr<'_>) -> Self {
        let (mut has_fraction, mut has_fractional_exponents) = (false, false);
        let (mut has_long_bars, known) = (false, Memo::default());
        written.walk_as(|node| {
            let base = base_of_fractional_power(node);
            has_fractional_exponents |= base.is_some();
            let node = base.unwrap_or(node);
            has_fraction |=
                node.is(Head::Div) && leads_with_integer(node.arg(1)) && !has_decimal(node, &known);
            has_long_bars |= node.is(Head::Div) && is_long_bar(node.arg(0), node.arg(1));
            Some(node)
        });
        Self {
            has_decimals: !has_fraction && has_decimal(written, &known),
            has_fractional_exponents,
            has_long_bars,
        }
    }
}

fn has_decimal(written: Expr<'_>, known: &Memo<bool>) -> bool {
    known.get_or(written, || match base_of_fractional_power(written) {
        Some(base) => has_decimal(base, known),
        None => is_decimal(written) || written.args().iter().any(|&arg| has_decimal(arg, known)),
    })
}

/// The readers write a fraction as a quotient, so a number that is not whole was typed as a decimal.
fn is_decimal(written: Expr<'_>) -> bool {
    written.is(Head::Float) || written.is(Head::Number) && !written.is_integer()
}

/// Whether a quotient is more than one term with a number below it.
fn is_long_bar(above: Expr<'_>, below: Expr<'_>) -> bool {
    let above = above.operand_of(Head::Neg).unwrap_or(above);
    let is_sum = |factor: &Expr<'_>| factor.is(Head::Add) && !factor.is_constant();
    !below.is_constant() || above.operands(Head::Mul).iter().any(is_sum)
}

fn leads_with_integer(written: Expr<'_>) -> bool {
    written.operands(Head::Mul)[0].is_integer()
}

fn base_of_fractional_power(written: Expr<'_>) -> Option<Expr<'_>> {
    fn unsigned(u: Expr<'_>) -> Expr<'_> {
        u.operand_of(Head::Neg).unwrap_or(u)
    }
    let exponent = unsigned(written.is(Head::Pow).then(|| written.arg(1))?);
    let is_fraction =
        exponent.is(Head::Div) && exponent.args().iter().all(|&part| unsigned(part).is_integer());
    (is_fraction || is_decimal(exponent)).then(|| written.arg(0))
}
