//! What the names of SymPy, NumPy, `math` and `statistics` mean.

use simplify_expr::{Head, Kinds};

use super::Parser;
use crate::read::Content;
use crate::read::builder::Node;
use crate::read::parser::Step;
use crate::read::vocabulary;
use crate::spans::Place;

pub(super) const FLOOR_DIVIDE: &str = "floor(a/b)";
/// It has the sign of `b`. This is for where the user has taken the name `mod`.
const MODULO: &str = "a - b*floor(a/b)";

/// The constant of this name, in the plain notation.
pub(super) fn constant(module: &str, name: &str) -> Option<&'static str> {
    Some(match name {
        "pi" | "π" => "pi",
        "E" => "e",
        "I" => "i",
        "oo" | "inf" => "inf",
        "nan" | "zoo" => "undef",
        "True" | "true" => "true",
        "False" | "false" => "false",
        "GoldenRatio" => "(1 + sqrt(5))/2",
        "EulerGamma" | "euler_gamma" => "-digamma(1)",
        "Catalan" => "(polygamma(1, 1/4) - pi^2)/8",
        "TribonacciConstant" => "(1 + cbrt(19 - 3*sqrt(33)) + cbrt(19 + 3*sqrt(33)))/3",
        _ if module.is_empty() => return None,
        "Pi" => "pi",
        "e" | "Exp1" => "e",
        "tau" => "2*pi",
        "ImaginaryUnit" => "i",
        "Infinity" | "Inf" => "inf",
        "NegativeInfinity" => "-inf",
        "NaN" | "ComplexInfinity" => "undef",
        "Zero" => "0",
        "One" => "1",
        "NegativeOne" => "-1",
        "Half" => "1/2",
        _ => return None,
    })
}

/// The root of a real number that is real in every complex format, as NumPy's is.
const REAL_CUBE_ROOT: &str = "sign(a)*cbrt(abs(a))";
const REAL_ODD_ROOT: &str = "sign(a)*root(abs(a), b)";

/// SymPy's objects that are no symbols, and that the language lacks.
pub(super) fn is_unread_object(name: &str) -> bool {
    matches!(name, "Naturals" | "Naturals0" | "Rationals" | "UniversalSet" | "None")
}

/// The function of this name and number of arguments, where it is none of ours under another name.
fn formula(name: &str, arguments: usize) -> Option<&'static str> {
    Some(match (name, arguments) {
        ("S" | "sympify" | "Float" | "float" | "Rational" | "Fraction" | "Decimal", 1) => "a",
        ("simplify" | "trigsimp" | "powsimp" | "radsimp" | "ratsimp" | "doit", 1) => "a",
        ("Rational" | "Fraction" | "divide" | "true_divide", 2) => "a/b",
        ("complex", 2) => "a + b*i",
        ("subtract", 2) => "a - b",
        ("negative", 1) => "-a",
        ("reciprocal", 1) => "1/a",
        ("square", 1) => "a^2",
        ("exp2", 1) => "2^a",
        ("expm1", 1) => "exp(a) - 1",
        ("log1p", 1) => "ln(1 + a)",
        ("hypot", 2) => "sqrt(a^2 + b^2)",
        ("isqrt", 1) => "floor(sqrt(a))",
        ("int" | "Integer" | "trunc" | "fix", 1) => "sign(a)*floor(abs(a))",
        ("floor_divide", 2) => FLOOR_DIVIDE,
        ("Mod" | "mod", 2) => MODULO,
        ("fmod", 2) => "a - b*sign(a/b)*floor(abs(a/b))",

        // Python takes halves to the even neighbour.
        ("round" | "rint" | "around", 1) => "round(a) - piecewise(1, frac(a/2) = 1/4, 0)",
        ("round" | "around", 2) => "round(a, b) - piecewise(10^-b, frac(a*10^b/2) = 1/4, 0)",
        ("radians" | "deg2rad" | "rad", 1) => "a*pi/180",
        ("degrees" | "rad2deg" | "deg", 1) => "a*180/pi",
        ("atan2" | "arctan2", 2) => {
            "piecewise(atan(a/b), b > 0, acot(b/a), a > 0, -acot(-b/a), a < 0, acos(-1), b < 0)"
        }
        // SymPy's is odd, and ours is continuous.
        ("acot", 1) => "piecewise(acot(a), a >= 0, -acot(-a))",
        ("acoth", 1) => "atanh(1/a)",
        ("asech", 1) => "acosh(1/a)",
        ("acsch", 1) => "asinh(1/a)",
        ("Heaviside", 1) => "(sign(a) + 1)/2",
        ("where", 3) => "piecewise(b, a, c)",
        ("clip", 3) => "min(max(a, b), c)",
        ("variance", 1) => "samplestddev(a)^2",
        _ => return None,
    })
}

