//! Flags that let a pass skip a subtree without entering it.

bitflags::bitflags! {
    /// The kinds of node that occur anywhere in an expression.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Kinds: u32 {
        /// A symbol or a numbered variable.
        const SYMBOL = 1;
        /// A call of an unknown function.
        const CALL = 1 << 1;
        /// `random()`, seeded or not.
        const RANDOM = 1 << 2;
        /// A rounded number.
        const FLOAT = 1 << 3;
        /// `i` or a complex variable.
        const COMPLEX = 1 << 4;
        /// `inf`.
        const INFINITE = 1 << 5;
        /// `undef` or `nonreal`.
        const NO_VALUE = 1 << 6;
        /// A list or a matrix, or an operation that makes one.
        const LIST = 1 << 7;
        /// A `where`.
        const WHERE = 1 << 8;
        /// A truth value, or an operation that gives one.
        const LOGIC = 1 << 9;
        /// A function that takes or gives an angle.
        const ANGLE = 1 << 10;
        /// A hyperbolic function or the inverse of one.
        const HYPERBOLIC = 1 << 11;
        /// An exponential.
        const EXP = 1 << 12;
        /// A logarithm.
        const LOG = 1 << 13;
        /// `abs` or `sign`.
        const ABS = 1 << 14;
        /// A factorial, binomial or permutation count.
        const FACTORIAL = 1 << 15;
        /// A power whose exponent is not a literal integer.
        const ROOT = 1 << 16;
        /// A power whose exponent is a literal integer below 1.
        const DIVISION = 1 << 17;
        /// An internal sum.
        const SUM = 1 << 18;
        /// Any built-in function.
        const FUNCTION = 1 << 19;
        /// A matrix.
        const MATRIX = 1 << 20;
        /// A unit.
        const UNIT = 1 << 21;
        /// An operation that binds a variable, or a `piecewise`.
        const BINDER = 1 << 22;
        /// An operation that may need something of its operands, in order to have a value.
        const PARTIAL = 1 << 23;
        /// A function of the library: a special one, or a user's.
        const LIBRARY = 1 << 24;
        /// A tuple or a set, or an operation on sets.
        const COLLECTION = 1 << 25;
        /// `±` or `∓`.
        const EITHER_SIGN = 1 << 26;
        /// Words of an answer.
        const WORDS = 1 << 27;

        /// Whatever keeps an expression from being one fixed number.
        const VARYING = Self::SYMBOL.bits() | Self::CALL.bits() | Self::RANDOM.bits();
    }
}
