//! Looks at an exact result: is it zero, and if not, at which point can that be confirmed?

use rustc_hash::FxHashSet;
use simplify_eval::{Value, value_at};
use simplify_expr::{Expr, Exprs, Head, Kinds, Leaf, require};
use simplify_number::Rational;
use simplify_pass::{ComplexFormat, Context, Failure, Observer};
use simplify_syntax::Notation;

use super::line::{self, Truth};
use super::signs;

const MOST_STATEMENT_NODES: u32 = 400;
const MOST_POINTS: usize = 600;
/// The numbers of the expression itself, where its poles and jumps tend to be, that are tried.
const MOST_OWN_NUMBERS: usize = 12;

/// Each symbol with its value.
pub(crate) type Point = Vec<(String, String)>;

/// What a result is. A truth value counts as zero if it is false.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Finding {
    Zero,
    NoValue,
    Nonzero(Point),
    #[default]
    Open,
}

/// Examines what the search leaves, before anything is rounded.
#[derive(Default)]
pub(crate) struct Examiner {
    seeks_point: bool,
    pub finding: Finding,
    /// The lengths of the lists and rows around the scalars.
    pub outline: Vec<usize>,
    /// Whether it has a unit or `inf`, for which a difference of 0 is not the same as equality.
    pub needs_comparing: bool,
    /// Whether it is `nonreal`, or false for want of complex symbols, in a format that allows those.
    pub vanishes_in_reals: bool,
    /// The symbols that would then have to be complex.
    pub symbols: Vec<String>,
}

impl Examiner {
    pub fn new(seeks_point: bool) -> Self {
        Self { seeks_point, ..Self::default() }
    }

    /// Gathers the scalars, each under its own conditions and those around it.
    fn gather<'a>(
        &mut self,
        expr: Expr<'a>,
        around: &[Expr<'a>],
        scalars: &mut Exprs<'a>,
        cx: &Context<'a>,
    ) {
        let (value, own) = expr.scope();
        let conditions = [around, own].concat();
        match value.head() {
            Head::Quantity => self.gather(value.arg(0), &conditions, scalars, cx),
            Head::List | Head::Matrix | Head::Row => {
                self.outline.push(value.args().len());
                value.args().iter().for_each(|&part| self.gather(part, &conditions, scalars, cx));
            }
            _ => scalars.push(cx.scoped(value, &conditions)),
        }
    }
}

impl Observer for Examiner {
    fn after_pass<'a>(
        &mut self,
        pass: &str,
        [_, result]: [Expr<'a>; 2],
        cx: &Context<'a>,
    ) -> Result<(), Failure<'a>> {
        if pass != "advanced" {
            return Ok(());
        }
        let is_false = result.is(Head::False) && cx.mentions_complex();
        let symbols = (0..).map_while(|index| cx.symbol_of(index)).filter(|_| is_false);
        self.symbols = symbols.filter_map(|symbol| symbol.name().map(String::from)).collect();
        self.vanishes_in_reals = cx.settings().complex != ComplexFormat::Real
            && (result.is(Head::Nonreal) || !self.symbols.is_empty());
        let mut scalars = Exprs::new();
        self.outline.clear();
        self.needs_comparing =
            result.has(Kinds::UNIT | Kinds::INFINITE) && !result.scope().0.has(Kinds::MATRIX);
        self.gather(result, &[], &mut scalars, cx);
        let is_zero =
            |scalar: &Expr<'a>| scalar.scope().0.is_zero() || scalar.scope().0.is(Head::False);
        self.finding = match scalars.iter().filter(|scalar| !is_zero(scalar)).collect::<Vec<_>>()[..]
        {
            [] => Finding::Zero,
            ref open if open.iter().all(|scalar| scalar.is_no_value()) => Finding::NoValue,
            ref open if self.seeks_point => open
                .iter()
                .find_map(|&&scalar| nonzero_point(scalar, cx))
                .map(Finding::Nonzero)
                .or_else(|| of_statement(result, cx))
                .unwrap_or(Finding::Open),
            _ => Finding::Open,
        };
        Ok(())
    }
}

