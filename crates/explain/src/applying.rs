//! From what a rule makes of a node to a step, with its result worked out.

use simplify_expr::{Expr, Head, with_stack};

use crate::desk::Desk;
use crate::path::Difference;
use crate::pattern;
use crate::route::Router;
use crate::rule::{Action, Rule, Tidies};
use crate::rules::ARITHMETIC;
use crate::step::{Move, Step};
use crate::view::{Term, as_root, pair, unsigned};

/// More substeps than these explain nothing.
const MOST_SUBSTEPS: usize = 24;

/// The step that a rule makes of a node, which is its whole.
pub(crate) fn apply<'a>(
    desk: &Desk<'_, 'a>,
    rule: &'static Rule,
    node: Expr<'a>,
) -> Option<Step<'a>> {
    let made = match rule.action {
        Action::None => None,
        Action::Function(function) => function(desk, node),
        Action::Identities(all) => all.iter().find_map(|text| pattern::apply(desk, text, node)),
    };
    let (result, says, slots, substeps) = match made? {
        Move::Step(step) => return Some(step),
        Move::Own { result, says, slots, steps } => (result, says, slots, steps),
    };
    let says = says.unwrap_or(rule.says);
    let substeps = if substeps.len() > MOST_SUBSTEPS { Vec::new() } else { substeps };
    let mut step = Step { says, slots, substeps, ..desk.step_on_part(rule, node, result) };
    if let Some([first, then]) = rule.how {
        let worked = match rule.tidies {
            Tidies::Terms => desk.worked_out(result),
            Tidies::Sides => desk.on_both_sides(result),
            Tidies::Operands => desk.in_operands(result),
        };
        let tidying = Step::new(&ARITHMETIC, result, worked).saying(then);
        let is_shown = !desk.are_alike(worked, result) && !first.is_empty();
        let substeps = is_shown.then(|| vec![step.clone().saying(first), tidying]);
        let Step { before, after, .. } = desk.step_on_part(rule, node, worked);
        step = Step { before, after, expr: worked, substeps: substeps.unwrap_or_default(), ..step };
    }
    Some(step)
}

impl<'a> Desk<'_, 'a> {
    /// A step from one whole to another, about only the terms of a sum that differ.
    pub fn step_on_part(&self, rule: &'static Rule, from: Expr<'a>, to: Expr<'a>) -> Step<'a> {
        match from.is(Head::Add) {
            true => self.step_between(rule, from, to),
            false => Step::new(rule, from, to),
        }
    }

    /// A step from one whole to another, about the smallest part that differs.
    pub fn step_between(&self, rule: &'static Rule, from: Expr<'a>, to: Expr<'a>) -> Step<'a> {
        let Difference { before, after, .. } = Difference::of(self, from, to);
        Step { expr: to, ..Step::new(rule, before, after) }
    }

    /// The end of the route by the routine rules alone.
    pub fn routinely(&self, expr: Expr<'a>) -> Expr<'a> {
        let router = Router::new(self).routine();
        let end = with_stack(|| router.route(expr, None).end);
        let Term { is_negative, above, below } = Term::of(end);
        self.term(&Term { is_negative, above: self.ordered(above), below: self.ordered(below) })
    }

    /// The same above and below the bar of a fraction, which is not yet reduced.
    fn on_both_sides(&self, term: Expr<'a>) -> Expr<'a> {
        let (is_negative, size) = unsigned(term);
        match pair(size, Head::Div).map(|(above, below)| [above, below].map(|u| self.routinely(u)))
        {
            Some([above, below]) => self.signed(is_negative, self.over(above, below)),
            None => self.routinely(term),
        }
    }

    /// The same in the exponents and under the roots of a term's factors.
    fn in_operands(&self, term: Expr<'a>) -> Expr<'a> {
        let image = |factor: &Expr<'a>| match (pair(*factor, Head::Pow), as_root(*factor)) {
            (Some((base, exponent)), _) => match self.routinely(exponent) {
                one if one.is_one() => base,
                exponent => self.pow(base, exponent),
            },
            (_, Some((under, index))) => self.root(self.routinely(under), index),
            _ => *factor,
        };
        let Term { is_negative, above, below } = Term::of(term);
        let [above, below] = [above, below].map(|side| side.iter().map(image).collect());
        self.term(&Term { is_negative, above, below })
    }

    /// The same for each term of a sum, which are not yet added.
    pub fn worked_out(&self, expr: Expr<'a>) -> Expr<'a> {
        self.add(expr.operands(Head::Add).iter().map(|&term| self.routinely(term)))
    }
}
