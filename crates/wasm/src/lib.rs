//! The JSON protocol as WebAssembly, which `web/package` wraps.
//!
//! Internal to simplify-pipeline: use the npm package instead.

#![cfg(target_family = "wasm")]

use std::cell::RefCell;
use std::panic;
use std::time::Duration;

use simplify_number::platform::Instant;
use simplify_protocol::Service;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn milliseconds() -> f64;
}

thread_local! {
    static SERVICE: RefCell<Service> = RefCell::new(start());
}

fn start() -> Service {
    Instant::set_clock(|| Duration::try_from_secs_f64(milliseconds() / 1e3).unwrap_or_default());
    // Nothing unwinds here, so a panic leaves as an exception that keeps its message.
    panic::set_hook(Box::new(|panic| {
        let cause = panic.payload_as_str().unwrap_or("no message");
        wasm_bindgen::throw_str(&format!("the simplifier panicked: {cause}"))
    }));
    Service::default()
}

/// The reply to a request. If it throws, the instance is left midway and must be replaced.
#[wasm_bindgen]
pub fn answer(request: &str) -> String {
    SERVICE.with_borrow_mut(|service| service.answer(request))
}

/// The size of the memory in pages of 64 KiB. It never shrinks.
#[wasm_bindgen]
pub fn pages() -> usize {
    std::arch::wasm32::memory_size::<0>()
}
