//! Replaces each use of a definition by its body, carries out `subs`, and names bound variables apart.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, Kinds, MARK, with_stack};
use simplify_pass::{Context, Failure, FailureKind};

type Inlined<'a> = Result<Expr<'a>, Failure<'a>>;

pub(crate) fn definitions<'a>(input: Expr<'a>, cx: &Context<'a>) -> Inlined<'a> {
    let (expr, definitions) = input.with_definitions();
    let mut inliner = Inliner {
        cx,
        definitions,
        open: Vec::new(),
        uses: Map::default(),
        bound: Vec::new(),
        shared: Vec::new(),
        indices: Vec::new(),
        nodes: 0,
    };
    inliner.within(expr, &mut Map::default())
}

type Map<'a> = FxHashMap<Expr<'a>, Expr<'a>>;

struct Inliner<'i, 'a> {
    cx: &'i Context<'a>,
    definitions: &'a [Expr<'a>],
    /// The definitions whose bodies are being inlined, outermost first.
    open: Vec<Expr<'a>>,
    /// The result of each use, by its inlined arguments.
    uses: Map<'a>,
    /// Each variable that is bound around the part being inlined, with what it stands for.
    bound: Vec<(Expr<'a>, Expr<'a>)>,
    /// What the `diff` and `subs` around stand for. Unlike an index, definitions see these.
    shared: Vec<(Expr<'a>, Expr<'a>)>,
    /// The indices of the ranges that are written around the part being inlined.
    indices: Vec<Expr<'a>>,
    nodes: usize,
}

impl<'a> Inliner<'_, 'a> {
    /// `images` starts with the parameters of the body that `expr` is part of, and no others, so an
    /// argument is never captured.
    fn within(&mut self, expr: Expr<'a>, images: &mut Map<'a>) -> Inlined<'a> {
        if !expr.has(Kinds::VARYING) {
            return Ok(expr);
        }
        if expr.is(Head::Draw) {
            let anew = |draw, &index: &Expr<'a>| self.cx.node(Head::Redraw, &[draw, index]);
            return Ok(self.indices.iter().fold(expr, anew));
        }
        if let Some(image) = images.get(&expr) {
            return Ok(*image);
        }
        // Definitions that each use the one before twice double the work with every line.
        self.nodes += 1;
        self.cx.fuel().burn(20)?;
        if self.nodes > self.cx.limits().terms / 2 {
            return Err(Failure::limit("terms", "the definitions unfold to too much"));
        }
        if expr.bound_variable().is_some() {
            let image = with_stack(|| self.binder(expr, images))?;
            images.insert(expr, image);
            return Ok(image);
        }
        let args = expr.args().iter().map(|&arg| with_stack(|| self.within(arg, images)));
        let args = args.collect::<Result<Exprs, _>>()?;
        let mut image = self.cx.with_args(expr, &args);
        if let Some(definition) = expr.definition_in(self.definitions) {
            image = with_stack(|| self.unfold(image, definition))?;
        }
        images.insert(expr, image);
        Ok(image)
    }

    fn binder(&mut self, binder: Expr<'a>, images: &mut Map<'a>) -> Inlined<'a> {
        let (cx, variable) = (self.cx, binder.arg(1));
        let mut args = Exprs::from_slice(binder.args());
        for arg in &mut args[2..] {
            *arg = self.within(*arg, images)?;
        }
        args[1] = match binder.head() {
            Head::Subs => args[2],
            _ => cx.symbol(&format!("{}{MARK}{}", variable.name().unwrap_or_default(), self.nodes)),
        };
        let mut inner = Map::default();
        args[0].walk(|node| {
            self.nodes += 1;
            self.cx.fuel().charge(4);
            inner.extend(
                images.get(&node).filter(|_| node.is(Head::Symbol)).map(|&image| (node, image)),
            );
            node.has(Kinds::SYMBOL)
        });
        // A defined symbol is unfolded afresh, as its body may mention the variable.
        let parameters = self.open.last().map_or(&[][..], |open| open.arg(0).args());
        inner.retain(|symbol, image| {
            parameters.contains(symbol) || self.bound.contains(&(*symbol, *image))
        });
        inner.insert(variable, args[1]);
        self.bound.push((variable, args[1]));
        if matches!(binder.head(), Head::Subs | Head::Diff) {
            self.shared.push((variable, args[1]));
            let outer_uses = std::mem::take(&mut self.uses);
            args[0] = self.within(args[0], &mut inner)?;
            self.uses = outer_uses;
            self.shared.pop();
        } else {
            self.indices.push(args[1]);
            args[0] = self.within(args[0], &mut inner)?;
            self.indices.pop();
        }
        self.bound.pop();
        Ok(match binder.head() {
            Head::Subs => self.requiring(args[0], &args[2..]),
            _ => cx.with_args(binder, &args),
        })
    }

    /// A call has no value where an argument has none, even one that the body ignores.
    fn requiring(&self, body: Expr<'a>, arguments: &[Expr<'a>]) -> Expr<'a> {
        let may_lack_value = |arg: &&Expr<'a>| {
            arg.has(Kinds::WHERE | Kinds::NO_VALUE | Kinds::INFINITE) && !arg.has(Kinds::LIST)
        };
        let needed = arguments.iter().filter(may_lack_value);
        let conditions: Exprs = needed.map(|&arg| self.cx.node(Head::Defined, &[arg])).collect();
        self.cx.scoped(body, &conditions)
    }

    fn unfold(&mut self, call: Expr<'a>, definition: Expr<'a>) -> Inlined<'a> {
        if let Some(result) = self.uses.get(&call) {
            return Ok(*result);
        }
        if let Some(start) = self.open.iter().position(|open| *open == definition) {
            let cycle = self.open[start..].iter().chain([&definition]);
            let names: Vec<_> = cycle.filter_map(|link| link.arg(0).name()).collect();
            let message = format!("circular definition: {}", names.join(" -> "));
            return Err(Failure::new(FailureKind::Syntax, message));
        }
        self.open.push(definition);
        let parameters = definition.arg(0).args().iter().copied();
        let arguments = parameters.zip(call.args().iter().copied());
        let mut images = self.shared.iter().copied().chain(arguments).collect();
        let outer_indices = std::mem::take(&mut self.indices);
        let body = self.within(definition.arg(1), &mut images)?;
        self.indices = outer_indices;
        self.open.pop();
        let result = self.requiring(body, call.args());
        self.uses.insert(call, result);
        Ok(result)
    }
}
