//! The patterns of tuples, sets and intervals, and of what else only answers hold.

use simplify_expr::{Expr, Head};

/// Whether each end of an interval belongs to it.
fn closed_ends(interval: Expr<'_>) -> Option<[bool; 2]> {
    let truth =
        |end: Expr<'_>| matches!(end.head(), Head::True | Head::False).then(|| end.is(Head::True));
    match *interval.args() {
        [_, _] => Some([false; 2]),
        [_, _, first, last] => Some([truth(first)?, truth(last)?]),
        _ => None,
    }
}

/// Alone, `\{1, 2\}` reads back as a list and `(1, 2)` as a tuple. Beside a sign of sets they do not.
pub(super) fn latex(expr: Expr<'_>, is_operand_of_sets: bool) -> Option<&'static str> {
    Some(match expr.head() {
        Head::Tuple if expr.args().len() == 1 => r"\left\langle #0\right\rangle",
        Head::Tuple | Head::Pair => r"\left(##\right)",
        Head::Set if expr.args().is_empty() => r"\emptyset",
        Head::Set if is_operand_of_sets => r"\left\{##\right\}",
        Head::Set => r"\operatorname{set}\left\{##\right\}",
        Head::SuchThat => r"\left\{#0 : #1\right\}",
        Head::Interval => match closed_ends(expr)? {
            [true, true] => r"\left[#0, #1\right]",
            [true, false] => r"\left[#0, #1\right)",
            [false, true] => r"\left(#0, #1\right]",
            _ if is_operand_of_sets => r"\left(#0, #1\right)",
            _ => r"\left]#0, #1\right[",
        },
        _ => return None,
    })
}

/// The sign between the operands of an operation on sets.
pub(super) fn latex_sign(expr: Expr<'_>) -> Option<&'static str> {
    match (expr.head(), expr.args().len()) {
        (Head::Union, 2..) => Some(r" \cup "),
        (Head::Intersection, 2..) => Some(r" \cap "),
        (Head::Without, 2) => Some(r" \setminus "),
        _ => None,
    }
}

pub(super) fn python(expr: Expr<'_>) -> Option<&'static str> {
    Some(match expr.head() {
        Head::Tuple | Head::Pair => "Tuple(##)",
        Head::Set if expr.args().is_empty() => "EmptySet",
        Head::Set => "FiniteSet(##)",
        Head::Interval => match closed_ends(expr)? {
            [true, true] => "Interval(#0, #1)",
            [true, false] => "Interval.Ropen(#0, #1)",
            [false, true] => "Interval.Lopen(#0, #1)",
            [false, false] => "Interval.open(#0, #1)",
        },
        Head::Union => "Union(##)",
        Head::Intersection => "Intersection(##)",
        Head::Without => "Complement(##)",
        Head::In => "Contains(##)",
        Head::Percent => "(@0/S(100))",
        _ => return None,
    })
}

/// `Interval` there is closed, and sorts its ends. So other intervals, and operations, are regions.
pub(super) fn mathematica(expr: Expr<'_>) -> Option<String> {
    let of_regions = |name: &str| {
        let slot = |(place, own): (usize, &Expr<'_>)| match own.is(Head::Set) {
            true => format!("Point[Transpose[{{#{place}}}]]"),
            false => format!("#{place}"),
        };
        format!(
            "{name}[{}]",
            expr.args().iter().enumerate().map(slot).collect::<Vec<_>>().join(", ")
        )
    };
    Some(match expr.head() {
        Head::Tuple | Head::Pair | Head::Set => "{##}".into(),
        Head::Interval => {
            match closed_ends(expr)?.map(|is_closed| if is_closed { "<=" } else { "<" }) {
                ["<=", "<="] if expr.is_constant() => "Interval[{#0, #1}]".into(),
                [first, last] => {
                    format!(r"ImplicitRegion[#0 {first} \[FormalX] {last} #1, {{\[FormalX]}}]")
                }
            }
        }
        Head::Union => of_regions("RegionUnion"),
        Head::Intersection => of_regions("RegionIntersection"),
        Head::Without => of_regions("RegionDifference"),
        Head::Percent => "(@0/100)".into(),
        _ => return None,
    })
}
