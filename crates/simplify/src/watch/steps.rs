//! The derivation for a person: whole expressions in the user's notation, and no bookkeeping.

use simplify_beautification::Beautification;
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_pass::{Context, Form, Pass, Rewrite};

use super::Step;
use super::derivation::Graph;
use crate::Options;
use crate::pass::tree::adapter::without_quantity;
use crate::pass::tree::stage::Stage;
use crate::printing::pay_for_text;

/// No line is written of a larger expression.
pub(super) const MOST_NODES: u32 = 100_000;
/// The terms of a product are shown before they are collected, if there are no more than this.
const MOST_SHOWN_TERMS: usize = 16;

pub(super) struct Writer<'w, 'a> {
    pub steps: &'w mut Vec<Step>,
    pub unshown: &'w mut Vec<String>,
    pub stage: Stage,
    pub options: &'w Options,
    pub cx: &'w Context<'a>,
}

impl<'a> Writer<'_, 'a> {
    /// Adds the lines for what one pass did.
    pub fn after(
        &mut self,
        pass: &str,
        [input, result]: [Expr<'a>; 2],
        rewrites: &[Rewrite<'a>],
        graph: &Graph<'_, 'a>,
    ) {
        if self.steps.is_empty() {
            self.push("given", input.with_definitions().0);
            if self.stage != Stage::Unchecked {
                return;
            }
        }
        match pass {
            // Until lists are at the top, no tree has a written form.
            "bubbling" => self.push_reduced("evaluate, collect and put in order", result),
            "advanced" => self.push_search([input, result], graph),
            "approximation" if input != result => self.push_internal("put in numbers", result),
            "beautification" => self.push("write in the usual form", result),
            "dimension" | "strategy" | "seeding" | "projection" | "variables" | "systematic" => {}
            added if input != result => self.push_added(with_rules(added, rewrites), result),
            _ => {}
        }
    }

    /// The line for a user's pass, whose result is in the dialect of its place.
    fn push_added(&mut self, rule: String, result: Expr<'a>) {
        match self.stage {
            Stage::Reduced | Stage::Bubbled => self.push_reduced(&rule, result),
            Stage::Projected | Stage::Numbered => self.unshown.push(rule),
            Stage::Seeded if result.has(Kinds::RANDOM) => self.unshown.push(rule),
            _ => self.push(&rule, without_quantity(result, self.cx).0.with_definitions().0),
        }
    }

    fn push(&mut self, rule: &str, written: Expr<'a>) {
        let rule = self.unshown.drain(..).chain([rule.into()]).collect::<Vec<_>>().join("; ");
        // What is presented after a halt means nothing, and is not paid for.
        let is_shown = written.size() <= MOST_NODES && pay_for_text(written, self.cx).is_ok();
        let expression = is_shown.then(|| self.options.print(written, self.cx.meaning()));
        // A step that comes back to an earlier line was a detour.
        match expression
            .map(|text| (self.steps.iter().position(|step| step.expression == text), text))
        {
            Some((Some(earlier), _)) => self.steps.truncate(earlier + 1),
            Some((None, expression)) => self.steps.push(Step { rule, expression }),
            None => {}
        }
    }

    fn push_internal(&mut self, rule: &str, expr: Expr<'a>) {
        if expr.size() <= MOST_NODES
            && let Ok(written) = Beautification.run(expr, self.cx)
        {
            self.push(rule, written);
        }
    }

    /// A tree that still has all its conditions, shown without those that go without saying.
    fn push_reduced(&mut self, rule: &str, expr: Expr<'a>) {
        let cx = self.cx;
        let Ok(pruned) = cx.map_elements(expr, |scope| {
            let (value, conditions) = scope.scope();
            Ok::<_, std::convert::Infallible>(cx.scoped(value, &cx.essential(value, conditions)))
        });
        self.push_internal(rule, pruned);
    }

    fn push_search(&mut self, [input, result]: [Expr<'a>; 2], graph: &Graph<'_, 'a>) {
        let (cx, (mut value, conditions), end) = (self.cx, input.scope(), result.scope().0);
        let is_scalar = !input.has(Kinds::LIST | Kinds::UNIT) && !end.is_no_value();
        if cx.form() != Form::Simplest || !is_scalar {
            let rule = if cx.form() == Form::Simplest {
                "simplify"
            } else {
                "write in the form asked for"
            };
            return self.push_internal(rule, result);
        }
        for (rule, next) in cx.assuming(conditions, || graph.derive(value, end, cx)) {
            let mut words = rule.map_or("simplify".into(), simplify_advanced::describe);
            if matches!(rule, Some("expand" | "expand-term" | "expand-and-factor"))
                && let Some(open) = self.multiplied_out(value, next)
            {
                let shown: Exprs = cx
                    .essential(value, conditions)
                    .iter()
                    .map(|&condition| cx.present(condition))
                    .collect();
                self.push("multiply out", cx.scoped(open, &shown));
                words = "collect like terms".into();
            }
            match next == end {
                true => self.push_internal(&words, result),
                false => self.push_reduced(&words, cx.scoped(next, conditions)),
            }
            value = next;
        }
        self.push_internal("simplify the conditions", result);
    }

    /// Each term multiplied out on its own, written, if collecting those is all that gives `next`.
    fn multiplied_out(&self, sum: Expr<'a>, next: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        require(sum.is(Head::Sum) && !sum.has(Kinds::DIVISION | Kinds::ROOT))?;
        let mut open = sum
            .terms()
            .iter()
            .map(|&term| cx.expand(term, MOST_SHOWN_TERMS))
            .collect::<Option<Exprs>>()?;
        let lead = open.iter().position(|term| !term.leads_with_minus()).unwrap_or(0);
        open[..=lead].rotate_right(1);
        let terms: Exprs = open.iter().flat_map(|term| term.terms()).copied().collect();
        require(terms.len() <= MOST_SHOWN_TERMS && cx.sum(open) == next)?;
        Some(cx.sorted(Head::Add, &terms.iter().map(|&term| cx.present(term)).collect::<Exprs>()))
    }
}

/// The name of a user's pass, with the first few rules that it has applied.
fn with_rules(pass: &str, rewrites: &[Rewrite<'_>]) -> String {
    const MOST_NAMED: usize = 4;
    let mut rules = Vec::new();
    for rule in rewrites.iter().filter_map(|rewrite| rewrite.rule.as_deref()) {
        rules.extend(
            (rule != pass && rules.len() < MOST_NAMED && !rules.contains(&rule)).then_some(rule),
        );
    }
    if rules.is_empty() { pass.into() } else { format!("{pass}: {}", rules.join(", ")) }
}
