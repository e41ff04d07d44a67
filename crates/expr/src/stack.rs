//! Recursion of any depth, on any thread.

const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 4 << 20;

/// Runs one level of a recursion, on a fresh stack segment if the current one is nearly full.
pub fn with_stack<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(RED_ZONE, SEGMENT, level)
}
