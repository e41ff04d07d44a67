//! Ways to look at a tidy tree.

use simplify_expr::{Expr, Head, Leaf, require};
use simplify_number::Rational;

/// The bits of the longest number that a rule makes.
pub(crate) const MOST_BITS: u64 = 2000;

/// Whether it starts with a minus, and what follows that.
pub(crate) fn unsigned(expr: Expr<'_>) -> (bool, Expr<'_>) {
    expr.operand_of(Head::Neg).map_or((false, expr), |rest| (true, rest))
}

/// The value of a whole number or a decimal, without a sign.
pub(crate) fn numeral(expr: Expr<'_>) -> Option<Rational> {
    match expr.leaf() {
        Leaf::Number(value) => (value.bits() <= MOST_BITS).then(|| value.clone()),
        Leaf::Float(value) if value.exponent().abs() < 600 => Some(
            Rational::from(value.mantissa().clone()) * Rational::from(10).pow(value.exponent()),
        ),
        _ => None,
    }
}

/// The value of a numeral or of a fraction of whole numbers, with its sign.
pub(crate) fn value(expr: Expr<'_>) -> Option<Rational> {
    let (is_negative, size) = unsigned(expr);
    let size = match (size.head(), size.args()) {
        (Head::Div, &[p, q]) if p.is_integer() && q.is_integer() && !q.is_zero() => {
            numeral(p)? / numeral(q)?
        }
        _ => numeral(size)?,
    };
    Some(if is_negative { -&size } else { size })
}

/// A whole number of modest size, with its sign.
pub(crate) fn integer(expr: Expr<'_>) -> Option<i64> {
    let (is_negative, size) = unsigned(expr);
    let size = size.small_integer().filter(|size| *size < 1 << 30)?;
    Some(if is_negative { -size } else { size })
}

pub(crate) fn operands_of(expr: Expr<'_>, head: Head) -> Option<&[Expr<'_>]> {
    expr.is(head).then(|| expr.args())
}

pub(crate) fn pair(expr: Expr<'_>, head: Head) -> Option<(Expr<'_>, Expr<'_>)> {
    match operands_of(expr, head)? {
        &[a, b] => Some((a, b)),
        _ => None,
    }
}

pub(crate) fn terms(expr: Expr<'_>) -> Vec<Expr<'_>> {
    expr.operands(Head::Add).to_vec()
}

/// A factor as a base and how often it is taken: `x^3` is `x` three times, and `x^n` is itself once.
pub(crate) fn counted(factor: Expr<'_>) -> (Expr<'_>, i64) {
    let power = pair(factor, Head::Pow).and_then(|(base, n)| Some((base, integer(n)?)));
    power.filter(|(_, n)| *n > 0).unwrap_or((factor, 1))
}

/// What is under a root, and its index.
pub(crate) fn as_root(expr: Expr<'_>) -> Option<(Expr<'_>, i64)> {
    match (expr.head(), expr.args()) {
        (Head::Sqrt, &[under]) => Some((under, 2)),
        (Head::Cbrt, &[under]) => Some((under, 3)),
        (Head::Root, &[under, index]) => {
            Some((under, integer(index).filter(|k| (2..=99).contains(k))?))
        }
        _ => None,
    }
}

/// Whether it holds a root or `i`, and nothing else but numbers.
pub(crate) fn is_surd(expr: Expr<'_>) -> bool {
    let is_irrational = |node: Expr<'_>| as_root(node).is_some() || node.is(Head::I);
    let is_arithmetic = |node: Expr<'_>| {
        use Head::*;
        matches!(node.head(), Number | Float | Add | Mul | Div | Neg | Pow)
    };
    expr.is_constant()
        && expr.any(is_irrational)
        && !expr.any(|node| !is_irrational(node) && !is_arithmetic(node))
}

