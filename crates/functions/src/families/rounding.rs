//! Signs, roundings and extremes of real numbers.

use simplify_number::{Bounds, Integer};
use simplify_numeric::{Complex, Outcome, Real, decided, discrete};

use super::MANY;
use super::counting::divided;
use crate::{Function, Kinds, Known, Operands, Signs, Takes, Units};

const NONE: Signs = Signs::empty();

pub static SIGN: Function = Function::reserved("sign", &["x"])
    .latex(r"\operatorname{sgn}").latex_aliases(&["sgn"]).python("sign").mathematica("Sign")
    .code(["", "", "np.sign", "Math.sign"]).computed_as("piecewise(1, x > 0, -1, x < 0, 0)")
    .marked(Kinds::ABS).units(Units::Power(0, 1))
    .domain("real(x)")
    .odd().keeps_sign().zero_only_at_zero().discrete()
    .known(|of| Known::new(of[0].signs, Bounds::new(-1.0, 1.0), true))
    .limits(["-1", "1"])
    .enclosure(|at| Ok(at.constant(decided(at.real(0)?.sign())? as i64)));

pub static FLOOR: Function = Function::reserved("floor", &["x"])
    .latex(r"\left\lfloor #0\right\rfloor").python("floor").mathematica("Floor")
    .code(["floor", "f64::floor", "np.floor", "Math.floor"])
    .domain("real(x)")
    .discrete()
    .known(|of| {
        let signs = of[0].signs.map([Signs::NEGATIVE, Signs::ZERO, Signs::NONNEGATIVE, NONE]);
        Known::new(signs, of[0].bounds.floor(), true)
    })
    .limits(["-inf", "inf"])
    .exact(|at, _, fuel| Some(divided(&at[0].numerator(), &at[0].denominator(), fuel)?.0.into()))
    .rules(&["always floor-of-integer: floor(a_) => a_, if integer(a_)"])
    .enclosure(|at| Ok(at.real(0)?.floor().into()));

pub static CEIL: Function = Function::reserved("ceil", &["x"])
    .latex(r"\left\lceil #0\right\rceil").python("ceiling").mathematica("Ceiling")
    .code(["ceil", "f64::ceil", "np.ceil", "Math.ceil"])
    .stands_for("-floor(-x)")
    .enclosure(|at| Ok((-&(-at.real(0)?).floor()).into()));

pub static FRAC: Function = Function::reserved("frac", &["x"])
    .python("frac").mathematica("Mod[#0, 1]")
    .stands_for("x - floor(x)")
    .enclosure(|at| Ok((at.real(0)? - &at.real(0)?.floor()).into()));

/// It takes halves up, where Python and Mathematica take them to the even neighbour.
pub static ROUND: Function = Function::reserved("round", &["x", "places"])
    .code(["", "", "", "Math.round(#0)"])
    .computed_as("floor(x) + piecewise(1, x - floor(x) >= 1/2, 0) ; round(x*10^places)/10^places")
    .operands(1, 2)
    .python("floor(@0 + S.Half) ; (floor(@0*S(10)**@1 + S.Half)/S(10)**@1)")
    .mathematica("Floor[@0 + 1/2] ; (Floor[@0*10^@1 + 1/2]/10^@1)")
    .domain("real(x) and integer(places)")
    .discrete()
    .known(|of| {
        let signs = of[0].signs.map([Signs::NONPOSITIVE, Signs::ZERO, Signs::NONNEGATIVE, NONE]);
        Known::new(signs, Bounds::ALL, of.len() == 1)
    })
    .rules(&[
        "always round-of-integer: round(a_) => a_, if integer(a_)",
        "always round-integer-to-places: round(a_, n_) => a_, if integer(a_) && nonnegative(n_)",
        "always round-to-no-places: round(a_, 0) => round(a_)",
    ])
    .enclosure(|at| {
        let places = if at.all.len() > 1 { at.integer(1)? } else { Integer::ZERO };
        Ok(discrete::round(at.real(0)?, &places)?.into())
    });

const fn extreme(name: &'static str) -> Function {
    let function = Function::reserved(name, &["x"]).operands(1, MANY);
    function.takes(Takes::ScalarsOrList).domain("real(x)")
}

fn picked(at: &Operands<'_>, pick: fn(&Real, &Real) -> Real) -> Outcome<Complex> {
    let all = at.all.iter().try_fold(at.real(0)?.clone(), |a, b| Outcome::Ok(pick(&a, b.real()?)));
    all.map(Complex::from)
}

pub static MIN: Function = extreme("min")
    .latex(r"\min").python("Min(*#0) ; Min").python_aliases(&["Min", "minimum", "amin", "fmin"]).mathematica("Min")
    .code(["fmin", "f64::min", "np.minimum", "Math.min"])
    .known(|of| Known::fold(of.iter().copied(), |a, b| (a | b) & Signs::REAL, Bounds::min))
    .enclosure(|at| picked(at, Real::min));

pub static MAX: Function = extreme("max")
    .latex(r"\max").python("Max(*#0) ; Max").python_aliases(&["Max", "maximum", "amax", "fmax"]).mathematica("Max")
    .code(["fmax", "f64::max", "np.maximum", "Math.max"])
    .known(|of| Known::fold(of.iter().copied(), |a, b| (a | b) & Signs::REAL, Bounds::max))
    .enclosure(|at| picked(at, Real::max));
