//! The normal distribution and Student's, with the arguments of the NumWorks calculator.

use simplify_numeric::special::{Normal, Student};
use simplify_numeric::{Complex, Outcome};

use super::decay;
use crate::{Function, Operands, Signs, Units};

pub(super) const ALL: &[&Function] = &[&NORMPDF, &NORMCDF, &NORMCDFRANGE, &INVNORM, &TPDF, &TCDF, &INVT];

/// Its mean and its standard deviation are the last two operands.
fn normal<'o>(at: &'o Operands<'_>) -> Outcome<Normal<'o>> {
    Normal::new(at.real(at.all.len() - 2)?, at.real(at.all.len() - 1)?, at.fuel)
}

fn student<'o>(at: &'o Operands<'_>) -> Outcome<Student<'o>> {
    Student::new(at.real(1)?, at.fuel)
}

/// That of the farthest tail.
fn normal_flatness(at: &[&Complex]) -> u64 {
    let [ends @ .., mean, deviation] = at else { return 0 };
    let of = |end: &&Complex| (&end.re - &mean.re).over(&deviation.re).map_or(u32::MAX.into(), |z| decay(&z, 2));
    ends.iter().map(of).fold(0, u64::max)
}

static NORMPDF: Function = Function::new("normpdf", &["x", "mu", "sigma"])
    .python("normpdf").mathematica("PDF[NormalDistribution[#1, #2], #0]")
    .domain("real(x) and real(mu) and sigma > 0 and real(sigma)")
    .positive()
    .rules(&["always normpdf-by-exp: normpdf(x_, m_, s_) => exp(-(x_ - m_)^2/(2*s_^2))/(s_*sqrt(2*pi))"])
    .enclosure(|at| Ok(normal(at)?.pdf(at.real(0)?)?.into()));

/// `0*u` is a number unless `u` is infinite.
static NORMCDF: Function = Function::new("normcdf", &["x", "mu", "sigma"])
    .python("(erfc((@1 - @0)/(sqrt(2)*@2))/2)").mathematica("CDF[NormalDistribution[#1, #2], #0]")
    .computed_as("erfc((mu - x)/(sqrt(2)*sigma))/2")
    .units(Units::Cancelled)
    .domain("real(x) and real(mu) and sigma > 0 and real(sigma)")
    .positive().range(0.0, 1.0)
    .derivatives(&["normpdf(x, mu, sigma)", "-normpdf(x, mu, sigma)", "(mu - x)/sigma*normpdf(x, mu, sigma)"])
    .rules(&[
        "always normcdf-at-the-mean: normcdf(x_, m_, s_) => 1/2, if zero(x_ - m_)",
        "always normcdf-of-everything: normcdf(inf, m_, s_) => 1, if number(0*m_*s_)",
        "always normcdf-of-nothing: normcdf(-inf, m_, s_) => 0, if number(0*m_*s_)",
        "always normcdf-of-invnorm: normcdf(invnorm(a_, m_, s_), m_, s_) => a_",
        "split normcdf-by-erf: normcdf(x_, m_, s_) => (1 + erf((x_ - m_)/(sqrt(2)*s_)))/2",
    ])
    .flatness(normal_flatness).enclosure(|at| Ok(normal(at)?.cdf(at.real(0)?)?.into()));

/// It is 0 unless `a < b`.
static NORMCDFRANGE: Function = Function::new("normcdfrange", &["a", "b", "mu", "sigma"])
    .python("Max(0, erf((@1 - @2)/(sqrt(2)*@3))/2 - erf((@0 - @2)/(sqrt(2)*@3))/2)")
    .mathematica("Max[0, CDF[NormalDistribution[#2, #3], #1] - CDF[NormalDistribution[#2, #3], #0]]")
    .computed_as("max(0, normcdf(b, mu, sigma) - normcdf(a, mu, sigma))")
    .units(Units::Cancelled)
    .domain("real(a) and real(b) and real(mu) and sigma > 0 and real(sigma)")
    .signs([Signs::NONNEGATIVE; 3]).range(0.0, 1.0)
    .rules(&[
        "always normcdfrange-of-nothing: normcdfrange(a_, b_, m_, s_) => 0, if nonnegative(a_ - b_)",
        "always normcdfrange-below: normcdfrange(-inf, b_, m_, s_) => normcdf(b_, m_, s_)",
        "always normcdfrange-above: normcdfrange(a_, inf, m_, s_) => normcdf(-a_, -m_, s_)",
        "split normcdfrange-by-normcdf: normcdfrange(a_, b_, m_, s_) => normcdf(b_, m_, s_) - normcdf(a_, m_, s_), if nonnegative(b_ - a_)",
    ])
    .flatness(normal_flatness).enclosure(|at| Ok(normal(at)?.between(at.real(0)?, at.real(1)?)?.into()));

