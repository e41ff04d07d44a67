//! Infers shapes from the leaves up.

use rustc_hash::FxHashMap;
use simplify_expr::{Arity, Expr, Head, Kinds, Signature, with_stack};
use simplify_pass::{Failure, FailureKind};

use crate::shape::{Shape, Sort};

type Inferred<'a> = Result<Shape, Failure<'a>>;

/// The parameters of the definition being checked, with the shapes of their arguments.
type Parameters<'p, 'a> = &'p [(Expr<'a>, Shape)];

pub(crate) fn shape(input: Expr<'_>) -> Inferred<'_> {
    let (expr, definitions) = input.with_definitions();
    Inference { definitions, uses: FxHashMap::default() }.of(expr, &[])
}

struct Inference<'a> {
    definitions: &'a [Expr<'a>],
    /// The shape of each definition on the argument shapes met so far.
    uses: FxHashMap<(Expr<'a>, Vec<Shape>), Shape>,
}

fn mismatch<'a>(message: String) -> Failure<'a> {
    Failure::new(FailureKind::Dimension, message)
}

fn name_of(expr: Expr<'_>) -> &str {
    expr.name().unwrap_or(expr.head().name())
}

fn check_arity(expr: Expr<'_>, Arity { least, most }: Arity) -> Result<(), Failure<'_>> {
    let count = expr.args().len();
    if (least..=most).contains(&count) {
        return Ok(());
    }
    let (wanted, last) = match most {
        usize::MAX => (format!("at least {least}"), least),
        _ if most == least => (least.to_string(), most),
        _ => (format!("{least} or {most}"), most),
    };
    let plural = if last == 1 { "" } else { "s" };
    let message = format!("`{}` takes {wanted} argument{plural}", name_of(expr));
    Err(mismatch(message).at(expr, None, format!("given {count}")))
}

impl<'a> Inference<'a> {
    fn of(&mut self, expr: Expr<'a>, parameters: Parameters<'_, 'a>) -> Inferred<'a> {
        let special = Kinds::FUNCTION | Kinds::LOGIC | Kinds::LIST | Kinds::WHERE | Kinds::NO_VALUE;
        if self.definitions.is_empty() && !expr.has(special) {
            return Ok(Shape::scalar(Sort::Number));
        }
        if let Some((_, shape)) = parameters.iter().find(|(parameter, _)| *parameter == expr) {
            return Ok(*shape);
        }
        check_arity(expr, expr.head().arity())?;
        let operands = expr.args().iter().map(|&arg| with_stack(|| self.of(arg, parameters)));
        let operands = operands.collect::<Result<Vec<_>, _>>()?;
        match expr.definition_in(self.definitions) {
            Some(definition) => self.of_use(expr, definition, operands),
            None => of_operation(expr, &operands),
        }
    }

    fn of_use(&mut self, expr: Expr<'a>, definition: Expr<'a>, args: Vec<Shape>) -> Inferred<'a> {
        let parameters = definition.arg(0).args();
        check_arity(expr, Arity { least: parameters.len(), most: parameters.len() })?;
        let bound: Vec<_> = parameters.iter().copied().zip(args.iter().copied()).collect();
        let key = (definition, args);
        if let Some(shape) = self.uses.get(&key) {
            return Ok(*shape);
        }
        // A circular definition meets this entry; the `variables` pass reports it.
        self.uses.insert(key.clone(), Shape::scalar(Sort::Any));
        let shape = self.of(definition.arg(1), &bound).map_err(|failure| {
            let message = format!("{}, in the definition of `{}`", failure.message, name_of(expr));
            mismatch(message).at(expr, None, "used here")
        })?;
        self.uses.insert(key, shape);
        Ok(shape)
    }
}

fn of_operation<'a>(expr: Expr<'a>, operands: &[Shape]) -> Inferred<'a> {
    let (takes, gives) = match (expr.head(), expr.head().signature()) {
        (Head::List, _) => return of_list(expr, operands),
        (head, _) if head.is_form() => return of_form(expr, operands),
        (Head::Where, _) => (Sort::Truth, operands[0].sort),
        (Head::Defined, _) => (Sort::Any, Sort::Truth),
        (_, Signature::Numeric) => (Sort::Number, Sort::Number),
        (_, Signature::Predicate) => (Sort::Number, Sort::Truth),
        (_, Signature::Logical) => (Sort::Truth, Sort::Truth),
        (_, Signature::Special) => (Sort::Any, Sort::Any),
    };
    let mut checked = operands.iter().enumerate().skip(usize::from(expr.is(Head::Where)));
    if let Some((place, misfit)) = checked.find(|(_, shape)| takes.meet(shape.sort).is_none()) {
        let message = format!("`{}` needs {}, not {misfit}", name_of(expr), Shape::scalar(takes));
        let failure = mismatch(message).at(expr, Some(place), misfit.to_string());
        let other = operands.iter().position(|shape| shape.sort == takes);
        return Err(match other {
            Some(other) => failure.at(expr, Some(other), operands[other].to_string()),
            None => failure,
        });
    }
    let length = if expr.is_aggregate() { None } else { common_length(expr, operands)? };
    Ok(Shape { sort: gives, length })
}

fn of_form<'a>(expr: Expr<'a>, operands: &[Shape]) -> Inferred<'a> {
    let is_kernel =
        |u: Expr<'a>| u.has(Kinds::SYMBOL) && (u.name().is_some() || u.head().is_function());
    match expr.args() {
        [_, subject] if !is_kernel(*subject) || operands[1] != Shape::scalar(Sort::Number) => {
            let message = format!("`{}` needs a symbol, or a function of one, last", name_of(expr));
            Err(mismatch(message).at(expr, Some(1), "this is neither"))
        }
        _ => Ok(operands[0]),
    }
}

fn both<'a>(expr: Expr<'a>, operands: &[Shape], places: [usize; 2], what: &str) -> Failure<'a> {
    let [a, b] = places.map(|place| operands[place]);
    let failure = mismatch(format!("{what}: {a} and {b}"));
    failure.at(expr, Some(places[0]), a.to_string()).at(expr, Some(places[1]), b.to_string())
}

/// Scalar operations map over lists, which must be equally long.
fn common_length<'a>(expr: Expr<'a>, operands: &[Shape]) -> Result<Option<usize>, Failure<'a>> {
    let Some(first) = operands.iter().position(|shape| shape.length.is_some()) else {
        return Ok(None);
    };
    let length = operands[first].length;
    match operands.iter().position(|shape| shape.length.is_some() && shape.length != length) {
        Some(other) => Err(both(expr, operands, [first, other], "the lengths differ")),
        None => Ok(length),
    }
}

fn of_list<'a>(list: Expr<'a>, elements: &[Shape]) -> Inferred<'a> {
    if let Some(place) = elements.iter().position(|shape| shape.length.is_some()) {
        let failure = mismatch("a list cannot hold a list".into());
        return Err(failure.at(list, Some(place), elements[place].to_string()));
    }
    let first = elements.iter().position(|shape| shape.sort != Sort::Any);
    let sort = first.map_or(Sort::Any, |first| elements[first].sort);
    match (first, elements.iter().position(|shape| sort.meet(shape.sort).is_none())) {
        (Some(first), Some(other)) => Err(both(list, elements, [first, other], "a list is mixed")),
        _ => Ok(Shape { sort, length: Some(elements.len()) }),
    }
}
