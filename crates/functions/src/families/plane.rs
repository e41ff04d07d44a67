//! The direction and the distance of a point of the plane.

use simplify_number::Bounds;
use simplify_numeric::{Complex, Outcome};

use crate::{Angle, Function, Known, Operands, Signs, Units};

pub(super) const ALL: &[&Function] = &[&ATAN2, &HYPOT];

/// `x + y*i`, of the operands `y` and `x`.
fn point(at: &Operands<'_>) -> Outcome<Complex> {
    Ok(Complex { re: at.real(1)?.clone(), im: at.real(0)?.clone() })
}

static ATAN2: Function = Function::new("atan2", &["y", "x"])
    .aliases(&["arctan2"]).python("atan2").python_aliases(&["arctan2"]).mathematica("ArcTan[#1, #0]")
    // The sum turns -0 into 0, for which the angle is `pi` and not `-pi`.
    .code(["atan2(@0 + 0.0, #1)", "f64::atan2(@0 + 0.0, #1)", "np.arctan2(@0 + 0.0, #1)", "Math.atan2(@0 + 0.0, #1)"])
    .angle(Angle::Given, "atan2Rad").units(Units::Cancelled)
    .domain("real(y) and real(x) and (x != 0 or y != 0)")
    .known(|of| {
        let signs = of[0].signs.map([Signs::NEGATIVE, Signs::NONNEGATIVE, Signs::POSITIVE, Signs::empty()]);
        Known::new(signs, Bounds::PI.hull(-Bounds::PI), false)
    })
    // It jumps across the negative half of the first axis.
    .derivatives(&["x/(x^2 + y^2) where y != 0 or x > 0", "-y/(x^2 + y^2)"])
    .rules(&[
        "always atan2-on-the-right: atan2(y_, x_) => atan(y_/x_), if positive(x_) && constant(y_/x_)",
        "always atan2-above-on-the-left: atan2(y_, x_) => atan(y_/x_) + pi, if negative(x_) && nonnegative(y_) && constant(y_/x_)",
        "always atan2-below-on-the-left: atan2(y_, x_) => atan(y_/x_) - pi, if negative(x_) && negative(y_) && constant(y_/x_)",
        "always atan2-on-the-second-axis: atan2(y_, 0) => sign(y_)*pi/2",
        "always atan2-of-multiples: atan2(r_*y__, r_*x__) => atan2(y__, x__), if nonnegative(r_)",
        "always atan2-of-multiple-and-itself: atan2(r_*y__, r_) => atan(y__), if nonnegative(r_)",
        "always atan2-of-coefficients: atan2(c_*y__, d_*x__) => atan2(c_/abs(d_)*y__, sign(d_)*x__), if number(c_) && number(d_) && integer(c_/d_) && nonzero(d_^2 - 1)",
        "always atan2-of-an-angle: atan2(sin(a_), cos(a_)) => a_, if positive(pi + a_) && nonnegative(pi - a_)",
        "always sin-of-atan2: sin(atan2(y_, x_)) => y_/sqrt(x_^2 + y_^2)",
        "always cos-of-atan2: cos(atan2(y_, x_)) => x_/sqrt(x_^2 + y_^2)",
        "split atan2-by-atan: atan2(y_, x_) => atan(y_/x_), if positive(x_)",
        "split atan2-above-by-atan: atan2(y_, x_) => pi/2 - atan(x_/y_), if positive(y_)",
        "split atan2-below-by-atan: atan2(y_, x_) => -pi/2 - atan(x_/y_), if negative(y_)",
        "split atan2-mirrored: atan2(y_, x_) => -atan2(-y_, x_), if minus(y_) && nonzero(y_)",
    ])
    .enclosure(|at| Ok(point(at)?.arg()?.into()));

static HYPOT: Function = Function::new("hypot", &["x", "y"])
    .python("sqrt(@0**2 + @1**2)").python_aliases(&["hypot"]).mathematica("Sqrt[@0^2 + @1^2]")
    .code(["hypot", "f64::hypot", "np.hypot", "Math.hypot"])
    .units(Units::Shared)
    .domain("real(x) and real(y)")
    .symmetric()
    .known(|of| {
        let is_positive = of.iter().any(|side| side.is(Signs::NONZERO));
        Known::with_signs(if is_positive { Signs::POSITIVE } else { Signs::NONNEGATIVE })
    })
    .derivatives(&["x/hypot(x, y)", "y/hypot(x, y)"])
    .rules(&[
        "always hypot-of-numbers: hypot(x_, y_) => sqrt(x_^2 + y_^2), if number(x_^2 + y_^2)",
        "always hypot-of-zero: hypot(x_, 0) => abs(x_)",
        "always hypot-of-minus: hypot(x_, y_) => hypot(-x_, y_), if minus(x_)",
        "always hypot-of-multiples: hypot(x_, y_) => abs(y_)*hypot(x_/y_, 1), if varying(y_) && number(x_/y_)",
        "always power-of-hypot: hypot(x_, y_)^n_ => (x_^2 + y_^2)^(n_/2), if steps(n_ - 1)",
        "always hypot-is-zero: hypot(x_, y_) != 0 => x_ != 0 or y_ != 0",
        "split hypot-by-root: hypot(x_, y_) => sqrt(x_^2 + y_^2)",
    ])
    .enclosure(|at| Ok(point(at)?.abs().into()));
