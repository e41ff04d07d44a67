//! The Bessel functions of the first and the second kind, and the modified ones.

use simplify_numeric::special;

use crate::{Function, Known, Signs};

pub(super) const ALL: &[&Function] = &[&J, &Y, &I, &K];

/// The rules that all four share, then `$own`. In `f(n - 1, x) $sign f(n + 1, x) = $twice*n*f(n, x)/x`
/// they differ by signs.
macro_rules! rules {
    ($f:literal, $sign:literal, $twice:literal, $($own:expr,)*) => {&[
        $($own,)*
        concat!("split bessel-recurrence: ", $f, "(n_, x_) => ", $sign, "(", $twice, "*(n_ - 1)*", $f, "(n_ - 1, x_)/x_ - ",
            $f, "(n_ - 2, x_)), if nonzero(x_) && beside(", $f, "(m_, x_)) && steps(n_ - m_ - 1)"),
        concat!("join bessel-between-neighbours: ", $f, "(n_, x_) => x_*(", $f, "(m_, x_) ", $sign, " ", $f, "(k_, x_))/(", $twice,
            "*n_), if nonzero(n_) && beside(", $f, "(m_, x_)) && zero(n_ - m_ - 1) && beside(", $f, "(k_, x_)) && zero(k_ - n_ - 1)"),
        concat!("join bessel-of-neighbours: x_*(", $f, "(m_, x_) ", $sign, " ", $f, "(n_, x_)) => ", $twice, "*(m_ + 1)*",
            $f, "(m_ + 1, x_), if zero(n_ - m_ - 2)"),
        concat!("join bessel-step-up: ", $f, "(n_, x_)*c__ + ", $f, "(m_, x_)*d__ => -(", $sign, "d__)*", $f,
            "(n_ + 1, x_), if zero(n_ - m_ - 1) && nonzero(n_) && zero(c__*x_ + ", $twice, "*n_*d__)"),
        concat!("join bessel-step-down: ", $f, "(n_, x_)*c__ + ", $f, "(m_, x_)*d__ => -(", $sign, "d__)*", $f,
            "(n_ - 1, x_), if zero(m_ - n_ - 1) && nonzero(n_) && zero(c__*x_ ", $sign, " ", $twice, "*n_*d__) && defined(", $f, "(n_ - 1, x_))"),
    ]};
}

/// It has a value at 0 for an integer or a positive order, and is real below 0 for an integer one.
const fn regular(name: &'static str) -> Function {
    Function::new(name, &["n", "x"]).python(name)
        .domain("x != 0 or integer(n) or im(n) = 0 and re(n) > 0")
        .real_domain("x >= 0 or integer(n)")
}

/// It has a pole or a logarithm at 0.
const fn singular(name: &'static str) -> Function {
    Function::new(name, &["n", "x"]).python(name).domain("x != 0").real_domain("x > 0")
}

static J: Function = regular("besselj")
    .latex(r"\operatorname{J}_{#0}\left(#1\right)").mathematica("BesselJ")
    .derivatives(&["", "(besselj(n - 1, x) - besselj(n + 1, x))/2"])
    .rules(rules!("besselj", "+", "2",
        "always besselj-at-zero: besselj(0, 0) => 1",
        "always higher-besselj-at-zero: besselj(n_, 0) => 0, if nonzero(n_)",
        "always besselj-of-negative-order: besselj(n_, x_) => (-1)^n_*besselj(-n_, x_), if minus(n_) && integer(n_)",
        "always besselj-of-minus: besselj(n_, x_) => (-1)^n_*besselj(n_, -x_), if minus(x_) && integer(n_)",
        "split besselj-of-a-half: besselj(1/2, x_) => sqrt(2/pi)*sin(x_)/sqrt(x_), if nonzero(x_)",
        "split besselj-of-minus-a-half: besselj(-1/2, x_) => sqrt(2/pi)*cos(x_)/sqrt(x_)",
        "split besselj-of-halves: besselj(n_, x_) => 2*(n_ - 1)*besselj(n_ - 1, x_)/x_ - besselj(n_ - 2, x_), if nonzero(x_) && steps(n_ - 1/2)",
        "join besselj-of-a-half: besselj(1/2, x_)*sqrt(y_) => sqrt(2/pi*y_/x_)*sin(x_), if constant(y_/x_) && positive(y_/x_)",
    ))
    .enclosure(|at| special::bessel_j(at.complex(0), at.complex(1), at.is_real, at.fuel));

