//! The state of one request, and the services that passes reach through it.

mod knowledge;
mod names;
mod numbering;

use std::cell::{Cell, RefCell};
use std::ops::Deref;

use simplify_expr::{
    Arena, Expr, Exprs, Function, Head, Kinds, Leaf, Library, Meaning, Memo, Storage, require,
};
use simplify_facts::{Facts, Signs};
use simplify_number::Rational;

use crate::rules::ActiveRules;
use crate::trail::Trail;
use crate::{Budget, ComplexFormat, Cost, Form, Length, Measure, Settings, Spelling, Strategy};

/// The fuel for a step of required work, such as unrolling, beside that for the nodes it builds.
const WORK_OF_A_REQUIRED_STEP: u64 = 100;
/// The fuel for reducing or presenting one node.
const WORK_OF_A_VISIT: u64 = 20;

/// Systematic reduction, as other passes see it.
pub trait Reducer: Send + Sync {
    /// Reduces the operands of `expr`, through [`Context::reduce`], and then its root.
    fn reduce<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a>;

    /// The reduced form of an operation on operands that are reduced already.
    fn combine<'a>(&self, head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a>;
}

/// Beautification, as other passes see it.
pub trait Presenter: Send + Sync {
    /// The written form of a reduced expression, with the same value and the same domain.
    fn present<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a>;
}

/// One request. It dereferences to its [`Arena`], whose constructors do not simplify; its own do.
///
/// Once the request is halted, they and [`Context::present`] give `undef` at once. That ends every
/// recursion through them, and the manager throws away whatever the pass makes of it.
pub struct Context<'a> {
    arena: Arena<'a>,
    settings: Settings<'a>,
    mentions_complex: bool,
    knows_definitions: bool,
    mentioned: Kinds,
    strategy: Cell<Strategy>,
    form: Cell<(Form, Option<Expr<'a>>)>,
    spelling: Cell<Spelling>,
    solved_for: Option<Expr<'a>>,
    budget: Budget<'a>,
    are_conditions_pruned: Cell<bool>,
    pub(crate) facts: Facts<'a>,
    reducer: &'a dyn Reducer,
    presenter: &'a dyn Presenter,
    reduced: Memo<Expr<'a>>,
    applied: Memo<Expr<'a>>,
    presented: Memo<Expr<'a>>,
    pub(crate) in_angle_units: Memo<Expr<'a>>,
    pub(crate) sharp_signs: Memo<Signs>,
    pub(crate) is_eliminating: Cell<bool>,
    /// Each `piecewise` that is not looked into again, and whether it has a value everywhere.
    pub(crate) kept_choices: Memo<bool>,
    costs: Memo<Cost>,
    measure: &'a dyn Measure,
    symbols: RefCell<Exprs<'a>>,
    warnings: RefCell<Vec<String>>,
    draws: RefCell<Vec<Rational>>,
    pub(crate) trail: Trail<'a>,
    pub(crate) active_rules: ActiveRules,
}

impl<'a> Deref for Context<'a> {
    type Target = Arena<'a>;

    fn deref(&self) -> &Arena<'a> {
        &self.arena
    }
}

impl<'a> Context<'a> {
    /// The context for simplifying `input`, which was read into `arena`.
    pub fn new(
        arena: Arena<'a>,
        input: Expr<'a>,
        settings: Settings<'a>,
        reducer: &'a dyn Reducer,
        presenter: &'a dyn Presenter,
    ) -> Self {
        let declared = settings.complex_symbols;
        let is_declared = |node: Expr<'a>| declared.iter().any(|name| node.name() == Some(name));
        let mentions_complex =
            input.has(Kinds::COMPLEX) || !declared.is_empty() && input.any(is_declared);
        let is_real = match settings.complex {
            ComplexFormat::Auto => !mentions_complex,
            format => format == ComplexFormat::Real,
        };
        let spelling = (settings.form == Form::School).then(|| Spelling::of(input));
        Self {
            budget: Budget::open(arena.fuel()),
            arena,
            settings,
            mentions_complex,
            knows_definitions: true,
            mentioned: input.kinds(),
            strategy: Cell::new(settings.strategy),
            form: Cell::new((settings.form, None)),
            spelling: Cell::new(spelling.unwrap_or_default()),
            solved_for: solved_for(input),
            facts: Facts::new(Meaning { is_real, angle: settings.angle }),
            reducer,
            presenter,
            reduced: Memo::default(),
            applied: Memo::default(),
            presented: Memo::default(),
            in_angle_units: Memo::default(),
            sharp_signs: Memo::default(),
            is_eliminating: Cell::new(false),
            kept_choices: Memo::default(),
            costs: Memo::default(),
            measure: &Length,
            are_conditions_pruned: Cell::new(false),
            symbols: RefCell::default(),
            warnings: RefCell::default(),
            draws: RefCell::default(),
            trail: Trail::default(),
            active_rules: ActiveRules::default(),
        }
    }

