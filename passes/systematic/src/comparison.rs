//! Comparisons, in the form `subject < number` with a primitive subject, or decided.
//!
//! The facts are kept in this form, so two conditions that say the same are one handle.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::Rational;
use simplify_pass::Context;

/// A larger reciprocal is compared as it stands. Each divisor of a continued fraction would be
/// solved down to the innermost, which takes quadratic time.
const MOST_INVERTED: u32 = 600;

pub(crate) fn compare<'a>(head: Head, a: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    if let (Some(a), Some(b)) = (a.number(), b.number()) {
        return cx.truth(head.accepted_signs().contains(Signs::of(a.cmp(b))));
    }
    let is_bound = a.is(Head::Variable) && !a.has(Kinds::COMPLEX) && b.is(Head::Number);
    if is_bound && cx.has_no_facts() && !cx.has_user_rules() {
        return cx.node(head, &[a, b]);
    }
    let difference = if b.is_zero() { a } else { cx.sub(a, b) };
    let is_order = !matches!(head, Head::Equal | Head::NotEqual);
    let possible = cx.signs(difference) & if is_order { Signs::REAL } else { Signs::all() };
    if is_order && (possible.is_empty() || cx.is(a, Signs::NONREAL)) {
        return cx.constant(Head::Undef);
    }
    let accepted = possible & head.accepted_signs();
    if accepted == possible || accepted.is_empty() {
        return cx.truth(!accepted.is_empty());
    }
    // `u >= 0` is `u > 0` where `u` is known not to be zero.
    let head = match head {
        Head::GreaterEq if accepted == Signs::POSITIVE => Head::Greater,
        Head::LessEq if accepted == Signs::NEGATIVE => Head::Less,
        _ if accepted == Signs::ZERO => Head::Equal,
        _ => head,
    };
    if let Some(smaller) = without_common_constant(difference, cx) {
        return cx.apply(head, &[smaller, cx.int(0)]);
    }
    let (offset, terms) = difference.split_constant();
    let (scale, subject) = cx.primitive(terms);
    let head = if scale.is_negative() { head.mirrored() } else { head };
    let comparison = Comparison { head, subject, limit: -&(offset / &scale), cx };
    let simpler = if comparison.limit.is_zero() { comparison.by_factors() } else { None };
    simpler.or_else(|| comparison.inverted()).unwrap_or_else(|| comparison.sharpened())
}

/// A sum over a positive constant that all its terms have, or its one varying term: `x - 1/pi` for
/// `pi*x - 1`.
fn without_common_constant<'a>(sum: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let varying = || sum.args().iter().filter(|term| !term.is_constant());
    let is_common = |factor: &&Expr<'a>| {
        factor.is_constant()
            && (varying().count() == 1 || sum.args().iter().all(|u| u.factors().contains(factor)))
            && cx.is(**factor, Signs::POSITIVE)
    };
    require(sum.is(Head::Sum))?;
    let &common = varying().next()?.factors().iter().find(is_common)?;
    Some(cx.sum(sum.args().iter().map(|&term| cx.div(term, common))))
}

struct Comparison<'c, 'a> {
    head: Head,
    subject: Expr<'a>,
    limit: Rational,
    cx: &'c Context<'a>,
}

