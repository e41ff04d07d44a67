//! The hyperbolic functions and their inverses.

use simplify_number::Bounds;

use super::decay;
use crate::{Function, Kinds, Signs};

const fn hyperbolic(name: &'static str, mathematica: &'static str) -> Function {
    Function::reserved(name, &["x"]).python(name).mathematica(mathematica).marked(Kinds::HYPERBOLIC)
}

pub static SINH: Function = hyperbolic("sinh", "Sinh")
    .latex(r"\sinh").inverse("asinh")
    .code(["sinh", "f64::sinh", "np.sinh", "Math.sinh"])
    .odd().keeps_sign().image(Bounds::sinh)
    .derivatives(&["cosh(x)"])
    .limits(["-inf", "inf"])
    .rules(&[
        "always sinh-of-imaginary: sinh(i*a__) => i*sin(a__)",
        "always sinh-of-asinh: sinh(asinh(a_)) => a_",
        "always sinh-of-acosh: sinh(acosh(a_)) => sqrt(a_^2 - 1), if nonnegative(a_)",
        "always sinh-of-atanh: sinh(atanh(a_)) => a_/sqrt(1 - a_^2), if positive(1 - a_) && positive(1 + a_)",
        "join cosh-plus-sinh: cosh(a_)*c__ + sinh(a_)*c__ => exp(a_)*c__",
    ])
    .enclosure(|at| Ok(at.complex(0).sinh()));

pub static COSH: Function = hyperbolic("cosh", "Cosh")
    .latex(r"\cosh").inverse("acosh")
    .code(["cosh", "f64::cosh", "np.cosh", "Math.cosh"])
    .even().positive().image(Bounds::cosh)
    .derivatives(&["sinh(x)"])
    .limits(["inf", "inf"])
    .rules(&[
        "always cosh-of-zero: cosh(0) => 1",
        "always cosh-of-imaginary: cosh(i*a__) => cos(a__)",
        "always cosh-of-acosh: cosh(acosh(a_)) => a_",
        "always cosh-of-asinh: cosh(asinh(a_)) => sqrt(a_^2 + 1), if rooted(a_)",
        "always cosh-of-atanh: cosh(atanh(a_)) => 1/sqrt(1 - a_^2), if positive(1 - a_) && positive(1 + a_)",
    ])
    .enclosure(|at| Ok(at.complex(0).cosh()));

pub static TANH: Function = hyperbolic("tanh", "Tanh")
    .latex(r"\tanh").inverse("atanh")
    .code(["tanh", "f64::tanh", "np.tanh", "Math.tanh"])
    .complex_domain("(exp(x) + exp(-x))/2 != 0")
    .odd().keeps_sign().image(Bounds::tanh)
    .limits(["-1", "1"])
    .rules(&[
        "always tanh-of-atanh: tanh(atanh(a_)) => a_",
        "always tanh-as-quotient: tanh(a_) => sinh(a_)/cosh(a_)",
    ])
    .flatness(|at| decay(&at[0].re, 1)).enclosure(|at| at.complex(0).tanh());

pub static COTH: Function = hyperbolic("coth", "Coth")
    .latex(r"\coth")
    .odd()
    .computed_as("1/tanh(x)")
    .domain("(exp(x) - exp(-x))/2 != 0")
    .limits(["-1", "1"])
    .rules(&["always coth-as-quotient: coth(a_) => cosh(a_)/sinh(a_)"])
    .flatness(|at| decay(&at[0].re, 1)).enclosure(|at| at.complex(0).coth());

pub static SECH: Function = hyperbolic("sech", "Sech")
    .stands_for("1/cosh(x)")
    .enclosure(|at| at.complex(0).cosh().recip());

pub static CSCH: Function = hyperbolic("csch", "Csch")
    .stands_for("1/sinh(x)")
    .enclosure(|at| at.complex(0).sinh().recip());

pub static ASINH: Function = hyperbolic("asinh", "ArcSinh")
    .aliases(&["arsinh", "arcsinh"])
    .code(["asinh", "f64::asinh", "np.arcsinh", "Math.asinh"])
    .odd().keeps_sign().zero_only_at_zero().image(Bounds::asinh)
    .derivatives(&["(1 + x^2)^(-1/2)"])
    .limits(["-inf", "inf"])
    .rules(&["always asinh-of-sinh: asinh(sinh(a_)) => a_, if real(a_)"])
    .enclosure(|at| at.complex(0).asinh());

pub static ACOSH: Function = hyperbolic("acosh", "ArcCosh")
    .aliases(&["arcosh", "arccosh"])
    .code(["acosh", "f64::acosh", "np.arccosh", "Math.acosh"])
    .real_domain("x >= 1").real_on(1.0, f64::INFINITY)
    .signs([Signs::NONNEGATIVE; 3]).image(Bounds::acosh)
    .derivatives(&["(x^2 - 1)^(-1/2), if nonnegative(x) ; (x - 1)^(-1/2)*(x + 1)^(-1/2)"])
    .limits(["", "inf"])
    .rules(&[
        "always acosh-of-one: acosh(1) => 0",
        "always acosh-by-acos: acosh(a_) => i*acos(a_), if constant(a_) && negative(a_ - 1) && nonnegative(a_ + 1)",
        "always acosh-of-cosh: acosh(cosh(a_)) => abs(a_), if real(a_)",
    ])
    .enclosure(|at| at.complex(0).acosh(at.is_real));

pub static ATANH: Function = hyperbolic("atanh", "ArcTanh")
    .aliases(&["artanh", "arctanh"])
    .code(["atanh", "f64::atanh", "np.arctanh", "Math.atanh"])
    .domain("x != -1 and x != 1")
    .real_domain("x > -1 and x < 1").real_on(-1.0, 1.0)
    .odd().keeps_sign().zero_only_at_zero().image(Bounds::atanh)
    .derivatives(&["1/(1 - x^2)"])
    .rules(&[
        "always atanh-of-tanh: atanh(sinh(a_)/cosh(a_)) => a_, if real(a_)",
        "split atanh-by-log: atanh(a_) => ln((1 + a_)/(1 - a_))/2, if beside(ln(b_)) && real(a_) && real(atanh(a_))",
    ])
    .enclosure(|at| at.complex(0).atanh(at.is_real));
