//! Signs that take arithmetic on the facts: `x > z` from `x > y` and `y > z`, `x^3 > x` from `x > 1`,
//! or `sin(x) > 0` from `0 < x < pi`.

mod linear;
mod polynomial;

use simplify_expr::{Expr, Head, Kinds, READABLE_LEVELS, require};
use simplify_facts::Signs;
use simplify_number::Rational;

use crate::Context;

/// Rounded bounds are taken to so many parts of a unit, and only up to as many units.
const FINENESS: f64 = 1e6;

impl<'a> Context<'a> {
    /// The classes that a reduced expression may be in. Slower than [`Context::known`], and sharper.
    pub fn signs(&self, expr: Expr<'a>) -> Signs {
        let signs = self.known(expr).signs;
        if matches!(expr.head(), Head::SinRad | Head::CosRad) && signs == Signs::REAL {
            return self.of_sin_or_cos(expr).unwrap_or(signs);
        }
        if let (Head::Binomial, &[n, k]) = (expr.head(), expr.args())
            && self.is(k, Signs::NONNEGATIVE)
            && self.is(self.sub(n, k), Signs::NONNEGATIVE)
        {
            return Signs::POSITIVE;
        }
        if signs.bits().count_ones() == 1
            || !Signs::REAL.contains(signs)
            || !expr.has(Kinds::SYMBOL)
        {
            return signs;
        }
        let by_coefficients = || {
            let own = expr.is(Head::Sum).then(|| self.by_coefficients(expr)).flatten();
            own.map(|own| own & signs).filter(|both| !both.is_empty()).unwrap_or(signs)
        };
        // Each line of a long chain would take an elimination of its own.
        let is_shallow = expr.height() <= READABLE_LEVELS;
        let has_inequalities = self.facts.compares_sums() || linear::has_related_term(expr);
        // The arithmetic on rows sets off rules, which may ask for this very sign.
        if !is_shallow || !has_inequalities || self.is_eliminating.get() {
            return by_coefficients();
        }
        let eliminate = || {
            let possible = by_coefficients();
            self.is_eliminating.set(true);
            let signs = self.by_inequalities(expr, possible);
            self.is_eliminating.set(false);
            signs
        };
        self.sharp_signs.get_or_in(self.generation(), expr, || false, eliminate)
    }

    /// The fractional part of a polynomial in integers, if that is always the same.
    pub fn fractional_part(&self, expr: Expr<'a>) -> Option<Rational> {
        self.facts.fractional_part(expr, self)
    }

    /// A lower and an upper bound of a real expression, and whether each is out of its reach.
    fn ends(&self, u: Expr<'a>) -> [Option<(Rational, bool)>; 2] {
        let (known, [low, high]) = (self.known(u), self.facts.ends(u));
        let end = |stated: Option<(&Rational, bool)>, rounded: f64, inward: i64| {
            let fineness = if known.is_integer { 1.0 } else { FINENESS };
            let scaled = rounded * fineness * inward as f64;
            let scaled = if known.is_integer { scaled.ceil() } else { scaled.floor() };
            let rounded = (rounded.abs() < FINENESS)
                .then(|| Rational::ratio(scaled as i64 * inward, fineness as i64));
            let is_open = |at: &Rational| at.is_zero() && !known.may_be(Signs::ZERO);
            let by_sign = (!known.may_be(Signs::of(0.cmp(&inward)))).then_some(Rational::ZERO);
            let others = rounded.into_iter().chain(by_sign).map(|at| (is_open(&at), at));
            let all = others.chain(stated.map(|(at, is_open)| (is_open, at.clone())));
            all.max_by_key(|(is_open, at)| (at * &inward.into(), *is_open))
                .map(|(is_open, at)| (at, is_open))
        };
        // A product with the fineness may round inwards.
        let slack = |bound: f64| if bound == bound.round() { 0.0 } else { 1.0 / FINENESS };
        let (lo, hi) = (known.bounds.lo, known.bounds.hi);
        [end(low, lo - slack(lo), 1), end(high, hi + slack(hi), -1)]
    }

    /// The sign of a sine or cosine whose angle stays between two of its zeros. Bounds round outwards,
    /// so they only suggest which two.
    fn of_sin_or_cos(&self, call: Expr<'a>) -> Option<Signs> {
        let bounds = self.known(call.arg(0)).bounds;
        let shift = if call.is(Head::CosRad) { Rational::HALF } else { Rational::ZERO };
        let k = ((bounds.lo + bounds.hi) / std::f64::consts::TAU + shift.to_f64()).floor();
        require(bounds.hi - bounds.lo < 4.0 && k.abs() < 1e9)?;
        let [above, below] = [k, k + 1.0].map(|zero| {
            self.known(self.sub(call.arg(0), self.half_turns(Rational::from(zero as i64) - &shift)))
        });
        require(above.is(Signs::NONNEGATIVE) && below.is(Signs::NONPOSITIVE))?;
        let inside = if k % 2.0 == 0.0 { Signs::POSITIVE } else { Signs::NEGATIVE };
        Some(inside | (above.signs | below.signs) & Signs::ZERO)
    }
}
