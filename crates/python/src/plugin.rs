//! A Python function as a pass.

use std::sync::Arc;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt, PyString, PyTuple};
use simplify::ErrorKind;
use simplify::pass::{Context, Expr, Interrupt, Pass, Place};
use simplify::trees::{Node, Tree};

use crate::errors::keep_cause;

/// A part of an expression as it would be printed. `str` gives it in the plain notation.
///
/// ```text
/// >>> seen = []
/// >>> _ = simplify("sin(x)", plugin=lambda part: seen.append((part.operator, str(part))))
/// >>> seen
/// [('x', 'x'), ('sin', 'sin(x)')]
///
/// ```
#[pyclass(frozen, module = "simplify_pipeline")]
pub struct Formula {
    tree: Arc<Tree>,
    place: usize,
}

#[pymethods]
impl Formula {
    /// The operator or the name at the root: `+`, `*`, `/`, `^`, `sin`, `pi`, a symbol's name.
    /// `a - b` is a `+` of `a` and a one-operand `-`. `None` for a number.
    #[getter]
    fn operator(&self) -> Option<&str> {
        match &self.tree.nodes()[self.place] {
            Node::Number(_) | Node::Float(_) => None,
            Node::Symbol(name) | Node::Unit(name) | Node::Call(name, _) => Some(name),
            Node::Operation(head, _) => Some(head.name()),
        }
    }

    /// The operands, in the order printed.
    #[getter]
    fn operands<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let places = self.tree.nodes()[self.place].operands();
        PyTuple::new(py, places.iter().map(|&place| Self { tree: self.tree.clone(), place }))
    }

    fn __str__(&self) -> String {
        self.tree.text_at(self.place)
    }

    fn __repr__(&self) -> String {
        format!("Formula({})", self.__str__())
    }
}

/// The attributes of a `simplify_pipeline.Pass`.
#[derive(FromPyObject)]
pub struct Plugin {
    function: Py<PyAny>,
    name: String,
    after: Vec<String>,
    before: Vec<String>,
}

impl Plugin {
    /// The text that the function gives for a part, unless it leaves that alone.
    fn ask(&self, py: Python<'_>, tree: Tree) -> PyResult<Option<String>> {
        let formula = Formula { place: tree.nodes().len() - 1, tree: Arc::new(tree) };
        let reply = self.function.bind(py).call1((formula,))?;
        let is_expression = reply.is_instance_of::<PyString>()
            || reply.is_instance_of::<Formula>()
            || reply.is_instance_of::<PyInt>() && !reply.is_instance_of::<PyBool>();
        match is_expression {
            true => Ok(Some(reply.str()?.to_string())),
            false if reply.is_none() => Ok(None),
            false => Err(PyTypeError::new_err(format!(
                "it must return str, int, Formula or None, not {}",
                reply.get_type().name()?
            ))),
        }
    }

    fn rewrite<'a>(&self, part: Expr<'a>, cx: &Context<'_, 'a>) -> PyResult<Expr<'a>> {
        let tree = Tree::of_formula(cx.formula(part));
        let Some(text) = Python::attach(|py| self.ask(py, tree))? else { return Ok(part) };
        let new = cx.read(&text, &[]).map_err(|error| {
            PyValueError::new_err(format!("its reply `{text}` cannot be read: {error}"))
        })?;
        Ok(cx.by_rule(&self.name, part, new))
    }
}

impl Pass for Plugin {
    fn name(&self) -> &str {
        &self.name
    }

    fn places(&self) -> Vec<Place> {
        let after = self.after.iter().map(|pass| Place::after(pass));
        after.chain(self.before.iter().map(|pass| Place::before(pass))).collect()
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'_, 'a>) -> Result<Expr<'a>, Interrupt> {
        let mut raised = None;
        let rewritten = cx.bottom_up(expr, |part| match raised {
            Some(_) => part,
            None => self.rewrite(part, cx).unwrap_or_else(|exception| {
                raised = Some(exception);
                part
            }),
        });
        let Some(exception) = raised else { return Ok(rewritten) };
        let message = format!("pass `{}` failed: {exception}", self.name);
        keep_cause(exception);
        Err(Interrupt::Fail(ErrorKind::Plugin, message))
    }
}