/// Values to try, the easiest to check by hand first.
fn candidates<'a>(scalar: Expr<'a>, cx: &Context<'a>) -> Vec<Expr<'a>> {
    let simple = [
        (1, 1),
        (2, 1),
        (-1, 1),
        (0, 1),
        (3, 1),
        (-2, 1),
        (1, 2),
        (-1, 2),
        (5, 1),
        (-7, 1),
        (1, 10),
        (100, 1),
        (-100, 1),
    ];
    let mut values: Vec<_> = simple.into_iter().map(|(p, q)| cx.ratio(p, q)).collect();
    let own: Vec<_> = scalar.subtrees().filter_map(Expr::number).take(MOST_OWN_NUMBERS).collect();
    let steps = [
        Rational::ZERO,
        Rational::ONE,
        Rational::MINUS_ONE,
        Rational::ratio(1, 1000),
        Rational::ratio(-1, 1000),
    ];
    values.extend(
        steps
            .iter()
            .flat_map(|step| own.iter().flat_map(move |&n| [n + step, step - n]))
            .map(|n| cx.number(n)),
    );
    if scalar.has(Kinds::ANGLE) {
        let turn = |(p, q)| {
            cx.meaning()
                .half_turn()
                .map_or(cx.half_turns(Rational::ratio(p, q)), |half| cx.ratio(p * half, q))
        };
        values.splice(4..4, [(1, 2), (1, 1), (1, 4), (-1, 2), (1, 3), (1, 6)].map(turn));
    }
    let mut seen = FxHashSet::default();
    values.retain(|&value| seen.insert(value));
    values
}

fn variables_of(scalar: Expr<'_>) -> Vec<Expr<'_>> {
    let mut variables: Vec<_> = scalar.subtrees().filter(|node| node.is(Head::Variable)).collect();
    variables.sort();
    variables
}

/// Equations are true only at special points, which sample values miss.
fn of_statement<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Option<Finding> {
    let (variables, text) = (variables_of(scope), |expr| shown(expr, cx));
    require(scope.size() <= MOST_STATEMENT_NODES && !scope.has(Kinds::CALL | Kinds::RANDOM))?;
    signs::comparisons(scope)?;
    if signs::is_never_true(scope, cx) == Some(true) {
        return Some(Finding::Zero);
    }
    let first_values = if variables.len() > 1 { &[1, 3, -2][..] } else { &[0] };
    let lines =
        first_values.iter().flat_map(|first| variables.iter().rev().map(move |x| (first, *x)));
    for (first, x) in lines {
        let others = || variables.iter().filter(|other| **other != x).zip(*first..);
        let fixed = |node| others().find(|other| *other.0 == node).map(|other| cx.int(other.1));
        let on_line = cx.replace(scope, Kinds::SYMBOL, fixed);
        let (value, stated) = on_line.scope();
        let on_line = cx.reduce(cx.scoped(value, &[stated, &cx.needs(on_line)].concat()));
        match line::examine(on_line, x, cx) {
            Some(Truth::Nowhere) if variables.len() == 1 => return Some(Finding::Zero),
            Some(Truth::At(root)) => {
                let entry = |&symbol| (text(symbol), text(fixed(symbol).unwrap_or(root)));
                return Some(Finding::Nonzero(variables.iter().map(entry).collect()));
            }
            _ => {}
        }
    }
    None
}

/// The written form, which does not matter after a halt.
fn shown<'a>(expr: Expr<'a>, cx: &Context<'a>) -> String {
    crate::printing::text_of(cx.present(expr), Notation::Plain, cx).unwrap_or_default()
}

fn nonzero_point<'a>(scalar: Expr<'a>, cx: &Context<'a>) -> Option<Point> {
    let variables = variables_of(scalar);
    let values = candidates(scalar, cx);
    let draws = |node: Expr<'a>| match node.leaf() {
        Leaf::Draw(id) => cx.draw_value(id),
        _ => None,
    };
    let zero = value_at(cx.int(0), cx.meaning(), &draws, cx.fuel());
    (0..if variables.is_empty() { 1 } else { MOST_POINTS }).find_map(|round| {
        // Each symbol steps through the values, at a distance from the others that changes every lap.
        let (step, lap) = (round % values.len(), round / values.len());
        let value_of = |place: usize| {
            let distance = [1, 0].get(lap).copied().unwrap_or(lap);
            let value =
                values[(step + place * distance + place * place.saturating_sub(1) * (lap / 3))
                    % values.len()];
            let is_turned = variables[place].has(Kinds::COMPLEX) && round % 2 == 1;
            if is_turned {
                cx.add(
                    value,
                    cx.scale(cx.constant(Head::I), (1 - 2 * (round as i64 / 2 % 2)).into()),
                )
            } else {
                value
            }
        };
        let at_point = cx.replace(scalar, Kinds::SYMBOL, |node| {
            variables.binary_search(&node).ok().map(value_of)
        });
        let is_nonzero = match value_at(at_point, cx.meaning(), &draws, cx.fuel()) {
            Value::Truth(holds) => holds,
            number @ Value::Number(_) => number.differs_from(&zero),
            _ => false,
        };
        let text = |expr| shown(expr, cx);
        is_nonzero.then(|| {
            variables
                .iter()
                .enumerate()
                .map(|(place, &variable)| (text(variable), text(value_of(place))))
                .collect()
        })
    })
}
