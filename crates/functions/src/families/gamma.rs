//! The gamma function and its kin. Each has a pole at 0 and at the negative integers.
//!
//! A `split` rule takes a function down, a step at a time, to the least of its kin that stands
//! beside it. That one has a value, so all those between have one too.

use simplify_number::{Bounds, Fuel, Integer, Rational};
use simplify_numeric::special;

use super::counting::falling;
use super::loops;
use crate::{Function, Known, Signs};

pub(super) const ALL: &[&Function] =
    &[&GAMMA, &LGAMMA, &BETA, &DIGAMMA, &POLYGAMMA, &HARMONIC, &RISING, &FALLING];

const OFF_THE_POLES: &str = "not integer(x) or re(x) > 0";

static GAMMA: Function = Function::unary("gamma")
    .aliases(&["Γ"]).latex(r"\Gamma").python("gamma").mathematica("Gamma")
    .code(["tgamma", "", "", ""])
    .domain(OFF_THE_POLES)
    .nonzero().signs([Signs::SIGNED, Signs::SIGNED, Signs::POSITIVE])
    .derivatives(&["gamma(x)*digamma(x)"])
    .limits(["undef", "inf"])
    .rules(&[
        "always gamma-of-whole: gamma(n_) => (n_ - 1)!, if number(n_) && integer(n_)",
        "always gamma-above-a-half: gamma(a_) => rising(1/2, a_ - 1/2)*sqrt(pi), if number(a_) && integer(a_ - 1/2) && positive(a_) && number(rising(1/2, a_ - 1/2))",
        "always gamma-below-a-half: gamma(a_) => sqrt(pi)/rising(a_, 1/2 - a_), if number(a_) && integer(a_ - 1/2) && negative(a_) && number(rising(a_, 1/2 - a_))",
        "split gamma-recurrence: gamma(a_) => (a_ - 1)*gamma(a_ - 1), if beside(gamma(b_)) && steps(a_ - b_)",
        "split gamma-of-fraction: gamma(a_) => (a_ - 1)*gamma(a_ - 1), if number(a_) && positive(a_ - 1) && steps(floor(a_))",
        "split gamma-of-negative: gamma(a_) => gamma(a_ + 1)/a_, if number(a_) && steps(-floor(a_))",
        "split gamma-reflection: gamma(a_) => pi/(sin(pi*a_)*gamma(1 - a_)), if minus(a_) && beside(gamma(b_)) && steps(2 - a_ - b_)",
        "split gamma-duplication: gamma(a_) => 2^(a_ - 1)*gamma(a_/2)*gamma(a_/2 + 1/2)/sqrt(pi), if varying(a_) && beside(gamma(b_)) && number(a_ - 2*b_) && integer(a_ - 2*b_)",
        "split gamma-duplication-twice: gamma(a_) => 2^(a_ - 1)*gamma(a_/2)*gamma(a_/2 + 1/2)/sqrt(pi), if varying(a_) && beside(gamma(b_)) && number(a_ - 4*b_) && integer(a_ - 4*b_)",
        "split gamma-triplication: gamma(a_) => 3^(a_ - 1/2)*gamma(a_/3)*gamma(a_/3 + 1/3)*gamma(a_/3 + 2/3)/(2*pi), if varying(a_) && beside(gamma(b_)) && number(a_ - 3*b_) && integer(a_ - 3*b_)",
        "split factorial-by-gamma: n_! => gamma(n_ + 1), if varying(n_) && beside(gamma(b_)) && number(n_ - b_)",
        "split factorial-by-gamma-of-double: n_! => gamma(n_ + 1), if varying(n_) && beside(gamma(b_)) && number(n_ - 2*b_)",
        "split binomial-by-gammas: binomial(n_, k_) => gamma(n_ + 1)/(gamma(k_ + 1)*gamma(n_ - k_ + 1)), if beside(gamma(b_)) && defined(gamma(n_ + 1)*gamma(k_ + 1)*gamma(n_ - k_ + 1))",
        "join gamma-step-up: gamma(a_) => gamma(a_ + 1)/a_",
        "join gamma-two-steps-up: gamma(a_) => gamma(a_ + 2)/(a_*(a_ + 1))",
        "join gamma-step-down: gamma(a_) => (a_ - 1)*gamma(a_ - 1), if nonzero(a_ - 1)",
        "join gamma-reflection: gamma(a_) => pi/(sin(pi*a_)*gamma(b_)), if beside(gamma(b_)) && zero(a_ + b_ - 1)",
        "join gamma-duplication: gamma(a_) => 2^(1 - 2*a_)*sqrt(pi)*gamma(2*a_)/gamma(b_), if beside(gamma(b_)) && zero(b_ - a_ - 1/2)",
        "join gamma-triplication: gamma(a_) => 2*pi*3^(1/2 - 3*a_)*gamma(3*a_)/(gamma(b_)*gamma(c_)), if beside(gamma(b_)) && zero(b_ - a_ - 1/3) && beside(gamma(c_)) && zero(c_ - a_ - 2/3)",
        "join gammas-as-beta: gamma(c_) => gamma(a_)*gamma(b_)/beta(a_, b_), if beside(gamma(a_)) && beside(gamma(b_)) && zero(a_ + b_ - c_)",
    ])
    .enclosure(|at| special::gamma(at.complex(0), at.fuel));

