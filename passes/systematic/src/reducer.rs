//! The sweep from the leaves up, and which family of rules each operation goes to.

use simplify_expr::{Expr, Head, Kinds, READABLE_LEVELS, hyperbolic, with_images};
use simplify_number::Sorting;
use simplify_pass::{Context, Draws, Reducer};

use crate::{
    Systematic, absolute, binders, comparison, complex, definitions, exponential, infinity,
    integers, inverse_trig, logic, power, predicates, product, scope, sealing, sum, trig,
};

impl Reducer for Systematic {
    fn reduce<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
        if expr.has(Kinds::LIST) {
            // The operations around a list wait for the `bubbling` pass.
            let reduce = |arg: Expr<'a>| match expr.is(Head::List) || arg.has(Kinds::LIST) {
                true => cx.reduce(arg),
                false => arg,
            };
            return cx.map_args(expr, reduce);
        }
        match expr.head() {
            Head::Held => expr,
            Head::HasValue => binders::has_value(expr.arg(0), cx),
            _ if binders::is_binder(expr) => binders::reduce(expr, cx),
            Head::Defined => scope::defined(expr.arg(0), cx),
            _ if expr.has(Kinds::WHERE)
                && let Some(scope) = scope::reduce(expr, cx) =>
            {
                scope
            }
            _ => self.reduce_operation(expr, cx),
        }
    }

    fn combine<'a>(&self, head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
        let kinds = args.iter().fold(Kinds::empty(), |kinds, arg| kinds | arg.kinds());
        let is_ordinary = !kinds.intersects(Kinds::LIST | Kinds::NO_VALUE | Kinds::INFINITE);
        match is_ordinary.then(|| arithmetic(head, args, cx)).flatten() {
            Some(result) if kinds.contains(Kinds::LIBRARY) => {
                // The rules of the library's functions also act on the operations around those.
                let result = recognised(result, cx);
                cx.by_always_rules(result).unwrap_or(result)
            }
            Some(result) => recognised(result, cx),
            None => combine_any(head, args, kinds, cx),
        }
    }
}

impl Systematic {
    /// Reduces the operands, and then the root.
    fn reduce_operation<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
        // Before its operands are reduced, a definition still has the shape that projection gave it.
        if let Some(function) = hyperbolic::recognise(cx, expr).filter(|_| cx.welcomes_hyperbolic())
        {
            return cx.reduce(function);
        }
        with_images(expr.args(), |arg| cx.reduce(arg), |args| self.reduce_root(expr, args, cx))
    }

    fn reduce_root<'a>(&self, expr: Expr<'a>, args: &mut [Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
        let has_binders = expr.has(Kinds::BINDER);
        if has_binders && args.iter().any(|arg| arg.is(Head::Where)) {
            // A binder that was carried out has brought up conditions.
            return cx.reduce(cx.with_args(expr, args));
        }
        let result = match expr.head() {
            Head::Call => call(expr, args, cx),
            // A product that kept its order for matrices has turned out to have none.
            Head::Mul => self.combine(Head::Product, args, cx),
            head @ (Head::Sum | Head::Product) if expr.height() > READABLE_LEVELS => {
                sealing::deep(self.combine(head, args, cx), cx)
            }
            head => self.combine(head, args, cx),
        };
        if has_binders && let Some(merged) = binders::merged(result, cx) {
            return cx.fired("join-ranges", cx.reduce(merged));
        }
        result
    }
}

/// An unknown function of reduced operands.
fn call<'a>(expr: Expr<'a>, args: &mut [Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    if cx.settings().symmetric.iter().any(|name| expr.name() == Some(name)) {
        args.order_by_key(|&arg| (!arg.is(Head::Number), arg));
    }
    no_value_among(args).unwrap_or_else(|| cx.with_args(expr, args))
}

/// The reduced form of any operation on reduced operands, which have these `kinds` among them.
fn combine_any<'a>(head: Head, args: &[Expr<'a>], kinds: Kinds, cx: &Context<'a>) -> Expr<'a> {
    match head {
        Head::Defined => return scope::defined(args[0], cx),
        Head::HasValue => return binders::has_value(args[0], cx),
        Head::Sealed => return sealing::sealed(args[0], cx),
        Head::Piecewise => return binders::without_repeats(args, cx),
        // Their operands are scopes, or lists that no rule may enter.
        _ if head.definition().binding.is_some() && args.len() > 1 => return cx.node(head, args),
        _ if kinds.contains(Kinds::LIST) || head == Head::List => return cx.node(head, args),
        _ => {}
    }
    if let Some(none) = kinds.contains(Kinds::NO_VALUE).then(|| no_value_among(args)).flatten() {
        return none;
    }
    if kinds.contains(Kinds::COLLECTION)
        && !matches!(head, Head::Not | Head::And | Head::Or | Head::Xor)
        || head.kinds().contains(Kinds::COLLECTION)
    {
        // The `bubbling` pass sees to sets. A test must not wait, as a derivative needs its ends.
        let node = cx.node(head, args);
        return if head == Head::In { cx.with_sets_settled(node) } else { node };
    }
    let result = match kinds.contains(Kinds::INFINITE) {
        true => infinity::operation(head, args, cx),
        false if let Some(result) = arithmetic(head, args, cx) => Some(result),
        false if head.kinds().contains(Kinds::FUNCTION) && !head.kinds().contains(Kinds::LOGIC) => {
            function(cx.node(head, args), cx)
        }
        false => statement(head, args, cx),
    };
    match recognised(result.unwrap_or_else(|| cx.node(head, args)), cx) {
        result
            if result.head().is_comparison()
                && result.has(Kinds::LIBRARY)
                && !cx.is_assumed(result) =>
        {
            // A pattern has all its terms on the left, where a reduced comparison has no number.
            let sides = [cx.sub(result.arg(0), result.arg(1)), cx.int(0)];
            cx.by_always_rules(cx.node(result.head(), &sides)).unwrap_or(result)
        }
        result if result.has(Kinds::LOGIC) && cx.is_assumed(result) => cx.truth(true),
        result => result,
    }
}

