//! A rule file, read once for any number of engines.

use pyo3::prelude::*;

use crate::errors::{Failure, Remark, remarks};

#[pyclass(frozen, module = "simplify_pipeline._native")]
pub struct Rules {
    pub compiled: simplify::Rules,
    #[pyo3(get)]
    warnings: Vec<Remark>,
}

#[pymethods]
impl Rules {
    #[new]
    fn new(py: Python<'_>, name: &str, text: &str) -> PyResult<Self> {
        let compiled = py
            .detach(|| simplify::Rules::read(name, text))
            .map_err(|error| Failure::from(error).into_exception(py, Some(text)))?;
        Ok(Self { warnings: remarks(compiled.warnings(), text), compiled })
    }
}