impl<'a> Comparison<'_, 'a> {
    fn is_order(&self) -> bool {
        !matches!(self.head, Head::Equal | Head::NotEqual)
    }

    fn is_real(&self, u: Expr<'a>) -> bool {
        self.cx.known(u).is_real()
    }

    fn of(&self, head: Head, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        self.cx.apply(head, &[a, b])
    }

    /// `u != 0` is `u > 0` where `u >= 0` is a fact.
    fn sharpened(&self) -> Expr<'a> {
        let (cx, sides) = (self.cx, [self.subject, self.cx.number(self.limit.clone())]);
        let head = match self.head {
            Head::NotEqual if cx.is_assumed(cx.node(Head::GreaterEq, &sides)) => Head::Greater,
            Head::NotEqual if cx.is_assumed(cx.node(Head::LessEq, &sides)) => Head::Less,
            head => head,
        };
        cx.node(head, &sides)
    }

    /// The sign of a product is the product of the signs.
    fn by_factors(&self) -> Option<Expr<'a>> {
        let (cx, zero) = (self.cx, self.cx.int(0));
        let factors = self.subject.factors();
        if !self.is_order() {
            if let Some(u) = self.operand_with_sign_of(self.subject) {
                return Some(self.of(self.head, u, zero));
            }
            let may_vanish = factors.iter().filter(|&&factor| cx.known(factor).may_be(Signs::ZERO));
            let bases: Exprs = may_vanish.map(|&factor| vanishes_with(factor)).collect();
            let joint = if self.head == Head::Equal { Head::Or } else { Head::And };
            let each =
                || bases.iter().map(|&base| self.of(self.head, base, zero)).collect::<Exprs>();
            return (bases[..] != [self.subject]).then(|| cx.apply(joint, &each()));
        }
        require(factors.iter().all(|&factor| self.is_real(factor)))?;
        let is_strict = matches!(self.head, Head::Less | Head::Greater);
        let (mut head, mut signed, mut nonzero) = (self.head, Exprs::new(), Exprs::new());
        for &factor in factors {
            let known = cx.known(factor);
            let is_one_signed = known.is(Signs::NONNEGATIVE) || known.is(Signs::NONPOSITIVE);
            if is_one_signed && (is_strict || !known.may_be(Signs::ZERO)) {
                head = if known.is(Signs::NONPOSITIVE) { head.mirrored() } else { head };
                nonzero.push(factor);
            } else {
                signed.push(self.with_sign_of(factor));
            }
        }
        if signed[..] == *factors {
            return None;
        }
        let mut all: Exprs =
            nonzero.iter().map(|&factor| self.of(Head::NotEqual, factor, zero)).collect();
        all.push(self.of(head, cx.product(signed), zero));
        Some(cx.apply(Head::And, &all))
    }

    /// Something simpler that has the sign of this real factor.
    fn with_sign_of(&self, factor: Expr<'a>) -> Expr<'a> {
        let is_odd = |r: &Rational| !r.numerator().is_even() && !r.denominator().is_even();
        match (factor.head(), factor.args()) {
            (Head::Pow, &[base, r]) if self.is_real(base) && r.number().is_some_and(is_odd) => base,
            _ if let Some(u) = self.operand_with_sign_of(factor) => u,
            (Head::Ln, &[u]) => self.cx.add(u, self.cx.int(-1)),
            _ => factor,
        }
    }

    fn operand_with_sign_of(&self, call: Expr<'a>) -> Option<Expr<'a>> {
        require(call.head().definition().has_sign_of_operand() && self.is_real(call))?;
        call.operand_of(call.head()).filter(|&u| self.is_real(u))
    }

    /// Undoes a monotone function on both sides.
    fn inverted(&self) -> Option<Expr<'a>> {
        let (cx, limit) = (self.cx, self.cx.number(self.limit.clone()));
        match (self.subject.head(), self.subject.args()) {
            (Head::Ln, &[u]) => Some(self.of(self.head, u, cx.unary(Head::Exp, limit))),
            (Head::Exp, &[u]) if self.is_real(u) && self.limit.is_positive() => {
                Some(self.of(self.head, u, cx.unary(Head::Ln, limit)))
            }
            (Head::Pow, &[base, u])
                if self.limit.is_one()
                    && self.is_real(u)
                    && base.number().is_some_and(|base| *base > Rational::ONE) =>
            {
                Some(self.of(self.head, u, cx.int(0)))
            }
            (Head::AcosRad | Head::Acosh, &[u]) if self.limit.is_zero() && !self.is_order() => {
                Some(self.of(self.head, u, cx.int(1)))
            }
            (Head::Binomial, &[n, k]) if self.limit.is_zero() && self.head == Head::NotEqual => {
                Some(self.nonzero_binomial(n, k))
            }
            (Head::Floor, &[u]) => self.of_floor(u),
            (Head::Round, &[u]) => self.of_floor(cx.add(u, cx.number(Rational::HALF))),
            (Head::Abs, &[u]) if self.is_real(u) => self.within(u, limit),
            (Head::Pow, &[base, exponent]) if self.is_real(base) && self.is_real(self.subject) => {
                self.of_power(base, exponent.number()?)
            }
            _ => None,
        }
    }

    /// `floor(u) >= n` is `u >= n`, for an integer `n`. An equation is two such bounds, so it
    /// stays unless one of them is decided.
    fn of_floor(&self, u: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        let floor = cx.number(self.limit.floor().into());
        let next = cx.add(floor, cx.int(1));
        let is_integer = self.limit.is_integer();
        let ceiling = if is_integer { floor } else { next };
        match self.head {
            Head::Less | Head::GreaterEq => Some(self.of(self.head, u, ceiling)),
            Head::LessEq => Some(self.of(Head::Less, u, next)),
            Head::Greater => Some(self.of(Head::GreaterEq, u, next)),
            _ if !is_integer => Some(cx.truth(self.head == Head::NotEqual)),
            _ => {
                let outside = [self.of(Head::Less, u, floor), self.of(Head::GreaterEq, u, next)];
                outside.iter().find(|end| matches!(end.head(), Head::True | Head::False))?;
                let differs = cx.apply(Head::Or, &outside);
                Some(if self.head == Head::Equal { cx.unary(Head::Not, differs) } else { differs })
            }
        }
    }

    /// A binomial is zero for a negative `k`; that of a natural `n` only then, and for `k > n`.
    fn nonzero_binomial(&self, n: Expr<'a>, k: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        let is_natural = cx.known(n).is_integer && cx.is(n, Signs::NONNEGATIVE);
        let rest = if is_natural { self.of(Head::LessEq, k, n) } else { self.sharpened() };
        cx.apply(Head::And, &[self.of(Head::GreaterEq, k, cx.int(0)), rest])
    }

    fn of_power(&self, base: Expr<'a>, r: &Rational) -> Option<Expr<'a>> {
        let cx = self.cx;
        require(r.is_positive() || base.size() <= MOST_INVERTED)?;
        let is_increasing =
            r.is_positive() && cx.is(base, Signs::NONNEGATIVE) || r.denominator().is_even();
        let size = cx.pow(cx.number(self.limit.abs()), cx.number(r.recip()));
        let size = Some(size).filter(|size| size.is(Head::Number) && !size.is_zero())?;
        let root = if self.limit.is_negative() { cx.neg(size) } else { size };
        if r.is_negative() && self.is_order() {
            let keeps_side = cx.is(base, Signs::POSITIVE) && self.limit.is_positive();
            return keeps_side.then(|| self.of(self.head.mirrored(), base, root));
        }
        match r.numerator().is_even() && !is_increasing {
            true => self.within(base, size),
            false => Some(self.of(self.head, base, root)),
        }
    }

    /// `abs(u)` against a positive number, if that is a conjunction.
    fn within(&self, u: Expr<'a>, size: Expr<'a>) -> Option<Expr<'a>> {
        let is_conjunction = matches!(self.head, Head::NotEqual | Head::Less | Head::LessEq);
        (is_conjunction && self.limit.is_positive()).then(|| {
            let ends =
                [self.of(self.head, u, size), self.of(self.head.mirrored(), u, self.cx.neg(size))];
            self.cx.apply(Head::And, &ends)
        })
    }
}

/// Something simpler that is zero exactly where this factor is.
fn vanishes_with(factor: Expr<'_>) -> Expr<'_> {
    let is_with_operand = factor.is(Head::Pow) || factor.head().definition().is_zero_only_at_zero;
    if is_with_operand { factor.arg(0) } else { factor }
}
