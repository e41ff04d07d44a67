//! `simplify_pipeline._native`, on which the Python package under `python/` stands.
//!
//! Internal to simplify-pipeline: its types are in `_native.pyi`, and none of them is promised.

#![cfg(feature = "extension")]

mod batch;
mod engine;
mod errors;
mod plugin;
mod rules;
mod trees;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{engine::Engine, plugin::Formula, rules::Rules, trees::is_symbol_name};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
