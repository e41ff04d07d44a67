//! Sums of products as polynomials, in whatever their factors are.

use simplify_expr::{Expr, Head, Signs, is_unknown, require};
use simplify_number::{Integer, Rational, Sorting};
use simplify_poly::{Poly, PolyBuilder, gcd};

use crate::desk::Desk;
use crate::view::{Scaled, as_root, counted, pair, terms, value};

/// Factoring anything larger is no exercise.
const MOST_DEGREE: i64 = 200;
const MOST_KERNELS: usize = 12;

/// A variable of the polynomials: the root of this index of a base.
struct Kernel<'a> {
    base: Expr<'a>,
    index: i64,
    /// Whether it was written with a root sign.
    is_radical: bool,
}

pub(crate) struct Ring<'r, 'd, 'a> {
    pub desk: &'r Desk<'d, 'a>,
    kernels: Vec<Kernel<'a>>,
    /// Whether `x` is the square of `sqrt(x)`, rather than another variable.
    joins_roots: bool,
}

impl<'r, 'd, 'a> Ring<'r, 'd, 'a> {
    /// The ring of the factors of some sums.
    pub fn of(desk: &'r Desk<'d, 'a>, sums: &[Expr<'a>], joins_roots: bool) -> Option<Self> {
        let mut ring = Self { desk, kernels: Vec::new(), joins_roots };
        let all =
            sums.iter().flat_map(|&sum| terms(sum)).flat_map(|term| Scaled::of(term).rest.above);
        for factor in all {
            let (base, exponent) = ring.as_power(factor)?;
            let index = exponent.denominator();
            let place = ring.place_of(base).unwrap_or(ring.kernels.len());
            if place == ring.kernels.len() {
                ring.kernels.push(Kernel { base, index: 1, is_radical: false });
            }
            let kernel = &mut ring.kernels[place];
            kernel.index = index.lcm(&kernel.index.into()).to_i64().filter(|index| *index <= 12)?;
            kernel.is_radical |= as_root(factor).is_some();
            require(ring.kernels.len() <= MOST_KERNELS)?;
        }
        ring.kernels.order_by_key(|Kernel { base, .. }| {
            let name = base.name().filter(|_| base.is(Head::Symbol));
            (
                base.is_constant(),
                name.is_none(),
                !name.is_some_and(is_unknown),
                name,
                desk.shape(*base),
            )
        });
        Some(ring)
    }

    fn place_of(&self, base: Expr<'a>) -> Option<usize> {
        self.kernels.iter().position(|kernel| self.desk.are_alike(kernel.base, base))
    }

    /// A factor as a positive power of a base that is no sum. `2^(3*x)` is the cube of `2^x`.
    fn as_power(&self, factor: Expr<'a>) -> Option<(Expr<'a>, Rational)> {
        let desk = self.desk;
        let is_joined = |base: Expr<'a>| self.joins_roots && base.is(Head::Symbol);
        match (as_root(factor), pair(factor, Head::Pow)) {
            (Some((base, index)), _) if is_joined(base) => Some((base, Rational::ratio(1, index))),
            (_, Some((base, n))) if base.is(Head::Symbol) && value(n).is_some() => {
                value(n).filter(Rational::is_positive).map(|n| (base, n))
            }
            (_, Some((base, n)))
                if !n.is_constant() && !n.is(Head::Add) && desk.is(base, Signs::POSITIVE) =>
            {
                let n = Scaled::of(n);
                let times = Rational::from(n.coefficient.numerator().abs());
                Some((desk.pow(base, desk.scaled(&n.with(&n.coefficient / &times))), times))
            }
            _ => {
                let (base, count) = counted(factor);
                let is_compound =
                    matches!(base.head(), Head::Add | Head::Mul | Head::Div | Head::Neg);
                (!is_compound).then(|| (base, count.into()))
            }
        }
    }

    /// The polynomial of a sum of products with whole coefficients.
    pub fn poly(&self, sum: Expr<'a>) -> Option<Poly> {
        let mut builder = PolyBuilder::new(self.kernels.len());
        for Scaled { coefficient, rest, .. } in terms(sum).into_iter().map(Scaled::of) {
            require(rest.below.is_empty())?;
            let mut exponents = vec![0; self.kernels.len()];
            for factor in rest.above {
                let (base, exponent) = self.as_power(factor)?;
                let place = self.place_of(base)?;
                let degree = (exponent * Rational::from(self.kernels[place].index)).to_i64();
                exponents[place] += u32::try_from(degree.filter(|n| *n <= MOST_DEGREE)?).ok()?;
            }
            builder.push(coefficient.to_integer()?, &exponents);
        }
        Some(builder.finish()).filter(|poly| poly.len() == terms(sum).len())
    }

    pub fn write(&self, poly: &Poly) -> Expr<'a> {
        let desk = self.desk;
        let term = |place: usize| {
            let powers = self.kernels.iter().zip(exponents(poly, place));
            let mut scaled = Scaled::of(desk.whole(poly.coefficient(place)));
            let factors = powers.flat_map(|(kernel, n)| self.power(kernel, n.into()));
            scaled.rest.above = desk.ordered(factors.collect());
            desk.scaled(&scaled)
        };
        match self.is_of_numbers() {
            true => desk.add((0..poly.len()).rev().map(term)),
            false => desk.add((0..poly.len()).map(term)),
        }
    }

    /// Whether sums ascend, as `2 + sqrt(5)` and `3 - i` do.
    fn is_of_numbers(&self) -> bool {
        self.kernels.iter().all(|kernel| kernel.base.is_constant())
    }

    pub fn leads_with_minus(&self, poly: &Poly) -> bool {
        let mut all = poly.coefficients().iter();
        let first = if self.is_of_numbers() { all.next_back() } else { all.next() };
        first.is_some_and(Integer::is_negative)
    }

    fn power(&self, &Kernel { base, index, is_radical }: &Kernel<'a>, n: i64) -> [Expr<'a>; 2] {
        let (desk, one) = (self.desk, self.desk.int(1));
        match pair(base, Head::Pow) {
            _ if is_radical && n % index != 0 => {
                [desk.raised(base, n / index), desk.root(desk.raised(base, n % index), index)]
            }
            Some((inner, exponent))
                if n > 1 && !exponent.is(Head::Add) && desk.is(inner, Signs::POSITIVE) =>
            {
                [desk.pow(inner, desk.times(&n.into(), exponent)), one]
            }
            _ => [desk.raised(base, Rational::ratio(n, index)), one],
        }
    }

    pub fn gcd(&self, a: &Poly, b: &Poly) -> Option<Poly> {
        gcd(a, b, &self.desk.budget).ok().map(|gcd| gcd.divisor)
    }

    pub fn quotient(&self, a: &Poly, b: &Poly) -> Option<Poly> {
        a.div_exact(b, &self.desk.budget).ok()?
    }

    pub fn product(&self, a: &Poly, b: &Poly) -> Option<Poly> {
        a.mul(b, &self.desk.budget).ok()
    }
}

fn exponents(poly: &Poly, place: usize) -> Vec<u32> {
    let mut exponents = vec![0; poly.variables()];
    poly.exponents(place, &mut exponents);
    exponents
}

/// Each term as a polynomial.
pub(crate) fn monomials(poly: &Poly) -> Vec<Poly> {
    let term =
        |place| Poly::term(poly.variables(), poly.coefficient(place), &exponents(poly, place));
    (0..poly.len()).map(term).collect()
}

/// The root of a single term, if it is a perfect power.
pub(crate) fn root_of(monomial: &Poly, index: u32) -> Option<Poly> {
    let (coefficient, exponents) = (monomial.coefficient(0), exponents(monomial, 0));
    require(
        exponents.iter().all(|n| n % index == 0) && (index % 2 == 1 || !coefficient.is_negative()),
    )?;
    let size = coefficient.abs().exact_root(index)?;
    let root: Integer = if coefficient.is_negative() { -&size } else { size };
    Some(Poly::term(
        monomial.variables(),
        root,
        &Vec::from_iter(exponents.iter().map(|n| n / index)),
    ))
}
