//! The forms that are asked for by name. They are built, not searched for.

use simplify_algebra::{Basis, Exhausted, Ring, forms};
use simplify_expr::{Expr, Head, Kinds};
use simplify_number::Budget;
use simplify_pass::{Context, Failure, Form};

use crate::conditions;

/// Factoring may take this many times the budget of a search. Any other form has no part that is of
/// use alone, and may take all that optional work may.
const BUDGETS_PER_FACTORING: u64 = 12;

pub(crate) fn build<'a>(
    form: Form,
    scope: Expr<'a>,
    cx: &Context<'a>,
) -> Result<Expr<'a>, Failure<'a>> {
    let (value, conditions) = scope.scope();
    if value.has(Kinds::INFINITE | Kinds::NO_VALUE)
        || value.has(Kinds::LOGIC) && !value.is_arithmetic()
    {
        return Ok(conditions::attach(value, conditions, cx));
    }
    let budgets = BUDGETS_PER_FACTORING * u64::from(cx.settings().effort.max(1));
    let budget = match form {
        Form::Factored => Budget::new(cx.settings().steps.saturating_mul(budgets), cx.fuel()),
        _ => Budget::open(cx.fuel()),
    };
    match cx.assuming(conditions, || shaped(form, value, &budget, cx)) {
        Ok(Shaped { value, cancelled: None }) => Ok(conditions::attach(value, conditions, cx)),
        Ok(Shaped { value, cancelled: Some([divisor, common]) }) => {
            // The divisor is the new one times what cancelled, and the new one goes without saying.
            let nonzero = |u| cx.apply(Head::NotEqual, &[u, cx.int(0)]);
            let (old, new) = (nonzero(divisor), nonzero(common));
            let conditions: Vec<_> =
                conditions.iter().map(|&own| if own == old { new } else { own }).collect();
            Ok(conditions::attach(value, &conditions, cx))
        }
        Err(Exhausted) if cx.fuel().is_late() => {
            cx.warn("time ran out: the answer is right, but is not in the form that was asked for");
            Ok(conditions::attach(value, conditions, cx))
        }
        Err(Exhausted) => match conditions::attach(value, conditions, cx) {
            none if none.is_no_value() => Ok(none),
            _ => Err(Failure::limit("work", "the form that was asked for is too large")),
        },
    }
}

struct Shaped<'a> {
    value: Expr<'a>,
    /// The one sum below the bar of the input, and the factor of it that cancelled.
    cancelled: Option<[Expr<'a>; 2]>,
}

fn shaped<'a>(
    form: Form,
    value: Expr<'a>,
    budget: &Budget,
    cx: &Context<'a>,
) -> Result<Shaped<'a>, Exhausted> {
    let plain = |value| Shaped { value, cancelled: None };
    match form {
        Form::Expanded => {
            forms::inside_kernels(value, &|u| forms::expanded(u, cx.limits().terms, budget, cx), cx)
                .map(plain)
        }
        Form::Factored => {
            let (product, is_complete) = forms::factored(value, budget, cx)?;
            if !is_complete {
                cx.budget().exhaust();
                cx.warn("factoring ran out of budget: the product is right, but a factor may split further");
            }
            Ok(plain(product))
        }
        Form::Cancelled => forms::lowest_terms(value, budget, cx)
            .map(|(value, cancelled)| Shaped { value, cancelled }),
        Form::Together => forms::together(value, budget, cx).map(plain),
        Form::Series => Ok(plain(with_short_coefficients(value, cx))),
        _ => in_subject(form, value, budget, cx).map(plain),
    }
}

/// A Taylor polynomial, with each coefficient as one factored fraction where that is shorter.
fn with_short_coefficients<'a>(value: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let Some(subject) = cx.form_subject().and_then(|subject| cx.variable_of(subject)) else {
        return value;
    };
    cx.set_form(Form::Series, Some(subject));
    let budget = Budget::new(cx.settings().steps, cx.fuel());
    cx.sum(value.terms().iter().map(|&term| {
        let (powers, others): (Vec<_>, Vec<_>) =
            term.operands(Head::Product).iter().partition(|factor| factor.mentions(subject));
        let coefficient = cx.product(others);
        let factored =
            coefficient.has(Kinds::SUM).then(|| forms::factored(coefficient, &budget, cx));
        match factored {
            Some(Ok((short, _))) if cx.cost(short) < cx.cost(coefficient) => {
                cx.product(powers.into_iter().chain([short]))
            }
            _ => term,
        }
    }))
}

/// Partial fractions or a collected form, in the subject given or else in the first symbol.
fn in_subject<'a>(
    form: Form,
    value: Expr<'a>,
    budget: &Budget,
    cx: &Context<'a>,
) -> Result<Expr<'a>, Exhausted> {
    let ring = Ring::new(&[value], Basis::OPAQUE, budget, cx)?;
    let fraction = ring.convert(value)?;
    let variable = match cx.form_subject() {
        Some(subject) => ring.variable_of(
            cx.reduce(cx.replace(subject, Kinds::SYMBOL, |node| cx.variable_of(node))),
        ),
        None => ring.pole_variables(&fraction).first().copied(),
    };
    let Some(variable) = variable else { return Ok(value) };
    cx.set_form(form, Some(ring.kernel_of(variable)));
    if form == Form::Collected {
        return ring.by_powers(&fraction, variable);
    }
    if let Some(parts) =
        ring.apart(&fraction, variable, |u| conditions::is_nonzero(u, value, cx))?
    {
        return Ok(parts);
    }
    cx.warn("the partial fractions have a pole that the input lacks; state with `where` that its divisor is not zero");
    Ok(ring.product(&fraction))
}