/// The methods of a SymPy matrix that count from 0.
pub(super) fn part_from_zero(name: &str) -> Option<&'static str> {
    match name {
        "row" => Some("row(a, b + 1)"),
        "col" => Some("column(a, b + 1)"),
        _ => None,
    }
}

fn head(name: &str, arguments: usize) -> Option<Head> {
    Some(match (name, arguments) {
        ("log", 1) => Head::Ln,
        ("Pow" | "pow" | "power" | "matrix_power", 2) => Head::Pow,
        ("Add" | "add", 2..) => Head::Add,
        ("Tuple", _) => Head::List,
        ("Mul", 2..) => Head::Mul,
        ("Eq" | "equal", 2) => Head::Equal,
        ("Ne" | "not_equal", 2) => Head::NotEqual,
        ("Lt" | "less", 2) => Head::Less,
        ("Le" | "less_equal", 2) => Head::LessEq,
        ("Gt" | "greater", 2) => Head::Greater,
        ("Ge" | "greater_equal", 2) => Head::GreaterEq,
        ("And" | "logical_and", 2..) => Head::And,
        ("Or" | "logical_or", 2..) => Head::Or,
        ("Xor" | "logical_xor", 2..) => Head::Xor,
        ("Not" | "logical_not", 1) => Head::Not,
        ("is_integer", 1) => Head::IsInteger,
        ("T" | "Transpose", 1) => Head::Transpose,
        ("fsum", 1) => Head::RangeSum,
        ("average" | "fmean", 1) => Head::Mean,
        ("pvariance", 1) => Head::Variance,
        ("std" | "pstdev", 1) => Head::Stddev,
        ("stdev", 1) => Head::SampleStddev,
        // A second argument is an axis or a start in Python.
        ("sum" | "prod" | "mean" | "median" | "var" | "sort" | "norm", 2..) => return None,
        _ if is_unsupported(name) => return None,
        _ => return vocabulary::reserved(name).filter(|head| head.is_function()),
    })
}

/// Names that would be misread as an unknown function, unless their arguments are understood.
pub(super) fn is_unsupported(name: &str) -> bool {
    const NAMES: &str = "Sum summation Product product Derivative diff Subs subs Piecewise Matrix \
        Integral integrate Limit limit series solve Lambda N evalf Rational Fraction Float Symbol \
        Function Contains gamma beta zeta erf erfc LambertW loggamma factorial2 sinc DiracDelta Heaviside O \
        Order range array zeros ones diag Mod Eq Ne And Or Not Xor pow Pow atan2 hypot round";
    NAMES.split(' ').any(|known| known == name)
}

impl<'a> Parser<'_, '_, 'a> {
    /// A call of a library's function, or `None` if no such one takes these arguments.
    pub(super) fn built_in(
        &mut self,
        module: &str,
        name: &str,
        arguments: &[Node<'a>],
        place: Place,
    ) -> Step<Option<Node<'a>>> {
        let is_numpy = matches!(module, "np" | "numpy");
        self.refuse_entry_by_entry(name, is_numpy, arguments, place)?;
        let value = match self.by_module(module, name, arguments, place) {
            Some(value) => Some(value?),
            None => self.by_name(name, arguments, place)?,
        };
        if let Some(value) = value.filter(|_| is_numpy && name != "matrix") {
            self.note_array(value);
        }
        Ok(value)
    }

