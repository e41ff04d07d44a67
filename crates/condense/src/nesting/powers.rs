//! A polynomial in one symbol whose coefficients are products of parameters, as the denominator of
//! a transfer function is in `s`. It is read best in powers of that symbol.

use simplify_expr::{Head, require};

use super::{Length, NUMBER};
use crate::atoms::Atoms;
use crate::terms::{Terms, grouped};

/// With fewer parameters, no symbol stands out.
const LEAST_PARAMETERS: usize = 3;

/// The terms of each degree in the only atom that has a higher power, if that is a symbol.
pub(super) fn of_main_variable(terms: &Terms, atoms: &Atoms) -> Option<Vec<Terms>> {
    let mut raised = terms.powers().filter(|power| power.1.abs() > 1).map(|power| power.0);
    let main = raised.next()?;
    require(raised.all(|atom| atom == main) && atoms.expr(main).is(Head::Variable))?;
    require(terms.atoms().len() > LEAST_PARAMETERS)?;
    let parts = grouped(terms.iter().cloned(), |term| term.monomial.exponent(main));
    let is_factor = parts.iter().all(|(degree, _)| *degree > 0);
    (parts.len() > 2 && !is_factor)
        .then(|| parts.into_iter().map(|(_, part)| part.into_iter().collect()).collect())
}

/// Whether the form in powers is short enough: a quarter longer, but not by many words.
pub(super) fn is_worth(collected: Length, shortest: Length) -> bool {
    collected <= shortest + (shortest / 4).min(3 * NUMBER + shortest / 16)
}
