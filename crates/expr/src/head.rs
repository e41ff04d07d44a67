//! The operation at the root of an expression, and where each is defined.

use simplify_functions::families::{
    binders, calculus, complex, counting, hyperbolic, matrices, powers, rounding, structural,
    trigonometry,
};
use simplify_functions::{Angle, Arity, Function, Kinds, Role, Signature, Signs, Takes};

/// The definition of what is no function: `Role "name" least..most Signature KINDS`.
macro_rules! notation {
    (@most) => { usize::MAX };
    (@most $most:literal) => { $most };
    ($role:ident $name:literal $least:literal..$($most:literal)? $signature:ident $($kind:ident)*
        $(, $python:literal, $mathematica:literal)?) => {{
        const ARITY: Arity = Arity { least: $least, most: notation!(@most $($most)?) };
        const KINDS: Kinds = Kinds::empty()$(.union(Kinds::$kind))*;
        static DEFINITION: Function = Function::notation(Role::$role, $name, ARITY, Signature::$signature, KINDS)
            $(.python($python).mathematica($mathematica))?;
        &DEFINITION
    }};
}

/// One row a head. Their order means nothing.
macro_rules! heads {
    ($($(#[$doc:meta])* $head:ident: $definition:expr,)*) => {
        /// The operation at the root of an expression.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(missing_docs, reason = "each has a definition")]
        pub enum Head {
            $($(#[$doc])* $head,)*
            /// A function of the library, which no pass knows by name.
            Library(&'static Function),
            /// The internal twin of one that takes or gives an angle.
            LibraryRad(&'static Function),
        }

        impl Head {
            /// All that is known of it. A function shares this with its internal twin.
            pub fn definition(self) -> &'static Function {
                enum Place { $($head,)* }
                static DEFINITIONS: &[&Function] = &[$($definition,)*];
                let place = match self {
                    $(Head::$head => Place::$head,)*
                    Head::Library(function) | Head::LibraryRad(function) => return function,
                };
                DEFINITIONS[place as usize]
            }
        }
    };
}

#[rustfmt::skip]
heads! {
    /// An exact rational.
    Number: notation!(Leaf "<number>" 0..0 Numeric),
    /// A rounded number. Only results hold these.
    Float: notation!(Leaf "<float>" 0..0 Numeric FLOAT),
    Symbol: notation!(Leaf "<symbol>" 0..0 Numeric SYMBOL),
    /// A symbol after the `variables` pass has numbered it.
    Variable: notation!(Leaf "<variable>" 0..0 Numeric SYMBOL),
    /// A `random()` after the `seeding` pass has given it an id.
    Draw: notation!(Leaf "<draw>" 0..0 Numeric RANDOM),
    /// The leaf holds its name, with the underscore.
    Unit: notation!(Leaf "<unit>" 0..0 Numeric UNIT),
    /// A call of an unknown function. The leaf holds its name.
    Call: notation!(Leaf "<call>" 1.. Numeric CALL),

    Pi: notation!(Constant "pi" 0..0 Numeric, "pi", "Pi"),
    E: notation!(Constant "e" 0..0 Numeric, "E", "E"),
    I: notation!(Constant "i" 0..0 Numeric COMPLEX, "I", "I"),
    Inf: notation!(Constant "inf" 0..0 Numeric INFINITE, "oo", "Infinity"),
    True: notation!(Constant "true" 0..0 Logical LOGIC PARTIAL, "True", "True"),
    False: notation!(Constant "false" 0..0 Logical LOGIC PARTIAL, "False", "False"),
    Undef: notation!(Constant "undef" 0..0 Special NO_VALUE, "nan", "Undefined"),
    Nonreal: notation!(Constant "nonreal" 0..0 Special NO_VALUE, "nan", "Undefined"),

    Sqrt: &powers::SQRT, Cbrt: &powers::CBRT, Root: &powers::ROOT, Exp: &powers::EXP,
    Ln: &powers::LN, Log: &powers::LOG, Log2: &powers::LOG2, Log10: &powers::LOG10,
    Sin: &trigonometry::SIN, Cos: &trigonometry::COS, Tan: &trigonometry::TAN,
    Cot: &trigonometry::COT, Sec: &trigonometry::SEC, Csc: &trigonometry::CSC,
    Asin: &trigonometry::ASIN, Acos: &trigonometry::ACOS, Atan: &trigonometry::ATAN,
    Acot: &trigonometry::ACOT, Asec: &trigonometry::ASEC, Acsc: &trigonometry::ACSC,
    Sinh: &hyperbolic::SINH, Cosh: &hyperbolic::COSH, Tanh: &hyperbolic::TANH,
    Coth: &hyperbolic::COTH, Sech: &hyperbolic::SECH, Csch: &hyperbolic::CSCH,
    Asinh: &hyperbolic::ASINH, Acosh: &hyperbolic::ACOSH, Atanh: &hyperbolic::ATANH,
    Abs: &complex::ABS, Re: &complex::RE, Im: &complex::IM, Conj: &complex::CONJ, Arg: &complex::ARG,
    Sign: &rounding::SIGN, Floor: &rounding::FLOOR, Ceil: &rounding::CEIL, Frac: &rounding::FRAC,
    Round: &rounding::ROUND, Min: &rounding::MIN, Max: &rounding::MAX,
    Factorial: &counting::FACTORIAL, Binomial: &counting::BINOMIAL, Permute: &counting::PERMUTE,
    Gcd: &counting::GCD, Lcm: &counting::LCM, Quo: &counting::QUO, Rem: &counting::REM,
    Subs: &binders::SUBS, Diff: &binders::DIFF, RangeSum: &binders::SUM,
    RangeProduct: &binders::PRODUCT, Sequence: &binders::SEQUENCE, Piecewise: &binders::PIECEWISE,
    Expand: &structural::EXPAND, Factor: &structural::FACTOR, Cancel: &structural::CANCEL,
    Together: &structural::TOGETHER, Apart: &structural::APART, Collect: &structural::COLLECT,
    Dim: &structural::DIM, Sort: &structural::SORT, Mean: &structural::MEAN,
    Median: &structural::MEDIAN, Variance: &structural::VARIANCE, Stddev: &structural::STDDEV,
    SampleStddev: &structural::SAMPLE_STDDEV,
    Det: &structural::DET, Inverse: &structural::INVERSE, Transpose: &structural::TRANSPOSE,
    Trace: &structural::TRACE, Rank: &structural::RANK, Ref: &structural::REF,
    Rref: &structural::RREF, Dot: &structural::DOT, Cross: &structural::CROSS,
    Norm: &structural::NORM, Identity: &structural::IDENTITY,
    Random: &structural::RANDOM, RandInt: &structural::RANDINT,
    RandIntNoRep: &structural::RANDINT_NO_REPEATS,
    IsInteger: &structural::IS_INTEGER, IsReal: &structural::IS_REAL, Defined: &structural::DEFINED,

    SinRad: &trigonometry::SIN, CosRad: &trigonometry::COS, TanRad: &trigonometry::TAN,
    AsinRad: &trigonometry::ASIN, AcosRad: &trigonometry::ACOS, AtanRad: &trigonometry::ATAN,
    ArgRad: &complex::ARG,
    /// A power in the real format, until systematic reduction has checked its base.
    PowReal: notation!(Internal "powerReal" 2..2 Numeric FUNCTION PARTIAL ROOT),
    /// A logarithm in the real format, until systematic reduction has checked its operand.
    LnReal: notation!(Internal "lnReal" 1..1 Numeric FUNCTION PARTIAL LOG),
    /// The draw that an earlier draw gives for one index of a range.
    Redraw: notation!(Internal "redraw" 2..2 Numeric FUNCTION PARTIAL RANDOM),
    /// A number that lists or matrices give in a way that stays undone. It hides them from rules.
    Held: notation!(Internal "held" 1..1 Special FUNCTION PARTIAL),
    /// An argument that keeps its conditions to itself, until the `variables` pass has placed it.
    Scope: notation!(Internal "scope" 1..1 Special PARTIAL),
    /// The value of a deep sum or product, which is not flattened into others.
    Sealed: notation!(Internal "sealed" 1..1 Numeric FUNCTION),
    /// The matrix that has these lists or vectors as its columns.
    Columns: notation!(Internal "columns" 1.. Special FUNCTION LIST MATRIX),
    /// Whether a binder or a `piecewise` has a value.
    HasValue: notation!(Internal "hasValue" 1..1 Special FUNCTION PARTIAL LOGIC),
    /// The truth of a Boolean symbol. Where symbols are given numbers, a positive one is true.
    Holds: notation!(Internal "holds" 1..1 Predicate FUNCTION PARTIAL LOGIC),
    /// Whether the power of this base and exponent has a value.
    PowDefined: notation!(Internal "powerDefined" 2..2 Predicate FUNCTION PARTIAL LOGIC),

    Pow: notation!(Operator "^" 2..2 Numeric),
    /// Internal: flat and sorted, numbers first.
    Product: notation!(Operator "<product>" 2.. Numeric),
    /// Internal: flat and sorted, numbers last.
    Sum: notation!(Operator "<sum>" 2.. Numeric SUM),
    /// Written: `a - b` is `Add(a, Neg(b))`.
    Add: notation!(Operator "+" 2.. Numeric),
    Neg: notation!(Operator "-" 1..1 Numeric),
    Mul: notation!(Operator "*" 2.. Numeric),
    Div: notation!(Operator "/" 2..2 Numeric),
    Greater: notation!(Operator ">" 2..2 Predicate LOGIC PARTIAL),
    GreaterEq: notation!(Operator ">=" 2..2 Predicate LOGIC PARTIAL),
    Less: notation!(Operator "<" 2..2 Predicate LOGIC PARTIAL),
    LessEq: notation!(Operator "<=" 2..2 Predicate LOGIC PARTIAL),
    Equal: notation!(Operator "=" 2..2 Predicate LOGIC PARTIAL, "Eq", ""),
    NotEqual: notation!(Operator "!=" 2..2 Predicate LOGIC PARTIAL, "Ne", ""),
    Not: notation!(Operator "not" 1..1 Logical LOGIC PARTIAL, "Not", "Not"),
    And: notation!(Operator "and" 2.. Logical LOGIC PARTIAL, "And", "And"),
    Or: notation!(Operator "or" 2.. Logical LOGIC PARTIAL, "Or", "Or"),
    Xor: notation!(Operator "xor" 2.. Logical LOGIC PARTIAL, "Xor", "Xor"),

    /// A value, then the conditions without which there is none.
    Where: notation!(Operator "where" 2.. Special WHERE, "Piecewise((#0, #1))", "ConditionalExpression[#0, #1]"),
    List: notation!(Operator "<list>" 0.. Special LIST, "[##]", "{##}"),
    /// A list, then the place of an element or the two ends of a slice.
    Element: notation!(Operator "<element>" 2..3 Special, "", "Indexed[#0, #1] ; Take[#0, {#1, #2}]"),
    /// A matrix, then the row and the column of an entry.
    Entry: notation!(Operator "<entry>" 3..3 Special FUNCTION, "@0[#1 - 1, #2 - 1]", "Indexed[#0, {#1, #2}]"),
    /// Its operands are rows. Its entries belong to the scope around it.
    Matrix: notation!(Operator "<matrix>" 1.. Special LIST MATRIX, "Matrix([##])", "{##}"),
    Row: notation!(Operator "<row>" 1.. Special, "[##]", "{##}"),
    /// A quantity, then the unit to show it in.
    Convert: notation!(Operator "->" 2..2 Special UNIT),
    /// Internal, at the top only: an amount, its unit, and whether that unit was asked for.
    Quantity: notation!(Operator "quantity" 3..3 Special UNIT),
    /// An expression, then the definitions that it uses.
    Let: notation!(Operator "<let>" 2.. Special),
    /// A symbol, or a call of distinct symbols, then what it stands for.
    Definition: notation!(Operator ":=" 2..2 Special),

    Tuple: notation!(Operator "<tuple>" 1.. Special COLLECTION),
    /// Only in an answer: `(a, b)`, which may be a tuple or an open interval.
    Pair: notation!(Operator "<pair>" 2..2 Special COLLECTION),
    Set: notation!(Operator "<set>" 0.. Special COLLECTION),
    /// Its ends, then perhaps whether each belongs to it. Without those two it is open.
    Interval: notation!(Operator "<interval>" 2..4 Special COLLECTION PARTIAL),
    Union: notation!(Operator "<union>" 1.. Special COLLECTION),
    Intersection: notation!(Operator "<intersection>" 1.. Special COLLECTION),
    /// What is in the first set and not in the second.
    Without: notation!(Operator "<without>" 2..2 Special COLLECTION),
    /// An element, then a set.
    In: notation!(Operator "<in>" 2..2 Special COLLECTION LOGIC PARTIAL),
    /// Only in an answer: the set of the values of a symbol for which a condition holds.
    SuchThat: notation!(Operator "<such that>" 2..2 Special COLLECTION),
    /// A leading `±b` is `0 ± b`.
    PlusMinus: notation!(Operator "±" 2..2 Numeric EITHER_SIGN),
    MinusPlus: notation!(Operator "∓" 2..2 Numeric EITHER_SIGN),
    Percent: notation!(Operator "%" 1..1 Numeric),
    /// Only in an answer.
    Approximately: notation!(Operator "≈" 2..2 Predicate LOGIC PARTIAL),
    /// Only in an answer: a symbol that is named by text, as the whole or in the place of a unit.
    Words: notation!(Operator "<words>" 1..1 Special WORDS),
}

/// Pairs each written function that meets the angle unit with its internal twin in radians.
macro_rules! twins {
    ($($written:ident $internal:ident),*) => {
        /// The internal twin in radians, or the head itself if it has none.
        pub fn in_radians(self) -> Head {
            match self {
                $(Head::$written => Head::$internal,)*
                Head::Library(function) if function.angle.is_some() => Head::LibraryRad(function),
                other => other,
            }
        }

        /// The written twin, or the head itself if it is none in radians.
        pub fn written(self) -> Head {
            match self {
                $(Head::$internal => Head::$written,)*
                Head::LibraryRad(function) => Head::Library(function),
                other => other,
            }
        }
    };
}

impl Head {
    twins!(Sin SinRad, Cos CosRad, Tan TanRad, Asin AsinRad, Acos AcosRad, Atan AtanRad, Arg ArgRad);

    /// The six comparisons.
    pub const COMPARISONS: [Head; 6] =
        [Head::Greater, Head::GreaterEq, Head::Less, Head::LessEq, Head::Equal, Head::NotEqual];

    /// `int(u, x, a, b)`.
    pub const INTEGRAL: Head = Head::Library(&calculus::INT);
    /// `series(u, x, at, n)`, as it is written.
    pub const SERIES: Head = Head::Library(&calculus::SERIES);
    /// The same in the internal form, with the point at which it is taken as its third operand.
    pub const TAYLOR: Head = Head::Library(&calculus::TAYLOR);

    /// `row(A, i)`; [`Head::Row`] is a row as it is written.
    pub const ROW_OF: Head = Head::Library(&matrices::ROW);
    /// `column(A, j)`.
    pub const COLUMN_OF: Head = Head::Library(&matrices::COLUMN);
    /// `block(A, i1, i2, j1, j2)`.
    pub const BLOCK: Head = Head::Library(&matrices::BLOCK);
    /// `diag(L)`.
    pub const DIAG: Head = Head::Library(&matrices::DIAG);
    /// `jacobian(f, X)`.
    pub const JACOBIAN: Head = Head::Library(&matrices::JACOBIAN);
    /// `hessian(f, X)`.
    pub const HESSIAN: Head = Head::Library(&matrices::HESSIAN);
    /// `gradient(f, X)`.
    pub const GRADIENT: Head = Head::Library(&matrices::GRADIENT);

    /// The operators that the plain notation also writes as calls. Their names yield to the user.
    pub const WRITTEN_AS_CALLS: [Head; 8] = {
        use Head::*;
        [Tuple, Set, Interval, Union, Intersection, Without, PlusMinus, MinusPlus]
    };

    /// The name under which it is printed as a call.
    pub fn call_name(self) -> &'static str {
        match self {
            Head::PlusMinus => "plusminus",
            Head::MinusPlus => "minusplus",
            _ if self.kinds().contains(Kinds::COLLECTION) => self.name().trim_matches(['<', '>']),
            _ => self.name(),
        }
    }

    /// Whether this differentiates its first operand by each variable in its second.
    pub fn is_matrix_of_derivatives(self) -> bool {
        [Self::JACOBIAN, Self::HESSIAN, Self::GRADIENT].contains(&self)
    }

    /// Whether this internal binder gives a function of its variable, at its third operand.
    pub fn is_taken_at_a_point(self) -> bool {
        self == Head::Diff || self == Head::TAYLOR
    }

    /// Whether this takes an entry, a row, a column or a block of its first operand.
    pub fn is_part_of_matrix(self) -> bool {
        [Self::Entry, Self::ROW_OF, Self::COLUMN_OF, Self::BLOCK].contains(&self)
    }

    /// The printed name.
    pub fn name(self) -> &'static str {
        match self.definition().angle {
            Some((_, in_radians)) if self.is_in_radians() => in_radians,
            _ => self.definition().name,
        }
    }

    /// How many operands it takes.
    pub fn arity(self) -> Arity {
        self.definition().arity
    }

    /// What it takes and gives.
    pub fn signature(self) -> Signature {
        self.definition().signature
    }

    /// The kinds that a node with this head has, whatever its operands.
    pub fn kinds(self) -> Kinds {
        self.definition().kinds
    }

    /// Whether this is the internal twin of a function that meets the angle unit.
    pub fn is_in_radians(self) -> bool {
        self.written() != self
    }

    /// Which of its values is in the request's angle unit, if any.
    pub fn written_angle(self) -> Option<Angle> {
        self.definition().angle.filter(|_| !self.is_in_radians()).map(|(angle, _)| angle)
    }

    /// Whether projection replaces this function, so that it is in no reduced form.
    pub fn is_only_written(self) -> bool {
        self.written_angle().is_some() || !self.definition().stands_for.is_empty()
    }

    /// Whether this is a named constant.
    pub fn is_constant(self) -> bool {
        self.definition().role == Role::Constant
    }

    /// Whether users call this by name.
    pub fn is_function(self) -> bool {
        self.definition().role == Role::Named && !self.is_in_radians()
    }

    /// Whether this is a function that no answer may show.
    pub fn is_internal_function(self) -> bool {
        self.definition().role == Role::Internal || self.is_in_radians()
    }

    /// Whether this only asks for a form of its first operand.
    pub fn is_form(self) -> bool {
        self.definition().takes == Takes::Form
    }

    /// Whether this function's name is an ordinary symbol where no bracket follows it.
    pub fn needs_brackets(self) -> bool {
        self.definition().needs_brackets
    }

    /// Whether this is a function of matrices alone.
    pub fn takes_matrices(self) -> bool {
        self.definition().takes == Takes::Matrices
    }

    /// Whether this is one of the six comparisons.
    pub fn is_comparison(self) -> bool {
        use Head::*;
        matches!(self, Greater | GreaterEq | Less | LessEq | Equal | NotEqual)
    }

    /// The classes of `a - b` for which this comparison of `a` with `b` holds.
    pub fn accepted_signs(self) -> Signs {
        match self {
            Head::Less => Signs::NEGATIVE,
            Head::LessEq => Signs::NONPOSITIVE,
            Head::Greater => Signs::POSITIVE,
            Head::GreaterEq => Signs::NONNEGATIVE,
            Head::Equal => Signs::ZERO,
            _ => Signs::NONZERO,
        }
    }

    /// The comparison that holds of real sides for just these classes of their difference.
    pub fn comparison_for(signs: Signs) -> Option<Head> {
        Self::COMPARISONS
            .into_iter()
            .find(|head| head.accepted_signs() & Signs::REAL == signs & Signs::REAL)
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
}
