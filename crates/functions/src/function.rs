//! The public way to define a function.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::OnceLock;

use simplify_number::Bounds;

use crate::{
    Arity, Description, Kinds, Number, Parity, Role, Signature, Signs, Takes, Units, Valuation,
};

/// All there is to know about one function. The built-in ones are values of this type too.
///
/// Put it in a `static`, and give that to the pipeline's builder. Formulas are in the plain
/// notation, in the function's parameters, with angles in radians. What is stated is trusted.
///
/// ```
/// use simplify::{Function, Options, Simplifier};
///
/// static SOFTPLUS: Function = Function::unary("softplus")
///     .positive()
///     .derivatives(&["1/(1 + exp(-x))"])
///     .rules(&["split by-exp: softplus(a_) => ln(1 + exp(a_)), if real(a_)"])
///     .value(|x| (&x[0].ratio(1, 1) + &x[0].exp()).ln());
///
/// let mut simplifier = Simplifier::builder().function(&SOFTPLUS).build()?;
/// let answer = simplifier.run("abs(softplus(x)) - softplus(x)", &Options::default())?;
/// assert_eq!(answer.result(), "0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Function(pub(crate) Description);

impl Function {
    /// A function of so many parameters. Until more is said, it has a value everywhere, and a real
    /// one at real operands.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::new("blend", &["a", "b"]);
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// assert_eq!(simplifier.run("im(blend(x, 2))", &Options::default())?.to_string(), "0");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn new(name: &'static str, parameters: &'static [&'static str]) -> Self {
        Self(Description {
            name,
            aliases: &[],
            parameters,
            arity: Arity { least: parameters.len(), most: parameters.len() },
            signature: Signature::Numeric,
            role: Role::Named,
            takes: Takes::Scalars,
            needs_brackets: false,
            kinds: Kinds::FUNCTION.union(Kinds::LIBRARY),
            binding: None,
            angle: None,
            units: Units::Refused,
            latex: "",
            latex_aliases: &[],
            python: "",
            python_aliases: &[],
            mathematica: "",
            code: [""; 4],
            computed_as: "",
            stands_for: "",
            domain: "",
            complex_domain: "",
            real_domain: "",
            real_on: Bounds::ALL,
            parity: None,
            is_symmetric: false,
            is_discrete: false,
            signs: [Signs::REAL; 3],
            is_nonzero: false,
            is_zero_only_at_zero: false,
            range: Bounds::ALL,
            image: None,
            known: None,
            inverse: "",
            derivatives: &[],
            limits: [""; 2],
            rules: &[],
            exact: None,
            flatness: None,
            value: None,
            compiled: OnceLock::new(),
        })
    }

    /// A function of the one parameter `x`.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("u");
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// assert_eq!(simplifier.run("u(x) + u(x)", &Options::default())?.to_string(), "2*u(x)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn unary(name: &'static str) -> Self {
        Self::new(name, &["x"])
    }

    /// Its spelling in LaTeX: a name, or a pattern with `#0`, `#1`... for the operands. Without one
    /// it is an `\operatorname`.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("airy").latex(r"\operatorname{Ai}");
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// options.set("to", "latex")?;
    /// assert_eq!(simplifier.run("airy(x)", &options)?.to_string(), r"\operatorname{Ai}\left(x\right)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn latex(mut self, spelling: &'static str) -> Self {
        self.0.latex = spelling;
        self
    }

    /// Its spelling in SymPy: a name, which is read too, or a pattern. In that, `#0` is an operand,
    /// `@0` is one in brackets unless it is an atom, and `##` is all of them. A pattern that is no
    /// atom brings its own brackets. Patterns for different numbers of operands are parted by ` ; `.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("airy").python("airyai");
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// options.set("to", "python")?;
    /// assert_eq!(simplifier.run("airy(x)", &options)?.to_string(), "airyai(x)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn python(mut self, spelling: &'static str) -> Self {
        self.0.python = spelling;
        self
    }

    /// Its spelling in Mathematica, as in [`Function::python`].
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("airy").mathematica("AiryAi");
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// options.set("to", "mathematica")?;
    /// assert_eq!(simplifier.run("airy(x)", &options)?.to_string(), "AiryAi[x]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn mathematica(mut self, spelling: &'static str) -> Self {
        self.0.mathematica = spelling;
        self
    }

    /// The condition under which it has a value. Elsewhere it is `undef`.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("ei").domain("x != 0");
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// assert_eq!(simplifier.run("ei(y - 1) - ei(y - 1)", &Options::default())?.to_string(), "0 where y != 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn domain(mut self, condition: &'static str) -> Self {
        self.0.domain = condition;
        self.marked(Kinds::PARTIAL)
    }

    /// The condition under which real operands give a real value. Elsewhere the real format makes
    /// it `nonreal`.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("dilog").real_domain("x <= 1");
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// assert_eq!(simplifier.run("dilog(2)", &Options::default())?.to_string(), "nonreal");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn real_domain(mut self, condition: &'static str) -> Self {
        self.0.real_domain = condition;
        self.marked(Kinds::PARTIAL)
    }

    /// `f(-x) = -f(x)`, for a function of one parameter.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("si").odd();
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// assert_eq!(simplifier.run("si(x) + si(-x) + si(0)", &Options::default())?.to_string(), "0");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn odd(mut self) -> Self {
        self.0.parity = Some(Parity::Odd);
        self
    }

    /// `f(-x) = f(x)`, for a function of one parameter.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("bump").even();
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// assert_eq!(simplifier.run("bump(-x)", &Options::default())?.to_string(), "bump(x)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn even(mut self) -> Self {
        self.0.parity = Some(Parity::Even);
        self
    }

    /// The order of its operands does not matter.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::new("agm", &["a", "b"]).symmetric();
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// assert_eq!(simplifier.run("agm(y, x) - agm(x, y)", &Options::default())?.to_string(), "0");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn symmetric(mut self) -> Self {
        self.0.is_symmetric = true;
        self
    }

    /// Its real values at real operands are above zero.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("bump").positive();
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// assert_eq!(simplifier.run("sign(bump(x))", &Options::default())?.to_string(), "1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn positive(self) -> Self {
        self.signs([Signs::POSITIVE; 3])
    }

    /// A real value has the sign of the first operand.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("si").keeps_sign();
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// assert_eq!(simplifier.run("si(x) > 0", &Options::default())?.to_string(), "x > 0");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn keeps_sign(self) -> Self {
        self.signs(Signs::KEPT)
    }

    /// Its real values at real operands are at least `low` and at most `high`.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("si").range(-2.0, 2.0);
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// assert_eq!(simplifier.run("abs(si(x) + 2)", &Options::default())?.to_string(), "si(x) + 2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn range(mut self, low: f64, high: f64) -> Self {
        self.0.range = Bounds { lo: low, hi: high };
        self
    }

    /// Its derivative by each parameter in turn, or `""` where there is no formula. A formula may
    /// end in `where` and what else the derivative needs. Several, parted by ` ; `, may each have
    /// the guards of a rule; the first that applies is taken.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("si").derivatives(&["sin(x)/x"]);
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// assert_eq!(simplifier.run("diff(si(2*t), t)", &Options::default())?.to_string(), "sin(2*t)/t");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn derivatives(mut self, formulas: &'static [&'static str]) -> Self {
        self.0.derivatives = formulas;
        self
    }

    /// Its special values and identities, as lines of a rule file. They are tried where the function
    /// is the root of an expression, or stands in a term of an operand.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("si").rules(&["always at-infinity: si(inf) => pi/2"]);
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// assert_eq!(simplifier.run("2*si(inf)", &Options::default())?.to_string(), "pi");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn rules(mut self, lines: &'static [&'static str]) -> Self {
        self.0.rules = lines;
        self
    }

    /// Encloses its value within its domain, which gives floats, signs of constants and checks by
    /// `--verify`. `None` asks for more precision.
    ///
    /// ```
    /// # use simplify::{Function, Number, Options, Simplifier};
    /// static F: Function = Function::unary("gauss").value(|x| Some((-&(&x[0] * &x[0])).exp()));
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// options.set("strategy", "approximate")?;
    /// assert_eq!(simplifier.run("gauss(1)", &options)?.to_string(), "0.367879441171442");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn value(mut self, value: fn(&[Number]) -> Option<Number>) -> Self {
        self.0.value = Some(Valuation::User(value));
        self
    }
}

#[doc(hidden)]
impl Deref for Function {
    type Target = Description;

    fn deref(&self) -> &Description {
        &self.0
    }
}

/// A function equals itself alone.
impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Function {}

impl Hash for Function {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
