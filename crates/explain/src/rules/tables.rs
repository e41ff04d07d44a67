//! Lists and matrices, entry by entry.

use simplify_expr::{Expr, Head, Kinds, Signature, require};
use simplify_number::Sorting;

use crate::desk::Desk;
use crate::rule::{Rule, Stage::*};
use crate::step::Move;
use crate::view::{integer, merged, operands_of, pair, value};

const MOST_ENTRIES: usize = 36;

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &Rule::new("entry-by-entry", "work entry by entry").by(Laws, entry_by_entry).on_anything(),
    &Rule::new("matrix-product", "multiply each row by each column").by(Laws, matrix_product).on_anything(),
    &Rule::new("matrix-power", "write a power of a matrix as a product").by(Laws, matrix_power).on_anything(),
    &Rule::new("transpose", "turn rows into columns").by(Laws, transpose).on_anything(),
    &Rule::new("determinant", "work out a determinant").says("expand the determinant along its first row").by(Laws, determinant).on_anything(),
    &Rule::new("matrix-inverse", "invert a matrix").says("swap the diagonal, change the other two signs, and divide by the determinant").by(Laws, inverse).on_anything(),
    &Rule::new("summary", "write out a total, a mean or the like").says("{0}").by(Laws, summary).on_anything(),
];

type Rows<'a> = Vec<Vec<Expr<'a>>>;

fn rows(matrix: Expr<'_>) -> Option<Rows<'_>> {
    let rows: Rows<'_> =
        operands_of(matrix, Head::Matrix)?.iter().map(|row| row.args().to_vec()).collect();
    let is_plain = |entry: &Expr<'_>| !entry.has(Kinds::LIST | Kinds::RANDOM);
    require(rows.concat().len() <= MOST_ENTRIES && rows.iter().flatten().all(is_plain))?;
    Some(rows)
}

fn matrix<'a>(
    d: &Desk<'_, 'a>,
    size: [usize; 2],
    entry: impl Fn(usize, usize) -> Expr<'a>,
) -> Expr<'a> {
    let row = |i| d.node(Head::Row, &Vec::from_iter((0..size[1]).map(|j| entry(i, j))));
    d.node(Head::Matrix, &Vec::from_iter((0..size[0]).map(row)))
}

fn entry_by_entry<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let is_table = |operand: &Expr<'a>| matches!(operand.head(), Head::List | Head::Matrix);
    let (tables, others): (Vec<_>, Vec<_>) = node.args().iter().copied().partition(is_table);
    let first = *tables.first()?;
    require(
        others.iter().all(|&other| d.is_scalar(other)) && !node.has(Kinds::RANDOM | Kinds::WHERE),
    )?;
    let at = |entry: &dyn Fn(Expr<'a>) -> Expr<'a>| {
        let args = node.args().iter().map(|arg| if is_table(arg) { entry(*arg) } else { *arg });
        d.rebuild(node, &Vec::from_iter(args))
    };
    let is_fitting =
        |table: &Expr<'a>| table.is(first.head()) && table.args().len() == first.args().len();
    require(tables.iter().all(is_fitting))?;
    if first.is(Head::List) {
        let is_arithmetic =
            matches!(node.head(), Head::Add | Head::Neg | Head::Mul | Head::Div | Head::Pow);
        let is_mapped = node.head().is_function() && node.head().signature() == Signature::Numeric;
        require(is_arithmetic || is_mapped && !node.encloses_scopes())?;
        let entries = (0..first.args().len()).map(|k| at(&|list| list.arg(k)));
        return Some(Move::to(d.node(Head::List, &Vec::from_iter(entries))));
    }
    require(match node.head() {
        Head::Add | Head::Neg => others.is_empty(),
        Head::Mul => tables.len() == 1,
        Head::Div => tables.len() == 1 && node.arg(0) == first,
        _ => false,
    })?;
    let grids: Vec<_> = tables.iter().map(|&table| rows(table)).collect::<Option<_>>()?;
    require(grids.iter().all(|grid| grid[0].len() == grids[0][0].len()))?;
    let size = [grids[0].len(), grids[0][0].len()];
    Some(Move::to(matrix(d, size, |i, j| at(&|table| table.arg(i).arg(j)))))
}

