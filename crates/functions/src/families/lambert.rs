//! The principal branch of Lambert's W, which undoes `w*exp(w)` for `w >= -1`.

use simplify_numeric::special;

use crate::Function;

pub(super) const ALL: &[&Function] = &[&LAMBERT_W];

static LAMBERT_W: Function = Function::unary("lambertw")
    .python("LambertW").mathematica("ProductLog")
    .real_domain("x >= -1/e")
    .keeps_sign().zero_only_at_zero().range(-1.0, f64::INFINITY)
    .derivatives(&["exp(-lambertw(x))/(1 + lambertw(x))"])
    .limits(["", "inf"])
    .rules(&[
        "always lambertw-of-zero: lambertw(0) => 0",
        "always lambertw-undoes-exp: lambertw(exp(a_)*c__) => a_, if zero(c__ - a_) && nonnegative(a_ + 1)",
        "always lambertw-undoes-log: lambertw(ln(a_)*c__) => c__*ln(a_)/a_, if zero(c__ - a_) && nonnegative(ln(a_) + 1)",
        "always lambertw-undoes-log-below: lambertw(ln(a_)*c__) => -ln(a_), if zero(c__*a_ + 1) && nonnegative(1 - ln(a_))",
        "always lambertw-undoes-log-of-square: lambertw(ln(a_)*c__) => 2*ln(a_), if zero(c__ - 2*a_^2) && nonnegative(2*ln(a_) + 1)",
        "always lambertw-off-the-branch-point: lambertw(a_) != -1 => a_ != -1/e",
        "always lambertw-above-the-branch-point: lambertw(a_) > -1 => a_ > -1/e, if real(a_)",
        "split exp-of-lambertw: exp(lambertw(a_)*n__ + b__) => (a_/lambertw(a_))^n__*exp(b__), if integer(n__) && nonzero(a_)",
        "split log-of-lambertw: ln(lambertw(a_)) => ln(a_) - lambertw(a_), if positive(a_)",
        "join lambertw-times-exp: lambertw(a_)*exp(lambertw(a_) + b__) => a_*exp(b__)",
        "join lambertw-by-exp: exp(-lambertw(a_))*c__ => lambertw(a_)*c__/a_, if number(c__/a_)",
    ])
    .enclosure(|at| special::lambert_w(at.complex(0), at.is_real, at.fuel));
