//! Trees as Python holds them: a list of `(operator, operands)`, with the root last.
//!
//! The operands are the places of earlier nodes. A number has its numerator and denominator
//! instead, a float its mantissa and its power of ten, a symbol its name, and a call its name and
//! the places.

use std::collections::HashMap;
use std::sync::LazyLock;

use num_bigint::BigInt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use pyo3::{IntoPyObjectExt, intern};
use simplify::Options;
use simplify::trees::{Node, Request, Tree};
use simplify_expr::{Head, Library};
use simplify_number::{Integer, Rational};

static HEADS: LazyLock<HashMap<&str, Head>> = LazyLock::new(|| {
    let heads = Head::ALL.iter().copied().chain(Library::STANDARD.functions().map(Head::Library));
    heads.map(|head| (head.name(), head)).collect()
});

/// The nodes of a tree, and the names of its complex symbols.
pub type Encoded<'py> = (Vec<(Bound<'py, PyString>, Bound<'py, PyAny>)>, Vec<String>);

pub fn request((nodes, complex_symbols): Encoded<'_>) -> PyResult<Request> {
    let nodes = nodes.iter().map(|(operator, operands)| node(operator.to_str()?, operands));
    let tree = Tree::new(nodes.collect::<PyResult<_>>()?)
        .ok_or_else(|| PyValueError::new_err("the nodes are not a tree"))?;
    Ok(Request { tree, complex_symbols })
}

fn node(operator: &str, operands: &Bound<'_, PyAny>) -> PyResult<Node> {
    Ok(match HEADS.get(operator) {
        Some(Head::Number) => {
            let (numerator, denominator) = operands.extract()?;
            let (numerator, denominator) = (integer(&numerator)?, integer(&denominator)?);
            if denominator.is_zero() {
                return Err(PyValueError::new_err("a denominator is 0"));
            }
            Node::Number(Rational::new(numerator, denominator))
        }
        Some(Head::Symbol) => Node::Symbol(operands.extract()?),
        Some(Head::Call) => operands.extract().map(|(name, places)| Node::Call(name, places))?,
        Some(&head) => Node::Operation(head, operands.extract()?),
        None => return Err(PyValueError::new_err(format!("there is no operator `{operator}`"))),
    })
}

fn integer(value: &Bound<'_, PyAny>) -> PyResult<Integer> {
    value
        .extract::<i64>()
        .map(Integer::from)
        .or_else(|_| value.extract::<BigInt>().map(Integer::from))
}

pub fn to_python<'py>(py: Python<'py>, tree: &Tree) -> PyResult<Bound<'py, PyList>> {
    let int = |value: &Integer| match value.to_i64() {
        Some(small) => small.into_bound_py_any(py),
        None => value.to_big().as_ref().into_bound_py_any(py),
    };
    let node = |node: &Node| match node {
        Node::Number(value) => {
            let parts = (int(&value.numerator())?, int(&value.denominator())?);
            (intern!(py, "<number>"), parts).into_bound_py_any(py)
        }
        Node::Float(value) => {
            ("<float>", (int(value.mantissa())?, value.exponent())).into_bound_py_any(py)
        }
        Node::Symbol(name) => (intern!(py, "<symbol>"), name).into_bound_py_any(py),
        Node::Unit(name) => ("<unit>", name).into_bound_py_any(py),
        Node::Call(name, places) => ("<call>", (name, places)).into_bound_py_any(py),
        Node::Operation(head, places) => (head.name(), places).into_bound_py_any(py),
    };
    PyList::new(py, tree.nodes().iter().map(node).collect::<PyResult<Vec<_>>>()?)
}

/// Whether the plain notation reads this as the symbol of that name.
#[pyfunction]
pub fn is_symbol_name(name: &str) -> bool {
    let tree = Tree::read(name, &Options::default());
    tree.is_ok_and(|tree| matches!(tree.nodes(), [Node::Symbol(read)] if read == name))
}
