//! What a definition holds, and the parts of it that only built-in functions can set.

use std::any::Any;
use std::sync::OnceLock;

use simplify_number::{Bounds, Fuel, Rational};
use simplify_numeric::{Complex, Outcome};

use crate::{Function, Kinds, Known, Operands, Signs, Valuation};

/// How many operands a function takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arity {
    /// The least number.
    pub least: usize,
    /// The greatest number, `usize::MAX` if there is none.
    pub most: usize,
}

impl Arity {
    /// Whether so many operands fit.
    pub fn admits(self, count: usize) -> bool {
        (self.least..=self.most).contains(&count)
    }
}

/// What a function takes and gives.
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

/// How it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A number, a symbol, or a call of an unknown function.
    Leaf,
    /// A name alone.
    Constant,
    /// A name that users call.
    Named,
    /// A name that only dumps show.
    Internal,
    /// A sign or a bracket.
    Operator,
}

/// What it works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    /// Scalars. It maps over lists.
    Scalars,
    /// Whole lists.
    Lists,
    /// Scalars, or one whole list.
    ScalarsOrList,
    /// Matrices.
    Matrices,
    /// A value, which it keeps, asking only for a form of it.
    Form,
}

/// How a binder's second operand is bound in its first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binding {
    /// It runs through a range. It may be called `i`, and no definition sees it.
    Index,
    /// It stands for a point, in definitions too.
    Point,
}

/// Which of its values the angle unit bears on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Angle {
    /// The operand.
    Taken,
    /// The result.
    Given,
}

/// What a minus before the operand does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    /// `f(-x) = f(x)`.
    Even,
    /// `f(-x) = -f(x)`.
    Odd,
}

/// The unit of the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Units {
    /// None, and no operand may have one.
    Refused,
    /// That of the first operand, to this rational power.
    Power(i64, i64),
    /// The one that all operands have.
    Shared,
    /// None, if all operands have the same.
    Cancelled,
}

/// The rational value at rational operands, if there is one of at most so many bits.
pub(crate) type Exact = fn(&[&Rational], u64, &Fuel) -> Option<Rational>;

/// The parts of a [`Function`]. A formula is in the plain notation, in the parameters, with angles
/// in radians; an empty one is not given.
pub struct Description {
    /// What the plain notation prints.
    pub name: &'static str,
    /// The other names that it reads.
    pub aliases: &'static [&'static str],
    /// The names of the operands in formulas. A lone one stands for each of many.
    pub parameters: &'static [&'static str],
    /// How many operands it takes.
    pub arity: Arity,
    /// What it takes and gives.
    pub signature: Signature,
    /// How it is written.
    pub role: Role,
    /// What it works on.
    pub takes: Takes,
    /// Whether its name is an ordinary symbol where no bracket follows.
    pub needs_brackets: bool,
    /// The kinds that each of its nodes has.
    pub kinds: Kinds,
    /// What makes it a binder.
    pub binding: Option<Binding>,
    /// Where it meets the angle unit, and its name once that is the radian.
    pub angle: Option<(Angle, &'static str)>,
    /// The unit of the result.
    pub units: Units,

    /// See [`Function::latex`].
    pub latex: &'static str,
    /// The other upright names that the reader of LaTeX takes for it.
    pub latex_aliases: &'static [&'static str],
    /// See [`Function::python`].
    pub python: &'static str,
    /// The other names that the reader of Python takes for it.
    pub python_aliases: &'static [&'static str],
    /// See [`Function::mathematica`].
    pub mathematica: &'static str,
    /// Its spellings for doubles in C, Rust, NumPy and JavaScript, as in [`Function::python`], and
    /// in radians. C has no closures, so there it may be a function's text from its parameters on.
    pub code: [&'static str; 4],
    /// The formula for a language that has no spelling, if that is not what it stands for. Where a
    /// lone parameter stands for many, it is of the two operands `a` and `b`.
    pub computed_as: &'static str,

    /// The formula that projection puts in its place. No later pass needs more of it.
    pub stands_for: &'static str,
    /// Where it has a value.
    pub domain: &'static str,
    /// The same, of conditions that all real operands meet.
    pub complex_domain: &'static str,
    /// Where real operands give a real value.
    pub real_domain: &'static str,
    /// For one operand, the interval on which it is real. Outside, it is not.
    pub real_on: Bounds,
    /// What a minus before the operand does.
    pub parity: Option<Parity>,
    /// Whether the order of its operands does not matter.
    pub is_symmetric: bool,
    /// Whether it jumps or needs integers, so that its operands must not be rounded.
    pub is_discrete: bool,
    /// The signs of a real value at a negative, a zero and a positive first operand.
    pub signs: [Signs; 3],
    /// Whether it is zero nowhere in the complex plane.
    pub is_nonzero: bool,
    /// Whether in the complex plane it is zero at 0 alone.
    pub is_zero_only_at_zero: bool,
    /// Encloses its real values.
    pub range: Bounds,
    /// Encloses its real values on an interval. They are unbounded wherever it has a pole.
    pub image: Option<fn(Bounds) -> Bounds>,
    /// What holds of the result, given that of the operands, where signs and ranges do not tell it.
    pub known: Option<fn(&[Known]) -> Known>,
    /// The name of the function that `f^-1` means. Such a function is raised as in `sin^2(x)`.
    pub inverse: &'static str,
    /// See [`Function::derivatives`].
    pub derivatives: &'static [&'static str],
    /// Its values at `-inf` and at `inf`.
    pub limits: [&'static str; 2],
    /// See [`Function::rules`].
    pub rules: &'static [&'static str],
    /// Its value at rationals.
    pub exact: Option<Exact>,
    /// Where it nears a constant exponentially, the bits that it may share with that, which no
    /// operand shows. A float that is no further from 0 is not taken for 0.
    pub flatness: Option<fn(&[&Complex]) -> u64>,
    /// Its value at enclosed numbers.
    pub value: Option<Valuation>,

    /// Where the `pass` crate keeps what it compiles from the texts.
    pub compiled: OnceLock<Box<dyn Any + Send + Sync>>,
}

