//! `m*a^2 + 2*m*a*b + m*b^2 + c = m*(a + b)^2 + c`, for sums of any length.

use simplify_expr::require;
use simplify_number::Rational;

use super::Split;
use super::values::Values;
use crate::fingerprint::{FIELD, residue};
use crate::terms::{Term, Terms};

/// The square with the most terms. A term `v` is mixed with a square `u` if `v^2/(4*u)` is a term.
pub(super) fn split(terms: &Terms, values: &Values) -> Option<Split> {
    let has_square = |term: &Term| term.monomial.powers().iter().any(|power| power.1 > 1);
    require(terms.iter().any(has_square))?;
    let quarter = residue(&Rational::ratio(1, 4));
    let mixed_with = |square: usize| {
        let scale = FIELD.mul(values.inverses[square], quarter);
        let is_mixed = move |v: &usize| {
            let v = values.values[*v];
            values.place(FIELD.mul(FIELD.mul(v, v), scale)).is_some()
        };
        (0..terms.len()).filter(is_mixed)
    };
    let squares = (0..terms.len()).filter(|&place| has_square(&terms[place]));
    let square = squares.max_by_key(|&square| mixed_with(square).count())?;
    let halves = mixed_with(square).map(|v| terms[v].clone().scaled(&Rational::HALF));
    let (common, base) = halves.chain([terms[square].clone()]).collect::<Terms>().primitive();
    let outside = common.times(&common).over(&terms[square]);
    let rest = terms.minus(&base.times(&base).times(std::slice::from_ref(&outside)));
    let adds_no_pole = outside
        .monomial
        .powers()
        .iter()
        .all(|&(atom, n)| n > 0 || terms[square].monomial.exponent(atom) < 0);
    (rest.len() + 3 <= terms.len() && adds_no_pole).then(|| Split {
        outside,
        factors: vec![(base, 2)],
        rest,
    })
}
