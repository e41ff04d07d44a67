//! Signs, from the assumptions and from the input having a value.

use simplify_expr::{Expr, Exprs, Head, Kinds, Signs};

use crate::desk::Desk;
use crate::view::{numeral, value};

impl<'a> Desk<'_, 'a> {
    /// The internal form, if the passes before systematic reduction would have nothing else to do.
    fn lowered(&self, written: Expr<'a>) -> Option<Expr<'a>> {
        let hard = Kinds::BINDER | Kinds::UNIT | Kinds::LIST | Kinds::MATRIX | Kinds::RANDOM;
        let others = Kinds::WHERE | Kinds::INFINITE | Kinds::COLLECTION | Kinds::EITHER_SIGN;
        let is_defined =
            |node: Expr<'a>| node.is(Head::Percent) || self.definitions.of_use(node).is_some();
        if written.has(hard | others) || written.any(is_defined) {
            return None;
        }
        let exact = self.replace(written, Kinds::SYMBOL | Kinds::FLOAT, |node| match node.head() {
            Head::Symbol => node.name().map(|name| self.cx.variable_named(name)),
            Head::Float => numeral(node).map(|value| self.number(value)),
            _ => None,
        });
        (!exact.has(Kinds::FLOAT)).then(|| self.cx.lower_tree(exact))
    }

    /// Whether the value is proven to be in one of these classes, wherever there is one.
    pub fn is(&self, written: Expr<'a>, signs: Signs) -> bool {
        if let Some(value) = value(written) {
            return signs.contains(Signs::of_number(&value));
        }
        if written.is(Head::Unit) {
            return signs.contains(Signs::POSITIVE);
        }
        let reduced = self.lowered(written).map(|lowered| self.cx.reduce(lowered));
        reduced.is_some_and(|u| !u.has(Kinds::NO_VALUE | Kinds::WHERE) && self.cx.is(u, signs))
    }

    pub fn is_real_valued(&self, written: Expr<'a>) -> bool {
        self.is_real() || self.is(written, Signs::REAL)
    }

    /// Reduced conditions that hold wherever the input has a value.
    pub fn conditions(&self, input: Expr<'a>, answer: Expr<'a>) -> Exprs<'a> {
        let mut all = Exprs::new();
        self.add_stated(input.with_definitions().0, &mut all);
        self.add_needs(self.start, &mut all);
        if self.mentioned.mentions_head(Head::Diff) {
            // Only the answer tells where a derivative exists.
            self.add_stated(answer, &mut all);
            self.add_needs(self.goal, &mut all);
            // What is under it may be rewritten only by what holds around the point too.
            all.retain(|fact| matches!(fact.head(), Head::Less | Head::Greater | Head::NotEqual));
        }
        self.cx.settle(&all).unwrap_or_default()
    }

    fn add_stated(&self, mut scope: Expr<'a>, conditions: &mut Exprs<'a>) {
        while let (value, stated @ [_, ..]) = scope.scope() {
            let parts = stated.iter().flat_map(|condition| condition.operands(Head::And));
            conditions.extend(parts.filter_map(|&condition| self.lowered(condition)));
            scope = value;
        }
    }

    fn add_needs(&self, written: Expr<'a>, needs: &mut Exprs<'a>) {
        match (self.lowered(written), written.args()) {
            (Some(lowered), _) => needs.extend(self.cx.needs(lowered)),
            (None, &[body, _]) if written.is(Head::Diff) => self.add_needs(body, needs),
            (None, args) if matches!(written.head(), Head::Add | Head::Mul | Head::Neg) => {
                args.iter().for_each(|&arg| self.add_needs(arg, needs));
            }
            _ => {}
        }
    }
}
