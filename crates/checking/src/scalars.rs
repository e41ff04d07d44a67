//! Takes the scalars of both sides through the pipeline, in one run so that they share their symbols.

use rustc_hash::FxHashMap;
use simplify_expr::{Arena, Expr, Exprs, Head, Kinds, Signature, with_stack};
use simplify_pass::{ComplexFormat, Context, Failure, Settings};

use crate::typed::{Amount, conditioned, has_plain_units, is_structure, scalars_of};
use crate::{Demands, Pipeline, Question, symbols};

type Outcome<'a, T> = Result<T, Failure<'a>>;

/// A request, and the context of its last run.
pub(crate) struct Workshop<'a> {
    pub question: Question<'a>,
    pub pipeline: Pipeline<'a>,
    pub cx: Context<'a>,
}

impl<'a> Workshop<'a> {
    fn reduced(&mut self, written: Expr<'a>, settings: Settings<'a>) -> Outcome<'a, Expr<'a>> {
        let Question { sides, assumptions, definitions, .. } = self.question;
        let asked = self.cx.scoped(written, assumptions);
        let input = self.cx.sorted(Head::Let, &[&[asked], definitions].concat());
        // An `i` on either side decides the complex format for both.
        let mentioned = self.cx.node(Head::Row, &[input, sides[0], sides[1]]);
        self.cx.start_afresh(mentioned, settings);
        self.pipeline.manager.run(input, Some(&self.pipeline.reduction), &self.cx, &mut ())
    }

    /// Whether only the pipeline can tell what kind of value this leaf of a structure has.
    pub fn hides_structure(&self, leaf: Expr<'a>) -> bool {
        let is_defined = |node: Expr<'a>| {
            let mut targets = self.question.definitions.iter().map(|definition| definition.arg(0));
            node.name().is_some() && targets.any(|target| target.name() == node.name())
        };
        leaf.has(Kinds::LIST | Kinds::COLLECTION)
            || !has_plain_units(leaf)
            || !self.question.definitions.is_empty() && leaf.any(is_defined)
            || is_choice_of_truths(leaf)
    }

    /// The side, with its operations on matrices, lists and units done, and its definitions put in.
    pub fn carried_out(&mut self, side: Expr<'a>) -> Outcome<'a, Expr<'a>> {
        if is_structure(side) {
            let parts = if side.is(Head::Words) { &[] } else { side.args() };
            let parts = parts.iter().map(|&part| with_stack(|| self.carried_out(part)));
            let parts = parts.collect::<Outcome<Exprs>>()?;
            return Ok(if parts.is_empty() { side } else { self.cx.with_args(side, &parts) });
        }
        if !self.hides_structure(side) {
            return Ok(side);
        }
        let reduced = self.reduced(side, *self.cx.settings())?;
        let (cx, (value, conditions)) = (&self.cx, self.cx.present(reduced).scope());
        Ok(match is_choice_of_truths(value) {
            true => {
                let indicator = cx.node(Head::Piecewise, &[cx.int(1), value, cx.int(0)]);
                cx.scoped(cx.node(Head::Equal, &[indicator, cx.int(1)]), conditions)
            }
            false => conditioned(value, conditions, cx),
        })
    }
}

fn is_choice_of_truths(expr: Expr<'_>) -> bool {
    let first = expr.args().first().filter(|_| expr.is(Head::Piecewise));
    first.is_some_and(|value| {
        matches!(value.scope().0.head().signature(), Signature::Logical | Signature::Predicate)
    })
}

/// The scalars of a request: each as an amount, and the forms of those reduced.
pub(crate) struct Scalars<'a> {
    amounts: FxHashMap<Expr<'a>, Amount<'a>>,
    wanted: Vec<Expr<'a>>,
    reduced: FxHashMap<Expr<'a>, Expr<'a>>,
    /// For antiderivatives, what they are differentiated by.
    pub variables: Exprs<'a>,
    /// The reduced assumptions.
    pub assumed: &'a [Expr<'a>],
}