/// The factors of a product, of which 1 has none.
pub(crate) fn factors(expr: Expr<'_>) -> Vec<Expr<'_>> {
    if expr.is_one() { Vec::new() } else { expr.operands(Head::Mul).to_vec() }
}

/// A term as its sign and the factors on both sides of its bar.
#[derive(Clone, Default)]
pub(crate) struct Term<'a> {
    pub is_negative: bool,
    pub above: Vec<Expr<'a>>,
    pub below: Vec<Expr<'a>>,
}

impl<'a> Term<'a> {
    pub fn of(expr: Expr<'a>) -> Self {
        let (is_negative, size) = unsigned(expr);
        match pair(size, Head::Div) {
            Some((above, below)) => {
                Self { is_negative, above: factors(above), below: factors(below) }
            }
            None => Self { is_negative, above: factors(size), below: Vec::new() },
        }
    }

    pub fn of_fraction(expr: Expr<'a>) -> Option<Self> {
        require(expr.is(Head::Div))?;
        Some(Self::of(expr))
    }

    pub fn factors(&self) -> impl Iterator<Item = Expr<'a>> {
        self.above.iter().chain(&self.below).copied()
    }

    pub fn side(&mut self, is_above: bool) -> &mut Vec<Expr<'a>> {
        if is_above { &mut self.above } else { &mut self.below }
    }
}

/// A term as a number times the rest.
#[derive(Clone)]
pub(crate) struct Scaled<'a> {
    pub coefficient: Rational,
    /// Whether the number was written with a point, and with no bar.
    pub is_decimal: bool,
    /// It has no sign and no numerals.
    pub rest: Term<'a>,
}

impl<'a> Scaled<'a> {
    pub fn of(expr: Expr<'a>) -> Self {
        let mut rest = Term::of(expr);
        let mut coefficient = Rational::from(if rest.is_negative { -1 } else { 1 });
        let has_point = rest.above.iter().any(|factor| factor.is(Head::Float));
        let below = rest.below.len();
        rest.is_negative = false;
        rest.above.retain(|&factor| numeral(factor).map(|n| coefficient *= &n).is_none());
        rest.below.retain(|&factor| {
            numeral(factor).filter(|n| !n.is_zero()).map(|n| coefficient /= &n).is_none()
        });
        Self { coefficient, is_decimal: has_point && below == rest.below.len(), rest }
    }

    pub fn is_number(&self) -> bool {
        self.rest.factors().next().is_none()
    }

    /// The one factor beside the number.
    pub fn only_factor(&self) -> Option<Expr<'a>> {
        match (&self.rest.above[..], &self.rest.below[..]) {
            (&[only], []) => Some(only),
            _ => None,
        }
    }

    pub fn with(&self, coefficient: Rational) -> Self {
        Self { coefficient, ..self.clone() }
    }
}

/// The places of equal keys, in the order in which the keys first occur.
pub(crate) fn grouped<K: PartialEq>(keys: impl IntoIterator<Item = Option<K>>) -> Vec<Vec<usize>> {
    let mut groups: Vec<(Option<K>, Vec<usize>)> = Vec::new();
    for (place, key) in keys.into_iter().enumerate() {
        match groups.iter_mut().find(|(known, _)| key.is_some() && *known == key) {
            Some((_, places)) => places.push(place),
            None => groups.push((key, vec![place])),
        }
    }
    groups.into_iter().map(|(_, places)| places).collect()
}

/// The operands, with `new` at the first of these places and nothing at the others.
pub(crate) fn merged<'a>(all: &[Expr<'a>], places: &[usize], new: Expr<'a>) -> Vec<Expr<'a>> {
    let first = places.iter().min();
    let image = |(place, &old)| match places.contains(&place) {
        true => (first == Some(&place)).then_some(new),
        false => Some(old),
    };
    all.iter().enumerate().filter_map(image).collect()
}

pub(crate) fn picked<'a>(all: &[Expr<'a>], places: &[usize]) -> Vec<Expr<'a>> {
    places.iter().map(|&place| all[place]).collect()
}
