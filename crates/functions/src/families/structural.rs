//! Forms, lists, matrices, draws and tests. The pass that carries each out has its meaning.

use crate::{Function, Kinds, Signature, Takes, Units};

const fn form(name: &'static str, least: usize, most: usize) -> Function {
    let function = Function::reserved(name, &[]).operands(least, most).marked(Kinds::PARTIAL);
    function.signature(Signature::Special).takes(Takes::Form)
}

pub static EXPAND: Function = form("expand", 1, 1);
pub static FACTOR: Function = form("factor", 1, 1);
pub static CANCEL: Function = form("cancel", 1, 1);
pub static TOGETHER: Function = form("together", 1, 1);
pub static APART: Function = form("apart", 1, 2);
pub static COLLECT: Function = form("collect", 2, 2);

const fn of_list(name: &'static str) -> Function {
    Function::structural(name, 1, 1).takes(Takes::Lists)
}

/// It takes weights as a second list.
const fn statistic(name: &'static str) -> Function {
    of_list(name).operands(1, 2)
}

pub static DIM: Function = of_list("dim").latex(r"\dim").python_aliases(&["len"]);
pub static SORT: Function = of_list("sort").python_aliases(&["sorted"]).mathematica("NumericalSort");
pub static MEAN: Function = statistic("mean");
pub static MEDIAN: Function = statistic("median").aliases(&["med"]).mathematica("Median[#0]");
pub static VARIANCE: Function = statistic("variance").aliases(&["var"]).units(Units::Power(2, 1));
pub static STDDEV: Function = statistic("stddev").units(Units::Power(1, 1));
pub static SAMPLE_STDDEV: Function = statistic("samplestddev").units(Units::Power(1, 1));

const fn of_matrices(name: &'static str, count: usize) -> Function {
    Function::structural(name, count, count).takes(Takes::Matrices)
}

pub static DET: Function = of_matrices("det", 1).latex(r"\det").python("@0.det()").python_aliases(&["Determinant"]).mathematica("Det");
pub static INVERSE: Function = of_matrices("inverse", 1).python("@0.inv()").python_aliases(&["inv", "Inverse"]).mathematica("Inverse");
pub static TRANSPOSE: Function = of_matrices("transpose", 1).python("@0.T").mathematica("Transpose");
pub static TRACE: Function = of_matrices("trace", 1).latex_aliases(&["tr", "Tr"]).python("@0.trace()").python_aliases(&["Trace"]).mathematica("Tr");
pub static RANK: Function = of_matrices("rank", 1).python_aliases(&["matrix_rank"]).mathematica("MatrixRank");
pub static REF: Function = of_matrices("ref", 1);
pub static RREF: Function = of_matrices("rref", 1).mathematica("RowReduce");
pub static DOT: Function = of_matrices("dot", 2).python("@0.dot(#1)");
pub static CROSS: Function = of_matrices("cross", 2).python("@0.cross(#1)");
pub static NORM: Function = of_matrices("norm", 1).python("@0.norm()");
pub static IDENTITY: Function = Function::structural("identity", 1, 1)
    .python("eye").mathematica("IdentityMatrix").marked(Kinds::LIST.union(Kinds::MATRIX));

pub static RANDOM: Function = Function::reserved("random", &[]).mathematica("RandomReal").marked(Kinds::RANDOM);
pub static RANDINT: Function = Function::structural("randint", 2, 2)
    .signature(Signature::Numeric).mathematica("RandomInteger[{##}]").marked(Kinds::RANDOM);
/// Seeding adds a draw, as a fourth operand.
pub static RANDINT_NO_REPEATS: Function = Function::structural("randintnorep", 3, 3).marked(Kinds::RANDOM.union(Kinds::LIST));

const fn test(name: &'static str) -> Function {
    let function = Function::reserved(name, &["x"]).signature(Signature::Predicate);
    function.marked(Kinds::LOGIC.union(Kinds::PARTIAL))
}

pub static IS_INTEGER: Function = test("integer")
    .python("Contains(#0, Integers)").mathematica("Element[#0, Integers]")
    .computed_as("floor(x) = x")
    .limits(["false", "false"]);

pub static IS_REAL: Function = test("real")
    .python("Contains(#0, Reals)").mathematica("Element[#0, Reals]")
    .code(["isfinite", "f64::is_finite", "np.isfinite", "Number.isFinite"])
    .limits(["true", "true"]);

/// Whether the operand has a value; itself it always has one.
pub static DEFINED: Function = test("defined")
    .signature(Signature::Special).python("Contains(#0, Reals)").mathematica("Element[#0, Reals]");