impl<'a> Scalars<'a> {
    pub fn of(sides: [Expr<'a>; 2], demands: &Demands, cx: &Context<'a>) -> Self {
        let all = scalars_of(cx.node(Head::Row, &sides));
        let amounts: Vec<_> =
            all.iter().map(|&scalar| Amount::of(scalar, cx.meaning(), cx)).collect();
        let forms = amounts.iter().flat_map(|amount| [Some(amount.standard), amount.bare]);
        let mut wanted: Vec<_> = forms.flatten().collect();
        wanted.dedup();
        let mut variables = Exprs::new();
        if demands.ignores_constants {
            let formulas: Exprs =
                all.iter().copied().filter(|scalar| !is_lone_label(*scalar, sides)).collect();
            variables = symbols::variables_of_integration(cx.node(Head::Row, &formulas), cx);
            let slopes = |&x| wanted.iter().map(move |&form| slope(form, x, cx));
            wanted.extend(variables.iter().flat_map(slopes).collect::<Vec<_>>());
        }
        let amounts = all.into_iter().zip(amounts).collect();
        Self { amounts, wanted, reduced: FxHashMap::default(), variables, assumed: &[] }
    }

    pub fn include(&mut self, more: Exprs<'a>) {
        self.wanted.extend(more);
    }

    /// Reduces them all. Where one is not real, it does so over the complex numbers if it may.
    pub fn reduce(&mut self, complex: Exprs<'a>, workshop: &mut Workshop<'a>) -> Outcome<'a, ()> {
        let given = *workshop.cx.settings();
        let is_real = workshop.cx.meaning().is_real;
        let complex_symbols = workshop.question.complex_symbols.get_or_init(|| {
            let names = complex.iter().filter_map(|symbol| symbol.name().map(String::from));
            names.chain(given.complex_symbols.iter().cloned()).collect()
        });
        // Roots of numbers stay real, though the symbols of an equation are complex.
        let format = if is_real { ComplexFormat::Real } else { ComplexFormat::Cartesian };
        let settings = Settings { complex_symbols, complex: format, ..given };

        // The conditions of 0 are the assumptions.
        self.wanted.push(workshop.cx.int(0));
        let list = workshop.cx.node(Head::List, &self.wanted);
        let mut all = workshop.reduced(list, settings)?;
        if is_real && given.complex != ComplexFormat::Real && all.mentions_head(Head::Nonreal) {
            all = workshop
                .reduced(list, Settings { complex: ComplexFormat::Cartesian, ..settings })?;
        }
        let (cx, (elements, conditions)) = (&workshop.cx, all.scope());
        for (place, &written) in self.wanted.iter().enumerate() {
            let own = if elements.is(Head::List) { elements.arg(place) } else { elements };
            let own =
                if conditions.is_empty() { own } else { cx.reduce(cx.scoped(own, conditions)) };
            self.reduced.insert(written, own);
            self.assumed = own.scope().1;
        }
        Ok(())
    }

    pub fn amount(&self, scalar: Expr<'a>) -> Option<&Amount<'a>> {
        self.amounts.get(&scalar)
    }

    /// The value of a written form that was asked for, with all its conditions.
    pub fn reduced(&self, written: Expr<'a>) -> Option<Expr<'a>> {
        self.reduced.get(&written).copied()
    }
}

/// The `y` of `y = x^2 + C`.
fn is_lone_label<'a>(scalar: Expr<'a>, sides: [Expr<'a>; 2]) -> bool {
    scalar.is(Head::Symbol)
        && sides.iter().any(|side| side.is(Head::Equal) && side.arg(0) == scalar)
}

/// The written derivative.
pub(crate) fn slope<'a>(form: Expr<'a>, x: Expr<'a>, arena: &Arena<'a>) -> Expr<'a> {
    arena.node(Head::Diff, &[form, x])
}
