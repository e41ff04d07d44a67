//! The formulas and rules in the definition of a function, compiled on first use.

use std::sync::OnceLock;

use simplify_expr::pattern::{Bindings, MOST_WILDCARDS, Pattern};
use simplify_expr::{Expr, Exprs, Function, Head, Kinds, Signature};
use simplify_syntax::Names;

use super::compile::Slots;
use super::line::guarded;
use super::reading::{Reader, names_in};
use super::rule::Outcome;
use super::{Checker, Line, Piece, RuleError, RuleSet, Templates, WrittenRule};
use crate::Context;

/// What parts the alternatives of a formula.
const OR_ELSE: &str = " ; ";

/// Each part is compiled by itself, since most requests need few.
#[derive(Default)]
struct Compiled {
    stands_for: OnceLock<Vec<Pattern>>,
    domain: OnceLock<Conditions>,
    derivatives: OnceLock<Vec<Vec<Outcome>>>,
    limits: OnceLock<Templates>,
    rules: OnceLock<RuleSet>,
}

/// The conjuncts of each of a function's three domains.
#[derive(Default)]
pub(crate) struct Conditions {
    pub always: Vec<Pattern>,
    pub if_complex: Vec<Pattern>,
    pub to_be_real: Vec<Pattern>,
}

struct Compiler<'c, 'a, E> {
    function: &'static Function,
    cx: &'c Context<'a>,
    check: Checker<'c, 'a, E>,
}

impl<'c, 'a, E: From<RuleError>> Compiler<'c, 'a, E> {
    fn reader(&self) -> Reader<'c, 'a, E> {
        Reader { arena: self.cx, check: self.check, doubts: Vec::new() }
    }

    fn formula(&self, text: &str, refused: Kinds) -> Result<Outcome, E> {
        let (formula, guards) = guarded(Piece { text, start: 0 })?;
        let names = Names { symbols: self.function.parameters, ..Names::default() };
        let (formula, guards) =
            (self.reader().side(formula, &names, refused)?, self.reader().guards(&guards)?);
        Ok(Slots(self.function.parameters.to_vec()).outcome(&guards, formula, |_| true, self.cx)?)
    }

    fn conjuncts(&self, text: &str) -> Result<Vec<Pattern>, E> {
        if text.is_empty() {
            return Ok(Vec::new());
        }
        let (piece, own) = (Piece { text, start: 0 }, self.function);
        let tree = self.reader().side(piece, &Names::default(), Kinds::WHERE)?.tree;
        // Its domain is asked for wherever it occurs, so one that called it would have no end.
        let is_circular =
            tree.mentions_head(Head::Library(own)) || !names_in(tree, Head::Call).is_empty();
        if is_circular
            || !matches!(tree.head().signature(), Signature::Predicate | Signature::Logical)
        {
            return Err(piece.error(
                "a domain is a condition in built-in functions",
                "this is none",
                None,
            ));
        }
        Ok(match self.formula(text, Kinds::WHERE)?.replacement {
            Pattern::Node(Head::And, conjuncts) => conjuncts,
            condition => vec![condition],
        })
    }

    fn domain(&self) -> Result<Conditions, E> {
        Ok(Conditions {
            always: self.conjuncts(self.function.domain)?,
            if_complex: self.conjuncts(self.function.complex_domain)?,
            to_be_real: self.conjuncts(self.function.real_domain)?,
        })
    }

    fn derivatives(&self) -> Result<Vec<Vec<Outcome>>, E> {
        let alternatives = |text: &&str| {
            text.split_terminator(OR_ELSE)
                .map(|formula| self.formula(formula, Kinds::empty()))
                .collect()
        };
        self.function.derivatives.iter().map(alternatives).collect()
    }

    fn rules(&self) -> Result<RuleSet, E> {
        let mut set = RuleSet::default();
        for text in self.function.rules {
            if let Some(line) = Line::of(Piece { text, start: 0 })? {
                set.add(&WrittenRule::read(&line, self.cx, self.check)?, self.cx)?;
            }
        }
        Ok(set)
    }
}

/// Compiles all the texts of a function, to tell whether any has a mistake. First use goes without
/// a part that has one.
pub fn compile_definition<E: From<RuleError>>(
    function: &'static Function,
    cx: &Context<'_>,
    check: impl for<'a> Fn(Piece<'_>, Expr<'a>, &Names, &Context<'a>) -> Result<(), E>,
) -> Result<(), E> {
    if !(1..MOST_WILDCARDS).contains(&function.parameters.len()) {
        let message = format!("a function has from 1 to {} parameters", MOST_WILDCARDS - 1);
        return Err(Piece { text: "", start: 0 }.error(message, "", None));
    }
    cx.for_compiling(Some(function), |cx| {
        let compiler =
            Compiler { function, cx, check: &|piece, tree, names| check(piece, tree, names, cx) };
        compiler.domain().and(compiler.derivatives()).and(compiler.rules()).map(drop)
    })
}

impl Compiled {
    fn of(function: &'static Function) -> &'static Self {
        let slot = function.compiled.get_or_init(|| Box::new(Self::default()));
        slot.downcast_ref().expect("nothing else fills the slot")
    }
}

/// The operands in the slots of the parameters.
fn bindings<'a>(operands: &[Expr<'a>]) -> Bindings<'a> {
    std::array::from_fn(|place| operands.get(place).copied())
}

