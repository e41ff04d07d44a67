//! Steps, their sentences, and the moves that rules make them from.

use simplify_expr::Expr;

use crate::rule::Rule;

/// What fills a slot of a sentence.
#[derive(Clone)]
pub(crate) enum Slot<'a> {
    Words(&'static str),
    /// One expression, or several that are listed.
    Math(Vec<Expr<'a>>),
}

impl From<&'static str> for Slot<'_> {
    fn from(words: &'static str) -> Self {
        Self::Words(words)
    }
}

impl<'a> From<Expr<'a>> for Slot<'a> {
    fn from(expr: Expr<'a>) -> Self {
        Self::Math(vec![expr])
    }
}

impl<'a> From<Vec<Expr<'a>>> for Slot<'a> {
    fn from(exprs: Vec<Expr<'a>>) -> Self {
        Self::Math(exprs)
    }
}

/// A part of a sentence.
#[derive(Clone, Copy)]
pub enum Piece<'a> {
    /// Prose.
    Words(&'static str),
    /// A term.
    Math(Expr<'a>),
}

/// One idea, applied.
#[derive(Clone)]
pub struct Step<'a> {
    /// The idea.
    pub rule: &'static Rule,
    /// The part that changed, as it was.
    pub before: Expr<'a>,
    /// That part, as it is now.
    pub after: Expr<'a>,
    /// The whole expression after the step.
    pub expr: Expr<'a>,
    /// The same in smaller steps, which start where this does.
    pub substeps: Vec<Step<'a>>,
    pub(crate) says: &'static str,
    pub(crate) slots: Vec<Slot<'a>>,
}

impl<'a> Step<'a> {
    /// A step on a part that is, so far, the whole.
    pub(crate) fn new(rule: &'static Rule, before: Expr<'a>, after: Expr<'a>) -> Self {
        let (substeps, slots) = (Vec::new(), Vec::new());
        Self { rule, before, after, expr: after, substeps, says: rule.says, slots }
    }

    pub(crate) fn with(mut self, slot: impl Into<Slot<'a>>) -> Self {
        self.slots.push(slot.into());
        self
    }

    pub(crate) fn saying(self, says: &'static str) -> Self {
        Self { says, ..self }
    }

    /// The same step within a larger whole.
    pub(crate) fn within(self, whole: &dyn Fn(Expr<'a>) -> Expr<'a>) -> Self {
        let substeps = self.substeps.into_iter().map(|step| step.within(whole)).collect();
        Self { expr: whole(self.expr), substeps, ..self }
    }

    /// Whether it or a substep is a jump.
    pub(crate) fn has_jump(&self) -> bool {
        self.rule.id == crate::JUMP.id || self.substeps.iter().any(Self::has_jump)
    }

    /// What was done, with the actual terms.
    pub fn sentence(&self) -> Vec<Piece<'a>> {
        let mut parts = self.says.split(['{', '}']);
        let mut pieces = Vec::from_iter(parts.next().map(Piece::Words));
        while let (Some(name), Some(words)) = (parts.next(), parts.next()) {
            match (name, name.parse().ok().and_then(|place: usize| self.slots.get(place))) {
                ("a", _) => pieces.push(Piece::Math(self.before)),
                (_, None) => pieces.push(Piece::Math(self.after)),
                (_, Some(Slot::Words(words))) => pieces.push(Piece::Words(words)),
                (_, Some(Slot::Math(all))) => list(all, &mut pieces),
            }
            pieces.push(Piece::Words(words));
        }
        pieces
    }
}

fn list<'a>(all: &[Expr<'a>], pieces: &mut Vec<Piece<'a>>) {
    for (place, &expr) in all.iter().enumerate() {
        if place > 0 {
            pieces.push(Piece::Words(if place + 1 == all.len() { " and " } else { ", " }));
        }
        pieces.push(Piece::Math(expr));
    }
}

/// What a rule makes of a node.
pub(crate) enum Move<'a> {
    /// A result, for a step of the rule's own row.
    Own { result: Expr<'a>, says: Option<&'static str>, slots: Vec<Slot<'a>>, steps: Vec<Step<'a>> },
    /// A finished step, whose whole is the node.
    Step(Step<'a>),
}

impl<'a> Move<'a> {
    pub fn to(result: Expr<'a>) -> Self {
        Self::Own { result, says: None, slots: Vec::new(), steps: Vec::new() }
    }

    /// The move that these substeps make, if there are any.
    pub fn through(steps: Vec<Step<'a>>) -> Option<Self> {
        Some(Self::Own { result: steps.last()?.expr, says: None, slots: Vec::new(), steps })
    }

    /// Fills the next slot of the sentence.
    pub fn with(mut self, slot: impl Into<Slot<'a>>) -> Self {
        match &mut self {
            Self::Own { slots, .. } | Self::Step(Step { slots, .. }) => slots.push(slot.into()),
        }
        self
    }

    /// Has another sentence than the row's.
    pub fn saying(mut self, sentence: &'static str) -> Self {
        match &mut self {
            Self::Own { says, .. } => *says = Some(sentence),
            Self::Step(step) => step.says = sentence,
        }
        self
    }
}

/// Steps in a row, each on the whole that the one before has left.
pub(crate) struct Chain<'a> {
    pub end: Expr<'a>,
    pub steps: Vec<Step<'a>>,
}

impl<'a> Chain<'a> {
    pub fn from(start: Expr<'a>) -> Self {
        Self { end: start, steps: Vec::new() }
    }

    /// Adds a step, unless it changes nothing.
    pub fn push(&mut self, step: Step<'a>) {
        if step.expr != self.end {
            self.end = step.expr;
            self.steps.push(step);
        }
    }

    /// Adds a step that rewrites the whole.
    pub fn then(
        mut self,
        rule: &'static Rule,
        result: Expr<'a>,
        finish: impl FnOnce(Step<'a>) -> Step<'a>,
    ) -> Self {
        self.push(finish(Step::new(rule, self.end, result)));
        self
    }

    /// The move with these as its substeps. A lone one would say the same twice, and is left out.
    pub fn into_move(self) -> Option<Move<'a>> {
        match self.steps.len() {
            1 => Some(Move::to(self.end)),
            _ => Move::through(self.steps),
        }
    }
}
