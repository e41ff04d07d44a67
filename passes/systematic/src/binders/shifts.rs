//! Telescoping: terms or factors that are one function of the index, some whole steps apart.

use simplify_expr::{Expr, Exprs, Head, require};

use super::line;
use super::range::Range;

const MOST_STEPS: i64 = 64;
/// Each kernel is compared with every class.
const MOST_KERNELS: usize = 24;
const MOST_TERMS: usize = 64;

/// Kernels of the form `g(k + steps)`.
pub(super) struct Class<'a> {
    /// `g(k)`, the member that the others are ahead of.
    pub first: Expr<'a>,
    /// The weight and the steps of each member.
    pub members: Vec<(Expr<'a>, i64)>,
}

impl<'a> Range<'_, 'a> {
    /// Sorts weighted kernels into classes.
    pub fn classes(&self, kernels: &[(Expr<'a>, Expr<'a>)]) -> Option<Vec<Class<'a>>> {
        require(kernels.len() <= MOST_KERNELS)?;
        let mut classes: Vec<Class<'a>> = Vec::new();
        for &(weight, kernel) in kernels {
            let mut placed = classes
                .iter_mut()
                .filter_map(|class| Some((self.steps(class.first, kernel)?, class)));
            match placed.next() {
                Some((steps @ 0.., class)) => class.members.push((weight, steps)),
                Some((steps, class)) => {
                    class.members.iter_mut().for_each(|member| member.1 -= steps);
                    class.members.push((weight, 0));
                    class.first = kernel;
                }
                None => classes.push(Class { first: kernel, members: vec![(weight, 0)] }),
            }
        }
        Some(classes)
    }

    /// The `m` for which `to` is `from` at `k + m`.
    fn steps(&self, from: Expr<'a>, to: Expr<'a>) -> Option<i64> {
        let cx = self.cx;
        let opened = |u: Expr<'a>| {
            let base = cx.expand(u.base(), MOST_TERMS).unwrap_or(u.base());
            (base, cx.exponent(u))
        };
        let fits = |&steps: &i64| opened(self.shifted(from, steps)) == opened(to);
        self.guessed_steps(from, to).into_iter().chain([1, -1, 2, -2]).find(fits)
    }

    /// From the first parts that differ and are linear.
    fn guessed_steps(&self, mut from: Expr<'a>, mut to: Expr<'a>) -> Option<i64> {
        let cx = self.cx;
        loop {
            if let (Some([slope, a]), Some([_, b])) =
                (line(from, self.index, cx), line(to, self.index, cx))
            {
                let steps =
                    cx.sub(b, a).number()? / slope.number().filter(|slope| !slope.is_zero())?;
                return steps.to_i64().filter(|steps| steps.abs() <= MOST_STEPS);
            }
            (from, to) =
                from.args().iter().copied().zip(to.args().iter().copied()).find(|(a, b)| a != b)?;
        }
    }

    /// Moving the range on by `steps` gains the first of each pair and loses the second.
    pub fn ends(&self, kernel: Expr<'a>, steps: i64) -> impl Iterator<Item = [Expr<'a>; 2]> {
        let cx = self.cx;
        (0..steps).map(move |j| {
            [self.past_the_end(), self.low].map(|end| self.at(kernel, cx.add(end, cx.int(j))))
        })
    }

    /// The factors of a term that do not depend on the index, and those that do.
    pub fn split(&self, term: Expr<'a>) -> (Expr<'a>, Exprs<'a>) {
        let factors = term.operands(Head::Product).iter().copied();
        let (varying, fixed): (Exprs, Exprs) = factors.partition(|&factor| self.varies(factor));
        (self.cx.sorted(Head::Product, &fixed), varying)
    }
}