impl<'a> Context<'a> {
    fn compiled<T: Default>(
        &self,
        function: &'static Function,
        part: fn(&Compiled) -> &OnceLock<T>,
        compile: fn(&Compiler<'_, '_, RuleError>) -> Result<T, RuleError>,
    ) -> &'static T {
        part(Compiled::of(function)).get_or_init(|| {
            let compile =
                |cx: &Context<'_>| compile(&Compiler { function, cx, check: &|_, _, _| Ok(()) });
            self.for_compiling(Some(function), compile).unwrap_or_default()
        })
    }

    pub(crate) fn rules_of(&self, function: &'static Function) -> &'static RuleSet {
        self.compiled(function, |compiled| &compiled.rules, |compiler| compiler.rules())
    }

    pub(crate) fn domain_of(&self, function: &'static Function) -> &'static Conditions {
        self.compiled(function, |compiled| &compiled.domain, |compiler| compiler.domain())
    }

    /// A pattern with what its wildcards stand for, unreduced. `None` if one is not bound.
    pub(crate) fn instantiate(
        &self,
        pattern: &Pattern,
        bindings: &Bindings<'a>,
    ) -> Option<Expr<'a>> {
        pattern.instantiate(bindings, self, &|head, args| self.node(head, args), &|name, args| {
            match self.library_function(name).filter(|function| function.arity.admits(args.len())) {
                Some(function) => self.node(Head::Library(function).in_radians(), args),
                None => self.call(name, args),
            }
        })
    }

    /// Gives `each` the head and the operands of these conjuncts of a domain, for each operand if the
    /// function has one parameter for many.
    pub(crate) fn for_each_condition(
        &self,
        conjuncts: &[Pattern],
        function: &Function,
        operands: &[Expr<'a>],
        mut each: impl FnMut(Head, &[Expr<'a>]),
    ) {
        let group = if function.parameters.len() == 1 { 1 } else { operands.len().max(1) };
        for conjunct in conjuncts {
            let Pattern::Node(head, parts) = conjunct else { continue };
            for bindings in operands.chunks(group).map(bindings) {
                let args = parts.iter().map(|part| self.instantiate(part, &bindings));
                args.collect::<Option<Exprs>>().inspect(|args| each(*head, args));
            }
        }
    }

    /// These stay written, since the angle unit and the complex format decide their internal form.
    fn formulas_of(&self, function: &'static Function) -> &'static [Pattern] {
        Compiled::of(function).stands_for.get_or_init(|| {
            self.for_compiling(None, |cx| {
                let read = |text| simplify_syntax::read(text, cx, &Names::default()).ok();
                let formulas = function.stands_for.split_terminator(OR_ELSE).filter_map(read);
                formulas
                    .map(|parsed| Slots(function.parameters.to_vec()).convert(parsed.expr))
                    .collect()
            })
        })
    }

    fn derivatives_of(&self, function: &'static Function) -> &'static [Vec<Outcome>] {
        self.compiled(function, |compiled| &compiled.derivatives, |compiler| compiler.derivatives())
            .as_slice()
    }

    fn limits_of(&self, function: &'static Function) -> &'static Templates {
        Compiled::of(function).limits.get_or_init(|| Templates::new(&function.limits, self))
    }

    /// Compiles what first use would, of every function.
    pub fn compile_all_definitions(&self) {
        let reserved = Head::ALL.iter().map(|head| head.definition());
        for f in reserved.chain(self.library().functions()) {
            let _ = (
                self.formulas_of(f),
                self.domain_of(f),
                self.derivatives_of(f),
                self.limits_of(f),
                self.rules_of(f),
            );
        }
    }

    /// The internal form of what a written function stands for, given that of its operands.
    pub(crate) fn spelled_out(
        &self,
        function: &'static Function,
        operands: &[Expr<'a>],
    ) -> Option<Expr<'a>> {
        let formula =
            self.formulas_of(function).get(operands.len().checked_sub(function.arity.least)?)?;
        let call = |name: &str, args: &[Expr<'a>]| self.call(name, args);
        formula.instantiate(&bindings(operands), self, &|head, args| self.lower(head, args), &call)
    }

    /// The derivative of a function by its operand at `place`, unreduced. It is a `where` if it
    /// needs more than a value.
    pub fn partial_derivative(&self, call: Expr<'a>, place: usize) -> Option<Expr<'a>> {
        let (all, bindings) =
            (self.derivatives_of(call.head().definition()), bindings(call.args()));
        let fits = |formula: &&Outcome| {
            formula.guards.iter().all(|(guard, u)| guard.holds(u, &bindings, self))
        };
        let derivative =
            self.instantiate(&all.get(place)?.iter().find(fits)?.replacement, &bindings);
        derivative.filter(|&derivative| !self.has_taken_name(derivative, call))
    }

    /// The value of a function at `inf`, or at `-inf`.
    pub fn limit_at_infinity(
        &self,
        function: &'static Function,
        is_positive: bool,
    ) -> Option<Expr<'a>> {
        self.knows_definitions().then(|| self.limits_of(function))?.build(is_positive.into(), self)
    }
}
