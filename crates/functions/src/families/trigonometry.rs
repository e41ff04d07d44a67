//! The circular functions and their inverses. Multiples of `pi` are taken out of angles by code.

use simplify_number::Bounds;
use simplify_numeric::Complex;

use super::decay;
use crate::Angle::{Given, Taken};
use crate::{Function, Signs};

pub static SIN: Function = Function::reserved("sin", &["x"])
    .latex(r"\sin").python("sin").mathematica("Sin")
    .code(["sin", "f64::sin", "np.sin", "Math.sin"])
    .angle(Taken, "sinRad").inverse("asin")
    .odd().image(Bounds::sin)
    .derivatives(&["cos(x)"])
    .limits(["undef", "undef"])
    .rules(&[
        "always sin-of-asin: sin(asin(a_)) => a_",
        "always sin-of-acos: sin(acos(a_)) => sqrt(1 - a_^2), if rooted(a_)",
        "always sin-of-atan: sin(atan(a_)) => a_/sqrt(1 + a_^2), if rooted(a_)",
        "always sin-of-imaginary: sin(i*a__) => i*sinh(a__)",
        "join pythagoras: sin(a_)^2*c__ + cos(a_)^2*c__ => c__",
        "join euler: cos(a_)*c__ + i*sin(a_)*c__ => exp(i*a_)*c__",
    ])
    .enclosure(|at| Ok(at.complex(0).sin()));

pub static COS: Function = Function::reserved("cos", &["x"])
    .latex(r"\cos").python("cos").mathematica("Cos")
    .code(["cos", "f64::cos", "np.cos", "Math.cos"])
    .angle(Taken, "cosRad").inverse("acos")
    .even().image(Bounds::cos)
    .derivatives(&["-sin(x)"])
    .limits(["undef", "undef"])
    .rules(&[
        "always cos-of-acos: cos(acos(a_)) => a_",
        "always cos-of-asin: cos(asin(a_)) => sqrt(1 - a_^2), if rooted(a_)",
        "always cos-of-atan: cos(atan(a_)) => 1/sqrt(1 + a_^2), if rooted(a_)",
        "always cos-of-imaginary: cos(i*a__) => cosh(a__)",
    ])
    .enclosure(|at| Ok(at.complex(0).cos()));

/// Reduction makes it a quotient, and beautification finds it again.
pub static TAN: Function = Function::reserved("tan", &["x"])
    .latex(r"\tan").latex_aliases(&["tg"]).python("tan").mathematica("Tan")
    .code(["tan", "f64::tan", "np.tan", "Math.tan"])
    .angle(Taken, "tanRad").inverse("atan")
    .domain("cos(x) != 0")
    .odd().image(Bounds::tan)
    .limits(["undef", "undef"])
    .flatness(|at| decay(&at[0].im, 1)).enclosure(|at| at.complex(0).tan());

pub static COT: Function = Function::reserved("cot", &["x"])
    .latex(r"\cot").latex_aliases(&["ctg", "cotg"]).python("cot").mathematica("Cot")
    .computed_as("1/tan(x)")
    .angle(Taken, "").inverse("acot")
    .odd()
    .stands_for("cos(x)/sin(x)")
    .flatness(|at| decay(&at[0].im, 1)).enclosure(|at| at.complex(0).cot());

pub static SEC: Function = Function::reserved("sec", &["x"])
    .latex(r"\sec").python("sec").mathematica("Sec")
    .angle(Taken, "").inverse("asec")
    .stands_for("1/cos(x)")
    .enclosure(|at| at.complex(0).cos().recip());

pub static CSC: Function = Function::reserved("csc", &["x"])
    .aliases(&["cosec"]).latex(r"\csc").python("csc").mathematica("Csc")
    .angle(Taken, "").inverse("acsc")
    .stands_for("1/sin(x)")
    .enclosure(|at| at.complex(0).sin().recip());

pub static ASIN: Function = Function::reserved("asin", &["x"])
    .aliases(&["arcsin"]).latex(r"\arcsin").python("asin").mathematica("ArcSin")
    .code(["asin", "f64::asin", "np.arcsin", "Math.asin"])
    .angle(Given, "asinRad")
    .real_domain("x >= -1 and x <= 1").real_on(-1.0, 1.0)
    .odd().keeps_sign().zero_only_at_zero().image(Bounds::asin)
    .derivatives(&["(1 - x^2)^(-1/2)"])
    .rules(&["try asin-by-atan: asin(a_/sqrt(b_)) => atan(a_), if real(a_) && zero(b_ - a_^2 - 1)"])
    .enclosure(|at| at.complex(0).asin(at.is_real));

pub static ACOS: Function = Function::reserved("acos", &["x"])
    .aliases(&["arccos"]).latex(r"\arccos").python("acos").mathematica("ArcCos")
    .code(["acos", "f64::acos", "np.arccos", "Math.acos"])
    .angle(Given, "acosRad")
    .real_domain("x >= -1 and x <= 1").real_on(-1.0, 1.0)
    .signs([Signs::POSITIVE, Signs::POSITIVE, Signs::NONNEGATIVE]).image(Bounds::acos)
    .derivatives(&["-(1 - x^2)^(-1/2)"])
    .rules(&[
        "split acos-by-asin: acos(a_) => pi/2 - asin(a_), if beside(asin(b_))",
        "split acos-by-asin: acos(a_) => pi/2 - asin(a_), if beside(atan(b_))",
        "split acos-by-asin: acos(a_) => pi/2 - asin(a_), if constant(a_) && beside(acos(b_))",
    ])
    .enclosure(|at| at.complex(0).acos(at.is_real));

pub static ATAN: Function = Function::reserved("atan", &["x"])
    .aliases(&["arctan"]).latex(r"\arctan").latex_aliases(&["arctg"]).python("atan").mathematica("ArcTan")
    .code(["atan", "f64::atan", "np.arctan", "Math.atan"])
    .angle(Given, "atanRad")
    .complex_domain("x^2 != -1")
    .odd().keeps_sign().zero_only_at_zero().image(Bounds::atan)
    .derivatives(&["1/(1 + x^2)"])
    .limits(["-pi/2", "pi/2"])
    .rules(&["try atan-by-asin: atan(a_/sqrt(b_)) => asin(a_), if real(a_) && zero(b_ + a_^2 - 1) && nonnegative(b_)"])
    .enclosure(|at| at.complex(0).atan());

/// It is continuous, where those of SymPy and Mathematica are odd.
pub static ACOT: Function = Function::reserved("acot", &["x"])
    .aliases(&["arccot"]).python("(pi/2 - atan(#0))").mathematica("(Pi/2 - ArcTan[#0])")
    .computed_as("atan2(1, x)")
    .angle(Given, "")
    .stands_for("acos(0) - atan(x)")
    .enclosure(|at| Ok(&Complex::from(at.complex(0).re.right_angle()) - &at.complex(0).atan()?));

pub static ASEC: Function = Function::reserved("asec", &["x"])
    .aliases(&["arcsec"]).python("asec").mathematica("ArcSec")
    .angle(Given, "")
    .stands_for("acos(1/x)")
    .enclosure(|at| at.complex(0).recip()?.acos(at.is_real));

pub static ACSC: Function = Function::reserved("acsc", &["x"])
    .aliases(&["arccsc"]).python("acsc").mathematica("ArcCsc")
    .angle(Given, "")
    .stands_for("asin(1/x)")
    .enclosure(|at| at.complex(0).recip()?.asin(at.is_real));
