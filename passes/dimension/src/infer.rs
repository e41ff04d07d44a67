//! Infers shapes from the leaves up, through definitions and binders.

use std::mem::{replace, take};

use rustc_hash::{FxHashMap, FxHashSet};
use simplify_eval::Value;
use simplify_expr::{
    Arity, Binding, Definitions, Expr, Head, Kinds, Signature, Takes, require, with_stack,
};
use simplify_number::Rational;
use simplify_pass::{Context, Failure};
use simplify_units::Measure;

use crate::operation::{Checked, Operation, mismatch, name_of};
use crate::shape::{Layout, Shape, Sort};
use crate::units::{Dropped, radians_dropped};

/// How many definitions deep the value of a size or an exponent is looked for.
const MOST_LINKS: usize = 4;

/// Without these, every part of an expression is a number.
const NO_NUMBERS: Kinds = Kinds::LOGIC
    .union(Kinds::LIST)
    .union(Kinds::NO_VALUE)
    .union(Kinds::UNIT)
    .union(Kinds::COLLECTION)
    .union(Kinds::EITHER_SIGN)
    .union(Kinds::WORDS);

/// A parameter or a bound variable.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Bound<'a> {
    symbol: Expr<'a>,
    shape: Shape,
    value: Option<Rational>,
    /// Whether definitions see it, as they see the variable of a `diff` or `subs`.
    is_shared: bool,
    /// Whether it is a parameter whose argument has symbols, which a `subs` may replace.
    is_argument: bool,
}

pub(crate) fn shape<'a>(
    input: Expr<'a>,
    booleans: &[Expr<'a>],
    cx: &Context<'a>,
) -> Checked<'a, (Shape, Dropped<'a>)> {
    let (expr, definitions) = input.with_definitions();
    let mut inference = Inference {
        cx,
        booleans,
        definitions: Definitions::of(input),
        needs_values: input.has(Kinds::UNIT | Kinds::LIST),
        follows_uses: false,
        bindings: Vec::new(),
        known: FxHashMap::default(),
        open: FxHashSet::default(),
        reshapings: 0,
        uses: FxHashMap::default(),
        dropped: Dropped::default(),
    };
    // Where all is a number, each body can be checked by itself, however long a chain they form.
    // A failure is found again from the top, which tells where the definition was used.
    let mut parts = definitions.iter().map(|definition| definition.arg(1)).chain([expr]);
    if !input.has(NO_NUMBERS) && !definitions.is_empty() && parts.all(|u| inference.of(u).is_ok()) {
        return Ok((Shape::scalar(Sort::Number), inference.dropped));
    }
    let mut inference = Inference { follows_uses: true, known: FxHashMap::default(), ..inference };
    Ok((inference.of_whole(expr)?, inference.dropped))
}

/// Whether it is a small tree of numbers, symbols and functions of them, each with the operands
/// that it takes. Most inputs are, and have nothing to infer.
pub(crate) fn is_plain_scalar(expr: Expr<'_>) -> bool {
    const MOST_NODES: u32 = 256;
    fn has_fitting_operands(expr: Expr<'_>) -> bool {
        let (head, args) = (expr.head(), expr.args());
        !head.needs_brackets()
            && head.signature() == Signature::Numeric
            && (head.arity().least..=head.arity().most).contains(&args.len())
            && args.iter().all(|&arg| {
                let is_leaf =
                    matches!(arg.head(), Head::Number | Head::Symbol | Head::Pi | Head::I);
                is_leaf || has_fitting_operands(arg)
            })
    }
    !expr.has(NO_NUMBERS) && expr.size() <= MOST_NODES && has_fitting_operands(expr)
}

