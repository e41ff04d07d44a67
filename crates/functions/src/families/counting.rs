//! Counting and divisibility.

use simplify_number::{Bounds, Fuel, Integer, Rational, work};
use simplify_numeric::discrete;

use super::{MANY, loops};
use crate::{Function, Kinds, Known, Signs};

fn integer(signs: Signs) -> Known {
    Known::new(signs, Bounds::ALL, true)
}

/// At least every natural number below a bound.
fn largest_below(bound: f64) -> f64 {
    if bound < 1e15 { (bound.ceil() - 1.0).max(0.0) } else { bound }
}

/// `x*(x - 1)*...`, of `count` factors, unless it has too many bits.
pub(super) fn falling(x: &Rational, count: &Rational, most_bits: u64, fuel: &Fuel) -> Option<Rational> {
    let count = count.to_i64().filter(|count| *count >= 0)?;
    let bits = x.bits().max(count.max(1).ilog2().into()) + x.denominator().bits();
    let total = bits.checked_mul(count as u64).filter(|&total| total <= most_bits)?;
    Some(match x.to_i64() {
        Some(n) if (0..count).contains(&n) => Rational::ZERO,
        Some(n) if n >= count => {
            fuel.burn(work::product(total / 2, total)).ok()?;
            Integer::range_product(n - count + 1, n).into()
        }
        _ => {
            let (top, step) = (x.numerator(), x.denominator());
            let cancelling = if step.is_one() { 0 } else { work::gcd(total, total / 4) };
            fuel.burn(count as u64 * work::product(total / 2, bits) + cancelling).ok()?;
            let tops = (0..count).fold(Integer::ONE, |all, j| all * (&top - &(&step * &j.into())));
            Rational::new(tops, step.pow(count as u32))
        }
    })
}

/// The Euclidean quotient and remainder.
pub(super) fn divided(a: &Integer, b: &Integer, fuel: &Fuel) -> Option<(Integer, Integer)> {
    fuel.burn(work::division(a.bits().saturating_sub(b.bits()), b.bits())).ok()?;
    a.div_rem(b)
}

fn binomial(at: &[&Rational], most_bits: u64, fuel: &Fuel) -> Option<Rational> {
    let (n, k, left) = (at[0], at[1], at[0] - at[1]);
    let fewer = if n.is_integer() && !left.is_negative() { k.min(&left) } else { k };
    fuel.mul(&falling(n, fewer, most_bits, fuel)?, &falling(fewer, fewer, most_bits, fuel)?.recip()).ok()
}

/// Also written and printed as a postfix `!`.
pub static FACTORIAL: Function = Function::reserved("factorial", &["n"])
    .python("factorial").mathematica("Factorial")
    .code(["tgamma(@0 + 1.0)", "", "", ""]).computed_as("falling(n, n)")
    .marked(Kinds::FACTORIAL)
    .domain("integer(n) and n >= 0")
    .discrete().known(|_| integer(Signs::POSITIVE))
    .exact(|at, most_bits, fuel| falling(at[0], at[0], most_bits, fuel))
    .rules(&[
        "split factorial-recurrence: n_! => n_*(n_ - 1)!, if beside(m_!) && steps(n_ - m_)",
        "join extend-factorial: n_! => (n_ + 1)!/(n_ + 1)",
        "join shorten-factorial: n_! => n_*(n_ - 1)!, if positive(n_)",
        "join to-binomial: n_! => binomial(n_, k_)*k_!*j_!, if beside(k_!) && beside(j_!) && zero(n_ - k_ - j_)",
        "join to-binomial-below: n_! => n_*binomial(n_ - 1, k_)*k_!*j_!, if beside(k_!) && beside(j_!) && zero(n_ - 1 - k_ - j_)",
        "join to-binomial-above: n_! => binomial(n_ + 1, k_)*k_!*j_!/(n_ + 1), if beside(k_!) && beside(j_!) && zero(n_ + 1 - k_ - j_)",
        "join to-binomial-of-number: n_! => binomial(n_, n_ - j_)*(n_ - j_)!*j_!, if beside(j_!) && steps(n_ - j_ - 1)",
    ])
    .enclosure(|at| Ok(discrete::factorial(&at.natural(0)?, at.bits()).into()));

pub static BINOMIAL: Function = Function::reserved("binomial", &["n", "k"])
    .latex(r"\binom{#0}{#1}").python("binomial").python_aliases(&["comb", "binom"]).mathematica("Binomial")
    .code(loops::BINOMIAL)
    .marked(Kinds::FACTORIAL)
    .domain("real(n) and integer(k)")
    .discrete()
    .known(|of| match of[0].is_integer && of[0].is(Signs::NONNEGATIVE) {
        true => integer(Signs::NONNEGATIVE),
        false => Known::new(Signs::REAL, Bounds::ALL, of[0].is_integer),
    })
    .exact(binomial)
    .rules(&[
        "always choose-negative: binomial(n_, k_) => 0, if negative(k_)",
        "always choose-too-many: binomial(n_, k_) => 0, if integer(n_) && nonnegative(n_) && negative(n_ - k_)",
        "always choose-none: binomial(n_, 0) => 1",
        "always choose-one: binomial(n_, 1) => n_",
        "always choose-the-rest: binomial(n_, k_) => binomial(n_, n_ - k_), if integer(n_) && nonnegative(n_) && number(n_ - k_) && varying(k_)",
        "always choose-the-fewer: binomial(n_, k_) => binomial(n_, n_ - k_), if number(k_) && number(n_) && integer(n_) && nonnegative(n_) && positive(2*k_ - n_)",
        "split binomial-multiplied-out: binomial(n_, k_) => binomial(n_, k_ - 1)*(n_ - k_ + 1)/k_, if steps(k_)",
        "split binomial-by-factorials: binomial(n_, k_) => n_!/(k_!*(n_ - k_)!), if integer(n_) && nonnegative(k_) && nonnegative(n_ - k_)",
        "join pascal: binomial(n_, k_)*c__ + binomial(n_, j_)*c__ => binomial(n_ + 1, j_)*c__, if zero(j_ - k_ - 1)",
        "join pascal-difference: binomial(m_, k_)*c__ + binomial(n_, k_)*d__ => binomial(n_, k_ - 1)*c__, if zero(m_ - n_ - 1) && zero(c__ + d__)",
    ])
    .enclosure(|at| Ok(discrete::binomial(at.complex(0), &at.integer(1)?)?.into()));

