//! The trees and sentences of a derivation as text.

use simplify_explain::{Piece, Step, bracketed};
use simplify_expr::{Arena, Expr, Kinds};
use simplify_syntax::{Notation, Style, print};

use super::{Derivation, DerivationStep, layout};

struct Writer<'w, 'a> {
    style: Style,
    /// Where to add brackets that help a pupil, if the notation needs them.
    arena: Option<&'w Arena<'a>>,
}

pub(super) fn of<'a>(
    found: &simplify_explain::Derivation<'a>,
    style: Style,
    arena: Option<&Arena<'a>>,
) -> Derivation {
    let is_statement = found.start.head().kinds().contains(Kinds::LOGIC);
    let written = |style: Style| {
        let is_text =
            matches!(style.notation, Notation::Plain | Notation::Compact | Notation::Unicode);
        let writer = Writer { style, arena: arena.filter(|_| is_text) };
        Derivation {
            start: writer.math(found.start),
            steps: writer.steps(&found.steps),
            latex: String::new(),
            is_latex: style.notation == Notation::Latex,
            is_statement,
        }
    };
    let mut latex = style;
    latex.notation = Notation::Latex;
    Derivation { latex: layout::aligned(&written(latex)), ..written(style) }
}

impl<'a> Writer<'_, 'a> {
    fn math(&self, expr: Expr<'a>) -> String {
        print(self.arena.map_or(expr, |arena| bracketed(arena, expr)), self.style)
    }

    fn piece(&self, piece: Piece<'a>) -> String {
        match piece {
            Piece::Words(words) => words.into(),
            Piece::Math(expr) if self.style.notation == Notation::Latex => {
                format!("${}$", self.math(expr))
            }
            Piece::Math(expr) => self.math(expr),
        }
    }

    fn steps(&self, steps: &[Step<'a>]) -> Vec<DerivationStep> {
        let written = |step: &Step<'a>| DerivationStep {
            rule: step.rule.id,
            text: step.sentence().into_iter().map(|piece| self.piece(piece)).collect(),
            expr: self.math(step.expr),
            before: self.math(step.before),
            after: self.math(step.after),
            substeps: self.steps(&step.substeps),
        };
        steps.iter().map(written).collect()
    }
}
