//! Prints a lowered expression. Brackets keep the order of its operations.

use simplify_expr::{Arena, Expr, Head, Leaf, with_stack};
use simplify_syntax::{Precedence, pieces};

use super::identifiers::{Identifiers, Name};
use super::lowering::{external_name, spelling};
use super::numbers::literal;
use super::{Language, Refusal};

const WORK_OF_A_NODE: u64 = 30;
/// Repeated multiplication rounds at each step, so a higher power is a general one.
const GREATEST_WHOLE_POWER: i64 = 16;

pub(super) struct Printer<'p, 'a> {
    pub language: &'static Language,
    pub identifiers: Identifiers<'a>,
    /// The name of the function that is being written, beside which helpers can stand.
    pub function: Option<&'p str>,
    /// The name of each, and its text.
    pub helpers: Vec<(String, &'static str)>,
    /// The pattern of a quotient, if it is not `/`.
    pub quotient: Option<&'static str>,
    pub arena: &'p Arena<'a>,
}

/// Whether the spelling of a function shows an operand twice.
pub(super) fn repeats_operands(call: Expr<'_>, language: &Language) -> bool {
    spelling(call.head(), call.args().len(), language).is_some_and(|pattern| {
        pieces(pattern).filter(|(_, slot)| slot.is_some()).count() > call.args().len()
    })
}

/// What a node is printed by.
enum Layout {
    Text(String),
    Pattern(String),
    Arithmetic,
}

impl<'a> Printer<'_, 'a> {
    pub fn print(&mut self, expr: Expr<'a>) -> Result<String, Refusal> {
        let mut text = String::new();
        self.operand(expr, Precedence::Where, &mut text)?;
        Ok(text)
    }

    fn operand(
        &mut self,
        expr: Expr<'a>,
        least: Precedence,
        text: &mut String,
    ) -> Result<(), Refusal> {
        let fuel = self.arena.fuel();
        fuel.burn(WORK_OF_A_NODE)?;
        fuel.limit("line-bytes", text.len(), self.arena.limits().line_bytes)?;
        let (layout, precedence) = self.layout(expr)?;
        text.extend((precedence < least).then_some('('));
        with_stack(|| match layout {
            Layout::Text(own) => {
                text.push_str(&own);
                Ok(())
            }
            Layout::Pattern(pattern) => self.fill(&pattern, expr.args(), text),
            Layout::Arithmetic => self.arithmetic(expr, text),
        })?;
        text.extend((precedence < least).then_some(')'));
        Ok(())
    }

    fn layout(&mut self, expr: Expr<'a>) -> Result<(Layout, Precedence), Refusal> {
        if let Some(size) = literal(expr).transpose()? {
            let is_negative = matches!(expr.leaf(), Leaf::Number(n) if n.is_negative())
                || matches!(expr.leaf(), Leaf::Float(n) if n.is_negative());
            return Ok(match is_negative {
                true => (Layout::Text(format!("-{size}")), Precedence::Negative),
                false => (Layout::Text(size), Precedence::Atom),
            });
        }
        let (head, language) = (expr.head(), self.language);
        let (pattern, precedence) = match (head, expr.args()) {
            (Head::Symbol, _) => {
                let name = self.identifiers.of(Name::Variable(expr.name().unwrap_or_default()));
                return Ok((Layout::Text(name.into()), Precedence::Atom));
            }
            (Head::Div, [_, below])
                if let Some(pattern) = self.quotient.filter(|_| !below.is_constant()) =>
            {
                (pattern.into(), Precedence::Atom)
            }
            (Head::Add, _) => return Ok((Layout::Arithmetic, Precedence::Sum)),
            (Head::Neg, _) => return Ok((Layout::Arithmetic, Precedence::Negative)),
            (Head::Mul | Head::Div, _) => return Ok((Layout::Arithmetic, Precedence::Product)),
            _ if head.is_comparison() => return Ok((Layout::Arithmetic, Precedence::Comparison)),
            (Head::Pow, [base, exponent])
                if let Some(n @ 2..=GREATEST_WHOLE_POWER) = exponent.small_integer()
                    && let Some(power) = (language.whole_power)(n, base.is(Head::Symbol)) =>
            {
                power
            }
            _ if let Some((pattern, precedence)) = (language.operator)(head) => {
                (pattern.into(), precedence)
            }
            _ => (self.call(expr)?, Precedence::Atom),
        };
        Ok((Layout::Pattern(pattern), precedence))
    }

    /// The pattern of a call.
    fn call(&mut self, call: Expr<'a>) -> Result<String, Refusal> {
        if let Some(name) = external_name(call) {
            return Ok(format!("{}(##)", self.identifiers.of(Name::Function(name))));
        }
        let (name, title) = (call.head().name(), self.language.title);
        match (spelling(call.head(), call.args().len(), self.language), self.function) {
            (Some(pattern), _) if pattern.contains(['#', '@']) => Ok(pattern.into()),
            (Some(own), _) if !own.starts_with('(') => Ok(format!("{own}(##)")),
            (Some(helper), Some(function)) => {
                let place = self
                    .helpers
                    .iter()
                    .position(|(_, text)| *text == helper)
                    .unwrap_or_else(|| {
                        let own =
                            self.identifiers.fresh(Name::Function(&format!("{function}_{name}")));
                        self.helpers.push((own, helper));
                        self.helpers.len() - 1
                    });
                Ok(format!("{}(##)", self.helpers[place].0))
            }
            _ => Err(Refusal::Unfit(format!(
                "the answer needs `{name}`, which is a loop in {title}, and so takes `--emit-function`"
            ))),
        }
    }

    fn fill(
        &mut self,
        pattern: &str,
        operands: &[Expr<'a>],
        text: &mut String,
    ) -> Result<(), Refusal> {
        for (stretch, slot) in pieces(pattern) {
            text.push_str(stretch);
            let Some((least, place)) = slot else { break };
            for (index, &operand) in
                place.map_or(operands, |place| &operands[place..=place]).iter().enumerate()
            {
                text.push_str(if index > 0 { ", " } else { "" });
                self.operand(operand, least, text)?;
            }
        }
        Ok(())
    }

    fn arithmetic(&mut self, expr: Expr<'a>, text: &mut String) -> Result<(), Refusal> {
        use Precedence::{Power, Product, Sum};
        let (sign, first, later) = match expr.head() {
            Head::Neg => {
                text.push('-');
                return self.operand(expr.arg(0), Product, text);
            }
            Head::Add => (" + ".into(), Sum, Product),
            Head::Mul | Head::Div => (expr.head().name().into(), Product, Power),
            Head::Equal => (" == ".into(), Sum, Sum),
            comparison => (format!(" {} ", comparison.name()), Sum, Sum),
        };
        self.operand(expr.arg(0), first, text)?;
        for &operand in &expr.args()[1..] {
            let subtracted = operand.operand_of(Head::Neg).filter(|_| expr.is(Head::Add));
            text.push_str(if subtracted.is_some() { " - " } else { &sign });
            self.operand(subtracted.unwrap_or(operand), later, text)?;
        }
        Ok(())
    }
}
