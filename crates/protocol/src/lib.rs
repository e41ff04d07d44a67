//! The JSON protocol: the text of a request in, the text of a reply out. `docs/command.md` lists
//! the keys.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! ```
//! use simplify::{Options, Simplifier};
//! use simplify_protocol::Responder;
//!
//! let request = r#"{"id": 7, "expr": "x/x"}"#;
//! let reply = Responder::default().answer(request, &mut Simplifier::new(), &Options::default());
//! assert!(reply.json.starts_with(r#"{"id":7,"result":"1","conditions":["x != 0"],"#));
//! ```

mod problem;
mod reply;
mod request;
mod responder;
mod service;

pub use problem::{Problem, Within};
pub use reply::Reply;
pub use responder::Responder;
pub use service::Service;
