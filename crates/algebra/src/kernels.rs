//! Finds the variables of the ring: each kernel is a power of a generator, or stands for arithmetic
//! on other kernels.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, Kinds, with_stack};
use simplify_facts::Signs;
use simplify_number::{Rational, primes};
use simplify_pass::Context;

use crate::{Basis, Pythagoras, is_written_as_ratio};

/// An exponent is multiplied out into at most so many terms.
const MOST_EXPONENT_TERMS: usize = 32;
/// Higher powers and roots stay opaque, as their relations would be too long to be of use.
const MOST_DEGREE: i64 = 1 << 20;

/// The powers `base^(r*index)` for rational `r`, all of them powers of the one with `r = step`.
pub(crate) struct Family<'a> {
    pub base: Expr<'a>,
    pub index: Expr<'a>,
    pub step: Rational,
    /// `n` and `u` such that the generator to the `n` is `u`.
    pub equation: Option<(u32, Expr<'a>)>,
}

/// What a node is to the ring.
#[derive(Clone)]
pub(crate) enum Role<'a> {
    /// A sum, product or integer power of other nodes.
    Arithmetic,
    /// The member `r` of a family.
    Member(usize, Rational),
    /// Equal to this unreduced expression.
    Image(Expr<'a>),
}

pub(crate) struct Kernels<'k, 'a> {
    cx: &'k Context<'a>,
    basis: Basis,
    /// Whether complex symbols are written by their parts, as they are if some part occurs.
    splits_complex: bool,
    /// A family comes after those that its equation mentions.
    pub families: Vec<Family<'a>>,
    places: FxHashMap<[Expr<'a>; 2], usize>,
    pub roles: FxHashMap<Expr<'a>, Role<'a>>,
}

impl<'k, 'a> Kernels<'k, 'a> {
    pub fn of(exprs: &[Expr<'a>], basis: Basis, cx: &'k Context<'a>) -> Self {
        let roles = FxHashMap::with_capacity_and_hasher(24, Default::default());
        let is_part = |node: Expr<'a>| {
            matches!(node.head(), Head::Re | Head::Im) && node.arg(0).is(Head::Variable)
        };
        let kinds = Kinds::COMPLEX | Kinds::SYMBOL | Kinds::FUNCTION;
        let splits_complex =
            exprs.iter().any(|expr| expr.kinds().contains(kinds) && expr.any(is_part));
        let mut kernels = Self {
            cx,
            basis,
            splits_complex,
            families: Vec::new(),
            places: FxHashMap::default(),
            roles,
        };
        exprs.iter().for_each(|&expr| kernels.visit(expr));
        kernels
    }

    fn visit(&mut self, expr: Expr<'a>) {
        // Sums and products are not recorded: a long polynomial has nothing but distinct ones.
        match expr.head() {
            Head::Number => {}
            Head::Product => expr.args().iter().for_each(|&factor| self.visit_factor(factor)),
            _ if self.roles.contains_key(&expr) => {}
            _ => {
                let role = with_stack(|| self.role(expr));
                if let Role::Image(image) = role {
                    with_stack(|| self.visit(image));
                }
                self.roles.insert(expr, role);
            }
        }
    }

    fn visit_factor(&mut self, factor: Expr<'a>) {
        match factor.is(Head::Sum) && !self.basis.opens_products {
            true => self.close(factor),
            false => self.visit(factor),
        }
    }

    fn close(&mut self, sum: Expr<'a>) {
        let role = self.opaque(sum);
        self.roles.insert(sum, role);
    }

    fn member(&mut self, base: Expr<'a>, index: Expr<'a>, r: &Rational) -> Role<'a> {
        let place = *self.places.entry([base, index]).or_insert(self.families.len());
        match self.families.get_mut(place) {
            Some(family) => family.step = family.step.gcd(r),
            None => {
                // The base itself is a member of the family of its roots.
                let step = if index.is_one() && !base.is(Head::E) {
                    r.gcd(&Rational::ONE)
                } else {
                    r.abs()
                };
                self.families.push(Family { base, index, step, equation: None });
            }
        }
        Role::Member(place, r.clone())
    }

    fn opaque(&mut self, kernel: Expr<'a>) -> Role<'a> {
        self.member(kernel, self.cx.int(1), &Rational::ONE)
    }

    /// A kernel whose square is `square`.
    fn with_square(&mut self, kernel: Expr<'a>, square: Expr<'a>) -> Role<'a> {
        self.visit(square);
        let role = self.opaque(kernel);
        if let Role::Member(place, _) = role {
            self.families[place].equation = Some((2, square));
        }
        role
    }

