//! Integrals in closed form: of polynomials, of powers of a linear function, of a power of the
//! variable times an exponential, a sine or a cosine of a linear function, and of a Gaussian bell.

use simplify_algebra::forms;
use simplify_expr::{Expr, Exprs, Head, Kinds, Library, Signs, require};
use simplify_pass::Context;

use crate::binders::taylor::{self, Expansion};
use crate::binders::{completed, line};
use crate::infinity;

/// The body is multiplied out up to so many terms.
const MOST_TERMS: usize = 20_000;
/// Integration by parts takes at most so many steps.
const MOST_PARTS: i64 = 50;

/// The integral of a body that has a value everywhere between the ends.
pub(super) fn between<'a>(
    body: Expr<'a>,
    variable: Expr<'a>,
    ends: [Expr<'a>; 2],
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    require(!body.has(Kinds::INFINITE))?;
    let table = Table { cx, variable, ends };
    let of_expanded = |term| {
        let expanded = forms::expanded(term, MOST_TERMS, cx.budget(), cx).ok()?;
        table.of_each(expanded, |part| table.of_term(part))
    };
    table.of_each(body, |term| table.of_term(term).or_else(|| of_expanded(term)))
}

struct Table<'t, 'a> {
    cx: &'t Context<'a>,
    variable: Expr<'a>,
    ends: [Expr<'a>; 2],
}

impl<'a> Table<'_, 'a> {
    fn of_each(
        &self,
        sum: Expr<'a>,
        of: impl Fn(Expr<'a>) -> Option<Expr<'a>>,
    ) -> Option<Expr<'a>> {
        Some(self.cx.sum(sum.terms().iter().map(|&term| of(term)).collect::<Option<Exprs>>()?))
    }

    fn of_term(&self, term: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, x) = (self.cx, self.variable);
        require(cx.afford(term.args().len() + 8))?;
        let (varying, fixed): (Exprs, Exprs) =
            term.operands(Head::Product).iter().copied().partition(|factor| factor.mentions(x));
        let is_monomial = |u: Expr<'a>| u.base() == x;
        let integral = match varying[..] {
            [] => self.rise(x, None),
            [only] => self
                .of_power(only)
                .or_else(|| self.by_parts(0, only))
                .or_else(|| self.of_bell(only)),
            [power, other] | [other, power] if is_monomial(power) => {
                self.by_parts(power.integer_exponent()?, other)
            }
            _ => None,
        }?;
        Some(cx.product(fixed.into_iter().chain([integral])))
    }

    /// The slope of a linear function, if it is not zero.
    fn slope(&self, u: Expr<'a>) -> Option<Expr<'a>> {
        let [slope, _] = line(u, self.variable, self.cx)?;
        self.cx.is(slope, Signs::NONZERO).then_some(slope)
    }

    fn of_power(&self, power: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, base) = (self.cx, power.base());
        let (slope, raised) = (self.slope(base)?, cx.add(cx.exponent(power), cx.int(1)));
        // Off the real line, the base may cross the cut of a root or a logarithm.
        let is_continuous = raised.is_integer() && !raised.is_zero() || cx.known(base).is_real();
        require(is_continuous && !raised.mentions(self.variable))?;
        if raised.is_zero() {
            let logarithm = cx.node(Head::Ln, &[cx.node(Head::Abs, &[base])]);
            return Some(cx.div(self.rise(logarithm, None)?, slope));
        }
        require(cx.is(raised, Signs::NONZERO))?;
        let rise = self.rise(cx.node(Head::Pow, &[base, raised]), None)?;
        Some(cx.div(rise, cx.mul(slope, raised)))
    }

    /// The integral of `x^n*wave`.
    fn by_parts(&self, n: i64, wave: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, x) = (self.cx, self.variable);
        require(matches!(wave.head(), Head::Exp | Head::SinRad | Head::CosRad))?;
        require((0..=MOST_PARTS).contains(&n))?;
        let (u, slope) = (wave.arg(0), self.slope(wave.arg(0))?);
        let (mut head, mut factor, mut terms) = (wave.head(), cx.int(1), Exprs::new());
        for k in (0..=n).rev() {
            let sign = if head == Head::SinRad { -1 } else { 1 };
            head = match head {
                Head::SinRad => Head::CosRad,
                Head::CosRad => Head::SinRad,
                other => other,
            };
            factor = cx.div(cx.scale(factor, sign.into()), slope);
            let power = if k == 0 { cx.int(1) } else { cx.powi(x, k) };
            terms.push(cx.node(Head::Product, &[factor, power, cx.node(head, &[u])]));
            factor = cx.scale(factor, (-k).into());
        }
        self.rise(cx.node(Head::Sum, &terms), wave.is(Head::Exp).then_some(slope))
    }

    /// The integral of `exp(c - (r*x + s)^2)`, by the error function.
    fn of_bell(&self, bell: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, x, u) = (self.cx, self.variable, bell.operand_of(Head::Exp)?);
        require(taylor::degree(u, x) == Some(2))?;
        let erf = cx
            .library_function("erf")
            .filter(|&erf| Library::STANDARD.named("erf") == Some(erf))?;
        let mut expansion = Expansion::new(x, cx.int(0), cx);
        let [constant, linear, square] = [0, 1, 2].map(|k| expansion.coefficient(u, k));
        require(cx.is(square?, Signs::NEGATIVE) && cx.known(linear?).is_real())?;
        let r = cx.sqrt(cx.neg(square?));
        let s = cx.div(linear?, cx.scale(r, (-2).into()));
        let peak = cx.unary(Head::Exp, cx.expand(cx.add(constant?, cx.powi(s, 2)), MOST_TERMS)?);
        let area = cx.div(cx.sqrt(cx.constant(Head::Pi)), cx.scale(r, 2.into()));
        let rise = self.rise(cx.node(Head::Library(erf), &[cx.add(cx.mul(r, x), s)]), None)?;
        Some(cx.product([peak, area, rise]))
    }

    /// The value at the second end less that at the first, if both are finite without a condition.
    /// A multiple of an exponential of this `rate` vanishes at the infinity where that does.
    fn rise(&self, antiderivative: Expr<'a>, rate: Option<Expr<'a>>) -> Option<Expr<'a>> {
        let cx = self.cx;
        let at = |end: Expr<'a>| {
            if let Some((side, rate)) = infinity::sign(end).zip(rate) {
                return cx.is(cx.scale(rate, side.into()), Signs::NEGATIVE).then(|| cx.int(0));
            }
            let value = completed(cx.substitute(antiderivative, self.variable, end), cx);
            (!value.is(Head::Where) && !value.has(Kinds::NO_VALUE | Kinds::INFINITE))
                .then_some(value)
        };
        Some(cx.sub(at(self.ends[1])?, at(self.ends[0])?))
    }
}
