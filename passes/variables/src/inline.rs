//! Replaces each use of a definition by its body, and names indices apart.
//!
//! What a use gives depends on its arguments alone, so each is unfolded once. `diff` and `subs` act
//! on the unfolded body: that is how they see the symbols of arguments and of other definitions.

use rustc_hash::{FxHashMap, FxHashSet};
use simplify_expr::{
    Binding, Definitions, Expr, Exprs, Head, Kinds, MARK, READABLE_LEVELS, with_stack,
};
use simplify_pass::{Context, Failure, FailureKind};

use crate::nesting;

pub(crate) type Inlined<'a, T = Expr<'a>> = Result<T, Failure<'a>>;

pub(crate) fn definitions<'a>(input: Expr<'a>, cx: &Context<'a>) -> Inlined<'a> {
    let mut inliner = Inliner {
        cx,
        definitions: Definitions::of(input),
        variables: FxHashSet::default(),
        open: Vec::new(),
        are_open: FxHashSet::default(),
        uses: FxHashMap::default(),
        fresh_names: 0,
        nodes: 0,
        has_marks: false,
    };
    if input.is(Head::Let) && input.has(Kinds::BINDER) {
        input.walk(|node| {
            let is_point = node.head().definition().binding == Some(Binding::Point);
            inliner.variables.extend(node.bound_variable().filter(|_| is_point));
            node.has(Kinds::BINDER)
        });
    }
    inliner.climb(input.with_definitions().1);
    let inlined = inliner.within(input.with_definitions().0, &mut Scope::default())?;
    let has_work = inliner.has_marks || inlined.height() > READABLE_LEVELS;
    Ok(if has_work { nesting::unmarked(inlined, cx) } else { inlined })
}

/// What the names of one body stand for. It has no others, so an argument is never captured.
#[derive(Default)]
pub(crate) struct Scope<'a> {
    /// The definition whose body it is.
    pub target: Option<Expr<'a>>,
    /// Each parameter and bound name with its image, the innermost last.
    pub names: Vec<(Expr<'a>, Expr<'a>)>,
    /// The indices of the ranges that are written around the part being inlined.
    indices: Exprs<'a>,
    images: FxHashMap<Expr<'a>, Expr<'a>>,
}

impl<'a> Scope<'a> {
    fn new(target: Option<Expr<'a>>, names: Vec<(Expr<'a>, Expr<'a>)>) -> Self {
        Self { target, images: names.iter().copied().collect(), names, indices: Exprs::new() }
    }