/// `ln(abs(gamma(x)))`, as in C. SymPy's `loggamma` is another function.
static LGAMMA: Function = Function::unary("lgamma")
    .python("log(Abs(gamma(#0)))").python_aliases(&["lgamma"]).mathematica("Log[Abs[Gamma[#0]]]")
    .code(["lgamma", "", "", ""])
    .domain(OFF_THE_POLES)
    .known(|_| Known::with_signs(Signs::REAL))
    .derivatives(&["digamma(x), if real(x)"])
    .limits(["undef", "inf"])
    .rules(&[
        "always lgamma-of-small: lgamma(a_) => ln(gamma(a_)), if steps(2*a_)",
        "split lgamma-recurrence: lgamma(a_) => lgamma(a_ - 1) + ln(abs(a_ - 1)), if beside(lgamma(b_)) && steps(a_ - b_)",
        "split log-of-gamma: ln(gamma(a_)) => lgamma(a_), if positive(a_) && beside(lgamma(b_))",
        "split log-of-size-of-gamma: ln(abs(gamma(a_))) => lgamma(a_)",
        "split exp-of-lgamma: exp(lgamma(a_)*c__ + b__) => abs(gamma(a_))^c__*exp(b__)",
    ])
    .enclosure(|at| special::ln_abs_gamma(at.complex(0), at.fuel));

/// It has a value where its three gammas have.
static BETA: Function = Function::new("beta", &["a", "b"])
    .python("beta").mathematica("Beta")
    .domain("(not integer(a) or re(a) > 0) and (not integer(b) or re(b) > 0) and (not integer(a + b) or re(a + b) > 0)")
    .symmetric()
    .known(|of| Known::with_signs(match of {
        [a, b] if a.is(Signs::POSITIVE) && b.is(Signs::POSITIVE) => Signs::POSITIVE,
        [a, b] if a.is_real() && b.is_real() => Signs::SIGNED,
        _ => Signs::NONZERO,
    }))
    .derivatives(&["beta(a, b)*(digamma(a) - digamma(a + b))", "beta(a, b)*(digamma(b) - digamma(a + b))"])
    .rules(&[
        "always beta-of-one: beta(a_, 1) => 1/a_",
        "always beta-of-whole: beta(a_, n_) => (n_ - 1)!/rising(a_, n_), if number(a_) && number(n_) && integer(n_) && number(rising(a_, n_))",
        "always beta-of-halves: beta(a_, b_) => gamma(a_)*gamma(b_)/gamma(a_ + b_), if number(a_) && number(b_) && number(gamma(a_)*gamma(b_)/(pi*gamma(a_ + b_)))",
        "split beta-by-gammas: beta(a_, b_) => gamma(a_)*gamma(b_)/gamma(a_ + b_)",
    ])
    .enclosure(|at| special::beta(at.complex(0), at.complex(1), at.fuel));

/// `digamma(1)` is minus Euler's constant, which has no name of its own.
static DIGAMMA: Function = Function::unary("digamma")
    .python("digamma").mathematica("PolyGamma")
    .domain(OFF_THE_POLES)
    .derivatives(&["polygamma(1, x)"])
    .limits(["undef", "inf"])
    .rules(&[
        "split digamma-of-whole: digamma(n_) => harmonic(n_ - 1) + digamma(1), if integer(n_) && number(harmonic(n_ - 1))",
        "split digamma-recurrence: digamma(a_) => digamma(a_ - 1) + 1/(a_ - 1), if beside(digamma(b_)) && steps(a_ - b_)",
        "split digamma-of-fraction: digamma(a_) => digamma(a_ - 1) + 1/(a_ - 1), if number(a_) && positive(a_ - 1) && steps(floor(a_))",
        "split digamma-of-negative: digamma(a_) => digamma(a_ + 1) - 1/a_, if number(a_) && steps(-floor(a_))",
        "split digamma-of-a-half: digamma(1/2) => digamma(1) - 2*ln(2)",
        "split digamma-reflection: digamma(a_) => digamma(1 - a_) - pi*cot(pi*a_), if minus(a_) && beside(digamma(b_)) && steps(2 - a_ - b_)",
        "split digamma-duplication: digamma(a_) => (digamma(a_/2) + digamma(a_/2 + 1/2))/2 + ln(2), if varying(a_) && beside(digamma(b_)) && number(a_ - 2*b_) && integer(a_ - 2*b_)",
        "join digamma-reflection: digamma(a_) => digamma(b_) - pi*cot(pi*a_), if beside(digamma(b_)) && zero(a_ + b_ - 1)",
        "join digamma-step-up: digamma(a_) => digamma(a_ + 1) - 1/a_",
        "join digamma-step-down: digamma(a_) => digamma(a_ - 1) + 1/(a_ - 1), if nonzero(a_ - 1)",
    ])
    .enclosure(|at| special::polygamma(&Integer::ZERO, at.complex(0), at.fuel));

