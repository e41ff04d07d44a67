//! Rewrites an answer with only what a language has: radians, its own functions, two operands at a time.

use simplify_expr::{
    Angle, Arena, Expr, Exprs, Head, Library, Meaning, Memo, Signature, Storage, with_stack,
};
use simplify_syntax::{Names, for_operands, read};

use super::{Language, Refusal};

pub(super) type Lowered<'a> = Result<Expr<'a>, Refusal>;

/// The same value in the operations of a language. Conditions around it or its elements stay as they are.
pub fn lower<'a>(
    written: Expr<'a>,
    language: &'static Language,
    meaning: Meaning,
    arena: &Arena<'a>,
) -> Result<Expr<'a>, Refusal> {
    Lowering { language, meaning, arena, done: Memo::default() }.whole(written)
}

pub(super) struct Lowering<'l, 'a> {
    pub language: &'static Language,
    pub meaning: Meaning,
    pub arena: &'l Arena<'a>,
    done: Memo<Expr<'a>>,
}

/// The spelling of a function with so many operands, if the language has one.
pub(super) fn spelling(head: Head, count: usize, language: &Language) -> Option<&'static str> {
    for_operands(head.definition().code[language.column], count)
}

/// The name of a function that the code's user has to supply.
pub(super) fn external_name(call: Expr<'_>) -> Option<&str> {
    match call.head() {
        Head::Call => call.name(),
        Head::Library(function) if Library::STANDARD.named(function.name) != Some(function) => {
            Some(function.name)
        }
        _ => None,
    }
}

/// Whether a value is a truth value. `is_truth_name` tells it of a symbol.
pub(super) fn is_truth<'a>(mut value: Expr<'a>, is_truth_name: impl Fn(Expr<'a>) -> bool) -> bool {
    while matches!(value.head(), Head::Piecewise | Head::Where) {
        value = value.arg(0);
    }
    matches!(value.head().signature(), Signature::Predicate | Signature::Logical)
        || is_truth_name(value)
}

