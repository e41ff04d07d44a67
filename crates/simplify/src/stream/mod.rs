//! Sums that are larger than memory, a term at a time.
//!
//! A [`Stream`] reads one sum, maps each of its terms through the pipeline, and adds up like terms,
//! in temporary files once its memory is full. The [`Sum`] that it gives can be printed or folded.
//! Neither the memory nor the number of jobs changes a byte of it.
//!
//! ```
//! use simplify::stream::Stream;
//! use simplify::{Options, Simplifier};
//!
//! let input = "x^2*y + 3*x^17 + ln(x) - x^2*y/2".as_bytes();
//! let sum = Stream::new(&Simplifier::new(), &Options::default()).map("diff(term, x)").run(input)?;
//! let mut text = Vec::new();
//! sum.write_to(&mut text)?;
//! assert_eq!(text, b"51*x^16 + x*y + 1/x where x > 0");
//! # Ok::<(), simplify::stream::StreamError>(())
//! ```

mod conditions;
mod decode;
mod error;
mod key;
mod mapped;
mod mapper;
mod monomial;
mod scan;
mod split;
mod stages;
mod sum;
mod template;
mod total;

use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;
use std::{env, fmt, thread};

use simplify_stream::{Emit, Scratch, map_in_order};

pub use error::StreamError;
pub use sum::Sum;

use crate::pass::{Context, Expr};
use crate::{Error, Options, Simplifier};
use mapper::{Mapper, Worker};
use split::Splitter;
use stages::Stages;
use total::Total;

const DEFAULT_MEMORY: usize = 256 << 20;

type Closure<'c> =
    dyn for<'a> Fn(Expr<'a>, &Context<'_, 'a>) -> Result<Expr<'a>, Error> + Sync + 'c;

/// What to do with each term of a sum, and with which means.
///
/// ```
/// use simplify::stream::Stream;
/// use simplify::{Options, Simplifier};
///
/// let (simplifier, options) = (Simplifier::new(), Options::default());
/// let stream = Stream::new(&simplifier, &options).map("term^2").memory(64 << 20).jobs(2);
/// let mut text = Vec::new();
/// stream.run("x - 2*y - x".as_bytes())?.write_to(&mut text)?;
/// assert_eq!(text, b"2*x^2 + 4*y^2");
/// # Ok::<(), simplify::stream::StreamError>(())
/// ```
#[must_use]
pub struct Stream<'s> {
    simplifier: &'s Simplifier,
    options: &'s Options,
    map: &'s str,
    closure: Option<Box<Closure<'s>>>,
    memory: usize,
    jobs: usize,
    temp_dir: PathBuf,
}

impl fmt::Debug for Stream<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("map", &self.map).finish_non_exhaustive()
    }
}

