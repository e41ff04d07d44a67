//! Whether what goes to standard error is coloured.

use std::io::{self, IsTerminal};
use std::sync::LazyLock;

pub fn has_colour() -> bool {
    static HAS_COLOUR: LazyLock<bool> = LazyLock::new(|| {
        io::stderr().is_terminal()
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
    });
    *HAS_COLOUR
}
