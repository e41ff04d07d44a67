//! The languages, one to a file.

mod c;
mod javascript;
mod numpy;
mod rust;

use super::Language;

pub(super) static ALL: [&Language; 4] =
    [&c::C, &rust::RUST, &numpy::NUMPY, &javascript::JAVASCRIPT];
