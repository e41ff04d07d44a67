//! What terms are made of: symbols, other kernels, and the sine and cosine of each angle.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Head, Memo, require};
use simplify_number::{Budget, Rational, portable_hash};
use simplify_pass::{Context, Cost};

use crate::fingerprint::scrambled;
use crate::terms::Term;

/// A hash of the written form, so that no choice depends on what else was seen, or in which order.
/// The two highest bits tell circular and hyperbolic functions, and the lowest a sine from a cosine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Atom(u32);

/// An angle, known by its cosine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Angle(Atom);

const OF_ANGLE: u32 = 1 << 31;
const HYPERBOLIC: u32 = 1 << 30;
const HASH: u32 = HYPERBOLIC - 2;

impl Atom {
    /// What this power adds to the weight of a monomial.
    pub fn weight(self, exponent: i32) -> i64 {
        ((scrambled(self.0.into()) >> 24) as i64).wrapping_mul(exponent.into())
    }

    pub fn angle(self) -> Option<Angle> {
        (self.0 & OF_ANGLE != 0).then_some(Angle(Self(self.0 & !1)))
    }

    pub fn is_sine(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Angle {
    pub fn cosine(self) -> Atom {
        self.0
    }

    pub fn sine(self) -> Atom {
        Atom(self.0.0 | 1)
    }

    /// The `k` in `cos^2 + k*sin^2 = 1`.
    pub fn curvature(self) -> i64 {
        if self.0.0 & HYPERBOLIC == 0 { 1 } else { -1 }
    }

    fn heads(self) -> [Head; 2] {
        heads(self.curvature() < 0)
    }
}

fn heads(is_hyperbolic: bool) -> [Head; 2] {
    if is_hyperbolic { [Head::Cosh, Head::Sinh] } else { [Head::CosRad, Head::SinRad] }
}

/// An angle, or its opposite if the sign is -1.
pub(crate) type Signed = (Angle, i64);

pub(crate) struct Atoms<'c, 'a> {
    pub cx: &'c Context<'a>,
    by_expr: Memo<Atom>,
    entries: RefCell<FxHashMap<Atom, (Expr<'a>, Cost)>>,
    sums: RefCell<FxHashMap<(Angle, Signed), Option<Signed>>>,
    doubles: RefCell<FxHashMap<Angle, Option<Angle>>>,
}

impl<'c, 'a> Atoms<'c, 'a> {
    pub fn new(cx: &'c Context<'a>) -> Self {
        let (by_expr, entries, sums, doubles) = Default::default();
        Self { cx, by_expr, entries, sums, doubles }
    }

    pub fn budget(&self) -> &Budget<'a> {
        self.cx.budget()
    }

    pub fn expr(&self, atom: Atom) -> Expr<'a> {
        self.entries.borrow()[&atom].0
    }

    pub fn cost(&self, atom: Atom) -> Cost {
        self.entries.borrow()[&atom].1
    }

    /// The atom that stands for a reduced expression.
    pub fn of(&self, expr: Expr<'a>) -> Atom {
        if let Some(atom) = self.by_expr.get(expr) {
            return atom;
        }
        let is_hyperbolic = matches!(expr.head(), Head::Sinh | Head::Cosh);
        let [cos, sin] = heads(is_hyperbolic);
        let angle = (expr.is(cos) || expr.is(sin)).then(|| self.angle(is_hyperbolic, expr.arg(0)));
        match angle.flatten() {
            Some(angle) if expr.is(sin) => angle.sine(),
            Some(angle) => angle.cosine(),
            None => self.register(&[expr], 0),
        }
    }

    /// The angle `u`, unless its sine or cosine reduces to something else.
    fn angle(&self, is_hyperbolic: bool, u: Expr<'a>) -> Option<Angle> {
        let pair = heads(is_hyperbolic).map(|head| self.cx.node(head, &[u]));
        if let Some(known) = self.by_expr.get(pair[0]) {
            return known.angle();
        }
        require(pair.iter().all(|&own| self.cx.unary(own.head(), u) == own))?;
        self.register(&pair, OF_ANGLE | if is_hyperbolic { HYPERBOLIC } else { 0 }).angle()
    }

    /// Gives consecutive atoms to one or two expressions, and returns the first.
    fn register(&self, exprs: &[Expr<'a>], flags: u32) -> Atom {
        let mut hash = portable_hash(self.cx.present(exprs[0]));
        let first = loop {
            hash = scrambled(hash);
            let atom = Atom(hash as u32 & HASH | flags);
            if !self.entries.borrow().contains_key(&atom) {
                break atom;
            }
        };
        for (&expr, id) in exprs.iter().zip(first.0..=first.0 | 1) {
            self.entries.borrow_mut().insert(Atom(id), (expr, self.cx.cost(expr)));
            self.by_expr.insert(expr, Atom(id));
        }
        first
    }

    fn operand(&self, angle: Angle) -> Expr<'a> {
        self.expr(angle.cosine()).arg(0)
    }

    /// The sum of two angles of one kind.
    pub fn sum(&self, a: Angle, (b, sign): Signed) -> Option<Signed> {
        require(a.heads() == b.heads())?;
        *self.sums.borrow_mut().entry((a, (b, sign))).or_insert_with(|| {
            let cx = self.cx;
            self.signed(a, cx.add(self.operand(a), cx.scale(self.operand(b), sign.into())))
        })
    }

    /// `u` as an angle of the same kind as `like`.
    fn signed(&self, like: Angle, u: Expr<'a>) -> Option<Signed> {
        let sign = if u.leads_with_minus() { -1 } else { 1 };
        Some((self.angle(like.curvature() < 0, self.cx.scale(u, sign.into()))?, sign))
    }

    /// Two angles that add up to this one, if it is a sum or a small multiple.
    pub fn split(&self, angle: Angle) -> Option<[Signed; 2]> {
        let (cx, whole) = (self.cx, self.operand(angle));
        let first = match whole.coefficient().to_i64() {
            _ if whole.is(Head::Sum) => whole.arg(0),
            Some(2..=8) => cx.term(Rational::ONE, whole.factors()),
            _ => return None,
        };
        Some([self.signed(angle, first)?, self.signed(angle, cx.sub(whole, first))?])
    }

    /// The size of the greatest coefficient in an angle.
    pub fn height(&self, angle: Angle) -> Option<Rational> {
        self.operand(angle).terms().iter().map(|term| term.coefficient().abs()).max()
    }

    /// The terms of an angle, without their coefficients.
    pub fn summands(&self, angle: Angle) -> Vec<Expr<'a>> {
        let bare = |term: &Expr<'a>| self.cx.term(Rational::ONE, term.factors());
        self.operand(angle).terms().iter().map(bare).collect()
    }

    pub fn double(&self, angle: Angle) -> Option<Angle> {
        *self.doubles.borrow_mut().entry(angle).or_insert_with(|| {
            self.angle(angle.curvature() < 0, self.cx.scale(self.operand(angle), 2.into()))
        })
    }

    /// A reduced term, each of whose factors is a power of an atom.
    pub fn term(&self, term: Expr<'a>) -> Term {
        let power = |factor: Expr<'a>| match factor.integer_exponent().map(i16::try_from) {
            Some(Ok(n)) if !factor.base().is(Head::Number) => {
                Term::power(self.of(factor.base()), n.into())
            }
            _ => Term::power(self.of(factor), 1),
        };
        let coefficient = Term::number(term.coefficient().clone());
        term.factors().iter().fold(coefficient, |all, &factor| all.times(&power(factor)))
    }

    /// The factors of a term, reduced.
    pub fn factors(&self, term: &Term) -> impl Iterator<Item = Expr<'a>> {
        let power = |&(atom, n): &(Atom, i32)| self.cx.powi(self.expr(atom), n.into());
        let number = self.cx.number(Rational::clone(&term.coefficient));
        term.monomial.powers().iter().map(power).chain([number])
    }
}
