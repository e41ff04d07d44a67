//! What a row of the table of rules says.

use simplify_expr::Expr;

use crate::desk::Desk;
use crate::plans::Ways;
use crate::step::Move;

/// When a rule has its turn. No rule applies while one of an earlier stage does, anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Stage {
    /// Definitions, lists and matrices: what says which expression is meant.
    Setup,
    /// What to notice from outside, before the inside is worked on.
    Notice,
    Derivatives,
    Arithmetic,
    Identities,
    /// The laws of powers, roots and logarithms, and exact values.
    Laws,
    Cancel,
    /// What only some plans do.
    Detours,
    Rationalise,
    AddFractions,
    Expand,
    Finish,
    /// Choices between equally finished forms, made so that two routes can meet.
    Standardise,
}

impl Stage {
    pub const ALL: [Self; 13] = {
        use Stage::*;
        [
            Setup,
            Notice,
            Derivatives,
            Arithmetic,
            Identities,
            Laws,
            Cancel,
            Detours,
            Rationalise,
            AddFractions,
            Expand,
            Finish,
            Standardise,
        ]
    };

    /// Whether a node has its turn before its operands.
    pub fn is_outside_in(self) -> bool {
        matches!(self, Self::Notice | Self::Derivatives)
    }
}

/// How much attention a step deserves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Weight {
    /// Dropping `*1` or `+ 0`. After another step it goes without saying.
    Trivial,
    /// Arithmetic. Several in a row fold into one step.
    Small,
    /// A step of its own, unless it tidies what a larger one has just written.
    Routine,
    Large,
}

bitflags::bitflags! {
    /// What a node is to the term around it.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub(crate) struct Places: u8 {
        /// None of the others.
        const FREE = 1;
        /// A factor of a numerator.
        const ABOVE = 2;
        /// A factor of a denominator.
        const BELOW = 4;
        /// A factor of what is under a root, a logarithm or bars.
        const INSIDE = 8;
        /// Where products are multiplied out.
        const EXPANDED = 1 | 2;
        /// Where sums are factored.
        const FACTORED = 4 | 8;
    }
}

/// How much of what a rule writes is worked out within its step.
#[derive(Clone, Copy)]
pub(crate) enum Tidies {
    /// Each term. They are not yet added.
    Terms,
    /// The numerator and the denominator. The fraction is not yet reduced.
    Sides,
    /// The exponents, and what is under the roots.
    Operands,
}

pub(crate) type Function = for<'d, 'a> fn(&Desk<'d, 'a>, Expr<'a>) -> Option<Move<'a>>;

#[derive(Clone, Copy)]
pub(crate) enum Action {
    /// It is only ever a part of another rule, or the way back.
    None,
    Function(Function),
    /// Equations in `a` and `b`, used from left to right.
    Identities(&'static [&'static str]),
}

/// A rule of school algebra. It keeps the value wherever its left side has one and the facts hold.
///
/// In a sentence, `{a}` and `{b}` are the part before and after, and `{0}` is a term of the move.
#[derive(Clone, Copy)]
pub struct Rule {
    /// Its stable name. Rows that are one idea share it.
    pub id: &'static str,
    /// What it does, without the terms.
    pub title: &'static str,
    pub(crate) says: &'static str,
    /// If there is one, what the rule writes is then worked out: two substeps, with these sentences.
    pub(crate) how: Option<[&'static str; 2]>,
    pub(crate) tidies: Tidies,
    /// The rule that undoes it. Its sentence has the same terms.
    pub(crate) back: Option<&'static Rule>,
    pub(crate) stage: Stage,
    pub(crate) action: Action,
    pub(crate) weight: Weight,
    pub(crate) places: Places,
    /// What a plan must allow.
    pub(crate) ways: Ways,
    /// Whether it is also offered what is no finite scalar.
    pub(crate) takes_anything: bool,
    /// Whether it is offered only a whole term, with its sign and all its factors.
    pub(crate) takes_terms: bool,
}

impl Rule {
    pub(crate) const fn new(id: &'static str, title: &'static str) -> Self {
        Self {
            id,
            title,
            says: title,
            how: None,
            tidies: Tidies::Terms,
            back: None,
            stage: Stage::Setup,
            action: Action::None,
            weight: Weight::Large,
            places: Places::all(),
            ways: Ways::empty(),
            takes_anything: false,
            takes_terms: false,
        }
    }

    pub(crate) const fn says(self, says: &'static str) -> Self {
        Self { says, ..self }
    }

    pub(crate) const fn how(self, first: &'static str, then: &'static str) -> Self {
        Self { how: Some([first, then]), ..self }
    }

    pub(crate) const fn tidying(self, tidies: Tidies) -> Self {
        Self { tidies, ..self }
    }

    pub(crate) const fn back(self, back: &'static Rule) -> Self {
        Self { back: Some(back), ..self }
    }

    pub(crate) const fn by(self, stage: Stage, function: Function) -> Self {
        Self { stage, action: Action::Function(function), ..self }
    }

    pub(crate) const fn uses(self, stage: Stage, identities: &'static [&'static str]) -> Self {
        Self { stage, action: Action::Identities(identities), ..self }
    }

    pub(crate) const fn weighs(self, weight: Weight) -> Self {
        Self { weight, ..self }
    }

    pub(crate) const fn at(self, places: Places) -> Self {
        Self { places, ..self }
    }

    pub(crate) const fn only(self, ways: Ways) -> Self {
        Self { ways, ..self }
    }

    pub(crate) const fn on_whole_terms(self) -> Self {
        Self { takes_terms: true, ..self }
    }

    pub(crate) const fn on_anything(self) -> Self {
        Self { takes_anything: true, ..self }
    }
}