static Y: Function = singular("bessely")
    .latex(r"\operatorname{Y}_{#0}\left(#1\right)").mathematica("BesselY")
    .derivatives(&["", "(bessely(n - 1, x) - bessely(n + 1, x))/2"])
    .rules(rules!("bessely", "+", "2",
        "always bessely-of-negative-order: bessely(n_, x_) => (-1)^n_*bessely(-n_, x_), if minus(n_) && integer(n_)",
        "split bessely-of-halves: bessely(n_, x_) => (-1)^(n_ + 1/2)*besselj(-n_, x_), if steps(1/2 - n_)",
        "split bessely-of-a-half: bessely(1/2, x_) => -sqrt(2/pi)*cos(x_)/sqrt(x_)",
        "split bessely-of-higher-halves: bessely(n_, x_) => 2*(n_ - 1)*bessely(n_ - 1, x_)/x_ - bessely(n_ - 2, x_), if steps(n_ - 1/2)",
        "join bessel-wronskian: besselj(n_, x_)*bessely(m_, x_)*c__ + besselj(m_, x_)*bessely(n_, x_)*d__ => 2*c__/(pi*x_), if zero(n_ - m_ - 1) && zero(c__ + d__)",
    ))
    .enclosure(|at| special::bessel_y(at.complex(0), at.complex(1), at.is_real, at.fuel));

static I: Function = regular("besseli")
    .latex(r"\operatorname{I}_{#0}\left(#1\right)").mathematica("BesselI")
    .derivatives(&["", "(besseli(n - 1, x) + besseli(n + 1, x))/2"])
    .rules(rules!("besseli", "-", "2",
        "always besseli-at-zero: besseli(0, 0) => 1",
        "always higher-besseli-at-zero: besseli(n_, 0) => 0, if nonzero(n_)",
        "always besseli-of-negative-order: besseli(n_, x_) => besseli(-n_, x_), if minus(n_) && integer(n_)",
        "always besseli-of-minus: besseli(n_, x_) => (-1)^n_*besseli(n_, -x_), if minus(x_) && integer(n_)",
        "always besseli-of-imaginary: besseli(n_, i*x__) => i^n_*besselj(n_, x__), if integer(n_)",
        "split besseli-of-a-half: besseli(1/2, x_) => sqrt(2/pi)*sinh(x_)/sqrt(x_), if nonzero(x_)",
        "split besseli-of-minus-a-half: besseli(-1/2, x_) => sqrt(2/pi)*cosh(x_)/sqrt(x_)",
        "split besseli-of-halves: besseli(n_, x_) => besseli(n_ - 2, x_) - 2*(n_ - 1)*besseli(n_ - 1, x_)/x_, if nonzero(x_) && steps(n_ - 1/2)",
        "join besseli-of-a-half: besseli(1/2, x_)*sqrt(y_) => sqrt(2/pi*y_/x_)*sinh(x_), if constant(y_/x_) && positive(y_/x_)",
    ))
    .enclosure(|at| special::bessel_i(at.complex(0), at.complex(1), at.is_real, at.fuel));

static K: Function = singular("besselk")
    .latex(r"\operatorname{K}_{#0}\left(#1\right)").mathematica("BesselK")
    .known(|of| {
        let is_positive = of[0].is_real() && of[1].is(Signs::POSITIVE);
        Known::with_signs(if is_positive { Signs::POSITIVE } else { Signs::all() })
    })
    .derivatives(&["", "-(besselk(n - 1, x) + besselk(n + 1, x))/2"])
    .rules(rules!("besselk", "-", "(-2)",
        "always besselk-of-negative-order: besselk(n_, x_) => besselk(-n_, x_), if minus(n_)",
        "split besselk-of-a-half: besselk(1/2, x_) => sqrt(pi/2)*exp(-x_)/sqrt(x_)",
        "split besselk-of-halves: besselk(n_, x_) => besselk(n_ - 2, x_) + 2*(n_ - 1)*besselk(n_ - 1, x_)/x_, if steps(n_ - 1/2)",
        "join modified-bessel-wronskian: besseli(n_, x_)*besselk(m_, x_)*c__ + besseli(m_, x_)*besselk(n_, x_)*c__ => c__/x_, if zero(n_ - m_ - 1)",
    ))
    .enclosure(|at| special::bessel_k(at.complex(0), at.complex(1), at.is_real, at.fuel));