impl Description {
    /// Its names in the plain notation, the printed one first.
    pub fn spellings(&self) -> impl Iterator<Item = &'static str> + use<> {
        [self.name].into_iter().chain(self.aliases.iter().copied())
    }

    /// Whether a real value has the sign of the operand.
    pub fn has_sign_of_operand(&self) -> bool {
        self.signs == Signs::KEPT
    }
}

/// One builder method for each field that is simply set.
macro_rules! setters {
    ($($field:ident: $type:ty => $value:expr;)*) => {$(
        pub(crate) const fn $field(mut self, $field: $type) -> Self {
            self.0.$field = $value;
            self
        }
    )*};
}

impl Function {
    /// A function whose name is reserved in every use, as those of the first release are.
    pub(crate) const fn reserved(name: &'static str, parameters: &'static [&'static str]) -> Self {
        let mut function = Self::new(name, parameters);
        function.0.kinds = Kinds::FUNCTION;
        function
    }

    /// One whose name is reserved before a bracket, and whose operands have a rule of their own.
    pub(crate) const fn structural(name: &'static str, least: usize, most: usize) -> Self {
        let function = Self::reserved(name, &[]).operands(least, most).bracketed();
        function.signature(Signature::Special).marked(Kinds::PARTIAL)
    }

    /// What is no function that users call: a leaf, a constant, an operator.
    #[doc(hidden)]
    pub const fn notation(
        role: Role,
        name: &'static str,
        arity: Arity,
        signature: Signature,
        kinds: Kinds,
    ) -> Self {
        let mut function = Self::new(name, &[]).signature(signature);
        (function.0.role, function.0.arity, function.0.kinds) = (role, arity, kinds);
        function
    }

    setters! {
        aliases: &'static [&'static str] => aliases;
        latex_aliases: &'static [&'static str] => latex_aliases;
        python_aliases: &'static [&'static str] => python_aliases;
        code: [&'static str; 4] => code;
        computed_as: &'static str => computed_as;
        signature: Signature => signature;
        takes: Takes => takes;
        units: Units => units;
        signs: [Signs; 3] => signs;
        inverse: &'static str => inverse;
        limits: [&'static str; 2] => limits;
        image: fn(Bounds) -> Bounds => Some(image);
        known: fn(&[Known]) -> Known => Some(known);
        exact: Exact => Some(exact);
        flatness: fn(&[&Complex]) -> u64 => Some(flatness);
    }

    pub(crate) const fn operands(mut self, least: usize, most: usize) -> Self {
        self.0.arity = Arity { least, most };
        self
    }

    pub(crate) const fn marked(mut self, kinds: Kinds) -> Self {
        self.0.kinds = self.0.kinds.union(kinds);
        self
    }

    pub(crate) const fn bracketed(mut self) -> Self {
        self.0.needs_brackets = true;
        self
    }

    #[doc(hidden)]
    pub const fn binds(mut self, binding: Binding) -> Self {
        self.0.binding = Some(binding);
        self.signature(Signature::Special).marked(Kinds::BINDER.union(Kinds::PARTIAL))
    }

    pub(crate) const fn angle(mut self, angle: Angle, name_in_radians: &'static str) -> Self {
        self.0.angle = Some((angle, name_in_radians));
        self.marked(Kinds::ANGLE)
    }

    pub(crate) const fn stands_for(mut self, formula: &'static str) -> Self {
        self.0.stands_for = formula;
        self.marked(Kinds::PARTIAL)
    }

    pub(crate) const fn complex_domain(mut self, condition: &'static str) -> Self {
        self.0.complex_domain = condition;
        self.marked(Kinds::PARTIAL)
    }

    pub(crate) const fn real_on(mut self, lo: f64, hi: f64) -> Self {
        self.0.real_on = Bounds { lo, hi };
        self
    }

    pub(crate) const fn discrete(mut self) -> Self {
        self.0.is_discrete = true;
        self
    }

    pub(crate) const fn nonzero(mut self) -> Self {
        self.0.is_nonzero = true;
        self
    }

    pub(crate) const fn zero_only_at_zero(mut self) -> Self {
        self.0.is_zero_only_at_zero = true;
        self
    }

    /// Like [`Function::value`], with the complex format, the fuel and all of the `numeric` crate.
    pub(crate) const fn enclosure(mut self, value: fn(&Operands<'_>) -> Outcome<Complex>) -> Self {
        self.0.value = Some(Valuation::BuiltIn(value));
        self
    }
}
