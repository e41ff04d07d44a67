//! Pairs up the parts of two answers, by the kind of each.

mod amounts;
mod collections;
mod functions;
mod labels;
mod periodic;
mod statements;
mod tolerance;
mod working;

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Head, with_stack};
use simplify_pass::Context;

use crate::Demands;
use crate::finding::Finding;
use crate::proof::Prover;
use crate::scalars::Scalars;
use crate::typed::{is_region, is_statement, is_structure, word};

const WORK_OF_A_PAIR: u64 = 100;

/// Its methods take written parts, that of the reference first.
pub(crate) struct Matcher<'m, 'a> {
    pub prover: Prover<'m, 'a>,
    pub cx: &'m Context<'a>,
    pub scalars: &'m Scalars<'a>,
    pub demands: &'m Demands,
    /// The decimal that follows a value in its chain, for those that have been looked at.
    pub roundings: RefCell<FxHashMap<Expr<'a>, Expr<'a>>>,
}

impl<'a> Matcher<'_, 'a> {
    pub fn answers(&self, a: Expr<'a>, b: Expr<'a>) -> Finding<'a> {
        self.periodic(a, b).unwrap_or_else(|| self.parts(a, b))
    }

    fn parts(&self, a: Expr<'a>, b: Expr<'a>) -> Finding<'a> {
        if self.cx.fuel().burn(WORK_OF_A_PAIR).is_err() {
            return Finding::different("the request is halted");
        }
        if !is_structure(a) && !is_structure(b) {
            return self.results(a, b);
        }
        with_stack(|| {
            let either = |test: fn(Expr<'_>) -> bool| test(a) || test(b);
            if either(|side| side.is(Head::Words)) {
                return self.words(a, b);
            }
            match self.labelled(a, b) {
                Some(finding) => finding,
                None if either(is_statement) || either(is_region) => self.statements(a, b),
                None => self.collections(a, b),
            }
        })
    }

    fn words(&self, a: Expr<'a>, b: Expr<'a>) -> Finding<'a> {
        let said = |side: Expr<'a>| match self.scalars.reduced(side) {
            Some(value) if value.is(Head::Undef) => word(value),
            _ => word(self.without_labels(side)),
        };
        match said(a) == said(b) {
            true => Finding::equal(),
            false => Finding::different("the words differ"),
        }
    }
}

/// What it is, for a reason to name.
fn kind_of(expr: Expr<'_>) -> &'static str {
    match expr.head() {
        _ if is_statement(expr) => {
            "the answer is a statement, and the reference is of another kind"
        }
        _ if is_region(expr) => {
            "the answer is a set of reals, and the reference is of another kind"
        }
        Head::Set => "the answer is a set, and the reference is of another kind",
        Head::Pair | Head::Tuple => "the answer is a tuple, and the reference is of another kind",
        Head::List => "the answer is a list, and the reference is of another kind",
        Head::Matrix => "the answer is a matrix, and the reference is of another kind",
        _ => "the answer is one value, and the reference is of another kind",
    }
}