struct Inference<'i, 'a> {
    cx: &'i Context<'a>,
    /// The Boolean symbols, sorted.
    booleans: &'i [Expr<'a>],
    definitions: Definitions<'a>,
    /// Whether the value of an argument can decide a shape, as an exponent or a length does.
    needs_values: bool,
    /// Whether the body of a definition is checked at its uses.
    follows_uses: bool,
    /// The innermost last.
    bindings: Vec<Bound<'a>>,
    /// The shapes of large subtrees under these bindings.
    known: FxHashMap<Expr<'a>, Shape>,
    /// The definitions whose bodies are being checked.
    open: FxHashSet<Expr<'a>>,
    /// How often a `subs` in a definition has put something else than a number into an argument.
    reshapings: usize,
    /// The shape of each definition under the bindings met so far.
    uses: FxHashMap<(Expr<'a>, Vec<Bound<'a>>), Shape>,
    dropped: Dropped<'a>,
}

fn check_arity(expr: Expr<'_>, Arity { least, most }: Arity) -> Checked<'_, ()> {
    let count = expr.args().len();
    let is_either_end = expr.head().definition().binding.is_some()
        && expr.head().definition().takes == Takes::ScalarsOrList;
    if count == least || count == most || (least..most).contains(&count) && !is_either_end {
        return Ok(());
    }
    let (wanted, last) = match most {
        usize::MAX => (format!("at least {least}"), least),
        _ if most == least => (least.to_string(), most),
        _ if most == least + 1 || is_either_end => (format!("{least} or {most}"), most),
        _ => (format!("{least} to {most}"), most),
    };
    let plural = if last == 1 { "" } else { "s" };
    let message = format!("`{}` takes {wanted} argument{plural}", name_of(expr));
    Err(mismatch(message).at(expr, None, format!("given {count}")))
}

impl<'a> Inference<'_, 'a> {
    fn of(&mut self, expr: Expr<'a>) -> Checked<'a, Shape> {
        /// A smaller tree is looked at again for each use.
        const MOST_REVISITED: u32 = 64;
        if expr.size() <= MOST_REVISITED {
            return self.of_root(expr);
        }
        if let Some(shape) = self.known.get(&expr) {
            return Ok(shape.clone());
        }
        self.of_root(expr).inspect(|shape| drop(self.known.insert(expr, shape.clone())))
    }

    /// Runs `work` under other bindings.
    fn under<R>(&mut self, bindings: Vec<Bound<'a>>, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = (replace(&mut self.bindings, bindings), take(&mut self.known));
        let result = work(self);
        (self.bindings, self.known) = outer;
        result
    }

    fn of_root(&mut self, expr: Expr<'a>) -> Checked<'a, Shape> {
        self.cx.fuel().burn(100)?;
        let special = NO_NUMBERS | Kinds::FUNCTION | Kinds::WHERE;
        if self.definitions.count() == 0
            && self.bindings.is_empty()
            && self.booleans.is_empty()
            && !expr.has(special)
            && !expr.is(Head::Row)
        {
            return Ok(Shape::scalar(Sort::Number));
        }
        if let Some(binding) = self.bindings.iter().rfind(|binding| binding.symbol == expr) {
            return Ok(binding.shape.clone());
        }
        if expr.is(Head::Symbol) && self.booleans.binary_search(&expr).is_ok() {
            return Ok(Shape::scalar(Sort::Truth));
        }
        if expr.is(Head::Unit) {
            return Ok(Shape { measure: Measure::of(expr), ..Shape::scalar(Sort::Number) });
        }
        check_arity(expr, expr.head().arity())?;
        let operands = match expr.bound_variable() {
            Some(variable) => with_stack(|| self.of_binder_operands(expr, variable))?,
            None => self.of_each(expr.args())?,
        };
        self.check_negated_readings(expr, &operands)?;
        self.note_radians(expr, &operands)?;
        match self.definitions.of_use(expr) {
            Some(definition) => with_stack(|| self.of_use(expr, definition, operands)),
            None => Operation { expr, operands: &operands, value_of: &|u| self.value(u) }.shape(),
        }
    }

    fn of_each(&mut self, exprs: &[Expr<'a>]) -> Checked<'a, Vec<Shape>> {
        let mut shapes = Vec::with_capacity(exprs.len());
        for &expr in exprs {
            shapes.push(with_stack(|| self.of(expr))?);
        }
        Ok(shapes)
    }

    fn note_radians(&mut self, expr: Expr<'a>, operands: &[Shape]) -> Checked<'a, ()> {
        if !expr.is(Head::Convert) || self.cx.meaning().half_turn().is_none() {
            return Ok(());
        }
        let count = radians_dropped(operands).unwrap_or(Rational::ZERO);
        match self.dropped.insert(expr, count.clone()) {
            Some(other) if other != count => {
                let message = "the uses of this conversion differ in their angles";
                Err(mismatch(message).at(expr, None, "divide by `_rad` before it"))
            }
            _ => Ok(()),
        }
    }

    /// A minus before a thermometer reading has a meaning in a subtraction only.
    fn check_negated_readings(&self, expr: Expr<'a>, operands: &[Shape]) -> Checked<'a, ()> {
        let is_negated =
            |(arg, shape): (&Expr<'a>, &Shape)| arg.is(Head::Neg) && shape.measure.is_thermometer();
        match expr.args().iter().zip(operands).position(is_negated) {
            Some(place) if !expr.is(Head::Add) => Err(negated_reading(expr.arg(place))),
            _ => Ok(()),
        }
    }

    fn of_binder_operands(
        &mut self,
        binder: Expr<'a>,
        variable: Expr<'a>,
    ) -> Checked<'a, Vec<Shape>> {
        let is_shared = binder.head().definition().binding == Some(Binding::Point);
        let may_vary =
            matches!(variable.head(), Head::Call | Head::Diff | Head::Element | Head::Entry);
        if !(variable.is(Head::Symbol) || is_shared && may_vary) {
            let others = if is_shared {
                ", a call such as `q(t)`, its derivative or an element"
            } else {
                ""
            };
            let message =
                format!("`{}` needs a symbol{others} as its second argument", name_of(binder));
            return Err(mismatch(message).at(binder, Some(1), "not a symbol"));
        }
        let others = self.of_each(&binder.args()[2..])?;
        let shape = match others.first() {
            _ if !is_shared => Shape::scalar(Sort::Number),
            Some(point) => point.clone(),
            None => self.of(variable)?,
        };
        if !variable.is(Head::Symbol) {
            let misfit = [(1, self.of(variable)?), (2, shape.clone())]
                .into_iter()
                .find(|own| !own.1.is_plain());
            if let Some((place, found)) = misfit {
                let message = format!("a variable that is no symbol must be a number, not {found}");
                return Err(mismatch(message).at(binder, Some(place), found.to_string()));
            }
        } else if binder.is(Head::Diff) && others.is_empty() && shape.layout != Layout::Scalar {
            let message =
                format!("`diff` needs one variable, not {shape}; `jacobian` takes a list");
            return Err(mismatch(message).at(binder, Some(1), shape.to_string()));
        }
        let is_argument = |own: &Bound<'a>| {
            own.is_argument && own.symbol != variable && binder.arg(0).mentions(own.symbol)
        };
        if binder.is(Head::Subs) && !shape.is_plain() && self.bindings.iter().any(is_argument) {
            self.reshapings += 1;
        }
        let value = if binder.is(Head::Subs) { self.value(binder.arg(2)) } else { None };
        let bound =
            Bound { symbol: variable, shape: shape.clone(), value, is_shared, is_argument: false };
        // A free symbol is a number anyway, and what is known of the definitions then still holds.
        let is_as_free = shape == Shape::scalar(Sort::Number)
            && bound.value.is_none()
            && self.definitions.of_use(variable).is_none()
            && self.bindings.iter().all(|outer| outer.symbol != variable);
        let body = match is_as_free {
            true => self.of(binder.arg(0)),
            false => {
                let visible = self
                    .bindings
                    .iter()
                    .filter(|outer| outer.symbol != variable || outer.is_shared && !is_shared);
                let bindings: Vec<_> = visible.cloned().chain([bound]).collect();
                self.cx.fuel().burn(20 * bindings.len() as u64)?;
                self.under(bindings, |inner| inner.of(binder.arg(0)))
            }
        };
        Ok([body?, shape].into_iter().chain(others).collect())
    }

    fn of_use(
        &mut self,
        expr: Expr<'a>,
        definition: Expr<'a>,
        args: Vec<Shape>,
    ) -> Checked<'a, Shape> {
        let parameters = definition.arg(0).args();
        check_arity(expr, Arity { least: parameters.len(), most: parameters.len() })?;
        if !self.follows_uses {
            return Ok(Shape::scalar(Sort::Number));
        }
        let mut bindings: Vec<_> =
            self.bindings.iter().filter(|outer| outer.is_shared).cloned().collect();
        for ((&symbol, &argument), shape) in parameters.iter().zip(expr.args()).zip(args) {
            let (value, is_argument) = (self.value(argument), argument.has(Kinds::SYMBOL));
            bindings.push(Bound { symbol, shape, value, is_shared: false, is_argument });
        }
        let key = (definition, bindings.clone());
        if let Some(shape) = self.uses.get(&key) {
            return Ok(shape.clone());
        }
        // A circular definition is for the `variables` pass to report.
        if !self.cx.afford(bindings.len() + 8) || !self.open.insert(definition) {
            return Ok(Shape::scalar(Sort::Any));
        }
        let reshapings = self.reshapings;
        let mut shape = self.under(bindings, |inner| inner.of_whole(definition.arg(1)));
        if self.reshapings != reshapings && !parameters.is_empty() {
            // The shapes of the arguments are not those that they have in the body.
            let argument =
                |node| parameters.iter().position(|own| *own == node).map(|n| expr.arg(n));
            shape = self.of_whole(self.cx.replace(definition.arg(1), Kinds::SYMBOL, argument));
        } else if let Ok(shape) = &shape {
            self.uses.insert(key, shape.clone());
        }
        self.open.remove(&definition);
        shape.map_err(|failure| in_definition(failure, expr))
    }

    /// The shape of an expression that is no operand.
    fn of_whole(&mut self, expr: Expr<'a>) -> Checked<'a, Shape> {
        let shape = self.of(expr)?;
        if expr.is(Head::Neg) && shape.measure.is_thermometer() {
            Err(negated_reading(expr))
        } else {
            Ok(shape)
        }
    }

    fn value(&self, expr: Expr<'a>) -> Option<Rational> {
        self.needs_values.then(|| self.value_within(expr, 0)).flatten()
    }

    fn value_within(&self, expr: Expr<'a>, links: usize) -> Option<Rational> {
        if let Some(value) = expr.number() {
            return Some(value.clone());
        }
        require(links <= MOST_LINKS && !expr.has(Kinds::CALL))?;
        let of_symbol = |symbol: Expr<'a>| {
            let mut visible =
                self.bindings.iter().filter(|binding| links == 0 || binding.is_shared);
            match visible.rfind(|binding| binding.symbol == symbol) {
                Some(binding) => binding.value.clone(),
                None => self.value_within(self.definitions.of_use(symbol)?.arg(1), links + 1),
            }
        };
        match simplify_eval::value_at(expr, self.cx.meaning(), &of_symbol, self.cx.fuel()) {
            Value::Number(number) => number.to_rational().cloned(),
            _ => None,
        }
    }
}

/// The failure of a body, as that of a use. A long chain of definitions names only its first links.
fn in_definition<'a>(failure: Failure<'a>, used: Expr<'a>) -> Failure<'a> {
    const MOST_BYTES: usize = 400;
    let mut message = failure.message;
    if message.len() < MOST_BYTES {
        message += &format!(", in the definition of `{}`", name_of(used));
    }
    Failure::new(failure.kind, message).at(used, None, "used here")
}

fn negated_reading(negation: Expr<'_>) -> Failure<'_> {
    mismatch("a thermometer reading has no negative").at(
        negation,
        None,
        "write the minus before the number",
    )
}
