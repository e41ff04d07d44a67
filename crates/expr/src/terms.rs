//! Seeing any internal expression as a sum of terms, and a term as a coefficient times powers.

use simplify_number::Rational;

use crate::{Arena, Expr, Exprs, Head, READABLE_LEVELS};

static ONE: Rational = Rational::ONE;
static ZERO: Rational = Rational::ZERO;

/// Deeper terms have a content of at most so many bits.
const MOST_LEVELS_FOR_ANY_CONTENT: u32 = 16;
const MOST_NESTED_BITS: u64 = 128;

impl<'a> Expr<'a> {
    /// The operands if the root is `head`, else the expression alone.
    pub fn operands<'s>(&'s self, head: Head) -> &'s [Expr<'a>] {
        if self.is(head) { self.args() } else { std::slice::from_ref(self) }
    }

    /// Whether the root is a sum, a product or an integer power. Anything else is a kernel.
    pub fn is_arithmetic(self) -> bool {
        matches!(self.head(), Head::Sum | Head::Product)
            || self.is(Head::Pow) && self.arg(1).is_integer()
    }

    /// The terms of a sum, or the expression alone.
    pub fn terms<'s>(&'s self) -> &'s [Expr<'a>] {
        self.operands(Head::Sum)
    }

    /// The rational coefficient and the other factors: `3*x*y` has 3 and `[x, y]`.
    pub fn split_coefficient<'s>(&'s self) -> (&'a Rational, &'s [Expr<'a>]) {
        let factors = self.operands(Head::Product);
        match factors[0].number() {
            Some(coefficient) => (coefficient, &factors[1..]),
            None => (&ONE, factors),
        }
    }

    /// The rational coefficient of a term.
    pub fn coefficient(self) -> &'a Rational {
        self.split_coefficient().0
    }

    /// The factors of a term beside its rational coefficient.
    pub fn factors<'s>(&'s self) -> &'s [Expr<'a>] {
        self.split_coefficient().1
    }

    /// The factors of all its terms, beside their coefficients.
    pub fn factors_of_terms<'s>(&'s self) -> impl Iterator<Item = &'s Expr<'a>> {
        self.terms().iter().flat_map(|term| term.factors())
    }

    /// The rational term and the other terms: `x + y + 3` has 3 and `[x, y]`.
    pub fn split_constant<'s>(&'s self) -> (&'a Rational, &'s [Expr<'a>]) {
        let terms = self.terms();
        match terms[terms.len() - 1].number() {
            Some(constant) => (constant, &terms[..terms.len() - 1]),
            None => (&ZERO, terms),
        }
    }

    /// The base of a power, or the expression itself.
    pub fn base(self) -> Expr<'a> {
        if self.is(Head::Pow) { self.arg(0) } else { self }
    }

    /// The exponent of a power if it is rational, and 1 for anything but a power.
    pub fn rational_exponent(self) -> Option<&'a Rational> {
        if self.is(Head::Pow) { self.arg(1).number() } else { Some(&ONE) }
    }

    /// The exponent of a power if it is a machine integer, and 1 for anything but a power.
    pub fn integer_exponent(self) -> Option<i64> {
        self.rational_exponent()?.to_i64()
    }

    /// Whether the first term has a minus. Of `u` and `-u`, in reduced form, exactly one does.
    pub fn leads_with_minus(self) -> bool {
        self.terms()[0].coefficient().is_negative()
    }
}

impl<'a> Arena<'a> {
    /// The exponent of a power, and 1 for anything else.
    pub fn exponent(&self, power: Expr<'a>) -> Expr<'a> {
        if power.is(Head::Pow) { power.arg(1) } else { self.int(1) }
    }

    /// The term with this coefficient and these factors, which are in order.
    pub fn term(&self, coefficient: Rational, factors: &[Expr<'a>]) -> Expr<'a> {
        let coefficient = self.number(coefficient);
        match *factors {
            _ if factors.is_empty() || coefficient.is_zero() => coefficient,
            _ if coefficient.is_one() => self.sorted(Head::Product, factors),
            [only] => self.sorted(Head::Product, &[coefficient, only]),
            _ => {
                let mut all = Exprs::new();
                all.push(coefficient);
                crate::append(&mut all, factors);
                self.sorted(Head::Product, &all)
            }
        }
    }

    /// Multiplies each term's coefficient by a nonzero rational, which keeps the terms in order.
    pub fn scale_terms(&self, terms: &[Expr<'a>], by: &Rational) -> Expr<'a> {
        if by.is_one() {
            return self.sorted(Head::Sum, terms);
        }
        let scale = |term: Expr<'a>| match self.fuel().mul(term.coefficient(), by) {
            Ok(coefficient) => self.term(coefficient, term.factors()),
            Err(_) => term,
        };
        crate::with_images(terms, scale, |scaled| self.sorted(Head::Sum, scaled))
    }

    /// The positive rational that leaves coprime integer coefficients when divided out.
    /// It is taken to be 1 for very deep terms, and for deep ones if it is long.
    pub fn content(&self, terms: &[Expr<'a>]) -> Rational {
        let with = |gcd: Rational, term: &Expr<'a>| self.fuel().gcd(&gcd, term.coefficient());
        // What comes out of a nested sum goes into the one around it, and grows with every level.
        let most_bits = match terms.iter().map(|term| term.height()).max().unwrap_or_default() {
            ..=MOST_LEVELS_FOR_ANY_CONTENT => u64::MAX,
            height if height <= READABLE_LEVELS => MOST_NESTED_BITS,
            _ => return Rational::ONE,
        };
        let content = terms.iter().try_fold(Rational::ZERO, with).ok();
        let is_fit = |content: &Rational| !content.is_zero() && content.bits() <= most_bits;
        content.filter(is_fit).unwrap_or(Rational::ONE)
    }

    /// Writes a sum of reduced terms as a rational times a sum with coprime integer coefficients,
    /// as far as [`Arena::content`] finds them, the first of them positive.
    pub fn primitive(&self, terms: &[Expr<'a>]) -> (Rational, Expr<'a>) {
        if terms.first().is_some_and(|first| first.coefficient().is_one())
            && terms.iter().all(|term| term.coefficient().is_integer())
        {
            return (Rational::ONE, self.sorted(Head::Sum, terms));
        }
        if let [only] = terms
            && !only.is_zero()
        {
            return (only.coefficient().clone(), self.sorted(Head::Product, only.factors()));
        }
        let content = match terms.first() {
            Some(first) if first.coefficient().is_negative() => -&self.content(terms),
            _ => self.content(terms),
        };
        let primitive = self.scale_terms(terms, &content.recip());
        (content, primitive)
    }
}