    fn role(&mut self, expr: Expr<'a>) -> Role<'a> {
        use Head::*;
        let (cx, basis) = (self.cx, self.basis);
        let is_small =
            |r: &Rational| r.to_small().is_some_and(|(p, q)| p.abs().max(q) <= MOST_DEGREE);
        match (expr.head(), expr.args()) {
            (Sum, terms) => {
                terms.iter().for_each(|&term| self.visit(term));
                Role::Arithmetic
            }
            (Sealed, &[u]) => Role::Image(u),
            (Pow, &[base, n]) if base.is(Sum) && !basis.opens_divisors && n.leads_with_minus() => {
                self.opaque(expr)
            }
            (Pow, &[base, _])
                if !basis.opens_ratios
                    && is_written_as_ratio(base)
                    && let Some(n @ ..0) = expr.integer_exponent() =>
            {
                self.member(cx.powi(base, -1), cx.int(1), &-&Rational::from(n))
            }
            (Pow, &[base, _]) if !base.is(Number) && opens(expr) => {
                match base.is(Sum) && !basis.opens_powers {
                    true => self.close(base),
                    false => self.visit(base),
                }
                Role::Arithmetic
            }
            _ if !basis.relates_powers => self.opaque(expr),
            (I, _) => self.with_square(expr, cx.int(-1)),
            (Abs, &[u]) if cx.known(u).is_real() => {
                self.with_square(expr, cx.node(Pow, &[u, cx.int(2)]))
            }
            (Variable, _) if self.splits_complex && expr.has(Kinds::COMPLEX) => {
                let [re, im] = [Re, Im].map(|part| cx.node(part, &[expr]));
                Role::Image(cx.sorted(Sum, &[re, cx.times_i(im)]))
            }
            (Abs, &[z]) if self.splits_complex && z.is(Variable) => self.with_square(
                expr,
                cx.sorted(Sum, &[Re, Im].map(|part| cx.powi(cx.node(part, &[z]), 2))),
            ),
            (Exp, &[u]) => self.general_power(cx.constant(E), u, expr),
            (Pow, &[base, exponent]) => match exponent.number() {
                Some(r) if is_small(r) && !self.is_too_long(base, r) => self.root(base, r),
                None if self.is_exponential(base) => self.general_power(base, exponent, expr),
                _ => self.opaque(expr),
            },
            (SinRad | CosRad | Sinh | Cosh, &[u]) if basis.opens_sines => {
                Role::Image(self.by_exponentials(expr.head(), u))
            }
            (head @ (SinRad | CosRad | Sinh | Cosh), &[u]) => {
                match self.square_by_pythagoras(head, u) {
                    Some(square) => self.with_square(expr, square),
                    None => self.opaque(expr),
                }
            }
            _ => self.opaque(expr),
        }
    }

    /// Whether this power of a number may pass the limit on digits, and so stays as it is written.
    fn is_too_long(&self, base: Expr<'a>, r: &Rational) -> bool {
        let times = r.abs().floor().to_i64().map_or(u64::MAX, i64::unsigned_abs);
        base.number().is_some_and(|n| n.bits().saturating_mul(times) > self.cx.most_bits())
    }

    /// Whether the powers of this base add their exponents, each of them having a value.
    fn is_exponential(&self, base: Expr<'a>) -> bool {
        self.cx.is(base, if self.cx.meaning().is_real { Signs::POSITIVE } else { Signs::NONZERO })
    }

    /// A positive rational of several primes, as the product of their powers.
    fn by_primes(&self, base: Expr<'a>, exponent: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, value) = (self.cx, base.number().filter(|value| value.is_positive())?);
        let mut powers = Exprs::new();
        for (part, side) in [(value.numerator(), 1), (value.denominator(), -1)] {
            for (prime, count) in primes::split(&part, self.cx.fuel()) {
                let own = cx.scale(exponent, (side * i64::from(count)).into());
                powers.push(cx.node(Head::Pow, &[cx.number(prime.into()), own]));
            }
        }
        (powers[0].base() != base).then(|| cx.sorted(Head::Product, &powers))
    }

    fn root(&mut self, base: Expr<'a>, r: &Rational) -> Role<'a> {
        let cx = self.cx;
        if let Some(product) = self.by_primes(base, cx.number(r.clone())) {
            return Role::Image(product);
        }
        self.visit(base);
        let is_own_family = matches!(self.roles.get(&base), Some(Role::Member(place, _)) if self.families[*place].base == base);
        let role = self.member(base, cx.int(1), r);
        if let Role::Member(place, _) = role {
            let family = &mut self.families[place];
            let degree = family.step.recip().to_i64().and_then(|n| u32::try_from(n).ok());
            family.equation =
                degree.filter(|_| !is_own_family).map(|degree| (degree, base)).or(family.equation);
        }
        role
    }

    /// `base^exponent`, one factor for each term of the exponent.
    fn general_power(&mut self, base: Expr<'a>, exponent: Expr<'a>, whole: Expr<'a>) -> Role<'a> {
        let cx = self.cx;
        if let Some(product) = self.by_primes(base, exponent) {
            return Role::Image(product);
        }
        let raised = |term| {
            if base.is(Head::E) {
                cx.node(Head::Exp, &[term])
            } else {
                cx.node(Head::Pow, &[base, term])
            }
        };
        let exponent = cx.expand(exponent, MOST_EXPONENT_TERMS).unwrap_or(exponent);
        if raised(exponent) != whole || exponent.is(Head::Sum) {
            return Role::Image(cx.sorted(
                Head::Product,
                &exponent.terms().iter().copied().map(raised).collect::<Exprs>(),
            ));
        }
        // `a^ln(b)` and `b^ln(a)` are one exponential.
        if !base.is(Head::E) && exponent.factors().iter().any(|factor| factor.is(Head::Ln)) {
            let product = cx.mul(exponent, cx.unary(Head::Ln, base));
            if product.factors().iter().filter(|factor| factor.is(Head::Ln)).count() > 1 {
                return Role::Image(cx.node(Head::Exp, &[product]));
            }
        }
        let (r, index) = (exponent.coefficient(), cx.sorted(Head::Product, exponent.factors()));
        if base.is(Head::E) {
            let is_turn = matches!(exponent.factors(), [pi, i] if pi.is(Head::Pi) && i.is(Head::I));
            if is_turn && let Some(exact) = self.on_unit_circle(r) {
                return Role::Image(exact);
            }
            // `exp(2*ln(x))` is `x^2`, and `exp(0)` is 1.
            let is_power =
                !exponent.has(Kinds::COMPLEX) && (exponent.has(Kinds::LOG) || exponent.is_zero());
            if is_power
                && let reduced = cx.unary(Head::Exp, exponent)
                && reduced != whole
            {
                return Role::Image(reduced);
            }
            if let Some(algebraic) = self.of_inverse(exponent) {
                return Role::Image(algebraic);
            }
            if is_turn {
                self.visit(cx.constant(Head::I));
            }
        }
        self.member(base, index, r)
    }

    /// `exp(r*pi*i)` by square roots of numbers.
    fn on_unit_circle(&self, r: &Rational) -> Option<Expr<'a>> {
        let cx = self.cx;
        (r * &Rational::from(12)).is_integer().then(|| {
            let [cos, sin] =
                [Head::CosRad, Head::SinRad].map(|head| cx.unary(head, cx.half_turns(r.clone())));
            cx.add(cos, cx.times_i(sin))
        })
    }

    /// `exp(n*i*asin(u))` and its kin, which are algebraic in a real `u`.
    fn of_inverse(&self, exponent: Expr<'a>) -> Option<Expr<'a>> {
        use Head::*;
        let (cx, n) =
            (self.cx, exponent.coefficient().to_i64().filter(|_| self.basis.opens_sines)?);
        let (angle, [even, odd]) = match *exponent.factors() {
            [i, angle] if i.is(I) && matches!(angle.head(), AsinRad | AcosRad | AtanRad) => {
                (angle, [CosRad, SinRad])
            }
            [angle] if matches!(angle.head(), Asinh | Acosh | Atanh) => (angle, [Cosh, Sinh]),
            _ => return None,
        };
        let [even, odd] =
            [even, odd].map(|head| Some(cx.unary(head, angle)).filter(|value| !value.is(head)));
        let odd = cx.scale(
            if exponent.factors()[0].is(I) { cx.times_i(odd?) } else { odd? },
            n.signum().into(),
        );
        Some(cx.node(Pow, &[cx.add(even?, odd), cx.int(n.abs())]))
    }

    /// Euler's formulas.
    fn by_exponentials(&self, head: Head, u: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        let exponent = if matches!(head, Head::SinRad | Head::CosRad) { cx.times_i(u) } else { u };
        let up = cx.node(Head::Exp, &[exponent]);
        let down = cx.node(Head::Exp, &[cx.neg(exponent)]);
        let is_odd = matches!(head, Head::SinRad | Head::Sinh);
        let both = cx.sorted(
            Head::Sum,
            &[up, if is_odd { cx.term(Rational::MINUS_ONE, &[down]) } else { down }],
        );
        match head {
            Head::SinRad => cx.term(-&Rational::HALF, &[cx.constant(Head::I), both]),
            _ => cx.term(Rational::HALF, &[both]),
        }
    }

    fn square_by_pythagoras(&self, head: Head, u: Expr<'a>) -> Option<Expr<'a>> {
        let (other, sign, offset) = match (self.basis.pythagoras?, head) {
            (Pythagoras::DropSines, Head::SinRad) => (Head::CosRad, -1, 1),
            (Pythagoras::DropSines, Head::Sinh) => (Head::Cosh, 1, -1),
            (Pythagoras::DropCosines, Head::CosRad) => (Head::SinRad, -1, 1),
            (Pythagoras::DropCosines, Head::Cosh) => (Head::Sinh, 1, 1),
            _ => return None,
        };
        let cx = self.cx;
        let square = cx.node(Head::Pow, &[cx.node(other, &[u]), cx.int(2)]);
        Some(cx.sorted(Head::Sum, &[cx.term(sign.into(), &[square]), cx.int(offset)]))
    }
}

/// Whether it is arithmetic that a ring can take apart. A power beyond 32 bits stays one kernel.
pub fn opens(expr: Expr<'_>) -> bool {
    let is_narrow = |n: i64| i32::try_from(n).is_ok();
    expr.is_arithmetic() && (!expr.is(Head::Pow) || expr.integer_exponent().is_some_and(is_narrow))
}
