//! The binomial, Poisson and geometric distributions, with the arguments of the NumWorks calculator.
//!
//! A probability is of an integer `m`. A cumulative one is of any real bound.

use simplify_number::{Bounds, Fuel, Integer, Rational};
use simplify_numeric::special::{Binomial, Geometric, Poisson};
use simplify_numeric::{Outcome, Real};

use crate::{Function, Known, Operands, Signs};

pub(super) const ALL: &[&Function] =
    &[&BINOMPDF, &BINOMCDF, &INVBINOM, &POISSONPDF, &POISSONCDF, &GEOMPDF, &GEOMCDF];

/// The precision at which a quantile of exact operands is looked for.
const BITS: usize = 128;

/// No bound is worked out for how near to 0 or 1 it comes.
const fn probability(name: &'static str, parameters: &'static [&'static str]) -> Function {
    Function::new(name, parameters).python(name)
        .discrete().signs([Signs::NONNEGATIVE; 3]).range(0.0, 1.0)
        .flatness(|_| u32::MAX.into())
}

fn bound(at: &Operands<'_>) -> Outcome<Integer> {
    at.real(0)?.floor().to_integer()
}

fn binomial<'o>(at: &'o Operands<'_>) -> Outcome<Binomial<'o>> {
    Binomial::new(at.natural(1)?, at.real(2)?, at.fuel)
}

fn of_exact_binomial<T>(at: &[&Rational], fuel: &Fuel, value: impl Fn(Binomial<'_>) -> Option<T>) -> Option<T> {
    value(Binomial::new(at[1].to_integer()?, &Real::exact(at[2].clone(), BITS), fuel).ok()?)
}

fn fraction(at: &[&Rational], fuel: &Fuel, value: impl Fn(&Binomial<'_>, &Integer) -> Outcome<Real>) -> Option<Rational> {
    of_exact_binomial(at, fuel, |law| law.is_exact().then(|| value(&law, &at[0].floor()).ok()?.rational().cloned())?)
}

static BINOMPDF: Function = probability("binompdf", &["m", "n", "p"])
    .mathematica("PDF[BinomialDistribution[#1, #2], #0]")
    .computed_as("piecewise(binomial(n, m)*p^m*(1 - p)^(n - m), m >= 0 and m <= n, 0)")
    .domain("integer(m) and integer(n) and n >= 0 and real(p) and p >= 0 and p <= 1")
    .exact(|at, _, fuel| fraction(at, fuel, |law, m| law.pdf(m)))
    .rules(&[
        "always binompdf-below-zero: binompdf(m_, n_, p_) => 0, if negative(m_)",
        "always binompdf-beyond-all: binompdf(m_, n_, p_) => 0, if positive(m_ - n_)",
        "always binompdf-of-no-trial: binompdf(0, 0, p_) => 1",
        "always binompdf-of-none: binompdf(0, n_, p_) => (1 - p_)^n_, if positive(n_)",
        "always binompdf-of-all: binompdf(n_, n_, p_) => p_^n_, if positive(n_)",
        "always binompdf-of-few: binompdf(m_, n_, p_) => binomial(n_, m_)*p_^m_*(1 - p_)^(n_ - m_), if steps(m_) && steps(n_ - m_)",
        "split binompdf-by-powers: binompdf(m_, n_, p_) => binomial(n_, m_)*p_^m_*(1 - p_)^(n_ - m_), if positive(p_) && positive(1 - p_) && varying(m_ + 2*n_)",
    ])
    .enclosure(|at| Ok(binomial(at)?.pdf(&at.integer(0)?)?.into()));

static BINOMCDF: Function = probability("binomcdf", &["m", "n", "p"])
    .mathematica("CDF[BinomialDistribution[#1, #2], #0]")
    .domain("real(m) and integer(n) and n >= 0 and real(p) and p >= 0 and p <= 1")
    .exact(|at, _, fuel| fraction(at, fuel, |law, m| law.cdf(m)))
    .rules(&[
        "always binomcdf-below-zero: binomcdf(m_, n_, p_) => 0, if negative(m_)",
        "always binomcdf-of-all: binomcdf(m_, n_, p_) => 1, if nonnegative(m_ - n_)",
        "always binomcdf-of-none: binomcdf(0, n_, p_) => binompdf(0, n_, p_)",
        "always binomcdf-of-half-the-tosses: binomcdf(m_, n_, 1/2) => 1/2, if integer(m_) && zero(n_ - 2*m_ - 1)",
        "always binomcdf-of-few: binomcdf(m_, n_, p_) => binomcdf(m_ - 1, n_, p_) + binompdf(m_, n_, p_), if steps(m_) && steps(n_)",
        "split binomcdf-recurrence: binomcdf(m_, n_, p_) => binomcdf(m_ - 1, n_, p_) + binompdf(m_, n_, p_), if integer(m_) && beside(binomcdf(k_, n_, p_)) && steps(m_ - k_)",
    ])
    .enclosure(|at| Ok(binomial(at)?.cdf(&bound(at)?)?.into()));

/// The least `m` for which `binomcdf(m, n, p) >= a`.
static INVBINOM: Function = Function::new("invbinom", &["a", "n", "p"])
    .python("invbinom").mathematica("InverseCDF[BinomialDistribution[#1, #2], #0]")
    .domain("real(a) and a > 0 and a <= 1 and integer(n) and n >= 0 and real(p) and p >= 0 and p <= 1")
    .discrete().known(|_| Known::new(Signs::NONNEGATIVE, Bounds::ALL, true))
    .exact(|at, _, fuel| of_exact_binomial(at, fuel, |law| Some(law.quantile(&Real::exact(at[0].clone(), BITS)).ok()?.into())))
    .rules(&["always median-of-tosses: invbinom(1/2, n_, 1/2) => floor(n_/2)"])
    .enclosure(|at| Ok(at.constant(binomial(at)?.quantile(at.real(0)?)?)));

static POISSONPDF: Function = probability("poissonpdf", &["m", "mu"])
    .mathematica("PDF[PoissonDistribution[#1], #0]")
    .computed_as("piecewise(exp(m*ln(mu) - mu - lgamma(m + 1)), m >= 0, 0)")
    .domain("integer(m) and real(mu) and mu > 0")
    .derivatives(&["", "poissonpdf(m - 1, mu) - poissonpdf(m, mu)"])
    .rules(&[
        "always poissonpdf-below-zero: poissonpdf(m_, u_) => 0, if negative(m_)",
        "always poissonpdf-of-few: poissonpdf(m_, u_) => u_^m_*exp(-u_)/m_!, if steps(m_ + 1)",
        "split poissonpdf-by-powers: poissonpdf(m_, u_) => u_^m_*exp(-u_)/m_!, if nonnegative(m_) && varying(m_)",
    ])
    .enclosure(|at| Ok(Poisson::new(at.real(1)?, at.fuel)?.pdf(&at.integer(0)?)?.into()));

static POISSONCDF: Function = probability("poissoncdf", &["m", "mu"])
    .mathematica("CDF[PoissonDistribution[#1], #0]")
    .domain("real(m) and real(mu) and mu > 0")
    .derivatives(&["", "-poissonpdf(floor(m), mu)"])
    .rules(&[
        "always poissoncdf-below-zero: poissoncdf(m_, u_) => 0, if negative(m_)",
        "always poissoncdf-of-few: poissoncdf(m_, u_) => poissoncdf(floor(m_) - 1, u_) + poissonpdf(floor(m_), u_), if steps(floor(m_) + 1)",
        "split poissoncdf-recurrence: poissoncdf(m_, u_) => poissoncdf(m_ - 1, u_) + poissonpdf(m_, u_), if integer(m_) && beside(poissoncdf(k_, u_)) && steps(m_ - k_)",
    ])
    .enclosure(|at| Ok(Poisson::new(at.real(1)?, at.fuel)?.cdf(&bound(at)?)?.into()));

/// Of a first success at trial `m`, counted from 1. Mathematica counts the failures.
static GEOMPDF: Function = probability("geompdf", &["m", "p"])
    .mathematica("PDF[GeometricDistribution[#1], #0 - 1]")
    .computed_as("piecewise(p*(1 - p)^(m - 1), m >= 1, 0)")
    .domain("integer(m) and real(p) and p > 0 and p <= 1")
    .rules(&[
        "always geompdf-below-one: geompdf(m_, p_) => 0, if negative(m_ - 1)",
        "always geompdf-at-once: geompdf(1, p_) => p_",
        "always geompdf-later: geompdf(m_, p_) => p_*(1 - p_)^(m_ - 1), if positive(m_ - 1)",
        "always geompdf-of-uncertain: geompdf(m_, p_) => p_*(1 - p_)^(m_ - 1), if positive(m_) && positive(1 - p_)",
    ])
    .enclosure(|at| Ok(Geometric::new(at.real(1)?, at.fuel)?.pdf(&at.integer(0)?)?.into()));

static GEOMCDF: Function = probability("geomcdf", &["m", "p"])
    .mathematica("CDF[GeometricDistribution[#1], #0 - 1]")
    .computed_as("piecewise(1 - (1 - p)^floor(m), m >= 1, 0)")
    .domain("real(m) and real(p) and p > 0 and p <= 1")
    .rules(&[
        "always geomcdf-below-one: geomcdf(m_, p_) => 0, if negative(m_ - 1)",
        "always geomcdf-by-power: geomcdf(m_, p_) => 1 - (1 - p_)^floor(m_), if nonnegative(m_ - 1)",
    ])
    .enclosure(|at| Ok(Geometric::new(at.real(1)?, at.fuel)?.cdf(&bound(at)?)?.into()));
