//! What each command, character and word of LaTeX stands for.

use simplify_expr::Head;

use crate::characters::is_letter;
use crate::greek;
use crate::read::answer::suffixes::Suffix;
use crate::read::fold::{LOWER, RAISE};
use crate::read::vocabulary;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fence {
    /// Braces, which print nothing.
    Group,
    Round,
    Square,
    /// `\{`
    Curly,
    Bar,
    DoubleBar,
    Floor,
    Ceiling,
    Angle,
    /// A square bracket that faces away from its interval.
    Outward,
    /// `\left.`
    Blank,
    /// `\begin`
    Table(Table),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Table {
    Matrix,
    Determinant,
    Norm,
    Cases,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Digit(char),
    Letter(char),
    /// A name of several letters, in a font's braces.
    Word(Box<str>),
    /// `\operatorname` of a function that is not built in.
    Operator(Box<str>),
    Unit(Box<str>),
    /// A symbol whose name is no name of the plain notation: a label, `\vec{v}` or `y'`.
    Label(Box<str>),
    /// Units or words after an amount.
    Suffix(Box<Suffix>),
    /// The sign of a currency before an amount, with its noun.
    Currency(&'static str),
    Constant(Head),
    Function(Head),
    /// `\sum` or `\prod`.
    Big(Head),
    Comparison(Head),
    /// `and`, `or`, `xor`, `not`, `where` or `->`.
    Keyword(Head),
    /// `\mathbb{Z}` or `\mathbb{R}`, with the test for it.
    Set(Head),
    /// `\in`, or with `false`, `\notin`.
    Member(bool),
    EmptySet,
    /// A union, an intersection or a difference.
    Joint(Head),
    /// The word `except`.
    Except,
    /// The colon or the bar in `\{x : x > 0\}`.
    SuchThat,
    /// `\pm` or `\mp`.
    EitherSign(Head),
    /// One of `+ - * / ^ _ ! , . & ; : %`.
    Mark(char),
    Open(Fence),
    Close(Fence),
    /// A bar that neither `\left` nor `\right` has claimed.
    Either(Fence),
    Fraction,
    Binomial,
    /// `\over` or `\choose`.
    Stacked(Head),
    Radical,
    Overline,
    Modulo,
    Partial,
    Transposed,
    Otherwise,
    NewRow,
    Unreadable,
    End,
}

impl Kind {
    /// Whether a value may end with it.
    pub fn ends_value(&self) -> bool {
        use Kind::*;
        matches!(
            self,
            Digit(_) | Letter(_) | Word(_) | Label(_) | Unit(_) | Suffix(_) | Constant(_)
        ) || matches!(self, Close(_) | Either(_) | Set(_) | EmptySet | Mark('!' | '%'))
    }

    /// Whether it stands between values that no arithmetic joins.
    pub fn parts_values(&self) -> bool {
        use Kind::*;
        matches!(self, Mark(',' | ';' | '.') | Comparison(_) | Keyword(_) | Member(_) | Joint(_))
            || matches!(self, Except | SuchThat | NewRow | End)
    }
}

pub(super) fn character(c: char) -> Kind {
    let command = match c {
        '0'..='9' => return Kind::Digit(c),
        '+' | '-' | '*' | '/' | '^' | '_' | '!' | ',' | '.' | '&' | ';' | ':' | '%' => {
            return Kind::Mark(c);
        }
        '{' | RAISE => return Kind::Open(Fence::Group),
        '}' | LOWER => return Kind::Close(Fence::Group),
        _ if is_letter(c) => return Kind::Letter(c),
        '(' => "lparen",
        ')' => "rparen",
        '[' => "lbrack",
        ']' => "rbrack",
        '|' => "vert",
        '‖' => "Vert",
        '⌊' => "lfloor",
        '⌋' => "rfloor",
        '⌈' => "lceil",
        '⌉' => "rceil",
        '=' => return Kind::Comparison(Head::Equal),
        '<' => "lt",
        '>' => "gt",
        'π' => "pi",
        '∞' => "infty",
        '√' => "sqrt",
        '∑' => "sum",
        '∏' => "prod",
        '∫' => "int",
        '∂' => "partial",
        '∈' => "in",
        '→' => "to",
        '∉' => "notin",
        '∪' => "cup",
        '∩' => "cap",
        '∖' => "setminus",
        '∅' => "emptyset",
        '±' => "pm",
        '∓' => "mp",
        '≈' => "approx",
        '⟨' => "langle",
        '⟩' => "rangle",
        '∧' => "land",
        '∨' => "lor",
        'ℤ' => "Z",
        'ℝ' => "R",
        _ => return Kind::Unreadable,
    };
    self::command(command)
}

/// A command that takes nothing from the lexer, without its backslash.
pub(super) fn command(name: &str) -> Kind {
    match name {
        "cdot" | "times" | "ast" | "centerdot" | "bullet" | "cdotp" | "*" => Kind::Mark('*'),
        "div" | "slash" => Kind::Mark('/'),
        "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => Kind::Fraction,
        "binom" | "dbinom" | "tbinom" => Kind::Binomial,
        "over" => Kind::Stacked(Head::Div),
        "choose" => Kind::Stacked(Head::Binomial),
        "sqrt" | "surd" => Kind::Radical,
        "overline" | "bar" => Kind::Overline,
        "bmod" | "mod" => Kind::Modulo,
        "partial" => Kind::Partial,
        "top" | "intercal" => Kind::Transposed,
        "\\" | "cr" | "newline" => Kind::NewRow,
        "sum" => Kind::Big(Head::RangeSum),
        "prod" => Kind::Big(Head::RangeProduct),
        "int" => Kind::Big(Head::INTEGRAL),
        "pi" | "uppi" => Kind::Constant(Head::Pi),
        "infty" | "infin" => Kind::Constant(Head::Inf),
        "exponentialE" => Kind::Letter('e'),
        "imaginaryI" | "imath" => Kind::Letter('i'),
        "differentialD" | "dd" => Kind::Letter('d'),
        "lt" => Kind::Comparison(Head::Less),
        "gt" => Kind::Comparison(Head::Greater),
        "le" | "leq" | "leqslant" | "leqq" => Kind::Comparison(Head::LessEq),
        "ge" | "geq" | "geqslant" | "geqq" => Kind::Comparison(Head::GreaterEq),
        "ne" | "neq" => Kind::Comparison(Head::NotEqual),
        "land" | "wedge" => Kind::Keyword(Head::And),
        "lor" | "vee" => Kind::Keyword(Head::Or),
        "veebar" | "oplus" => Kind::Keyword(Head::Xor),
        "lnot" | "neg" => Kind::Keyword(Head::Not),
        "to" | "rightarrow" => Kind::Keyword(Head::Convert),
        "in" => Kind::Member(true),
        "notin" => Kind::Member(false),
        "cup" | "bigcup" => Kind::Joint(Head::Union),
        "cap" | "bigcap" => Kind::Joint(Head::Intersection),
        "setminus" | "backslash" | "smallsetminus" => Kind::Joint(Head::Without),
        "emptyset" | "varnothing" | "empty" => Kind::EmptySet,
        "pm" => Kind::EitherSign(Head::PlusMinus),
        "mp" => Kind::EitherSign(Head::MinusPlus),
        "approx" | "simeq" | "doteq" | "thickapprox" => Kind::Comparison(Head::Approximately),
        "%" => Kind::Mark('%'),
        "colon" => Kind::Mark(':'),
        "Z" => Kind::Set(Head::IsInteger),
        "R" => Kind::Set(Head::IsReal),
        "vert" | "mid" => Kind::Either(Fence::Bar),
        "|" | "Vert" => Kind::Either(Fence::DoubleBar),
        "{" => Kind::Open(Fence::Curly),
        "}" => Kind::Close(Fence::Curly),
        _ => fence(name)
            .or_else(|| greek::letter(name).map(Kind::Letter))
            .or_else(|| function(name).map(Kind::Function))
            .unwrap_or(Kind::Unreadable),
    }
}

/// `\lfloor`, `\rvert` and the like.
fn fence(name: &str) -> Option<Kind> {
    let (side, shape) = name.split_at_checked(1)?;
    let fence = match shape {
        "paren" | "group" => Fence::Round,
        "brack" => Fence::Square,
        "brace" => Fence::Curly,
        "vert" => Fence::Bar,
        "Vert" => Fence::DoubleBar,
        "angle" => Fence::Angle,
        "floor" => Fence::Floor,
        "ceil" => Fence::Ceiling,
        _ => return None,
    };
    match side {
        "l" => Some(Kind::Open(fence)),
        "r" => Some(Kind::Close(fence)),
        _ => None,
    }
}

/// Some of our functions share a name with a command that means something else.
fn function(command: &str) -> Option<Head> {
    operator(command).filter(|_| !matches!(command, "dot" | "ref" | "root" | "cancel" | "cross"))
}

/// The built-in function that is printed upright under this name.
pub(super) fn operator(name: &str) -> Option<Head> {
    let is_alias =
        |head: &&Head| head.is_function() && head.definition().latex_aliases.contains(&name);
    vocabulary::function(name).or_else(|| Head::ALL.iter().find(is_alias).copied())
}

/// A word of running text.
pub(super) fn word(word: &str) -> Option<Kind> {
    Some(match word {
        "where" | "if" | "for" | "when" => Kind::Keyword(Head::Where),
        "and" => Kind::Keyword(Head::And),
        "or" => Kind::Keyword(Head::Or),
        "xor" => Kind::Keyword(Head::Xor),
        "not" => Kind::Keyword(Head::Not),
        "otherwise" | "else" => Kind::Otherwise,
        "mod" => Kind::Modulo,
        "NaN" => Kind::Constant(Head::Undef),
        _ => return vocabulary::constant(word).filter(|_| word.len() > 1).map(Kind::Constant),
    })
}

/// Spacing, style, and the delimiters of math mode.
#[rustfmt::skip]
pub(super) fn prints_nothing(command: &str) -> bool {
    command.trim().is_empty()
        || matches!(
            command,
            "," | ":" | ";" | "!" | ">" | "(" | ")" | "[" | "]" | "/" | "quad" | "qquad"
            | "enspace" | "thinspace" | "medspace" | "thickspace" | "space" | "negthinspace"
            | "displaystyle" | "textstyle" | "scriptstyle" | "limits" | "nolimits" | "nonumber"
            | "notag" | "rm" | "bf" | "it" | "mathstrut" | "strut" | "allowbreak" | "middle"
            | "hline" | "large" | "Large" | "LARGE" | "huge" | "Huge" | "small" | "normalsize"
        )
}
