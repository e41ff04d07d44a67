//! A teacher's fixed strategy: the first rule of the earliest stage, again and again.

use rustc_hash::FxHashSet;
use simplify_expr::{Expr, Head, Kinds, require, with_stack};

use crate::applying::apply;
use crate::desk::Desk;
use crate::rule::{Places, Rule, Stage, Weight};
use crate::step::{Chain, Step};
use crate::view::{as_root, integer};
use crate::{MOST_LEVELS, MOST_NODES};

const MOST_STEPS: usize = 400;
/// The fuel for offering a node to a rule, for each pair of its operands, and for printing a node.
const WORK_OF_A_TRY: u64 = 40;
const WORK_OF_A_PAIR: u64 = 2;
const WORK_OF_A_NODE: u64 = 100;

/// The stage and the rule of some steps in a row, and the expression before them.
type Run<'a> = (Stage, &'static Rule, Expr<'a>);

/// Finds one step after another.
pub(crate) struct Router<'r, 'd, 'a> {
    desk: &'r Desk<'d, 'a>,
    heaviest: Weight,
    /// The first stage that is left out.
    end: Option<Stage>,
    /// The shapes of the parts to leave as they are.
    kept: FxHashSet<Expr<'a>>,
    /// Subtrees in which a stage has nothing to do.
    finished: FxHashSet<(Stage, Site, Expr<'a>)>,
    /// What a rule has made of a node, only to come back to where the route has been.
    circular: FxHashSet<(Expr<'a>, Expr<'a>)>,
    /// While a run goes on, the nodes that it may rewrite.
    only: Option<FxHashSet<Expr<'a>>>,
    /// The node that the last step rewrote, and its result.
    last: Option<(Expr<'a>, Expr<'a>)>,
}

impl<'r, 'd, 'a> Router<'r, 'd, 'a> {
    pub fn new(desk: &'r Desk<'d, 'a>) -> Self {
        let (kept, finished, circular) = Default::default();
        Self {
            desk,
            heaviest: Weight::Large,
            end: None,
            kept,
            finished,
            circular,
            only: None,
            last: None,
        }
    }

    /// One that leaves alone what the answer has too.
    pub fn keeping_parts_of(self, goal: Expr<'a>) -> Self {
        Self { kept: self.desk.shape(goal).subtrees().collect(), ..self }
    }

    /// One that has only the routine rules.
    pub fn routine(self) -> Self {
        Self { heaviest: Weight::Routine, ..self }
    }

    /// One that stops short of a stage.
    pub fn until(self, stage: Stage) -> Self {
        Self { end: Some(stage), ..self }
    }

