//! A scalar, apart from its unit or the things that it counts.

use simplify_expr::{Arena, Expr, Exprs, Head, Kinds, Meaning, require};
use simplify_number::{Rational, Sorting};
use simplify_units::{Dimension, Measure, Unit};

const UNITS: Kinds = Kinds::UNIT.union(Kinds::WORDS);
/// A longer expression with units is left to the pipeline.
const MOST_NODES: u32 = 2000;

/// Written forms of one scalar, which have no units but angles inside functions.
pub(crate) struct Amount<'a> {
    /// The number as typed. `5 ft 3 in` has none.
    pub bare: Option<Expr<'a>>,
    /// The number in coherent SI units and whole currency.
    pub standard: Expr<'a>,
    /// What it is an amount of, if it says so.
    pub of: Option<Quantity<'a>>,
}

/// A product of units and nouns.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Quantity<'a> {
    pub measure: Measure,
    pub nouns: Vec<(&'a str, Rational)>,
    /// Whether it is a sum of different units.
    is_mixed: bool,
}

impl<'a> Quantity<'a> {
    pub fn dimension(&self) -> Dimension {
        self.measure.dimension()
    }

    fn times(mut self, other: Self, power: &Rational) -> Self {
        self.nouns.extend(other.nouns.iter().map(|(noun, n)| (*noun, n * power)));
        self.nouns.order();
        let measure = self.measure.times(&other.measure.pow(power));
        Self { measure, nouns: self.nouns, is_mixed: self.is_mixed || other.is_mixed }
    }

    /// `None` if its units are anywhere but among the factors.
    fn of(expr: Expr<'a>) -> Option<Self> {
        let none = Self::default();
        match (expr.head(), expr.args()) {
            _ if !expr.has(UNITS) => Some(none),
            (Head::Unit, _) => Some(Self { measure: Unit::named(expr.name()?)?.into(), ..none }),
            (Head::Words, [name]) => {
                Some(Self { nouns: vec![(singular(name.name()?), Rational::ONE)], ..none })
            }
            (Head::Neg | Head::Where | Head::Percent, &[value, ref others @ ..]) => others
                .iter()
                .all(|other| Self::of(*other) == Some(none.clone()))
                .then(|| Self::of(value))?,
            (Head::Mul, factors) => (factors.iter())
                .try_fold(none, |all, &factor| Some(all.times(Self::of(factor)?, &Rational::ONE))),
            (Head::Div, &[top, bottom]) => {
                Some(Self::of(top)?.times(Self::of(bottom)?, &Rational::MINUS_ONE))
            }
            (Head::Pow, &[base, exponent]) if let Some(n) = literal(exponent) => {
                Some(none.times(Self::of(base)?, &n))
            }
            (Head::Add, &[first, ref others @ ..]) => {
                let mut sum = Self::of(first)?;
                for &term in others {
                    let own = Self::of(term)?;
                    require(own.dimension() == sum.dimension() && own.nouns == sum.nouns)?;
                    require(!own.measure.is_thermometer() && !sum.measure.is_thermometer())?;
                    sum.is_mixed |= own.is_mixed || own.measure != sum.measure;
                }
                Some(sum)
            }
            // `sin(30°)` is a number, and so is any function of it.
            (head, args) if head.kinds().contains(Kinds::ANGLE) && has_only_angles(args) => {
                Some(none)
            }
            (_, args) => {
                args.iter().all(|&arg| Self::of(arg) == Some(none.clone())).then_some(none)
            }
        }
    }
}

fn has_only_angles(args: &[Expr<'_>]) -> bool {
    let is_other = |node: Expr<'_>| {
        node.is(Head::Words)
            || node.is(Head::Unit) && !node.name().and_then(Unit::named).is_some_and(Unit::is_angle)
    };
    !args.iter().any(|arg| arg.any(is_other))
}

fn literal(exponent: Expr<'_>) -> Option<Rational> {
    match exponent.operand_of(Head::Neg) {
        Some(size) => size.number().map(|n| -n),
        None => exponent.number().cloned(),
    }
}

fn singular(noun: &str) -> &str {
    match noun {
        "cent" => "dollar",
        _ => noun.strip_suffix('s').unwrap_or(noun),
    }
}

/// Whether [`Amount::of`] can take its units out.
pub(crate) fn has_plain_units(scalar: Expr<'_>) -> bool {
    !scalar.has(UNITS) || scalar.size() <= MOST_NODES && Quantity::of(scalar).is_some()
}

impl<'a> Amount<'a> {
    pub fn of(scalar: Expr<'a>, meaning: Meaning, arena: &Arena<'a>) -> Self {
        let quantity = (scalar.has(UNITS) && has_plain_units(scalar)).then(|| Quantity::of(scalar));
        let Some(quantity) = quantity.flatten().filter(|own| *own != Quantity::default()) else {
            return Self { bare: Some(scalar), standard: scalar, of: None };
        };
        let bare = without_units(scalar, arena).unwrap_or(arena.int(1));
        let size = |measure: &Measure| written(measure.size(arena, meaning), arena);
        let standard = match quantity.measure.only().and_then(Unit::zero) {
            Some(zero) => {
                let degrees = arena.node(Head::Add, &[bare, arena.number(zero)]);
                arena.node(Head::Mul, &[degrees, size(&quantity.measure)])
            }
            None => arena.replace(scalar, UNITS, |node| match node.head() {
                Head::Unit => Some(size(&Measure::of(node))),
                Head::Words if node.arg(0).name() == Some("cent") => Some(arena.ratio(1, 100)),
                Head::Words => Some(arena.int(1)),
                head => head.kinds().contains(Kinds::ANGLE).then_some(node),
            }),
        };
        Self { bare: (!quantity.is_mixed).then_some(bare), standard, of: Some(quantity) }
    }
}

/// `None` if it is nothing but units.
fn without_units<'a>(expr: Expr<'a>, arena: &Arena<'a>) -> Option<Expr<'a>> {
    let own = |part: &Expr<'a>| without_units(*part, arena);
    match (expr.head(), expr.args()) {
        _ if !expr.has(UNITS) => Some(expr),
        (Head::Unit | Head::Words, _) => None,
        (Head::Mul, factors) => {
            let kept: Exprs = factors.iter().filter_map(own).collect();
            (!kept.is_empty()).then(|| arena.sorted(Head::Mul, &kept))
        }
        (Head::Div, [top, bottom]) if own(bottom).is_none() => own(top),
        (Head::Pow, [base, _]) if own(base).is_none() => None,
        (head, _) if head.kinds().contains(Kinds::ANGLE) => Some(expr),
        _ => Some(arena.map_args(expr, |part| own(&part).unwrap_or(arena.int(1)))),
    }
}

fn written<'a>(size: Expr<'a>, arena: &Arena<'a>) -> Expr<'a> {
    if size.is(Head::Product) { arena.node(Head::Mul, size.args()) } else { size }
}
