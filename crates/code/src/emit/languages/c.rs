//! C99, with `<math.h>`.

use simplify_expr::Head;
use simplify_syntax::Precedence;

use crate::emit::language::{Language, logic_of_c, square_of_name};
use crate::emit::routine::{Routine, Shape, indented};

pub(super) static C: Language = Language {
    name: "c",
    title: "C",
    column: 0,
    reserved: "alignas alignof asm auto bool break case char const constexpr continue default do double \
        else enum extern false float for goto if inline int long nullptr register restrict return short \
        signed sizeof static static_assert struct switch thread_local true typedef typeof typeof_unqual \
        union unsigned void volatile while out linux unix i386 NULL NAN INFINITY HUGE_VAL HUGE_VALF \
        HUGE_VALL MAXFLOAT M_E M_LOG2E M_LOG10E M_LN2 M_LN10 M_PI M_PI_2 M_PI_4 M_1_PI M_2_PI M_2_SQRTPI \
        M_SQRT2 M_SQRT1_2 FP_NAN FP_INFINITE FP_ZERO FP_SUBNORMAL FP_NORMAL FP_ILOGB0 FP_ILOGBNAN \
        MATH_ERRNO MATH_ERREXCEPT math_errhandling acos acosh asin asinh atan atan2 atanh cbrt ceil cos \
        cosh erf erfc exp fabs floor fmax fmin fmod hypot isfinite lgamma log log10 log2 pow sin sinh \
        sqrt tan tanh tgamma",
    globals: "main abort abs exit free index labs malloc printf puts signgam float_t double_t copysign \
        drem exp10 exp2 expm1 fdim finite fma fpclassify frexp gamma ilogb isgreater isinf isless isnan \
        isnormal j0 j1 jn ldexp llrint llround log1p logb lrint lround modf nan nearbyint nextafter \
        nexttoward remainder remquo rint round scalb scalbln scalbn signbit significand sincos trunc y0 y1 yn",
    operator,
    whole_power: square_of_name,
    safe_quotient: None,
    brackets: [["{", "}"], ["{", "}"]],
    comment: ["/* ", " */"],
    define: |name, value, is_truth| format!("const {} {name} = {value};", type_of(is_truth)),
    function,
};

fn operator(head: Head) -> Option<(&'static str, Precedence)> {
    let atom = match head {
        // `M_PI` is not standard.
        Head::Pi => "3.141592653589793",
        Head::E => "2.718281828459045",
        Head::Inf => "INFINITY",
        Head::Undef => "NAN",
        Head::True => "1",
        Head::False => "0",
        Head::Pow => "pow(#0, #1)",
        _ => return logic_of_c(head),
    };
    Some((atom, Precedence::Atom))
}

fn type_of(is_truth: bool) -> &'static str {
    if is_truth { "int" } else { "double" }
}

fn function(routine: &Routine<'_>) -> Vec<String> {
    let mut lines = vec!["#include <math.h>".into(), String::new()];
    for (name, count) in &routine.externals {
        lines.extend([
            format!("double {name}({});", vec!["double"; *count].join(", ")),
            String::new(),
        ]);
    }
    for (name, text) in &routine.helpers {
        lines.extend([format!("static double {name}{text}"), String::new()]);
    }
    let parameters = routine.parameter_list(|name| format!("double {name}"));
    let (result, parameters) = match (routine.shape, parameters.is_empty()) {
        (Shape::Scalar, true) => (type_of(routine.is_truth), "void".into()),
        (Shape::Scalar, false) => (type_of(routine.is_truth), parameters),
        (_, true) => ("void", "double *out".into()),
        (_, false) => ("void", parameters + ", double *out"),
    };
    lines.extend(routine.comment_line("//"));
    lines.push(format!("{result} {}({parameters}) {{", routine.name));
    let unused = routine.parameters.iter().filter(|parameter| !parameter.is_used);
    lines.extend(unused.map(|parameter| indented(format!("(void){};", parameter.name))));
    lines.extend(routine.statements.iter().map(indented));
    lines.extend(routine.values.iter().enumerate().map(|(place, value)| match routine.shape {
        Shape::Scalar => indented(format!("return {value};")),
        _ => indented(format!("out[{place}] = {value};")),
    }));
    lines.push("}".into());
    lines
}
