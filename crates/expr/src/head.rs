//! The table of operations: each one's spellings, arity and signature.

use crate::Kinds;

/// How many operands a head takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arity {
    /// The least number.
    pub least: usize,
    /// The greatest number, `usize::MAX` if there is none.
    pub most: usize,
}

/// What a head takes and gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signature {
    /// Numbers to a number.
    Numeric,
    /// Numbers to a truth value.
    Predicate,
    /// Truth values to a truth value.
    Logical,
    /// A rule of its own.
    Special,
}

/// One row a head: `Name [spellings] least..most Signature KINDS`. The first spelling is printed.
macro_rules! heads {
    (@most) => { usize::MAX };
    (@most $most:literal) => { $most };
    ($($(#[$doc:meta])* $head:ident [$($spelling:literal),+] $least:literal..$($most:literal)? $signature:ident $($kind:ident)*;)*) => {
        /// The operation at the root of an expression. The order here is the order of expressions.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Head {
            $($(#[doc = concat!("`", $spelling, "`")])+ #[doc = ""] $(#[$doc])* $head,)*
        }

        impl Head {
            /// Every head, in order.
            pub const ALL: &[Head] = &[$(Head::$head),*];

            /// The names of this head, the printed one first.
            pub fn spellings(self) -> &'static [&'static str] {
                match self { $(Head::$head => &[$($spelling),+],)* }
            }

            /// How many operands it takes.
            pub fn arity(self) -> Arity {
                static ARITIES: &[Arity] = &[$(Arity { least: $least, most: heads!(@most $($most)?) }),*];
                ARITIES[self as usize]
            }

            /// What it takes and gives.
            pub fn signature(self) -> Signature {
                match self { $(Head::$head => Signature::$signature,)* }
            }

            const fn listed_kinds(self) -> Kinds {
                match self { $(Head::$head => Kinds::empty()$(.union(Kinds::$kind))*,)* }
            }

            fn spelled(name: &str) -> Option<Head> {
                match name { $($($spelling)|+ => Some(Head::$head),)* _ => None }
            }
        }
    };
}

heads! {
    // Leaves.
    /// An exact rational.
    Number ["<number>"] 0..0 Numeric;
    /// A rounded number. Only results hold these.
    Float ["<float>"] 0..0 Numeric FLOAT;
    /// A named symbol.
    Symbol ["<symbol>"] 0..0 Numeric SYMBOL;
    /// A symbol after the `variables` pass has numbered it.
    Variable ["<variable>"] 0..0 Numeric SYMBOL;
    /// A `random()` after the `seeding` pass has given it an id.
    Draw ["<draw>"] 0..0 Numeric RANDOM;
    /// A unit. The leaf holds its name, with the underscore.
    Unit ["<unit>"] 0..0 Numeric UNIT;
    /// A call of a function that is not built in. The leaf holds its name.
    Call ["<call>"] 1.. Numeric CALL;

    // Constants.
    Pi ["pi"] 0..0 Numeric;
    E ["e"] 0..0 Numeric;
    I ["i"] 0..0 Numeric COMPLEX;
    Inf ["inf"] 0..0 Numeric INFINITE;
    True ["true"] 0..0 Logical LOGIC;
    False ["false"] 0..0 Logical LOGIC;
    Undef ["undef"] 0..0 Special NO_VALUE;
    Nonreal ["nonreal"] 0..0 Special NO_VALUE;

    // Functions, from `sqrt` to `random`.
    Sqrt ["sqrt"] 1..1 Numeric;
    Cbrt ["cbrt"] 1..1 Numeric;
    Root ["root"] 2..2 Numeric;
    Exp ["exp"] 1..1 Numeric EXP;
    Ln ["ln"] 1..1 Numeric LOG;
    /// To base 10, unless a second operand gives the base.
    Log ["log"] 1..2 Numeric LOG;
    Log2 ["log2"] 1..1 Numeric LOG;
    Log10 ["log10"] 1..1 Numeric LOG;
    Sin ["sin"] 1..1 Numeric ANGLE;
    Cos ["cos"] 1..1 Numeric ANGLE;
    Tan ["tan"] 1..1 Numeric ANGLE;
    Cot ["cot"] 1..1 Numeric ANGLE;
    Sec ["sec"] 1..1 Numeric ANGLE;
    Csc ["csc", "cosec"] 1..1 Numeric ANGLE;
    Asin ["asin", "arcsin"] 1..1 Numeric ANGLE;
    Acos ["acos", "arccos"] 1..1 Numeric ANGLE;
    Atan ["atan", "arctan"] 1..1 Numeric ANGLE;
    Acot ["acot", "arccot"] 1..1 Numeric ANGLE;
    Asec ["asec", "arcsec"] 1..1 Numeric ANGLE;
    Acsc ["acsc", "arccsc"] 1..1 Numeric ANGLE;
    Sinh ["sinh"] 1..1 Numeric HYPERBOLIC;
    Cosh ["cosh"] 1..1 Numeric HYPERBOLIC;
    Tanh ["tanh"] 1..1 Numeric HYPERBOLIC;
    Coth ["coth"] 1..1 Numeric HYPERBOLIC;
    Sech ["sech"] 1..1 Numeric HYPERBOLIC;
    Csch ["csch"] 1..1 Numeric HYPERBOLIC;
    Asinh ["asinh", "arsinh", "arcsinh"] 1..1 Numeric HYPERBOLIC;
    Acosh ["acosh", "arcosh", "arccosh"] 1..1 Numeric HYPERBOLIC;
    Atanh ["atanh", "artanh", "arctanh"] 1..1 Numeric HYPERBOLIC;
    Abs ["abs"] 1..1 Numeric ABS;
    Sign ["sign"] 1..1 Numeric ABS;
    Floor ["floor"] 1..1 Numeric;
    Ceil ["ceil"] 1..1 Numeric;
    Frac ["frac"] 1..1 Numeric;
    Round ["round"] 1..2 Numeric;
    /// Also written and printed as a postfix `!`.
    Factorial ["factorial"] 1..1 Numeric FACTORIAL;
    Binomial ["binomial"] 2..2 Numeric FACTORIAL;
    Permute ["permute"] 2..2 Numeric FACTORIAL;
    Gcd ["gcd"] 1.. Numeric;
    Lcm ["lcm"] 1.. Numeric;
    Quo ["quo"] 2..2 Numeric;
    Rem ["rem"] 2..2 Numeric;
    Min ["min"] 1.. Numeric;
    Max ["max"] 1.. Numeric;
    Re ["re"] 1..1 Numeric;
    Im ["im"] 1..1 Numeric;
    Conj ["conj"] 1..1 Numeric;
    Arg ["arg"] 1..1 Numeric ANGLE;
    /// This and the five after it have the value of their first operand, and ask for a form of it.
    Expand ["expand"] 1..1 Special;
    Factor ["factor"] 1..1 Special;
    Cancel ["cancel"] 1..1 Special;
    Together ["together"] 1..1 Special;
    Apart ["apart"] 1..2 Special;
    Collect ["collect"] 2..2 Special;
    /// This and the four after it bind their second operand in their first.
    Subs ["subs"] 3..3 Special BINDER;
    /// Projection fills in the point and the order.
    Diff ["diff"] 2..4 Special BINDER;
    /// Over a range, or of the elements of one list.
    RangeSum ["sum"] 1..4 Special BINDER;
    /// Over a range, or of the elements of one list.
    RangeProduct ["product", "prod"] 1..4 Special BINDER;
    Sequence ["sequence"] 3..3 Special BINDER LIST;
    /// Values, each before its condition; the last may have none.
    Piecewise ["piecewise"] 1.. Special BINDER;
    Dim ["dim"] 1..1 Special;
    Sort ["sort"] 1..1 Special;
    /// This and the four after it take weights as a second list.
    Mean ["mean"] 1..2 Special;
    Median ["median", "med"] 1..2 Special;
    Variance ["variance", "var"] 1..2 Special;
    Stddev ["stddev"] 1..2 Special;
    SampleStddev ["samplestddev"] 1..2 Special;
    Det ["det"] 1..1 Special;
    Inverse ["inverse"] 1..1 Special;
    Transpose ["transpose"] 1..1 Special;
    Trace ["trace"] 1..1 Special;
    Rank ["rank"] 1..1 Special;
    Ref ["ref"] 1..1 Special;
    Rref ["rref"] 1..1 Special;
    Dot ["dot"] 2..2 Special;
    Cross ["cross"] 2..2 Special;
    Norm ["norm"] 1..1 Special;
    Identity ["identity"] 1..1 Special LIST MATRIX;
    RandInt ["randint"] 2..2 Numeric RANDOM;
    /// Seeding adds a draw, as a fourth operand.
    RandIntNoRep ["randintnorep"] 3..3 Special RANDOM LIST;
    IsInteger ["integer"] 1..1 Predicate LOGIC;
    IsReal ["real"] 1..1 Predicate LOGIC;
    /// Whether the operand has a value; itself it always has one.
    Defined ["defined"] 1..1 Special LOGIC;
    Random ["random"] 0..0 Numeric RANDOM;

    // Internal functions, which only dumps show.
    SinRad ["sinRad"] 1..1 Numeric ANGLE;
    CosRad ["cosRad"] 1..1 Numeric ANGLE;
    TanRad ["tanRad"] 1..1 Numeric ANGLE;
    AsinRad ["asinRad"] 1..1 Numeric ANGLE;
    AcosRad ["acosRad"] 1..1 Numeric ANGLE;
    AtanRad ["atanRad"] 1..1 Numeric ANGLE;
    ArgRad ["argRad"] 1..1 Numeric ANGLE;
    /// A power in the real format, until systematic reduction has checked its base.
    PowReal ["powerReal"] 2..2 Numeric ROOT;
    /// A logarithm in the real format, until systematic reduction has checked its operand.
    LnReal ["lnReal"] 1..1 Numeric LOG;
    /// The draw that an earlier draw gives for one index of a range.
    Redraw ["redraw"] 2..2 Numeric RANDOM;
    /// A number that lists or matrices give in a way that stays undone. It hides them from rules.
    Held ["held"] 1..1 Special;
    /// Whether a binder or a `piecewise` has a value.
    HasValue ["hasValue"] 1..1 Special LOGIC;
    /// Whether the power of this base and exponent has a value.
    PowDefined ["powerDefined"] 2..2 Predicate LOGIC;

    // Operators.
    Pow ["^"] 2..2 Numeric;
    /// Internal: flat and sorted, numbers first.
    Product ["<product>"] 2.. Numeric;
    /// Internal: flat and sorted, numbers last.
    Sum ["<sum>"] 2.. Numeric SUM;
    /// Written: `a - b` is `Add(a, Neg(b))`.
    Add ["+"] 2.. Numeric;
    Neg ["-"] 1..1 Numeric;
    Mul ["*"] 2.. Numeric;
    Div ["/"] 2..2 Numeric;
    Greater [">"] 2..2 Predicate LOGIC;
    GreaterEq [">="] 2..2 Predicate LOGIC;
    Less ["<"] 2..2 Predicate LOGIC;
    LessEq ["<="] 2..2 Predicate LOGIC;
    Equal ["="] 2..2 Predicate LOGIC;
    NotEqual ["!="] 2..2 Predicate LOGIC;
    Not ["not"] 1..1 Logical LOGIC;
    And ["and"] 2.. Logical LOGIC;
    Or ["or"] 2.. Logical LOGIC;
    Xor ["xor"] 2.. Logical LOGIC;

    // Structure.
    /// A value, then the conditions without which there is none.
    Where ["where"] 2.. Special WHERE;
    List ["<list>"] 0.. Special LIST;
    /// A list, then the place of an element or the two ends of a slice.
    Element ["<element>"] 2..3 Special;
    /// Its operands are rows. Its entries belong to the scope around it.
    Matrix ["<matrix>"] 1.. Special LIST MATRIX;
    Row ["<row>"] 1.. Special;
    /// A quantity, then the unit to show it in.
    Convert ["->"] 2..2 Special UNIT;
    /// Internal, at the top only: an amount, its unit, and whether that unit was asked for.
    Quantity ["quantity"] 3..3 Special UNIT;
    /// An expression, then the definitions that it uses.
    Let ["<let>"] 2.. Special;
    /// A symbol, or a call of distinct symbols, then what it stands for.
    Definition [":="] 2..2 Special;
}

impl Head {
    /// The printed name.
    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    /// The constant with this name.
    pub fn constant(name: &str) -> Option<Head> {
        Self::spelled(name).filter(|head| head.is_constant())
    }

    /// The function that users call by this name, given in lower case.
    pub fn function(name: &str) -> Option<Head> {
        Self::spelled(name).filter(|head| head.is_function())
    }

    /// Whether this is a named constant.
    pub const fn is_constant(self) -> bool {
        self.is_between(Head::Pi, Head::Nonreal)
    }

    /// Whether users call this by name.
    pub const fn is_function(self) -> bool {
        self.is_between(Head::Sqrt, Head::Random)
    }

    /// Whether this is a function that no answer may show.
    pub const fn is_internal_function(self) -> bool {
        self.is_between(Head::SinRad, Head::PowDefined)
    }

    /// Whether this only asks for a form of its first operand.
    pub const fn is_form(self) -> bool {
        self.is_between(Head::Expand, Head::Collect)
    }

    /// Whether this function's name is an ordinary symbol where no bracket follows it.
    pub const fn needs_brackets(self) -> bool {
        self.is_between(Head::Subs, Head::RandIntNoRep)
    }

    /// Whether this is a function of matrices alone.
    pub const fn takes_matrices(self) -> bool {
        self.is_between(Head::Det, Head::Norm)
    }

    /// Whether this is one of the six comparisons.
    pub const fn is_comparison(self) -> bool {
        self.is_between(Head::Greater, Head::NotEqual)
    }

    /// The comparison that holds with the sides exchanged.
    pub fn mirrored(self) -> Head {
        match self {
            Head::Less => Head::Greater,
            Head::LessEq => Head::GreaterEq,
            Head::Greater => Head::Less,
            Head::GreaterEq => Head::LessEq,
            other => other,
        }
    }

    /// Each written function that takes an angle, with its internal twin in radians.
    pub const TAKES_ANGLE: [(Head, Head); 3] =
        [(Head::Sin, Head::SinRad), (Head::Cos, Head::CosRad), (Head::Tan, Head::TanRad)];

    /// Each written function that gives an angle, with its internal twin in radians.
    pub const GIVES_ANGLE: [(Head, Head); 4] = [
        (Head::Asin, Head::AsinRad),
        (Head::Acos, Head::AcosRad),
        (Head::Atan, Head::AtanRad),
        (Head::Arg, Head::ArgRad),
    ];

    /// The internal twin in radians, or the head itself if it has none.
    pub fn in_radians(self) -> Head {
        let mut twins = Self::TAKES_ANGLE.into_iter().chain(Self::GIVES_ANGLE);
        twins.find(|twin| twin.0 == self).map_or(self, |twin| twin.1)
    }

    /// The kinds that a node with this head has, whatever its operands.
    pub fn kinds(self) -> Kinds {
        static KINDS: [Kinds; Head::ALL.len()] = {
            let (mut all, mut place) = ([Kinds::empty(); Head::ALL.len()], 0);
            while place < all.len() {
                all[place] = Head::ALL[place].own_kinds();
                place += 1;
            }
            all
        };
        KINDS[self as usize]
    }

    pub(crate) const fn own_kinds(self) -> Kinds {
        use Head::*;
        let listed = self.listed_kinds();
        match self {
            Exp | SinRad | CosRad | Sinh | Cosh | Asinh | Abs | Re | Im => {
                listed.union(Kinds::FUNCTION)
            }
            _ if self.is_function() || self.is_internal_function() => {
                listed.union(Kinds::FUNCTION).union(Kinds::PARTIAL)
            }
            _ if listed.contains(Kinds::LOGIC) => listed.union(Kinds::PARTIAL),
            _ => listed,
        }
    }

    const fn is_between(self, first: Head, last: Head) -> bool {
        first as u8 <= self as u8 && self as u8 <= last as u8
    }
}
