//! A formula in one variable, tried at each point where its truth can change, and between those.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};
use simplify_expr::{Expr, Exprs, Head, Kinds, Signs, require};
use simplify_number::{Budget, Rational, Sorting};
use simplify_poly::{Poly, RealRoot, Sturm};

use super::formula::{accepts, atoms, truth};
use super::zeros::{Stem, Zeros};
use super::{Coordinate, Found, Point, Precision, Prover};

const STEPS_OF_ISOLATING: u64 = 200_000;
/// A root that a witness names is narrowed so many times.
const HALVINGS_TO_SHOW: usize = 40;
/// The values that the other variables count up from, on the lines that are tried.
const FIRST_VALUES: [i64; 4] = [1, 3, -2, 0];
/// Among more variables, only the last so many are moved along.
const MOST_DIRECTIONS: usize = 4;

/// A real number at which the truth may change.
enum Mark<'m, 'a> {
    Exact(Expr<'a>),
    Root(&'m Stem<'a>, RealRoot),
}

struct Line<'l, 'a> {
    prover: Prover<'l, 'a>,
    formula: Expr<'a>,
    x: Expr<'a>,
    /// Those of what each atom compares.
    zeros: FxHashMap<Expr<'a>, Zeros<'a>>,
    budget: Budget<'a>,
}

impl<'a> Prover<'_, 'a> {
    pub(super) fn on_line(&self, formula: Expr<'a>, x: Expr<'a>) -> Found<'a> {
        let (mut zeros, mut order) = (FxHashMap::default(), Exprs::new());
        let mut is_complete = !formula.has(Kinds::CALL | Kinds::RANDOM);
        for atom in atoms(formula) {
            let tests_integer =
                atom.operand_of(Head::Not).unwrap_or(atom).operand_of(Head::IsInteger) == Some(x);
            is_complete &= atom.head().is_comparison() || tests_integer;
            if atom.head().is_comparison() && !zeros.contains_key(&atom.arg(0)) {
                let own = self.zeros(atom.arg(0), x);
                is_complete &= !own.is_partial && own.unless_zero.is_empty();
                zeros.insert(atom.arg(0), own);
                order.push(atom.arg(0));
            }
        }
        let budget = Budget::new(STEPS_OF_ISOLATING, self.cx.fuel());
        let line = Line { prover: *self, formula, x, zeros, budget };
        let all = || order.iter().map(|u| &line.zeros[u]);
        let (mut seen, is_real) = (FxHashSet::default(), !x.has(Kinds::COMPLEX));
        let mut points: Exprs = all().flat_map(|own| own.points.iter().copied()).collect();
        points.retain(|&mut point| seen.insert(point) && !point.is_no_value());
        let stems: Vec<_> =
            all().flat_map(|own| &own.stems).filter(|stem| seen.insert(stem.expr)).collect();

        let mut reals = Exprs::new();
        for &point in &points {
            let classes = self.classes(point);
            match line.holds_at(point) {
                _ if is_real && classes == Signs::NONREAL => continue,
                _ if is_real && classes.contains(Signs::NONREAL) => is_complete = false,
                Some(true) => return Found::At(vec![(x, Coordinate::Exact(point))]),
                holds => is_complete &= holds.is_some(),
            }
            reals.extend((!classes.contains(Signs::NONREAL)).then_some(point));
        }
        // Without all the zeros, the sign of an atom at a root is not known.
        let stems = if is_complete { &stems[..] } else { &[] };
        let found =
            if is_real { line.between(&reals, stems) } else { line.off_the_points(&points, stems) };
        match found {
            Some(Some(value)) => Found::At(vec![(x, value)]),
            Some(None) if is_complete => Found::Nowhere,
            _ => Found::Open,
        }
    }

    /// A point of a formula in several variables, where all but one are small integers.
    pub(super) fn on_some_line(
        &self,
        formula: Expr<'a>,
        variables: &[Expr<'a>],
    ) -> Option<Point<'a>> {
        let mut nonreal = None;
        for first in FIRST_VALUES {
            for &x in variables.iter().rev().take(MOST_DIRECTIONS) {
                if !self.may_try(formula.shared_size() as u64) {
                    return nonreal;
                }
                let others = variables.iter().filter(|other| **other != x).zip(first..);
                let fixed: Vec<_> = others.map(|(&other, n)| (other, self.cx.int(n))).collect();
                let Found::At(mut point) = self.on_line(self.restricted(formula, &fixed), x) else {
                    continue;
                };
                let is_real =
                    matches!(point[0].1, Coordinate::Exact(value) if !value.has(Kinds::COMPLEX));
                point.extend(super::sampling::exact(fixed));
                point.order_by_key(|(variable, _)| *variable);
                if is_real {
                    return Some(point);
                }
                nonreal = nonreal.or(Some(point));
            }
        }
        nonreal
    }
}

