//! Replaces each use of a definition by its body.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, Kinds, with_stack};
use simplify_pass::{Context, Failure, FailureKind};

/// Definitions that each use the one before twice double the work with every line.
const MOST_NODES: usize = 2_000_000;

type Inlined<'a> = Result<Expr<'a>, Failure<'a>>;

pub(crate) fn definitions<'a>(input: Expr<'a>, cx: &Context<'a>) -> Inlined<'a> {
    let (expr, definitions) = input.with_definitions();
    if definitions.is_empty() {
        return Ok(expr);
    }
    let mut inliner = Inliner { cx, definitions, open: Vec::new(), uses: Map::default(), nodes: 0 };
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
    nodes: usize,
}

impl<'a> Inliner<'_, 'a> {
    /// `images` starts with the parameters of the body that `expr` is part of, and no others, so an
    /// argument is never captured.
    fn within(&mut self, expr: Expr<'a>, images: &mut Map<'a>) -> Inlined<'a> {
        if !expr.has(Kinds::SYMBOL | Kinds::CALL) {
            return Ok(expr);
        }
        if let Some(image) = images.get(&expr) {
            return Ok(*image);
        }
        self.nodes += 1;
        if self.nodes > MOST_NODES {
            let message = format!("the definitions unfold to more than {MOST_NODES} nodes");
            return Err(Failure::new(FailureKind::Limit, message));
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
        let body = self.within(
            definition.arg(1),
            &mut parameters.zip(call.args().iter().copied()).collect(),
        )?;
        self.open.pop();
        // A call has no value where an argument has none, even one that the body ignores.
        let may_lack_value = |arg: &&Expr<'a>| {
            arg.has(Kinds::WHERE | Kinds::NO_VALUE | Kinds::INFINITE) && !arg.has(Kinds::LIST)
        };
        let needed = call.args().iter().filter(may_lack_value);
        let conditions: Exprs = needed.map(|&arg| self.cx.node(Head::Defined, &[arg])).collect();
        let result = self.cx.scoped(body, &conditions);
        self.uses.insert(call, result);
        Ok(result)
    }
}
