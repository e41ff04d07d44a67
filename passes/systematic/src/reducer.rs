//! The sweep from the leaves up, and which family of rules each operation goes to.

use simplify_expr::{Expr, Head, Kinds, hyperbolic, with_images};
use simplify_pass::{Context, Draws, Reducer};

use crate::{
    Systematic, absolute, binders, comparison, complex, exponential, infinity, integers,
    inverse_trig, logic, power, predicates, product, scope, sum, table, trig,
};

impl Reducer for Systematic {
    fn reduce<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
        if expr.has(Kinds::LIST | Kinds::BINDER | Kinds::WHERE)
            || matches!(expr.head(), Head::Held | Head::HasValue | Head::Defined)
        {
            return self.reduce_structure(expr, cx);
        }
        self.reduce_operation(expr, cx)
    }

    fn combine<'a>(&self, head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
        let kinds = args.iter().fold(Kinds::empty(), |kinds, arg| kinds | arg.kinds());
        let is_ordinary = !kinds.intersects(Kinds::LIST | Kinds::NO_VALUE | Kinds::INFINITE);
        match is_ordinary.then(|| arithmetic(head, args, cx)).flatten() {
            Some(result) => recognised(result, cx),
            None => combine_any(head, args, kinds, cx),
        }
    }
}

impl Systematic {
    /// Reduces a tree with lists, binders or conditions.
    fn reduce_structure<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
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
            _ => scope::reduce(expr, cx).unwrap_or_else(|| self.reduce_operation(expr, cx)),
        }
    }

    /// Reduces the operands, and then the root.
    fn reduce_operation<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
        // Before its operands are reduced, a definition still has the shape that projection gave it.
        if let Some(function) = hyperbolic::recognise(cx, expr) {
            return cx.reduce(function);
        }
        with_images(
            expr.args(),
            |arg| cx.reduce(arg),
            |args| match expr.has(Kinds::BINDER) {
                true => self.reduce_around_binders(expr, args, cx),
                false => self.reduce_root(expr, args, cx),
            },
        )
    }

    fn reduce_root<'a>(&self, expr: Expr<'a>, args: &mut [Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
        match expr.head() {
            Head::Call => call(expr, args, cx),
            // A product that kept its order for matrices has turned out to have none.
            Head::Mul => self.combine(Head::Product, args, cx),
            head => self.combine(head, args, cx),
        }
    }

    fn reduce_around_binders<'a>(
        &self,
        expr: Expr<'a>,
        args: &mut [Expr<'a>],
        cx: &Context<'a>,
    ) -> Expr<'a> {
        if args.iter().any(|arg| arg.is(Head::Where)) {
            // A binder that was carried out has brought up conditions.
            return cx.reduce(cx.with_args(expr, args));
        }
        let result = self.reduce_root(expr, args, cx);
        binders::merged(result, cx)
            .map_or(result, |merged| cx.fired("join-ranges", cx.reduce(merged)))
    }
}

/// An unknown function of reduced operands.
fn call<'a>(expr: Expr<'a>, args: &mut [Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    if cx.settings().symmetric.iter().any(|name| expr.name() == Some(name)) {
        args.sort_by_key(|&arg| (!arg.is(Head::Number), arg));
    }
    no_value_among(args).unwrap_or_else(|| cx.with_args(expr, args))
}

/// The reduced form of any operation on reduced operands, which have these `kinds` among them.
fn combine_any<'a>(head: Head, args: &[Expr<'a>], kinds: Kinds, cx: &Context<'a>) -> Expr<'a> {
    match head {
        Head::Defined => return scope::defined(args[0], cx),
        Head::HasValue => return binders::has_value(args[0], cx),
        Head::Piecewise => return binders::without_repeats(args, cx),
        // Their operands are scopes, or lists that no rule may enter.
        Head::Diff | Head::RangeSum | Head::RangeProduct if args.len() > 1 => {
            return cx.node(head, args);
        }
        _ if kinds.contains(Kinds::LIST) || head == Head::List => return cx.node(head, args),
        _ => {}
    }
    if let Some(none) = kinds.contains(Kinds::NO_VALUE).then(|| no_value_among(args)).flatten() {
        return none;
    }
    let result = match kinds.contains(Kinds::INFINITE) {
        true => infinity::operation(head, args, cx),
        false => arithmetic(head, args, cx).or_else(|| function(head, args, cx)),
    };
    match recognised(result.unwrap_or_else(|| cx.node(head, args)), cx) {
        result if result.has(Kinds::LOGIC) && cx.is_assumed(result) => cx.truth(true),
        result => result,
    }
}

/// The hyperbolic function that a reduced expression spells out, or the expression itself.
fn recognised<'a>(reduced: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    match hyperbolic::recognise(cx, reduced) {
        Some(function) => reduced_hyperbolic(function, cx),
        None => reduced,
    }
}

fn reduced_hyperbolic<'a>(function: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.fired("recognise-hyperbolic", cx.reduce(function))
}

/// `undef` outranks `nonreal`: no complex format would give it a value.
fn no_value_among<'a>(args: &[Expr<'a>]) -> Option<Expr<'a>> {
    args.iter().copied().filter(|arg| arg.is_no_value()).min_by_key(|arg| arg.head())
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
fn function<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    use Head::*;
    match (head, args) {
        (Exp, &[u]) => exponential::exp(u, cx),
        (SinRad | CosRad, &[u]) => trig::sine_or_cosine(head, u, cx),
        (TanRad, &[u]) => Some(trig::tangent(u, cx)),
        (AsinRad | AcosRad | AtanRad, &[u]) => inverse_trig::inverse(head, u, cx),
        (Sinh | Cosh | Tanh | Asinh | Acosh | Atanh, &[u]) => table::rewrite(head, u, cx),
        (Abs, &[u]) => absolute::abs(u, cx),
        (Sign, &[u]) => absolute::sign(u, cx),
        (Min | Max, _) => Some(absolute::extreme(head, args, cx)),
        (Floor, &[u]) => integers::floor(u, cx),
        (Round, _) => integers::round(args, cx),
        (Factorial, &[n]) => integers::factorial(n, cx),
        (Binomial | Permute, &[n, k]) => integers::choose(head, n, k, cx),
        (Gcd | Lcm, _) => Some(integers::gcd_or_lcm(head, args, cx)),
        (Quo | Rem, &[a, b]) => integers::divide(head, a, b, cx),
        (Re | Im, &[u]) => complex::part(head, u, cx),
        (ArgRad, &[u]) => complex::argument(u, cx),
        (_, &[a, b]) if head.is_comparison() => Some(comparison::compare(head, a, b, cx)),
        (Redraw, &[draw, index]) => {
            Some(cx.number(Draws::keyed_by(draw.number()?, index.small_integer()?).draw()))
        }
        (IsInteger, &[u]) => predicates::is_integer(u, cx),
        (IsReal, &[u]) => predicates::is_real(u, cx),
        (PowDefined, &[base, exponent]) => predicates::power_defined(base, exponent, cx),
        (Not | And | Or | Xor, _) => logic::operation(head, args, cx),
        _ => None,
    }
}
