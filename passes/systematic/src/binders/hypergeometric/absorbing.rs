//! A binomial or a factorial may take in the factors beside it, and with them a pole:
//! `(n - k)/n*binomial(n, k)` is `binomial(n - 1, k)`.

use simplify_expr::{Expr, Exprs, Head, require};
use simplify_pass::Context;

use super::links::Link;
use super::{Special, Term};

/// The steps by which the operands may move.
const MOVES: [&[i64]; 8] = [&[1], &[-1], &[1, 1], &[-1, -1], &[1, 0], &[-1, 0], &[0, 1], &[0, -1]];

/// The number of factors, of which a divisor counts twice.
fn burden(rational: Expr<'_>) -> i64 {
    let exponents = rational.factors().iter().filter_map(|factor| factor.integer_exponent());
    exponents.map(|n| if n < 0 { -2 * n } else { n }).sum()
}

impl<'a> Term<'a> {
    /// The same with fewer factors in its rational function, which is in factors already. A move
    /// `is_allowed` if the first, its divisors, are not 0, and the second, its result, has a value.
    pub(super) fn absorbed(
        mut self,
        is_allowed: impl Fn(&[Expr<'a>], Expr<'a>) -> bool,
        cx: &Context<'a>,
    ) -> Self {
        let moved = |term: Self, place: usize, steps: &[i64]| {
            let factor = term.kernel.factors()[place];
            let (call, mut link) = (factor.base(), Link::default());
            let own = Special::of(call, cx)?.link(call.args(), steps, cx)?;
            link.multiply(&own, factor.integer_exponent()?)?;
            let rational = cx.div(term.rational, link.ratio(cx));
            require(!rational.is_no_value() && burden(rational) < burden(term.rational))?;
            let args = call.args().iter().zip(steps).map(|(&arg, &step)| cx.add(arg, cx.int(step)));
            let call = cx.with_args(call, &args.collect::<Exprs>());
            let power = cx.node(Head::Pow, &[call, cx.exponent(factor)]);
            require(is_allowed(&link.below, power))?;
            Some(Self {
                rational,
                kernel: cx.mul(cx.cofactor(term.kernel, place), cx.reduce(power)),
            })
        };
        while let Some(lighter) = (0..self.kernel.factors().len())
            .find_map(|place| MOVES.iter().find_map(|steps| moved(self, place, steps)))
        {
            self = lighter;
        }
        self
    }
}
