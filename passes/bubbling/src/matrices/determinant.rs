//! Determinants and adjugates, with no division that is not exact.

use simplify_expr::{Expr, Head, require};
use simplify_number::{Integer, Rational};
use simplify_pass::{Budget, Context};
use simplify_poly::Poly;

use super::Grid;
use super::minors::Minors;
use super::polynomials::Kernels;
use crate::{Bubbled, too_large};

/// Up to this side, a matrix in many kernels is expanded by minors, which need no division.
const MOST_EXPANDED_SIDE: usize = 14;
/// A matrix of so few nodes is multiplied out, whatever is in it.
const MOST_SMALL_NODES: u64 = 24;
/// And so is one whose determinant has at most about so many terms, if many of them merge.
const MOST_MONOMIALS: f64 = 20_000.0;

/// A square matrix of polynomials, each row of which was multiplied by its scale.
struct Scaled<'s> {
    rows: Vec<Vec<Poly>>,
    scales: Vec<Integer>,
    variables: usize,
    budget: &'s Budget<'s>,
}

/// The minors of a matrix whose determinant would swell if it were multiplied out: one that is not
/// small, and has so many kernels that few of its terms could merge.
fn shared_minors<'m, 'a>(grid: &'m Grid<'a>, cx: &'m Context<'a>) -> Option<Minors<'m, 'a>> {
    let nodes: u64 = grid.entries.iter().map(|entry| u64::from(entry.size())).sum();
    require(nodes > MOST_SMALL_NODES)?;
    let kernels = Kernels::of(&grid.entries, &Budget::open(cx.fuel()), cx).count();
    // There are `binomial(kernels + side, side)` monomials for entries of the first degree.
    let (mut monomials, mut products) = (1.0_f64, 1.0_f64);
    for k in 1..=grid.rows {
        monomials *= (kernels + k) as f64 / k as f64;
        products *= k as f64;
    }
    require(kernels > 2 && monomials > products.min(MOST_MONOMIALS))?;
    Minors::of(grid, cx)
}

pub(super) fn of<'a>(grid: &Grid<'a>, cx: &Context<'a>) -> Bubbled<'a> {
    let shared = shared_minors(grid, cx).and_then(|mut minors| minors.determinant());
    shared.map_or_else(|| multiplied_out(grid, cx), Ok)
}

/// The determinant as a polynomial in the kernels of the entries.
pub(super) fn multiplied_out<'a>(grid: &Grid<'a>, cx: &Context<'a>) -> Bubbled<'a> {
    let attempt = || {
        let budget = Budget::open(cx.fuel());
        let kernels = Kernels::of(&grid.entries, &budget, cx);
        let mut scaled = Scaled::new(grid, &kernels, &budget)?;
        let determinant = match kernels.count() > 2 && grid.rows <= MOST_EXPANDED_SIDE {
            true => scaled.by_minors()?,
            false => scaled.eliminate(false)?,
        };
        kernels.to_expr(&determinant, &scaled.total_scale().recip())
    };
    attempt().ok_or_else(|| too_large("the determinant"))
}

/// The inverse as a matrix over a scalar that is zero exactly where there is none. `None` if that
/// is everywhere.
pub(super) fn adjugate<'a>(
    grid: &Grid<'a>,
    cx: &Context<'a>,
) -> Bubbled<'a, Option<(Grid<'a>, Expr<'a>)>> {
    if let Some(mut minors) = shared_minors(grid, cx)
        && let Some((adjugate, determinant)) = minors.adjugate().zip(minors.determinant())
    {
        return Ok((!determinant.is_zero()).then_some((adjugate, determinant)));
    }
    let attempt = || {
        let (budget, side) = (Budget::open(cx.fuel()), grid.rows);
        let kernels = Kernels::of(&grid.entries, &budget, cx);
        let mut scaled = Scaled::new(grid, &kernels, &budget)?;
        for (i, row) in scaled.rows.iter_mut().enumerate() {
            let entry = |j| if i == j { scaled.scales[i].clone() } else { Integer::ZERO };
            row.extend((0..side).map(|j| Poly::constant(kernels.count(), entry(j))));
        }
        let last_pivot = scaled.eliminate(true)?;
        if last_pivot.is_zero() {
            return Some(None);
        }
        // Every entry of the diagonal is the last pivot now, whatever rows were exchanged.
        let (content, primitive) = scaled.rows[side - 1][side - 1].primitive(budget.fuel());
        let divisor = kernels.to_expr(&primitive, &Rational::ONE)?;
        if !divisor.is(Head::Number) && simplify_algebra::cancelled(divisor, cx).is_zero()
            || divisor.is_zero()
        {
            return Some(None);
        }
        let scale = Rational::from(content).recip();
        let entries = scaled
            .rows
            .iter()
            .flat_map(|row| &row[side..])
            .map(|entry| kernels.to_expr(entry, &scale));
        Some(Some((Grid { entries: entries.collect::<Option<_>>()?, ..*grid }, divisor)))
    };
    attempt().ok_or_else(|| too_large("the inverse"))
}

