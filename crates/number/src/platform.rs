//! The clock and the stack, which are not the same in WebAssembly.

#[cfg(not(target_family = "wasm"))]
pub use std::time::Instant;

#[cfg(target_family = "wasm")]
pub use hosted::Instant;

/// Runs one level of a recursion, on a fresh stack segment if the current one is nearly full.
#[cfg(not(target_family = "wasm"))]
pub fn with_stack<R>(level: impl FnOnce() -> R) -> R {
    const RED_ZONE: usize = 256 << 10;
    const SEGMENT: usize = 4 << 20;
    stacker::maybe_grow(RED_ZONE, SEGMENT, level)
}

/// Runs one level of a recursion. The call stack is the engine's, which can be neither measured nor
/// grown, so the npm package catches its overflow.
#[cfg(target_family = "wasm")]
pub fn with_stack<R>(level: impl FnOnce() -> R) -> R {
    level()
}

// The crate `web-time` would do, but it brings the comparisons of `wasm-bindgen` into every crate,
// where `n < m.into()` would then fail to compile for this target alone.
#[cfg(target_family = "wasm")]
mod hosted {
    use std::sync::OnceLock;
    use std::time::Duration;

    static CLOCK: OnceLock<fn() -> Duration> = OnceLock::new();

    /// A moment by the host's clock. Time stands still until that is set.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub struct Instant(Duration);

    impl Instant {
        /// Sets the time since any fixed moment. The first clock stays.
        pub fn set_clock(clock: fn() -> Duration) {
            CLOCK.get_or_init(|| clock);
        }

        /// This moment.
        pub fn now() -> Self {
            Self(CLOCK.get().map_or(Duration::ZERO, |clock| clock()))
        }

        /// The time since then.
        pub fn elapsed(&self) -> Duration {
            Self::now().0.saturating_sub(self.0)
        }

        /// A later moment, if it can be told.
        pub fn checked_add(&self, time: Duration) -> Option<Self> {
            self.0.checked_add(time).map(Self)
        }
    }
}
