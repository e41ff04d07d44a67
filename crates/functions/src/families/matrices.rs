//! Parts of matrices, and matrices of derivatives. The `bubbling` pass takes the parts, and the
//! `variables` pass writes the derivatives out.

use crate::{Function, Kinds, Signature, Takes};

pub(super) static ALL: &[&Function] = &[&ROW, &COLUMN, &BLOCK, &DIAG, &JACOBIAN, &HESSIAN, &GRADIENT];

const fn matrix(name: &'static str, parameters: &'static [&'static str]) -> Function {
    Function::new(name, parameters).signature(Signature::Special).takes(Takes::Matrices)
        .marked(Kinds::LIST.union(Kinds::MATRIX).union(Kinds::PARTIAL))
}

pub static ROW: Function = matrix("row", &["A", "i"])
    .python("@0.row(#1 - 1)").mathematica("Take[#0, {#1}]");

pub static COLUMN: Function = matrix("column", &["A", "j"])
    .python("@0.col(#1 - 1)").mathematica("Take[#0, All, {#1}]");

pub static BLOCK: Function = matrix("block", &["A", "i1", "i2", "j1", "j2"])
    .python("@0[#1 - 1:#2, #3 - 1:#4]").mathematica("Take[#0, {#1, #2}, {#3, #4}]");

pub static DIAG: Function = matrix("diag", &["L"])
    .python("diag(*#0)").mathematica("DiagonalMatrix");

const fn of_derivatives(name: &'static str) -> Function {
    matrix(name, &["f", "X"]).takes(Takes::Lists).marked(Kinds::BINDER)
}

pub static JACOBIAN: Function = of_derivatives("jacobian");
pub static HESSIAN: Function = of_derivatives("hessian");
pub static GRADIENT: Function = of_derivatives("gradient");