impl<'s> Scaled<'s> {
    fn new<'a>(grid: &Grid<'a>, kernels: &Kernels<'_, 'a>, budget: &'s Budget<'s>) -> Option<Self> {
        let (mut rows, mut scales) = (Vec::new(), Vec::new());
        for row in grid.entries.chunks(grid.columns) {
            let fractions =
                row.iter().map(|&entry| kernels.fraction(entry)).collect::<Option<Vec<_>>>()?;
            let scale = fractions
                .iter()
                .try_fold(Integer::ONE, |all, (_, below)| budget.fuel().lcm(&all, below))
                .ok()?;
            let entries =
                fractions.iter().map(|(above, below)| Some(above.scale(&scale.div_exact(below)?)));
            rows.push(entries.collect::<Option<_>>()?);
            scales.push(scale);
        }
        Some(Self { rows, scales, variables: kernels.count(), budget })
    }

    fn total_scale(&self) -> Rational {
        self.scales.iter().fold(Integer::ONE, |all, scale| all * scale).into()
    }

    /// The determinant, from the minors of the first rows on each set of columns.
    fn by_minors(&self) -> Option<Poly> {
        let side = self.rows.len();
        let mut minors = vec![Poly::one(self.variables)];
        for columns in 1..1_usize << side {
            let row = &self.rows[columns.count_ones() as usize - 1];
            let mut terms = Vec::new();
            for column in
                (0..side).filter(|column| columns >> column & 1 == 1 && !row[*column].is_zero())
            {
                let term = row[column].mul(&minors[columns ^ 1 << column], self.budget).ok()?;
                require(self.budget.spend(term.len() * (8 + self.variables)))?;
                terms.push(if (columns >> column).count_ones() % 2 == 0 {
                    term.neg()
                } else {
                    term
                });
            }
            minors.push(Poly::sum(self.variables, terms));
        }
        minors.pop()
    }

    /// Bareiss's elimination, below the diagonal or on both sides of it. Gives the determinant.
    fn eliminate(&mut self, clears_above: bool) -> Option<Poly> {
        let (side, mut previous, mut is_odd) = (self.rows.len(), Poly::one(self.variables), false);
        for k in 0..side {
            let candidates = (k..side).filter(|&i| !self.rows[i][k].is_zero());
            let Some(chosen) = candidates.min_by_key(|&i| self.rows[i][k].len()) else {
                return Some(Poly::zero(self.variables));
            };
            self.rows.swap(k, chosen);
            is_odd ^= chosen != k;
            let lead = std::mem::take(&mut self.rows[k]);
            let others =
                self.rows.iter_mut().enumerate().filter(|(i, _)| *i > k || clears_above && *i < k);
            for (_, row) in others {
                require(self.budget.spend(row.len() / 2))?;
                for j in k + 1..row.len() {
                    if !(row[j].is_zero() && (row[k].is_zero() || lead[j].is_zero())) {
                        row[j] =
                            step([&lead[k], &row[j], &row[k], &lead[j]], &previous, self.budget)?;
                    }
                }
            }
            previous = lead[k].clone();
            self.rows[k] = lead;
        }
        Some(if is_odd { previous.neg() } else { previous })
    }
}

/// `(a*b - c*d)/divisor`, which is exact.
fn step([a, b, c, d]: [&Poly; 4], divisor: &Poly, budget: &Budget) -> Option<Poly> {
    require(budget.spend(16))?;
    a.mul(b, budget).ok()?.sub(&c.mul(d, budget).ok()?).div_exact(divisor, budget).ok()?
}