    /// Forgets all but the expressions, for another run on them.
    pub fn start_afresh(&mut self, input: Expr<'a>, settings: Settings<'a>) {
        let empty = self.arena.empty();
        let arena = std::mem::replace(&mut self.arena, empty);
        *self = Self::new(arena, input, settings, self.reducer, self.presenter);
    }

    /// Runs `work` in a context of its own, for compiling the texts of a definition. There a
    /// function stays as it is, or else the patterns of its rules would reduce by those rules.
    pub(crate) fn for_compiling<R>(
        &self,
        own: Option<&'static Function>,
        work: impl FnOnce(&Context<'_>) -> R,
    ) -> R {
        let (storage, library) =
            (Storage::default(), Library { added: Vec::from_iter(own), claimed: Vec::new() });
        let arena = Arena::new(&storage).with_library(&library);
        let settings = Settings { complex: ComplexFormat::Cartesian, ..Settings::default() };
        let nothing = arena.int(0);
        let cx = Context::new(arena, nothing, settings, self.reducer, self.presenter);
        work(&Context { knows_definitions: false, ..cx })
    }

    /// Whether functions are reduced by their definitions, as they are in every request.
    pub fn knows_definitions(&self) -> bool {
        self.knows_definitions
    }

    /// Puts another cost of written forms in force.
    pub fn set_measure(&mut self, measure: &'a dyn Measure) {
        self.measure = measure;
    }

    /// The options of the request.
    pub fn settings(&self) -> &Settings<'a> {
        &self.settings
    }

    /// How expressions are read as functions, with the `auto` format decided.
    pub fn meaning(&self) -> Meaning {
        self.facts.meaning
    }

    /// Whether the input mentions `i` or a complex symbol.
    pub fn mentions_complex(&self) -> bool {
        self.mentions_complex
    }

    /// Whether any of `kinds` occurs in the input, its assumptions or a definition that it uses.
    pub fn mentions(&self, kinds: Kinds) -> bool {
        self.mentioned.intersects(kinds)
    }

    /// Whether exponentials may become hyperbolic functions. No textbook's key brings one in.
    pub fn welcomes_hyperbolic(&self) -> bool {
        self.settings.form != Form::School || self.mentions(Kinds::HYPERBOLIC)
    }

    /// The strategy in force, which a restart weakens.
    pub fn strategy(&self) -> Strategy {
        self.strategy.get()
    }

    pub(crate) fn relax(&self) -> Option<Strategy> {
        self.active_rules.files.take();
        self.are_conditions_pruned.set(false);
        self.forget_all_results();
        self.strategy().relaxed().inspect(|weaker| self.strategy.set(*weaker))
    }

    /// The shape that the answer is to have.
    pub fn form(&self) -> Form {
        self.form.get().0
    }

