//! The pipeline that the flags ask for: rule files and plugins beside the passes given.

use simplify::{Builder, Options, Simplifier};

use crate::arguments::Arguments;
use crate::console::Console;
use crate::plugin::{DEFAULT_TIMEOUT, Plugin};
use crate::rule_file;

pub fn build(
    mut builder: Builder,
    arguments: &Arguments,
    options: &Options,
    console: &mut Console,
) -> Result<Simplifier, String> {
    for path in &arguments.extensions.rules {
        builder = builder.rules(rule_file::load(path, options, console)?);
    }
    for command in &arguments.extensions.plugin {
        builder =
            builder.pass(Plugin::start(command, arguments.timeout().unwrap_or(DEFAULT_TIMEOUT))?);
    }
    builder.build().map_err(|error| error.to_string())
}
