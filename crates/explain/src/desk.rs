//! All that a rule may look at beside its node.

use std::cell::{Cell, RefCell};
use std::ops::Deref;

use rustc_hash::FxHashMap;
use simplify_expr::{Arena, Definitions, Expr, Head, Kinds, Memo};
use simplify_pass::{Budget, Context};

use crate::plans::Ways;
use crate::rule::{Action, Rule, Stage};
use crate::{all_rules, bare};

/// The fuel after which no rule is tried.
const MOST_WORK: u64 = 150_000_000;
/// The steps for all factoring and division of polynomials.
const POLYNOMIAL_STEPS: u64 = 1_000_000;

/// One explanation. It dereferences to its arena.
pub(crate) struct Desk<'d, 'a> {
    pub cx: &'d Context<'a>,
    /// The input and the answer, tidy and without conditions.
    pub start: Expr<'a>,
    pub goal: Expr<'a>,
    /// These two and the bodies of the definitions, as the operands of one node.
    pub mentioned: Expr<'a>,
    /// Whether the answer's decimals may be rounded.
    pub is_rounded: bool,
    pub has_assumptions: bool,
    pub definitions: Definitions<'a>,
    /// What the plan in force allows.
    pub ways: Cell<Ways>,
    pub budget: Budget<'a>,
    pub stages: Vec<(Stage, Vec<&'static Rule>)>,
    pub shapes: Memo<Expr<'a>>,
    pub formulas: RefCell<FxHashMap<&'static str, Expr<'a>>>,
}

impl<'a> Deref for Desk<'_, 'a> {
    type Target = Arena<'a>;

    fn deref(&self) -> &Arena<'a> {
        self.cx
    }
}

impl<'d, 'a> Desk<'d, 'a> {
    pub fn new(input: Expr<'a>, answer: Expr<'a>, cx: &'d Context<'a>) -> Self {
        let acting = || all_rules().filter(|rule| !matches!(rule.action, Action::None));
        let of_stage = |stage| (stage, acting().filter(|rule| rule.stage == stage).collect());
        let mut desk = Self {
            cx,
            start: input,
            goal: answer,
            mentioned: input,
            is_rounded: false,
            has_assumptions: input.has(Kinds::WHERE),
            definitions: Definitions::of(input),
            ways: Cell::new(Ways::empty()),
            budget: Budget::new(POLYNOMIAL_STEPS, cx.fuel()),
            stages: Stage::ALL.map(of_stage).into(),
            shapes: Memo::default(),
            formulas: RefCell::default(),
        };
        desk.start = desk.tidy(desk.without_conditions(input), true);
        desk.goal = desk.tidy(desk.without_conditions(answer), false);
        let bodies = input.with_definitions().1.iter().map(|line| desk.tidy(line.arg(1), true));
        let all: Vec<_> = [desk.start, desk.goal].into_iter().chain(bodies).collect();
        desk.mentioned = desk.node(Head::Row, &all);
        desk
    }

    fn without_conditions(&self, written: Expr<'a>) -> Expr<'a> {
        match bare(written) {
            list if list.is(Head::List) => self.map_args(list, bare),
            value => value,
        }
    }

    /// Pays for some work, and tells whether there may be more.
    pub fn spend(&self, work: u64) -> bool {
        let fuel = self.fuel();
        fuel.burn(work).is_ok() && fuel.burnt() < MOST_WORK && !fuel.is_late()
    }

    pub fn allows(&self, ways: Ways) -> bool {
        self.ways.get().contains(ways)
    }

    /// Whether every value is real, so that a root or a logarithm that has one tells a sign.
    pub fn is_real(&self) -> bool {
        self.cx.meaning().is_real && !self.cx.mentions_complex()
    }

    /// Whether the usual laws of arithmetic hold of a node: it is one finite number, drawn by no chance.
    pub fn is_scalar(&self, expr: Expr<'a>) -> bool {
        const OTHERS: Kinds = (Kinds::LIST.union(Kinds::MATRIX).union(Kinds::LOGIC))
            .union(Kinds::INFINITE.union(Kinds::NO_VALUE).union(Kinds::RANDOM))
            .union(
                Kinds::WHERE.union(Kinds::COLLECTION).union(Kinds::EITHER_SIGN).union(Kinds::WORDS),
            );
        let is_special = |node: Expr<'a>| {
            crate::rules::is_thermometer(node) || self.definitions.of_use(node).is_some()
        };
        let may_be_special = expr.has(Kinds::UNIT) || self.definitions.count() > 0;
        !(expr.has(OTHERS) || may_be_special && expr.any(is_special))
    }
}
