//! The size, the parts and the direction of a complex number.

use simplify_number::Bounds;

use crate::{Angle, Function, Kinds, Known, Signs, Units};

const SAME_UNIT: Units = Units::Power(1, 1);

pub static ABS: Function = Function::reserved("abs", &["x"])
    .latex(r"\left|#0\right|").python("Abs").python_aliases(&["fabs", "absolute"]).mathematica("Abs")
    .code(["fabs", "f64::abs", "np.abs", "Math.abs"])
    .marked(Kinds::ABS).units(SAME_UNIT)
    .zero_only_at_zero().image(Bounds::abs)
    .known(|of| {
        let signs = of[0].signs.map([Signs::POSITIVE, Signs::ZERO, Signs::POSITIVE, Signs::POSITIVE]);
        Known::new(signs, of[0].bounds.abs(), of[0].is_integer)
    })
    .limits(["inf", "inf"])
    .rules(&[
        "always abs-of-nonnegative: abs(a_) => a_, if nonnegative(a_)",
        "always abs-of-nonpositive: abs(a_) => -a_, if nonpositive(a_)",
        "always abs-of-i: abs(i) => 1",
        "always abs-of-exp: abs(exp(a_)) => exp(re(a_))",
        "always abs-of-power: abs(a_^b_) => abs(a_)^b_, if real(b_)",
    ])
    .enclosure(|at| Ok(at.complex(0).abs().into()));

pub static RE: Function = Function::reserved("re", &["x"])
    .latex(r"\operatorname{Re}").python("re").python_aliases(&["real"]).mathematica("Re")
    .computed_as("x")
    .units(SAME_UNIT)
    .known(|_| Known::with_signs(Signs::REAL))
    .limits(["-inf", "inf"])
    .rules(&[
        "join add-real-parts: re(a_)*c__ + re(b_)*c__ => re(a_ + b_)*c__",
        "join modulus-squared: re(a_)^2*c__ + im(a_)^2*c__ => abs(a_)^2*c__",
        "try split-real-part: re(a_ + b__)*c__ + d__ => (re(a_) + re(b__))*c__ + d__",
    ])
    .enclosure(|at| Ok(at.complex(0).re.clone().into()));

pub static IM: Function = Function::reserved("im", &["x"])
    .latex(r"\operatorname{Im}").python("im").python_aliases(&["imag"]).mathematica("Im")
    .computed_as("0*x")
    .units(SAME_UNIT)
    .known(|_| Known::with_signs(Signs::REAL))
    .limits(["0", "0"])
    .rules(&[
        "join add-imaginary-parts: im(a_)*c__ + im(b_)*c__ => im(a_ + b_)*c__",
        "try split-imaginary-part: im(a_ + b__)*c__ + d__ => (im(a_) + im(b__))*c__ + d__",
    ])
    .enclosure(|at| Ok(at.complex(0).im.clone().into()));

pub static CONJ: Function = Function::reserved("conj", &["x"])
    .latex(r"\overline{#0}").python("conjugate").mathematica("Conjugate")
    .computed_as("x")
    .units(SAME_UNIT)
    .stands_for("re(x) - i*im(x)")
    .enclosure(|at| Ok(at.complex(0).conj()));

pub static ARG: Function = Function::reserved("arg", &["x"])
    .latex(r"\arg").python("arg").python_aliases(&["angle", "phase"]).mathematica("Arg")
    .computed_as("atan2(0, x)")
    .angle(Angle::Given, "argRad")
    .domain("x != 0")
    .known(|_| Known::new(Signs::REAL, Bounds::PI.hull(-Bounds::PI), false))
    .limits(["pi", "0"])
    .rules(&[
        "always arg-of-positive: arg(a_) => 0, if nonnegative(a_)",
        "always arg-of-negative: arg(a_) => pi, if nonpositive(a_)",
    ])
    .enclosure(|at| Ok(at.complex(0).arg()?.into()));
