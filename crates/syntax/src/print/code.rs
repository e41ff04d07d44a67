//! A tree as the code of another system, with the same value wherever it has one.

use std::borrow::Cow;

use simplify_expr::{Angle, Expr, Function, Head, Kinds, Leaf, Meaning, with_stack};

use simplify_number::Decimal;

use super::layout::Layout;
use super::pattern::{for_operands, pieces};
use super::precedence::Precedence;
use crate::Style;
use crate::style::Times;

/// How a system spells things. Patterns are as in [`Function::python`].
pub(super) struct System {
    pub spelling: fn(&Function) -> &'static str,
    /// The pattern of an operation that its definition alone does not decide.
    pub pattern: fn(Expr<'_>) -> Option<Cow<'static, str>>,
    pub symbol: fn(&str) -> Cow<'_, str>,
    pub unit: fn(&str) -> String,
    /// What comes before the arguments of a function that the system does not know.
    pub function: fn(&str) -> String,
    pub float: fn(String) -> String,
    pub exact_decimal: fn(&Decimal) -> String,
    pub call: [&'static str; 2],
    pub power: &'static str,
    /// The signs for `=` and `!=`, if they compare values.
    pub equality: Option<[&'static str; 2]>,
    pub pi: &'static str,
    /// The real root of `#0`, up to its index.
    pub real_root: &'static str,
    /// Around a pattern whose operands are named [`System::parameter`] and their place from 1.
    pub closure: fn(usize) -> [String; 2],
    pub parameter: &'static str,
    /// Whether its integers are Python's, which divide to floats and may be grouped by `_`.
    pub has_native_integers: bool,
}

/// A pattern that repeats an operand becomes a closure beyond this size, or nesting would explode.
const MOST_REPEATED_NODES: u32 = 24;

pub(super) fn print(expr: Expr<'_>, style: Style, system: &'static System) -> String {
    let has_real_roots = !style.is_complex && !expr.has(Kinds::COMPLEX);
    let mut printer = Printer { text: String::new(), style, system, has_real_roots };
    printer.operand(expr, Precedence::Let);
    printer.text
}

struct Printer {
    text: String,
    style: Style,
    system: &'static System,
    has_real_roots: bool,
}

impl Layout for Printer {
    fn text(&mut self) -> &mut String {
        &mut self.text
    }

    fn precedence(&self, expr: Expr<'_>) -> Precedence {
        match Precedence::of(expr) {
            Precedence::Comparison if self.comparison(expr.head()).is_some() => {
                Precedence::Comparison
            }
            Precedence::Product if self.is_rational(expr) => Precedence::Atom,
            precedence if (Precedence::Sum..=Precedence::Power).contains(&precedence) => precedence,
            _ => Precedence::Atom,
        }
    }

    fn magnitude(&mut self, expr: Expr<'_>) {
        match expr.leaf() {
            Leaf::Number(value) => self.number(&value.abs().to_string()),
            Leaf::Float(value) if self.style.has_exact_decimals => {
                self.put(&(self.system.exact_decimal)(&value.abs()));
            }
            Leaf::Float(value) => self.put(&(self.system.float)(value.abs().to_string())),
            Leaf::Name(name) if expr.is(Head::Symbol) => self.put(&(self.system.symbol)(name)),
            Leaf::Name(name) if expr.is(Head::Unit) => self.put(&(self.system.unit)(name)),
            _ => with_stack(|| self.operation(expr)),
        }
    }
}

/// For an exponent `u/q` or `-u/q` with an odd `q`: whether it has the minus, `u` and `q`.
fn over_odd(exponent: Expr<'_>) -> Option<(bool, Expr<'_>, i64)> {
    let negated = exponent.operand_of(Head::Neg);
    let size = negated.unwrap_or(exponent);
    let (Head::Div, &[above, below]) = (size.head(), size.args()) else { return None };
    Some((negated.is_some(), above, below.small_integer().filter(|below| below % 2 == 1)?))
}

impl Printer {
    /// Whether Python would work it out by itself, with no SymPy object among its parts.
    fn is_native(&self, expr: Expr<'_>) -> bool {
        let is_foreign = |node: Expr<'_>| {
            !node.is_integer() && !matches!(node.head(), Head::Add | Head::Neg | Head::Mul)
        };
        self.system.has_native_integers && expr.kinds().is_empty() && !expr.any(is_foreign)
    }

    /// The sign of a comparison, unless the system has a function for it.
    fn comparison(&self, head: Head) -> Option<&'static str> {
        match head {
            Head::Equal => self.system.equality.map(|signs| signs[0]),
            Head::NotEqual => self.system.equality.map(|signs| signs[1]),
            _ => head.is_comparison().then(|| head.name()),
        }
    }

    fn is_rational(&self, expr: Expr<'_>) -> bool {
        self.system.has_native_integers
            && matches!(expr.head(), Head::Div | Head::Number)
            && expr.args().iter().all(|part| part.is_integer())
    }

    fn number(&mut self, shown: &str) {
        if !self.system.has_native_integers {
            return self.put(shown);
        }
        let Some((above, below)) = shown.split_once('/') else {
            return self
                .grouped(shown, if self.style.digit_separator.is_some() { "_" } else { "" });
        };
        for (before, part) in [("Rational(", above), (", ", below)] {
            self.put(before);
            self.number(part);
        }
        self.put(")");
    }

    fn operation(&mut self, expr: Expr<'_>) {
        let (head, args) = (expr.head(), expr.args());
        match Precedence::of_magnitude(expr) {
            Precedence::Comparison if let Some(sign) = self.comparison(head) => {
                self.joined(args, &format!(" {sign} "), Precedence::Sum);
            }
            Precedence::Sum => self.sum(args),
            Precedence::Negative => self.operand(args[0], Precedence::Product),
            Precedence::Product if head == Head::Div => self.quotient(expr),
            Precedence::Product => self.product(args),
            Precedence::Power => self.power(args[0], args[1]),
            _ => self.function(expr),
        }
    }

    fn product(&mut self, factors: &[Expr<'_>]) {
        self.leading(factors[0]);
        let is_spaced = self.style.times == Some(Times::Space) && !self.system.has_native_integers;
        for &factor in &factors[1..] {
            self.put(if is_spaced { " " } else { "*" });
            self.operand(factor, Precedence::Power);
        }
    }

    fn quotient(&mut self, expr: Expr<'_>) {
        let (above, below) = (expr.arg(0), expr.arg(1));
        if self.is_rational(expr) {
            self.put("Rational(");
            self.magnitude(above);
            return self.enclosed(", ", &[below], ")");
        }
        self.leading(above);
        match self.is_native(above) && self.is_native(below) {
            true => self.enclosed("/S(", &[below], ")"),
            false => {
                self.put("/");
                self.operand(below, Precedence::Power);
            }
        }
    }

    fn may_be_negative(&self, radicand: Expr<'_>) -> bool {
        let is_positive = matches!(radicand.head(), Head::Pi | Head::E)
            || radicand.number().is_some_and(|value| !value.is_negative());
        self.has_real_roots && !is_positive
    }

    fn real_root(&mut self, radicand: Expr<'_>, index: i64) {
        self.fill(&format!("{}{index}{}", self.system.real_root, self.system.call[1]), &[radicand]);
    }

    fn power(&mut self, base: Expr<'_>, exponent: Expr<'_>) {
        if let Some((is_negated, above, below)) = over_odd(exponent)
            && self.may_be_negative(base)
        {
            self.real_root(base, below);
            if is_negated || !above.is_one() {
                self.put(self.system.power);
                self.fill(if is_negated { "(-@0)" } else { "@0" }, &[above]);
            }
            return;
        }
        match self.is_native(base) && self.is_native(exponent) {
            true => self.enclosed("S(", &[base], ")"),
            false => self.operand(base, Precedence::Atom),
        }
        self.put(self.system.power);
        self.operand(exponent, Precedence::Atom);
    }

    fn function(&mut self, expr: Expr<'_>) {
        let (head, args, system) = (expr.head(), expr.args(), self.system);
        let odd_root = match (head, args) {
            (Head::Cbrt, [_]) => Some(3),
            (Head::Root, [_, index]) => index.small_integer().filter(|index| index % 2 == 1),
            _ => None,
        };
        if let Some(index) = odd_root.filter(|_| self.may_be_negative(args[0])) {
            return self.real_root(args[0], index);
        }
        let call = |name: &str| [name, system.call[0], "##", system.call[1]].concat().into();
        let pattern = (system.pattern)(expr).unwrap_or_else(|| {
            match for_operands((system.spelling)(head.definition()), args.len()) {
                Some(pattern) if pattern.contains(['#', '@']) || head.is_constant() => {
                    pattern.into()
                }
                Some(name) => call(name),
                None => call(&(system.function)(expr.name().unwrap_or(head.call_name()))),
            }
        });
        // Other systems measure angles in radians.
        let half_turn =
            Meaning { angle: self.style.angle, is_real: !self.style.is_complex }.half_turn();
        let pattern = match half_turn {
            Some(half) if head.written_angle() == Some(Angle::Taken) => {
                pattern.replace("##", &format!("{}*@0/{half}", system.pi)).into()
            }
            Some(half) if head.written_angle() == Some(Angle::Given) => {
                format!("({half}*{pattern}/{})", system.pi).into()
            }
            _ => pattern,
        };
        let places = || pieces(&pattern).filter_map(|(_, slot)| slot?.1);
        let repeats = |place: usize| {
            args.get(place).is_some_and(|arg| arg.size() > MOST_REPEATED_NODES)
                && places().filter(|other| *other == place).count() > 1
        };
        if args.len() > 4 || !places().any(repeats) {
            return self.fill(&pattern, args);
        }
        let [opener, closer] = (system.closure)(args.len());
        self.put(&opener);
        for (text, slot) in pieces(&pattern) {
            self.put(text);
            self.text.extend(
                slot.and_then(|slot| slot.1)
                    .map(|place| format!("{}{}", system.parameter, place + 1)),
            );
        }
        self.put(&closer);
        self.enclosed(system.call[0], args, system.call[1]);
    }
}
