//! What the fuzz targets share. A finding is a crash, a hang, an internal error, a label outside
//! the text, or an answer that does not read back.

pub mod grammar;

use simplify::{Answer, ErrorKind, Options, Simplifier};

/// The default options, with so little work allowed that a run makes many attempts.
pub fn quick_options() -> Options {
    let mut options = Options::default();
    options.limits.work = 20;
    options.limits.digits = 5000;
    options.limits.elements = 500;
    options
}

/// The answer, after checking that an error in its place is a proper one.
pub fn run(simplifier: &mut Simplifier, text: &str, options: &Options) -> Option<Answer> {
    let error = match simplifier.run(text, options) {
        Ok(answer) => {
            let spans = answer.warnings().iter().filter_map(|warning| warning.span.clone());
            spans.for_each(|span| assert!(text.get(span).is_some(), "{text}"));
            return Some(answer);
        }
        Err(error) => error,
    };
    assert_ne!(error.kind, ErrorKind::Internal, "{text}: {error}");
    assert!(error.labels.iter().all(|label| text.get(label.span.clone()).is_some()), "{text}");
    None
}

/// Reads a text in one notation, and prints its answer in another, which the text's length picks.
pub fn read(notation: &str, text: &str) {
    const PRINTED: [&str; 6] = ["plain", "compact", "unicode", "latex", "python", "mathematica"];
    let mut options = quick_options();
    for (flag, value) in [("from", notation), ("to", PRINTED[text.len() % 6]), ("effort", "0")] {
        options.set(flag, value).expect("the option exists");
    }
    run(&mut Simplifier::new(), text, &options);
}
