//! What each partial operation needs of its operands.

use simplify_expr::{Arena, Expr, Exprs, Head, Kinds, Meaning, hyperbolic};
use simplify_number::Rational;

use crate::Signs;

/// Collects the conditions under which internal expressions have a value.
pub struct Domain<'d, 'a> {
    arena: &'d Arena<'a>,
    meaning: Meaning,
    is_all_real: bool,
    needs: Exprs<'a>,
}

impl<'d, 'a> Domain<'d, 'a> {
    /// Nothing collected yet. `mentions_complex` tells whether `i` or a complex symbol may occur.
    pub fn new(arena: &'d Arena<'a>, meaning: Meaning, mentions_complex: bool) -> Self {
        let is_all_real = meaning.is_real && !mentions_complex;
        Self { arena, meaning, is_all_real, needs: Exprs::new() }
    }

    /// The unreduced conditions that all hold exactly where `expr` has a value.
    ///
    /// Operands that are scopes of their own, such as the elements of a list, are left out.
    /// So are the forms of `inf` that have no value, which no rule removes.
    pub fn of(mut self, expr: Expr<'a>) -> Exprs<'a> {
        const MOST_REVISITED: u32 = 24;
        match expr.size() {
            ..=MOST_REVISITED => self.add_all_needs(expr),
            _ => expr.walk_as(|node| self.visit(node)),
        }
        self.needs
    }

    /// A shared subtree gives its needs again, which in a small tree costs less than noticing it.
    fn add_all_needs(&mut self, expr: Expr<'a>) {
        if let Some(entered) = self.visit(expr) {
            let partial = entered.args().iter().filter(|arg| arg.has(Kinds::PARTIAL));
            partial.for_each(|&arg| self.add_all_needs(arg));
        }
    }

    /// Adds the needs of the root, and gives the node whose operands are to be visited, if any.
    fn visit(&mut self, node: Expr<'a>) -> Option<Expr<'a>> {
        match node.head() {
            _ if !node.has(Kinds::PARTIAL) => None,
            Head::Sum | Head::Product if !node.has(Kinds::EXP | Kinds::LOG) => Some(node),
            _ => self.enter(node),
        }
    }

    fn enter(&mut self, node: Expr<'a>) -> Option<Expr<'a>> {
        // A hyperbolic function needs the same, whether or not it is spelled out. A sum of
        // exponentials needs nothing either way.
        let may_hide = !node.is(Head::Sum) || node.has(Kinds::LOG);
        let node =
            may_hide.then(|| hyperbolic::recognise(self.arena, node)).flatten().unwrap_or(node);
        if !node.is_aggregate() {
            self.add_own_needs(node);
        }
        (!node.encloses_scopes()).then_some(node)
    }

    fn need(&mut self, head: Head, args: &[Expr<'a>]) {
        if head == Head::IsInteger && args[0].is_integer() {
            return;
        }
        self.needs.push(self.arena.node(head, args));
    }

    fn compare(&mut self, u: Expr<'a>, head: Head, limit: i64) {
        let holds = |value: &Rational| {
            Signs::accepted_by(head).contains(Signs::of(value.cmp(&limit.into())))
        };
        let is_plainly_so = limit == 0
            && Signs::accepted_by(head).contains(Signs::POSITIVE)
            && is_plainly_positive(u);
        if !u.number().is_some_and(holds) && !is_plainly_so {
            self.need(head, &[u, self.arena.int(limit)]);
        }
    }

    fn real(&mut self, u: Expr<'a>) {
        if !self.is_all_real && !matches!(u.head(), Head::Number | Head::Re | Head::Im) {
            self.need(Head::IsReal, &[u]);
        }
    }

    fn natural(&mut self, u: Expr<'a>) {
        self.need(Head::IsInteger, &[u]);
        self.compare(u, Head::GreaterEq, 0);
    }

    /// In the real format, a real operand must satisfy `u head limit`; any other is free.
    fn if_real(&mut self, u: Expr<'a>, head: Head, limit: i64) {
        let node = |head, args: &[Expr<'a>]| self.arena.node(head, args);
        if self.is_all_real {
            self.compare(u, head, limit);
        } else if self.meaning.is_real {
            let holds = node(head, &[node(Head::Re, &[u]), self.arena.int(limit)]);
            self.need(Head::Or, &[node(Head::Not, &[node(Head::IsReal, &[u])]), holds]);
        }
    }

    fn add_own_needs(&mut self, node: Expr<'a>) {
        use Head::*;
        let arena = self.arena;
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
            Ln | LnReal if self.meaning.is_real => {
                self.real(args[0]);
                self.compare(args[0], Greater, 0);
            }
            Ln | LnReal | ArgRad => self.compare(args[0], NotEqual, 0),
            TanRad => self.compare(arena.node(CosRad, args), NotEqual, 0),
            AsinRad | AcosRad => {
                self.if_real(args[0], GreaterEq, -1);
                self.if_real(args[0], LessEq, 1);
            }
            AtanRad | Tanh if self.is_all_real => {}
            AtanRad => self.compare(arena.node(Pow, &[args[0], arena.int(2)]), NotEqual, -1),
            Tanh => {
                let cosh = hyperbolic::definition(arena, Cosh, args[0], false);
                cosh.into_iter().for_each(|cosh| self.compare(cosh, NotEqual, 0));
            }
            Acosh => self.if_real(args[0], GreaterEq, 1),
            Atanh => {
                for (limit, head) in [(-1, Greater), (1, Less)] {
                    self.compare(args[0], NotEqual, limit);
                    self.if_real(args[0], head, limit);
                }
            }
            Sign | Floor | Min | Max | Less | LessEq | Greater | GreaterEq => {
                args.iter().for_each(|&u| self.real(u));
            }
            Round | Binomial => {
                self.real(args[0]);
                args[1..].iter().for_each(|&u| self.need(IsInteger, &[u]));
            }
            Factorial | Permute => args.iter().for_each(|&u| self.natural(u)),
            Gcd | Lcm => args.iter().for_each(|&u| self.need(IsInteger, &[u])),
            Quo | Rem => {
                args.iter().for_each(|&u| self.need(IsInteger, &[u]));
                self.compare(args[1], NotEqual, 0);
            }
            Diff | RangeSum | RangeProduct | Piecewise | Held => {
                self.need(HasValue, &[node]);
                // The first test of a `piecewise` is always looked at.
                if let (Piecewise, [_, test, ..]) = (node.head(), args) {
                    let inner = Self { needs: Exprs::new(), ..*self };
                    self.needs.extend(simplify_expr::with_stack(|| inner.of(*test)));
                }
            }
            // What these need is recorded by the pass that carries them out.
            Subs | Sequence | Dim | Sort | Mean | Median | Variance | Stddev | SampleStddev
            | Det | Inverse | Transpose | Trace | Rank | Ref | Rref | Dot | Cross | Norm
            | Identity | RandInt | RandIntNoRep | Element => {}
            // Total.
            Unit | Redraw | HasValue | Matrix | Row | Convert | Quantity | Number | Float
            | Symbol | Variable | Draw | Random | Call | Pi | E | I | Inf | True | False
            | Undef | Nonreal | Exp | SinRad | CosRad | Sinh | Cosh | Asinh | Abs | Re | Im
            | Sum | Product | IsInteger | IsReal | PowDefined | Defined | Equal | NotEqual
            | Not | And | Or | Xor | Where | List | Let | Definition => {}
            // Written heads, which projection replaces.
            Add | Neg | Mul | Div | Sqrt | Cbrt | Root | Log | Log2 | Log10 | Sin | Cos | Tan
            | Cot | Sec | Csc | Asin | Acos | Atan | Acot | Asec | Acsc | Coth | Sech | Csch
            | Ceil | Frac | Conj | Arg | Expand | Factor | Cancel | Together | Apart | Collect => {}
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

#[cfg(test)]
mod tests {
    use simplify_expr::{AngleUnit, Storage};

    use super::*;

    #[test]
    fn what_is_not_marked_as_partial_needs_nothing() {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        let operands = [arena.variable(0, true), arena.int(-2), arena.int(0), arena.ratio(1, 3)];
        let pairs = operands.iter().flat_map(|&a| operands.map(|b| [a, b]));
        for (pair, is_real) in pairs.flat_map(|pair| [(pair, true), (pair, false)]) {
            for &head in Head::ALL.iter().filter(|head| (1..=2).contains(&head.arity().least)) {
                let node = arena.node(head, &pair[..head.arity().least]);
                let meaning = Meaning { is_real, angle: AngleUnit::default() };
                let mut domain = Domain::new(&arena, meaning, true);
                domain.add_own_needs(node);
                assert!(node.has(Kinds::PARTIAL) || domain.needs.is_empty(), "{node:?}");
            }
        }
    }
}
