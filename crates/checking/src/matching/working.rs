//! Values that come with their working: `18/24 = 3/4`, `sqrt(2) ≈ 1.41`.

use simplify_expr::{Expr, Head, Signs, require};
use simplify_number::Rational;

use super::Matcher;
use crate::finding::Finding;
use crate::typed::{chain, is_structure};

/// A longer decimal is not taken for a rounded one.
const MOST_PLACES: i64 = 30;

impl<'a> Matcher<'_, 'a> {
    /// The last member of a chain in `side`, or the one that this only rounds. The rounding is noted.
    pub(super) fn result_of(&self, members: &[Expr<'a>], side: Expr<'a>) -> Expr<'a> {
        let (last, mut exact) = (members.len() - 1, members.len() - 1);
        while exact > 0 && self.rounds(members[exact], members[exact - 1], side) {
            exact -= 1;
        }
        if exact < last {
            self.roundings.borrow_mut().insert(members[exact], members[last]);
        }
        members[exact]
    }

    /// Whether a decimal is not the value before it, but less than a unit of its last place from
    /// that. A whole number must follow `≈`.
    fn rounds(&self, rounded: Expr<'a>, exact: Expr<'a>, side: Expr<'a>) -> bool {
        let cx = self.cx;
        let bare = |member| self.scalars.amount(member)?.bare;
        let value = |member| Some(self.scalars.reduced(bare(member)?)?.scope().0);
        let is_within_a_unit = || {
            require(!bare(rounded)?.mentions_head(Head::Div))?;
            let (number, ten) = (value(rounded)?.number()?, Rational::from(10));
            let places =
                (0..MOST_PLACES).find(|&places| (number * &ten.pow(places)).is_integer())?;
            let link = cx.node(Head::Approximately, &[exact, rounded]);
            require(places > 0 || side.any(|node| node == link))?;
            let exact = value(exact).filter(|own| own.is_constant() && !own.is_no_value())?;
            let error = cx.unary(Head::Abs, cx.sub(exact, cx.number(number.clone())));
            let excess = cx.sub(error, cx.number(ten.pow(-places)));
            Some(
                [error, excess].map(|u| self.prover.classes(u))
                    == [Signs::POSITIVE, Signs::NEGATIVE],
            )
        };
        is_within_a_unit() == Some(true)
    }

    /// The result of a chain without a label, if each of its links is true.
    pub(super) fn worked_out(&self, side: Expr<'a>) -> Option<Expr<'a>> {
        let members =
            chain(side).filter(|members| !members.iter().any(|&own| is_structure(own)))?;
        let is_true = |link: &[Expr<'a>]| {
            self.rounds(link[1], link[0], side) || self.amounts(link[0], link[1]).is_equal()
        };
        members.windows(2).all(is_true).then(|| self.result_of(&members, side))
    }

    /// Two scalars. One that came with its rounding also counts as that, unless both did.
    pub(super) fn results(&self, a: Expr<'a>, b: Expr<'a>) -> Finding<'a> {
        let exact = self.amounts(a, b);
        let rounded = match [a, b].map(|own| self.roundings.borrow().get(&own).copied()) {
            _ if exact.is_equal() => None,
            [Some(rounded), None] => Some(self.amounts(rounded, b)),
            [None, Some(rounded)] => Some(self.amounts(a, rounded)),
            _ => None,
        };
        rounded.filter(Finding::is_equal).unwrap_or(exact)
    }
}