static INVNORM: Function = Function::new("invnorm", &["a", "mu", "sigma"])
    .python("invnorm").mathematica("InverseCDF[NormalDistribution[#1, #2], #0]")
    .domain("real(a) and a > 0 and a < 1 and real(mu) and sigma > 0 and real(sigma)")
    .derivatives(&["1/normpdf(invnorm(a, mu, sigma), mu, sigma)", "1", "invnorm(a, 0, 1)"])
    .rules(&[
        "always invnorm-of-a-half: invnorm(1/2, m_, s_) => m_",
        "always invnorm-of-normcdf: invnorm(normcdf(x_, m_, s_), m_, s_) => x_",
        "split invnorm-standardised: invnorm(a_, m_, s_) => m_ + s_*invnorm(a_, 0, 1), if positive(m_^2 + (s_ - 1)^2)",
        "join invnorm-mirrored: invnorm(a_, m_, s_) => 2*m_ - invnorm(b_, m_, s_), if beside(invnorm(b_, m_, s_)) && zero(a_ + b_ - 1)",
    ])
    .enclosure(|at| Ok(normal(at)?.quantile(at.real(0)?)?.into()));

static TPDF: Function = Function::new("tpdf", &["x", "k"])
    .python("((1 + @0**2/S(#1))**(-(@1 + 1)/S(2))/(sqrt(#1)*beta(S(1)/2, S(#1)/2)))").mathematica("PDF[StudentTDistribution[#1], #0]")
    .computed_as("exp(lgamma((k + 1)/2) - lgamma(k/2))/sqrt(k*pi)*(1 + x^2/k)^(-(k + 1)/2)")
    .domain("real(x) and real(k) and k > 0")
    .positive()
    .derivatives(&["-(k + 1)*x/(k + x^2)*tpdf(x, k)"])
    .rules(&[
        "always tpdf-of-minus: tpdf(x_, k_) => tpdf(-x_, k_), if minus(x_)",
        "always tpdf-of-few-degrees: tpdf(x_, k_) => gamma((k_ + 1)/2)/gamma(k_/2)/sqrt(pi)*k_^(k_/2)*(k_ + x_^2)^(-(k_ + 1)/2), if steps(k_)",
    ])
    .enclosure(|at| Ok(student(at)?.pdf(at.real(0)?)?.into()));

static TCDF: Function = Function::new("tcdf", &["x", "k"])
    .python("tcdf").mathematica("CDF[StudentTDistribution[#1], #0]")
    .domain("real(x) and real(k) and k > 0")
    .positive().range(0.0, 1.0)
    .derivatives(&["tpdf(x, k)"])
    .rules(&[
        "always tcdf-at-zero: tcdf(0, k_) => 1/2",
        "always tcdf-of-everything: tcdf(inf, k_) => 1",
        "always tcdf-of-nothing: tcdf(-inf, k_) => 0",
        "always tcdf-of-invt: tcdf(invt(a_, k_), k_) => a_",
        "always tcdf-of-one-degree: tcdf(x_, 1) => 1/2 + atan(x_)/pi",
        "always tcdf-of-two-degrees: tcdf(x_, 2) => 1/2 + x_/(2*sqrt(x_^2 + 2))",
        "always tcdf-of-three-degrees: tcdf(x_, 3) => 1/2 + (atan(x_/sqrt(3)) + sqrt(3)*x_/(x_^2 + 3))/pi, if constant(x_)",
        "always tcdf-of-four-degrees: tcdf(x_, 4) => 1/2 + x_*(x_^2 + 6)/(2*(x_^2 + 4)^(3/2)), if constant(x_)",
        "split tcdf-of-minus: tcdf(x_, k_) => 1 - tcdf(-x_, k_), if minus(x_)",
    ])
    .flatness(|at| decay(&at[0].re, 2)).enclosure(|at| Ok(student(at)?.cdf(at.real(0)?)?.into()));

static INVT: Function = Function::new("invt", &["a", "k"])
    .python("invt").mathematica("InverseCDF[StudentTDistribution[#1], #0]")
    .domain("real(a) and a > 0 and a < 1 and real(k) and k > 0")
    .derivatives(&["1/tpdf(invt(a, k), k)"])
    .rules(&[
        "always invt-of-a-half: invt(1/2, k_) => 0",
        "always invt-of-tcdf: invt(tcdf(x_, k_), k_) => x_",
        "always invt-of-one-degree: invt(a_, 1) => -cos(pi*a_)/sin(pi*a_)",
        "always invt-of-two-degrees: invt(a_, 2) => (2*a_ - 1)/sqrt(2*a_*(1 - a_))",
        "join invt-mirrored: invt(a_, k_) => -invt(b_, k_), if beside(invt(b_, k_)) && zero(a_ + b_ - 1)",
    ])
    .enclosure(|at| Ok(student(at)?.quantile(at.real(0)?)?.into()));