impl<'a> Lowering<'_, 'a> {
    fn whole(&self, written: Expr<'a>) -> Lowered<'a> {
        let (value, conditions) = written.scope();
        let value = match (value.head(), value.args()) {
            (Head::List, []) => return Err(self.lacks("an empty list")),
            (Head::List | Head::Matrix | Head::Row, parts) => {
                let parts = parts.iter().map(|&part| self.whole(part));
                self.arena.with_args(value, &parts.collect::<Result<Exprs, _>>()?)
            }
            _ => self.scalar(value)?,
        };
        Ok(self.arena.scoped(value, conditions))
    }

    pub(super) fn lacks(&self, what: &str) -> Refusal {
        Refusal::Unfit(format!(
            "the answer has {what}, which cannot be written in {}",
            self.language.title
        ))
    }

    fn scalar(&self, node: Expr<'a>) -> Lowered<'a> {
        self.done.try_get_or(node, || {
            self.arena.fuel().check()?;
            let head = node.head();
            match head {
                Head::I => return Err(self.lacks("a complex value")),
                Head::Unit | Head::Convert => return Err(self.lacks("a unit")),
                Head::List | Head::Matrix => {
                    return Err(self.lacks("an operation on a list or a matrix"));
                }
                _ if node.is_collection() => return Err(self.lacks("a tuple or a set")),
                Head::Nonreal => return Ok(self.arena.constant(Head::Undef)),
                _ if node.bound_variable().is_some() => {
                    let article = if head == Head::INTEGRAL { "an" } else { "a" };
                    return Err(
                        self.lacks(&format!("{article} `{}` that is not carried out", head.name()))
                    );
                }
                Head::Number | Head::Float | Head::Symbol => return Ok(node),
                _ => {}
            }
            // Every parameter is a double, so a Boolean one is true unless it is 0.
            let lowered = |(place, &operand): (usize, &Expr<'a>)| {
                let is_test = head.signature() == Signature::Logical
                    || head == Head::Piecewise && place % 2 == 1;
                match is_test && operand.is(Head::Symbol) {
                    true => Ok(self.arena.node(Head::NotEqual, &[operand, self.arena.int(0)])),
                    false => self.scalar(operand),
                }
            };
            let operands = node.args().iter().enumerate().map(lowered);
            let operands = operands.collect::<Result<Exprs, _>>()?;
            match external_name(node) {
                Some(_) => Ok(self.arena.with_args(node, &operands)),
                None => self.in_radians(head, operands),
            }
        })
    }

    fn in_radians(&self, head: Head, mut operands: Exprs<'a>) -> Lowered<'a> {
        let (Some(half_turn), Some(angle)) = (self.meaning.half_turn(), head.written_angle())
        else {
            return self.apply(head, &operands);
        };
        let arena = self.arena;
        let [pi, half_turn] = [arena.constant(Head::Pi), arena.int(half_turn)];
        let scaled = |value, above, below| {
            arena.node(Head::Div, &[arena.node(Head::Mul, &[above, value]), below])
        };
        if angle == Angle::Given {
            return Ok(scaled(self.apply(head, &operands)?, half_turn, pi));
        }
        operands[0] = scaled(operands[0], pi, half_turn);
        self.apply(head, &operands)
    }

    /// An operation on operands that are lowered already.
    pub(super) fn apply(&self, head: Head, operands: &[Expr<'a>]) -> Lowered<'a> {
        use Head::*;
        let arena = self.arena;
        self.check_real(head, operands)?;
        match (head, operands) {
            (Pow, &[base, exponent]) => self.power(base, exponent),
            (Piecewise, _) => Ok(self.choice(operands)),
            // Within a branch, a condition decides whether there is a value.
            (Where, [value, conditions @ ..]) => {
                Ok(self.choice(&[*value, self.apply(And, conditions)?]))
            }
            (And, &[only]) => Ok(only),
            (And | Or | Xor | Min | Max | Gcd | Lcm, [first, rest @ ..]) if rest.len() > 1 => {
                rest.iter().try_fold(*first, |so_far, &next| self.apply(head, &[so_far, next]))
            }
            (Add | Neg | Mul | Div, _) => Ok(arena.node(head, operands)),
            _ if head.is_comparison()
                || (self.language.operator)(head).is_some()
                || spelling(head, operands.len(), self.language).is_some() =>
            {
                Ok(arena.node(head, operands))
            }
            _ => self.by_formula(head, operands),
        }
    }

    /// Each `piecewise` gets one condition, and a value otherwise.
    fn choice(&self, operands: &[Expr<'a>]) -> Expr<'a> {
        let (branches, last) = operands.as_chunks::<2>();
        let none = if is_truth(operands[0], |_| false) { Head::False } else { Head::Undef };
        let otherwise = last.first().copied().unwrap_or(self.arena.constant(none));
        branches.iter().rfold(otherwise, |otherwise, &[value, condition]| {
            self.arena.node(Head::Piecewise, &[value, condition, otherwise])
        })
    }

    fn by_formula(&self, head: Head, operands: &[Expr<'a>]) -> Lowered<'a> {
        let function = head.definition();
        let formulas = if function.computed_as.is_empty() {
            function.stands_for
        } else {
            function.computed_as
        };
        let formulas: Vec<_> = formulas.split_terminator(" ; ").collect();
        let text =
            formulas.get(operands.len().saturating_sub(function.arity.least)).or(formulas.last());
        let storage = Storage::default();
        let Some(Ok(formula)) =
            text.map(|text| read(text, &Arena::new(&storage), &Names::default()))
        else {
            return Err(self.lacks(&format!("`{}`", head.name())));
        };
        let names = if function.parameters.len() < operands.len() {
            &["a", "b"]
        } else {
            function.parameters
        };
        self.filled(formula.expr, names, operands)
    }

    fn filled(&self, formula: Expr<'_>, names: &[&str], operands: &[Expr<'a>]) -> Lowered<'a> {
        if let Some(place) = names.iter().position(|&name| formula.name() == Some(name)) {
            return Ok(operands[place]);
        }
        if let Some(number) = formula.number() {
            return Ok(self.arena.number(number.clone()));
        }
        let parts =
            formula.args().iter().map(|&part| with_stack(|| self.filled(part, names, operands)));
        self.apply(formula.head(), &parts.collect::<Result<Exprs, _>>()?)
    }
}
