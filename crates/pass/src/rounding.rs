//! Constants as floats.

use simplify_eval::{Value, value_at};
use simplify_expr::{Expr, Exprs, Head};
use simplify_number::{Decimal, Rational};

use crate::Context;

impl<'a> Context<'a> {
    /// A constant of either dialect, rounded to the digits of the request, in the internal form.
    /// `None` if it has no value, or none that bounded work can find.
    pub fn rounded(&self, constant: Expr<'a>) -> Option<Expr<'a>> {
        self.rounded_parts(constant).map(|parts| self.complex_float(&parts))
    }

    /// The same, unless that takes many more digits than it gives.
    pub fn rounded_if_easy(&self, constant: Expr<'a>) -> Option<Expr<'a>> {
        let (meaning, digits) = (self.meaning(), self.settings().digits);
        let parts = simplify_eval::approximate_if_easy(constant, meaning, digits, self.fuel())?;
        Some(self.complex_float(&parts))
    }

    fn complex_float(&self, parts: &[Decimal; 2]) -> Expr<'a> {
        let units: [&[Expr<'a>]; 2] = [&[], &[self.constant(Head::I)]];
        let present = parts.iter().zip(units).filter(|(part, _)| !part.mantissa().is_zero());
        let terms: Exprs = present.map(|(part, unit)| self.float_times(part, unit)).collect();
        self.node(Head::Sum, &terms)
    }

    /// A constant rounded as `r*exp(t*i)`.
    pub fn rounded_polar(&self, constant: Expr<'a>) -> Option<Expr<'a>> {
        let [size, angle] =
            [Head::Abs, Head::ArgRad].map(|head| self.rounded_parts(self.node(head, &[constant])));
        let turn = self.node(Head::Exp, &[self.float_times(&angle?[0], &[self.constant(Head::I)])]);
        Some(self.float_times(&size?[0], &[turn]))
    }

    /// Whether the rounded operands of a function are proven to meet each constant condition of
    /// its domain.
    pub fn keeps_its_domain(&self, call: Expr<'a>) -> bool {
        let value = |need| value_at(need, self.meaning(), &|_| None, self.fuel());
        let mut needs = self.domain_of_root(call).into_iter().flatten();
        needs.all(|need| !need.is_constant() || matches!(value(need), Value::Truth(true)))
    }

    fn rounded_parts(&self, constant: Expr<'a>) -> Option<[Decimal; 2]> {
        simplify_eval::approximate(constant, self.meaning(), self.settings().digits, self.fuel())
    }

    /// A float times factors. Its sign is the coefficient, as with any other term.
    pub fn float_times(&self, value: &Decimal, factors: &[Expr<'a>]) -> Expr<'a> {
        let size = value.abs();
        let mut all = Exprs::from_slice(factors);
        if value.is_negative() {
            all.push(self.number(Rational::MINUS_ONE));
        }
        if !(size.mantissa().is_one() && size.exponent() == 0) {
            all.push(self.float(&size));
        }
        self.node(Head::Product, &all)
    }
}