    /// The calls whose meaning hangs on their module, or on the kind of their arguments.
    fn by_module(
        &mut self,
        module: &str,
        name: &str,
        arguments: &[Node<'a>],
        place: Place,
    ) -> Option<Step<Node<'a>>> {
        let is_numpy = matches!(module, "np" | "numpy");
        let is_sympy = matches!(module, "sp" | "sym" | "smp" | "sy" | "sympy");
        let is_scipy = matches!(module, "scipy" | "special");
        let any_has = |kinds| arguments.iter().any(|argument| argument.expr.has(kinds));
        let refused =
            |parser: &Self, help| Some(Err(parser.tree.advice(place, "`{}` is not read", help)));
        let formula = match (name, arguments) {
            ("randint", [_, _]) if is_numpy => "randint(a, b - 1)",
            ("fmod", [_, _]) if matches!(module, "mp" | "mpmath") => MODULO,
            ("comb", [_, _]) if is_scipy => "piecewise(binomial(a, b), a >= b, 0)",
            ("reciprocal", [n])
                if self
                    .tree
                    .text(n.place)
                    .chars()
                    .all(|c| c.is_ascii_digit() || "-[], ".contains(c)) =>
            {
                return refused(
                    self,
                    "NumPy's reciprocal of an integer is an integer; write `1/n`",
                );
            }
            ("cbrt", [_]) if is_numpy || is_scipy || module == "math" => REAL_CUBE_ROOT,
            ("real_root", [_, n]) if n.expr.small_integer().is_some_and(|n| n % 2 == 1) => {
                REAL_ODD_ROOT
            }
            ("cbrt" | "root", &[radicand, ..]) => {
                self.warn_of_real_root(radicand, place);
                return None;
            }
            ("pow", &[a, b, c]) => return Some(self.modular_power([a, b, c], place)),
            ("dot" | "matmul", &[left, right])
                if is_numpy || self.content(left.expr) == Content::Array =>
            {
                return Some(Ok(self.dot(left, right, place)));
            }
            ("len", &[rows]) if self.content(rows.expr) != Content::Scalar => {
                let is_nested_list = self.tree.text(rows.place).starts_with('[');
                return match is_nested_list || self.content(rows.expr) == Content::Array {
                    true if rows.expr.is(Head::Matrix) => {
                        Some(Ok(self.tree.int(rows.expr.args().len() as i64, place)))
                    }
                    _ => refused(self, "only the rows of a list that is written out are counted"),
                };
            }
            ("min" | "max" | "amin" | "amax", [_, _, ..]) if is_numpy || name.starts_with('a') => {
                return refused(
                    self,
                    "a second argument is an axis; compare two with `np.minimum`",
                );
            }
            ("min" | "max", [_, _, ..]) if arguments.iter().any(|u| u.expr.is(Head::List)) => {
                return refused(
                    self,
                    "Python compares lists as wholes; `np.minimum` pairs elements",
                );
            }
            ("gcd" | "lcm", _) if is_sympy && any_has(Kinds::SYMBOL | Kinds::LIST) => {
                return refused(self, "SymPy's is that of polynomials; `math.gcd` is of integers");
            }
            ("gcd" | "lcm", _) if module.is_empty() && any_has(Kinds::SYMBOL) => {
                self.tree.warn(place, "`{}` is read as of integers, not of polynomials");
                return None;
            }
            ("diag", [list]) if is_sympy && list.expr.is(Head::List) => {
                return refused(self, "SymPy takes a list for a column; write `diag(1, 2)`");
            }
            _ => return None,
        };
        Some(self.tree.formula(formula, arguments, place))
    }

    fn by_name(
        &mut self,
        name: &str,
        arguments: &[Node<'a>],
        place: Place,
    ) -> Step<Option<Node<'a>>> {
        if let Some(value) = self.structured(name, arguments, place) {
            return Ok(Some(value));
        }
        if let Some(head) = self.spelled(name, arguments.len()) {
            return Ok(Some(self.operation(head, arguments, place)));
        }
        if let Some(formula) = formula(name, arguments.len()) {
            return self.tree.formula(formula, arguments, place).map(Some);
        }
        Ok(head(name, arguments.len()).map(|head| self.operation(head, arguments, place)))
    }

    /// Python and SymPy take the principal root of a negative number.
    pub(super) fn warn_of_real_root(&mut self, radicand: Node<'a>, place: Place) {
        if radicand.expr.operand_of(Head::Neg).is_some_and(|size| size.is(Head::Number)) {
            let message = "`{}` is read by the complex format, so under `real` an odd root is \
                           the real one, not the principal one";
            self.tree.warn(place, message);
        }
    }

    /// `a % b`.
    pub(super) fn modulo(&mut self, operands: [Node<'a>; 2], place: Place) -> Step<Node<'a>> {
        match self.spelled("Mod", 2) {
            Some(head) => Ok(self.tree.node(head, &operands, place)),
            None => self.tree.formula(MODULO, &operands, place),
        }
    }

    /// The function whose definition has this name for Python, unless the user has taken its own.
    fn spelled(&self, name: &str, arguments: usize) -> Option<Head> {
        let (names, library) = (self.tree.names, self.tree.arena.library());
        let is_spelled_so = |head: Head| {
            let function = head.definition();
            let is_named_so = match head {
                Head::Library(_)
                    if names.declare(function.name) || !function.arity.admits(arguments) =>
                {
                    false
                }
                Head::Library(_) => function.name == name || function.python == name,
                // One of our own names may mean something else in Python.
                _ => function.python == name && vocabulary::reserved(name).is_none(),
            };
            is_named_so || function.python_aliases.contains(&name) && !names.declare(function.name)
        };
        vocabulary::foreign(library, is_spelled_so).next()
    }

    fn operation(&mut self, head: Head, arguments: &[Node<'a>], place: Place) -> Node<'a> {
        let mut arguments = arguments.to_vec();
        for argument in arguments.iter_mut().filter(|_| head.takes_matrices()) {
            *argument = self.column(*argument);
        }
        self.tree.node(head, &arguments, place)
    }
}