    /// The scope within this one where `name` stands for `image`, and the others for their `change`.
    pub fn with(
        &self,
        (name, image): (Expr<'a>, Expr<'a>),
        change: impl Fn(Expr<'a>) -> Expr<'a>,
    ) -> Self {
        let others = self.names.iter().filter(|pair| pair.0 != name);
        let names = others.map(|&(own, old)| (own, change(old))).chain([(name, image)]).collect();
        Self { indices: self.indices.clone(), ..Self::new(self.target, names) }
    }

    pub fn image_of(&self, name: Expr<'a>) -> Option<Expr<'a>> {
        self.names.iter().find(|pair| pair.0 == name).map(|pair| pair.1)
    }

    pub fn is_index(&self, image: Expr<'a>) -> bool {
        self.indices.contains(&image)
    }
}

pub(crate) struct Inliner<'i, 'a> {
    pub cx: &'i Context<'a>,
    pub definitions: Definitions<'a>,
    /// What is written as the variable of a `diff` or a `subs`. A defined symbol among these unfolds
    /// to a [`Head::Definition`], so that it can still be found.
    variables: FxHashSet<Expr<'a>>,
    /// The targets of the definitions whose bodies are being inlined, outermost first.
    open: Vec<Expr<'a>>,
    /// The same, as a set.
    pub are_open: FxHashSet<Expr<'a>>,
    /// The result of each use, by its inlined arguments.
    uses: FxHashMap<Expr<'a>, Expr<'a>>,
    fresh_names: usize,
    /// How many nodes of the bodies of functions have been unfolded.
    nodes: usize,
    has_marks: bool,
}

impl<'a> Inliner<'_, 'a> {
    /// Unfolds every so many symbols of a long chain beforehand, the farthest first, which keeps the
    /// recursion shallow. What a binder means may depend on who uses it, so one rules this out.
    fn climb(&mut self, nearest_first: &[Expr<'a>]) {
        const LINES_APART: usize = 64;
        if nearest_first.iter().any(|definition| definition.has(Kinds::BINDER)) {
            return;
        }
        let targets = nearest_first.iter().skip(LINES_APART).map(|definition| definition.arg(0));
        for symbol in targets.rev().step_by(LINES_APART).filter(|target| target.is(Head::Symbol)) {
            if self.within(symbol, &mut Scope::default()).is_err() {
                // The error is told where the input meets it.
                (self.open, self.are_open) = Default::default();
                return;
            }
        }
    }

    pub fn within(&mut self, expr: Expr<'a>, scope: &mut Scope<'a>) -> Inlined<'a> {
        if !expr.has(Kinds::VARYING | Kinds::BINDER) && !expr.is(Head::Scope) {
            return Ok(expr);
        }
        if expr.is(Head::Draw) {
            let anew = |draw, &index: &Expr<'a>| self.cx.node(Head::Redraw, &[draw, index]);
            return Ok(scope.indices.iter().fold(expr, anew));
        }
        if let Some(image) = scope.images.get(&expr) {
            return Ok(*image);
        }
        self.cx.fuel().burn(20)?;
        // Functions that each call the one before on two arguments double the work with every line.
        self.nodes += usize::from(!scope.names.is_empty());
        if self.nodes > self.cx.limits().terms / 2 {
            return Err(Failure::limit("terms", "the definitions unfold to too much"));
        }
        let image = with_stack(|| match expr.head().definition().binding {
            Some(Binding::Point) => self.at_point(expr, scope),
            Some(Binding::Index) if expr.args().len() > 1 => self.over_range(expr, scope),
            _ => self.operation(expr, scope),
        })?;
        scope.images.insert(expr, image);
        Ok(image)
    }

    pub fn each(&mut self, exprs: &[Expr<'a>], scope: &mut Scope<'a>) -> Inlined<'a, Exprs<'a>> {
        let mut images = Exprs::new();
        for &expr in exprs {
            images.push(self.within(expr, scope)?);
        }
        Ok(images)
    }

    fn operation(&mut self, expr: Expr<'a>, scope: &mut Scope<'a>) -> Inlined<'a> {
        let mut args = self.each(expr.args(), scope)?;
        match expr.head() {
            Head::Scope => return Ok(args[0]),
            head if head.is_matrix_of_derivatives() => {
                return self.derivatives(head, args[0], args[1]);
            }
            head @ (Head::Sum | Head::Product) => {
                for arg in args.iter_mut().filter(|arg| nesting::must_wait(head, **arg)) {
                    (*arg, self.has_marks) = (self.cx.node(Head::Scope, &[*arg]), true);
                }
            }
            _ => {}
        }
        let image = self.cx.with_args(expr, &args);
        let Some(definition) = self.definitions.of_use(expr) else { return Ok(image) };
        let unfolded = self.unfold(image, definition, expr)?;
        if expr.is(Head::Symbol) && self.variables.contains(&expr) {
            self.has_marks = true;
            return Ok(self.cx.node(Head::Definition, &[expr, unfolded]));
        }
        Ok(unfolded)
    }

    #[inline(never)] // Or each level of a long chain would keep its locals on the stack.
    fn over_range(&mut self, binder: Expr<'a>, scope: &mut Scope<'a>) -> Inlined<'a> {
        let (bounds, index) = (self.each(&binder.args()[2..], scope)?, self.fresh(binder.arg(1)));
        let mut inner = scope.with((binder.arg(1), index), |image| image);
        inner.indices.push(index);
        let body = self.within(binder.arg(0), &mut inner)?;
        Ok(self.cx.with_args(binder, &[&[body, index], &bounds[..]].concat()))
    }

    /// A symbol that occurs nowhere yet, named after a symbol or a call.
    pub fn fresh(&mut self, like: Expr<'a>) -> Expr<'a> {
        self.fresh_names += 1;
        let stem = like.name().and_then(|name| name.split(MARK).next()).unwrap_or_default();
        self.cx.symbol(&format!("{stem}{MARK}{}", self.fresh_names))
    }

    /// A call has no value where an argument has none, even one that the body ignores.
    pub fn requiring(&self, body: Expr<'a>, arguments: &[Expr<'a>]) -> Expr<'a> {
        let may_lack_value = |arg: &&Expr<'a>| {
            arg.has(Kinds::WHERE | Kinds::NO_VALUE | Kinds::INFINITE) && !arg.has(Kinds::LIST)
        };
        let needed = arguments.iter().filter(may_lack_value);
        let conditions: Exprs = needed.map(|&arg| self.cx.node(Head::Defined, &[arg])).collect();
        self.cx.scoped(body, &conditions)
    }

    /// `call` is `written` with its arguments inlined.
    fn unfold(&mut self, call: Expr<'a>, definition: Expr<'a>, written: Expr<'a>) -> Inlined<'a> {
        let (target, body) = (definition.arg(0), definition.arg(1));
        if let Some(&result) = self.uses.get(&call) {
            return Ok(result);
        }
        if !self.are_open.insert(target) {
            return Err(self.circular(target));
        }
        self.open.push(target);
        let names = target.args().iter().copied().zip(call.args().iter().copied()).collect();
        let unfolded = self.within(body, &mut Scope::new(Some(target), names))?;
        self.open.pop();
        self.are_open.remove(&target);
        // An argument that `subs` may act on has taken its conditions to where the body uses it.
        let has_travelled =
            |place: usize| written.arg(place).is(Head::Scope) && body.mentions(target.arg(place));
        let places = (0..call.args().len()).filter(|&place| !has_travelled(place));
        let result = self.requiring(unfolded, &places.map(|n| call.arg(n)).collect::<Exprs>());
        self.uses.insert(call, result);
        Ok(result)
    }

    fn circular(&self, target: Expr<'a>) -> Failure<'a> {
        let cycle = self.open.iter().skip_while(|open| **open != target).chain([&target]);
        let names: Vec<_> = cycle.filter_map(|link| link.name()).collect();
        Failure::new(FailureKind::Syntax, format!("circular definition: {}", names.join(" -> ")))
    }
}