pub static PERMUTE: Function = Function::reserved("permute", &["n", "k"])
    .python("ff(##)").python_aliases(&["perm"]).mathematica("FactorialPower")
    .computed_as("piecewise(0, k > n, falling(n, k))")
    .marked(Kinds::FACTORIAL)
    .domain("integer(n) and n >= 0 and integer(k) and k >= 0")
    .discrete().known(|_| integer(Signs::NONNEGATIVE))
    .exact(|at, most_bits, fuel| falling(at[0], at[1], most_bits, fuel))
    .rules(&[
        "always permute-too-many: permute(n_, k_) => 0, if negative(n_ - k_)",
        "always permute-none: permute(n_, 0) => 1",
        "always permute-one: permute(n_, 1) => n_",
        "always permute-all: permute(n_, n_) => n_!",
        "split permute-multiplied-out: permute(n_, k_) => permute(n_, k_ - 1)*(n_ - k_ + 1), if steps(k_)",
        "split permute-by-factorials: permute(n_, k_) => n_!/(n_ - k_)!, if nonnegative(n_ - k_)",
    ])
    .enclosure(|at| Ok(discrete::permute(&at.natural(0)?, &at.natural(1)?, at.bits())?.into()));

const fn of_integers(name: &'static str) -> Function {
    Function::reserved(name, &["n"]).operands(1, MANY).domain("integer(n)").discrete()
}

/// SymPy's `gcd(m, n)` is that of two polynomials, which is 1 at once.
pub static GCD: Function = of_integers("gcd")
    .latex(r"\gcd").python_aliases(&["igcd"]).mathematica("GCD")
    .code(loops::GCD)
    .known(|of| match of.iter().any(|n| n.is(Signs::NONZERO)) {
        true => integer(Signs::POSITIVE),
        false => integer(Signs::NONNEGATIVE),
    })
    .enclosure(|at| Ok(at.constant(discrete::join_integers(at.all, Integer::gcd)?)));

pub static LCM: Function = of_integers("lcm")
    .python_aliases(&["ilcm"]).mathematica("LCM")
    .computed_as("piecewise(0, a = 0, abs(a/gcd(a, b)*b))")
    .known(|_| integer(Signs::NONNEGATIVE))
    .rules(&[
        "join gcd-times-lcm: gcd(a_, b_)*lcm(a_, b_) => abs(a_*b_)",
        "join gcd-times-lcm: gcd(a_, b_)^n_*lcm(a_, b_)^n_ => abs(a_*b_)^n_",
    ])
    .enclosure(|at| Ok(at.constant(discrete::join_integers(at.all, Integer::lcm)?)));

/// Euclidean division, whose remainder is never negative.
const fn of_division(name: &'static str) -> Function {
    Function::reserved(name, &["a", "b"]).domain("integer(a) and integer(b) and b != 0").discrete()
}

pub static QUO: Function = of_division("quo")
    .python("(sign(#1)*floor(@0/Abs(#1)))").mathematica("(Sign[#1]*Floor[@0/Abs[#1]])")
    .computed_as("(a - rem(a, b))/b")
    .known(|_| integer(Signs::REAL))
    .exact(|at, _, fuel| Some(divided(&at[0].to_integer()?, &at[1].to_integer()?, fuel)?.0.into()))
    .rules(&[
        "always quo-of-multiple: quo(a_, b_) => a_/b_, if integer(a_/b_)",
        "always quo-of-smaller: quo(a_, b_) => 0, if nonnegative(a_) && positive(abs(b_) - a_)",
        "split quo-drops-multiples: quo(a_ + c__, b_) => a_/b_ + quo(c__, b_), if integer(a_/b_)",
    ])
    .enclosure(|at| Ok(at.constant(discrete::divide(at.complex(0), at.complex(1))?.0)));

pub static REM: Function = of_division("rem")
    .python("Mod(#0, Abs(#1))").mathematica("Mod[#0, Abs[#1]]")
    .code(["", "f64::rem_euclid", "", ""]).computed_as("mod(a, abs(b))")
    .known(|of| Known::new(Signs::NONNEGATIVE, Bounds::new(0.0, largest_below(of[1].bounds.abs().hi)), true))
    .exact(|at, _, fuel| Some(divided(&at[0].to_integer()?, &at[1].to_integer()?, fuel)?.1.into()))
    .rules(&[
        "always rem-of-multiple: rem(a_, b_) => 0, if integer(a_/b_)",
        "always rem-of-smaller: rem(a_, b_) => a_, if nonnegative(a_) && positive(abs(b_) - a_)",
        "split rem-drops-multiples: rem(a_ + c__, b_) => rem(c__, b_), if integer(a_/b_)",
        "split rem-of-rem: rem(rem(a_, m_)*k__ + c__, b_) => rem(a_*k__ + c__, b_), if integer(k__) && integer(m_/b_)",
    ])
    .enclosure(|at| Ok(at.constant(discrete::divide(at.complex(0), at.complex(1))?.1)));
