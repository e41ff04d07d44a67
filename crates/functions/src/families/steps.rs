//! The sawtooth and the step of real numbers.

use simplify_number::{Bounds, Rational};
use simplify_numeric::decided;

use crate::{Function, Known, Signs, Units};

pub(super) const ALL: &[&Function] = &[&MOD, &HEAVISIDE];

/// `a - b*floor(a/b)`, which has the sign of `b`.
static MOD: Function = Function::new("mod", &["a", "b"])
    .python("Mod").python_aliases(&["mod"]).mathematica("Mod")
    .code([
        "(fmod(#0, #1) + (fmod(#0, #1)*@1 < 0.0 ? #1 : 0.0))",
        "(|a: f64, b: f64| a % b + if a % b*b < 0.0 { b } else { 0.0 })(##)",
        "np.mod",
        "((a, b) => a % b + (a % b*b < 0 ? b : 0))(##)",
    ])
    .units(Units::Shared)
    .domain("real(a) and real(b) and b != 0")
    .discrete()
    .known(|of| {
        let signs = of[1].signs.map([Signs::NONPOSITIVE, Signs::ZERO, Signs::NONNEGATIVE, Signs::empty()]);
        Known::new(signs, of[1].bounds.hull(Bounds::point(0.0)), of[0].is_integer && of[1].is_integer)
    })
    .rules(&[
        "always mod-of-known-quotient: mod(a_, b_) => a_ - b_*floor(a_/b_), if number(floor(a_/b_))",
        "always mod-drops-multiples: mod(a_ + c__, b_) => mod(c__, b_), if integer(a_/b_)",
        "always mod-drops-whole-turns: mod(a_ + c__, b_) => mod(mod(a_, b_) + c__, b_), if number(a_/b_) && nonzero(floor(a_/b_)) && positive(a_/b_)",
        "always mod-of-mod: mod(mod(a_, m_)*k__ + c__, b_) => mod(a_*k__ + c__, b_), if integer(k__*m_/b_)",
        "always mod-is-below-its-divisor: mod(a_, b_) < b_ => b_ > 0",
        "always mod-is-not-its-divisor: mod(a_, b_) != b_ => true",
        "always mod-is-never-its-divisor: mod(a_, b_) = b_ => false",
        "always mod-is-below-a-number: mod(a_, b_) + c_ < 0 => b_ > 0, if zero(b_ + c_)",
        "always mod-is-at-most-a-number: mod(a_, b_) + c_ <= 0 => b_ > 0, if zero(b_ + c_)",
        "always mod-is-above-a-number: mod(a_, b_) + c_ > 0 => b_ < 0, if zero(b_ + c_)",
        "always mod-is-at-least-a-number: mod(a_, b_) + c_ >= 0 => b_ < 0, if zero(b_ + c_)",
        "always mod-is-not-a-number: mod(a_, b_) + c_ != 0 => true, if zero(b_ + c_)",
        "always mod-is-never-a-number: mod(a_, b_) + c_ = 0 => false, if zero(b_ + c_)",
        "split mod-by-floor: mod(a_, b_) => a_ - b_*floor(a_/b_)",
    ])
    .enclosure(|at| {
        let (a, b) = (at.real(0)?, at.real(1)?);
        Ok((a - &(b * &a.over(b)?.floor())).into())
    });

/// It is 1/2 at 0.
static HEAVISIDE: Function = Function::unary("heaviside")
    .python("Heaviside").mathematica("((Sign[#0] + 1)/2)")
    .computed_as("piecewise(1, x > 0, 0, x < 0, 1/2)")
    .units(Units::Power(0, 1))
    .domain("real(x)")
    .discrete().signs([Signs::ZERO, Signs::POSITIVE, Signs::POSITIVE]).range(0.0, 1.0)
    .limits(["0", "1"])
    .rules(&[
        "always heaviside-of-known-sign: heaviside(a_) => (sign(a_) + 1)/2, if number(sign(a_))",
        "always heaviside-of-multiple: heaviside(c_*a__) => heaviside(a__), if positive(c_)",
        "always heaviside-is-not-zero: heaviside(a_) != 0 => a_ >= 0",
        "always heaviside-is-zero: heaviside(a_) = 0 => a_ < 0",
        "split heaviside-by-sign: heaviside(a_) => (sign(a_) + 1)/2",
    ])
    .enclosure(|at| {
        let sign = decided(at.real(0)?.sign())? as i64;
        Ok(at.complex(0).constant(Rational::ratio(sign + 1, 2)))
    });
