//! What each partial operation needs of its operands.

use simplify_expr::pattern::Pattern;
use simplify_expr::{Expr, Exprs, Head, Kinds, Signs, hyperbolic};
use simplify_number::Rational;

use crate::Context;

impl<'a> Context<'a> {
    /// What the definition of a function asks of its operands, unreduced: for it to have a value,
    /// and for that to be real where the format is.
    pub fn domain_of_root(&self, call: Expr<'a>) -> [Exprs<'a>; 2] {
        [Domain::add_needs_for_a_value, Domain::add_needs_to_be_real].map(|add| {
            let mut domain = Domain::new(self, call);
            add(&mut domain, call);
            domain.needs
        })
    }
}

/// Collects the conditions under which internal expressions have a value.
pub(crate) struct Domain<'d, 'a> {
    cx: &'d Context<'a>,
    is_all_real: bool,
    is_within_kept: bool,
    needs: Exprs<'a>,
}

impl<'d, 'a> Domain<'d, 'a> {
    /// Nothing collected yet, of `whole` or its parts.
    pub fn new(cx: &'d Context<'a>, whole: Expr<'a>) -> Self {
        let is_all_real =
            cx.meaning().is_real && !cx.mentions_complex() && !whole.has(Kinds::COMPLEX);
        Self { cx, is_all_real, is_within_kept: false, needs: Exprs::new() }
    }