impl<'s> Stream<'s> {
    /// One that only adds up like terms. The limits and the timeout of `options` hold for each term.
    ///
    /// ```
    /// # use simplify::{Options, Simplifier, stream::Stream};
    /// let mut options = Options::default();
    /// options.set("to", "unicode")?;
    /// let mut text = Vec::new();
    /// Stream::new(&Simplifier::new(), &options).run("1 + x*x + x^2".as_bytes())?.write_to(&mut text)?;
    /// assert_eq!(String::from_utf8(text)?, "2x² + 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(simplifier: &'s Simplifier, options: &'s Options) -> Self {
        Self {
            simplifier,
            options,
            map: mapper::TERM,
            closure: None,
            memory: DEFAULT_MEMORY,
            jobs: 0,
            temp_dir: env::temp_dir(),
        }
    }

    /// Replaces each term by this expression, in which `term` stands for it, sign included.
    ///
    /// ```
    /// # use simplify::{Options, Simplifier, stream::Stream};
    /// # let (simplifier, options, mut text) = (Simplifier::new(), Options::default(), Vec::new());
    /// let stream = Stream::new(&simplifier, &options).map("expand(term*(x + 1))");
    /// stream.run("x^2 - x + 1".as_bytes())?.write_to(&mut text)?;
    /// assert_eq!(text, b"x^3 + 1");
    /// # Ok::<(), simplify::stream::StreamError>(())
    /// ```
    pub fn map(self, expression: &'s str) -> Self {
        Self { map: expression, ..self }
    }

    /// Replaces each term, after [`Stream::map`], by what a closure makes of its reduced form.
    ///
    /// The closure runs on several threads and in no fixed order. The result has a value where both
    /// it and the term have one. An error ends the stream at that term.
    ///
    /// ```
    /// # use simplify::{Options, Simplifier, stream::Stream};
    /// # let (simplifier, options, mut text) = (Simplifier::new(), Options::default(), Vec::new());
    /// let stream = Stream::new(&simplifier, &options).map_with(|term, cx| match term.ratio() {
    ///     Some(_) => Ok(cx.integer(0)),
    ///     None => cx.read("a*u", &[("u", term)]),
    /// });
    /// stream.run("b + 7 + 2*x".as_bytes())?.write_to(&mut text)?;
    /// assert_eq!(text, b"2*a*x + a*b");
    /// # Ok::<(), simplify::stream::StreamError>(())
    /// ```
    pub fn map_with(
        self,
        closure: impl for<'a> Fn(Expr<'a>, &Context<'_, 'a>) -> Result<Expr<'a>, Error> + Sync + 's,
    ) -> Self {
        Self { closure: Some(Box::new(closure)), ..self }
    }

    /// The bytes that mapped terms may take before they go to temporary files; 256 MiB by default.
    /// The terms that the jobs are working on come on top.
    ///
    /// ```
    /// # use simplify::{Options, Simplifier, stream::Stream};
    /// # let (simplifier, options, mut text) = (Simplifier::new(), Options::default(), Vec::new());
    /// let stream = Stream::new(&simplifier, &options).memory(0);
    /// stream.run("x + y - x".as_bytes())?.write_to(&mut text)?;
    /// assert_eq!(text, b"y");
    /// # Ok::<(), simplify::stream::StreamError>(())
    /// ```
    pub fn memory(self, bytes: usize) -> Self {
        Self { memory: bytes, ..self }
    }

    /// How many threads map and print. The default, 0, is one for each core.
    ///
    /// ```
    /// # use simplify::{Options, Simplifier, stream::Stream};
    /// # let (simplifier, options) = (Simplifier::new(), Options::default());
    /// let caller = std::thread::current().id();
    /// let stream = Stream::new(&simplifier, &options).jobs(1).map_with(|term, _| {
    ///     assert_eq!(std::thread::current().id(), caller);
    ///     Ok(term)
    /// });
    /// assert!(stream.run("x + y".as_bytes()).is_ok());
    /// ```
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs, ..self }
    }

    /// The folder for temporary files, in place of [`env::temp_dir`]. They have no name in it.
    ///
    /// ```
    /// # use simplify::{Options, Simplifier, stream::{Stream, StreamError}};
    /// # let (simplifier, options) = (Simplifier::new(), Options::default());
    /// let stream = Stream::new(&simplifier, &options).memory(0).temp_dir("no/such/folder");
    /// assert!(matches!(stream.run("x + y".as_bytes()), Err(StreamError::Spill(_))));
    /// ```
    pub fn temp_dir(self, folder: impl Into<PathBuf>) -> Self {
        Self { temp_dir: folder.into(), ..self }
    }

    /// Reads a sum to its end, as UTF-8 in the plain or the Python notation.
    ///
    /// Line breaks and `#` comments may stand between any two tokens, and a `where` at the end
    /// belongs to the last term. Of several bad terms, the first is reported.
    ///
    /// ```
    /// # use simplify::{Options, Simplifier, stream::Stream};
    /// # let (simplifier, options, mut text) = (Simplifier::new(), Options::default(), Vec::new());
    /// let input = "x^-2  # the pole\n + 1e-3*y\n where y > 0";
    /// Stream::new(&simplifier, &options).run(input.as_bytes())?.write_to(&mut text)?;
    /// assert_eq!(text, b"y/1000 + 1/x^2 where y > 0");
    /// # Ok::<(), simplify::stream::StreamError>(())
    /// ```
    pub fn run(&self, input: impl Read) -> Result<Sum, StreamError> {
        let jobs = match self.jobs {
            0 => thread::available_parallelism().map_or(1, usize::from),
            jobs => jobs,
        };
        let stages = Stages::new(self.simplifier, self.options).map_err(StreamError::Map)?;
        let cancel = self.options.cancel.clone();
        let scratch = Scratch {
            folder: self.temp_dir.clone(),
            is_cancelled: Arc::new(move || cancel.as_ref().is_some_and(|cancel| cancel.poll())),
        };
        let add_up = || {
            let mapper = Mapper::new(&stages, self.map, self.closure.as_deref());
            let mapper = mapper.map_err(StreamError::Map)?;
            let work = |worker: &mut Worker, batch, emit: Emit<_>| mapper.map(worker, batch, emit);
            let mut total = Total::new(self.memory, &scratch);
            map_in_order(jobs, Splitter::new(input, self.options)?, work, |mapped| {
                stages.check_cancellation()?;
                total.add(mapped?)
            })?;
            total.finish(&stages, jobs)
        };
        // Whatever a cancellation has made fail, it is the cause.
        add_up().or_else(|error| stages.check_cancellation().and(Err(error)))
    }
}
