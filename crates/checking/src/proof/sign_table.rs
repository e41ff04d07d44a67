//! Proves a formula false by trying every sign for each factor of what it compares.

use rustc_hash::FxHashMap;
use simplify_algebra::{Basis, Ring};
use simplify_expr::{Expr, Exprs, Head, Kinds, Signs, require, with_stack};
use simplify_number::Budget;

use super::Prover;
use super::formula::{accepts, atoms, substituted, truth};
use crate::typed::symbols_of;

const STEPS_OF_FACTORING: u64 = 50_000;
const STEPS_OF_THE_TABLE: u64 = 50_000;
/// Among more factors, none is sought that is a multiple of another.
const MOST_COMPARED: usize = 12;

/// What an atom says of the factors, by their places. One that is no comparison is a factor of its
/// own, which is zero where it is false.
struct Row {
    comparison: Head,
    sign: Signs,
    powers: Vec<(usize, i64)>,
}

impl Row {
    fn holds(&self, factors: &[Signs]) -> Option<bool> {
        let mut sign = self.sign;
        for &(place, n) in &self.powers {
            // At a pole the conditions decide.
            require(n > 0 || factors[place] != Signs::ZERO)?;
            let own = if n > 0 { factors[place] } else { factors[place] - Signs::ZERO };
            let images = [Signs::POSITIVE, Signs::ZERO, Signs::POSITIVE, Signs::NONZERO];
            let odd = if own.contains(Signs::NONREAL) { own | Signs::NONZERO } else { own };
            sign = sign.times(if n % 2 == 0 { own.map(images) } else { odd });
        }
        accepts(self.comparison, sign)
    }
}

#[derive(Default)]
struct Table<'a> {
    factors: Exprs<'a>,
    /// Each stem as a multiple of a factor, with the sign of that multiple.
    places: FxHashMap<Expr<'a>, (usize, Signs)>,
    rows: FxHashMap<Expr<'a>, Row>,
}

impl<'a> Prover<'_, 'a> {
    /// Whether the formula is false for all signs of its factors, as if those were independent.
    pub(super) fn is_contradictory(&self, formula: Expr<'a>) -> bool {
        let Some(table) = self.table(formula) else { return false };
        let possible = |&factor: &Expr<'a>| match factor {
            _ if is_truth(factor) => Signs::NONNEGATIVE,
            _ if factor.is_constant() => self.classes(factor),
            _ => self.cx.known(factor).signs,
        };
        let mut signs: Vec<_> = table.factors.iter().map(possible).collect();
        self.is_false_from(
            0,
            &mut signs,
            formula,
            &table,
            &Budget::new(STEPS_OF_THE_TABLE, self.cx.fuel()),
        )
    }

    /// Whether it is false for each choice among the signs of the factors from `place` on.
    fn is_false_from(
        &self,
        place: usize,
        signs: &mut [Signs],
        formula: Expr<'a>,
        table: &Table<'a>,
        budget: &Budget,
    ) -> bool {
        if !budget.spend(table.rows.len()) {
            return false;
        }
        let decided = truth(formula, self.cx, &|atom| table.rows.get(&atom)?.holds(signs));
        let Some(&possible) = signs.get(place).filter(|_| decided.is_none()) else {
            return decided == Some(false);
        };
        let cases: &[Signs] = match possible.contains(Signs::NONREAL) {
            true => &[Signs::ZERO, Signs::NONZERO],
            false => &[Signs::ZERO, Signs::POSITIVE, Signs::NEGATIVE],
        };
        let is_false = cases.iter().filter(|case| case.intersects(possible)).all(|&case| {
            signs[place] = case & possible;
            with_stack(|| self.is_false_from(place + 1, signs, formula, table, budget))
        });
        signs[place] = possible;
        is_false
    }

    fn table(&self, formula: Expr<'a>) -> Option<Table<'a>> {
        let (cx, atoms) = (self.cx, atoms(formula));
        let is_factored = |atom: &&Expr<'a>| {
            atom.head().is_comparison() && !atom.has(Kinds::INFINITE | Kinds::NO_VALUE)
        };
        let compared: Exprs = atoms.iter().filter(is_factored).map(|atom| atom.arg(0)).collect();
        let budget = Budget::new(STEPS_OF_FACTORING, cx.fuel());
        let ring = Ring::new(&compared, Basis::OPAQUE, &budget, cx).ok()?;
        let mut table = Table::default();
        for &atom in &atoms {
            require(budget.spend(1))?;
            let (comparison, mut sign, stems) = match atom.head() {
                head if is_factored(&&atom) => {
                    let (unit, stems) =
                        ring.powers(&ring.convert(atom.arg(0)).ok()?.split(&budget).0);
                    (head, Signs::of_number(&unit), stems)
                }
                Head::Not => (Head::Equal, Signs::POSITIVE, vec![(atom.arg(0), 1)]),
                _ => (Head::NotEqual, Signs::POSITIVE, vec![(atom, 1)]),
            };
            let mut powers = Vec::new();
            for (stem, n) in stems {
                let (place, multiple) = self.place_of(stem, &mut table);
                sign = sign.times(if n % 2 == 0 { multiple.times(multiple) } else { multiple });
                powers.push((place, n));
            }
            table.rows.insert(atom, Row { comparison, sign, powers });
        }
        Some(table)
    }

    fn place_of(&self, stem: Expr<'a>, table: &mut Table<'a>) -> (usize, Signs) {
        *table.places.entry(stem).or_insert_with(|| {
            let mut others = table.factors.iter().enumerate().take(MOST_COMPARED);
            let found =
                others.find_map(|(place, &other)| Some((place, self.sign_of_ratio(stem, other)?)));
            found.unwrap_or_else(|| {
                table.factors.push(stem);
                (table.factors.len() - 1, Signs::POSITIVE)
            })
        })
    }

    /// The sign of the constant `c` with `u = c*v`, as for `y - x/sqrt(3)` and `x - sqrt(3)*y`.
    fn sign_of_ratio(&self, u: Expr<'a>, v: Expr<'a>) -> Option<Signs> {
        let (cx, variables) = (self.cx, symbols_of(u, self.cx));
        // Distinct irreducible polynomials over the rationals are no multiples of each other.
        let has_kernels = |w: Expr<'a>| {
            w.any(|node| {
                !node.is_arithmetic() && !matches!(node.head(), Head::Number | Head::Variable)
            })
        };
        require(!is_truth(u) && !is_truth(v) && (has_kernels(u) || has_kernels(v)))?;
        require(
            !variables.is_empty()
                && variables == symbols_of(v, self.cx)
                && cx.needs(u) == cx.needs(v),
        )?;
        [0, 1, 3].into_iter().find_map(|first| {
            let values: Vec<_> = variables.iter().map(|&x| (x, cx.int(first))).collect();
            let [at_u, at_v] = [u, v].map(|w| cx.reduce(substituted(w, &values, cx)));
            let is_usable = |w: Expr<'a>| {
                w.is_constant() && !w.is_no_value() && !self.classes(w).contains(Signs::ZERO)
            };
            require(is_usable(at_u) && is_usable(at_v))?;
            let is_multiple = cx.sub(cx.mul(u, at_v), cx.mul(v, at_u));
            let is_multiple = is_multiple.is_zero() || self.vanishes(is_multiple);
            Some(is_multiple.then(|| self.classes(cx.div(at_u, at_v))))
        })?
    }
}

fn is_truth(expr: Expr<'_>) -> bool {
    expr.head().kinds().contains(Kinds::LOGIC)
}