    /// The unreduced conditions that all hold exactly where `expr` has a value.
    ///
    /// Operands that are scopes of their own, such as the elements of a list, are left out.
    /// So are the forms of `inf` that have no value, which no rule removes.
    pub fn of(mut self, expr: Expr<'a>, skipped: &[Expr<'a>]) -> Exprs<'a> {
        expr.walk_as(|node| if skipped.contains(&node) { None } else { self.visit(node) });
        self.needs
    }

    /// Adds the needs of the root, and gives the node whose operands are to be visited, if any.
    fn visit(&mut self, node: Expr<'a>) -> Option<Expr<'a>> {
        self.cx.fuel().burn(10).ok()?;
        match node.head() {
            _ if !node.has(Kinds::PARTIAL) => return None,
            Head::Sum | Head::Product if !node.has(Kinds::EXP | Kinds::LOG) => return Some(node),
            Head::Piecewise if let Some(is_total) = self.cx.kept_choices.get(node) => {
                if !is_total {
                    self.add_needs_of_kept(node);
                }
                return None;
            }
            _ => {}
        }
        // A hyperbolic function needs the same, whether or not it is spelled out. A sum of
        // exponentials needs nothing either way.
        let may_hide = !node.is(Head::Sum) || node.has(Kinds::LOG);
        let node = may_hide.then(|| hyperbolic::recognise(self.cx, node)).flatten().unwrap_or(node);
        if !node.is_aggregate() {
            self.add_own_needs(node);
        }
        match (node.head(), node.args()) {
            // The first test is always looked at.
            (Head::Piecewise, &[_, test, ..]) => Some(self.cx.node(Head::Row, &[test])),
            _ => (!node.encloses_scopes()).then_some(node),
        }
    }

    /// That a kept `piecewise` has a value says all. What its first test needs is added too, as
    /// projection has stated it, but not so for those within that test.
    fn add_needs_of_kept(&mut self, piecewise: Expr<'a>) {
        self.need(Head::HasValue, &[piecewise]);
        if !self.is_within_kept {
            let within = Self { is_within_kept: true, needs: Exprs::new(), ..*self };
            self.needs.extend(within.of(piecewise.arg(1), &[]));
        }
    }

    fn need(&mut self, head: Head, args: &[Expr<'a>]) {
        if head == Head::IsInteger && args[0].is_integer() {
            return;
        }
        self.needs.push(self.cx.node(head, args));
    }

    fn compare(&mut self, u: Expr<'a>, head: Head, limit: i64) {
        let holds =
            |value: &Rational| head.accepted_signs().contains(Signs::of(value.cmp(&limit.into())));
        let is_plainly_so =
            limit == 0 && head.accepted_signs().contains(Signs::POSITIVE) && is_plainly_positive(u);
        if !u.number().is_some_and(holds) && !is_plainly_so {
            self.need(head, &[u, self.cx.int(limit)]);
        }
    }

    fn real(&mut self, u: Expr<'a>) {
        if !self.is_all_real && !matches!(u.head(), Head::Number | Head::Re | Head::Im) {
            self.need(Head::IsReal, &[u]);
        }
    }

    /// Adds a condition, unless it plainly holds.
    fn condition(&mut self, head: Head, args: &[Expr<'a>]) {
        match (head, args) {
            (Head::IsReal, &[u]) => self.real(u),
            (head, &[u, limit])
                if head.is_comparison()
                    && let Some(limit) = limit.small_integer() =>
            {
                self.compare(u, head, limit);
            }
            (head, args) => self.need(head, args),
        }
    }

    fn add_conjuncts(&mut self, conjuncts: &[Pattern], call: Expr<'a>) {
        let (cx, function) = (self.cx, call.head().definition());
        cx.for_each_condition(conjuncts, function, call.args(), |head, args| {
            self.condition(head, args)
        });
    }

    fn add_needs_for_a_value(&mut self, call: Expr<'a>) {
        let function = call.head().definition();
        if !function.domain.is_empty() {
            self.add_conjuncts(&self.cx.domain_of(function).always, call);
        }
        if !function.complex_domain.is_empty() && !self.is_all_real {
            self.add_conjuncts(&self.cx.domain_of(function).if_complex, call);
        }
    }

    /// In the real format, real operands must be within the real domain; any others are free.
    fn add_needs_to_be_real(&mut self, call: Expr<'a>) {
        let (cx, function) = (self.cx, call.head().definition());
        if function.real_domain.is_empty() || !cx.meaning().is_real {
            return;
        }
        let conjuncts = &cx.domain_of(function).to_be_real;
        if self.is_all_real {
            return self.add_conjuncts(conjuncts, call);
        }
        let parts: Exprs = call.args().iter().map(|&u| cx.node(Head::Re, &[u])).collect();
        cx.for_each_condition(conjuncts, function, &parts, |head, args| {
            let is_free = |&u: &Expr<'a>| cx.node(Head::Not, &[cx.node(Head::IsReal, &[u])]);
            let cases = call.args().iter().map(is_free).chain([cx.node(head, args)]);
            self.need(Head::Or, &cases.collect::<Exprs>());
        });
    }

    fn add_own_needs(&mut self, node: Expr<'a>) {
        use Head::*;
        let args = node.args();
        match node.head() {
            Pow | PowReal => match (args[0].number(), args[1].number()) {
                (Some(base), _) if base.is_positive() => {}
                (_, Some(n)) if n.is_integer() && n.is_positive() => {}
                (_, Some(n)) if n.is_integer() => self.compare(args[0], NotEqual, 0),
                (_, Some(_)) if is_plainly_positive(args[0]) => {}
                (_, exponent) => {
                    self.need(PowDefined, args);
                    // The same is needed of `1/sqrt(u)`, which is how this is printed.
                    if exponent.is_some_and(|r| r.is_negative()) {
                        self.compare(args[0], NotEqual, 0);
                    }
                }
            },
            Ln | LnReal if self.cx.meaning().is_real => {
                self.real(args[0]);
                self.compare(args[0], Greater, 0);
            }
            Ln | LnReal => self.compare(args[0], NotEqual, 0),
            Less | LessEq | Greater | GreaterEq => args.iter().for_each(|&u| self.real(u)),
            Interval => args.iter().take(2).for_each(|&u| self.real(u)),
            // What these need is recorded by the pass that carries them out.
            Subs | Sequence => {}
            head if head == Held || head.kinds().contains(Kinds::BINDER) => {
                self.need(HasValue, &[node]);
            }
            head if head.is_only_written() => {}
            _ => {
                self.add_needs_for_a_value(node);
                self.add_needs_to_be_real(node);
            }
        }
    }
}

/// Whether this is a small sum, product or rational power of positive numbers, `pi`, and
/// exponentials and positive logarithms of numbers.
fn is_plainly_positive(u: Expr<'_>) -> bool {
    const MOST_NODES: u32 = 32;
    match (u.head(), u.args()) {
        _ if !u.is_constant() || u.size() > MOST_NODES => false,
        (Head::Sum | Head::Product, args) => args.iter().all(|&arg| is_plainly_positive(arg)),
        (Head::Pow | Head::PowReal, &[base, r]) => r.is(Head::Number) && is_plainly_positive(base),
        (Head::Exp, [u]) => u.is(Head::Number),
        (Head::Ln | Head::LnReal, [u]) => u.number().is_some_and(|value| *value > Rational::ONE),
        (head, _) => head == Head::Pi || u.number().is_some_and(Rational::is_positive),
    }
}