static POLYGAMMA: Function = Function::new("polygamma", &["n", "x"])
    .python("polygamma").mathematica("PolyGamma")
    .domain("integer(n) and n >= 0 and (not integer(x) or re(x) > 0)")
    .derivatives(&["", "polygamma(n + 1, x)"])
    .rules(&[
        "always polygamma-of-order-zero: polygamma(0, a_) => digamma(a_)",
        "always polygamma-at-one: polygamma(n_, 1) => (-1)^(n_ + 1)*n_!*zeta(n_ + 1), if steps(n_)",
        "always polygamma-at-a-half: polygamma(n_, 1/2) => (2^(n_ + 1) - 1)*polygamma(n_, 1), if steps(n_)",
        "always polygamma-above-one: polygamma(n_, a_) => polygamma(n_, a_ - 1) + (-1)^n_*n_!/(a_ - 1)^(n_ + 1), if steps(n_) && steps(2*a_ - 2)",
        "always polygamma-below-zero: polygamma(n_, a_) => polygamma(n_, a_ + 1) - (-1)^n_*n_!/a_^(n_ + 1), if steps(n_) && steps(1/2 - a_)",
        "split polygamma-recurrence: polygamma(n_, a_) => polygamma(n_, a_ - 1) + (-1)^n_*n_!/(a_ - 1)^(n_ + 1), if beside(polygamma(n_, b_)) && steps(a_ - b_)",
        "split polygamma-duplication: polygamma(n_, a_) => (polygamma(n_, a_/2) + polygamma(n_, a_/2 + 1/2))/2^(n_ + 1), if positive(n_) && varying(a_) && beside(polygamma(n_, b_)) && number(a_ - 2*b_) && integer(a_ - 2*b_)",
        "split trigamma-reflection: polygamma(1, a_) => pi^2/sin(pi*a_)^2 - polygamma(1, 1 - a_), if minus(a_) && beside(polygamma(1, b_)) && steps(2 - a_ - b_)",
        "join trigamma-reflection: polygamma(1, a_) => pi^2/sin(pi*a_)^2 - polygamma(1, b_), if beside(polygamma(1, b_)) && zero(a_ + b_ - 1)",
        "join polygamma-step-up: polygamma(n_, a_) => polygamma(n_, a_ + 1) - (-1)^n_*n_!/a_^(n_ + 1)",
    ])
    .enclosure(|at| special::polygamma(&at.natural(0)?, at.complex(1), at.fuel));

fn harmonic(at: &[&Rational], most_bits: u64, fuel: &Fuel) -> Option<Rational> {
    // Above and below the bar are about `e^n`, and a longer fraction tells a reader nothing.
    const MOST_TERMS: u64 = 10_000;
    let n = u64::try_from(at[0].to_i64()?).ok().filter(|n| *n <= MOST_TERMS.min(most_bits / 3))?;
    fuel.burn(1000 * n).ok()?;
    Some(special::harmonic_number(n))
}

static HARMONIC: Function = Function::new("harmonic", &["n"])
    .python("harmonic").mathematica("HarmonicNumber")
    .domain("integer(n) and n >= 0")
    .discrete().keeps_sign().zero_only_at_zero()
    .exact(harmonic)
    .rules(&[
        "split harmonic-recurrence: harmonic(n_) => harmonic(n_ - 1) + 1/n_, if beside(harmonic(m_)) && steps(n_ - m_)",
        "split harmonic-by-digamma: harmonic(n_) => digamma(n_ + 1) - digamma(1), if beside(digamma(b_))",
        "join harmonic-step-up: harmonic(n_) => harmonic(n_ + 1) - 1/(n_ + 1)",
        "join harmonic-step-down: harmonic(n_) => harmonic(n_ - 1) + 1/n_, if positive(n_)",
    ])
    .enclosure(|at| special::harmonic(at.complex(0), at.fuel));

