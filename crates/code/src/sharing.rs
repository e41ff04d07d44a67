//! Gives a name to each part of an expression that is used more than once.

use simplify_expr::{Arena, Expr, Exprs, Head, Kinds, Memo};

use crate::Temporaries;

/// A part is named once so many levels stand below it, as parsers limit nesting.
const MOST_LEVELS: u32 = 40;
/// What only conditions use is no part of the computation, and is named only from this size on.
const LEAST_SIZE_IN_CONDITIONS: u32 = 256;

/// An expression with its shared parts taken out.
#[derive(Clone, Debug)]
pub struct Program<'a> {
    /// Symbols and what they stand for. Each uses only those before it.
    pub lets: Vec<(Expr<'a>, Expr<'a>)>,
    /// The expression in terms of them, with its conditions.
    pub result: Expr<'a>,
}

/// Names the shared parts of a written expression.
pub fn share<'a>(written: Expr<'a>, names: &mut Temporaries, arena: &Arena<'a>) -> Program<'a> {
    let manner = Manner { repeats_operands: &|_| false, most_operands: usize::MAX };
    share_as(written, manner, names, arena)
}

/// What a notation needs beyond that.
pub(crate) struct Manner<'m, 'a> {
    /// Whether it prints the operands of a node more than once.
    pub repeats_operands: &'m dyn Fn(Expr<'a>) -> bool,
    /// A longer sum or product is taken in parts.
    pub most_operands: usize,
}

pub(crate) fn share_as<'a>(
    written: Expr<'a>,
    Manner { repeats_operands, most_operands }: Manner<'_, 'a>,
    names: &mut Temporaries,
    arena: &Arena<'a>,
) -> Program<'a> {
    let (uses, done) = (&count_uses(written, repeats_operands), &Memo::default());
    let mut naming = Naming { uses, done, lets: Vec::new(), most_operands, names, arena };
    let result = naming.of(written).0;
    Program { lets: naming.lets, result }
}

#[derive(Clone, Copy, Default)]
struct Uses {
    /// How often it would be printed, up to 2.
    count: u8,
    /// Whether a value needs it, and not only a condition.
    is_computed: bool,
}

/// A number, a fraction of two, or the negative of either.
pub(crate) fn is_literal(expr: Expr<'_>) -> bool {
    let is_number = |part: Expr<'_>| {
        matches!(part.operand_of(Head::Neg).unwrap_or(part).head(), Head::Number | Head::Float)
    };
    let size = expr.operand_of(Head::Neg).unwrap_or(expr);
    is_number(size) || size.is(Head::Div) && size.args().iter().copied().all(is_number)
}

/// Negation is free, so `u` and `-u` share the name of `u`.
fn can_be_named(expr: Expr<'_>) -> bool {
    use Head::*;
    !(expr.args().is_empty()
        || matches!(expr.head(), Neg | Where | List | Matrix | Row)
        || expr.has(Kinds::UNIT | Kinds::RANDOM)
        || is_literal(expr))
}

/// The first operands, whose parts can be taken out. The body of a binder may speak of its variable.
/// An exponent over an odd number shows a printer that the root is real.
pub(crate) fn open_operands(expr: Expr<'_>) -> &[Expr<'_>] {
    let is_over_odd = |exponent: Expr<'_>| {
        let size = exponent.operand_of(Head::Neg).unwrap_or(exponent);
        size.is(Head::Div) && size.arg(1).small_integer().is_some_and(|below| below % 2 == 1)
    };
    match expr.args() {
        _ if expr.bound_variable().is_some() => &[],
        [_, exponent] if expr.is(Head::Pow) && is_over_odd(*exponent) => &expr.args()[..1],
        all => all,
    }
}

/// The point of a derivative, which is outside the reach of its variable.
fn point_of(expr: Expr<'_>) -> Option<Expr<'_>> {
    expr.args().get(2).copied().filter(|_| expr.is(Head::Diff))
}

fn count_uses<'a>(root: Expr<'a>, repeats_operands: impl Fn(Expr<'a>) -> bool) -> Memo<Uses> {
    let uses = Memo::<Uses>::default();
    let (mut values, mut conditions) = (vec![root], Vec::new());
    loop {
        let is_computed = !values.is_empty();
        let Some(node) = values.pop().or_else(|| conditions.pop()) else { return uses };
        let old = uses.get(node).unwrap_or(Uses { count: 0, is_computed });
        if old.count == 2 || node.args().is_empty() {
            continue;
        }
        uses.insert(node, Uses { count: old.count + 1, ..old });
        if old.count == 1 && can_be_named(node) {
            continue;
        }
        let operands = open_operands(node);
        if is_computed { &mut values } else { &mut conditions }.extend(point_of(node));
        let (own, needs) = operands.split_at(if node.is(Head::Where) { 1 } else { operands.len() });
        conditions.extend(needs);
        for _ in 0..1 + usize::from(repeats_operands(node)) {
            if is_computed { &mut values } else { &mut conditions }.extend(own);
        }
    }
}

struct Naming<'n, 'a> {
    uses: &'n Memo<Uses>,
    done: &'n Memo<(Expr<'a>, u32)>,
    lets: Vec<(Expr<'a>, Expr<'a>)>,
    most_operands: usize,
    names: &'n mut Temporaries,
    arena: &'n Arena<'a>,
}

impl<'a> Naming<'_, 'a> {
    /// What stands in the place of a node, and the levels of that.
    fn of(&mut self, node: Expr<'a>) -> (Expr<'a>, u32) {
        if node.args().is_empty() || self.arena.fuel().is_halted() {
            return (node, 0);
        }
        let done = self.done;
        done.get_or(node, || {
            let (body, levels) = self.with_named_operands(node);
            let Uses { count, is_computed } = self.uses.get(node).unwrap_or_default();
            let is_shared = count > 1 && (is_computed || body.size() >= LEAST_SIZE_IN_CONDITIONS);
            if !can_be_named(node) || !is_shared && levels < MOST_LEVELS {
                return (body, levels);
            }
            (self.named(body), 0)
        })
    }

    fn named(&mut self, body: Expr<'a>) -> Expr<'a> {
        let name = self.arena.symbol(&self.names.fresh());
        self.lets.push((name, body));
        name
    }

    fn with_named_operands(&mut self, node: Expr<'a>) -> (Expr<'a>, u32) {
        let (mut operands, mut below) = (Exprs::new(), 0);
        let open = open_operands(node);
        for &operand in open {
            if operands.len() == self.most_operands && matches!(node.head(), Head::Add | Head::Mul)
            {
                let so_far = self.named(self.arena.with_args(node, &operands));
                (operands, below) = (Exprs::from_slice(&[so_far]), 0);
            }
            let (image, levels) = self.of(operand);
            operands.push(image);
            below = below.max(levels);
        }
        operands.extend_from_slice(&node.args()[open.len()..]);
        if let Some(point) = point_of(node) {
            (operands[2], below) = self.of(point);
        }
        (self.arena.with_args(node, &operands), below + 1)
    }
}
