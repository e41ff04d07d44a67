//! The notations that are printed, and the options that adjust them.

use rustc_hash::FxHashSet;
use simplify_expr::{AngleUnit, Expr, Head, Kinds};

/// A way of writing expressions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// ASCII with every multiplication written: `12*x^2 + 2*(y + 1)`.
    #[default]
    Plain,
    /// Without `*` where the text reads back the same: `12x^2 + 2(y + 1)`.
    Compact,
    /// Compact, with the signs of a textbook: `12x² − √2·π`.
    Unicode,
    /// For math mode, with `amsmath`.
    Latex,
    /// For SymPy.
    Python,
    /// The Wolfram Language.
    Mathematica,
}

const NOTATIONS: [(&str, Notation); 6] = [
    ("plain", Notation::Plain),
    ("compact", Notation::Compact),
    ("unicode", Notation::Unicode),
    ("latex", Notation::Latex),
    ("python", Notation::Python),
    ("mathematica", Notation::Mathematica),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Times {
    Star,
    Dot,
    Cross,
    Space,
}

const TIMES: [(&str, Option<Times>); 5] = [
    ("auto", None),
    ("star", Some(Times::Star)),
    ("dot", Some(Times::Dot)),
    ("cross", Some(Times::Cross)),
    ("space", Some(Times::Space)),
];

/// Only separators that the reader takes are offered.
const SEPARATORS: [(&str, Option<char>); 3] =
    [("none", None), ("underscore", Some('_')), ("space", Some('\u{202f}'))];

/// A notation and its options. Each notation ignores those that its consumer could not read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// The notation.
    pub notation: Notation,
    pub(crate) times: Option<Times>,
    pub(crate) digit_separator: Option<char>,
    pub(crate) has_superscripts: bool,
    pub(crate) angle: AngleUnit,
    pub(crate) is_complex: bool,
    pub(crate) has_exact_decimals: bool,
    /// Whether a symbol has the name of a function that is called, which a reader would then take
    /// for a factor.
    pub(crate) has_name_clash: bool,
    /// The same of an unknown function.
    pub(crate) has_call_clash: bool,
}

fn hides_unknown_function(whole: Expr<'_>) -> bool {
    if !whole.kinds().contains(Kinds::CALL | Kinds::SYMBOL) {
        return false;
    }
    let mut parts = whole.subtrees();
    let unary = parts.clone().filter(|part| part.is(Head::Call) && part.args().len() == 1);
    let mut called: FxHashSet<_> = unary.map(Expr::name).collect();
    // In `diff(q(t), t)`, a reader sees that `q` is a function.
    for derivative in parts.clone().filter(|part| part.is(Head::Diff)) {
        if let [call, variable, ..] = *derivative.args()
            && call.is(Head::Call)
            && call.args() == [variable]
            && call.name() != variable.name()
        {
            called.remove(&call.name());
        }
    }
    parts.any(|part| part.is(Head::Symbol) && called.contains(&part.name()))
}

impl From<Notation> for Style {
    fn from(notation: Notation) -> Self {
        Self { notation, ..Self::default() }
    }
}

impl Style {
    /// The same style for an expression with this meaning, which code for other systems must
    /// spell out. By default angles are radians, and odd roots are real unless `i` is about.
    pub fn with_meaning(self, angle: AngleUnit, is_complex: bool) -> Self {
        Self { angle, is_complex, ..self }
    }

    /// The same style for an answer whose decimals are exact, and must not become machine floats.
    pub fn with_exact_decimals(self, has_exact_decimals: bool) -> Self {
        Self { has_exact_decimals, ..self }
    }

    /// The same style for parts of `whole` that are printed one by one and read back together.
    pub fn within(self, whole: Expr<'_>) -> Self {
        Self {
            has_name_clash: self.has_name_clash || self.hides_library_function(whole),
            has_call_clash: self.has_call_clash || hides_unknown_function(whole),
            ..self
        }
    }

    fn hides_library_function(self, whole: Expr<'_>) -> bool {
        if !whole.kinds().contains(Kinds::LIBRARY | Kinds::SYMBOL) {
            return false;
        }
        let parts = whole.subtrees();
        let calls = parts.clone().filter(|part| matches!(part.head(), Head::Library(_)));
        let unary = calls.filter(|call| call.args().len() == 1);
        let heads: FxHashSet<_> = unary.map(Expr::head).collect();
        let hides = |symbol: &str, head: Head| match self.notation {
            // There a letter counts wherever it stands, as in `\Gamma_{1}`.
            Notation::Latex => (head.definition().spellings())
                .any(|name| name.chars().count() == 1 && symbol.contains(name)),
            _ => symbol == head.name(),
        };
        let mut symbols = parts.filter(|part| part.is(Head::Symbol)).filter_map(Expr::name);
        symbols.any(|symbol| heads.iter().any(|&head| hides(symbol, head)))
    }

    /// Sets `to`, `times`, `group-digits` or `superscripts`, and tells whether `flag` is one of them.
    /// The error says what was expected.
    pub fn set(&mut self, flag: &str, value: &str) -> Result<bool, String> {
        match flag {
            "to" => self.notation = choice(value, &NOTATIONS)?,
            "times" => self.times = choice(value, &TIMES)?,
            "group-digits" => self.digit_separator = choice(value, &SEPARATORS)?,
            "superscripts" => self.has_superscripts = switch(value)?,
            _ => return Ok(false),
        }
        Ok(true)
    }
}

/// The value of an option that is on or off. Naming it without a value turns it on.
pub fn switch(value: &str) -> Result<bool, String> {
    Ok(value.is_empty() || choice(value, &[("true", true), ("false", false)])?)
}

/// The choice that an option's value names, or a complaint that lists the names.
pub fn choice<T: Copy>(value: &str, choices: &[(&str, T)]) -> Result<T, String> {
    choices.iter().find(|(name, _)| *name == value).map(|(_, choice)| *choice).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
        format!("expected one of {}", names.join(", "))
    })
}