    /// What partial fractions or a collected form are in: projected, with symbols for variables.
    pub fn form_subject(&self) -> Option<Expr<'a>> {
        self.form.get().1
    }

    /// How the school form is to write numbers and roots: as the input does, unless that was changed.
    pub fn spelling(&self) -> Spelling {
        if self.form() == Form::School { self.spelling.get() } else { Spelling::default() }
    }

    /// Changes that.
    pub fn set_spelling(&self, spelling: Spelling) {
        self.spelling.set(spelling);
        self.presented.reset();
    }

    /// The symbol that stands alone on the left of the input, as in `y = 2*x + 1`.
    pub fn solved_for(&self) -> Option<Expr<'a>> {
        self.solved_for
    }

    /// Records the form that the input itself asks for.
    pub fn set_form(&self, form: Form, subject: Option<Expr<'a>>) {
        self.form.set((form, subject));
        self.presented.reset();
    }

    /// Tells the user something about the answer, once.
    pub fn warn(&self, message: &str) {
        let mut warnings = self.warnings.borrow_mut();
        if !warnings.iter().any(|old| old == message) {
            warnings.push(message.into());
        }
    }

    /// The warnings so far.
    pub fn take_warnings(&self) -> Vec<String> {
        self.warnings.take()
    }

    /// Whether scopes no longer state the conditions that their values imply.
    pub fn are_conditions_pruned(&self) -> bool {
        self.are_conditions_pruned.get()
    }

    /// Notes that they no longer do.
    pub fn mark_conditions_pruned(&self) {
        self.are_conditions_pruned.set(true);
    }

    /// Where optional work ends. It is open until the search or a user's pass is granted its steps.
    pub fn budget(&self) -> &Budget<'a> {
        &self.budget
    }

    /// Pays for work that cannot be left out. A refusal halts the request, so the pass may then
    /// give anything.
    pub fn afford(&self, steps: usize) -> bool {
        self.fuel().burn((steps as u64).saturating_mul(WORK_OF_A_REQUIRED_STEP)).is_ok()
    }

    /// One level of a recursion.
    fn visit(&self, compute: impl FnOnce() -> Expr<'a>) -> Expr<'a> {
        self.fuel().charge(WORK_OF_A_VISIT);
        self.unless_halted(|| simplify_expr::with_stack(compute))
    }

    fn remembered(
        &self,
        memo: &Memo<Expr<'a>>,
        key: Expr<'a>,
        compute: impl FnOnce() -> Expr<'a>,
    ) -> Expr<'a> {
        let is_lasting = || self.facts.cannot_bear_on(key);
        memo.get_or_in(self.facts.generation(), key, is_lasting, || self.visit(compute))
    }

    /// Systematic reduction of an internal expression, under the facts in force.
    pub fn reduce(&self, expr: Expr<'a>) -> Expr<'a> {
        if expr.args().is_empty() {
            return expr;
        }
        self.remembered(&self.reduced, expr, || {
            self.reduced.climb_in(self.generation(), expr, |part| self.reduce(part));
            self.with_user_rules(self.reducer.reduce(expr, self))
        })
    }

    /// Makes `reduced`, which was found without any fact, the reduced form of `expr` under all facts.
    /// They add nothing to what is known of it either.
    pub fn keep_reduced(&self, expr: Expr<'a>, reduced: Expr<'a>) {
        self.reduced.insert(expr, reduced);
        self.facts.keep_known(reduced, self);
    }

    /// Notes that a `piecewise` is kept as it is, and whether it has a value everywhere.
    pub fn keep_choice(&self, piecewise: Expr<'a>, is_total: bool) {
        self.kept_choices.insert(piecewise, is_total);
    }

    /// Whether it is a kept `piecewise` that may lack a value. The conditions speak of it as it is.
    pub fn is_needed_whole(&self, expr: Expr<'a>) -> bool {
        expr.is(Head::Piecewise) && self.kept_choices.get(expr) == Some(false)
    }

    /// The reduced form of an operation on operands that are reduced already.
    pub fn apply(&self, head: Head, args: &[Expr<'a>]) -> Expr<'a> {
        let is_tiny = |u: Expr<'a>| u.number().is_some_and(|value| value.bits() < 8);
        let combine = || self.with_user_rules(self.reducer.combine(head, args, self));
        match (head, args) {
            (Head::Pow, [base, exponent])
                if exponent.is_one() && !base.has(Kinds::LIST) && !self.has_user_rules() =>
            {
                *base
            }
            // Quicker to work out than to look up.
            (Head::Pow, [base, exponent])
                if is_tiny(*base) && is_tiny(*exponent) && exponent.is_integer() =>
            {
                self.visit(combine)
            }
            // A function mostly stays as it is, so its node is no waste, and its rules are long.
            (_, [_] | [_, _])
                if head == Head::Pow
                    || head.is_comparison()
                    || head.kinds().contains(Kinds::FUNCTION)
                        && !head.kinds().intersects(Kinds::BINDER | Kinds::LIST) =>
            {
                self.remembered(&self.applied, self.node(head, args), combine)
            }
            _ => self.visit(combine),
        }
    }

    /// The written form of a reduced expression.
    pub fn present(&self, expr: Expr<'a>) -> Expr<'a> {
        match expr.leaf() {
            Leaf::Number(value) if value.to_i64().is_some_and(|n| n >= 0) => expr,
            Leaf::Variable { index, .. } => self.symbol_of(index).unwrap_or(expr),
            Leaf::None if expr.args().is_empty() && expr.head().is_constant() => expr,
            _ => self.remembered(&self.presented, expr, || {
                self.presented.climb_in(self.generation(), expr, |part| self.present(part));
                self.presenter.present(expr, self)
            }),
        }
    }

    /// The cost of a reduced expression, which is that of its written form.
    pub fn cost(&self, expr: Expr<'a>) -> Cost {
        self.written_cost(self.present(expr))
    }

    /// A low estimate of what the words of a reduced expression cost, told without writing it. About
    /// half its nodes become words; tangents have fewer.
    pub fn least_cost(&self, expr: Expr<'a>) -> Cost {
        expr.size().saturating_mul(self.measure.word() / 2)
    }

    /// The cost of a written form.
    pub fn written_cost(&self, written: Expr<'a>) -> Cost {
        let cost = || {
            self.costs.climb(written, |part| self.written_cost(part));
            self.measure.cost(written, self)
        };
        if written.args().is_empty() { cost() } else { self.costs.get_or(written, cost) }
    }

    /// Notes that the rule of this name has rewritten something, and passes the result on.
    pub fn fired(&self, rule: &str, result: Expr<'a>) -> Expr<'a> {
        tracing::trace!(rule, ?result);
        result
    }

    /// For a change of the rules themselves.
    pub(crate) fn forget_all_results(&self) {
        [&self.reduced, &self.applied, &self.presented, &self.in_angle_units]
            .into_iter()
            .for_each(Memo::reset);
    }
}

fn solved_for(input: Expr<'_>) -> Option<Expr<'_>> {
    require(input.has(Kinds::LOGIC))?;
    let statement = input.with_definitions().0.scope().0;
    statement.head().is_comparison().then(|| statement.arg(0)).filter(|left| left.is(Head::Symbol))
}