/// The hyperbolic function that a reduced expression spells out, or the expression itself.
fn recognised<'a>(reduced: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    match hyperbolic::recognise(cx, reduced).filter(|_| cx.welcomes_hyperbolic()) {
        Some(function) => cx.fired("recognise-hyperbolic", cx.reduce(function)),
        None => reduced,
    }
}

/// `undef` outranks `nonreal`: no complex format would give it a value.
fn no_value_among<'a>(args: &[Expr<'a>]) -> Option<Expr<'a>> {
    args.iter().copied().filter(|arg| arg.is_no_value()).min_by_key(|arg| arg.is(Head::Nonreal))
}

/// The reduced form of a sum, product, power or logarithm of finite operands.
fn arithmetic<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    Some(match (head, args) {
        (Head::Product, _) => product::product(args, cx),
        (Head::Sum, _) => sum::sum(args, cx),
        (Head::Pow | Head::PowReal, &[base, exponent]) => {
            power::power(base, exponent, cx).unwrap_or_else(|| cx.node(Head::Pow, args))
        }
        (Head::Ln | Head::LnReal, &[u]) => {
            exponential::ln(u, cx).unwrap_or_else(|| cx.node(Head::Ln, args))
        }
        _ => return None,
    })
}

/// The reduced form of any other function of finite operands, or `None` if it is reduced as it stands.
fn function<'a>(call: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    definitions::outside_domain(call, cx)
        .or_else(|| definitions::exact(call, cx))
        .or_else(|| cx.by_always_rules(call))
        .or_else(|| by_code(call, cx))
        .or_else(|| definitions::by_symmetry(call, cx))
}

/// The rules that need a loop, or more than a pattern can say.
fn by_code<'a>(call: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    use Head::*;
    let (head, args) = (call.head(), call.args());
    match (head, args) {
        (Exp, &[u]) => exponential::exp(u, cx),
        (SinRad | CosRad, &[u]) => trig::sine_or_cosine(head, u, cx),
        (TanRad, &[u]) => Some(trig::tangent(u, cx)),
        (AsinRad | AcosRad | AtanRad, &[u]) => {
            Some(inverse_trig::inverse(head, u, cx).unwrap_or(call))
        }
        (Abs, &[u]) => absolute::abs(u, cx),
        (Sign, &[u]) => Some(absolute::sign(u, cx).unwrap_or(call)),
        (Min | Max, _) => Some(absolute::extreme(head, args, cx)),
        (Floor, &[u]) => integers::floor(u, cx),
        (Round, _) => integers::round(args, cx),
        (Rem, &[a, b]) => integers::residue(a, b, cx),
        (Quo, &[a, b]) => Some(cx.div(cx.sub(a, integers::residue(a, b, cx)?), b)),
        (Gcd | Lcm, _) => integers::gcd_or_lcm(head, args, cx),
        (Re | Im, &[u]) => complex::part(head, u, cx),
        (ArgRad, &[u]) => complex::argument(u, cx),
        (Redraw, &[draw, index]) => {
            Some(cx.number(Draws::keyed_by(draw.number()?, index.small_integer()?).draw()))
        }
        _ => None,
    }
}

/// The reduced form of a comparison, a test or a connective.
fn statement<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    use Head::*;
    match (head, args) {
        (_, &[a, b]) if head.is_comparison() => Some(comparison::compare(head, a, b, cx)),
        (IsInteger, &[u]) => predicates::is_integer(u, cx),
        (Holds, _) => cx.is_assumed(cx.node(Not, &[cx.node(head, args)])).then(|| cx.truth(false)),
        (IsReal, &[u]) => predicates::is_real(u, cx),
        (PowDefined, &[base, exponent]) => predicates::power_defined(base, exponent, cx),
        (Not | And | Or | Xor, _) => logic::operation(head, args, cx),
        _ => None,
    }
}
