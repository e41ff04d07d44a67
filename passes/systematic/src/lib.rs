//! The `systematic` pass: the rewrites that always pay, in one sweep from the leaves up.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! Each rule keeps the value wherever its operands and the original operation have one, and needs
//! nothing new. It may give a value elsewhere: projection has recorded the domain.

mod absolute;
mod angles;
mod binders;
mod comparison;
mod complex;
mod exponential;
mod gaussian;
mod infinity;
mod integers;
mod inverse_trig;
mod logic;
mod power;
mod predicates;
mod product;
mod radicals;
mod scope;
mod sum;
mod table;
mod trig;

use simplify_expr::{Expr, Head, Kinds, Memo, hyperbolic, images};
use simplify_pass::{Context, Draws, Interrupt, Pass, Place, Reducer};

/// An exact number of more bits than this stays an unevaluated power or factorial.
fn most_bits(cx: &Context<'_>) -> u64 {
    // Room is left for the products of a few such numbers.
    cx.most_bits() / 8
}

/// The pass, and the [`Reducer`] behind [`Context::reduce`].
pub struct Systematic;

impl Pass for Systematic {
    fn name(&self) -> &str {
        "systematic"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("variables")]
    }

    fn needs(&self) -> &[&str] {
        &["seeding", "projection", "variables"]
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        cx.map_amount(expr, |given| {
            let mut amount = given;
            if amount.has(Kinds::BINDER | Kinds::LIST) {
                // A draw may decide a bound, a branch or an order, so its value cannot wait.
                (amount, _) =
                    binders::innermost_first(cx.with_draw_values(amount), &Memo::default(), cx);
            }
            let reduced = cx.reduce(amount);
            if reduced.is_no_value()
                && given.has(Kinds::WHERE)
                && scope::has_contradictory_assumptions(given, cx)
            {
                cx.warn("the assumptions contradict each other, so there is no value");
            }
            Ok(reduced)
        })
    }
}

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
            Head::Held => return expr,
            Head::HasValue => return binders::has_value(expr.arg(0), cx),
            _ if binders::is_binder(expr) => return binders::reduce(expr, cx),
            _ => {}
        }
        if let Some(reduced) = scope::reduce(expr, cx) {
            return reduced;
        }
        // Before its operands are reduced, a definition still has the shape that projection gave it.
        if let Some(function) = hyperbolic::recognise(cx, expr) {
            return cx.reduce(function);
        }
        let mut args = images(expr.args(), |arg| cx.reduce(arg));
        let has_binder = expr.has(Kinds::BINDER);
        if has_binder && args.iter().any(|arg| arg.is(Head::Where)) {
            // A binder that was carried out has brought up conditions.
            return cx.reduce(cx.with_args(expr, &args));
        }
        let result = match expr.head() {
            Head::Call => {
                if cx.settings().symmetric.iter().any(|name| expr.name() == Some(name)) {
                    args.sort_by_key(|&arg| (!arg.is(Head::Number), arg));
                }
                no_value_among(&args).unwrap_or_else(|| cx.with_args(expr, &args))
            }
            // A product that kept its order for matrices has turned out to have none.
            Head::Mul => self.combine(Head::Product, &args, cx),
            head => self.combine(head, &args, cx),
        };
        match has_binder.then(|| binders::merged(result, cx)).flatten() {
            Some(merged) => cx.fired("join-ranges", cx.reduce(merged)),
            None => result,
        }
    }

    fn combine<'a>(&self, head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
        let kinds = args.iter().fold(Kinds::empty(), |kinds, arg| kinds | arg.kinds());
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
        if let Some(none) = kinds.contains(Kinds::NO_VALUE).then(|| no_value_among(args)).flatten()
        {
            return none;
        }
        let result = match kinds.contains(Kinds::INFINITE) {
            true => infinity::operation(head, args, cx),
            false => operation(head, args, cx),
        };
        let result = result.unwrap_or_else(|| cx.node(head, args));
        match hyperbolic::recognise(cx, result) {
            Some(function) => cx.fired("recognise-hyperbolic", cx.reduce(function)),
            None if result.has(Kinds::LOGIC) && cx.is_assumed(result) => cx.truth(true),
            None => result,
        }
    }
}

/// `undef` outranks `nonreal`: no complex format would give it a value.
fn no_value_among<'a>(args: &[Expr<'a>]) -> Option<Expr<'a>> {
    args.iter().copied().filter(|arg| arg.is_no_value()).min_by_key(|arg| arg.head())
}

/// The reduced form of an operation on finite operands, or `None` if it is reduced as it stands.
#[inline]
fn operation<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    use Head::*;
    match (head, args) {
        (Sum, _) => Some(sum::sum(args, cx)),
        (Product, _) => Some(product::product(args, cx)),
        (Pow, &[base, exponent]) => power::power(base, exponent, cx),
        (PowReal, _) => Some(cx.apply(Pow, args)),
        _ => function(head, args, cx),
    }
}

/// Kept apart from arithmetic, which is far more common and needs a far smaller frame.
#[inline(never)]
fn function<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    use Head::*;
    match (head, args) {
        (Exp, &[u]) => exponential::exp(u, cx),
        (Ln, &[u]) => exponential::ln(u, cx),
        (LnReal, _) => Some(cx.apply(Ln, args)),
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
