//! The functions of `include/simplify.h`, which documents them.
//!
//! Internal to simplify-pipeline: use the header instead.

use std::ffi::{CStr, CString, c_char};
use std::panic::{self, AssertUnwindSafe};

use simplify_protocol::{Problem, Reply, Service};

/// For a panic outside the pipeline, which catches its own.
const DEFECT: &CStr =
    cr#"{"id":null,"error":{"kind":"internal","message":"the simplifier panicked"},"micros":0.0}"#;

/// `simplify_engine`.
#[derive(Default)]
pub struct Engine {
    service: Service,
    reply: CString,
}

/// The header lets an engine move between threads.
const _: () = {
    const fn is_send<T: Send>() {}
    is_send::<Engine>()
};

impl Engine {
    fn answer(&mut self, request: Option<&CStr>) -> &CStr {
        let refusal = |message: String| Reply::to_unreadable(Problem::syntax(message)).json;
        let reply = panic::catch_unwind(AssertUnwindSafe(|| match request.map(CStr::to_str) {
            Some(Ok(request)) => self.service.answer(request),
            Some(Err(error)) => refusal(format!("the request is not UTF-8: {error}")),
            None => refusal("the request is a null pointer".into()),
        }));
        // JSON escapes every NUL.
        self.reply = reply.ok().and_then(|json| CString::new(json).ok()).unwrap_or(DEFECT.into());
        &self.reply
    }
}

// The attributes below are unsafe because a symbol's name could clash; the prefix sees to that.

/// A new engine, which C owns.
#[unsafe(no_mangle)]
pub extern "C" fn simplify_new() -> Box<Engine> {
    Box::default()
}

/// The reply to a request, or null for a null engine.
///
/// # Safety
///
/// `request` is null, or ends in a NUL and does not change during the call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn simplify_request(
    engine: Option<&mut Engine>,
    request: *const c_char,
) -> *const c_char {
    // SAFETY: it is not null, and the header asks the rest of the caller.
    let request = (!request.is_null()).then(|| unsafe { CStr::from_ptr(request) });
    engine.map_or(std::ptr::null(), |engine| engine.answer(request).as_ptr())
}

/// Takes an engine back from C, and drops it.
#[unsafe(no_mangle)]
pub extern "C" fn simplify_free(_engine: Option<Box<Engine>>) {}

/// The version of the library.
#[unsafe(no_mangle)]
pub extern "C" fn simplify_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