    /// The steps from `start`, until one reaches the shape of `goal` or there is none.
    pub fn route(mut self, start: Expr<'a>, goal: Option<Expr<'a>>) -> Chain<'a> {
        let desk = self.desk;
        let (mut chain, mut seen) = (Chain::from(start), FxHashSet::from_iter([start]));
        let mut run = None;
        while chain.steps.len() < MOST_STEPS
            && !goal.is_some_and(|goal| desk.are_alike(chain.end, goal))
            && let Some(step) = self.again(&run, chain.end).or_else(|| {
                let (stage, step) = self.next(chain.end)?;
                let goes_on = step.rule.weight >= Weight::Routine && self.heaviest == Weight::Large;
                run = goes_on.then_some((stage, step.rule, chain.end));
                Some(step)
            })
        {
            let work = u64::from(step.expr.size()) * (1 + step.substeps.len() as u64);
            let is_too_large = step.expr.size() > MOST_NODES || step.expr.height() > MOST_LEVELS;
            if !desk.spend(work * WORK_OF_A_NODE) || is_too_large {
                break;
            }
            match seen.insert(step.expr) {
                true => chain.push(step),
                false => self.circular.extend(self.last),
            }
        }
        chain
    }

    /// A rule goes on at the other places where it was due when its run started, before
    /// anything that it has written is tidied.
    fn again(&mut self, run: &Option<Run<'a>>, whole: Expr<'a>) -> Option<Step<'a>> {
        let (stage, rule, start) = (*run)?;
        let (_, rules) = self.desk.stages.iter().find(|(own, _)| *own == stage)?;
        self.only = Some(start.subtrees().collect());
        let step = self.search(stage, rules, whole, Site::TOP);
        self.only = None;
        step.filter(|step| step.rule.id == rule.id)
    }

    fn next(&mut self, whole: Expr<'a>) -> Option<(Stage, Step<'a>)> {
        let end = self.end;
        let mut stages = self.desk.stages.iter().take_while(|(stage, _)| Some(*stage) != end);
        stages.find_map(|(stage, rules)| {
            Some((*stage, self.search(*stage, rules, whole, Site::TOP)?))
        })
    }

    fn search(
        &mut self,
        stage: Stage,
        rules: &[&'static Rule],
        node: Expr<'a>,
        place: Site,
    ) -> Option<Step<'a>> {
        let is_kept = stage != Stage::Setup && self.kept.contains(&self.desk.shape(node));
        if is_kept || self.finished.contains(&(stage, place, node)) {
            return None;
        }
        let step = match stage.is_outside_in() {
            true => self.at(rules, node, place).or_else(|| self.below(stage, rules, node, place)),
            false => self.below(stage, rules, node, place).or_else(|| self.at(rules, node, place)),
        };
        if step.is_none() && self.only.is_none() {
            self.finished.insert((stage, place, node));
        }
        step
    }

    fn below(
        &mut self,
        stage: Stage,
        rules: &[&'static Rule],
        node: Expr<'a>,
        place: Site,
    ) -> Option<Step<'a>> {
        let desk = self.desk;
        (0..open_operands(desk, node)).find_map(|index| {
            let inner = place.of_operand(desk, node, index);
            let step = with_stack(|| self.search(stage, rules, node.arg(index), inner))?;
            Some(step.within(&|part| {
                let mut args = node.args().to_vec();
                args[index] = part;
                desk.rebuild(node, &args)
            }))
        })
    }

    fn at(&mut self, rules: &[&'static Rule], node: Expr<'a>, place: Site) -> Option<Step<'a>> {
        require(self.only.as_ref().is_none_or(|only| only.contains(&node)))?;
        let (desk, is_scalar) = (self.desk, self.desk.is_scalar(node));
        for &rule in rules {
            let is_offered = rule.weight <= self.heaviest
                && rule.places.contains(place.place)
                && !(rule.takes_terms && place.is_in_term)
                && desk.allows(rule.ways)
                && (is_scalar || rule.takes_anything);
            if is_offered
                && desk.spend(WORK_OF_A_TRY + WORK_OF_A_PAIR * (node.args().len() as u64).pow(2))
                && let Some(step) = apply(desk, rule, node)
                && step.expr != node
                && !self.circular.contains(&(node, step.expr))
            {
                self.last = Some((node, step.expr));
                return Some(step);
            }
        }
        None
    }
}

/// How many of the first operands may be worked on. The facts say nothing of a bound variable.
fn open_operands<'a>(desk: &Desk<'_, 'a>, node: Expr<'a>) -> usize {
    let is_free = |variable: Expr<'a>| desk.definitions.of_use(variable).is_none();
    match (node.head(), node.args()) {
        (Head::Diff, &[_, variable]) => usize::from(is_free(variable)),
        (Head::Diff, &[_, variable, at, ..]) if at == variable => usize::from(is_free(variable)),
        (Head::Subs, &[_, variable, _]) => usize::from(is_free(variable) && desk.cx.has_no_facts()),
        (Head::Convert, _) => 1,
        (Head::Where | Head::Defined | Head::SuchThat, _) => 0,
        (head, _) if head.is_matrix_of_derivatives() => 0,
        (Head::Piecewise, args) => args.len(),
        (head, [_, _, ..]) if head.kinds().contains(Kinds::BINDER) => 0,
        (_, args) => args.len(),
    }
}

/// Where a node stands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Site {
    place: Places,
    /// Whether it is only a part of a term: a factor, or all but the sign.
    is_in_term: bool,
}

impl Site {
    const TOP: Self = Self { place: Places::FREE, is_in_term: false };

    fn of_operand<'a>(self, desk: &Desk<'_, 'a>, node: Expr<'a>, index: usize) -> Self {
        let is_in_term = matches!(node.head(), Head::Neg | Head::Mul | Head::Div);
        Self { place: place_of_operand(desk, node, index, self.place), is_in_term }
    }
}

fn place_of_operand<'a>(desk: &Desk<'_, 'a>, node: Expr<'a>, index: usize, own: Places) -> Places {
    match (node.head(), index) {
        (Head::Mul | Head::Neg, _) => own,
        (Head::Div, 0) if own == Places::INSIDE => own,
        (Head::Div, 0) => Places::ABOVE,
        (Head::Div, _) => Places::BELOW,
        (Head::Pow, 0) if integer(node.arg(1)).is_some() => own,
        (Head::Pow | Head::Abs, 0) => Places::INSIDE,
        (_, 0) if as_root(node).or(desk.as_logarithm(node).map(|_| (node, 0))).is_some() => {
            Places::INSIDE
        }
        _ => Places::FREE,
    }
}