/// A value at which the formula holds, or that there is none; `None` if that is not decided.
type Search<'a> = Option<Option<Coordinate<'a>>>;

impl<'a> Line<'_, 'a> {
    fn holds_at(&self, value: Expr<'a>) -> Option<bool> {
        self.truth_of(self.formula, value)
    }

    fn truth_of(&self, formula: Expr<'a>, value: Expr<'a>) -> Option<bool> {
        let (prover, values) = (self.prover, [(self.x, value)]);
        require(prover.may_try(formula.shared_size() as u64))?;
        truth(formula, prover.cx, &|atom| {
            prover.truth_at(atom, &values, Precision::Machine).or_else(|| {
                let there = prover.restricted(atom, &values);
                matches!(there.head(), Head::True | Head::False).then(|| there.is(Head::True))
            })
        })
    }

    /// The truth at a root of `stem`, given that of the atoms which are not zero there.
    fn holds_at_root(
        &self,
        stem: Expr<'a>,
        otherwise: &impl Fn(Expr<'a>) -> Option<bool>,
    ) -> Option<bool> {
        truth(self.formula, self.prover.cx, &|atom| {
            let zeros = atom.head().is_comparison().then(|| self.zeros.get(&atom.arg(0)))??;
            match zeros.stems.iter().find(|own| own.expr == stem) {
                Some(own) => own.is_factor.then(|| accepts(atom.head(), Signs::ZERO))?,
                None => otherwise(atom),
            }
        })
    }

    /// Tries the rest of the complex plane. There only equations of polynomials are decided.
    fn off_the_points(&self, points: &[Expr<'a>], stems: &[&Stem<'a>]) -> Search<'a> {
        let (prover, cx) = (self.prover, self.prover.cx);
        let where_nonzero = |atom: Expr<'a>| {
            let is_nonzero = atom.head().is_comparison()
                && self.zeros.get(atom.args().first()?).is_some_and(|own| !own.has_stretches);
            is_nonzero.then(|| accepts(atom.head(), Signs::NONZERO))?
        };
        for stem in stems {
            let is_root = |&&point: &&Expr<'a>| {
                prover.restricted(prover.atom(Head::NotEqual, stem.expr), &[(self.x, point)])
                    != cx.truth(true)
            };
            // Its roots are distinct, so some are left if fewer points than its degree may be one.
            require(points.iter().filter(is_root).count() < stem.poly.degree(0) as usize)?;
            if self.holds_at_root(stem.expr, &where_nonzero)? {
                return Some(Some(Coordinate::Root { of: stem.expr, near: None }));
            }
        }
        (!truth(self.formula, cx, &where_nonzero)?).then_some(None)
    }

    /// Tries the real roots of the stems, and a point of each interval that they and the points leave.
    fn between(&self, points: &[Expr<'a>], stems: &[&Stem<'a>]) -> Search<'a> {
        let cx = self.prover.cx;
        let mut marks = Vec::new();
        for &point in points {
            self.insert(Mark::Exact(point), &mut marks)?;
        }
        for stem in stems {
            for root in Sturm::new(&stem.poly, &self.budget).ok()?.roots(&self.budget).ok()? {
                self.insert(Mark::Root(stem, root), &mut marks)?;
            }
        }
        let ends = |mark: &Mark<'_, 'a>| match mark {
            Mark::Exact(point) => [*point; 2],
            Mark::Root(_, root) => root.ends().map(|end| cx.number(end.clone())),
        };
        let inside = |place: usize| match (
            place.checked_sub(1).map(|before| &marks[before]),
            marks.get(place),
        ) {
            (Some(left), Some(right)) => {
                cx.scale(cx.add(ends(left)[1], ends(right)[0]), Rational::HALF)
            }
            (Some(left), None) => cx.add(ends(left)[1], cx.int(1)),
            (None, Some(right)) => cx.sub(ends(right)[0], cx.int(1)),
            (None, None) => cx.int(0),
        };
        let mut is_decided = true;
        for place in 0..=marks.len() {
            let mut values = Exprs::from_slice(&[inside(place)]);
            // Then an integer and a number that is none stand for the interval.
            if self.formula.mentions_head(Head::IsInteger) {
                let low = place.checked_sub(1).map(|before| ends(&marks[before])[1]);
                let next = low.map_or(values[0], |low| cx.add(low, cx.int(1)));
                let beside = cx.sub(values[0], low.unwrap_or(cx.sub(values[0], cx.int(1))));
                values.extend([
                    cx.unary(Head::Floor, next),
                    cx.sub(values[0], cx.div(beside, cx.constant(Head::Pi))),
                ]);
                is_decided &= stems.is_empty()
                    && !self
                        .prover
                        .restricted(cx.unary(Head::IsInteger, self.x), &[(self.x, values[2])])
                        .is(Head::True);
            }
            for value in values {
                match self.holds_at(value) {
                    Some(true) => return Some(Some(Coordinate::Exact(value))),
                    holds => is_decided &= holds.is_some(),
                }
            }
        }
        for (place, mark) in marks.iter().enumerate() {
            let Mark::Root(stem, root) = mark else { continue };
            let beside = |atom| {
                [place, place + 1].into_iter().find_map(|side| self.truth_of(atom, inside(side)))
            };
            if self.holds_at_root(stem.expr, &beside)? {
                let mut root = root.clone();
                (0..HALVINGS_TO_SHOW).try_for_each(|_| self.halve(&mut root, &stem.poly))?;
                return Some(Some(Coordinate::Root {
                    of: stem.expr,
                    near: Some(root.ends()[0].clone()),
                }));
            }
        }
        is_decided.then_some(None)
    }

    fn halve(&self, root: &mut RealRoot, poly: &Poly) -> Option<()> {
        root.halve(poly, &self.budget).ok()
    }

    /// Keeps the marks ascending and distinct, with the intervals of neighbours apart.
    fn insert<'m>(&self, mut new: Mark<'m, 'a>, marks: &mut Vec<Mark<'m, 'a>>) -> Option<()> {
        let (mut low, mut high) = (0, marks.len());
        while low < high {
            let middle = (low + high) / 2;
            match self.order(&mut new, &mut marks[middle])? {
                Ordering::Less => high = middle,
                Ordering::Greater => low = middle + 1,
                Ordering::Equal => return Some(()),
            }
        }
        marks.insert(low, new);
        Some(())
    }

    fn order_of(&self, a: Expr<'a>, b: Expr<'a>) -> Option<Ordering> {
        let classes = self.prover.classes(self.prover.cx.sub(a, b));
        [Ordering::Less, Ordering::Equal, Ordering::Greater]
            .into_iter()
            .find(|&order| Signs::of(order) == classes)
    }

    /// Narrows roots until they are apart. The exact points are inserted first.
    fn order(&self, new: &mut Mark<'_, 'a>, old: &mut Mark<'_, 'a>) -> Option<Ordering> {
        let (prover, cx) = (self.prover, self.prover.cx);
        match (new, old) {
            (Mark::Exact(a), Mark::Exact(b)) => self.order_of(*a, *b),
            (Mark::Exact(_), Mark::Root(..)) => None,
            (Mark::Root(stem, root), Mark::Exact(point)) => {
                let is_zero =
                    prover.restricted(prover.atom(Head::Equal, stem.expr), &[(self.x, *point)]);
                loop {
                    let [low, high] =
                        root.ends().map(|end| self.order_of(cx.number(end.clone()), *point));
                    match (low?, high?) {
                        (low, high) if low == high => return Some(low),
                        _ if is_zero.is(Head::True) => return Some(Ordering::Equal),
                        _ => self.halve(root, &stem.poly)?,
                    }
                }
            }
            // Distinct irreducible polynomials share no root.
            (Mark::Root(own_stem, own), Mark::Root(other_stem, other)) => loop {
                match (own.ends(), other.ends()) {
                    ([_, high], [low, _]) if high < low => return Some(Ordering::Less),
                    ([low, _], [_, high]) if low > high => return Some(Ordering::Greater),
                    _ => {
                        self.halve(own, &own_stem.poly).and(self.halve(other, &other_stem.poly))?
                    }
                }
            },
        }
    }
}