const fn product_of_steps(name: &'static str) -> Function {
    Function::new(name, &["x", "n"]).domain("integer(n) and n >= 0").discrete()
}

fn known_product(x: Known, signs: Signs) -> Known {
    Known::new(if x.is_real() { signs } else { Signs::all() }, Bounds::ALL, x.is_integer)
}

/// `x*(x + 1)*...`, of `n` factors.
static RISING: Function = product_of_steps("rising")
    .python("rf").python_aliases(&["RisingFactorial"]).mathematica("Pochhammer")
    .computed_as("(-1)^n*falling(-x, n)")
    .known(|of| known_product(of[0], if of[0].is(Signs::POSITIVE) { Signs::POSITIVE } else { Signs::REAL }))
    .derivatives(&["rising(x, n)*(digamma(x + n) - digamma(x)), if positive(x) && varying(n)"])
    .exact(|at, most_bits, fuel| falling(&(at[0] + at[1] - Rational::ONE), at[1], most_bits, fuel))
    .rules(&[
        "always rising-none: rising(x_, 0) => 1",
        "always rising-once: rising(x_, 1) => x_",
        "always rising-from-one: rising(1, n_) => n_!",
        "split rising-multiplied-out: rising(x_, n_) => (x_ + n_ - 1)*rising(x_, n_ - 1), if steps(n_)",
        "split rising-recurrence: rising(x_, n_) => (x_ + n_ - 1)*rising(x_, n_ - 1), if beside(rising(x_, m_)) && steps(n_ - m_)",
        "split rising-of-minus: rising(x_, n_) => (-1)^n_*falling(-x_, n_), if minus(x_) && beside(falling(y_, m_)) && zero(x_ + y_)",
        "split rising-by-gammas: rising(x_, n_) => gamma(x_ + n_)/gamma(x_), if defined(gamma(x_))",
        "split rising-shift: rising(x_, n_) => rising(x_ - 1, n_)*(x_ + n_ - 1)/(x_ - 1), if beside(rising(y_, m_)) && steps(x_ - y_) && nonzero(x_ - 1)",
        "join rising-step-up: rising(x_, n_)*a_ => rising(x_, n_ + 1), if zero(a_ - x_ - n_)",
        "join rising-from-lower: rising(x_, n_)*a_ => rising(a_, n_ + 1), if zero(x_ - a_ - 1)",
        "join rising-continued: rising(x_, n_)*rising(y_, m_) => rising(x_, n_ + m_), if zero(y_ - x_ - n_)",
    ])
    .enclosure(|at| special::rising(at.complex(0), &at.natural(1)?, at.fuel));

/// `x*(x - 1)*...`, of `n` factors.
static FALLING: Function = product_of_steps("falling")
    .python("ff").python_aliases(&["FallingFactorial"]).mathematica("FactorialPower")
    .code(loops::FALLING)
    .known(|of| known_product(of[0], Signs::REAL))
    .exact(|at, most_bits, fuel| falling(at[0], at[1], most_bits, fuel))
    .rules(&[
        "always falling-none: falling(x_, 0) => 1",
        "always falling-once: falling(x_, 1) => x_",
        "always falling-to-one: falling(n_, n_) => n_!",
        "split falling-multiplied-out: falling(x_, n_) => (x_ - n_ + 1)*falling(x_, n_ - 1), if steps(n_)",
        "split falling-recurrence: falling(x_, n_) => (x_ - n_ + 1)*falling(x_, n_ - 1), if beside(falling(x_, m_)) && steps(n_ - m_)",
        "split falling-by-binomial: falling(x_, n_) => binomial(x_, n_)*n_!, if real(x_) && beside(binomial(y_, m_))",
        "split falling-of-negative: falling(x_, n_) => (-1)^n_*rising(-x_, n_), if negative(x_)",
        "split falling-by-rising: falling(x_, n_) => rising(x_ - n_ + 1, n_)",
        "join falling-step-up: falling(x_, n_)*a_ => falling(x_, n_ + 1), if zero(a_ - x_ + n_)",
        "join falling-continued: falling(x_, n_)*falling(y_, m_) => falling(x_, n_ + m_), if zero(y_ - x_ + n_)",
        "join falling-as-binomial: falling(x_, n_) => binomial(x_, n_)*n_!, if real(x_) && beside(n_!)",
    ])
    .enclosure(|at| {
        let n = at.natural(1)?;
        let least = at.complex(0) - &at.constant(&n - &Integer::ONE);
        special::rising(&least, &n, at.fuel)
    });