fn matrix_product<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let factors = operands_of(node, Head::Mul)?;
    let place = factors.windows(2).position(|two| two.iter().all(|u| u.is(Head::Matrix)))?;
    let (a, b) = (rows(factors[place])?, rows(factors[place + 1])?);
    require(a[0].len() == b.len())?;
    let entry = |i: usize, j: usize| d.add((0..b.len()).map(|k| d.mul([a[i][k], b[k][j]])));
    let product = matrix(d, [a.len(), b[0].len()], entry);
    Some(Move::to(d.mul(merged(factors, &[place, place + 1], product))))
}

fn matrix_power<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (base, n) = pair(node, Head::Pow)?;
    rows(base)?;
    Some(Move::to(d.mul((0..integer(n).filter(|n| (1..=4).contains(n))?).map(|_| base))))
}

fn transpose<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let a = rows(node.operand_of(Head::Transpose)?)?;
    Some(Move::to(matrix(d, [a[0].len(), a.len()], |i, j| a[j][i])))
}

fn crosswise<'a>(d: &Desk<'_, 'a>, a: &Rows<'a>) -> Expr<'a> {
    d.sub(d.mul([a[0][0], a[1][1]]), d.mul([a[0][1], a[1][0]]))
}

fn determinant<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let a = rows(node.operand_of(Head::Det)?).filter(|a| a.len() == a[0].len())?;
    let n = a.len();
    let minor = |k: usize| matrix(d, [n - 1; 2], |i, j| a[i + 1][j + usize::from(j >= k)]);
    let term = |k: usize| d.signed(k % 2 == 1, d.mul([a[0][k], d.call_of(Head::Det, minor(k))]));
    match n {
        2 => Some(
            Move::to(crosswise(d, &a))
                .saying("multiply along the two diagonals of {a}, and subtract"),
        ),
        3 | 4 => Some(Move::to(d.add((0..n).map(term)))),
        _ => None,
    }
}

fn inverse<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let of_power =
        || pair(node, Head::Pow).filter(|(_, n)| integer(*n) == Some(-1)).map(|(base, _)| base);
    let a = rows(node.operand_of(Head::Inverse).or_else(of_power)?)?;
    require(a.len() == 2 && a[0].len() == 2)?;
    let adjugate =
        matrix(d, [2; 2], |i, j| if i == j { a[1 - i][1 - j] } else { d.opposite(a[i][j]) });
    Some(Move::to(d.div(adjugate, crosswise(d, &a))))
}

fn summary<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let entries = |table: Expr<'a>| match table.head() {
        Head::List => Some(table.args().to_vec()).filter(|all| all.iter().all(|&u| d.is_scalar(u))),
        _ => rows(table).filter(|a| a.len() == 1 || a[0].len() == 1).map(|a| a.concat()),
    };
    let (result, words) = match (node.head(), node.args()) {
        (Head::Trace, &[of]) => (
            d.add(rows(of)?.iter().enumerate().filter_map(|(k, row)| row.get(k).copied())),
            "add the diagonal",
        ),
        (Head::Dot, &[a, b]) if d.is_real() => {
            let products = entries(a)?.into_iter().zip(entries(b)?).map(|(a, b)| d.mul([a, b]));
            (d.add(products), "multiply entry by entry, and add")
        }
        (Head::Norm, &[of]) if d.is_real() => {
            let squares = entries(of)?.into_iter().map(|u| d.raised(u, 2));
            (d.root(d.add(squares), 2), "the length is the root of the sum of the squares")
        }
        (Head::RangeSum, &[of]) => (d.add(entries(of)?), "add the elements"),
        (Head::RangeProduct, &[of]) => (d.mul(entries(of)?), "multiply the elements"),
        (Head::Mean, &[of]) => {
            let all = entries(of).filter(|all| !all.is_empty())?;
            (
                d.div(d.add(all.clone()), d.int(all.len() as i64)),
                "the mean is the total over the count",
            )
        }
        (Head::Median, &[of]) => {
            let mut all = entries(of)
                .filter(|all| !all.is_empty() && all.iter().all(|&u| value(u).is_some()))?;
            all.order_by_key(|&u| value(u));
            match (all.len() / 2, all.len() % 2) {
                (middle, 1) => (all[middle], "the median is the middle one, in order of size"),
                (middle, _) => (
                    d.div(d.add([all[middle - 1], all[middle]]), d.int(2)),
                    "the median is halfway between the middle two, in order of size",
                ),
            }
        }
        _ => return None,
    };
    Some(Move::to(result).with(words))
}
