//! Roots, the exponential and logarithms. Powers and `ln` are hot arithmetic, whose rules are code.

use simplify_number::Bounds;
use simplify_numeric::{Complex, Outcome};

use crate::{Function, Kinds, Operands, Units};

fn root(at: &Operands<'_>, degree: &Complex) -> Outcome<Complex> {
    at.complex(0).pow(&degree.recip()?, at.is_real)
}

fn log(at: &Operands<'_>, base: &Complex) -> Outcome<Complex> {
    at.complex(0).log(base, at.is_real)
}

pub static SQRT: Function = Function::reserved("sqrt", &["x"])
    .latex(r"\sqrt{#0}").python("sqrt").mathematica("Sqrt")
    .code(["sqrt", "f64::sqrt", "np.sqrt", "Math.sqrt"])
    .units(Units::Power(1, 2))
    .stands_for("x^(1/2)")
    .enclosure(|at| root(at, &at.constant(2)));

pub static CBRT: Function = Function::reserved("cbrt", &["x"])
    .latex(r"\sqrt[3]{#0}").python("cbrt").mathematica("(@0^(1/3))")
    .code(["cbrt", "f64::cbrt", "np.cbrt", "Math.cbrt"])
    .units(Units::Power(1, 3))
    .stands_for("x^(1/3)")
    .enclosure(|at| root(at, &at.constant(3)));

pub static ROOT: Function = Function::reserved("root", &["x", "n"])
    .latex(r"\sqrt[{#1}]{#0}").python("root").python_aliases(&["real_root"]).mathematica("(@0^(1/@1))")
    .stands_for("x^(1/n)")
    .enclosure(|at| root(at, at.complex(1)));

pub static EXP: Function = Function::reserved("exp", &["x"])
    .latex("e^{#0}").python("exp").mathematica("Exp")
    .code(["exp", "f64::exp", "np.exp", "Math.exp"])
    .marked(Kinds::EXP)
    .positive().nonzero().image(Bounds::exp)
    .derivatives(&["exp(x)"])
    .limits(["0", "inf"])
    .rules(&["try euler-expand: exp(i*a__) => cos(a__) + i*sin(a__)"])
    .enclosure(|at| Ok(at.complex(0).exp()));

pub static LN: Function = Function::reserved("ln", &["x"])
    .latex(r"\ln").python("log").mathematica("Log")
    .code(["log", "f64::ln", "np.log", "Math.log"])
    .marked(Kinds::LOG.union(Kinds::PARTIAL))
    .real_on(0.0, f64::INFINITY).image(Bounds::ln)
    .derivatives(&["1/x"])
    .limits(["", "inf"])
    .enclosure(|at| at.complex(0).ln(at.is_real));

/// To base 10, unless a second operand gives the base.
pub static LOG: Function = Function::reserved("log", &["x", "base"])
    .computed_as("log10(x) ; ln(x)/ln(base)")
    .operands(1, 2)
    .latex(r"\log_{10}\left(#0\right) ; \log_{#1}\left(#0\right)")
    .python("log(#0, 10) ; log(#0, #1)")
    .mathematica("Log10[#0] ; Log[#1, #0]")
    .marked(Kinds::LOG)
    .stands_for("ln(x)/ln(10) ; ln(x)/ln(base)")
    .enclosure(|at| log(at, at.all.get(1).copied().unwrap_or(&at.constant(10))));

pub static LOG2: Function = Function::reserved("log2", &["x"])
    .latex(r"\log_{2}").python("log(#0, 2)").mathematica("Log2")
    .code(["log2", "f64::log2", "np.log2", "Math.log2"])
    .marked(Kinds::LOG)
    .stands_for("ln(x)/ln(2)")
    .enclosure(|at| log(at, &at.constant(2)));

pub static LOG10: Function = Function::reserved("log10", &["x"])
    .latex(r"\log_{10}").latex_aliases(&["lg"]).python("log(#0, 10)").mathematica("Log10")
    .code(["log10", "f64::log10", "np.log10", "Math.log10"])
    .marked(Kinds::LOG)
    .stands_for("ln(x)/ln(10)")
    .enclosure(|at| log(at, &at.constant(10)));
