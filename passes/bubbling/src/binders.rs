//! `sequence`, and the ranges, derivatives and choices that have lists or matrices in them.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};

use crate::bubbler::{Bubbler, is_undone, left_undone, mapped};
use crate::matrices::Grid;
use crate::{Bubbled, bundles, misfit, too_large, within_limit};

/// A longer range is left to the rules for scalars, entry by entry, unless it runs through a list.
const MOST_UNROLLED: i64 = 1000;
/// The entries of a list or a matrix of no more nodes are differentiated one by one.
const MOST_NODES_APART: u32 = 4096;

impl<'a> Bubbler<'_, 'a> {
    pub fn of_binder(&self, expr: Expr<'a>) -> Bubbled<'a> {
        let cx = self.cx;
        if expr.is(Head::Piecewise) {
            return self.of_choice(expr);
        }
        let mut args = Exprs::from_slice(expr.args());
        let mut conditions = Exprs::new();
        for arg in &mut args[2..] {
            let (value, own) = cx.reduce(self.of(*arg)?).scope();
            if value.is_no_value() {
                return Ok(value);
            }
            conditions.extend_from_slice(own);
            *arg = value;
        }
        let result = self.with_reduced_bounds(cx.with_args(expr, &args))?;
        if conditions.is_empty() || is_undone(result) {
            return Ok(cx.scoped(result, &conditions));
        }
        self.of(cx.scoped(result, &conditions))
    }

    /// A test of two numbers, as an unrolled range leaves it, spares the work on a branch.
    fn of_choice(&self, choice: Expr<'a>) -> Bubbled<'a> {
        for branch in choice.args().chunks(2) {
            match branch.get(1).map(|test| (test.head(), test.args())) {
                Some((Head::Equal, &[a, b])) if a.is(Head::Number) && b.is(Head::Number) => {
                    if a == b && branch[0].has(Kinds::LIST) {
                        return self.of(self.cx.with_needs(branch[0]));
                    } else if a == b {
                        break;
                    }
                }
                _ => break,
            }
        }
        self.entrywise(choice, &self.of_each(choice.args())?)
    }

    fn with_reduced_bounds(&self, binder: Expr<'a>) -> Bubbled<'a> {
        let cx = self.cx;
        let unrolled =
            |low, count| cx.unrolled(binder, low, count).ok_or_else(|| too_large("the range"));
        match (binder.head(), binder.args()) {
            (Head::Sequence, &[_, _, length])
                if cx.unary(Head::IsInteger, length).is(Head::False) =>
            {
                return Ok(cx.constant(Head::Undef));
            }
            (Head::Sequence, &[_, _, length]) if let Some(length) = length.number() => {
                if length.is_negative() {
                    return Ok(cx.constant(Head::Undef));
                }
                let elements = unrolled(cx.int(1), within_limit(length.to_i64(), cx)?)?;
                return Ok(cx.node(Head::List, &self.of_each(&elements)?));
            }
            (head @ (Head::RangeSum | Head::RangeProduct), &[body, _, low, high])
                if body.has(Kinds::LIST)
                    && let Some(steps @ 0..) = cx.sub(high, low).small_integer()
                    && (steps < MOST_UNROLLED || self.runs_through_a_list(binder, steps)) =>
            {
                let terms = unrolled(low, steps as usize + 1)?;
                let joint = if head == Head::RangeSum { Head::Sum } else { Head::Mul };
                let whole = if steps == 0 { terms[0] } else { cx.node(joint, &terms) };
                return self.of(cx.scoped(whole, &cx.range_conditions(low, high)));
            }
            _ => {}
        }
        let mut args = Exprs::from_slice(binder.args());
        // What a binder can do depends on the conditions of its body.
        args[0] = bundles::opened(self.of(args[0])?, cx);
        match binder.is(Head::Sequence)
            || binder.is(Head::RangeProduct) && args[0].has(Kinds::MATRIX)
        {
            true => Ok(left_undone(binder, &args, cx)),
            false if let Some(derivative) = self.at_once(binder, &args) => Ok(derivative),
            false => self.entrywise(binder, &args),
        }
    }

    /// Whether the index of a range of so many steps picks elements, as in `sum(L(k), k, 1, n)`.
    fn runs_through_a_list(&self, range: Expr<'a>, steps: i64) -> bool {
        let picks = |u: Expr<'a>| u.is(Head::Element) && u.arg(1).mentions(range.arg(1));
        usize::try_from(steps).is_ok_and(|steps| steps < self.cx.limits().elements)
            && range.arg(0).any(picks)
    }

    /// The derivative of a large list or matrix as that of one row, so that the parts which its
    /// entries share are worked on once. `None` if each entry needs conditions of its own.
    fn at_once(&self, binder: Expr<'a>, args: &[Expr<'a>]) -> Option<Expr<'a>> {
        let (cx, (whole, conditions)) = (self.cx, args[0].scope());
        require(binder.is(Head::Diff) && whole.size() > MOST_NODES_APART)?;
        require(matches!(args[3].small_integer(), Some(1 | 2)))?;
        let grid = Grid::of(whole);
        let entries = match &grid {
            Some(grid) => &grid.entries,
            None => whole.is(Head::List).then(|| whole.args())?,
        };
        let row = cx.node(Head::Row, entries);
        require(!row.has(Kinds::LIST) && (grid.is_some() || !row.has(Kinds::WHERE)))?;
        let binder = cx.node(Head::Diff, &[&[cx.scoped(row, conditions)], &args[1..]].concat());
        let (slopes, conditions) = cx.reduce(binder).scope();
        require(slopes.is(Head::Row))?;
        match grid {
            Some(grid) => {
                let matrix = Grid { entries: slopes.args().to_vec(), ..grid }.to_expr(cx);
                Some(cx.scoped(matrix, conditions))
            }
            None => conditions.is_empty().then(|| cx.node(Head::List, slopes.args())),
        }
    }

    /// The operation on each element or entry, whose conditions stay inside it.
    fn entrywise(&self, expr: Expr<'a>, args: &[Expr<'a>]) -> Bubbled<'a> {
        let cx = self.cx;
        if args.iter().any(|&arg| is_undone(arg)) {
            return Ok(left_undone(expr, args, cx));
        }
        let Some(model) = args.iter().find_map(|arg| Grid::of(arg.scope().0)) else {
            return mapped(expr, args, cx, |element| cx.with_needs(element));
        };
        let as_list = |&arg: &Expr<'a>| match Grid::of(arg.scope().0) {
            Some(grid) if grid.size() != model.size() => Err(misfit(expr)),
            Some(grid) => {
                let scopes = grid.entries.iter().map(|&entry| cx.scoped(entry, arg.scope().1));
                Ok(cx.node(Head::List, &scopes.collect::<Exprs>()))
            }
            None => Ok(arg),
        };
        let lists = args.iter().map(as_list).collect::<Bubbled<Exprs>>()?;
        let entries = mapped(expr, &lists, cx, |entry| cx.with_needs(entry))?.args().to_vec();
        Ok(Grid { entries, ..model }.reduced(&[], cx))
    }
}
