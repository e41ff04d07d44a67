//! The log that `RUST_LOG` asks for.

use std::{env, io};

use tracing_subscriber::EnvFilter;

use crate::colour::has_colour;

pub fn is_on() -> bool {
    env::var_os(EnvFilter::DEFAULT_ENV).is_some()
}

/// Without `RUST_LOG` there is no subscriber, so a span costs one comparison.
pub fn start() {
    if is_on() {
        tracing_subscriber::fmt()
            .with_env_filter(EnvFilter::from_default_env())
            .with_writer(io::stderr)
            .with_ansi(has_colour())
            .log_internal_errors(false)
            .init();
    }
}
